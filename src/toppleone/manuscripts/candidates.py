"""The models that a label may mean: the manuscript's own formulas, and the catalogue's."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from typing import Any

from toppleone.distributions import BASELINE_IDS, Model, get_model
from toppleone.manuscripts import limits
from toppleone.manuscripts.document import Equation, Manuscript
from toppleone.manuscripts.latex.formula import Formula, formulas_in
from toppleone.manuscripts.laws import Law, laws_of
from toppleone.manuscripts.names import ids_of, long_names, mentions, name_in, usual_spelling
from toppleone.manuscripts.reshape import PLACED
from toppleone.manuscripts.rivals import OTHER_PARAMETERS
from toppleone.papers.models import ModelSpec, build_model

Range = tuple[float, float]
POSITIVE: Range = 0, math.inf
LINE, UNIT, SIGNED = (-math.inf, math.inf), (0, 1), (-1, 1)
_VARIANT = re.compile(r"(?i)\bparameter|\b\dP\b|standard|pareto|gumbel|general|modified|power")
_ABBREVIATED = re.compile(r"\b([A-Z][\w-]{0,9}[A-Z][\w-]{0,12})(?: ?\([^()]*\))? distribution")


@dataclass(eq=False)
class Candidate:
    spec: dict[str, Any]  # as paper.yaml has it
    words: str
    plain: bool = False  # the manuscript leaves no doubt that it means this law
    own_symbols: bool = False
    known: bool = False  # its usual forms are all tried, so a stray estimate fits none
    composed: bool = False  # a generator and a baseline, spelled out, that have one meaning
    spelled: bool = False  # the first reading of a name in full, or an abbreviation's only one
    model: Model = field(init=False)

    def __post_init__(self) -> None:
        built = build_model("model", ModelSpec.model_validate(self.spec))
        if built.defect:
            raise ValueError(built.defect)
        self.model = built.model

    def restated(self, baseline: str) -> Iterator["Candidate"]:
        """In the other usual parameters of its baseline."""
        for symbols in OTHER_PARAMETERS.get(baseline, ()):
            with suppress(ValueError):
                meanings = ", ".join(f"{new} = {old}" for new, old in symbols.items() if new != old)
                spec, words = self.spec | {"symbols": symbols}, f"{self.words} with {meanings}"
                yield replace(self, spec=spec, words=words)

    def tied(self) -> "Candidate":
        twin = copy(self)
        twin.plain = True
        return twin


@dataclass(eq=False)
class Displayed:
    formula: Formula
    equation: Equation
    before: str

    @property
    def ranges(self) -> list[dict[str, Range]]:
        symbols = self.formula.symbols
        positive = dict.fromkeys(symbols, POSITIVE)
        return [positive, *(positive | {s: other} for other in (SIGNED, UNIT) for s in symbols)]

    @cached_property
    def candidate(self) -> Candidate | None:
        """The first ranges under which the formula passes as a distribution."""
        formula, positive = self.formula, self.ranges[0]
        if not 0 < len(formula.symbols) <= 6:
            return None
        bounded = [end for s in formula.symbols for end in ((0, s), (s, math.inf))]
        trials: list[tuple[Any, Any]] = [(r, s) for r in self.ranges for s in (POSITIVE, UNIT)]
        trials += [(positive | {"mu": LINE} if "mu" in positive else positive, LINE)]
        trials += [(positive, support) for support in bounded]
        for parameters, support in trials[: None if formula.function == "cdf" else 2]:
            spec = {formula.function: formula.text, "parameters": parameters, "support": support}
            with suppress(ValueError):
                words = f"the {formula.function} at {self.equation.place}"
                return Candidate(spec, words, own_symbols=True)
        return None

    def over(self, baseline: str) -> Candidate | None:
        """A family's member."""
        words = f"the family at {self.equation.place} over the catalogue's {baseline}"
        for parameters in self.ranges:
            spec = {"cdf": self.formula.text, "parameters": parameters, "baseline": baseline}
            with suppress(ValueError):
                return Candidate(spec, words)
        return None


