"""Invert a monotone function to the last bit, by bisecting the doubles themselves."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from toppleone.distributions.logspace import Array, Values

_MAGNITUDE = np.int64(0x7FFF_FFFF_FFFF_FFFF)


def _to_rank(x: Array) -> NDArray[np.int64]:
    """Number the doubles in their order, neighbours one apart."""
    bits = np.array(x, dtype=np.float64).view(np.int64)
    return np.where(bits < 0, -(bits & _MAGNITUDE), bits)


def _from_rank(rank: NDArray[np.int64]) -> Array:
    return np.copysign(np.asarray(np.abs(rank)).view(np.float64), rank)


def first_crossing(excess: Callable[[Array], Values], low: Values, high: Values) -> Array:
    """The least double in (low, high] at which the increasing function `excess` is at least 0.

    Either end may be infinite, and 64 steps always suffice. A NaN is read as an overflow: the
    search turns back towards the last point that gave a number.

    >>> float(first_crossing(lambda x: x * x - 9, 0, 10))
    3.0
    """
    low, high = np.broadcast_arrays(low, high)
    below, above = _to_rank(low), _to_rank(high)
    anchor = _to_rank(np.clip(1.0, low, high))
    for _ in range(64):
        middle = (below >> 1) + (above >> 1) + (below & above & 1)
        open_ = middle > below
        if not open_.any():
            break
        value = excess(_from_rank(middle))
        lost = np.isnan(value)
        reached = np.where(lost, middle > anchor, value >= 0)
        anchor = np.where(lost, anchor, middle)
        above = np.where(open_ & reached, middle, above)
        below = np.where(open_ & ~reached, middle, below)
    return _from_rank(above)
