"""What is kept of a cell's replicates: counts, exact sums of powers of the errors, and sketches."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from toppleone.inference.estimates import BOUNDARY, FAILED, Estimates
from toppleone.inference.newton import Floats
from toppleone.simulation.cells import Cell
from toppleone.simulation.sketch import Sketch

EXACT_UP_TO = 20_000  # replications; up to here every estimate is kept
DROPPED_BITS = 42  # beyond, 10 of the 52 bits are: bins 0.1% wide


@dataclass
class Errors:
    """One parameter's estimates. Fractions add exactly, in any order, and never overflow."""

    sketch: Sketch
    powers: list[Fraction] = field(default_factory=lambda: [Fraction(0)] * 4)
    largest: float = 0.0

    def add(self, estimates: Floats, truth: float) -> None:
        self.sketch.add(estimates)
        error = estimates - truth
        largest = float(np.abs(error).max(initial=0))
        if largest:
            scaled, term = error / largest, np.ones_like(error)
            for j in range(4):
                term *= scaled
                self.powers[j] += Fraction(float(term.sum())) * Fraction(largest) ** (j + 1)
            self.largest = max(self.largest, largest)

    def absorb(self, other: "Errors") -> None:
        self.sketch.absorb(other.sketch)
        self.powers = [a + b for a, b in zip(self.powers, other.powers, strict=True)]
        self.largest = max(self.largest, other.largest)


@dataclass
class Tally:
    errors: list[Errors]
    converged: int = 0
    limits: Counter[str] = field(default_factory=Counter)
    failures: Counter[str] = field(default_factory=Counter)

    @classmethod
    def empty(cls, cell: Cell) -> "Tally":
        dropped = 0 if cell.replications <= EXACT_UP_TO else DROPPED_BITS
        return cls([Errors(Sketch(dropped)) for _ in cell.model.names])

    def add(self, found: Estimates, truth: list[float]) -> None:
        self.converged += int(found.converged.sum())
        self.limits.update(found.limit[found.status == BOUNDARY])
        self.failures.update(found.limit[found.status == FAILED])
        for errors, estimates, value in zip(self.errors, found.peak, truth, strict=True):
            errors.add(estimates[found.converged], value)

    def absorb(self, other: "Tally") -> None:
        self.converged += other.converged
        self.limits += other.limits
        self.failures += other.failures
        for mine, theirs in zip(self.errors, other.errors, strict=True):
            mine.absorb(theirs)
