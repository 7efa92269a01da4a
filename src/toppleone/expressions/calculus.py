"""Numerical integrals, derivatives, roots and series of a function of one variable.

Each routine hands the function an array with one new leading axis and reduces that axis, so they
nest. `rough` asks for a second, independent discretisation, whose distance from the first
estimates the error. NaN means that the routine could not reach an answer.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from toppleone.expressions.tree import Node

Integrand = Callable[[Any], Any]

MAX_ORDER = 4
FIRST_TERMS = 8
MAX_TERMS = 512


class DivergenceError(ArithmeticError):
    """A series whose partial sums grow without settling."""

    def __init__(self, element: tuple[int, ...], partial_sums: dict[int, float]) -> None:
        super().__init__("the series diverges")
        self.element = element  # which of the series that were summed together
        self.partial_sums = partial_sums  # by the number of terms
        self.series: Node | None = None  # the innermost sum that diverges
        self.inside = ""  # the definition that holds it, with its arguments: "b[3]"


def leading(values: Any, level: int) -> Any:
    return np.reshape(values, (-1,) + (1,) * level)


def integrate(f: Integrand, low: Any, high: Any, level: int, rough: bool) -> Any:
    """Double-exponential quadrature, which copes with poles at the ends."""
    step = 1 / 14 if rough else 1 / 24
    t = leading(np.arange(-round(4.8 / step), round(4.8 / step) + 1) * step, level)
    sign = np.where(low > high, -1.0, 1.0)
    low, high = np.minimum(low, high), np.maximum(low, high)
    s, ds = np.pi / 2 * np.sinh(t), np.pi / 2 * np.cosh(t) * step
    width = high - low
    offset = width / (1 + np.exp(2 * np.abs(s)))
    cases = [np.isfinite(width), np.isfinite(low), np.isfinite(high)]
    inner = np.where(t < 0, low + offset, high - offset)
    nodes = np.select(cases, [inner, low + np.exp(s), high - np.exp(s)], np.sinh(s))
    slopes = np.select(cases, [width / (2 * np.cosh(s) ** 2), np.exp(s), np.exp(s)], np.cosh(s))
    terms = f(nodes) * slopes * ds
    usable = np.isfinite(terms) & (nodes > low) & (nodes < high)
    terms = np.where(usable, terms, 0.0)
    # Far out, a formula may overflow or round to 0/0. That is harmless only where its
    # neighbours no longer count.
    edge = np.ones(usable.shape, bool)
    edge[1:-1] = ~(usable[:-2] & usable[2:])
    size = np.abs(terms)
    resolved = ((size * edge).sum(0) <= 1e-8 * size.sum(0)) & (usable[len(t) // 2] | (width == 0))
    return np.where(resolved, sign * terms.sum(0), np.nan)


@cache
def _stencil(order: int) -> tuple[Any, Any]:
    offsets = np.arange(-5.0, 6.0)
    weights = []
    for k in offsets:
        others = offsets[offsets != k]
        weights.append(np.poly(others)[::-1][order] * math.factorial(order) / np.prod(k - others))
    return offsets, np.array(weights)


def differentiate(f: Integrand, point: Any, order: int, level: int, rough: bool) -> Any:
    """An eleven-point central difference."""
    offsets, weights = _stencil(order)
    share = (0.001, 0.001, 0.004, 0.02, 0.03)[order] * (1.37 if rough else 1.0)
    step = share * np.where(point == 0, 1.0, np.abs(point))
    values = f(point + step * leading(offsets, level))
    return (values * leading(weights, level)).sum(0) / step**order


def find_root(f: Integrand, low: Any, high: Any, level: int, rough: bool) -> Any:
    """The first change of sign between `low` and `high`."""
    share = leading(np.linspace(0.0, 1.0, 61 if rough else 65), level)
    found = np.True_
    for _ in range(7):
        values = f(low + (high - low) * share)
        crossing = values[:-1] * values[1:] <= 0
        found = found & crossing.any(0)
        cell = (high - low) / (len(share) - 1)
        low = low + cell * crossing.argmax(0)
        high = low + cell
    return np.where(found, (low + high) / 2, np.nan)


def sum_series(term: Integrand, start: Any, level: int, rough: bool) -> Any:
    """Sum in blocks of doubling length, then extrapolate. Raises DivergenceError."""
    sums: list[Any] = []
    sizes: list[Any] = []  # the sum of absolute values in each block
    done, count = 0, FIRST_TERMS * 3 // 4 if rough else FIRST_TERMS
    while count <= MAX_TERMS:
        terms = term(start + leading(np.arange(done, count, dtype=float), level))
        if len(sums) > 3 and not np.isfinite(terms).all():
            break  # factorials and powers have overflowed: go by the blocks so far
        sums.append(terms.sum(0) + (sums[-1] if sums else 0.0))
        sizes.append(np.abs(terms).sum(0))
        done, count = count, 2 * count
        if len(sums) > 2 and not np.any(sizes[-1] > 1e-15 * sum(sizes)):
            return sums[-1]
    partial, size = np.array(sums), np.array(sizes)
    ended = size[-1] <= 1e-15 * size.sum(0)
    steps = np.diff(partial, axis=0)
    diverges = done > MAX_TERMS // 2 and _keeps_up(steps, 1.0) | _keeps_up(size, 2.0)
    if np.any(diverges):
        element = tuple(map(int, np.argwhere(diverges)[0]))
        shown = {done >> back: float(partial[(-1 - back, *element)]) for back in (4, 2, 0)}
        raise DivergenceError(element, shown)
    shrinks = np.abs(steps[-1]) <= 0.97 * np.abs(steps[-2]) + 1e-13 * size.sum(0)
    return np.where(ended, partial[-1], np.where(shrinks, _extrapolate(partial), np.nan))


def _keeps_up(blocks: Any, factor: float) -> Any:
    """Whether each of the last blocks is `factor` times the one before, and will stay so.

    Sums of blocks that do not shrink break Cauchy's criterion; absolute sums that double mean
    terms that do not tend to zero. The ratios of a power law settle, and the logs of those of
    geometric growth double. Those of a series that converges late fall faster and faster.
    """
    first, second, last = blocks[-3:] / blocks[-4:-1]
    settling = (np.abs(last / second - 1) < 0.01) & (second - last <= np.abs(first - second) + 1e-9)
    exploding = (second > 4 * factor) & (np.log(last) > 1.9 * np.log(second))
    return (last >= 0.9999 * factor) & (settling | exploding)


def _extrapolate(partial: Any) -> Any:
    """Wynn's epsilon algorithm. Tails in powers of n are geometric in the number of doublings."""
    previous, current, best = np.zeros_like(partial), partial, partial[-1]
    change = np.abs(partial[-1] - partial[-2])
    for column in range(1, len(partial)):
        previous, current = current, previous[1 : len(current)] + 1 / np.diff(current, axis=0)
        if column % 2 == 0:
            better = np.abs(current[-1] - best) <= 50 * change
            change = np.where(better, np.abs(current[-1] - best), 0.0)
            best = np.where(better, current[-1], best)
    return best
