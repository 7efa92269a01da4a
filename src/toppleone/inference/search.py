"""The generic route: the global maximum, or the supremum, of any model's likelihood."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from toppleone.distributions import Model
from toppleone.inference import walls
from toppleone.inference.condensing import condensed
from toppleone.inference.coordinates import unit_powers
from toppleone.inference.diagnosis import is_identifiable, runaway_words
from toppleone.inference.estimates import (
    BOUNDARY,
    CONVERGED,
    FAILED,
    Estimates,
    best_rows,
    propagated_errors,
    tie,
)
from toppleone.inference.limits import known_limits
from toppleone.inference.newton import Ascent, End, ascend, eigen
from toppleone.inference.starts import NARROW, relative_range, starting_points
from toppleone.inference.stencil import Stencil
from toppleone.inference.surface import Surface, log_likelihoods
from toppleone.sample import Floats, Indices, Sample

COARSE_BINS, FINE_BINS = 40, 1500
LOST = "the search did not come near a maximum within the range of double precision"
STILL_RISING = " (still rising where the search ended, so the log-likelihood is a lower bound)"


@dataclass
class _Climbs:
    """Ascents on one surface: `samples` says which sample each row belongs to."""

    surface: Surface
    samples: Indices
    ascent: Ascent
    hessian: Floats

    def parameters(self, rows: Indices, point: Floats) -> Floats:
        return self.surface.evaluate(self.samples[rows], point)[1]


def search(
    model: Model,
    data: Sample,
    *,
    held: Mapping[int, Floats] | None = None,
    near: Floats | None = None,
    with_errors: bool = False,
) -> Estimates:
    """Fit every sample. `near` (k, m) adds one start a sample; `held` fixes parameters."""
    with np.errstate(all="ignore"):
        powers, unit = unit_powers(model), typical_size(data)
        log_unit = np.log(unit) if powers is None else np.zeros(data.rows)
        if powers is None:
            powers, unit = np.zeros(len(model.names)), np.ones(data.rows)
        factor = unit ** powers[:, None]
        held = {j: values / factor[j] for j, values in (held or {}).items()}
        surface = Surface(model, data.divided_by(unit), held)
        found = _search(surface, log_unit, None if near is None else near / factor, with_errors)
        for params in (found.peak, found.se, found.highest):
            params *= factor
        found.disown_overflow(model.names)
        for loglik in (found.loglik, found.peak_loglik):
            loglik -= data.failures * np.log(unit)
        return found


def search_one(model: Model, data: Sample, *, with_errors: bool = False) -> Estimates:
    """Fit one sample; a large one through a summary, which is then checked against all of it."""
    if data.width > 8 * FINE_BINS:
        summary = condensed(data, FINE_BINS)
        found = search(model, summary, with_errors=with_errors)
        if not np.isfinite(found.highest).all():
            return found
        with np.errstate(all="ignore"):
            params = list(found.highest[:, :, None])
            error = log_likelihoods(model, data, params) - log_likelihoods(model, summary, params)
        if abs(error[0]) < 1e-4:
            found.loglik += error
            return found
    return search(model, data, with_errors=with_errors)


def typical_size(data: Sample) -> Floats:
    """The geometric mean of each sample's magnitudes, zeros left out."""
    size = np.abs(np.concatenate([data.failed, data.censored], axis=1))
    count = np.concatenate([data.failed_count, data.censored_count]) * (size > 0)
    return np.exp((np.log(np.where(size > 0, size, 1)) * count).sum(1) / count.sum(1))


def _search(surface: Surface, log_unit: Floats, near: Floats | None, errors: bool) -> Estimates:
    model, data = surface.model, surface.data
    limits = () if surface.held else known_limits(model)
    suprema = [limit.supremum(data, lambda law, x: search(law, x).loglik) for limit in limits]
    floor = np.max([np.full(data.rows, -np.inf), *suprema], axis=0)

    rough = surface
    if data.rows == 1 and data.width > 12 * COARSE_BINS:
        rough = Surface(model, condensed(data, COARSE_BINS), surface.held)
    samples, points = starting_points(rough, log_unit)
    awkward = data.censored.size or (relative_range(data) < NARROW).any()
    if near is None and model.baseline and awkward:
        # Scattered candidates may all miss here; the baseline's own fit does not.
        inner = search(model.baseline, rough.data).highest
        near = np.vstack([np.ones((len(model.names) - len(inner), data.rows)), inner])
    if near is not None and surface.free:
        hint = np.array([surface.axes[j].coordinate(near[j]) for j in surface.free])
        samples, points = np.append(samples, np.arange(data.rows)), np.hstack([points, hint])
    climbs = _climb(rough, samples, points, floor)
    if rough is not surface:
        rows = _contenders(climbs.ascent, data.units)
        origin = climbs.ascent.origin[:, rows]
        climbs = _climb(surface, samples[rows], climbs.ascent.point[:, rows], floor)
        climbs.ascent.origin = origin

    found = Estimates.blank(len(model.names), data.rows)
    found.limit[:] = "the likelihood is zero or undefined at every point tried"
    _record(found, climbs, errors)
    for sample, point in _against_walls(climbs):
        _follow_wall(found, surface, sample, point, floor, errors)
    found.disown_overflow(model.names)
    for limit, supremum in zip(limits, suprema, strict=True):
        found.admit_limit(supremum, limit.words, data.units)
    found.status[found.limit == LOST] = FAILED
    if not surface.held and (found.status == BOUNDARY).any() and not is_identifiable(model):
        found.limit[found.status == BOUNDARY] = (
            "the parameters are not identifiable: different values give the same distribution"
        )
        found.status[found.status == BOUNDARY] = FAILED
    return found


