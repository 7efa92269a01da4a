"""The mismatches that still want a cause, and the standard of proof that a reading must meet.

Evidence is counted in decimal digits. A reading that brings a value 100 times nearer to the printed
one than the stated computation does earns two; trying 1,000 readings costs three.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np

from toppleone.audit.numbers import Judge
from toppleone.audit.printed_fit import PrintedFit
from toppleone.audit.records import Key
from toppleone.audit.value import Allowed, allowed_among
from toppleone.audit.wording import telling
from toppleone.papers.models import PaperModel
from toppleone.papers.paper import Cell, Paper
from toppleone.papers.printed import Printed
from toppleone.papers.quantities import LIKELIHOODS, QUANTITIES, SIMULATED

ENOUGH_DIGITS = 3.0  # one chance in a thousand
ENOUGH_FOR_A_GROUP = 1.5  # if the reading also accounts for a whole row, column or table
SEARCH_BUDGET = 20_000  # values computed in search of mislabelled inputs; a count, so runs agree
SMALLEST_GROUP = 3
SAME_EVIDENCE = (tuple(LIKELIHOODS), ("ks", "ks_p"))  # each follows from the others
TOLERATED_LOSSES = 0.2  # cells that agreed by coincidence, for each cell explained


@dataclass
class Explanation:
    cause: str
    title: str
    evidence: list[str]
    reproduced: dict[Key, float | None]  # None where the cause is shown but yields no value
    cosmetic: bool = False
    inherited: bool = False  # the cells also carry an error that another explanation names
    also: list[Key] = field(default_factory=list)  # cells concerned that are not mismatches


@dataclass
class Trial:
    """What one reading does to a group of cells."""

    reproduced: dict[Key, float | None] = field(default_factory=dict)
    digits: dict[object, float] = field(default_factory=dict)  # by independent piece of evidence
    examples: list[tuple[float, str]] = field(default_factory=list)
    broken: int = 0
    missed: int = 0

    @property
    def net(self) -> int:
        return len(self.reproduced) - self.broken

    @property
    def weight(self) -> float:
        return sum(self.digits.values())

    def add(self, cell: Cell, found: Allowed | None, digits: float) -> None:
        self.reproduced[cell.key] = found.value if found else None
        kin = next((group for group in SAME_EVIDENCE if cell.inputs.name in group), None)
        piece = (cell.inputs.dataset, cell.inputs.model, kin) if kin else cell.key
        self.digits[piece] = max(digits, self.digits.get(piece, 0.0))
        if found:
            loose = found.slack > printed_of(cell).unit and cell.inputs.name not in SIMULATED
            how = "can be" if loose else "comes out as"
            result = (
                f"{how} {telling(found.value, cell.printed)} (printed: {printed_of(cell).text})"
            )
            self.examples.append((-round(digits, 3), f"{name_of(cell)} {result}"))

    def absorb(self, other: "Trial") -> None:
        self.reproduced |= other.reproduced
        self.digits |= other.digits
        self.examples += other.examples
        self.broken += other.broken
        self.missed += other.missed

    def shown(self, most: int = 2) -> str:
        """The most telling cells, in a sentence."""
        parts = [words for _, words in sorted(self.examples)[:most]]
        return f"Read in this way, {'; '.join(parts)}." if parts else ""

    def convinces(self, tried: float = 1, fitted: int = 0) -> bool:
        """`fitted` numbers were tuned to the printed values, so as many cells prove nothing."""
        if not self.reproduced or self.broken > TOLERATED_LOSSES * len(self.reproduced):
            return False
        digits = sum(sorted(self.digits.values(), reverse=True)[fitted:]) - math.log10(
            max(tried, 1)
        )
        whole = not self.missed and len(self.reproduced) - fitted >= SMALLEST_GROUP
        return digits >= (ENOUGH_FOR_A_GROUP if whole else ENOUGH_DIGITS)


def printed_of(cell: Cell) -> Printed:
    assert cell.printed is not None
    return cell.printed


def name_of(cell: Cell) -> str:
    words = QUANTITIES[cell.inputs.name].words
    if "=" in cell.column:
        return f"the {words} at {cell.row}, {cell.column}"
    return (
        f"{cell.column} for {cell.row}" if cell.inputs.dataset else f"{cell.column} at {cell.row}"
    )


def value_of(cell: Cell) -> float:
    value = printed_of(cell).value
    assert value is not None
    return value


class Case:
    """`stated` is the paper as it stands; `judge` is the paper under the readings shown so far."""

    def __init__(self, paper: Paper, stated: Judge) -> None:
        self.paper, self.stated, self.judge = paper, stated, stated
        self.open = {key for key in stated.cells if stated[key].outcome == "mismatch"}
        self.relabelled: dict[object, str] = {}  # by the symbols that the reading gives a model
        self.search_budget = SEARCH_BUDGET
        self.explanations: list[Explanation] = []

    def name_of(self, fit: PrintedFit) -> str:
        printed = np.array_equal(fit.x, self.stated.calculator.samples[fit.dataset])
        which = "" if printed else f", taken as the {len(fit.x)} values that its results belong to"
        return f"{self.label_of(fit.model)} on the {fit.dataset} data{which}"

    def label_of(self, model: PaperModel) -> str:
        how = self.relabelled.get((model.label, *model.symbols.items()))
        return f"{model.label} (given that {how})" if how else model.label

    def open_among(self, cells: Iterable[Cell]) -> list[Cell]:
        return [cell for cell in cells if cell.key in self.open]

    def open_cells(self, quantities: Iterable[str]) -> list[Cell]:
        names = set(quantities)
        return [c for c in self.open_among(self.judge.cells.values()) if c.inputs.name in names]

    def digits(self, cell: Cell, found: Allowed | None) -> float:
        if found is None:
            return 0.0
        printed, before = value_of(cell), self.stated[cell.key].number
        span = abs(printed) if before is None else min(abs(printed - before), abs(printed))
        window = max(abs(printed - found.value), found.slack, printed_of(cell).unit / 2)
        return math.log10(max(span / window, 1.0))

    def trial(self, other: Judge, cells: Iterable[Cell]) -> Trial:
        """Judge the cells again under a reading."""
        trial = Trial()
        for cell in cells:
            before = self.judge[cell.key]
            if cell.key not in self.open and not before.agrees:
                continue
            after = other[cell.key]
            if cell.key not in self.open:
                trial.broken += after.outcome == "mismatch"
            elif after.agrees:
                found = after.allowed
                if found is None and after.number is not None:
                    found = Allowed(after.number, after.half_width or 0.0)
                trial.add(cell, found, self.digits(cell, found))
            else:
                trial.missed += 1
        return trial

    def trial_of_values(self, values: Mapping[Key, Iterable[float | None]]) -> Trial:
        """Compare open cells with the value, or the span of values, that a reading gives each."""
        trial = Trial()
        for key, span in values.items():
            cell = self.judge.cells[key]
            if found := allowed_among(printed_of(cell), span):
                trial.add(cell, found, self.digits(cell, found))
            else:
                trial.missed += 1
        return trial

    def accept(self, explanation: Explanation, amended: Judge | None = None) -> None:
        """Later readings build on `amended`: a paper can hold two slips in one number."""
        self.explanations.append(explanation)
        self.open -= explanation.reproduced.keys()
        self.judge = amended or self.judge


def with_inputs(cell: Cell, **changes: object) -> Cell:
    return cell.model_copy(update={"inputs": cell.inputs.but(**changes)})
