"""Estimates that assume no model, to plot the fitted ones against."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from toppleone.api.lifetimes import Lifetimes


@dataclass(frozen=True, eq=False)
class KaplanMeier:
    """The survival just after each failure time."""

    times: np.ndarray
    survival: np.ndarray

    @classmethod
    def of(cls, data: Lifetimes) -> "KaplanMeier":
        """A unit censored at a failure's time is still at risk for it."""
        times, failed = data.times[data.event], data.count[data.event]
        censored = np.concatenate([[0], np.cumsum(data.count[~data.event])])
        gone = (
            np.cumsum(failed) - failed + censored[np.searchsorted(data.times[~data.event], times)]
        )
        return cls(times, np.cumprod(1 - failed / (data.n - gone)))

    @property
    def before(self) -> np.ndarray:
        return np.concatenate([[1], self.survival[:-1]])

    @property
    def positions(self) -> np.ndarray:
        """The cdf halfway up each step: (i - 1/2)/n for a complete sample."""
        return 1 - (self.before + self.survival) / 2

    def mass_between(self, edges: np.ndarray) -> np.ndarray:
        return np.histogram(self.times, edges, weights=self.before - self.survival)[0]

    def thinned(self, most: int) -> np.ndarray:
        """Indexes of about `most` steps, with those at either end kept."""
        size = len(self.times)
        if size <= most:
            return np.arange(size)
        ends = np.geomspace(1, size, most // 6).astype(np.intp)
        even = np.linspace(0, size - 1, 2 * most // 3).astype(np.intp)
        return np.unique(np.concatenate([ends - 1, size - ends, even]))


def failure_rates(data: Lifetimes, edges: np.ndarray) -> np.ndarray:
    """Failures over the time at risk in each interval, which includes its upper end."""
    rates = np.empty(len(edges) - 1)
    for index, (low, high) in enumerate(pairwise(edges)):
        exposure = data.count @ (np.clip(data.times, low, high) - low)
        failed = data.count[data.event & (data.times > low) & (data.times <= high)].sum()
        rates[index] = failed / exposure
    return rates
