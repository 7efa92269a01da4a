"""The models that a label may mean: the manuscript's own formulas, and the catalogue's."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from toppleone.distributions import BASELINE_IDS, Model, get_model
from toppleone.manuscripts import limits
from toppleone.manuscripts.document import Equation, Manuscript
from toppleone.manuscripts.latex.formula import Formula, formulas_in
from toppleone.manuscripts.names import id_named, ids_abbreviated, long_names, mentions
from toppleone.papers.models import ModelSpec, build_model

POSITIVE, LINE, UNIT = (0, math.inf), (-math.inf, math.inf), (0, 1)
#: Usual ways to write a model that no renaming or reciprocal of its parameters gives.
_OTHER_FORMS = {
    "weibull": ["1 - exp(-a*x^b)"],
    "frechet": ["exp(-a*x^(-b))"],
    "loglogistic": ["1 - 1/(1 + a*x^b)"],
    "lognormal": ["Phi((ln(x) - mu)/sigma)", "Phi((ln(x) - mu)/sqrt(v))"],
    "rayleigh": ["1 - exp(-a*x^2)", "1 - exp(-(a*x)^2)", "1 - exp(-(x/a)^2/2)"],
    "gompertz": ["1 - exp(-a/b*(exp(b*x) - 1))", "1 - exp(-a*(exp(b*x) - 1))"],
}


@dataclass(eq=False)
class Candidate:
    spec: dict[str, Any]  # as paper.yaml has it
    words: str
    plain: bool = False  # the manuscript leaves no doubt that it means this law
    own_symbols: bool = False
    known: bool = False  # its usual forms are all tried, so a stray estimate fits none
    model: Model = field(init=False)

    def __post_init__(self) -> None:
        self.model = build_model("model", ModelSpec.model_validate(self.spec)).model

    def tied(self) -> "Candidate":
        twin = copy(self)
        twin.plain = True
        return twin


@dataclass(eq=False)
class Displayed:
    formula: Formula
    equation: Equation
    before: str

    @cached_property
    def candidate(self) -> Candidate | None:
        """The first ranges under which the formula passes as a distribution."""
        formula = self.formula
        if not 0 < len(formula.symbols) <= 6:
            return None
        positive = dict.fromkeys(formula.symbols, POSITIVE)
        ranges = [positive] + [
            positive | {symbol: other} for other in ((-1, 1), UNIT) for symbol in formula.symbols
        ]
        bounded = [end for s in formula.symbols for end in ((0, s), (s, math.inf))]
        trials: list[tuple[Any, Any]] = [(r, s) for r in ranges for s in (POSITIVE, UNIT)]
        trials += [(positive | {"mu": LINE} if "mu" in positive else positive, LINE)]
        trials += [(positive, support) for support in bounded]
        for parameters, support in trials[: None if formula.function == "cdf" else 2]:
            spec = {formula.function: formula.text, "parameters": parameters, "support": support}
            with suppress(ValueError):
                words = f"the {formula.function} at {self.equation.place}"
                found = Candidate(spec, words, own_symbols=True)
                if not getattr(found.model, "defect", ""):
                    return found
        return None


class Candidates:
    def __init__(self, manuscript: Manuscript) -> None:
        self.names = long_names(manuscript.prose)
        self.displayed: list[Displayed] = []
        self.built: dict[str, Candidate | None] = {}
        for equation in manuscript.equations:
            start = max(equation.at - 600, manuscript.section_of(equation.at)[0])
            for formula in formulas_in(equation.latex):
                before = manuscript.between(start, equation.at)
                self.displayed.append(Displayed(formula, equation, before))
        self.displayed.sort(key=lambda each: each.formula.function)
        del self.displayed[limits.FORMULAS :]

    def long_name(self, label: str) -> str:
        bare = {re.sub(r"\W", "", short): name for short, name in self.names.items()}
        letters = re.sub(r"\W", "", label)
        return (
            bare.get(letters) or bare.get(f"{letters}D") or bare.get(letters.removesuffix("D"), "")
        )

    def of(self, label: str, symbols: set[str], others: list[str]) -> Iterator[Candidate]:
        """The likeliest first. `symbols` are the label's parameters, if any table shows them."""
        fitting = [d for d in self.displayed if not symbols or set(d.formula.symbols) == symbols]
        tied = [d for d in fitting if self.subject(d, [label, *others]) == label]
        for displayed in tied[:4]:
            if found := displayed.candidate:
                yield found.tied() if symbols else found
        name = self.long_name(label)
        spelled = len(label) > 3 and not label.isupper() and label[1:] != label[1:].swapcase()
        named = id_named(name) if name else id_named(label) if spelled else None
        ids = [named] if named else []
        for id in ids + [id for id in ids_abbreviated(label) if id not in ids and not named]:
            yield from self.forms(id, id == named, len(symbols))
        for displayed in [d for d in fitting if d not in tied][: 6 if not named else 0]:
            if found := displayed.candidate:
                yield found

    def subject(self, displayed: Displayed, labels: list[str]) -> str | None:
        """The label that a formula's subscript gives, or that the text before it names last."""

        def place(label: str) -> tuple[bool, int, int]:
            names = [label, re.sub(r"(?i) distribution$", "", self.long_name(label))]
            last = max(mentions(name, displayed.before) for name in names)
            return mentions(label, displayed.formula.subscript) > 0, last, len(names[1] or label)

        best = max(labels, key=place)
        return best if place(best)[:2] > (False, -1) else None

    def forms(self, id: str, named: bool, count: int) -> Iterator[Candidate]:
        model = get_model(id)
        specs: list[dict[str, Any]] = [{"id": id}]
        if model.scale_parameter and len(model.names) > 1 and count != len(model.names):
            specs.append({"id": id, "known": {model.scale_parameter[0]: 1}})
        for cdf in _OTHER_FORMS.get(id, ()) if count else ():
            letters = dict.fromkeys(re.findall(r"\b(?:[abv]|mu|sigma)\b", cdf))
            ranges = {letter: LINE if letter == "mu" else POSITIVE for letter in letters}
            specs.append({"cdf": cdf, "parameters": ranges})
        for spec in specs:
            with suppress(ValueError):
                key = f"{spec} {named}"
                plain = named and "known" not in spec
                if key not in self.built:
                    self.built[key] = Candidate(spec, model.name, plain, known=id in BASELINE_IDS)
                if (found := self.built[key]) and count in (0, len(found.model.names)):
                    yield found
