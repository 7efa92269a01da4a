"""Settle the data, the models and their symbols for the tables of fits and of summaries."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import islice

from toppleone.inference import summarise
from toppleone.manuscripts import limits
from toppleone.manuscripts.candidates import Candidate, Candidates
from toppleone.manuscripts.data import DataList
from toppleone.manuscripts.document import Manuscript
from toppleone.manuscripts.evidence import (
    CONVINCING,
    Fitter,
    Printed,
    Symbols,
    Trial,
    at_estimates,
    can_fit,
    digits,
)
from toppleone.manuscripts.links import Link, link_by_words
from toppleone.manuscripts.meaning import Entry, Reading
from toppleone.manuscripts.numbers import Figure

SOLE = ""  # the symbol of a model's only estimate, where the table gives it none
NO_DATA = "the manuscript does not list these data: add them under `datasets`, and name them here"


@dataclass
class Choice:
    """The model that a label is taken for."""

    candidate: Candidate
    confirmed: bool = False
    symbols: Symbols = field(default_factory=dict)
    sure: set[str] = field(default_factory=set)


@dataclass(eq=False)
class Group:
    """The cells of one table that are about one data set."""

    reading: Reading
    link: Link
    entries: list[Entry] = field(default_factory=list)
    rows: dict[str, Printed] = field(default_factory=dict)
    reproduced: bool = False


class Fits:
    def __init__(
        self,
        manuscript: Manuscript,
        lists: list[DataList],
        readings: list[Reading],
        pool: Candidates,
    ) -> None:
        self.lists, self.pool, self.fitter = lists, pool, Fitter()
        self.groups = [g for r in readings for g in _groups(manuscript, lists, r)]
        sizes = {label: len(row.estimates) for g in self.groups for label, row in g.rows.items()}
        self.labels = list(sizes)[: limits.MODELS]
        self.options: dict[str, list[Candidate]] = {}
        self.choices: dict[str, Choice] = {}
        self.values: dict[tuple[Group, str], dict[str, float]] = {}

    def settle(self) -> dict[str, Choice]:
        for fitting in (False, True):  # the printed estimates cost nothing to try
            for group in self.groups:
                if not group.reproduced:
                    self.find_data(group, fitting)
        for label in self.labels:
            self.choose(label)
        for group in self.groups:
            self.complete(group)
        return self.choices

    def estimates(self, label: str) -> list[tuple[Group, dict[str, Figure]]]:
        rows = [(group, group.rows[label]) for group in self.groups if label in group.rows]
        return [(group, row.estimates) for group, row in rows if row.estimates]

    def candidates(self, label: str) -> list[Candidate]:
        if label not in self.options:
            symbols = max(
                (set(found) for _, found in self.estimates(label)), key=len, default=set()
            )
            found = [] if self.fitter.tired else self.pool.of(label, symbols - {SOLE}, self.labels)
            kept = (each for each in found if symbols != {SOLE} or len(each.model.names) == 1)
            self.options[label] = list(islice(kept, 12))
        return self.options[label]

    def trial(
        self, group: Group, label: str, candidate: Candidate, data: DataList, fitting: bool
    ) -> Trial:
        """Authors' optimisers stop short, so their own estimates are tried before ours."""
        row, model = group.rows[label], candidate.model
        if self.fitter.tired:
            return self.fitter.trial(model, data, row)
        for source, estimates in self.estimates(label) if row.statistics else ():
            if source.link.data is data or not source.reproduced:
                trial = at_estimates(model, data, row, estimates)
                if trial.weight >= CONVINCING:
                    self.confirm(source, data)
                    return trial
        return self.fitter.trial(model, data, row) if fitting else Trial()

    def confirm(self, group: Group, data: DataList) -> None:
        """A table that names its data stays with them, whatever it was copied from."""
        if data is group.link.data or not (group.link.plain or group.reproduced):
            group.link, group.reproduced, data.reproduces = Link(data, True), True, True

    def find_data(self, group: Group, fitting: bool) -> None:
        lists = sorted(self.lists, key=lambda data: data is not group.link.data)
        for data in lists[: 1 if group.link.plain else None]:
            if group.reading.kind == "summary":
                found = _summary_weight(group, data) >= CONVINCING + 1
            else:
                pairs = [
                    (name, each)
                    for name in group.rows
                    if name in self.labels
                    for each in self.candidates(name)[:3]
                ]
                pairs.sort(key=lambda pair: (not pair[1].plain, len(pair[1].model.names)))
                found = _size_agrees(group, data) and any(
                    self.trial(group, label, each, data, fitting).weight >= CONVINCING + 0.5
                    for label, each in pairs[: 4 if fitting else None]
                )
            if found:
                self.confirm(group, data)
                return

    def choose(self, label: str) -> None:
        linked = [(g, g.link.data) for g in self.groups if label in g.rows and g.link.data]
        trials: dict[Candidate, dict[Group, Trial]] = {}

        def weight(candidate: Candidate) -> float:
            return max((trial.weight for trial in trials[candidate].values()), default=0)

        for fitting in (False, True):
            for each in self.candidates(label):
                trials[each] = {g: self.trial(g, label, each, data, fitting) for g, data in linked}
                if (
                    weight(each) >= CONVINCING
                    and _symbols(each, trials[each], bool(self.estimates(label)))[2]
                ):
                    break
            else:
                continue
            break
        if not trials:
            return

        def merit(each: Candidate) -> tuple[bool, int, bool, float]:
            agreed = weight(each) >= CONVINCING
            sure = _symbols(each, trials[each], True)[1] if agreed else ()
            near = min((trial.distance for trial in trials[each].values()), default=0)
            return agreed, len(sure), each.plain, -near * agreed * (not each.own_symbols)

        best = max(trials, key=merit)
        agreed = weight(best) >= CONVINCING
        if not (agreed or best.plain or best.own_symbols or len(self.candidates(label)) == 1):
            return
        trials[best] = {g: self.trial(g, label, best, data, True) for g, data in linked}
        symbols, sure, _ = _symbols(best, trials[best], True)
        printed = list(dict.fromkeys(s for _, found in self.estimates(label) for s in found))
        if not symbols and len(printed) == len(best.model.names):
            alike = set(printed) == set(best.model.names)
            order = zip(printed, printed if alike else best.model.names, strict=True)
            symbols = {symbol: (name, 1) for symbol, name in order}
        self.choices[label] = Choice(best, agreed or best.plain, symbols, sure)
        for group, data in linked:
            self.values[group, label] = trials[best][group].values
            if trials[best][group].weight >= CONVINCING:
                self.confirm(group, data)

    def complete(self, group: Group) -> None:
        data = group.link.data
        if data and not (group.link.plain or _size_agrees(group, data)):
            data = None
        for entry in group.entries:
            if data is None:
                entry.lack(NO_DATA)
            else:
                entry.inputs["dataset"] = data.name
                if not group.link.plain:
                    entry.guess(f"that these results are for {data.name}, listed at {data.place}")
            if group.reading.kind == "fit":
                self.complete_fit(entry, data)
        votes: dict[tuple[tuple[str, ...], int], Counter[str]] = defaultdict(Counter)
        unsure = [(entry, at) for entry in group.entries for at in entry.unsure]
        for entry, at in unsure:
            votes[entry.said.quantities, at].update(self.agreeing(group, entry, at))
        for entry, at in unsure:
            if agreed := votes[entry.said.quantities, at].most_common(1):
                entry.options[at] = [agreed[0][0]]
                entry.unsure.remove(at)

    def agreeing(self, group: Group, entry: Entry, at: int) -> list[str]:
        label, figure = (
            entry.inputs.get("model", ""),
            Figure.of(entry.numbers[at]) if at < len(entry.numbers) else None,
        )
        values, choice = self.values.get((group, label), {}), self.choices.get(label)
        if figure and entry.options[at] == ["se"] and choice and group.link.data:
            row = group.rows[label]
            alone = Printed([], row.estimates, row.errors)
            bare = Printed([], row.estimates)
            weights = [
                self.fitter.trial(choice.candidate.model, group.link.data, p).weight
                for p in (alone, bare)
            ]
            return ["se"] * (weights[0] > weights[1])
        return [n for n in entry.options[at] if figure and digits(n, figure, values.get(n)) >= 1.5]

    def complete_fit(self, entry: Entry, data: DataList | None) -> None:
        label = entry.inputs.get("model")
        if label is None:
            entry.lack("the table does not say which model this is: give its `model`")
        elif (choice := self.choices.get(label)) is None:
            entry.lack(f"{label} was not identified: add its id or cdf under `models`")
        elif data and not can_fit(choice.candidate.model, data):
            entry.lack(f"{data.name} has values outside the support of {label}: check both")
        elif entry.options[0][0] in ("estimate", "se", "ci_lower", "ci_upper"):
            symbol = entry.inputs.get("parameter", SOLE)
            if symbol not in choice.symbols:
                entry.lack(f"which parameter of {label} this is: give `parameter` and `symbols`")
                return
            name, power = choice.symbols[symbol]
            entry.inputs["parameter"] = symbol or name
            if choice.confirmed and symbol not in choice.sure:
                meaning = f"{'1/' * (power < 0)}{name} of {choice.candidate.words}"
                entry.guess(f"that {symbol or 'the estimate'} of {label} is {meaning}")


