"""The distribution of many numbers in bounded memory. Merging is exact, so order cannot matter."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from toppleone.sample import Floats

Integers = NDArray[np.int64]
MAGNITUDE = np.int64(2**63 - 1)


def _mirror(bits: Integers) -> Integers:
    """Between the bits of doubles and integers in the same order; its own inverse."""
    return np.where(bits < 0, bits ^ MAGNITUDE, bits)


@dataclass
class Sketch:
    """Counts of doubles that agree in all but their last `dropped` bits."""

    dropped: int
    keys: Integers = field(default_factory=lambda: np.empty(0, np.int64))
    counts: Integers = field(default_factory=lambda: np.empty(0, np.int64))

    def add(self, values: Floats) -> None:
        keys = _mirror(np.ascontiguousarray(values).view(np.int64)) >> self.dropped
        self.absorb(Sketch(self.dropped, *np.unique(keys, return_counts=True)))

    def absorb(self, other: "Sketch") -> None:
        place = np.searchsorted(self.keys, other.keys)
        known = place < len(self.keys)
        known[known] = self.keys[place[known]] == other.keys[known]
        self.counts[place[known]] += other.counts[known]
        self.keys = np.insert(self.keys, place[~known], other.keys[~known])
        self.counts = np.insert(self.counts, place[~known], other.counts[~known])

    def ranked(self, ranks: Integers) -> Floats:
        """The order statistics of these ranks, from 0; a bin's values are spread evenly in it."""
        upto = np.cumsum(self.counts)
        bins = np.searchsorted(upto, ranks, side="right")
        share = 1 - (upto[bins] - ranks - 0.5) / self.counts[bins]
        inside = (share * 2.0**self.dropped).astype(np.int64)
        return _mirror((self.keys[bins] << self.dropped) + inside).view(np.float64)

    def quantiles(self, p: Floats) -> Floats:
        """Interpolated between order statistics, as NumPy and R do by default."""
        position = np.clip(p, 0, 1) * (self.counts.sum() - 1)
        below, above = (self.ranked(f(position).astype(np.int64)) for f in (np.floor, np.ceil))
        return np.asarray(below + (position % 1) * (above - below))
