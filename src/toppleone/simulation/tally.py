"""What is kept of a cell's replicates: counts, exact sums of powers of the errors, and sketches."""

import copy
import math
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from toppleone.simulation.cells import Cell
from toppleone.simulation.measures import Recorded, recorded
from toppleone.simulation.replicates import Replicates
from toppleone.simulation.sketch import Sketch

EXACT_UP_TO = 20_000  # replications; up to here every value is kept
DROPPED_BITS = 42  # beyond, 10 of the 52 bits are: bins 0.1% wide


@dataclass
class Errors:
    """One series. Fractions add exactly, in any order, and never overflow."""

    sketch: Sketch
    truth: float
    low: float
    high: float
    #: Of the errors' first four powers, of their absolute values, and of the numerical errors.
    sums: list[Fraction]
    largest: float
    least_stray: float
    greatest_stray: float

    @classmethod
    def of(cls, series: Recorded, drift: float, dropped: int) -> "Errors":
        values = series.results[0][np.isfinite(series.results[0] - series.truth)]
        sketch, error = Sketch(dropped), values - series.truth
        sketch.add(values)
        largest = float(np.abs(error).max(initial=0))
        scaled, scale = error / (largest or 1), Fraction(largest)
        powers = np.cumprod([scaled] * 4, axis=0).sum(1)
        sums = [Fraction(total) * scale**j for j, total in enumerate(powers, 1)]
        sums += [Fraction(np.abs(scaled).sum()) * scale, Fraction(min(drift, 1e300))]
        strays = series.strays.min(initial=math.inf), series.strays.max(initial=-math.inf)
        return cls(sketch, series.truth, series.low, series.high, sums, largest, *strays)

    def absorb(self, other: "Errors") -> None:
        self.sketch.absorb(other.sketch)
        self.sums = [a + b for a, b in zip(self.sums, other.sums, strict=True)]
        self.largest = max(self.largest, other.largest)
        self.least_stray = min(self.least_stray, other.least_stray)
        self.greatest_stray = max(self.greatest_stray, other.greatest_stray)


@dataclass
class Tally:
    errors: dict[str, Errors] = field(default_factory=dict)
    limits: Counter[str] = field(default_factory=Counter)
    failures: Counter[str] = field(default_factory=Counter)

    @classmethod
    def of(cls, cell: Cell, replicates: Replicates) -> "Tally":
        dropped = 0 if cell.replications <= EXACT_UP_TO else DROPPED_BITS
        with np.errstate(all="ignore"):
            errors = {
                series.name: Errors.of(series, replicates.drift(series.results), dropped)
                for series in recorded(cell, replicates)
            }
        return cls(errors, replicates.limits, replicates.failures)

    def absorb(self, other: "Tally") -> None:
        self.limits += other.limits
        self.failures += other.failures
        for name, theirs in other.errors.items():
            if name in self.errors:
                self.errors[name].absorb(theirs)
            else:
                self.errors[name] = copy.deepcopy(theirs)
