"""What each cell of a table is, as far as its own headers and labels tell."""

import re
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from toppleone.manuscripts.layout import Table, is_size
from toppleone.manuscripts.numbers import is_blank, numbers_in
from toppleone.manuscripts.vocabulary import (
    OTHER_TEST,
    OUT_OF_REACH,
    Said,
    assignments,
    estimators_in,
    read_words,
    symbol_of,
    symbols_after,
)
from toppleone.quantities import QUANTITIES

Kind = Literal["fit", "summary", "simulation", "theory"]
_SUMMARIES = ("mean", "sd", "variance", "median", "min", "max", "skewness", "kurtosis")
_SIMULATED = {"bias", "relative_bias", "mse", "rmse", "coverage", "mean_estimate"}
_MODEL_TITLE = re.compile(r"(?i)\b(?:models?|distributions?|dist|laws?|pdf)\b")
#: The quantity for a word, by the kind of table. A leading ? asks for numbers that confirm it.
_BY_KIND: dict[Kind, dict[str, str]] = {
    "fit": {
        **{"cvm": "?w2 w_star", "ad": "?a2 a_star", "caic": "?aicc", "p": "?ks_p", "sd": "?se"},
        **{"likelihood": "?neg_loglik minus_2_loglik loglik", "bracket": "?se"},
    },
    "summary": {name: f"sample_{name}" for name in _SUMMARIES}
    | dict.fromkeys(["q1", "q3"], "sample_quantile"),
    "simulation": {
        **{"mean": "mean_estimate", "estimate": "mean_estimate", "median": "median_estimate"},
        **{"sd": "sd_estimate", "se": "?sd_estimate"},
    },
    "theory": dict.fromkeys(["q1", "q3"], "quantile"),
}
_NEEDS: dict[Kind, set[str]] = {
    "fit": {"dataset", "model"},
    "summary": {"dataset"},
    "simulation": {"model", "replications", "params"},
    "theory": {"model", "params"},
}


@dataclass
class Entry:
    """One cell with results. The later steps complete `inputs`, or say why it is skipped."""

    row: int
    column: int
    numbers: tuple[str, ...]
    said: Said
    options: list[list[str]] = field(default_factory=list)  # for each number, the likeliest first
    unsure: set[int] = field(default_factory=set)  # numbers whose quantity is yet to be confirmed
    inputs: dict[str, Any] = field(default_factory=dict)
    skipped: str = ""

    def guess(self, what: str) -> None:
        self.inputs.setdefault("guess", what)

    def lack(self, what: str) -> None:
        self.inputs.setdefault("unverifiable", what)


@dataclass
class Reading:
    table: Table
    kind: Kind
    entries: list[Entry]

    @property
    def live(self) -> list[Entry]:
        return [entry for entry in self.entries if not entry.skipped]


def read_table(table: Table) -> Reading:
    columns = {at: list(map(read_words, table.headers[at])) for at in table.results}
    rows = [{at: _label(table, at, row[at]) for at in table.labels} for row in table.rows]
    parts = [
        *(s for path in columns.values() for s in path),
        *(s for r in rows for s in r.values()),
    ]
    kind = _kind(table, parts)
    _tell_estimators_from_tests(columns, rows)
    _name_models(table, kind, columns, rows)
    entries = []
    for index, row in enumerate(table.rows):
        for at in table.results:
            if not is_blank(row[at]):
                said = _combined(list(rows[index].values()), columns[at], kind)
                entries.append(Entry(index, at, numbers_in(row[at]), said))
                _settle(entries[-1], table, kind, row[at])
    reading = Reading(table, kind, entries)
    if kind == "fit":
        _place_p_values(reading)
    return reading


def _label(table: Table, column: int, text: str) -> Said:
    title, numbers = table.title(column), numbers_in(text)
    leaf = (table.headers[column] or ("",))[-1]
    if not numbers or not all(re.fullmatch(r"[-+.\de]+", number) for number in numbers):
        return read_words(text)
    if is_size(leaf) and numbers[0].isdigit() and len(numbers) == 1:
        return Said(inputs={"n": int(numbers[0])})
    if re.fullmatch(r"(?i)data ?(sets?)?", title):
        return Said(data=f"data set {text}")
    symbols = [symbol_of(word) for word in re.split("[,;]", re.sub(r".*\(|\)", "", leaf))]
    if all(symbols) and len(symbols) == len(numbers):
        return Said(params={str(s): float(v) for s, v in zip(symbols, numbers, strict=True)})
    return Said(unknown=(f"{title} {text}".strip(),))


