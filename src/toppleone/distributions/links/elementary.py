"""Powers, logarithms and odds, on the three forms in which a value travels along a chain.

A probability is `Logs`, a positive number a `Size` and any other number a `Level`. Each carries
the size of its derivative in x. Callers silence floating-point warnings.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from toppleone.distributions.inversion import crossing
from toppleone.distributions.logspace import (
    NEGLIGIBLE,
    TINY,
    Array,
    Logs,
    Values,
    balanced,
    log1mexp,
    log_minus_log,
    raise_to,
    softplus,
)


class Size(NamedTuple):
    """A positive z. `value` may have left the range of a double; `log` has not."""

    value: Values
    log: Values
    growth: Values = 0.0  # log |z'/z|


class Level(NamedTuple):
    value: Values
    slope: Values = 0.0  # log |t'|


def as_size(x: Values) -> Size:
    log = np.log(x)
    return Size(x, log, -log)


def as_probability(x: Values) -> Logs:
    cdf, sf = np.log(x), np.log1p(-x)
    return Logs(cdf, sf, -sf, -cdf)


def past(x: Values, low: Values) -> Size:
    return as_size(x - low)


def share_of(x: Values, high: Values) -> Logs:
    rest = (high - x) / high
    cdf, sf = balanced(np.log(x) - np.log(high), np.log(rest))
    return Logs(cdf, sf, -np.log(high - x), -np.log(x))


def _resized(z: Size, value: Values, log_factor: Values) -> Size:
    """With one rounding where both numbers fit a double."""
    fits = (np.minimum(z.value, value) > TINY) & (np.maximum(z.value, value) < np.inf)
    if np.all(fits):
        return Size(value, np.log(value), z.growth)
    log = np.where(fits, np.log(value), z.log + log_factor)
    return Size(np.where(fits, value, np.exp(log)), log, z.growth)


def times(z: Size, c: Values) -> Size:
    return _resized(z, z.value * c, np.log(c))


def over(z: Size, c: Values) -> Size:
    return _resized(z, z.value / c, -np.log(c))


def power(z: Size, r: Values) -> Size:
    return exp(Level(r * z.log, z.growth + np.log(np.abs(r))))


def exp(t: Level) -> Size:
    return Size(np.exp(t.value), t.value, t.slope)


def log(z: Size) -> Level:
    return Level(z.log, z.growth)


def log1p(z: Size) -> Size:
    small = z.log < NEGLIGIBLE
    value = np.where(z.value < np.inf, np.log1p(z.value), z.log)
    log = np.where(small, z.log, np.log(value))
    return Size(value, log, z.growth - np.where(small, 0.0, softplus(-z.log) + log))


def expm1(z: Size) -> Size:
    share = np.where(z.log < NEGLIGIBLE, z.log, np.log(-np.expm1(-z.value)))
    return Size(np.expm1(z.value), z.value + share, z.growth + (z.log - share))


def decay(z: Size) -> Logs:
    """exp(-z)."""
    small, rate = z.log < NEGLIGIBLE, z.growth + z.log
    rest = np.where(small, z.log, log1mexp(-z.value))
    return Logs(-z.value, rest, np.where(small, z.growth, rate - z.value - rest), rate)


def minus_log(p: Logs) -> Size:
    log = log_minus_log(p.cdf, p.sf)
    return Size(-p.cdf, log, np.where(p.sf < NEGLIGIBLE, p.hazard, p.reversed_hazard - log))


def logistic(t: Level) -> Logs:
    cdf, sf = -softplus(-t.value), -softplus(t.value)
    return Logs(cdf, sf, t.slope + cdf, t.slope + sf)


def logit(p: Logs) -> Level:
    return Level(p.cdf - p.sf, np.where(p.cdf < p.sf, p.reversed_hazard - p.sf, p.hazard - p.cdf))


def raised(p: Logs, c: Values) -> Logs:
    cdf, sf = raise_to(p.cdf, p.sf, c)
    reversed_hazard = p.reversed_hazard + np.log(c)
    # Far out the complement is merely multiplied by the power, which leaves the hazard as it was.
    far = np.maximum(sf, p.sf) < NEGLIGIBLE
    return Logs(cdf, sf, np.where(far, p.hazard, reversed_hazard + cdf - sf), reversed_hazard)


def searched(rising: Callable[[Level], Logs], log_cdf: Array, log_sf: Array) -> Level:
    """Where a link without an inverse reaches these probabilities."""

    def excess(t: Array) -> Array:
        p = rising(Level(t))
        return np.where(log_cdf < log_sf, p.cdf - log_cdf, log_sf - p.sf)

    return Level(crossing(excess, np.full(np.shape(log_cdf), -np.inf), np.inf))
