"""Settle the model, true values and replications of simulations and of tables of moments."""

import re
from collections import defaultdict
from contextlib import suppress

from toppleone import properties
from toppleone.manuscripts.candidates import Candidates
from toppleone.manuscripts.data import first_mention
from toppleone.manuscripts.document import Manuscript
from toppleone.manuscripts.fits import SOLE, Choice
from toppleone.manuscripts.meaning import Entry, Reading
from toppleone.manuscripts.names import mentions
from toppleone.manuscripts.numbers import Figure
from toppleone.manuscripts.vocabulary import OUT_OF_REACH, assignments, estimators_in

USUAL_REPLICATIONS = 1000
_COUNT = r"(?<![\d.])(\d{1,3}(?:[, ]\d{3})+|\d{3,7}|10\^\d)(?![\d]|\.\d)"
_REPLICATIONS = re.compile(
    rf"(?i){_COUNT}\)? (?:[\w-]+ ){{0,3}}?"
    r"(?:replica|repetition|times\b|iteration|runs\b|simulations|samples|trials)"
    rf"|(?:replica\w+|repetitions)(?: \w+){{0,3}}? ?(?:is|was|=|to|at) ?(?:\w ?= ?)?{_COUNT}"
)
_SCALED = re.compile(
    r"(?i)× ?10|\bmultiplied|\babsolute|\bper ?cent\b|%(?! ?(?:conf|CI|asym|Wald))"
)


def settle_study(
    manuscript: Manuscript, reading: Reading, pool: Candidates, choices: dict[str, Choice]
) -> None:
    grid = reading.table.grid
    mention = first_mention(manuscript, grid)
    start, end = manuscript.section_of(mention)
    section = manuscript.between(max(start, mention - 4000), min(end, mention + 2500))
    stated = _settings(grid.caption)
    for entry in reading.live:
        entry.inputs["params"] = stated | entry.inputs.get("params", {})
    by_label = defaultdict(list)
    subject, named = _subject(manuscript, grid.caption, section, pool, choices)
    for entry in reading.live:
        by_label[entry.inputs.setdefault("model", subject)].append(entry)
    for label, entries in by_label.items():
        symbols = {
            s for e in entries for s in (*e.inputs["params"], e.inputs.get("parameter")) if s
        }
        choice = choices.get(label) or _choose(label, symbols, pool, choices)
        agrees = (
            reading.kind == "theory" and choice and _reproduces(choice, entries, _settings(section))
        )
        if agrees and choice:
            choice.confirmed, choice.sure = True, set(choice.symbols)
        for entry in entries:
            _complete(entry, label, choice, _settings(section))
            if not (agrees or named or label != subject):
                entry.guess(f"that this table is about {label}")
            if reading.kind == "theory" and not agrees:
                entry.guess("that these are the distribution's own, at these parameters")
    if reading.kind == "simulation":
        for entry in reading.live:
            _complete_simulation(entry, grid.caption, section, _replications(grid.caption, section))


def _settings(text: str) -> dict[str, float]:
    """The symbols that the text gives one value, and no more."""
    values = defaultdict(set)
    for symbol, value in assignments(text):
        values[symbol].add(value)
    listed = r"= ?[-\d.]+(?:, ?| and | or )[-\d.]+(?! ?=)"
    several = {
        symbol
        for found in re.finditer(rf"\w ?{listed}", text)
        for symbol, _ in assignments(found[0])
    }
    return {s: min(v) for s, v in values.items() if len(v) == 1 and s not in {*several, "n", "N"}}


def _subject(
    manuscript: Manuscript, caption: str, section: str, pool: Candidates, choices: dict[str, Choice]
) -> tuple[str, bool]:
    """The model that a table is about, and whether the manuscript says so."""
    laws = [
        short
        for short, name in pool.names.items()
        if re.search(rf"{re.escape(short)}\)?\s(?:distribution|model)", manuscript.prose)
        or name.lower().endswith("distribution")
    ]
    labels = list(dict.fromkeys([*choices, *laws]))

    def places(label: str, text: str) -> tuple[int, int]:
        name = re.sub(r"(?i) distribution$", "", pool.long_name(label))
        return max(mentions(label, text), mentions(name, text)), len(name or label)

    for text in (caption, section, manuscript.title):
        found = {label: places(label, text) for label in labels if places(label, text)[0] >= 0}
        outermost = [
            a
            for a in found
            if not any(found[a][0] == b[0] and found[a][1] < b[1] for b in found.values())
        ]
        if outermost:
            return outermost[0], len(outermost) == 1 and (text != manuscript.title or len(laws) < 2)
    return next(iter(labels), "proposed"), False


