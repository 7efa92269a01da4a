"""The posterior of each sample of a batch, refined until its numerical error is small."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from toppleone.bayes.cloud import Cloud
from toppleone.bayes.information import log_information
from toppleone.bayes.nodes import Nodes, nodes_for
from toppleone.bayes.priors import Prior
from toppleone.bayes.unknowns import Unknowns
from toppleone.inference import log_likelihoods
from toppleone.inference.coordinates import Axis
from toppleone.inference.newton import ascend, eigen
from toppleone.inference.stencil import Stencil
from toppleone.sample import Floats, Indices, Sample

POINTS_AT_ONCE = 200_000
FARTHEST = 60.0  # in free coordinates from the mode: a factor of 1e26 in a positive parameter
WIDEST = 3.0  # the standard deviation that is tried along a direction without curvature

#: The log posterior of some rows (m,) of a batch at points (k, m, points), up to a constant.
Density = Callable[[Indices, Floats], Floats]


@dataclass(frozen=True)
class Care:
    """`levels` gives the first and the last level of the nodes for 1, 2 and more unknowns."""

    levels: tuple[tuple[int, int], ...]
    #: The error that a mean or a variance of the free coordinates may have, in their own scale.
    tolerances: tuple[float, ...]
    reach: float  # of the quadrature, in standard deviations


BULK = Care(((0, 3), (0, 2), (0, 1)), (3e-3, 0.03, 0.2), 30.0)
FOR_INTERVALS = replace(BULK, levels=((2, 3), (1, 2), (0, 1)))
THOROUGH = Care(((8, 10), (3, 4), (3, 4)), (1e-8, 1e-5, 4e-3), 120.0)


class Posterior:
    """Of a model under a prior, in coordinates that are free to take any value.

    `near` (k,) are parameters that are typical of the samples to come.
    """

    def __init__(self, unknowns: Unknowns, prior: Prior, near: Floats) -> None:
        prior.check(unknowns.ranges)
        self.unknowns, self.prior = unknowns, prior
        self.axes = [Axis(*span) for span in prior.narrowed(unknowns.ranges).values()]
        with np.errstate(all="ignore"):
            pairs = zip(self.axes, unknowns.converted(near), strict=True)
            start = np.array([axis.coordinate(value) for axis, value in pairs])
            self.start = np.where(np.isfinite(start), start, 0.0)  # the prior may exclude them
            if prior.information_power:
                self.information = log_information(unknowns.model, self.parameters, self.start)

    def values(self, t: Floats) -> Floats:
        return np.array([axis.value(each) for axis, each in zip(self.axes, t, strict=True)])

    def parameters(self, t: Floats) -> Floats:
        return self.unknowns.converted(self.values(t))

    def named(self, t: Floats) -> dict[str, Floats]:
        return dict(zip(self.unknowns.symbols, self.values(t), strict=True))

    def log_prior(self, t: Floats) -> Floats:
        power = self.prior.information_power
        slopes = sum(_log_slope(axis, each) for axis, each in zip(self.axes, t, strict=True))
        total = self.prior.log_density(self.named(t)) + (1 - 2 * power) * slopes
        return total + power * self.information(t) if power else total

    def density_of(self, sample: Sample) -> Density:
        likelihood = log_likelihoods(self.unknowns.model, sample)

        def density(rows: Indices, t: Floats) -> Floats:
            total = self.log_prior(t) + likelihood(rows, self.parameters(t))
            return np.where(total < np.inf, total, -np.inf)

        return density

    def clouds(self, sample: Sample, care: Care) -> Iterator[Cloud]:
        """Every sample of the batch is in one of them."""
        k, rows = len(self.axes), np.arange(sample.rows)
        (first, last), tolerance = care.levels[min(k, 3) - 1], care.tolerances[min(k, 3) - 1]
        with np.errstate(all="ignore"):
            density = self.density_of(sample)
            mode, spread = self._peaks(density, sample)
        centre = mode.copy()
        # Pilots only move and scale the nodes. Importance sampling needs that most.
        pilots = [0] * (3 * (sample.rows == 1) + (k > 2))
        for turn, level in enumerate([*pilots, *range(first, last + 1)]):
            nodes, again = nodes_for(k, level, care.reach), []
            for part in np.array_split(rows, -(-len(rows) * nodes.z.shape[1] // POINTS_AT_ONCE)):
                if not len(part):
                    continue
                with np.errstate(all="ignore"):
                    t = centre[:, part, None] + np.einsum("ijr,jp->irp", spread[..., part], nodes.z)
                    cloud = self._cloud(density, part, t, mode[:, part], nodes)
                    error = _recentre(cloud, centre, spread)
                done = ((error < tolerance) | (level == last)) & (turn >= len(pilots))
                again.append(part[~done])
                if done.any():
                    yield _part_of(cloud, np.flatnonzero(done))
            if not len(rows := np.concatenate(again)):
                return

    def _cloud(
        self, density: Density, rows: Indices, t: Floats, mode: Floats, nodes: Nodes
    ) -> Cloud:
        offset = t - mode[:, :, None]
        distance = np.abs(offset).max(0)
        t = mode[:, :, None] + np.where(distance < FARTHEST, offset, 0)
        logs = density(rows, t) + nodes.log_weights
        logs[distance >= FARTHEST] = -np.inf
        rim = nodes.rim | (distance > FARTHEST * 2 / 3)
        return Cloud(rows, self.named(t), logs - logs.max(1, keepdims=True), rim, nodes)

    def _peaks(self, density: Density, sample: Sample) -> tuple[Floats, Floats]:
        """The modes (k, m), and the roots (k, k, m) of the covariances that go with them."""
        k, every = len(self.axes), np.arange(sample.rows)

        def height(rows: Indices, t: Floats) -> Floats:
            return density(rows, t[:, :, None])[:, 0]

        # The start may be impossible for a sample, if the support depends on a parameter.
        start = np.repeat(self.start[:, None], sample.rows, axis=1)
        if len(lost := np.flatnonzero(height(every, start) == -np.inf)):
            tried = self.start[:, None] + nodes_for(k, 0, BULK.reach).z
            points = np.repeat(tried[:, None], len(lost), axis=1)
            start[:, lost] = tried[:, density(lost, points).argmax(1)]
        stencil = Stencil(height, k, sample.rows, sample.units)
        top = ascend(stencil, start, sample.units, iterations=40, stride=2, last_step=0.01).point
        curvature, axes = eigen(-stencil(every, top)[2])
        return top, axes / np.sqrt(np.maximum(curvature, WIDEST**-2))


def _log_slope(axis: Axis, t: Floats) -> Floats:
    """Of `axis.value`, up to a constant."""
    if np.isfinite(axis.high - axis.low):
        return -np.logaddexp(0, t) - np.logaddexp(0, -t)
    return t if axis.low > -np.inf else -t if axis.high < np.inf else np.logaddexp(t, -t)


def _recentre(cloud: Cloud, centre: Floats, spread: Floats) -> Floats:
    """Move the rows' nodes to their moments, and give the numerical error of those moments."""
    z, k = cloud.nodes.z, len(centre)
    shares = cloud.weights / cloud.weights.sum(1, keepdims=True)
    mean = np.einsum("rp,ip->ir", shares, z)
    square = np.einsum("rp,ijp->ijr", shares, z[:, None] * z) - mean[:, None] * mean
    powers = (cloud.sums(cloud.weights * (1 + z[i]) ** 2) for i in range(k))
    error = np.max([cloud.error(np.log(each / cloud.mass)) for each in powers], axis=0)
    error = np.maximum(error, cloud.error(np.log(cloud.mass)))
    sound = np.isfinite(square).all((0, 1))
    rows = cloud.rows[sound]
    # With the mass on a few nodes the moments are crude, so the scale shrinks by 5 at most.
    variances, axes = eigen(square[..., sound])
    root = axes * np.sqrt(np.clip(variances, 0.04, 25))
    centre[:, rows] += np.einsum("ijr,jr->ir", spread[..., rows], mean[:, sound])
    spread[..., rows] = np.einsum("ijr,jlr->ilr", spread[..., rows], root.reshape(k, k, -1))
    return np.asarray(error)


def _part_of(cloud: Cloud, rows: Indices) -> Cloud:
    if len(rows) == len(cloud.rows):
        return cloud
    values = {symbol: each[rows] for symbol, each in cloud.values.items()}
    return Cloud(cloud.rows[rows], values, cloud.log_weights[rows], cloud.rim[rows], cloud.nodes)
