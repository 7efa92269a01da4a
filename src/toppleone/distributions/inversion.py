"""Invert a monotone function to the last bits, over any range of magnitudes."""

from collections import deque
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from toppleone.distributions.logspace import Array, Logs, Values
from toppleone.distributions.stretch import FARTHEST, Stretch

_MAGNITUDE = np.int64(0x7FFF_FFFF_FFFF_FFFF)
_NEWTON_STEPS = 24
_CLOSE = 2**50  # ranks within a quarter of a binade, where interpolation beats halving


def log_odds(logs: Logs, slope_of_x: Array) -> tuple[Array, Array]:
    """The log odds, and their slope in a coordinate."""
    rate = np.where(logs.cdf < logs.sf, logs.reversed_hazard - logs.sf, logs.hazard - logs.cdf)
    return logs.cdf - logs.sf, np.exp(rate + np.log(slope_of_x))


def newton(logs: Callable[[Array], Logs], odds: Array, stretch: Stretch) -> Array:
    """The points with these log odds; NaN for the few that the method does not soon reach.

    It works on asinh(log odds) over the stretched support, where any usual tail is nearly straight.
    """
    goal, t, found = np.arcsinh(odds), np.zeros(odds.shape), np.full(odds.shape, np.nan)
    below, above, open_ = t - FARTHEST, t + FARTHEST, np.isfinite(odds)
    for _ in range(_NEWTON_STEPS):
        x = stretch.x(t)
        slope_of_x = stretch.slope(x)
        here, slope = log_odds(logs(x), slope_of_x)
        excess = np.arcsinh(here) - goal
        step = excess * np.hypot(1, here) / slope
        close = open_ & (np.abs(excess) < 1e-8) & (np.abs(step) < 1e-8)
        found, open_ = np.where(close, x - step * slope_of_x, found), open_ & ~close
        beyond = np.where(np.isnan(excess), t > 0, excess > 0)
        below, above = np.where(beyond, below, t), np.where(beyond, t, above)
        middle = np.sinh((np.arcsinh(below) + np.arcsinh(above)) / 2)
        trial = t - np.clip(step, -2 - 2 * np.abs(t), 2 + 2 * np.abs(t))
        t = np.where(open_, np.where((below < trial) & (trial < above), trial, middle), t)
        if not (open_ & (stretch.x(t) != x)).any():
            break
    return found


def _to_rank(x: Array) -> NDArray[np.int64]:
    """Number the doubles in their order, neighbours one apart."""
    bits = np.array(x, dtype=np.float64).view(np.int64)
    return np.where(bits < 0, -(bits & _MAGNITUDE), bits)


def _from_rank(rank: NDArray[np.int64]) -> Array:
    return np.copysign(np.asarray(np.abs(rank)).view(np.float64), rank)


def crossing(excess: Callable[[Array], Values], low: Values, high: Values) -> Array:
    """Where in (low, high] the increasing function `excess` reaches 0. The ends may be infinite.

    Halving the range of ranks finds the magnitude, and the Illinois rule the digits; it yields to
    halving whenever it stalls. A NaN is read as an overflow: the search turns back towards the
    last point that gave a number.

    >>> float(crossing(lambda x: x * x - 9, 0, 10))
    3.0
    """
    low, high = np.broadcast_arrays(low, high)
    below, above = _to_rank(low), _to_rank(high)
    anchor = _to_rank(np.clip(1.0, low, high))
    at_below, at_above = np.full((2, *low.shape), np.nan)
    was_reached = np.zeros(low.shape, dtype=bool)
    half_gaps = deque([np.full(low.shape, _MAGNITUDE)] * 3, maxlen=3)
    with np.errstate(all="ignore"):
        while True:
            middle = (below >> 1) + (above >> 1) + (below & above & 1)
            open_ = middle > below
            if not open_.any():
                return _from_rank(above)
            half_gap = middle - below
            share = at_below / (at_below - at_above)
            smooth = (share > 0) & (share < 1) & (half_gap < np.minimum(_CLOSE, half_gaps[0] >> 1))
            half_gaps.append(half_gap)
            step = np.where(smooth, share * (above - below), 0).astype(np.int64)
            trial = np.where(smooth & open_, np.clip(below + step, below + 1, above - 1), middle)

            value = excess(_from_rank(trial))
            lost = np.isnan(value)
            reached = np.where(lost, trial > anchor, value >= 0)
            anchor = np.where(lost, anchor, trial)
            damping = np.where(smooth & (reached == was_reached), 0.5, 1.0)
            at_below = np.where(reached, at_below * damping, value)
            at_above = np.where(reached, value, at_above * damping)
            above = np.where(open_ & reached, trial, above)
            below = np.where(open_ & (~reached | (smooth & (value == 0))), trial, below)
            was_reached = reached
