"""What the catalogue knows of a baseline or a generator, and the model that it stands for."""

import math
from dataclasses import dataclass
from functools import cached_property

from toppleone.distributions.closed_form import ClosedForm
from toppleone.distributions.parameters import Parameter
from toppleone.expressions.algebra import constant, plain, substitute
from toppleone.expressions.parser import parse
from toppleone.expressions.tree import Node, name

UNIT, LINE = (0.0, 1.0), (-math.inf, math.inf)


@dataclass(frozen=True)
class Entry:
    """A baseline's cdf is in x and a generator's in G. Nothing is parsed until it is used."""

    id: str
    name: str
    cdf: str
    parameters: str
    """Names in their order. Each is positive unless `ranges` holds it."""
    ranges: tuple[Parameter, ...] = ()
    support: tuple[float | str, float | str] = (0.0, math.inf)
    scale: tuple[str, int] | None = None
    pdf: str | None = None
    """For where the derivative of the cdf would cancel."""

    @property
    def declared(self) -> tuple[Parameter, ...]:
        special = {parameter.name: parameter for parameter in self.ranges}
        return tuple(special.get(word, Parameter(word)) for word in self.parameters.split())

    def tree(self, formula: str | float) -> Node:
        if not isinstance(formula, str):
            return constant(formula)
        return substitute(plain(parse(formula), self.parameters.split()), {"G": name("x")})

    @cached_property
    def model(self) -> ClosedForm:
        """For a generator, the model on (0, 1) whose cdf it applies to a baseline's."""
        ends = [self.tree(end) for end in (UNIT if "G" in self.cdf else self.support)]
        pdf = self.tree(self.pdf) if self.pdf else None
        model = ClosedForm(self.tree(self.cdf), self.declared, ends, pdf)
        model.id, model.name, model.scale_parameter = self.id, self.name, self.scale
        return model
