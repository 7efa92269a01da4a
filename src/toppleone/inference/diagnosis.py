"""Why a likelihood has no peak: parameters that run away, or that cannot be told apart."""

import math

import numpy as np
from numpy.typing import NDArray

from toppleone.distributions import Model
from toppleone.inference.coordinates import axes_of
from toppleone.inference.newton import Floats, Indices
from toppleone.inference.surface import Surface

NO_PEAK = "the likelihood levels off towards the edge of the parameter space"


def _end(bound: float) -> str:
    return {math.inf: "∞", -math.inf: "-∞"}.get(bound, f"{bound:g}")


def runaway_words(
    model: Model, before: Floats, after: Floats, default: str = NO_PEAK
) -> NDArray[np.object_]:
    """For each column, the parameters that moved far and the ends that they are heading for."""
    axes = axes_of(model)
    moves = np.array(
        [
            a.coordinate(new) - a.coordinate(old)
            for a, old, new in zip(axes, before, after, strict=True)
        ]
    )
    far = np.abs(moves) > np.clip(0.15 * np.abs(moves).max(0), 0.7, 2.0)
    words = [
        ", ".join(
            f"{name} → {_end(axis.high if move > 0 else axis.low)}"
            for name, axis, move, runs in zip(model.names, axes, column, running, strict=True)
            if runs
        )
        or default
        for column, running in zip(moves.T, far.T, strict=True)
    ]
    return np.array(words, dtype=object)


def is_identifiable(surface: Surface, samples: Indices, points: Floats) -> bool:
    """False if, at every one of these points, some change of parameters leaves the cdf as it is."""
    model, axes = surface.model, surface.axes
    moving = [j for j in range(len(axes)) if j not in surface.held]
    if len(moving) < 2:
        return True
    levels = np.linspace(0.03, 0.97, 4 * len(moving))
    judged = False
    for params in surface.evaluate(samples[:5], points[:, :5])[1].T:
        x = model.ppf(levels, *params)
        centre = np.array([axis.coordinate(p) for axis, p in zip(axes, params, strict=True)])
        shifts = 1e-5 * np.eye(len(axes))[:, moving]
        cdf = [
            np.exp(model.logcdf(x, *(a.value(t)[:, None] for a, t in zip(axes, at, strict=True))))
            for at in (centre[:, None] + shifts, centre[:, None] - shifts)
        ]
        response = cdf[0] - cdf[1]
        if np.isfinite(response).all():
            spread = np.linalg.svd(response, compute_uv=False)
            if spread[-1] > 1e-8 * spread[0]:
                return True
            judged = True
    return not judged
