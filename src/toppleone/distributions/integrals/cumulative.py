"""Both tails of a density at many points and for many parameter values, by adaptive quadrature.

Each stretch between neighbouring points is integrated to its own relative accuracy, on the log
scale, so that the sums from either end keep their digits. Callers silence floating-point warnings.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from toppleone.distributions.logspace import Array, Values
from toppleone.distributions.stretch import FARTHEST, Stretch

Rows = NDArray[np.intp]
Integrand = Callable[[Array, Rows], tuple[Array, Array]]  # (t, rows) -> its log, and its noise

# Lobatto's rule of 4 points inside its Kronrod extension of 7, on (0, 1). With the ends among the
# points, a peak cannot hide at the edge of a panel.
_A, _B = math.sqrt(2 / 3), math.sqrt(1 / 5)
_NODES = (1 + np.array([-1, -_A, -_B, 0, _B, _A, 1]))[:, None] / 2
_FINE = np.array([77, 432, 625, 672, 625, 432, 77]) / 2940
_COARSE = np.array([1, 0, 5, 0, 5, 0, 1]) / 12
_ORDERS = 1.6  # the fine rule's error is below this power of the coarse one's
_TOLERANCE = 1e-10
_GRADES = np.array([0, 0.5, 1.5, 3, 6, 12, 24, 60, np.inf])  # of the first panels in a tail
_PIECES, _MAX_ROUNDS = 3, 32
_BLOCK = 4000  # panels at a time


def log_tails(
    log_density: Callable[..., Array], x: Array, ends: Stretch, params: Sequence[Values]
) -> tuple[Array, Array]:
    """The logs of the integrals up to x and from x on. They need not add up to 1."""
    given = [np.asarray(value, dtype=float) for value in (*ends, *params)]
    x = np.broadcast_to(x, np.broadcast(x, *given).shape)
    if not x.size:
        return np.empty(x.shape), np.empty(x.shape)
    # The points that share their parameters become a row.
    own = np.broadcast_shapes((1,) * x.ndim, *(value.shape for value in given))
    axes = sorted(range(x.ndim), key=lambda axis: own[axis] == 1)
    columns = [np.broadcast_to(value, own).ravel() for value in given]
    points = x.transpose(axes).reshape(math.prod(own), -1)
    step = 1 + _BLOCK // (points.shape[1] + 2 * len(_GRADES))
    blocks = [
        _by_row(log_density, points[i : i + step], [column[i : i + step] for column in columns])
        for i in range(0, len(points), step)
    ]
    lower, upper = (
        np.concatenate(side).reshape(x.transpose(axes).shape).transpose(np.argsort(axes))
        for side in zip(*blocks, strict=True)
    )
    return lower, upper


def _by_row(
    log_density: Callable[..., Array], x: Array, columns: Sequence[Array]
) -> tuple[Array, Array]:
    def integrand(t: Array, rows: Rows) -> tuple[Array, Array]:
        low, high, *params = (column[rows] for column in columns)
        at = Stretch(low, high).x(t)
        slope = Stretch(low, high).slope(at)
        log = log_density(at, *params) + np.log(slope)
        return np.where(log < np.inf, log, -np.inf), np.abs(at[0] / slope[0])

    whole, (count, width) = Stretch(columns[0][:, None], columns[1][:, None]), x.shape
    t = np.clip(np.nan_to_num(whole.t(x), posinf=0, neginf=0), -FARTHEST - 40, FARTHEST + 9)
    order = np.argsort(t, axis=1)
    t = np.take_along_axis(t, order, axis=1)
    first, last = _limit(whole, t[:, :1], -1), _limit(whole, t[:, -1:], 1)
    below, above = np.maximum(t[:, :1] - _GRADES, first), np.minimum(t[:, -1:] + _GRADES, last)
    knots = np.concatenate([below[:, :0:-1], t, above[:, 1:]], axis=1)
    stretch = np.clip(np.arange(knots.shape[1] - 1) - (len(_GRADES) - 2), 0, width)
    owner = np.arange(count)[:, None] * (width + 1) + stretch
    used = knots[:, 1:] > knots[:, :-1]
    masses = np.full((count, width + 1), -np.inf)
    _add_panels(integrand, knots[:, :-1][used], knots[:, 1:][used], owner[used], masses)
    for side, limit, inward in ((0, first, 1), (-1, last, -1)):
        # Beyond the limit the density goes on as the power of the distance that it is there.
        edge = whole.t(whole.x(limit + inward * np.arange(2.0))).T
        (outer, inner), _ = integrand(edge, np.arange(count))
        decay = np.maximum(inner - outer - 1e-9, 0) / np.abs(edge[1] - edge[0])
        rest = np.where(outer > -np.inf, outer - np.log(decay + 1e-9 * (decay > 0)), -np.inf)
        masses[:, side] = np.logaddexp(masses[:, side], rest)
    lower = np.logaddexp.accumulate(masses[:, :-1], axis=1)
    upper = np.logaddexp.accumulate(masses[:, :0:-1], axis=1)[:, ::-1]
    back = np.argsort(order, axis=1)
    return np.take_along_axis(lower, back, axis=1), np.take_along_axis(upper, back, axis=1)


def _limit(whole: Stretch, outermost: Array, side: int) -> Array:
    """How far the quadrature goes: not so near an end that x has too few digits to tell it."""
    end = whole.high if side > 0 else whole.low
    nearest = np.minimum(np.abs(end) * 2.0**-34, (whole.high - whole.low) * 1e-4)
    resolved = np.fmin(side * whole.t(end - side * nearest), FARTHEST)
    wanted = np.minimum(np.maximum(side * outermost, 0) + 250, resolved)
    return np.asarray(side * np.maximum(wanted, side * outermost))


def _add_panels(integrand: Integrand, left: Array, right: Array, owner: Rows, sums: Array) -> None:
    """Adds to the log `sums` (rows, stretches), cutting each panel until its owner's is sure."""
    flat, most = sums.reshape(-1), 20 * len(left) + 1000
    for turn in range(_MAX_ROUNDS):
        log, coarseness = integrand(left + (right - left) * _NODES, owner // sums.shape[1])
        top = np.maximum(log.max(0), -1e308)
        values = np.exp(log - top)
        fine = _FINE @ values
        mass, doubt = top + np.log(fine * (right - left)), np.abs(_COARSE @ values / fine - 1)
        totals = flat.copy()
        np.logaddexp.at(totals, owner, mass)
        rough = np.exp(mass - totals[owner]) * doubt**_ORDERS > _TOLERANCE
        rough &= doubt > 1e-15 * (np.abs(top) + coarseness)
        rough &= turn < _MAX_ROUNDS - 1 and rough.sum() < most
        np.logaddexp.at(flat, owner[~rough], mass[~rough])
        if not rough.any():
            return
        cuts = np.linspace(left[rough], right[rough], _PIECES + 1)
        left, right, owner = cuts[:-1].ravel(), cuts[1:].ravel(), np.tile(owner[rough], _PIECES)
