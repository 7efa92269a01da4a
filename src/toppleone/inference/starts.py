"""Where to start climbing, chosen from the data alone."""

from functools import cache

import numpy as np

from toppleone.inference.surface import Surface
from toppleone.sample import Floats, Indices, Sample

NARROW = 0.3  # the range of the data over their size
WIDE = 7.0  # the log of the last time over the first
APART = 1.5  # how far, in a free coordinate, a further start lies from the best one


@cache
def _spread(k: int, count: int) -> Floats:
    """`count` evenly scattered points of the unit cube: an additive recurrence, so no seed."""
    root = 2.0
    for _ in range(40):
        root = (1 + root) ** (1 / (k + 1))
    return np.asarray((0.5 + np.outer(root ** -np.arange(1.0, k + 1), np.arange(count))) % 1)


def relative_range(data: Sample) -> Floats:
    first, last = data.extremes()
    return (last - first) / np.maximum(np.abs(first), np.abs(last))


def _stretch(data: Sample) -> Floats:
    """Above 1 for data that span so many decades that the scale may sit at either end of them."""
    first, last = data.extremes()
    return np.maximum(np.log(np.where(first > 0, last / first, 1)) / WIDE, 1).clip(max=100)


def _scale_position(surface: Surface) -> int | None:
    scale = surface.problem.model.scale_parameter
    return surface.problem.model.names.index(scale[0]) if scale else None


def _candidates(surface: Surface, log_unit: Floats, wide: bool) -> Floats:
    """Points (k, samples, count) around the origin, near and far."""
    k = len(surface.free)
    count = 24 if k == 1 else 48 * k
    count *= 3 if wide else 1
    unscaled = bool((np.abs(log_unit) > 1).any())
    cube = _spread(2 * k, 6 * count if unscaled else count)
    reach = np.resize([0.4, 0.8, 1.6, 0.6, 3.2][: 5 if wide else 3], cube.shape[1])
    points = reach * np.log(cube[:k] / (1 - cube[:k]))
    points = np.repeat(points[:, None], surface.problem.data.rows, axis=1)
    power = np.array([0, 0, 0, 1, 1, -1, -1, -2, -0.5])[(9 * cube[k:]).astype(int)]
    if unscaled:
        # The data could not be rescaled, so any parameter may carry some power of their size.
        shift = power[:, None] * log_unit[:, None]
        for row, j in enumerate(surface.free):
            if np.isinf([surface.axes[j].low, surface.axes[j].high]).all():
                as_log = np.arcsinh(log_unit)[:, None] * np.sign(power[row])
                as_time = np.arcsinh(np.exp(log_unit))[:, None] * np.sign(power[row])
                shift[row] = np.where(np.arange(cube.shape[1]) % 2, as_log, as_time)
                points[row] *= np.where(power[row] == 0, 1, 0.1)
        points += shift
    width = relative_range(surface.problem.data)[:, None]
    scale = _scale_position(surface)
    if scale not in surface.free:
        return points
    row = surface.free.index(scale)
    points[row] *= _stretch(surface.problem.data)[:, None]
    if (width < NARROW).any():
        # Data in a narrow band need a scale within that band and a shape that makes it steep.
        narrow = points + power[:, None] * np.log(width)
        narrow[row] = points[row] * width / 4
        points = np.concatenate([points, np.where(width < NARROW, narrow, points)], axis=2)
    return points


def starting_points(
    surface: Surface, log_unit: Floats, further: int, sides: bool
) -> tuple[Indices, Floats]:
    """The best candidate of each sample, and the best well to either side in every shape.

    The side starts are what finds a second peak, or a boundary that lies above the first.
    `further` adds so many for each coordinate: the best of each share of the candidates.
    """
    m, k = surface.problem.data.rows, len(surface.free)
    every = np.arange(m)
    if k == 0:
        return every, np.empty((0, m))
    points = _candidates(surface, log_unit, further > 0)
    count = points.shape[2]
    value, params = surface.evaluate(np.repeat(every, count), points.reshape(k, -1))
    value, params = value.reshape(m, count), params.reshape(-1, m, count)
    best = value.argmax(1)
    chosen = [every * count + best]
    if further:
        # Neighbours in one coordinate form a share, so that poor regions get a start too.
        for order in np.argsort(points, axis=2):
            for share in np.array_split(order, further, axis=1):
                there = np.take_along_axis(value, share, axis=1)
                rows = every * count + share[every, there.argmax(1)]
                chosen.append(rows[np.isfinite(there.max(1))])
    for j, axis in enumerate(surface.axes if sides else ()):
        if j in surface.problem.held:
            continue
        t = axis.coordinate(params[j])
        away = t - t[every, best][:, None]
        if j == _scale_position(surface):
            stretch = _stretch(surface.problem.data)[:, None]
            away = np.where(stretch > 1, away / (2 * stretch), 0)
        for side in (away > APART, away < -APART):
            there = np.where(side, value, -np.inf)
            chosen.append((every * count + there.argmax(1))[np.isfinite(there.max(1))])
    rows = np.unique(np.concatenate(chosen))
    return rows // count, points.reshape(k, -1)[:, rows]