class Candidates:
    def __init__(self, manuscript: Manuscript) -> None:
        self.manuscript, self.names = manuscript, long_names(manuscript.prose)
        self.displayed: list[Displayed] = []
        self.built: dict[object, list[Candidate]] = {}
        for equation in manuscript.equations:
            start = max(equation.at - 600, manuscript.section_of(equation.at)[0])
            for formula in formulas_in(equation.latex):
                before = manuscript.between(start, equation.at)
                self.displayed.append(Displayed(formula, equation, before))
        self.families = [d for d in self.displayed if d.formula.function == "family"][:4]
        self.displayed = [each for each in self.displayed if each.formula.function != "family"]
        self.displayed.sort(key=lambda each: each.formula.function)
        del self.displayed[limits.FORMULAS :]

    def long_name(self, label: str) -> str:
        bare = {_letters(short): name for short, name in self.names.items()}
        letters = _letters(label)
        alike = [short for short in bare if len(short) > 2 and short.lower() == letters.lower()]
        spellings = letters, f"{letters}D", letters.removesuffix("D"), *alike * (len(alike) == 1)
        return next((bare[each] for each in spellings if each in bare), name_in(label))

    def of(
        self, label: str, symbols: set[str], others: list[str], count: int = 0
    ) -> Iterator[Candidate]:
        """The likeliest first. Tables may show the label's parameters, or only imply a count."""
        unnamed = all(symbol.startswith(PLACED) for symbol in symbols)
        fitting = [
            each
            for each in self.displayed
            if set(each.formula.symbols) == symbols
            or (unnamed and len(symbols) in (0, len(each.formula.symbols)))
        ]
        tied = [d for d in fitting if self.subject(d, [label, *others]) == label]
        for displayed in tied[:4]:
            if found := displayed.candidate:
                yield found if unnamed or displayed.formula.ambiguous else found.tied()
        name = self.long_name(label)
        ids = ids_of(name) if name else []
        spelled = bool(ids) or (not name and bool(re.search("[a-z]{3}", label)) and len(label) > 3)
        laws = laws_of(name or label)
        spelled = bool(ids) or (bool(name or spelled) and bool(laws))
        alone = spelled and len(ids or ids_of(name or label)) == 1
        for law in laws[: None if spelled else 4]:
            first = law is laws[0] and (spelled or len(ids_of(label)) == 1)
            named = first and alone and not _VARIANT.search(usual_spelling(name or label))
            if named and law.has_one_meaning and not law.id:
                named = self.borrowed(name, label)
            yield from self.forms(law, first, named, len(symbols), count)
        if not (spelled and laws[0].has_one_meaning):
            yield from self.members(name or label, symbols)
        untied = [d for d in fitting if d not in tied]
        for displayed in untied[: 0 if spelled and not laws[0].generators else 6]:
            if found := displayed.candidate:
                yield found
        further = laws_of(label)[:4] if name and label.isascii() and len(label) > 2 else []
        for law in [*laws[4:] * (not spelled), *(law for law in further if law not in laws)]:
            yield from self.forms(law, False, False, len(symbols), count)

    def borrowed(self, name: str, label: str) -> bool:
        """Whether this is the whole name of a rival. The paper's own law is as it defines it."""
        core = re.sub(r"(?i) (?:distribution|model)$", "", name or label)
        opening = r"(?:\b(?i:the|an?|and|or|namely|as|are|with)|[,:;.)\]•])"
        defined = rf"{opening} {re.escape(name)}.{{0,60}}?\({re.escape(label[:1])}"
        prose = self.manuscript.between(0, len(self.manuscript.prose))
        whole = not name or name == name_in(label) or bool(re.search(defined, prose))
        return whole and mentions(core, self.manuscript.title or prose[:300]) < 0

    def members(self, name: str, symbols: set[str]) -> Iterator[Candidate]:
        """Each displayed family over the baseline that ends the name."""
        name = re.sub(r"(?i) distribution$", "", name)
        cuts = [found.start() for found in re.finditer(r"(?<=[\s–−-])\w|(?<=.)[A-Z]", name)][-3:]
        ends = (id for cut in cuts for id in ids_of(name[cut:])[:1] if id in BASELINE_IDS)
        for id, family in product(dict.fromkeys(ends), self.families):
            own = set(family.formula.symbols)
            named = own <= symbols or all(symbol.startswith(PLACED) for symbol in symbols)
            if own and named and len(symbols) in (0, len(own) + len(get_model(id).names)):
                if (key := f"{family.formula.text} {id}") not in self.built:
                    member = family.over(id)
                    self.built[key] = [member, *member.restated(id)] if member else []
                yield from self.built[key][: None if symbols else 1]

    def about(self, caption: str, section: str, labels: list[str]) -> tuple[str, bool]:
        """The model that a table is about, and whether the manuscript says so."""
        title, known = self.manuscript.title, list(dict.fromkeys([*labels, *self.laws]))

        def place(label: str, text: str) -> tuple[int, int]:
            name = re.sub(r"(?i) distribution$", "", self.long_name(label))
            return max(mentions(label, text), mentions(name, text)), len(name or label)

        for text in (caption, section, title):
            spelled = [name for name in _spelled_laws(text) if name not in known]
            spelled += _ABBREVIATED.findall(caption) if text is caption else []
            found = {label: place(label, text) for label in [*known, *spelled]}
            longest = {
                end: label
                for label, (end, _) in sorted(found.items(), key=lambda p: (p[1], p[0] in known))
                if end >= 0
            }
            if named := [label for label in found if label in longest.values()]:
                own = [label for label in named if place(label, title)[0] >= 0]
                return (own or named)[0], len(named) == 1 and (text != title or not self.laws[1:])
        return next(iter(known), "proposed"), False

    @cached_property
    def laws(self) -> list[str]:
        """The abbreviations that the text defines for distributions."""
        return [
            short
            for short, name in self.names.items()
            if re.search(rf"{re.escape(short)}\)?\s(?:distribution|model)", self.manuscript.prose)
            or name.lower().endswith("distribution")
        ]

    def subject(self, displayed: Displayed, labels: list[str]) -> str | None:
        """The label that a formula's subscript gives, or that the text before it names last."""

        def place(label: str) -> tuple[bool, int, int]:
            names = [label, re.sub(r"(?i) distribution$", "", self.long_name(label))]
            last = max(mentions(name, displayed.before) for name in names)
            return mentions(label, displayed.formula.subscript) > 0, last, len(names[1] or label)

        best = max(labels, key=place)
        return best if place(best)[:2] > (False, -1) else None

    def forms(
        self, law: Law, first: bool, named: bool, printed: int, count: int
    ) -> list[Candidate]:
        """With as many parameters as are printed; those of the implied count come first."""
        if (key := (law, first, named, printed)) not in self.built:
            self.built[key] = []
            with suppress(ValueError):
                self.built[key] += _forms(law, first, named, printed)
        return sorted(self.built[key], key=lambda each: len(each.model.names) != count)