def _kind(table: Table, parts: list[Said]) -> Kind:
    words = {quantity for said in parts for quantity in said.quantities}
    settings = any(said.params for said in parts) or assignments(table.grid.caption)
    sizes = len({said.inputs.get("n") for said in parts} - {None}) > 1
    simulated = re.search(r"(?i)simulat|monte.carlo", table.grid.caption)
    if words & {"aic", "bic", "ks", "loglik", "neg_loglik", "minus_2_loglik", "w_star"}:
        return "fit"
    if words & _SIMULATED or (simulated and sizes):
        return "simulation"
    if words & {*_SUMMARIES, "q1", "q3", "moment"} and not words & {"estimate", "se"}:
        return "theory" if settings or "moment" in words else "summary"
    return "summary" if {"mean", "median"} <= words else "fit"


def _tell_estimators_from_tests(
    columns: dict[int, list[Said]], rows: list[dict[int, Said]]
) -> None:
    """Beside MLE and LSE, AD and CVM are methods of estimation."""

    def as_method(said: Said) -> Said:
        is_test = said.quantities in (("cvm",), ("ad",))
        return Said(inputs={"estimator": said.quantities[0]}) if is_test else said

    def has_methods(level: list[Said]) -> bool:
        methods = {said.inputs.get("estimator") for said in level} - {None}
        return bool(methods) and not any(set(s.quantities) - {"cvm", "ad"} for s in level)

    for depth in (0, -1):
        if has_methods([path[depth] for path in columns.values() if path]):
            for path in filter(None, columns.values()):
                path[depth] = as_method(path[depth])
    for at in rows[0]:
        if has_methods([row[at] for row in rows]):
            for row in rows:
                row[at] = as_method(row[at])


def _name_models(
    table: Table, kind: Kind, columns: dict[int, list[Said]], rows: list[dict[int, Said]]
) -> None:
    """Models are under a title that says so, or else the most varied words that mean nothing."""

    def model(text: str) -> Said:
        name = symbols_after(re.sub(r"\s*(?:\[[\d, ]+\]|\^\w+|\(proposed\))$", "", text))[0]
        return Said(inputs={"model": name.strip("*† ")})

    def strangeness(level: list[Said]) -> int:
        strange = [said.unknown for said in level if said.unknown]
        return len(set(strange)) if len(strange) >= len(level) / 2 else 0

    worded = [at for at in table.labels if not all(numbers_in(row[at]) for row in table.rows)]
    titled = [at for at in worded if _MODEL_TITLE.search(table.title(at))]
    titled = [at for at in titled if sum(len(row[at].quantities) for row in rows) < len(rows) * 0.7]
    down = {at: strangeness([row[at] for row in rows]) for at in worded}
    across = {d: strangeness([p[d] for p in columns.values() if p]) for d in (0, -1)}
    if kind == "summary" or (kind != "fit" and not titled):
        return
    if titled or max(down.values(), default=0) >= max(*across.values(), 1):
        at = titled[0] if titled else max(down, key=lambda at: down[at])
        for row, texts in zip(rows, table.rows, strict=True):
            row[at] = model(texts[at]) if texts[at] else row[at]
    elif any(across.values()):
        depth = max(across, key=lambda depth: across[depth])
        for at, path in columns.items():
            if path:
                path[depth] = model(table.headers[at][depth])


def _combined(labels: list[Said], headers: list[Said], kind: Kind) -> Said:
    """Strange words beside a known quantity may name the data; any others are not understood."""
    row, column = sum(labels, Said()), sum(headers, Said())
    said = row + column
    if kind not in ("fit", "summary") or OUT_OF_REACH.search(" ".join(said.unknown)):
        return said
    telling = labels if row.quantities and not column.quantities else headers
    kept = [text for part in telling[-1:] for text in part.unknown]
    kept += [text for text in said.unknown if text == OTHER_TEST]
    if kind == "fit" and row.unknown and not column.quantities:
        kept += labels[-1].unknown
    return replace(said, data=" ".join([said.data, *said.unknown]).strip(), unknown=tuple(kept))


