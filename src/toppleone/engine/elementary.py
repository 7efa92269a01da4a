"""The exponentials and logarithms that a log density is made of, with their derivatives.

The last four go from log to log, so they hold where a probability or its complement underflows.
"""

import math
from collections.abc import Callable

import numpy as np

from toppleone.engine.expr import ONE, ZERO, Expr, Function, Slopes
from toppleone.sample import Floats

POSITIVE = (0.0, math.inf)
NEGLIGIBLE = -40.0  # 1 + exp(NEGLIGIBLE) is 1 in doubles


def unary(
    first: Callable[[Expr, Expr], Expr], second: Callable[[Expr, Expr, Expr], Expr]
) -> Callable[[Expr, Expr], Slopes]:
    """From first(value, z) and second(value, z, first)."""

    def slopes(value: Expr, z: Expr) -> Slopes:
        slope = first(value, z)
        return [slope], lambda: {(0, 0): second(value, z, slope)}

    return slopes


def _log_abs_1p(z: Floats) -> Floats:
    value = np.log1p(z)
    return np.where(z < -1, np.log(-1 - z), value) if np.isnan(np.sum(value)) else value


_OF_LOG = unary(lambda v, z: 1 / z, lambda v, z, d: -(d**2))
_OF_LOG1P = unary(lambda v, z: 1 / (1 + z), lambda v, z, d: -(d**2))

MAXIMUM, MINIMUM = Function("max", np.maximum), Function("min", np.minimum)
SIGN = Function("sign", np.sign, unary(lambda v, z: ZERO, lambda v, z, d: ZERO), range=(-1, 1))
ABS = Function("abs", np.abs, unary(lambda v, z: SIGN(z), lambda v, z, d: ZERO), range=POSITIVE)
EXP = Function("exp", np.exp, unary(lambda v, z: v, lambda v, z, d: v), range=None)
EXPM1: Function = Function(
    "expm1", np.expm1, unary(lambda v, z: EXP(z), lambda v, z, d: d), range=None
)
LOG = Function("log", np.log, _OF_LOG, range=None)
LOG_ABS = Function("log_abs", slopes=_OF_LOG, expansion=lambda z: LOG(ABS(z)))
LOG1P = Function("log1p", np.log1p, _OF_LOG1P, range=None)
LOG_ABS_1P = Function("log_abs_1p", _log_abs_1p, _OF_LOG1P, range=None)

#: -log(1 - exp(-u)) for u > 0. This form is accurate from u = 1e-308 to 709, without a branch.
DEPTH = Function(
    "depth",
    slopes=unary(lambda v, u: -1 / EXPM1(u), lambda v, u, d: -d * (1 - d)),
    expansion=lambda u: LOG1P(1 / EXPM1(u)),
    range=POSITIVE,
)
#: log |exp(t) - 1| for t of either sign.
LOG_EXPM1 = Function(
    "log_expm1",
    slopes=unary(lambda v, t: -1 / EXPM1(-t), lambda v, t, d: d * (1 - d)),
    expansion=lambda t: 0.5 * (t + ABS(t)) - DEPTH(ABS(t)),
)


def _excess(z: Expr) -> Expr:
    """How far z lies below the point from which on these functions are straight lines."""
    return MAXIMUM(NEGLIGIBLE - z, ZERO)


def _clipped(z: Expr, top: float) -> tuple[Expr, Expr]:
    """u = exp(z) within limits, and u / (exp(u) - 1)."""
    u = EXP(MINIMUM(MAXIMUM(z, NEGLIGIBLE), top))
    return u, u / EXPM1(u)


def _depth_of_log_slopes(value: Expr, z: Expr) -> Slopes:
    u, ratio = _clipped(z, 700)
    return [-ratio], lambda: {(0, 0): ratio * (u + ratio - 1)}


_FLAT = math.log(-NEGLIGIBLE)


def _flip(z: Expr) -> Expr:
    u = _clipped(z, _FLAT)[0]
    return LOG(DEPTH(u) + _excess(z)) - MAXIMUM(EXP(z) + NEGLIGIBLE, ZERO)


def _flip_slopes(value: Expr, z: Expr) -> Slopes:
    u, ratio = _clipped(z, _FLAT)
    fall = ratio / (DEPTH(u) + _excess(z))
    slope = -fall * MAXIMUM(EXP(z) / -NEGLIGIBLE, ONE)
    return [slope], lambda: {(0, 0): slope * (1 - u - ratio + fall)}


def _log_softplus_slopes(value: Expr, z: Expr) -> Slopes:
    z = MAXIMUM(z, NEGLIGIBLE)
    slope = EXP(z - SOFTPLUS(z)) / SOFTPLUS(z)
    return [slope], lambda: {(0, 0): slope * (EXP(-SOFTPLUS(z)) - slope)}


#: depth(exp(z))
DEPTH_OF_LOG = Function(
    "depth_of_log",
    slopes=_depth_of_log_slopes,
    expansion=lambda z: DEPTH(_clipped(z, 700)[0]) + _excess(z),
    range=POSITIVE,
)
#: log(depth(exp(z))): from log(-log p) to log(-log(1 - p)).
FLIP = Function("flip", slopes=_flip_slopes, expansion=_flip)
#: log(1 + exp(z))
SOFTPLUS = Function(
    "softplus",
    slopes=unary(lambda v, z: 1 / (1 + EXP(-z)), lambda v, z, d: d * EXP(-v)),
    expansion=lambda z: MAXIMUM(z, ZERO) + LOG1P(EXP(-ABS(z))),
    range=POSITIVE,
)
LOG_SOFTPLUS = Function(
    "log_softplus",
    slopes=_log_softplus_slopes,
    expansion=lambda z: LOG(SOFTPLUS(MAXIMUM(z, NEGLIGIBLE))) - _excess(z),
)
