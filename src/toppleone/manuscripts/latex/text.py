"""LaTeX as the plain text that it prints."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache

from pylatexenc.latex2text import get_default_latex_context_db

from toppleone.manuscripts.document import HAT, UNKNOWN
from toppleone.manuscripts.latex.scanning import SILENT_BREAK, Source


def _each(names: str, value: int) -> dict[str, int]:
    return dict.fromkeys(names.split(), value)


#: How many arguments of a macro print nothing that belongs in the line.
_UNPRINTED = (
    _each("label hspace vspace phantom hphantom vphantom color textcolor cellcolor rowcolor", 1)
    | _each("colorbox footnote thanks tnote includegraphics noalign cline hhline raisebox", 1)
    | _each("scalebox rotatebox parbox end url href index bibliography bibliographystyle", 1)
    | _each("cite citep citet citealp citeauthor citeyear eqref pageref tag cmidrule inst", 1)
    | _each("arrayrulecolor corref fnref tnoteref email orcid adjustbox pagestyle", 1)
    | _each("rule resizebox setlength addtolength setcounter fontsize multicolumn multirow", 2)
    | _each("renewcommand addtocounter", 2)
    | _each("addcontentsline specialrule", 3)
)
_WITH_OPTIONS = "makecell", "shortstack", "makebox", "thead", "item", "addlinespace", "num"
_STYLE = re.compile(
    r"(?:text|math)(?:bf|it|rm|sf|tt|sc|sl|up|normal|cal|scr|bb)?|bf|it|rm|sf|tt|sc|sl|em|emph|"
    r"\w+(?:series|shape|family|size|style|skip|rule|strut)|[hmf]box|bm|pmb|bold(?:symbol|math)|"
    r"tiny|small|[lL]arge|underline|uline|hl|boxed|ensuremath|operatorname|left|right|"
    r"[bB]igg?[lrm]?|centering|ragged\w+|arraybackslash|hline|strut|relax|protect|xspace|"
    r"no(?:indent|number|tag|break)|allowbreak|tablenum|hfill?|unskip|limits|"
    r"(?:new|clear)page|pagebreak|maketitle|(?:sub)*(?:section|paragraph)|chapter|indent"
)
_SPELLED = {
    **dict.fromkeys([",", ";", ":", " ", "\n", "quad", "qquad", "enspace", "thinspace"], " "),
    **dict.fromkeys(["\\", "newline", "par", "linebreak", "cr", "tabularnewline"], " "),
    **dict.fromkeys("!-/()[]@", ""),
    **{name: name for name in ("log", "ln", "exp", "min", "max", *"%&#_")},
    **{"{": "(", "}": ")", "and": ", ", "textsuperscript": "^", "textsubscript": "_"},
    **{"ell": "ℓ", "prime": "'", "ast": "*", "star": "*", "textminus": "-", "textless": "<"},
}
_ACCENTS = dict.fromkeys(["hat", "widehat", "tilde", "widetilde", "^"], HAT) | {
    **{"bar": "\u0304", "overline": "\u0304", "'": "\u0301", "`": "\u0300", '"': "\u0308"},
    **{"~": "\u0303", "c": "\u0327", "v": "\u030c"},
}
_TOKEN = re.compile(r"\\([A-Za-z@]+|.)|[\^_]\s*\{|[{}$~]", re.DOTALL)
_SYMBOLS = get_default_latex_context_db()


@cache
def _symbol(name: str) -> str:
    if name in _SPELLED:
        return str(_SPELLED[name])
    if _STYLE.fullmatch(name):
        return ""
    text = getattr(_SYMBOLS.get_macro_spec(name), "simplify_repl", None)
    return text if isinstance(text, str) and text and "%" not in text else UNKNOWN


def plain(latex: str, labels: Mapping[str, str] | None = None) -> str:
    r"""`labels` are what \ref prints. A macro that is not known leaves a mark.

    >>> plain(r"$\mathbf{-1.2\times10^{-3}}\phantom{0}$"), plain(r"Bias($\alpha_{1}$)")
    ('-1.2×10^-3', 'Bias(α_1)')
    """
    source, parts, at = Source(latex), [], 0
    accent = ""
    while True:
        token = _TOKEN.search(latex, at)
        parts.append(latex[at : token.start() if token else None])
        if accent and (last := (parts[-2] + parts[-1]).strip()):
            parts[-2:], accent = ["", last[0] + accent + last[1:]], ""
        if not token:
            break
        at, name, text = token.end(), token[1], ""
        if name is None:
            text = " " if token[0] == "~" else token[0][0] if token[0][0] in "^_" else ""
        elif name == "cmidrule":
            at = source.arguments(at + len(_trim(latex, at)), 1)[1]
        elif name in _UNPRINTED:
            at = source.arguments(at, _UNPRINTED[name])[1]
            text = " " if name in ("hspace", "end") else ""
        elif name == "begin":
            (kind,), at = source.arguments(at, 1)
            wants = kind.startswith(("tabular", "array", "minipage", "adjustbox"))
            at, text = source.arguments(at, 1)[1] if wants else source.option(at)[1], " "
        elif name in ("ref", "autoref", "cref", "Cref"):
            (label,), at = source.arguments(at, 1)
            number = (labels or {}).get(label)
            text = "Table " * (name != "ref") + number if number else "§"
        elif name in _ACCENTS:
            accent = _ACCENTS[name]
        elif name in _WITH_OPTIONS:
            at = source.option(at)[1]
        else:
            text = _symbol(name)
        parts.append(text)
    text = "".join(parts).replace(SILENT_BREAK, "").replace("---", "—").replace("--", "–")
    return " ".join(unicodedata.normalize("NFC", text).split())


def _trim(latex: str, at: int) -> str:
    found = re.match(r"\s*(\[\w*\])?\([^()]*\)", latex[at : at + 40])
    return found[0] if found else ""
