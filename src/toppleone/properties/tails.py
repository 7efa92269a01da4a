"""How fast a tail falls. This decides which integrals exist, and carries them past the doubles."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from toppleone.distributions import Distribution, Model
from toppleone.distributions.logspace import Array
from toppleone.distributions.model import RateModel

LOWER, UPPER = -1, 1

_HUGE = 1e300
_NEAREST = 1e-8  # nearer than this to an end, relatively, doubles are too coarse to show a power
_STEPS_PER_DOUBLING = 6
_DOUBLINGS = 30
_DEEPEST_LOG = 1e5  # where a rate is log f - log S, this much cancellation leaves ten digits


class Limit(NamedTuple):
    """An estimated limit and how far below it the true one may lie."""

    value: float
    margin: float

    def exceeds(self, bound: float) -> bool:
        return self.value - self.margin > bound


def _limit(log_values: Array, noise: float) -> Limit:
    """The limit of a positive sequence, from three terms of which each is twice as far out."""
    if len(log_values) <= 2 * _STEPS_PER_DOUBLING or log_values[-1] > 700:
        return Limit(math.inf, 0.0)
    last, middle, first = map(float, np.exp(log_values[::-_STEPS_PER_DOUBLING][:3]))
    earlier, later = middle - first, last - middle
    if abs(later) <= noise * last:
        return Limit(last, noise * last)
    shrink = later / earlier if earlier else math.inf
    if shrink >= 0.95:
        return Limit(math.inf if later > 0 else 0.0, 0.0)
    if shrink < 0.2:
        return Limit(last, max(abs(later) * min(abs(shrink), 1), noise * last))
    rest = later * shrink / (1 - shrink)  # Aitken's extrapolation
    return Limit(max(last + rest, 0.0), abs(rest) / 4)


@dataclass(frozen=True)
class Tail:
    """One tail, sampled from the median outwards for as long as the model can be trusted."""

    side: int
    end: float
    x: Array
    log_probability: Array
    log_rate: Array
    """The log of density / tail probability."""
    power: Limit
    """k, where the probability falls as |x|**-k, or as the distance to a finite end to the k."""
    rate: Limit
    """The limit of density / tail probability."""

    @property
    def bounded(self) -> bool:
        return math.isfinite(self.end)

    def has_moment(self, order: float) -> bool:
        return self.bounded or order <= 0 or self.power.exceeds(order)

    def has_density_power(self, order: float) -> bool:
        """Whether the density to this positive power is integrable over the tail."""
        return self.power.exceeds((order - 1) / order * (1 if self.bounded else -1))


def _has_exact_rates(model: Model) -> bool:
    base = model.baseline
    return isinstance(model, RateModel) and (base is None or _has_exact_rates(base))


@lru_cache(maxsize=64)
def _quartiles(dist: Distribution) -> Array:
    return np.clip(dist.ppf([0.25, 0.5, 0.75]), -1e200, 1e200)


def _ladder(dist: Distribution, side: int, end: float) -> tuple[Array, Array]:
    """Points that run out along the tail, and the distances of which it may be a power."""
    quartiles = _quartiles(dist)
    median = quartiles[1]
    shares = 2.0 ** np.linspace(-_DOUBLINGS, 0, _DOUBLINGS * _STEPS_PER_DOUBLING + 1)
    if math.isinf(end):
        spread = max(abs(quartiles[1 + side] - median), 1e-200)
        log_distance = math.log(spread) + shares * (math.log(_HUGE) - math.log(spread))
        distance = np.exp(log_distance)
        return median + side * (distance - spread), distance
    nearest = max(abs(end) * _NEAREST, 1 / _HUGE)
    start = max(abs(end - median), abs(end) * _NEAREST**0.5, 1e-200)
    x = end - side * np.exp(math.log(start) + shares * (math.log(nearest) - math.log(start)))
    return x, np.abs(end - x)


@lru_cache(maxsize=128)
def tail(dist: Distribution, side: int) -> Tail:
    end = dist.support()[side == UPPER]
    with np.errstate(all="ignore"):
        x, distance = _ladder(dist, side, end)
        logs = dist.logs(x) if side == UPPER else dist.logs(x).mirrored()
        exact = _has_exact_rates(dist.model)
        trusted = np.isfinite(logs.hazard) & (logs.sf > -(_HUGE if exact else _DEEPEST_LOG))
        kept = slice(0, len(x) if trusted.all() else max(int(np.argmin(trusted)), 1))
        noise = 1e-11 if exact else 1e-9
        if math.isfinite(end) and end != 0:
            noise = 10 * _NEAREST
        log_rate = logs.hazard[kept]
        power = _limit(log_rate + np.log(distance[kept]), noise)
        return Tail(side, end, x[kept], logs.sf[kept], log_rate, power, _limit(log_rate, noise))


def tails(dist: Distribution) -> tuple[Tail, Tail]:
    return tail(dist, LOWER), tail(dist, UPPER)


def tail_index(dist: Distribution) -> float:
    """The order from which on the upper tail has no moments; infinite if it has them all.

    >>> from toppleone.distributions import get_model
    >>> round(tail_index(get_model("tll")(alpha=0.5, c=1.5, s=10)), 9)
    3.0
    """
    upper = tail(dist, UPPER)
    return math.inf if upper.bounded else upper.power.value
