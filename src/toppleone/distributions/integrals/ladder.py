"""Points that run from the median out along a tail, as far as doubles go."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from toppleone.distributions.logspace import Array, Values

if TYPE_CHECKING:
    from toppleone.distributions.distribution import Distribution

LOWER, UPPER = -1, 1
HUGE = 1e300
NEAREST = 1e-8  # nearer than this to an end, relatively, doubles are too coarse to show a power
STEPS_PER_DOUBLING = 6
_SHARES = 2.0 ** np.linspace(-30, 0, 30 * STEPS_PER_DOUBLING + 1)


@dataclass(frozen=True)
class Ladder:
    """A tail may be a power of the distance from `origin`: its finite end, or else the bulk."""

    side: int
    end: float
    origin: float
    start: float
    stop: float
    """The first and last distance."""

    @property
    def outward(self) -> int:
        """1 if the distance grows along the tail, -1 if it shrinks."""
        return -1 if math.isfinite(self.end) else 1

    def at(self, distance: Values) -> Array:
        return np.asarray(self.origin + self.side * self.outward * distance)

    def distance(self, x: Values) -> Array:
        return np.asarray(np.abs(x - self.origin))

    @property
    def x(self) -> Array:
        first, last = math.log(self.start), math.log(self.stop)
        return self.at(np.exp(first + _SHARES * (last - first)))


@lru_cache(maxsize=64)
def ladders(dist: Distribution) -> tuple[Ladder, Ladder]:
    quartiles = np.clip(dist.ppf([0.25, 0.5, 0.75]), -1e200, 1e200).tolist()
    median = quartiles[1]

    def ladder(side: int, end: float) -> Ladder:
        if math.isinf(end):
            spread = max(abs(quartiles[1 + side] - median) or abs(median), 1e-200)
            return Ladder(side, end, median - side * spread, spread, HUGE)
        start = max(abs(end - median), abs(end) * NEAREST**0.5, 1e-200)
        return Ladder(side, end, end, start, max(abs(end) * NEAREST, 1 / HUGE))

    low, high = dist.support()
    return ladder(LOWER, low), ladder(UPPER, high)
