"""Supports that move with the parameters: the objective ends where an endpoint meets the data."""

from collections.abc import Callable

import numpy as np

from toppleone.inference.climbs import Climbs, Effort, climb
from toppleone.inference.compiled import moves_the_support
from toppleone.inference.diagnosis import runaway_words
from toppleone.inference.estimates import BOUNDARY, best_rows
from toppleone.inference.standing import Standing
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
    low, high = surface.problem.model.bounds(*surface.natural(samples, point))
    first, last = (x[samples] for x in surface.problem.extremes)
    sizes = [np.where(x == 0, last - first, np.abs(x)) for x in (first, last)]
    return np.array([(first - low) / sizes[0], (high - last) / sizes[1]])


def watch(
    surface: Surface, samples: Indices, start: Floats
) -> Callable[[Indices, Floats], Flags] | None:
    """A test for ascents that have run up to a wall, which a `WallSurface` follows far better."""
    if not any(moves_the_support(surface.problem.model)):
        return None
    limit = np.minimum(TOUCHING, gaps(surface, samples, start) / 100)
    return lambda rows, point: (gaps(surface, samples[rows], point) - limit[:, rows]).min(0) < 0


def against_walls(climbs: Climbs) -> Climbs:
    """For each sample, the highest ascent that stopped with an endpoint close to the data."""
    ascent = climbs.ascent
    near = (gaps(climbs.surface, climbs.samples, ascent.point) < NEAR).any(0)
    rows = np.flatnonzero(near & ~climbs.at_peak & np.isfinite(ascent.value))
    return climbs.take(rows[best_rows(climbs.samples[rows], ascent.value[rows])])


def _movers(surface: Surface, samples: Indices, point: Floats) -> Indices:
    """For each end of the support (2, m), the coordinate that is to move it, or -1."""
    k, m = point.shape
    here = gaps(surface, samples, point)
    shifted = [gaps(surface, samples, point + shift[:, None]) for shift in 1e-7 * np.eye(k)]
    pull = np.nan_to_num(np.abs(np.array(shifted) - here), posinf=0)
    chosen, every = np.full((2, m), -1), np.arange(m)
    for side in np.argsort((pull > 0).sum(0), axis=0, kind="stable"):
        strongest = pull[:, side, every].argmax(0)
        moves = every[pull[strongest, side, every] > 0]
        chosen[side[moves], moves] = strongest[moves]
        pull[strongest[moves], :, moves] = 0
    return chosen


class WallSurface(Surface):
    """A surface on which the log of each gap is a coordinate, so the wall is infinitely far.

    `near` (k, samples) holds a point of `plain` for each sample. The gaps of the sides that are
    `pinned` are closed, and are no coordinates.
    """

    def __init__(
        self, plain: Surface, moved_by: dict[int, int], near: Floats, pinned: tuple[int, ...] = ()
    ) -> None:
        self.plain, self.moved_by, self.near = plain, moved_by, near
        self.problem, self.axes, self.profiled = plain.problem, plain.axes, plain.profiled
        self.open = [j for j in range(len(near)) if j not in [moved_by[side] for side in pinned]]
        self.free = [plain.free[j] for j in self.open]

    def start(self, samples: Indices) -> Floats:
        point = self.near[:, samples]
        gap = gaps(self.plain, samples, point)
        for side, j in self.moved_by.items():
            point[j] = np.log(np.maximum(gap[side], 1e-4))
        return point[self.open]

    def widened(self, point: Floats) -> Floats:
        """The same points with the pinned gaps as coordinates too."""
        whole = np.full((len(self.near), point.shape[1]), -np.inf)
        whole[self.open] = point
        return whole

    def _plain_point(self, samples: Indices, point: Floats) -> Floats:
        point = self.widened(point)
        plain = point.copy()
        for j in self.moved_by.values():
            plain[j] = self.near[j, samples]
        for _ in self.moved_by:
            for side, j in self.moved_by.items():
                self._solve(samples, plain, side, j, CLOSEST + np.exp(point[j]))
        return plain

    def natural(self, samples: Indices, point: Floats) -> Floats:
        return self.plain.natural(samples, self._plain_point(samples, point))

    def evaluate(self, samples: Indices, point: Floats) -> tuple[Floats, Floats]:
        return self.plain.evaluate(samples, self._plain_point(samples, point))

    def profiled_information(self, samples: Indices, params: Floats) -> Floats:
        return self.plain.profiled_information(samples, params)

    def _solve(self, samples: Indices, plain: Floats, side: int, j: int, goal: Floats) -> None:
        """Move coordinate `j` of `plain`, by the secant method, until the gap is `goal`."""
        miss, step = gaps(self.plain, samples, plain)[side] - goal, np.full(len(samples), 1e-6)
        for _ in range(40):
            plain[j] += step
            before, miss = miss, gaps(self.plain, samples, plain)[side] - goal
            step = np.clip(np.nan_to_num(miss * step / (before - miss), posinf=0, neginf=0), -2, 2)
            step[~(np.abs(miss) > 4e-16 * (1 + goal))] = 0
            if not step.any():
                break
        plain[j] = np.where(np.abs(miss) < 1e-3 * goal, plain[j], np.nan)

    def gains_of_closing(self, samples: Indices, point: Floats, side: int) -> Floats:
        """What two tenfold closings of a gap add (2, m): as much each time, at a pole."""
        ladder = np.repeat(point[:, None], 3, axis=1)
        ladder[self.moved_by[side]] = np.log([[1e-8], [1e-9], [1e-10]])
        heights = self.evaluate(np.tile(samples, 3), ladder.reshape(len(point), -1))[0]
        return np.diff(heights.reshape(3, -1), axis=0)


