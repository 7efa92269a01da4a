"""The best that a search has found so far, for each sample."""

import numpy as np

from toppleone.inference.climbs import Climbs
from toppleone.inference.diagnosis import runaway_words
from toppleone.inference.estimates import (
    BOUNDARY,
    CONVERGED,
    STILL_RISING,
    Estimates,
    best_rows,
    propagated,
    tie,
)
from toppleone.inference.stencil import Stencil
from toppleone.inference.surface import Problem
from toppleone.sample import Floats, Indices

LEVELS_OFF = "the {} levels off towards the edge of the parameter space"
LOST = "the search did not come near a maximum within the range of double precision"


class Standing:
    def __init__(self, problem: Problem, with_errors: bool) -> None:
        k, m = len(problem.axes), problem.data.rows
        self.problem, self.with_errors = problem, with_errors
        self.found = Estimates.blank(k, m)
        self.found.limit[:] = (
            f"the {problem.objective.name} is zero or undefined at every point tried"
        )
        #: Independent changes (k, k, m) of the parameters, each of one standard deviation.
        self.errors = np.full((k, k, m), np.nan)

    def enter(self, climbs: Climbs) -> None:
        found, ascent, samples = self.found, climbs.ascent, climbs.samples
        height = np.where(climbs.at_peak, ascent.value, -np.inf)
        rows = best_rows(samples, height)
        rows = rows[height[rows] > found.peak_loglik[samples[rows]]]
        if len(rows):
            at = samples[rows]
            found.peak[:, at] = climbs.parameters(rows, ascent.point[:, rows])
            found.peak_loglik[at] = height[rows]
            if self.with_errors:
                self.errors[:, :, at] = self._errors(climbs, rows)

        slack = 10 * tie(self.problem.size)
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
            levels_off = LEVELS_OFF.format(self.problem.objective.name)
            found.limit[at] = runaway_words(
                self.problem.model, before, found.highest[:, at], levels_off
            )
            overflowing = (np.abs(ascent.point) > 650).any(0)
            found.limit[at[((ascent.promise > 1e-4) | overflowing)[rows]]] += STILL_RISING
            found.limit[at[ascent.promise[rows] > 100 * self.problem.size]] = LOST

    def _errors(self, climbs: Climbs, rows: Indices) -> Floats:
        """From the curvature of the objective at these peaks."""
        surface, at, point = climbs.surface, climbs.samples[rows], climbs.ascent.point[:, rows]
        function, every = surface.differentiable(at), np.arange(len(rows))
        if isinstance(function, Stencil):
            function(every, point)  # the first pass only finds the axes and step lengths
        errors = np.zeros_like(self.errors[:, :, at])
        hessian = function(every, point)[2]
        errors[:, : len(point)] = propagated(lambda t: climbs.parameters(rows, t), point, hessian)
        if (j := surface.profiled) is not None:
            peak = self.found.peak[:, at]
            errors[j, -1] = peak[j] / np.sqrt(surface.profiled_information(at, peak))
        return errors
