"""Why a likelihood has no peak: parameters that run away, or that cannot be told apart."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from toppleone.distributions import Model
from toppleone.inference.coordinates import axes_of, ordinary_points
from toppleone.sample import Floats

NO_PEAK = "the likelihood levels off towards the edge of the parameter space"


def _end(bound: float) -> str:
    return {math.inf: "∞", -math.inf: "-∞"}.get(bound, f"{bound:g}")


def runaway_words(
    model: Model, before: Floats, after: Floats, default: str = NO_PEAK
) -> NDArray[np.object_]:
    """For each column, the parameters that moved far and the ends that they are heading for."""
    axes = axes_of(model)
    old, new = (
        np.clip([axis.coordinate(row) for axis, row in zip(axes, params, strict=True)], -720, 720)
        for params in (before, after)
    )
    moves = new - old
    far = np.abs(moves) > np.clip(0.15 * np.abs(moves).max(0), 0.7, 2.0)
    # If nothing moved of late, name what had already gone far from its natural size.
    moves, far = np.where(far.any(0), moves, new), np.where(far.any(0), far, np.abs(new) > 5)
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


@lru_cache(maxsize=64)
def is_identifiable(model: Model) -> bool:
    """False if, wherever it is tried, some change of the parameters leaves the cdf as it is."""
    axes = axes_of(model)
    if len(axes) < 2:
        return True
    levels, shifts = np.linspace(0.03, 0.97, 4 * len(axes)), 1e-5 * np.eye(len(axes))
    judged = False
    for centre in ordinary_points(len(axes)):
        x = model.ppf(levels, *(axis.value(t) for axis, t in zip(axes, centre, strict=True)))
        above, below = (
            np.exp(model.logcdf(x, *(a.value(t)[:, None] for a, t in zip(axes, at, strict=True))))
            for at in (centre[:, None] + shifts, centre[:, None] - shifts)
        )
        if np.isfinite(above - below).all():
            spread = np.linalg.svd(above - below, compute_uv=False)
            if spread[-1] > 1e-8 * spread[0]:
                return True
            judged = True
    return not judged
