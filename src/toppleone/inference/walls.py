"""Supports that move with the parameters: the likelihood ends where an endpoint meets the data."""

from collections.abc import Callable

import numpy as np

from toppleone.inference.surface import Surface
from toppleone.sample import Flags, Floats, Indices

CLOSEST = 1e-11  # relative to the data; closer still, a double no longer resolves the gap
NEAR, TOUCHING = 0.02, 1e-5
WORDS = (
    "the lower end of the support closes on the smallest value",
    "the upper end of the support closes on the largest value",
)


def gaps(surface: Surface, samples: Indices, point: Floats) -> Floats:
    """How far (2, m) each end of the support lies beyond the data, relative to the data."""
    low, high = surface.model.bounds(*Surface.natural(surface, samples, point))
    first, last = (x[samples] for x in surface.data.extremes())
    span = last - first
    sizes = [np.where(x == 0, span, np.abs(x)) for x in (first, last)]
    return np.array([(first - low) / sizes[0], (high - last) / sizes[1]])


def watch(
    surface: Surface, samples: Indices, start: Floats
) -> Callable[[Indices, Floats], Flags] | None:
    """A test for ascents that have run up to a wall, which a `WallSurface` follows far better."""
    if isinstance(surface, WallSurface):
        return None
    before = gaps(surface, samples, start)
    if all((gaps(surface, samples, start + shift) == before).all() for shift in (-3, 3)):
        return None
    limit = np.minimum(TOUCHING, before / 100)
    return lambda rows, point: (gaps(surface, samples[rows], point) - limit[:, rows]).min(0) < 0


def movers(surface: Surface, sample: int, point: Floats) -> dict[int, int]:
    """For each end of the support that can move (0 lower, 1 upper), the coordinate to move it."""
    k = len(point)
    nearby = point[:, None] + 1e-7 * np.eye(k, k + 1)
    around = gaps(surface, np.full(k + 1, sample), nearby)
    pull = np.nan_to_num(np.abs(around[:, :k] - around[:, k:]), posinf=0)
    chosen: dict[int, int] = {}
    for side in np.argsort((pull > 0).sum(1), kind="stable"):
        if pull[side].max() > 0:
            chosen[int(side)] = int(pull[side].argmax())
            pull[:, chosen[int(side)]] = 0
    return chosen


class WallSurface(Surface):
    """A surface on which the log of each gap is a coordinate, so the wall is infinitely far."""

    def __init__(self, plain: Surface, moved_by: dict[int, int], near: Floats) -> None:
        super().__init__(plain.model, plain.data, plain.held)
        self.moved_by, self.near = moved_by, near

    def start(self, sample: int) -> Floats:
        point = self.near[:, None].copy()
        gap = gaps(self, np.array([sample]), point)
        for side, j in self.moved_by.items():
            point[j] = np.log(np.maximum(gap[side], 1e-4))
        return point

    def natural(self, samples: Indices, point: Floats) -> Floats:
        plain = point.copy()
        for j in self.moved_by.values():
            plain[j] = self.near[j]
        for _ in self.moved_by:
            for side, j in self.moved_by.items():
                self._solve(samples, plain, side, j, CLOSEST + np.exp(point[j]))
        return super().natural(samples, plain)

    def _solve(self, samples: Indices, plain: Floats, side: int, j: int, goal: Floats) -> None:
        """Move coordinate `j` of `plain`, by the secant method, until the gap is `goal`."""
        miss, step = gaps(self, samples, plain)[side] - goal, np.full(len(samples), 1e-6)
        for _ in range(40):
            plain[j] += step
            before, miss = miss, gaps(self, samples, plain)[side] - goal
            step = np.clip(np.nan_to_num(miss * step / (before - miss), posinf=0, neginf=0), -2, 2)
            if not (np.abs(miss) > 4e-16 * (1 + goal)).any() or not step.any():
                break
        plain[j] = np.where(np.abs(miss) < 1e-3 * goal, plain[j], np.nan)

    def closed(self, point: Floats) -> list[int]:
        """The ends that have all but met the data."""
        return [side for side, j in sorted(self.moved_by.items()) if point[j] < np.log(TOUCHING)]

    def has_pole(self, sample: int, point: Floats) -> bool:
        """Whether each tenfold closing of a gap adds the same amount, so that there is no bound."""
        for side in self.closed(point):
            ladder = np.repeat(point[:, None], 3, axis=1)
            ladder[self.moved_by[side]] = np.log([1e-8, 1e-9, 1e-10])
            first, second = np.diff(self.evaluate(np.full(3, sample), ladder)[0])
            if second > 0.01 and second > 0.8 * first:
                return True
        return False
