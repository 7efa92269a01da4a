"""Estimates that assume no model, to plot the fitted ones against."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from toppleone.sample import Floats, Indices, Sample


@dataclass(frozen=True, eq=False)
class KaplanMeier:
    """The survival just after each failure time."""

    times: Floats
    survival: Floats

    @classmethod
    def of(cls, data: Sample) -> "KaplanMeier":
        """A unit censored at a failure's time is still at risk for it. `data` is merged."""
        times, failed = data.failed[0], data.failed_count
        censored = np.concatenate([[0], np.cumsum(data.censored_count)])
        gone = np.cumsum(failed) - failed + censored[np.searchsorted(data.censored[0], times)]
        return cls(times, np.cumprod(1 - failed / (data.units - gone)))

    @property
    def before(self) -> Floats:
        return np.concatenate([[1], self.survival[:-1]])

    @property
    def positions(self) -> Floats:
        """The cdf halfway up each step: (i - 1/2)/n for a complete sample."""
        return 1 - (self.before + self.survival) / 2

    def mass_between(self, edges: Floats) -> Floats:
        return np.histogram(self.times, edges, weights=self.before - self.survival)[0]

    def thinned(self, most: int) -> Indices:
        """Indexes of about `most` steps, with those at either end kept."""
        size = len(self.times)
        if size <= most:
            return np.arange(size)
        ends = np.geomspace(1, size, most // 6).astype(np.intp)
        even = np.linspace(0, size - 1, 2 * most // 3).astype(np.intp)
        return np.unique(np.concatenate([ends - 1, size - ends, even]))


def failure_rates(data: Sample, edges: Floats) -> Floats:
    """Failures over the time at risk in each interval, which includes its upper end."""
    rates = np.empty(len(edges) - 1)
    for index, (low, high) in enumerate(pairwise(edges)):
        exposure = data.weights @ (np.clip(data.times, low, high) - low)
        failed = data.failed_count[(data.failed[0] > low) & (data.failed[0] <= high)].sum()
        rates[index] = failed / exposure
    return rates
