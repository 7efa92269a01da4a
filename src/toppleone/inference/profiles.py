"""Profile likelihoods, and the intervals that they give."""

import numpy as np
from numpy.typing import ArrayLike

from toppleone.distributions import Model
from toppleone.errors import InputError
from toppleone.inference.coordinates import Axis, axes_of
from toppleone.inference.estimates import Estimates
from toppleone.inference.fitting import FINE_BINS, as_model, estimate, normal_quantile
from toppleone.inference.newton import Floats
from toppleone.inference.observations import Observations, check_fittable, numbers, observe
from toppleone.inference.search import search

FARTHEST = 60.0  # in a free coordinate: a factor of 1e26


def _held_at(model: Model, data: Observations, j: int, values: Floats, near: Floats) -> Estimates:
    """The best fit with parameter `j` held at each of `values`."""
    if data.width <= 500:
        copies = data.take(np.zeros(len(values), np.intp))
        return search(model, copies, held={j: values}, near=near)
    found = Estimates.blank(len(model.names), len(values))
    for i in range(len(values)):
        one = slice(i, i + 1)
        found.put(one, search(model, data, held={j: values[one]}, near=near[:, one]))
    return found


def _prepare(
    model: Model, x: ArrayLike, event: ArrayLike | None, count: ArrayLike | None
) -> tuple[Observations, Estimates]:
    data = observe(x, event, count)
    check_fittable(model, data)
    data = data.condensed(FINE_BINS)
    return data, estimate(model, data)


def profile_loglik(
    model: Model | str,
    x: ArrayLike,
    name: str,
    values: ArrayLike,
    event: ArrayLike | None = None,
    count: ArrayLike | None = None,
) -> Floats:
    """The highest log-likelihood with `name` held at each of `values`; -inf outside its range."""
    model, values = as_model(model), numbers(values, "the profile's values")
    if name not in model.names:
        raise InputError(f"{model.id} has no parameter {name!r}, only {', '.join(model.names)}")
    data, best = _prepare(model, x, event, count)
    near = np.repeat(best.highest, len(values), axis=1)
    return _held_at(model, data, model.names.index(name), values, near).loglik


def profile_intervals(
    model: Model | str,
    x: ArrayLike,
    level: float = 0.95,
    event: ArrayLike | None = None,
    count: ArrayLike | None = None,
) -> dict[str, tuple[float, float]]:
    """For each parameter, the values that a likelihood-ratio test does not reject.

    Where the profile never falls far enough, the limit is the end of the parameter's range, which
    may be infinite. The result is empty if the likelihood has no maximum.
    """
    model, z = as_model(model), normal_quantile(level)
    data, best = _prepare(model, x, event, count)
    if not best.converged[0]:
        return {}
    with np.errstate(all="ignore"):
        return {
            name: _interval(model, data, best, j, axis, z)
            for j, (name, axis) in enumerate(zip(model.names, axes_of(model), strict=True))
        }


def _interval(
    model: Model, data: Observations, best: Estimates, j: int, axis: Axis, z: float
) -> tuple[float, float]:
    centre = float(axis.coordinate(best.peak[j, 0]))
    half_width = min(z * best.se[j, 0] / axis.derivatives(centre)[0], 1.0)

    def excess(offset: Floats, near: Floats) -> tuple[Floats, Floats]:
        """The root of the deviance, less z: nearly linear, and zero at a limit."""
        held = _held_at(model, data, j, axis.value(centre + offset), near)
        return np.sqrt(np.maximum(2 * (best.loglik[0] - held.loglik), 0)) - z, held.highest

    # Walk outwards on both sides; each step starts from the last, so a curved valley is followed.
    inner, below = np.zeros(2), np.full(2, -z)
    outer, above = np.full(2, np.nan), np.full(2, np.nan)
    near, offset = np.repeat(best.peak, 2, axis=1), 1.2 * half_width * np.array([-1.0, 1.0])
    limits, last_side = np.array([axis.low, axis.high]), np.zeros(2)
    todo = np.arange(2)
    for _ in range(80):
        value, reached = excess(offset[todo], near[:, todo])
        for i, found, params in zip(todo, value, reached.T, strict=True):
            side = 1 if found > 0 else -1
            if side > 0:
                outer[i], above[i] = offset[i], found
            else:
                inner[i], below[i], near[:, i] = offset[i], found, params
            if side == last_side[i] and np.isfinite(outer[i]):  # the Illinois rule
                (below if side > 0 else above)[i] /= 2
            last_side[i] = side
            if abs(found) < 1e-6 or abs(outer[i] - inner[i]) < 1e-9 * half_width:
                limits[i], todo = axis.value(centre + offset[i]), todo[todo != i]
            elif np.isnan(outer[i]):
                offset[i] *= 2.5
                inside = axis.low < axis.value(centre + offset[i]) < axis.high
                if abs(inner[i]) > FARTHEST or not inside:
                    todo = todo[todo != i]
            else:
                share = below[i] / (below[i] - above[i]) if np.isfinite(above[i]) else 0.5
                offset[i] = inner[i] + share * (outer[i] - inner[i])
                limits[i] = axis.value(centre + offset[i])
        if not len(todo):
            break
    return float(limits[0]), float(limits[1])
