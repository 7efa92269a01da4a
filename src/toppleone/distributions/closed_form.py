"""A model from its cdf, which is taken on trust: the catalogue's entries, and users' formulas."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from toppleone.distributions.chain import Chain, read_chain
from toppleone.distributions.formula_numbers import Number, Probability
from toppleone.distributions.formula_program import VARIABLE, Program, in_blocks, stabilised
from toppleone.distributions.links.elementary import logistic, searched
from toppleone.distributions.logspace import Array, Logs, Values
from toppleone.distributions.model import SEARCH_COST, RateModel
from toppleone.distributions.parameters import Parameter
from toppleone.expressions.algebra import calculate, derivative
from toppleone.expressions.tree import Node


class ClosedForm(RateModel):
    """Computed as a chain of links where the cdf is one, else by tail-aware arithmetic."""

    def __init__(
        self,
        cdf: Node,
        parameters: Sequence[Parameter],
        ends: Sequence[Node],
        pdf: Node | None = None,
    ) -> None:
        self.cdf_tree, self.pdf_tree = cdf, pdf
        self.parameters, self._cdf, self._ends = tuple(parameters), cdf, ends
        self._chain = read_chain(cdf, parameters, ends)
        self.exact_rates = self._chain is not None
        links = self._chain.links if self._chain else ()
        self.quantile_cost = max((link.cost for link in links), default=SEARCH_COST)
        self.support = self.widest_support()

    def _scope(self, params: Sequence[Values]) -> dict[str, Values]:
        return dict(zip(self.names, params, strict=True))

    def bounds(self, *params: Values) -> tuple[Values, Values]:
        with np.errstate(all="ignore"):
            low, high = (calculate(end, self._scope(params)) for end in self._ends)
        return low, high

    @cached_property
    def _programs(self) -> tuple[Program, Program]:
        cdf = stabilised(self._cdf, self.names)
        pdf = self.pdf_tree and stabilised(self.pdf_tree, self.names)
        return Program(cdf), Program(pdf or derivative(cdf, VARIABLE))

    def logs(self, x: Values, *params: Values) -> Logs:
        with np.errstate(all="ignore"):
            if self._chain:
                return Logs(*self._chain.forward(x, self._scope(params)))
            return self._computed(Number, [x], params)

    def _inside(self, field: str, x: Array, params: tuple[Values, ...]) -> Values:
        if self._chain or field == "hazard":
            return super()._inside(field, x, params)
        if field == "pdf":
            return self._log_density(Number, [x], params)
        return self._run(0, _log_tails, Number, [x], params)[field == "sf"]

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        if not self._chain:
            return super().invert(log_cdf, log_sf, *params)
        return np.asarray(self._chain.backward(Logs(log_cdf, log_sf), self._scope(params)))

    @cached_property
    def _outer_chain(self) -> Chain | None:
        """The chain from a probability on, for a model on (0, 1) that serves as a generator."""
        usable = self._chain and self._chain.links[0][:2] == ("p", "x")
        return Chain(self._chain.steps[1:]) if self._chain and usable else None

    def after(self, inner: Logs, *params: Values) -> Logs:
        """The logs of this cdf applied to another."""
        if self._outer_chain:
            return Logs(*self._outer_chain.forward(inner, self._scope(params)))
        own = self._computed(Probability, [inner.cdf, inner.sf], params)
        hazard = inner.hazard + (own.hazard + inner.sf)
        return Logs(*own[:2], hazard, inner.reversed_hazard + (own.reversed_hazard + inner.cdf))

    def before(self, outer: Logs, *params: Values) -> Logs:
        """The probability that `after` turns into this one."""
        if self._outer_chain:
            return Logs(*self._outer_chain.backward(outer, self._scope(params)))
        log_cdf, log_sf, *_ = np.broadcast_arrays(outer.cdf, outer.sf, *params)
        return logistic(searched(lambda t: self.after(logistic(t), *params), log_cdf, log_sf))

    def _computed(
        self, number: Callable[..., Number], x: list[Values], params: Sequence[Values]
    ) -> Logs:
        cdf, sf = self._run(0, _log_tails, number, x, params)
        pdf = self._log_density(number, x, params)
        return Logs(cdf, sf, pdf - sf, pdf - cdf)

    def _log_density(
        self, number: Callable[..., Number], x: list[Values], params: Sequence[Values]
    ) -> Array:
        (value,) = self._run(1, _log_size, number, x, params)
        return np.where(np.isnan(value), -math.inf, value)

    def _run(
        self,
        program: int,
        read: Callable[[Number], tuple[Values, ...]],
        number: Callable[..., Number],
        x: list[Values],
        params: Sequence[Values],
    ) -> list[Array]:
        def block(*args: Array) -> Sequence[Values]:
            point, params = {VARIABLE: number(*args[: len(x)])}, args[len(x) :]
            parts = read(self._programs[program](point | self._scope(params)))
            if np.isnan(parts[0]).any() and any(np.any(p % 0.5 == 0) for p in params):
                # A hole such as q = 1 in 1/(1 - q): step just beside it.
                beside = [np.where(p % 0.5 == 0, p * (1 + 2**-52) + 1e-100, p) for p in params]
                again = read(self._programs[program](point | self._scope(beside)))
                return [np.where(np.isnan(a), b, a) for a, b in zip(parts, again, strict=True)]
            return parts

        return in_blocks(block, [np.asarray(value, dtype=float) for value in (*x, *params)])


def _log_tails(cdf: Number) -> tuple[Values, Values]:
    lower = np.where(cdf.sign <= 0, -np.inf, np.minimum(cdf.log, 0.0) * cdf.sign)
    upper = np.where(cdf.less_one.sign >= 0, -np.inf, cdf.less_one.log)
    return lower, np.where(cdf.near_one, upper, np.log1p(-np.clip(cdf.value, 0.0, 1.0)))


def _log_size(pdf: Number) -> tuple[Values]:
    return (np.where(pdf.sign <= 0, -np.inf, pdf.log * pdf.sign),)
