"""Ascents on a surface, and the few of them that can still matter."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from toppleone.inference.estimates import best_rows
from toppleone.inference.newton import Ascent, End, ascend, eigen
from toppleone.inference.stencil import Stencil
from toppleone.inference.surface import Surface
from toppleone.inference.walks import Pace
from toppleone.sample import Flags, Floats, Indices

FAR_OUT = 10.0  # in a free coordinate; from here on a peak and its height need confirming
BRISK = Pace(depth=6, reach=0.3, growth=1.8, steps=14, by_coordinates=False)


@dataclass(frozen=True)
class Effort:
    """How much a search spends. The tolerances are those of `ascend`."""

    last_step: float
    flat_gain: float
    iterations: int
    #: Scattered starts, for each coordinate, beside those that are given.
    scattered: int = 0
    #: How often profiles are followed from the new ends, and how.
    rounds: int = 0
    pace: Pace = BRISK
    #: Whether an ascent that the engine cannot finish is carried on by the careful route.
    persists: bool = False


LOCAL = Effort(4e-4, 1e-9, 100)
BULK = Effort(4e-4, 1e-9, 100, rounds=2)
THOROUGH = Effort(5e-5, 2e-11, 400, 8, 3, Pace(20, np.inf, 1.35, 40, True), persists=True)


@dataclass
class Climbs:
    """Ascents on one surface: `samples` says which sample each row belongs to."""

    surface: Surface
    samples: Indices
    ascent: Ascent

    @property
    def at_peak(self) -> Flags:
        return np.asarray(self.ascent.end == End.PEAK)

    def parameters(self, rows: Indices, point: Floats) -> Floats:
        if self.surface.profiled is None:
            return self.surface.natural(self.samples[rows], point)
        return self.surface.evaluate(self.samples[rows], point)[1]

    def take(self, rows: Indices) -> "Climbs":
        fields = (each[..., rows] for each in vars(self.ascent).values())
        return Climbs(self.surface, self.samples[rows], Ascent(*fields))

    def joined(self, other: "Climbs") -> "Climbs":
        pairs = zip(vars(self.ascent).values(), vars(other.ascent).values(), strict=True)
        ascent = Ascent(*(np.concatenate(pair, axis=-1) for pair in pairs))
        return Climbs(self.surface, np.append(self.samples, other.samples), ascent)

    def heights(self, floor: Floats) -> Floats:
        """The best so far in each sample."""
        best = floor.copy()
        np.maximum.at(best, self.samples, self.ascent.value)
        return best

    def distinct(self, floor: Floats, margin: float, most: int) -> Indices:
        """For each sample its highest peak, and the highest ends that differ in height."""
        value, samples = self.ascent.value, self.samples
        order = np.lexsort((-value, samples))
        order = order[value[order] >= self.heights(floor)[samples[order]] - margin]
        order = order[np.isfinite(value[order])]
        first = np.diff(samples[order], prepend=-1) != 0
        new = first | (np.diff(value[order], prepend=0) < -1e-4)
        order, first = order[new], first[new]
        place = np.arange(len(order))
        order = order[place - np.maximum.accumulate(place * first) < most]
        peaks = best_rows(samples, np.where(self.at_peak, value, -np.inf))
        top = best_rows(samples, value)
        # A peak stands for an end of the same height.
        level = self.at_peak[peaks] & (value[peaks] > value[top] - 1e-7)
        return np.union1d(np.setdiff1d(order, top[level]), peaks[self.at_peak[peaks]])


def climb(
    surface: Surface,
    samples: Indices,
    points: Floats,
    effort: Effort,
    floor: Floats,
    leave: Callable[[Indices, Floats], Flags] | None = None,
) -> Climbs:
    """`floor` is, for each sample, a height that is known to be reached or approached."""

    def rival(value: Floats) -> Floats:
        best = floor.copy()
        np.maximum.at(best, samples, value)
        # Just under a known limit there is nothing left to learn by creeping up to it.
        creeping = (value < floor[samples]) & (value > floor[samples] - 1e-4)
        return np.where(creeping, np.inf, best[samples])

    function = surface.differentiable(samples)
    ascent = ascend(
        function,
        points,
        surface.problem.size,
        iterations=effort.iterations,
        last_step=effort.last_step,
        flat_gain=effort.flat_gain,
        rival=rival,
        leave=leave,
    )
    doubtful = isinstance(function, Stencil) | (np.abs(ascent.point) > FAR_OUT).any(0)
    rows = np.flatnonzero(doubtful & (ascent.end == End.PEAK))
    if len(points) and len(rows):
        # Rounding noise can pass for a peak, but not twice with the same curvature.
        point = ascent.point[:, rows]
        value, _, hessian = function(rows, point)
        if isinstance(function, Stencil):
            again = function(rows, point, stretch=0.61)[2]
        else:
            again = function(rows, point + 1e-12)[2]
        weakest, check = (eigen(np.nan_to_num(-each))[0][0] for each in (hessian, again))
        real = (weakest > 0) & (np.abs(check - weakest) < 0.02 * weakest) & np.isfinite(value)
        ascent.end[rows[~real]] = End.STALLED
        ascent.value[rows[real]] = value[real]
    return Climbs(surface, samples, ascent)
