"""An objective over free coordinates, for many samples and points at once."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from toppleone.distributions import Model
from toppleone.inference.coordinates import Axis, axes_of, natural_order
from toppleone.inference.newton import Differentiable
from toppleone.inference.objective import CarefulLaw, Objective, Part
from toppleone.inference.stencil import Stencil
from toppleone.sample import Floats, Indices, Sample

CHUNK = 12_000  # numbers in one call of the model: its temporaries then stay in the cache


@dataclass(frozen=True, eq=False)
class Problem:
    """`held` maps a parameter's position to its value for each sample."""

    model: Model
    objective: Objective
    data: Sample
    held: Mapping[int, Floats] = field(default_factory=dict)

    @cached_property
    def parts(self) -> list[Part]:
        return self.objective.parts(self.data)

    @cached_property
    def axes(self) -> list[Axis]:
        return axes_of(self.model)

    @cached_property
    def extremes(self) -> tuple[Floats, Floats]:
        return self.data.extremes()

    @property
    def size(self) -> float:
        """The number of observations, which sets the tolerances."""
        return max(self.data.failures, 1)

    def value(self, samples: Indices, params: Floats) -> Floats:
        """The objective (m,) at parameters (k, m), by the model's careful methods."""
        value, rows = np.empty(len(samples)), max(1, CHUNK // self.data.width)
        for first in range(0, len(samples), rows):
            some = slice(first, first + rows)
            law = CarefulLaw(self.model, list(params[:, some, None]))
            value[some] = sum(part.value(law, samples[some]) for part in self.parts)
        return np.where(np.isnan(value), -np.inf, value)


class Surface:
    """The careful evaluation, with derivatives by differences: the route that always exists.

    A parameter that is `profiled` has one best value for given others, so it is no coordinate.
    """

    profiled: int | None = None

    def __init__(self, problem: Problem) -> None:
        self.problem, self.axes = problem, problem.axes
        fixed = (*problem.held, self.profiled)
        self.free = [j for j in natural_order(problem.model) if j not in fixed]

    def natural(self, samples: Indices, point: Floats) -> Floats:
        """All parameters (k, m) at these points, with 1 in place of a profiled one."""
        params = np.ones((len(self.axes), len(samples)))
        for j, t in zip(self.free, point, strict=True):
            params[j] = self.axes[j].value(t)
        for j, values in self.problem.held.items():
            params[j] = values[samples]
        return params

    def point_of(self, params: Floats) -> Floats:
        points = [self.axes[j].coordinate(params[j]) for j in self.free]
        return np.clip(np.reshape(points, (len(self.free), params.shape[1])), -700, 700)

    def evaluate(self, samples: Indices, point: Floats) -> tuple[Floats, Floats]:
        """The objective (m,) and all parameters (k, m)."""
        params = self.natural(samples, point)
        return self.within_ranges(self.problem.value(samples, params), params), params

    def within_ranges(self, value: Floats, params: Floats) -> Floats:
        valid = np.isfinite(value)
        for j in self.free:
            valid &= (params[j] > self.axes[j].low) & (params[j] < self.axes[j].high)
        return np.where(valid, value, -np.inf)

    def differentiable(self, samples: Indices) -> Differentiable:
        """For an ascent in which row i belongs to sample `samples[i]`."""
        return Stencil(
            lambda rows, point: self.evaluate(samples[rows], point)[0],
            len(self.free),
            len(samples),
            self.problem.size,
        )

    def profiled_information(self, samples: Indices, params: Floats) -> Floats:
        """The information on the log of the profiled parameter if the others were known."""
        raise NotImplementedError