def _symbols(
    each: Candidate, trials: dict[Group, Trial], needed: bool
) -> tuple[Symbols, set[str], bool]:
    """The pairing of symbols and parameters, those that are beyond doubt, and whether all are."""
    names = each.model.names
    if each.own_symbols:
        alike = {name: (name, 1) for name in names} | (
            {SOLE: (names[0], 1)} if len(names) == 1 else {}
        )
        return alike, set(alike), True
    best = max(trials.values(), key=lambda t: (len(t.sure), -t.distance), default=Trial())
    sure = {s for t in trials.values() for s in t.sure if t.symbols[s] == best.symbols.get(s)}
    whole = len(sure) == len(names) or not needed
    if each.known and len(sure) == len(names) - 1 and best.weight >= CONVINCING:
        sure = set(best.symbols) if best.distance < math.log(1.5) else sure
    return best.symbols, sure, whole


def _groups(manuscript: Manuscript, lists: list[DataList], reading: Reading) -> list[Group]:
    groups: dict[str, Group] = {}
    for entry in reading.live if reading.kind in ("fit", "summary") else ():
        if (words := entry.said.data) not in groups:
            link = link_by_words(manuscript, lists, reading.table.grid, words)
            groups[words] = Group(reading, link)
        groups[words].entries.append(entry)
        if "model" not in entry.inputs or entry.inputs.get("estimator", "mle") != "mle":
            continue
        row = groups[words].rows.setdefault(entry.inputs["model"], Printed())
        for options, figure in zip(entry.options, map(Figure.of, entry.numbers), strict=False):
            if figure and options[0] in ("estimate", "se"):
                target = row.estimates if options[0] == "estimate" else row.errors
                target.setdefault(entry.inputs.get("parameter", SOLE), figure)
            elif figure and not options[0].startswith("ci_"):
                row.statistics.append((options, figure))
    return list(groups.values())


def _summary_weight(group: Group, data: DataList) -> float:
    summary = summarise(data.values)
    pairs = [(entry.options[0][0], Figure.of(entry.numbers[0])) for entry in group.entries]
    return sum(
        digits(name, figure, summary.get(name.removeprefix("sample_")))
        for name, figure in pairs
        if figure
    )


def _size_agrees(group: Group, data: DataList) -> bool:
    """BIC less AIC is k(ln n - 2), whatever the model; one row that has it will do."""
    step, tested = math.log(len(data.texts)) - 2, []
    for row in group.rows.values():
        figures = {options[0]: figure for options, figure in row.statistics}
        if "aic" in figures and "bic" in figures:
            gap, band = (
                figures["bic"].value - figures["aic"].value,
                2 * figures["aic"].unit + 2 * figures["bic"].unit,
            )
            tested.append(any(abs(gap - k * step) <= band + 0.03 * k for k in range(1, 8)))
    return any(tested) or not tested
