"""Generators: each turns any baseline with cdf G into a model with further parameters."""

from abc import abstractmethod
from functools import cached_property
from itertools import count

import numpy as np

from toppleone.distributions.baselines import power_of_cdf, power_of_sf
from toppleone.distributions.logspace import Array, Values, raise_to, softplus
from toppleone.distributions.model import Logs, Model, Parameter, RateModel
from toppleone.expressions.algebra import derivative, plain, substitute
from toppleone.expressions.parser import parse
from toppleone.expressions.tree import Node, binary, name


class Generated(RateModel):
    """A generator applied to a baseline. The generator's parameters come first.

    One whose name the baseline already uses gets a number: alpha2, alpha3, ...
    """

    baseline: Model
    generator: str
    title: str
    template: str
    own_names: tuple[str, ...] = ("alpha",)

    def __init__(
        self, baseline: Model, id: str = "", name: str = "", own_names: tuple[str, ...] = ()
    ) -> None:
        self.baseline = baseline
        self.id = id or f"{self.generator}({baseline.id})"
        self.name = name or f"{self.title} {baseline.name}"
        self.own_names = tuple(_unused(n, baseline.names) for n in own_names or self.own_names)
        self.parameters = (*map(Parameter, self.own_names), *baseline.parameters)
        self.support = baseline.support
        self.scale_parameter = baseline.scale_parameter

    def _over_baseline(self, tree: Node, cdf: Node) -> Node:
        renamed = zip(type(self).own_names, map(name, self.own_names), strict=True)
        return substitute(tree, {"G": cdf, **dict(renamed)})

    @cached_property
    def cdf_tree(self) -> Node | None:
        cdf = self.baseline.cdf_tree
        return cdf and self._over_baseline(plain(parse(self.template), ()), cdf)

    @cached_property
    def pdf_tree(self) -> Node | None:
        cdf, pdf = self.baseline.cdf_tree, self.baseline.pdf_tree
        if cdf is None or pdf is None:
            return None
        slope = derivative(plain(parse(self.template), ()), "G")
        return binary("*", self._over_baseline(slope, cdf), pdf)

    @abstractmethod
    def forward(self, base: Logs, *own: Values) -> Logs:
        """The generated model's logs from the baseline's."""

    @abstractmethod
    def backward(self, log_cdf: Values, log_sf: Values, *own: Values) -> tuple[Array, Array]:
        """The baseline's log cdf and log survival from the generated model's."""

    def bounds(self, *params: Values) -> tuple[Values, Values]:
        return self.baseline.bounds(*params[len(self.own_names) :])

    def logs(self, x: Values, *params: Values) -> Logs:
        k = len(self.own_names)
        return self.forward(self.baseline.logs(x, *params[k:]), *params[:k])

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        k = len(self.own_names)
        return self.baseline.invert(*self.backward(log_cdf, log_sf, *params[:k]), *params[k:])


def _unused(name: str, taken: tuple[str, ...]) -> str:
    if name not in taken:
        return name
    return next(f"{name}{k}" for k in count(2) if f"{name}{k}" not in taken)


class ToppLeone(Generated):
    """F = (1 - (1 - G)**2)**alpha."""

    generator, title = "topp-leone", "Topp-Leone"
    template = "(1 - (1 - G)^2)^alpha"

    def forward(self, base: Logs, *own: Values) -> Logs:
        return power_of_cdf(power_of_sf(base, 2.0), own[0])

    def backward(self, log_cdf: Values, log_sf: Values, *own: Values) -> tuple[Array, Array]:
        log_cdf, log_sf = raise_to(log_cdf, log_sf, 1 / own[0])
        return raise_to(log_sf, log_cdf, 0.5)[::-1]


class Exponentiated(Generated):
    """F = G**alpha."""

    generator, title = "exponentiated", "exponentiated"
    template = "G^alpha"

    def forward(self, base: Logs, *own: Values) -> Logs:
        return power_of_cdf(base, own[0])

    def backward(self, log_cdf: Values, log_sf: Values, *own: Values) -> tuple[Array, Array]:
        return raise_to(log_cdf, log_sf, 1 / own[0])


class Kumaraswamy(Generated):
    """F = 1 - (1 - G**alpha)**beta."""

    generator, title = "kumaraswamy", "Kumaraswamy"
    template = "1 - (1 - G^alpha)^beta"
    own_names = ("alpha", "beta")

    def forward(self, base: Logs, *own: Values) -> Logs:
        return power_of_sf(power_of_cdf(base, own[0]), own[1])

    def backward(self, log_cdf: Values, log_sf: Values, *own: Values) -> tuple[Array, Array]:
        log_sf, log_cdf = raise_to(log_sf, log_cdf, 1 / own[1])
        return raise_to(log_cdf, log_sf, 1 / own[0])


class MarshallOlkin(Generated):
    """F = G / (G + alpha (1 - G)): the odds of survival are multiplied by alpha."""

    generator, title = "marshall-olkin", "Marshall-Olkin"
    template = "1/(1 + alpha*(1 - G)/G)"

    def forward(self, base: Logs, *own: Values) -> Logs:
        log_alpha = np.log(own[0])
        log_odds = base.cdf - base.sf - log_alpha
        log_total = np.logaddexp(base.cdf, log_alpha + base.sf)
        return Logs(
            -softplus(-log_odds),
            -softplus(log_odds),
            base.hazard - log_total,
            base.reversed_hazard + (log_alpha - log_total),
        )

    def backward(self, log_cdf: Values, log_sf: Values, *own: Values) -> tuple[Array, Array]:
        log_odds = log_cdf - log_sf + np.log(own[0])
        return -softplus(-log_odds), -softplus(log_odds)
