"""Free coordinates for bounded parameters, and how parameters follow a change of unit."""

import itertools
import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from toppleone.distributions import Model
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
        return self.low + (self.high - self.low) / (1 + np.exp(-t))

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
    return np.sin(np.add.outer([0.4, 2.4, 4.4], 1.3 * np.arange(k)))


@lru_cache(maxsize=64)
def unit_powers(model: Model) -> Floats | None:
    """Multiplying X by c multiplies each parameter by c**power; None if there is no such rule."""
    if model.scale_parameter is not None:
        name, power = model.scale_parameter
        return np.array([power if other == name else 0.0 for other in model.names])
    axes = axes_of(model)
    if not axes or len(axes) > 6 or not _is_cone(*model.support):
        return None
    # A formula does not declare its rule, so try the usual ones on it.
    choices = [(0, 1, -1, 2, -2) if _is_cone(axis.low, axis.high) else (0,) for axis in axes]
    powers = np.array(list(itertools.product(*choices)), dtype=float).T
    x = np.geomspace(0.03, 30, 12)
    agree, informative = np.ones(powers.shape[1], dtype=bool), False
    for point, factor in zip(ordinary_points(len(axes)), (1.7, 0.6, 2.3), strict=True):
        params = [axis.value(t) for axis, t in zip(axes, point, strict=True)]
        moved = [
            value * factor ** power[:, None] for value, power in zip(params, powers, strict=True)
        ]
        before, after = np.exp(model.logcdf(x, *params)), np.exp(model.logcdf(x * factor, *moved))
        agree &= np.isclose(after, before, rtol=1e-9, atol=1e-13, equal_nan=True).all(-1)
        informative |= ((before > 1e-6) & (before < 1 - 1e-6)).sum() >= 3
    return powers[:, np.argmax(agree)] if informative and agree.any() else None


def _is_cone(low: float, high: float) -> bool:
    return low in (0, -math.inf) and high in (0, math.inf)
