"""Free coordinates for bounded parameters."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from toppleone.distributions import Model
from toppleone.engine.elementary import EXP
from toppleone.engine.expr import Expr
from toppleone.expressions.tree import walk
from toppleone.sample import Floats


@dataclass(frozen=True)
class Axis:
    """Maps the whole line onto (low, high), rising; a unit step is a natural one everywhere."""

    low: float
    high: float

    def value(self, t: Floats) -> Floats:
        if self.low == -math.inf:
            return np.sinh(t) if self.high == math.inf else self.high - np.exp(-t)
        if self.high == math.inf:
            return self.low + np.exp(t)
        return np.asarray(self.low + (self.high - self.low) / (1 + np.exp(-t)))

    def expression(self, t: Expr) -> Expr:
        """`value`, for the engine."""
        if self.low == -math.inf:
            return (EXP(t) - EXP(-t)) / 2 if self.high == math.inf else self.high - EXP(-t)
        if self.high == math.inf:
            return self.low + EXP(t)
        return self.low + (self.high - self.low) / (1 + EXP(-t))

    def coordinate(self, value: Floats) -> Floats:
        if self.low == -math.inf:
            return np.arcsinh(value) if self.high == math.inf else -np.log(self.high - value)
        if self.high == math.inf:
            return np.log(value - self.low)
        return np.log(value - self.low) - np.log(self.high - value)

    def derivatives(self, t: float) -> tuple[float, float]:
        """The slope of `value`, and its second derivative over that slope."""
        if self.low == -math.inf:
            return (math.cosh(t), math.tanh(t)) if self.high == math.inf else (math.exp(-t), -1)
        if self.high == math.inf:
            return math.exp(t), 1
        return (self.high - self.low) / (2 * math.cosh(t / 2)) ** 2, -math.tanh(t / 2)


def axes_of(model: Model) -> list[Axis]:
    return [Axis(parameter.low, parameter.high) for parameter in model.parameters]


def ordinary_points(k: int) -> Floats:
    """Three points (3, k) near the origin, with nothing special about them."""
    return np.asarray(np.sin(np.array([[0.4], [2.4], [4.4]]) + 1.3 * np.arange(k)))


def values_at(model: Model, point: Floats) -> Floats:
    """The parameters (k, m) at these coordinates."""
    values = [axis.value(t) for axis, t in zip(axes_of(model), point, strict=True)]
    return np.reshape(values, point.shape)


@lru_cache(maxsize=128)
def natural_order(model: Model) -> list[int]:
    """The parameters as the formula meets them, so that their declared order is no matter."""
    tree = model.cdf_tree or model.pdf_tree
    met = [node.text for node in walk(tree) if node.kind == "name"] if tree else []
    return sorted(range(len(model.names)), key=lambda j: [*met, *model.names].index(model.names[j]))