def follow_walls(standing: Standing, stuck: Climbs, effort: Effort, floor: Floats) -> None:
    plain, point = stuck.surface, stuck.ascent.point
    near = np.zeros((len(point), len(floor)))
    near[:, stuck.samples] = point
    movers = _movers(plain, stuck.samples, point)
    close = (gaps(plain, stuck.samples, point) < NEAR) & (movers >= 0)
    kinds, kind = np.unique(np.vstack([movers, close]), axis=1, return_inverse=True)
    for number, (*by_side, low, high) in enumerate(kinds.T.tolist()):
        moved_by = {side: j for side, j in enumerate(by_side) if j >= 0}
        if low or high:
            wall, samples = WallSurface(plain, moved_by, near), stuck.samples[kind == number]
            sides = tuple(side for side in moved_by if (low, high)[side])
            samples = _rest_on_the_wall(standing, wall, sides, samples, effort)
            if len(samples):
                _approach(standing, wall, samples, effort, floor)


def _rest_on_the_wall(
    standing: Standing, wall: WallSurface, sides: tuple[int, ...], samples: Indices, effort: Effort
) -> Indices:
    """Enter the maxima that lie on the wall itself, as Pareto's does. Gives the other samples."""
    pinned = WallSurface(wall.plain, wall.moved_by, wall.near, sides)
    floor = np.full(wall.near.shape[1], -np.inf)
    climbs = climb(pinned, samples, pinned.start(samples), effort, floor)
    rests = climbs.at_peak
    for side in sides:
        first, second = wall.gains_of_closing(samples, pinned.widened(climbs.ascent.point), side)
        rests &= (first > 0) & (second < 0.2 * first)
    standing.enter(climbs.take(np.flatnonzero(rests)))
    at = samples[rests & (standing.found.peak_loglik[samples] == climbs.ascent.value)]
    for side in sides:  # no standard error holds for an endpoint
        standing.errors[wall.free[wall.moved_by[side]], :, at] = np.nan
    return samples[~rests]


def _approach(
    standing: Standing, wall: WallSurface, samples: Indices, effort: Effort, floor: Floats
) -> None:
    found = standing.found
    climbs = climb(wall, samples, wall.start(samples), effort, np.maximum(floor, found.peak_loglik))
    standing.enter(climbs)
    ascent, every = climbs.ascent, np.arange(len(samples))
    closed = {side: ascent.point[j] < np.log(TOUCHING) for side, j in wall.moved_by.items()}
    pole = np.zeros(len(samples), dtype=bool)
    for side in closed:
        first, second = wall.gains_of_closing(samples, ascent.point, side)
        pole |= closed[side] & (second > 0.01) & (second > 0.8 * first)
    start = climbs.parameters(every, ascent.origin)
    others = runaway_words(wall.problem.model, start, found.highest[:, samples], "")
    leads = (found.status[samples] == BOUNDARY) & (ascent.value > found.loglik[samples] - 1e-3)
    for row in np.flatnonzero(leads & np.any(list(closed.values()), axis=0)):
        words = " and ".join(WORDS[side] for side in closed if closed[side][row])
        found.limit[samples[row]] = f"{others[row]}: {words}" if others[row] else words
        if pole[row]:
            found.loglik[samples[row]] = np.inf
            found.limit[samples[row]] = (
                f"{words}, and the {wall.problem.objective.name} is unbounded"
            )


def close_the_gaps(peak: Floats, ends: tuple[Floats, Floats], data: tuple[Floats, Floats]) -> None:
    """A parameter that is an end of the support and rests on the data becomes that very value."""
    for end, value in zip(ends, data, strict=True):
        rests = (peak == end) & (np.abs(peak - value) < 2 * CLOSEST * np.abs(value))
        peak[:] = np.where(rests, value, peak)