def _settle(entry: Entry, table: Table, kind: Kind, text: str) -> None:
    said, caption = entry.said, table.grid.caption
    estimated = "parameter" in said.inputs or "estimator" in said.inputs
    words = list(said.quantities or _from_caption(caption, kind)[:1] * estimated)
    if words[:1] == ["interval"] or words[1:] == ["interval"]:
        words[-1:] = "ci_lower", "ci_upper"
    words += _in_brackets(words, len(entry.numbers) - len(words), caption, kind, text)
    meanings = [_BY_KIND[kind].get(word, word) for word in words]
    entry.options = [meaning.lstrip("?").split() for meaning in meanings]
    entry.unsure = {at for at, meaning in enumerate(meanings) if meaning.startswith("?")}
    entry.inputs = dict(said.inputs) | ({"params": said.params} if said.params else {})
    if words[:1] in (["q1"], ["q3"]):
        entry.inputs["probability"] = 0.25 if words == ["q1"] else 0.75
    if beyond := OUT_OF_REACH.search(caption if "estimator" not in said.inputs else ""):
        entry.guess(f"that these are of a complete sample and no prior, despite {beyond[0]!r}")
    if "estimator" not in said.inputs and (named := estimators_in(caption)) not in ([], ["mle"]):
        entry.inputs["estimator"] = named[0]
        if named[1:]:
            entry.guess("which of the caption's estimators this is")
    if table.doubt:
        entry.guess(table.doubt)
    if not entry.numbers:
        entry.skipped = "It was not read as a number."
    elif said.unknown:
        entry.skipped = f"{said.unknown[0]!r} was not understood."
    elif len(entry.numbers) > len(words) or not all(_suits(o[0], kind) for o in entry.options):
        entry.skipped = "No quantity was recognised."


def _suits(name: str, kind: Kind) -> bool:
    return (
        name in QUANTITIES
        and set(QUANTITIES[name].needs) & set.union(*_NEEDS.values()) == _NEEDS[kind]
    )


def _from_caption(caption: str, kind: Kind) -> list[str]:
    """What a simulation's caption lists, if that is one figure, or one more in brackets."""
    if kind != "simulation":
        return ["estimate"]
    words = re.findall(r"(?i)\b(?:relative bias|bias|R?MSE|(?:root )?mean squared? error)", caption)
    named = list(dict.fromkeys(read_words(word).quantities[0] for word in words))
    if re.search(
        r"(?i)(?:average|mean)s? (?:of )?(?:the )?(?:values?|estimates|MLE)|\bAEs?\b", caption
    ):
        named.insert(0, "mean_estimate")
    bracketed = re.search(r"(?i)parenthes|bracket", caption)
    return named if len(named) == 1 + bool(bracketed) else ["estimate"] * (not named)


def _in_brackets(words: list[str], extra: int, caption: str, kind: Kind, text: str) -> list[str]:
    if extra <= 0 or len(words) > 1 or not re.search(r"[(\[±]", text):
        return []
    if kind == "simulation":
        return _from_caption(caption, kind)[1:]
    if words == ["ks"]:
        return ["ks_p" if re.search(r"(?i)\bp.?val", caption) else "p"]
    stated = re.search(r"(?i:standard.error|std\.? err)|\bS\.?E", caption)
    error, interval = ["se" if stated else "bracket"], ["ci_lower", "ci_upper"]
    return {1: error, 2: interval, 3: error + interval}.get(extra, []) * (words == ["estimate"])


def _place_p_values(reading: Reading) -> None:
    """A p-value is of the test before it. K-S alone, under a caption of p-values, may be one."""
    last: dict[object, str] = {}
    has_p = any(o[0] == "ks_p" for entry in reading.live for o in entry.options)
    both = any("aicc" in entry.said.quantities for entry in reading.live)
    for entry in reading.live:
        before = last.get(entry.inputs.get("model"))
        if entry.said.quantities == ("p",):
            if before == "ks":
                entry.unsure.clear()
            elif before in ("w2", "a2", "w_star", "a_star", "se") and "ks_p" in last.values():
                entry.skipped = "It is the p-value of another test than K-S."
        if both and entry.said.quantities == ("caic",):
            entry.skipped = "Beside AICc, CAIC is the consistent AIC, which is not a quantity."
        if (
            entry.options == [["ks"]]
            and not has_p
            and re.search(r"(?i)\bp.?val", reading.table.grid.caption)
        ):
            entry.options, entry.unsure = [["ks", "ks_p"]], {0}
        last[entry.inputs.get("model")] = entry.options[-1][0]
        if entry.options[-1] == ["ks_p"] and not entry.unsure:
            last[entry.column, entry.row] = "ks_p"