def _contenders(ascent: Ascent, size: float) -> Indices:
    """The rows worth climbing again on better data: the highest, and the highest peak."""
    rows = [int(ascent.value.argmax())]
    peaks = np.where(ascent.end == End.PEAK, ascent.value, -np.inf)
    if np.isfinite(peaks.max()):
        rows = [int(peaks.argmax())] + rows * bool(ascent.value.max() > peaks.max() + tie(size))
    return np.array(rows)


def _climb(surface: Surface, samples: Indices, points: Floats, floor: Floats) -> _Climbs:
    def rival(value: Floats) -> Floats:
        best = floor.copy()
        np.maximum.at(best, samples, value)
        # Just under a known limit there is nothing left to learn by creeping up to it.
        creeping = (value < floor[samples]) & (value > floor[samples] - 1e-4)
        return np.where(creeping, np.inf, best[samples])

    def height(rows: Indices, point: Floats) -> Floats:
        return surface.evaluate(samples[rows], point)[0]

    k, size = len(points), surface.data.failures
    stencil = Stencil(height, k, len(samples), size)
    leave = walls.watch(surface, samples, points)
    ascent = ascend(stencil, points, size, iterations=400, rival=rival, leave=leave)
    hessian = np.zeros((k, k, len(samples)))
    rows = np.flatnonzero(ascent.end == End.PEAK)
    if k and len(rows):
        # Rounding noise can pass for a peak, but not for the same peak at two step lengths.
        value, _, hessian[:, :, rows] = stencil(rows, ascent.point[:, rows])
        again = stencil(rows, ascent.point[:, rows], stretch=0.61)[2]
        weakest, check = eigen(-hessian[:, :, rows])[0][0], eigen(-again)[0][0]
        real = (weakest > 0) & (np.abs(check - weakest) < 0.02 * weakest)
        ascent.end[rows[~real]] = End.STALLED
        ascent.value[rows[real]] = value[real]
    return _Climbs(surface, samples, ascent, hessian)


def _record(found: Estimates, climbs: _Climbs, errors: bool) -> Indices:
    """Enter what these ascents add. Returns the rows that became their sample's boundary."""
    ascent, samples, surface = climbs.ascent, climbs.samples, climbs.surface
    height = np.where(ascent.end == End.PEAK, ascent.value, -np.inf)
    rows = best_rows(samples, height)
    rows = rows[height[rows] > found.peak_loglik[samples[rows]]]
    if len(rows):
        at, point = samples[rows], ascent.point[:, rows]
        found.peak[:, at], found.peak_loglik[at] = climbs.parameters(rows, point), height[rows]
        if errors:
            hessian = climbs.hessian[:, :, rows]
            se = propagated_errors(lambda t: climbs.parameters(rows, t), point, hessian)
            if surface.profiled:
                information = surface.profiled_information(at, found.peak[:, at])
                se[0] = np.hypot(se[0], found.peak[0, at] / np.sqrt(information))
            found.se[:, at] = se

    slack = 10 * tie(surface.data.failures)
    top = np.isfinite(found.peak_loglik) & (found.peak_loglik + slack >= found.loglik)
    found.status[top], found.limit[top] = CONVERGED, ""
    found.loglik[top], found.highest[:, top] = found.peak_loglik[top], found.peak[:, top]

    rows = best_rows(samples, ascent.value)
    rows = rows[ascent.value[rows] > found.loglik[samples[rows]] + slack * top[samples[rows]]]
    if len(rows):
        at = samples[rows]
        found.status[at], found.loglik[at] = BOUNDARY, ascent.value[rows]
        found.highest[:, at] = climbs.parameters(rows, ascent.point[:, rows])
        before = climbs.parameters(rows, ascent.origin[:, rows])
        found.limit[at] = runaway_words(surface.model, before, found.highest[:, at])
        overflowing = (np.abs(ascent.point) > 650).any(0)
        found.limit[at[((ascent.promise > 1e-3) | overflowing)[rows]]] += STILL_RISING
        found.limit[at[ascent.promise[rows] > 100 * surface.data.failures]] = LOST
    return rows


def _against_walls(climbs: _Climbs) -> list[tuple[int, Floats]]:
    """For each sample, the highest ascent that stopped with an endpoint close to the data."""
    ascent = climbs.ascent
    gap = walls.gaps(climbs.surface, climbs.samples, ascent.point)
    stuck = (gap < walls.NEAR).any(0) & (ascent.end != End.PEAK) & np.isfinite(ascent.value)
    rows = np.flatnonzero(stuck)
    rows = rows[best_rows(climbs.samples[rows], ascent.value[rows])]
    return [(int(climbs.samples[row]), ascent.point[:, row]) for row in rows]


def _follow_wall(
    found: Estimates, plain: Surface, sample: int, point: Floats, floor: Floats, errors: bool
) -> None:
    moved_by = walls.movers(plain, sample, point)
    if not moved_by:
        return
    surface = walls.WallSurface(plain, moved_by, point)
    floor = np.maximum(floor, found.peak_loglik)
    climbs = _climb(surface, np.array([sample]), surface.start(sample), floor)
    end, reached = climbs.ascent.point[:, 0], climbs.ascent.value[0]
    _record(found, climbs, errors)
    closed = surface.closed(end)
    if found.status[sample] == BOUNDARY and closed and reached > found.loglik[sample] - 1e-3:
        start = climbs.parameters(np.array([0]), climbs.ascent.origin)
        others = runaway_words(plain.model, start, found.highest[:, [sample]], default="")[0]
        words = " and ".join(walls.WORDS[side] for side in closed)
        found.limit[sample] = f"{others}: {words}" if others else words
        if surface.has_pole(sample, end):
            found.loglik[sample] = np.inf
            found.limit[sample] = f"{words}, and the likelihood is unbounded"
