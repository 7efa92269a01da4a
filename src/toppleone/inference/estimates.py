"""The outcome of fitting many samples, and the standard errors that go with it."""

from collections.abc import Callable
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from toppleone.inference.newton import eigen
from toppleone.sample import Flags, Floats, Indices

CONVERGED, BOUNDARY, FAILED = range(3)
STATUSES = ("converged", "boundary", "failed")
STILL_RISING = " (still rising where the search ended, so the log-likelihood is a lower bound)"
UNIDENTIFIED = "the parameters are not identifiable: different values give the same distribution"


@dataclass
class Estimates:
    """One entry for each sample, along the last axis."""

    status: NDArray[np.int8]
    #: The objective's maximum or supremum: inf if unbounded, -inf if nowhere finite.
    loglik: Floats
    #: Words for a sample that has no maximum; otherwise empty.
    limit: NDArray[np.object_]
    #: Parameters (k, m) at the highest peak found, and its height. NaN and -inf without a peak.
    peak: Floats
    peak_loglik: Floats
    #: Standard errors (k, m) at that peak; NaN unless they were asked for.
    se: Floats
    #: Parameters (k, m) at the highest point visited. No estimate, unless it is the peak.
    highest: Floats
    #: The covariance (k, k, m) that goes with `se`.
    covariance: Floats

    @classmethod
    def blank(cls, k: int, m: int) -> "Estimates":
        peak, se, highest = np.full((3, k, m), np.nan)
        loglik, peak_loglik = np.full((2, m), -np.inf)
        limit = np.full(m, "", dtype=object)
        status, covariance = np.full(m, FAILED, np.int8), np.full((k, k, m), np.nan)
        return cls(status, loglik, limit, peak, peak_loglik, se, highest, covariance)

    @property
    def converged(self) -> Flags:
        return np.equal(self.status, CONVERGED)

    def put(self, samples: Indices | slice, other: "Estimates") -> None:
        for field in fields(self):
            getattr(self, field.name)[..., samples] = getattr(other, field.name)

    def set_errors(self, changes: Floats) -> None:
        """From independent changes (k, any, m) of the parameters, each of one deviation."""
        self.se = np.hypot.reduce(changes, axis=1, initial=0)
        self.covariance = np.einsum("iam,jam->ijm", changes, changes)

    def disown_overflow(self, names: tuple[str, ...]) -> None:
        """A peak that no double can name is reported as the boundary that it all but is."""
        for name, values in zip(names, self.peak, strict=True):
            lost = self.converged & np.isinf(values)
            self.status[lost] = BOUNDARY
            self.limit[lost] = f"{name} → ∞: the maximum lies beyond the range of double precision"

    def admit_limit(self, supremum: Floats, words: str, size: float) -> None:
        """Take account of a law that the model approaches and whose best fit is `supremum`."""
        slack = np.where(self.converged, -tie(size), 1e3 * tie(size))
        wins = np.isfinite(supremum) & (supremum + slack >= self.loglik)
        self.status[wins], self.limit[wins] = BOUNDARY, words
        self.loglik[wins] = np.maximum(supremum, self.loglik)[wins]


def tie(size: float) -> float:
    """Log-likelihoods closer than this are the same, as far as the search can tell."""
    return 1e-9 + 1e-10 * size


def best_rows(samples: Indices, value: Floats) -> Indices:
    """The row with the highest value for each sample that has rows, in order of sample."""
    order = np.lexsort((-value, samples))
    return order[np.flatnonzero(np.diff(samples[order], prepend=-1))]


def propagated(parameters: Callable[[Floats], Floats], point: Floats, hessian: Floats) -> Floats:
    """How `parameters(point)` changes (k, axes, m) over one standard deviation along each axis."""
    changes = np.zeros((len(parameters(point)), *point.shape))
    if len(point):
        curvature, axes = eigen(-hessian)
        for j, sd in enumerate(1 / np.sqrt(curvature)):
            step = np.minimum(1e-3 * sd, 1e-6)
            change = parameters(point + step * axes[:, j]) - parameters(point - step * axes[:, j])
            changes[:, j] = change * sd / (2 * step)
    return changes
