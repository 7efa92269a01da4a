"""Follow profiles outward from a point, to find higher ground beyond a dip."""

from dataclasses import dataclass

import numpy as np

from toppleone.inference.fast_surface import FastSurface
from toppleone.inference.newton import eigen
from toppleone.sample import Floats, Indices

SETTLED = 0.4  # a correction that gains less than this gives the profile's height well enough
LONGEST_CORRECTION = 3.0
FARTHEST = 45.0
MOST_MISSES = 4


@dataclass(frozen=True)
class Pace:
    """How closely profiles are followed. Heights are in units of the log-likelihood."""

    #: A profile is left when it has fallen this far below the best point.
    depth: float
    #: A rise is climbed if it comes this near to the best point.
    reach: float
    growth: float
    steps: int
    #: Along each coordinate too, and not only along the axes of the Hessian.
    by_coordinates: bool


def _rotated(basis: Floats, gradient: Floats, hessian: Floats) -> tuple[Floats, Floats]:
    half = np.einsum("ijm,jbm->ibm", hessian, basis)
    return np.einsum("iam,im->am", basis, gradient), np.einsum("iam,ibm->abm", basis, half)


def _station(gradient: Floats, hessian: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """With the first coordinate held: the correction, its gain, the slope and the tangent."""
    correction, tangent = np.zeros_like(gradient), np.ones_like(gradient)
    if len(gradient) > 1:
        curvature, axes = eigen(-hessian[1:, 1:])
        slope = np.einsum("ijm,im->jm", axes, gradient[1:])
        pull = np.einsum("ijm,im->jm", axes, hessian[1:, 0])
        along = slope / np.maximum(curvature, np.abs(slope) / LONGEST_CORRECTION + 1e-200)
        correction[1:] = np.einsum("ijm,jm->im", axes, along)
        drift = np.where(curvature > np.abs(pull) / 30, pull / curvature, 0)
        tangent[1:] = np.einsum("ijm,jm->im", axes, drift)
    gain = 0.5 * np.einsum("im,im->m", gradient, correction)
    return correction, gain, gradient[0] + np.einsum("im,im->m", hessian[0], correction), tangent


def _bases(hessian: Floats, pace: Pace) -> tuple[Indices, Floats, Floats]:
    """For each walk its anchor, an orthonormal basis whose first column leads, and a first step."""
    k, m = hessian.shape[1:]
    curvature, axes = eigen(-hessian)
    frames = [(axes, np.maximum(curvature, 1e-12) ** -0.5)]
    if pace.by_coordinates and k > 1:
        spread = np.sqrt(np.einsum("ijm,jm->im", axes**2, frames[0][1] ** 2))
        frames.append((np.repeat(np.eye(k)[:, :, None], m, axis=2), spread))
    # The stiffest axis follows from the others; holding it leads nowhere new.
    leads = [(f, j) for f in range(len(frames)) for j in range(k if f else max(k - 1, 1))]
    bases = [sign * np.roll(frames[f][0], -j, axis=1) for f, j in leads for sign in (1, -1)]
    spreads = [frames[f][1][j] for f, j in leads for _ in (1, -1)]
    return np.tile(np.arange(m), len(bases)), np.concatenate(bases, axis=2), np.concatenate(spreads)


def rises(
    surface: FastSurface, samples: Indices, anchors: Floats, best: Floats, pace: Pace
) -> tuple[Indices, Floats]:
    """Samples and points worth climbing from. `best` is the height to beat, for each sample."""
    value, gradient, hessian = surface.derivatives(samples, anchors)
    usable = np.flatnonzero(np.isfinite(value + hessian.sum((0, 1))))
    origin, basis, spread = _bases(hessian[:, :, usable], pace)
    origin = usable[origin]
    samples, station, height = samples[origin], anchors[:, origin], value[origin]
    found_height, found = np.full(len(samples), -np.inf), station.copy()
    rows, heading = np.arange(len(samples)), basis[:, 0]
    step = np.minimum(spread * np.sqrt(2 * pace.depth) * 1.1, pace.growth - 0.6)
    trial, misses, distance = station + step * heading, np.zeros(len(rows)), np.zeros(len(rows))
    rising = np.zeros(len(rows), dtype=bool)
    for _ in range(pace.steps):
        if not len(rows):
            break
        value, gradient, hessian = surface.derivatives(samples[rows], trial)
        broken = ~np.isfinite(value + gradient.sum(0) + hessian.sum((0, 1)))
        value[broken], gradient[:, broken], hessian[:, :, broken] = -np.inf, 0, 0
        correction, gain, slope, tangent = _station(*_rotated(basis, gradient, hessian))
        corrected, reached = trial + np.einsum("ijm,jm->im", basis, correction), value + gain
        top = best[samples[rows]]
        settled = ~broken & (gain < SETTLED + 0.1 * np.maximum(top - reached, 0))

        rose = settled & ((slope * step > 1e-4) | rising)
        keep = np.flatnonzero(rose & (reached > found_height[rows]))
        found_height[rows[keep]], found[:, rows[keep]] = reached[keep], corrected[:, keep]
        flat = np.abs(slope) * (step + distance) < np.maximum(0.1 * np.abs(top - reached), 1e-4)
        flat &= np.abs(reached - height) < 0.3 * np.abs(top - reached) + 1e-4
        over = (reached < top - pace.depth) | (distance > FARTHEST) | (flat & (distance > 4))
        done = settled & (over | (rose & (value > top)))

        misses = np.where(settled, 0, misses + 1)
        retreat = ~settled & (broken | (gain > 20 * pace.depth) | (misses % 3 == 0))
        distance = distance + settled * step
        step = step * np.where(settled, pace.growth, np.where(retreat, 0.35, 1))
        station, height = np.where(settled, corrected, station), np.where(settled, reached, height)
        heading = np.where(settled, np.einsum("ijm,jm->im", basis, tangent), heading)
        rising = np.where(settled, slope * step > 1e-4, rising)
        trial = np.where(settled | retreat, station + step * heading, corrected)

        on = np.flatnonzero(~done & (misses <= MOST_MISSES))
        rows, step, misses, distance = rows[on], step[on], misses[on], distance[on]
        height, rising, basis = height[on], rising[on], basis[:, :, on]
        station, heading, trial = station[:, on], heading[:, on], trial[:, on]
    worth = np.isfinite(found_height) & (found_height > best[samples] - pace.reach)
    return samples[worth], found[:, worth]
