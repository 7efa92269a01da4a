"""How fast a tail falls. This decides which integrals exist, and carries them past the doubles."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from toppleone.distributions.integrals.ladder import (
    HUGE,
    NEAREST,
    STEPS_PER_DOUBLING,
    Ladder,
    ladders,
)
from toppleone.distributions.integrals.repair import (
    is_sound,
    outward_logs,
    with_sound_tails,
)
from toppleone.distributions.logspace import Array

if TYPE_CHECKING:
    from toppleone.distributions.distribution import Distribution


class Limit(NamedTuple):
    """An estimated limit and how far below it the true one may lie."""

    value: float
    margin: float

    def exceeds(self, bound: float) -> bool:
        return self.value - self.margin > bound


def _limit(log_values: Array, noise: float, cut_short: bool) -> Limit:
    """The limit of a positive sequence, from three terms of which each is twice as far out."""
    if len(log_values) <= 2 * STEPS_PER_DOUBLING or log_values[-1] > 700:
        return Limit(math.inf, 0.0)
    last, middle, first = map(float, np.exp(log_values[::-STEPS_PER_DOUBLING][:3]))
    earlier, later = middle - first, last - middle
    if abs(later) <= noise * last:
        return Limit(last, noise * last)
    if last < middle / 10:
        return Limit(0.0, 0.0)
    shrink = later / earlier if earlier else math.inf
    if shrink >= 0.95:
        return Limit(math.inf if later > 0 else 0.0, 0.0)
    if cut_short:
        return Limit(last, abs(later) * max(0.25, shrink / (1 - shrink)))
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

    @property
    def unseen(self) -> bool:
        """Whether so much lies beyond the largest double that the tail's law does not show."""
        reached = abs(self.x[-1]) > HUGE / 2
        return bool(reached and self.log_probability[-1] > -20 and self.power.value == math.inf)

    def has_moment(self, order: float) -> bool:
        if self.unseen and order >= 1:  # infinite, or within a few digits of overflowing
            return False
        return self.bounded or order <= 0 or self.power.exceeds(order)

    def has_density_power(self, order: float) -> bool:
        """Whether the density to this positive power is integrable over the tail."""
        return self.power.exceeds((order - 1) / order * (1 if self.bounded else -1))


def _tail(dist: Distribution, ladder: Ladder) -> Tail:
    x = ladder.x
    logs = outward_logs(dist, ladder.side, x)
    trusted = np.isfinite(logs.hazard) & (logs.sf > -HUGE)
    noise = 1e-11
    if not dist.model.exact_rates:
        trusted &= is_sound(dist, ladder, logs)
        noise = 1e-9
    if math.isfinite(ladder.end) and ladder.end != 0:
        noise = 10 * NEAREST
    kept = slice(0, len(x) if trusted.all() else max(int(np.argmin(trusted)), 1))
    x, log_rate = x[kept], logs.hazard[kept]
    # Too early for the terms to have fallen into a pattern that could be extrapolated.
    cut_short = not trusted.all() and math.isinf(ladder.end) and logs.sf[kept][-1] > -36
    power, rate = (
        _limit(v, noise, cut_short) for v in (log_rate + np.log(ladder.distance(x)), log_rate)
    )
    return Tail(ladder.side, ladder.end, x, logs.sf[kept], log_rate, power, rate)


@lru_cache(maxsize=64)
def tails(dist: Distribution) -> tuple[Tail, Tail]:
    """The lower and the upper tail."""
    lower, upper = ladders(dist)
    with np.errstate(all="ignore"):
        return _tail(with_sound_tails(dist), lower), _tail(with_sound_tails(dist), upper)


def tail_index(dist: Distribution) -> float:
    """The order from which on the upper tail has no moments; infinite if it has them all.

    >>> from toppleone.distributions import get_model
    >>> round(tail_index(get_model("tll")(alpha=0.5, c=1.5, s=10)), 9)
    3.0
    """
    upper = tails(dist)[1]
    return math.inf if upper.bounded else math.nan if upper.unseen else upper.power.value
