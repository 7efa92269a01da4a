"""Statistics under another definition than the one that their name suggests."""

import math
from collections.abc import Callable, Iterator

from toppleone.audit.calculator import interval_limit
from toppleone.audit.printed_fit import PrintedFit
from toppleone.audit.readings.case import Case, Explanation, printed_of, value_of, with_inputs
from toppleone.audit.readings.conventions import DEFINITIONS, HALF_WIDTHS, OTHER_INPUTS, Known
from toppleone.audit.value import Allowed, nearly_rounds_to
from toppleone.audit.wording import short
from toppleone.inference import summarise
from toppleone.inference.fitting import normal_quantile
from toppleone.papers.inputs import OPTIONAL
from toppleone.papers.paper import Cell
from toppleone.papers.quantities import SAMPLE
from toppleone.recompute.fits import finite_only


def _sources(case: Case, cell: Cell) -> Iterator[tuple[Known, bool]]:
    """What the paper may have started from, and whether that is itself a printed value."""
    if cell.inputs.name in SAMPLE:
        yield finite_only(summarise(case.judge.calculator.samples[str(cell.inputs.dataset)])), False
    elif cell.inputs.name == "kurtosis":
        yield finite_only({"kurtosis": case.judge[cell.key].number}), False
    elif fit := case.judge.fit_of(cell):
        sizes = {"k": len(fit.model.symbols), "n": len(fit.x)}
        yield fit.record.statistics | sizes, False
        if fit.point:
            yield fit.point.statistics | sizes, False
        for name, (implied, _) in fit.implied_logliks().items():
            if name != cell.inputs.name:
                yield {"loglik": implied} | sizes, True


def _nearest(
    case: Case, cell: Cell, formula: Callable[[Known], float]
) -> tuple[float | None, bool]:
    values = []
    for known, inherited in _sources(case, cell):
        if nearly_rounds_to(printed_of(cell), known.get(cell.inputs.name)):
            continue  # from there the stated definition does as well
        try:
            values.append((formula(known), inherited))
        except (KeyError, ZeroDivisionError):  # not defined for this fit or this n
            continue
    values.sort(
        key=lambda found: (
            0 if nearly_rounds_to(printed_of(cell), found[0]) else abs(found[0] - value_of(cell))
        )
    )
    return values[0] if values else (None, False)


def redefine(case: Case) -> None:
    for definition in DEFINITIONS:
        cells = case.open_cells(definition.formulas)
        found = {c.key: _nearest(case, c, definition.formulas[c.inputs.name]) for c in cells}
        trial = case.trial_of_values({key: [value] for key, (value, _) in found.items()})
        rivals = sum(
            bool(other.formulas.keys() & definition.formulas.keys()) for other in DEFINITIONS
        )
        if trial.convinces(rivals * math.comb(len(cells), len(trial.reproduced))):
            inherited = any(found[key][1] for key in trial.reproduced)
            evidence = [trial.shown()]
            if inherited:
                evidence.append(
                    "The log-likelihood used is the one that the rest of the row implies."
                )
            case.accept(
                Explanation(
                    definition.cause,
                    definition.title,
                    evidence,
                    trial.reproduced,
                    definition.cosmetic,
                    inherited,
                )
            )


def nearly_redefined(case: Case, cell: Cell) -> str:
    """A guess: a definition that comes close, though it does not give the printed digits."""
    for definition in DEFINITIONS:
        if formula := definition.formulas.get(cell.inputs.name):
            value, inherited = _nearest(case, cell, formula)
            if value is not None and not inherited and case.digits(cell, Allowed(value)) > 1.5:
                return f"a guess, not shown: “{definition.title}” would give {short(value, 5)}"
    return ""


def _limit(fit: PrintedFit, cell: Cell, half_width: Callable[[Known], float]) -> float | None:
    name = str(cell.inputs.parameter)
    centre = fit.printed("estimate", name)
    if not fit.record.se or centre is None or centre.value is None:
        return None
    error = fit.model.errors_to_paper(fit.record.params, fit.record.se)[name]
    width = half_width({"se": error, "n": len(fit.x), "sd": float(fit.x.std(ddof=1))})
    return interval_limit(cell.inputs, centre.value, normal_quantile(cell.inputs.level) * width)


def rebuild_intervals(case: Case) -> None:
    for words, half_width in HALF_WIDTHS.items():
        cells = case.open_cells(("ci_lower", "ci_upper"))
        limits = {
            c.key: [_limit(fit, c, half_width)] for c in cells if (fit := case.judge.fit_of(c))
        }
        trial = case.trial_of_values(limits)
        if not trial.missed and trial.convinces(len(HALF_WIDTHS)):
            title = f"The intervals use {words} in place of the standard error"
            case.accept(Explanation("interval-width", title, [trial.shown()], trial.reproduced))


def change_method(case: Case) -> None:
    for cause, title, stated, used in OTHER_INPUTS:
        for table in case.paper.tables:
            cells = [
                cell
                for cell in case.judge.cells.values()
                if cell.item == table.spec.item
                and all(cell.inputs.get(name) == value for name, value in stated.items())
                and stated.keys() <= {"quantity", *OPTIONAL.get(cell.inputs.name, ())}
            ]
            if not cells or 2 * len(case.open_among(cells)) < len(cells):
                continue
            amended = case.judge.amended(with_inputs(cell, **used) for cell in cells)
            trial = case.trial(amended, cells)
            if trial.missed <= len(trial.reproduced) / 4 and trial.convinces():
                case.accept(Explanation(cause, title, [trial.shown()], trial.reproduced), amended)