def _choose(
    label: str, symbols: set[str], pool: Candidates, choices: dict[str, Choice]
) -> Choice | None:
    found = next(pool.of(label, symbols, list(choices)), None) if symbols else None
    found = found or next(
        (c for c in pool.of(label, set(), list(choices)) if symbols <= set(c.model.names)), None
    )
    if found is None or not symbols <= set(found.model.names):
        return None
    alike = {name: (name, 1) for name in found.model.names}
    sure = found.own_symbols and found.plain
    choices[label] = Choice(found, sure, alike, set(alike))
    return choices[label]


def _symbols(choice: Choice) -> dict[str, tuple[str, int]]:
    named = {symbol: pair for symbol, pair in choice.symbols.items() if symbol != SOLE}
    return named or {name: (name, 1) for name in choice.candidate.model.names}


def _reproduces(choice: Choice, entries: list[Entry], prose: dict[str, float]) -> bool:
    tried = [
        entry
        for entry in entries
        if entry.options[0][0] in ("mean", "median", "moment", "variance")
    ]
    for entry in tried[:4]:
        params, name = prose | entry.inputs["params"], entry.options[0][0]
        with suppress(ValueError, KeyError, ZeroDivisionError):
            law = choice.candidate.model(
                **{n: params[s] ** p for s, (n, p) in _symbols(choice).items()}
            )
            if name == "median" or name == "variance":
                value = law.median() if name == "median" else properties.variance(law)
            else:
                value = properties.moment(law, entry.inputs.get("order", 1))
            if (figure := Figure.of(entry.numbers[0])) and figure.agrees(float(value), 1e-4):
                return True
    return False


def _complete(entry: Entry, label: str, choice: Choice | None, prose: dict[str, float]) -> None:
    if choice is None:
        entry.lack(f"{label} was not identified: add its id or cdf under `models`")
        return
    symbols, params = _symbols(choice), entry.inputs["params"]
    params |= {s: prose[s] for s in symbols if s in prose and s not in params}
    if params.keys() != symbols.keys():
        entry.lack(f"the true values were not all found: give {', '.join(symbols)} under `params`")
        return
    try:
        choice.candidate.model(**{name: params[s] ** power for s, (name, power) in symbols.items()})
    except (ValueError, ZeroDivisionError):
        entry.lack(f"the values under `params` are outside the ranges of {label}: check both")
    if choice.confirmed and not symbols.keys() <= choice.sure and not choice.candidate.own_symbols:
        entry.guess(f"what the symbols of {label} stand for, under `models`")
    if len(symbols) == 1 and entry.options[0][0] not in ("mean", "median", "moment", "variance"):
        entry.inputs.setdefault("parameter", next(iter(symbols)))


def _replications(caption: str, section: str) -> set[int]:
    for text in (caption, section):
        counts = [a or b for a, b in _REPLICATIONS.findall(text)]
        if counts:
            return {10 ** int(c[3]) if "^" in c else int(re.sub(r"\D", "", c)) for c in counts}
    return set()


def _complete_simulation(entry: Entry, caption: str, section: str, counts: set[int]) -> None:
    inputs = entry.inputs
    inputs["replications"] = min(counts - {0, 1} or {USUAL_REPLICATIONS})
    sizes = {value for symbol, value in assignments(caption) if symbol == "n"}
    if "n" not in inputs and len(sizes) == 1:
        inputs["n"] = int(sizes.pop())
    if "parameter" not in inputs or inputs["parameter"] not in inputs["params"]:
        entry.lack("which parameter is estimated here: give `parameter`")
    if not len(inputs["params"]) < inputs.get("n", 0) <= 100_000:
        entry.lack("the sample size was not found: give `n`")
    if len(counts) != 1:
        entry.guess(f"that there were {inputs['replications']:,} replications")
    if doubt := _SCALED.search(caption) or re.search(
        r"(?i)\b(?:un)?known\b(?<!unknown)|\bfixed and", section
    ):
        entry.guess(f"that the figures are the usual ones, despite {doubt[0]!r}")
    if "estimator" not in inputs and set(estimators_in(section)) - {"mle"}:
        entry.guess("that the estimator is maximum likelihood")
    beyond = OUT_OF_REACH.search(section)
    if beyond and (beyond[0].lower().startswith("censor") or "estimator" not in inputs):
        entry.guess(f"that these are complete samples and no prior, despite {beyond[0]!r}")
