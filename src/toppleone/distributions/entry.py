"""What the catalogue knows of a baseline, a generator or a transform, and what it builds."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from toppleone.distributions.closed_form import ClosedForm
from toppleone.distributions.generated import Generated
from toppleone.distributions.model import Model
from toppleone.distributions.parameters import Parameter
from toppleone.expressions.algebra import constant, plain, substitute
from toppleone.expressions.parser import parse
from toppleone.expressions.tree import Node, name, walk

UNIT, LINE = (0.0, 1.0), (-math.inf, math.inf)


@dataclass(frozen=True)
class Entry:
    """Nothing is parsed until it is used."""

    kind: ClassVar[str]
    id: str
    name: str
    cdf: str
    parameters: str
    """Names in their order. Each is positive unless `ranges` holds it."""
    also: str = ""
    """Other ids in small letters, and abbreviations, which have capitals."""
    ranges: tuple[Parameter, ...] = ()
    support: tuple[float | str, float | str] = (0.0, math.inf)
    scale: tuple[str, int] | None = None
    pdf: str | None = None
    """For where the derivative of the cdf would cancel."""
    quantile: str | None = None
    """In p_, where undoing the cdf step by step does not find it."""

    @property
    def aliases(self) -> tuple[str, ...]:
        return tuple(self.also.split())

    @property
    def declared(self) -> tuple[Parameter, ...]:
        special = {parameter.name: parameter for parameter in self.ranges}
        return tuple(special.get(word, Parameter(word)) for word in self.parameters.split())

    def tree(self, formula: str | float) -> Node:
        if not isinstance(formula, str):
            return constant(formula)
        tree = plain(parse(formula.replace("p_", "P")), self.parameters.split())
        return substitute(tree, {"G": name("x"), "P": name("p_")})

    @cached_property
    def model(self) -> Model:
        return self._closed_form(self.support)

    def _closed_form(self, ends: tuple[float | str, float | str]) -> ClosedForm:
        pdf = self.tree(self.pdf) if self.pdf else None
        model = ClosedForm(self.tree(self.cdf), self.declared, [*map(self.tree, ends)], pdf)
        model.id, model.name, model.scale_parameter = self.id, self.name, self.scale
        if self.quantile:
            model.quantile_tree = self.tree(self.quantile)
        return model

    def apply(self, baseline: Model) -> Model:
        raise NotImplementedError


class Baseline(Entry):
    """Its cdf is in x."""

    kind = "baseline"


class Generator(Entry):
    """Its cdf is in G, the cdf of a baseline."""

    kind = "generator"

    @cached_property
    def model(self) -> ClosedForm:
        """The model on (0, 1) whose cdf it applies to a baseline's."""
        return self._closed_form(UNIT)

    def apply(self, baseline: Model) -> Model:
        return Generated(self.model, baseline)


class Transform(Entry):
    """Its cdf is G(y) or 1 - G(y), for a y that rises or falls with x."""

    kind = "transform"

    def apply(self, baseline: Model) -> Model:
        from toppleone.distributions.transformed import transformed

        tree = self.tree(self.cdf)
        (argument,) = next(node.args for node in walk(tree) if node.text == "G")
        model = transformed(baseline, argument, tree.kind == "-", self.declared, self.support[0])
        model.id, model.name = f"{self.id}({baseline.id})", f"{self.name} {baseline.name}"
        return model
