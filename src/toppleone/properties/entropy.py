"""Entropies, in nats. One whose integral diverges is inf or -inf."""

import math

import numpy as np

from toppleone.distributions import Distribution
from toppleone.distributions.integrals.expectation import scaled_expectation
from toppleone.distributions.integrals.moments import shannon_entropy
from toppleone.distributions.integrals.tails import tails
from toppleone.errors import InputError


def _log_integral_of_power(dist: Distribution, order: float) -> float:
    """The log of the integral of f**order."""
    if not 0 < order < math.inf:
        raise InputError(f"the order of an entropy must be a finite number above 0, not {order}")
    if not all(tail.has_density_power(order) for tail in tails(dist)):
        return math.inf
    scale, total = scaled_expectation(dist, lambda points: ((order - 1) * points.log_pdf, 1.0))
    return scale + math.log(total)


def renyi_entropy(dist: Distribution, order: float) -> float:
    """log(integral of f**order) / (1 - order); Shannon's at order 1."""
    if order == 1:
        return shannon_entropy(dist)
    return _log_integral_of_power(dist, order) / (1 - order)


def q_entropy(dist: Distribution, order: float) -> float:
    """Tsallis's entropy, (1 - integral of f**order) / (order - 1); Shannon's at order 1."""
    if order == 1:
        return shannon_entropy(dist)
    with np.errstate(over="ignore"):
        return float(np.expm1(_log_integral_of_power(dist, order))) / (1 - order)
