"""The words by which data files name their columns, and mark failed and running units.

English, German, French, Spanish, Portuguese, Italian and Chinese. A * stands for any ending.
"""

import re
import unicodedata


def folded(text: str) -> str:
    """Lower-case words without accents.

    >>> folded("Défaillance_N°"), folded("RightCensored")
    ('defaillance n', 'right censored')
    """
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text[:200])
    letters = (c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+|#", "".join(letters).casefold()))


class Words:
    def __init__(self, listed: str) -> None:
        words = [word.replace("*", r"\w*").replace("_", " ") for word in listed.split()]
        spaced = "|".join(word for word in words if word.isascii())
        others = [word for word in words if not word.isascii()]  # Chinese has no spaces
        self.pattern = re.compile("|".join([rf"(?<![a-z])(?:{spaced})(?![a-z])", *others]))

    def within(self, text: str) -> bool:
        return bool(self.pattern.search(folded(text)))

    def are(self, text: str) -> bool:
        return bool(self.pattern.fullmatch(folded(text)))


FAILED = Words(
    "fail* dead death* died deceased event events broke* fractur* ruptur* defect* observed exact "
    "uncensored complete relapse* ausf* ausgefallen defekt* ereignis* tot verstorben gebrochen "
    "bruch versag* unzensiert defaill* panne pannes echec* deces decede* mort morte morto mortos "
    "evenement* casse rompu* fall[oa] fall[oa]s fallad* fallid* fallecid* fallit* muert* averi* "
    "evento eventos eventi rot[oa] rott[oa] rottur* falh* obito* quebr* guast* decess* deceduto "
    "失效 故障 死亡 失败 损坏 事件 失敗"
)
RUNNING = Words(
    "censored suspen* susp surviv* alive living running working operating operational runout* "
    "run_out* unfailed intact* ok pass passed in_service withdrawn removed zensiert* intakt "
    "durchlaufer* durchlaeufer* lauft laeuft in_betrieb lebend lebt uberleb* ueberleb* "
    "censure censuree* censures vivant* en_service en_marche fonctionn* censurad* viv[oa] "
    "funciona* operativ* operando sobreviv* en_servicio censurat* sospes* sospension* funzionant* "
    "sopravviss* 删失 刪失 截尾 存活 生存$ 正常 运行$ 运行中 中止 悬置 暂停 完好"
)
NOT = re.compile(r"\b(?:not?|non|nicht|kein\w*|pas|sans|sin|nao|sem|senza)\b|[未无無非]")
# Under these, 1 means censored in some programs and failed in others.
CENSORING = Words("cens* zens* cnsr rcens*")
STATUS = Words(
    "status state stat fustat delta outcome result flag indicator f_s s_f f_or_s f_c zustand "
    "ergebnis etat statut resultat estado situacao resultado stato esito δ 状态 狀態 结果 结局"
)
KIND = Words("type typ tipo category kategorie categori* art mode modo cause code c d e 类型 类别")
OTHER_CENSORING = Words("interval* left links gauche izquierda esquerda sinistra 区间 左")
YES = Words("1 true t yes y ja j oui o si sim s wahr vrai verdadero verdadeiro vero 是")
NO = Words("0 false f no n nein non nao falsch faux falso 否")
TICKS = {"x", "+", "*", "✓", "✔", "√"}

TIME = Words(
    "time times futime survtime stime ttf tbf life lives lifetime* duration* hour* hrs day days "
    "week* month* year* minute* seconds cycle* km kilomet* mile* distance zeit* [a-z]+zeit* "
    "[a-z]*dauer [a-z]*stunden tage woche* monat* jahr* zyklen lastwechsel laufleistung temps "
    "duree* heure* jour jours semaine* mois tiempo* duracion hora horas dia dias semana* mes meses "
    "ciclo* vida tempo tempi duracao durata ore giorni mesi cicli "
    "时间 時間 寿命 壽命 小时 天数 里程"
)
COUNT = Words(
    "count counts freq frequenc* quantit* qty number_in_state anzahl haufigkeit* haeufigkeit* "
    "menge stuck* stueck* effectif* cantidad* frecuencia* recuento conteo quantidade* qtde? "
    "contagem frequenza conteggio 数量 數量 频数 頻數 个数 件数 台数 人数"
)
NUMBER = Words("n # no nr num nb nbre number nombre numero 数$")
UNITS = Words("units items parts cases obs observations unidades unites unita pieces piezas pezzi")
WEIGHT = Words("weight weights w wt gewicht poids peso 权重")
INDEX = Words(
    "id index idx row rownames obs unnamed serial sn s_n unit item specimen sample subject patient "
    "case part rank order lfd probe einheit unite unidad unidade campione muestra amostra "
    "编号 序号 編號 序號"
)
GROUP = Words(
    "group* grupo gruppe gruppo batch lot lote lotto charge arm treatment trt rx sex sexe sexo "
    "sesso gender geschlecht site plant line supplier vendor machine model material subset age "
    "temp temperatur* load stress volt* dose 组 批 性别"
)
AT_RISK = Words("risk risque riesgo risco rischio entry truncat*")
STARTS = Words(
    "left lower low start begin from l xl lo time_?1 t_?1 last_inspect* von beginn* anfang unter* "
    "links debut gauche inferieur* desde inicio inferior* izquierda esquerda inizio sinistra da de "
    "下限 开始 起始 左"
)
ENDS = Words(
    "right upper high end stop to r u xr hi time_?2 t_?2 bis ende ober* rechts fin droite "
    "superieur* hasta superior* derecha fim direita fine destra a ate 上限 结束 终止 右"
)


def says_failed(text: str) -> bool | None:
    """Whether a word stands for a failure or for a unit that still ran; None if for neither.

    >>> [says_failed(word) for word in ("Panne", "not failed", "non censuré", "未失效", "blue")]
    [True, False, True, False, None]
    """
    failed, running = FAILED.within(text), RUNNING.within(text)
    return None if failed == running else failed != bool(NOT.search(folded(text)))
