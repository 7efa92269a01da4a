"""The shapes of density and hazard, and the mode, judged over the whole support."""

import math

import numpy as np

from toppleone.distributions import Distribution
from toppleone.distributions.integrals.expectation import quantile_at
from toppleone.distributions.integrals.repair import with_sound_tails
from toppleone.distributions.integrals.tails import tails
from toppleone.distributions.logspace import Array

_BULK = np.sinh(np.linspace(-4, 4, 241))  # log odds, to probabilities of 1e-12
_FLAT = 1e-9  # a relative change below this is not told from rounding

_MONOTONE = {(): "constant", (1,): "increasing", (-1,): "decreasing"}
_HAZARD = {**_MONOTONE, (-1, 1): "bathtub", (1, -1): "upside-down bathtub"}
_DENSITY = {**_MONOTONE, (-1, 1): "u-shaped", (1, -1): "unimodal"}


def _grid(dist: Distribution) -> Array:
    lower, upper = tails(dist)
    bulk = quantile_at(dist, _BULK)
    x = np.unique(np.concatenate([lower.x, bulk, upper.x]))
    return np.asarray(x[(x >= lower.x[-1]) & (x <= upper.x[-1])])


def _runs(log_values: Array) -> tuple[int, ...]:
    """The directions, 1 up and -1 down, in which the curve moves by more than rounding."""
    values = log_values[np.isfinite(log_values)].tolist()
    runs: list[int] = []
    extreme = values[0] if values else 0.0
    for value in values:
        change = value - extreme
        if runs and change * runs[-1] > 0:
            extreme = value
        elif abs(change) > _FLAT + 1e-13 * abs(value):
            runs.append(1 if change > 0 else -1)
            extreme = value
    return tuple(runs)


def hazard_shape(dist: Distribution) -> str:
    """One of constant, increasing, decreasing, bathtub, upside-down bathtub and other.

    A turn counts however far out in a tail it lies.

    >>> from toppleone.distributions import get_model
    >>> hazard_shape(get_model("tlqe")(alpha=2, lambda_=1, q=1.001))
    'upside-down bathtub'
    """
    return _HAZARD.get(_runs(with_sound_tails(dist).logs(_grid(dist)).hazard), "other")


def density_shape(dist: Distribution) -> str:
    """One of constant, increasing, decreasing, unimodal, u-shaped and other."""
    return _DENSITY.get(_runs(dist.logpdf(_grid(dist))), "other")


def mode(dist: Distribution) -> float:
    """Where the density is highest, which may be an end of the support; NaN if it is constant."""
    x = _grid(dist)
    log_pdf = dist.logpdf(x)
    runs = _runs(log_pdf)
    if not runs:
        return math.nan
    rising = [t for t, run in zip(tails(dist), (runs[0], runs[-1]), strict=True) if run == t.side]
    if poles := [t for t in rising if t.bounded and t.power.value + t.power.margin < 1]:
        return min(poles, key=lambda t: t.power.value).end
    best = int(np.nanargmax(log_pdf))
    for t in rising:
        if log_pdf[0 if t.side < 0 else -1] >= log_pdf[best] - _FLAT:
            return t.end
    # The nearest points that are clearly lower bracket the peak.
    lower = np.flatnonzero(log_pdf < log_pdf[best] - 1e-4)
    before, after = lower[lower < best], lower[lower > best]
    return _peak(dist, x[before[-1] if before.size else 0], x[after[0] if after.size else -1])


def _peak(dist: Distribution, left: float, right: float) -> float:
    """Find where the slope changes sign, which gives more digits than comparing heights."""
    low, high = dist.support()
    step = 1e-4 * (right - left)
    for _ in range(7):
        x = np.linspace(left, right, 65)
        h = np.minimum(step, 1e-5 * np.minimum(x - low, high - x))
        falling = dist.logpdf(x + h) < dist.logpdf(x - h)
        first = max(int(np.argmax(falling)), 1) if falling.any() else len(x) - 1
        left, right = x[first - 1], x[first]
    return float((left + right) / 2)
