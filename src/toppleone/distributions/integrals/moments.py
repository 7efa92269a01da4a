"""Moments and entropy.

One that diverges is inf (or -inf). One with no sign to diverge in, such as a central moment
without a mean, is NaN. A moment on the very edge of existence counts as divergent.
"""

from __future__ import annotations

import math
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from toppleone.distributions.integrals.expectation import Integrand, Points, expectation
from toppleone.distributions.integrals.tails import tails
from toppleone.distributions.logspace import Values
from toppleone.errors import InputError

if TYPE_CHECKING:
    from toppleone.distributions.distribution import Distribution


def whole_number(name: str, value: float, least: int, most: float = math.inf) -> int:
    if not (least <= value <= most and math.isfinite(value) and value == int(value)):
        upper = f" to {most:g}" if math.isfinite(most) else " up"
        raise InputError(f"{name} must be a whole number from {least}{upper}, not {value}")
    return int(value)


def power_about(centre: float, order: float) -> Integrand:
    def integrand(points: Points) -> tuple[Values, Values]:
        sign = np.where(points.x < centre, -1.0, 1.0) if order % 2 == 1 else 1.0
        return (order * points.log_distance(centre) if order else 0.0), sign

    return integrand


def divergence(
    dist: Distribution, order: float, lower_copies: float = 1, upper_copies: float = 1
) -> float:
    """What the tails add to E[X**order]: 0 if it exists, else inf, -inf or NaN.

    The copies are the powers to which the tail probabilities are raised; inf leaves a tail out.
    """
    if not math.isfinite(order):
        raise InputError(f"the order of a moment must be finite, not {order}")
    lower, upper = tails(dist)
    if lower.end < 0:
        whole_number("the order of a moment of a variable that can be negative", order, 0)
    if order < 0:
        return 0.0 if lower.end > 0 or lower.power.exceeds(-order / lower_copies) else math.inf
    below = 0.0 if lower.has_moment(order / lower_copies) else -math.inf if order % 2 else math.inf
    return below + (0.0 if upper.has_moment(order / upper_copies) else math.inf)


def moment(dist: Distribution, order: float) -> float:
    """E[X**order]. For a positive variable the order may be any real number.

    >>> from toppleone.distributions import get_model
    >>> lomax = get_model("lomax")(shape=2, scale=3)
    >>> round(moment(lomax, 1), 12), moment(lomax, 2)
    (3.0, inf)
    """
    return divergence(dist, order) or expectation(dist, power_about(0.0, order))


@lru_cache(maxsize=64)
def mean(dist: Distribution) -> float:
    return moment(dist, 1)


def central_moment(dist: Distribution, order: int) -> float:
    """E[(X - mean)**order]; NaN if there is no mean."""
    order = whole_number("the order of a central moment", order, 0)
    if order == 0:
        return 1.0
    if not math.isfinite(centre := mean(dist)):
        return math.nan
    if order == 1:
        return 0.0
    return divergence(dist, order) or expectation(dist, power_about(centre, order))


def variance(dist: Distribution) -> float:
    """Infinite whenever the second moment is, with or without a mean."""
    return divergence(dist, 2) or central_moment(dist, 2)


def shannon_entropy(dist: Distribution) -> float:
    """-E[log f(X)]. NaN for a tail heavier than every power, whose sum cannot be told."""
    return expectation(dist, lambda points: (0.0, -points.log_pdf))