def _letters(label: str) -> str:
    return re.sub(r"\W", "", label).replace("Γ", "γ")


def _forms(law: Law, first: bool, named: bool, printed: int) -> Iterator[Candidate]:
    if law.name:
        found = Candidate(
            law.spec, " ".join(["the", *law.generators, law.name, "law"]), spelled=first
        )
        yield from [found] * (printed in (0, len(found.model.names)))
        return
    model = get_model(law.spec["id"])
    words, known = f"the catalogue's {model.name}", not law.generators
    if printed in (0, len(model.names)):
        plain, composed = named and (known or bool(law.id)), named and law.has_one_meaning
        found = Candidate(law.spec, words, plain, known=known, composed=composed, spelled=first)
        yield from [found, *(found.restated(law.baseline) if printed else ())]
    unit_law = law.generators[-1:] == ("unit",)  # the transform hides its baseline's scale
    scale = (get_model(law.baseline) if unit_law else model).scale_parameter
    if scale and len(model.names) > 1 and printed in (0, len(model.names) - 1):
        unit = {"known": {scale[0]: 1}}
        yield Candidate(law.spec | unit, words, known=known, spelled=first)


def _spelled_laws(text: str) -> list[str]:
    """Catalogue models that the text names in full, each by the most words that make a name."""
    found = []
    for phrase in re.findall(r"((?:[\w–-]{1,30} ){1,4})(?i:distribution|model)", text[:7000]):
        words = phrase.split()
        names = (" ".join(words[at:]) for at in range(len(words)) if words[at].lower() != "the")
        name = next((n for n in names if re.search("[a-z]{4}", n) and ids_of(n)), None)
        before = phrase.removesuffix(f"{name} ").split()[-1:]
        if name and set(map(str.lower, before)) <= {"the", "a", "an", "of", "for", "from"}:
            found.append(name)
    return list(dict.fromkeys(found))
