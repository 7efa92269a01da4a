"""Arithmetic on logarithms of probabilities. Callers silence floating-point warnings."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Values = Any  # a number or an array; arguments broadcast against each other

LOG_HALF = -math.log(2)
NEGLIGIBLE = -40.0  # 1 + exp(NEGLIGIBLE) is 1 in doubles
TINY = float(np.finfo(float).tiny)


class Logs(NamedTuple):
    """The logs of F, S = 1 - F, the hazard f/S and the reversed hazard f/F at some points.

    The two rates are carried along because log f - log S has no digits left far in the tail.
    """

    cdf: Array
    sf: Array
    hazard: Values = 0.0
    reversed_hazard: Values = 0.0

    @property
    def pdf(self) -> Array:
        lower = self.cdf < LOG_HALF
        probability = np.where(lower, self.cdf, self.sf)
        rate = np.where(lower, self.reversed_hazard, self.hazard)
        return np.where(probability == -np.inf, -np.inf, probability + rate)

    def mirrored(self) -> "Logs":
        """The same for -X."""
        return Logs(self.sf, self.cdf, self.reversed_hazard, self.hazard)


def log1mexp(t: Values) -> Array:
    """log(1 - exp(t)) for t <= 0."""
    return np.asarray(np.where(t < LOG_HALF, np.log1p(-np.exp(t)), np.log(-np.expm1(t))))


def balanced(log_cdf: Values, log_sf: Values) -> tuple[Array, Array]:
    """The smaller of two complementary probabilities has the digits; it decides the other."""
    lower, larger = log_cdf < log_sf, np.log1p(-np.exp(np.minimum(log_cdf, log_sf)))
    return np.where(lower, log_cdf, larger), np.where(lower, larger, log_sf)


def softplus(t: Values) -> Array:
    """log(1 + exp(t))."""
    return np.asarray(np.maximum(t, 0) + np.log1p(np.exp(-np.abs(t))))


def log_minus_log(log_p: Values, log_complement: Values) -> Array:
    """log(-log p), still right where log p has rounded to zero."""
    return np.asarray(np.where(log_complement < NEGLIGIBLE, log_complement, np.log(-log_p)))


def raise_to(log_p: Values, log_complement: Values, power: Values) -> tuple[Array, Array]:
    """The logs of p**power and of its complement."""
    log_size = log_minus_log(log_p, log_complement) + np.log(power)
    log_raised = np.where(log_p > -TINY, -np.exp(log_size), power * log_p)
    return log_raised, np.where(log_size < NEGLIGIBLE, log_size, log1mexp(log_raised))
