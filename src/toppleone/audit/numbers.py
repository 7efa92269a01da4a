"""The verdict on a printed number."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from toppleone.audit.calculator import Calculator
from toppleone.audit.printed_fit import NEAR_MAXIMUM, PrintedFit, covers
from toppleone.audit.records import Key
from toppleone.audit.simulated import StudyJudge
from toppleone.audit.value import Judgement, Value, nearly_rounds_to, rounds_to
from toppleone.audit.wording import like, sentence, telling
from toppleone.papers.paper import Cell, Paper
from toppleone.papers.printed import Printed
from toppleone.quantities import DISTANCES, ESTIMATES, LIKELIHOODS, SHAPES

ROUNDING = "The recomputed value must round to the printed digits."


def stated_cells(paper: Paper) -> list[Cell]:
    """The printed numbers, each with the inputs printed with it, such as its plan's n."""
    places = {(c.item, c.row_index, c.column_index): c.printed for c in paper.cells}
    cells = []
    for table in paper.tables:
        for cell in table.cells:
            if not cell.printed or cell.inputs.name in SHAPES:
                continue
            size = places.get((str(table.spec.n_from), cell.row_index, cell.column_index))
            if size and size.value is not None and size.value >= 1:
                cell = cell.model_copy(update={"inputs": cell.inputs.but(n=round(size.value))})
            cells.append(cell)
    return cells


class Judge:
    """Judges a set of cells: the paper as stated, or as some reading would have it."""

    def __init__(self, cells: Iterable[Cell], calculator: Calculator) -> None:
        self.cells: Mapping[Key, Cell] = {cell.key: cell for cell in cells}
        self.calculator = calculator
        self._judged: dict[Key, Judgement] = {}

    def amended(self, cells: Iterable[Cell] = (), calculator: Calculator | None = None) -> "Judge":
        return Judge([*self.cells.values(), *cells], calculator or self.calculator)

    @cached_property
    def fits(self) -> dict[tuple[str, str], PrintedFit]:
        groups: dict[tuple[str, str], list[Cell]] = {}
        for cell in self.cells.values():
            if cell.inputs.dataset and cell.inputs.model:
                groups.setdefault((cell.inputs.dataset, cell.inputs.model), []).append(cell)
        return {pair: PrintedFit(*pair, cells, self.calculator) for pair, cells in groups.items()}

    @cached_property
    def studies(self) -> StudyJudge:
        return StudyJudge(self.cells.values(), self.calculator)

    def fit_of(self, cell: Cell) -> PrintedFit | None:
        return self.fits.get((cell.inputs.dataset or "", cell.inputs.model or ""))

    def __getitem__(self, key: Key) -> Judgement:
        if key not in self._judged:
            self._judged[key] = self._judge(self.cells[key])
        return self._judged[key]

    def _judge(self, cell: Cell) -> Judgement:
        printed, value = cell.printed, self.calculator.value(cell.inputs)
        assert printed is not None
        if printed.value is None:
            return Judgement("unverifiable", value.number, "The source text is unreadable here.")
        if cell.inputs.declared.rule == "band":
            return self.studies(cell)
        fit = self.fit_of(cell)
        if fit and value.number is None and fit.record.status == "boundary":
            return _judge_without_maximum(cell, printed, fit, value)
        if value.undefined or value.number is None:
            return Judgement(
                "mismatch" if value.impossible else "unverifiable",
                value.number,
                sentence(value.undefined),
                standard_error=value.standard_error,
                edge=value.edge,
            )
        if cell.inputs.declared.integer:
            same = printed.value == value.number
            note = "" if same else f"The recomputed value is {value.number}."
            basis = "Whole numbers must be equal."
            return Judgement("match" if same else "mismatch", value.number, note, basis, 0.0)
        judgement = judge_rounded(printed, value.number)
        return _judge_fitted(cell, fit, judgement) if fit and not judgement.agrees else judgement


def judge_rounded(printed: Printed, number: float) -> Judgement:
    match = Judgement("match", number, "", ROUNDING, printed.unit / 2)
    if printed.below:
        match = Judgement("match", number, "", "The recomputed value must be below the bound.")
    if rounds_to(printed, number):
        return match
    if nearly_rounds_to(printed, number):
        note = f"One unit off in the last decimal; the value is {like(number, printed, 2)}."
        return replace(match, outcome="close", note=note)
    return replace(
        match, outcome="mismatch", note=f"The recomputed value is {telling(number, printed)}."
    )


def _judge_fitted(cell: Cell, fit: PrintedFit, mismatch: Judgement) -> Judgement:
    """Is the difference only that between the maximum and a point as good as it?"""
    assert cell.printed is not None
    assert cell.printed.value is not None
    name, near = cell.inputs.name, f"within {NEAR_MAXIMUM} of the maximum log-likelihood"
    box, parameter = fit.harmless_box, str(cell.inputs.parameter)
    if (
        box
        and name in ESTIMATES
        and box[0].model.symbols[parameter] != fit.model.symbols[parameter]
    ):
        return mismatch
    if cell.inputs.declared.role == "estimate":
        if box and fit.estimates[parameter].value == cell.printed.value:
            return replace(mismatch, outcome="close", note=f"The printed estimates come {near}.")
        return mismatch
    if (allowed := covers(box, cell)) is not None:
        note = (
            f"This is the value at the printed estimates, up to their rounding; they come {near}."
        )
        return replace(mismatch, outcome="close", note=note, allowed=allowed)
    if name in LIKELIHOODS and name != "bic" and above_maximum(fit, name):
        note = f"{mismatch.note[:-1]}; the printed one implies a likelihood above the maximum."
        return replace(mismatch, note=note)
    return mismatch


def above_maximum(fit: PrintedFit, quantity: str) -> bool:
    implied, error = fit.implied_logliks().get(quantity, (None, 0.0))
    return implied is not None and fit.maximum is not None and implied - error > fit.maximum


def _judge_without_maximum(
    cell: Cell, printed: Printed, fit: PrintedFit, value: Value
) -> Judgement:
    """With no estimate to compare, the printed one is judged by how high it gets."""
    reason = value.undefined.removesuffix(".")
    if fit.point is None or fit.maximum is None:
        return Judgement("unverifiable", None, value.undefined)
    if cell.inputs.declared.role == "estimate":
        if fit.near_maximum:
            note = (
                f"{reason}, but the printed estimates come within {NEAR_MAXIMUM} of its supremum."
            )
            return Judgement("close", None, note)
        note = f"{reason}, and the printed estimates fall short of its supremum."
        return Judgement("mismatch", None, note)
    there = fit.point.value(cell.inputs) if cell.inputs.name in DISTANCES else None
    if there is None:
        return Judgement("unverifiable", None, value.undefined)
    judgement = judge_rounded(printed, there)
    if not judgement.agrees and (allowed := covers(fit.box, cell)) is not None:
        judgement = replace(judgement, outcome="close", allowed=allowed)
    note = (
        f"{reason}; at the printed estimates, as labelled, the value is {telling(there, printed)}."
    )
    return replace(judgement, note=note) if judgement.agrees else Judgement("mismatch", None, note)
