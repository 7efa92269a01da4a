"""Statistics under another definition than the one that their name suggests."""

import math
from collections.abc import Iterator
from itertools import chain, permutations

from toppleone.audit.calculator import interval_limit
from toppleone.audit.printed_fit import PrintedFit
from toppleone.audit.readings.case import Case, printed_of, value_of, with_inputs
from toppleone.audit.readings.cause import Proposal, Proposals, Scope, cause
from toppleone.audit.readings.conventions import DEFINITIONS, Definition, Formula, Known
from toppleone.audit.value import nearly_rounds_to
from toppleone.inference import summarise
from toppleone.inference.fitting import normal_quantile
from toppleone.papers.paper import Cell, Paper, PrintedTable
from toppleone.quantities import SAMPLE
from toppleone.quantities.subject import finite_only

EVERY = [*chain(*DEFINITIONS.values())]
STATISTICS = Scope(50, "a statistic", Case.whole)
METHODS = Scope(60, "a table", Case.tables)
HALF_WIDTHS: dict[str, Formula] = {
    "the standard error divided by √n": lambda s: s["se"] / math.sqrt(s["n"]),
    "the estimate's variance": lambda s: s["se"] ** 2,
    "the data's standard deviation divided by √n": lambda s: s["sd"] / math.sqrt(s["n"]),
    "the data's standard deviation divided by n": lambda s: s["sd"] / s["n"],
}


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


def _nearest(case: Case, cell: Cell, formula: Formula) -> tuple[float | None, bool]:
    values = []
    for known, inherited in _sources(case, cell):
        if nearly_rounds_to(printed_of(cell), known.get(cell.inputs.name)):
            continue  # from there the stated definition does as well
        try:
            values.append((formula(known), inherited))
        except (KeyError, ZeroDivisionError):  # not defined for this fit or this n
            continue
    hits = [found for found in values if nearly_rounds_to(printed_of(cell), found[0])]
    values.sort(key=lambda found: abs(found[0] - value_of(cell)))
    return (hits or values)[0] if values else (None, False)


def _declare(name: str, definitions: list[Definition]) -> None:
    @cause(
        name,
        STATISTICS,
        "{definition.title}",
        "{shown}",
        "For {inherited:#value} the log-likelihood is the one that the rest of its row implies.",
        plant=lambda paper: paper.redefine(definitions[0].formulas),
    )
    def redefine(case: Case, _: Paper) -> Proposals:
        for definition in definitions:
            cells = case.open_cells(formulas := definition.formulas)
            found = {c.key: _nearest(case, c, formulas[c.inputs.name]) for c in cells}
            trial = case.trial_of_values({key: [value] for key, (value, _) in found.items()})
            rivals = sum(bool(other.formulas.keys() & formulas.keys()) for other in EVERY)
            inherited = sum(found[key][1] for key in trial.reproduced)
            facts = {"definition": definition, "inherited": inherited or None}
            tried = rivals * math.comb(len(cells), len(trial.reproduced))
            yield Proposal(trial, facts, None, tried, False, definition.cosmetic, inherited > 0)

    redefine.__doc__ = "; ".join(definition.title for definition in definitions)


for _name, _definitions in DEFINITIONS.items():
    _declare(_name, _definitions)


def _limit(fit: PrintedFit, cell: Cell, half_width: Formula) -> float | None:
    name = str(cell.inputs.parameter)
    centre = fit.printed("estimate", name)
    if not fit.record.se or centre is None or centre.value is None:
        return None
    error = fit.model.errors_to_paper(fit.record.params, fit.record.se)[name]
    width = half_width({"se": error, "n": len(fit.x), "sd": float(fit.x.std(ddof=1))})
    return interval_limit(cell.inputs, centre.value, normal_quantile(cell.inputs.level) * width)


@cause(
    "interval-width",
    STATISTICS,
    "The intervals use {width} in place of the standard error",
    cost=math.log10(len(HALF_WIDTHS)),
    plant=lambda paper: paper.print_intervals(lambda se: se / math.sqrt(len(paper.x))),
)
def rebuild_intervals(case: Case, _: Paper) -> Proposals:
    """an interval built on something else than the standard error"""
    cells = [
        (c, f) for c in case.open_cells(("ci_lower", "ci_upper")) if (f := case.judge.fit_of(c))
    ]
    for width, formula in HALF_WIDTHS.items():
        trial = case.trial_of_values({c.key: [_limit(fit, c, formula)] for c, fit in cells})
        if not trial.missed:
            yield Proposal(trial, {"width": width})


def _with_other(case: Case, table: PrintedTable, name: str, *values: str) -> Proposals:
    """The table with one value of the input `name` in place of another."""
    for stated, used in permutations(values, 2):
        cells = [c for c in case.cells_of(table) if c.inputs.get(name) == stated]
        cells = [c for c in cells if name in ("quantity", *c.inputs.declared.takes)]
        if cells and 2 * len(case.open_among(cells)) >= len(cells):
            amended = case.judge.amended(with_inputs(cell, **{name: used}) for cell in cells)
            if (trial := case.trial(amended, cells)).missed <= len(trial.reproduced) / 4:
                yield Proposal(trial, {"stated": stated, "used": used}, amended)


@cause(
    "other-measure",
    METHODS,
    "The {used:quantity} stands in place of the {stated:quantity}",
    plant=lambda paper: paper.plan(on_median=True),
)
def change_measure(case: Case, table: PrintedTable) -> Proposals:
    """bias for relative bias, MSE for its root, a plan on another measure of life"""
    yield from _with_other(case, table, "on", "scale", "mean", "median")
    yield from _with_other(case, table, "quantity", "mse", "rmse")
    yield from _with_other(case, table, "quantity", "bias", "relative_bias")


@cause(
    "other-law",
    METHODS,
    "The plan uses the {used} law, not the {stated}",
    plant=lambda paper: paper.plan(poisson=True),
)
def change_law(case: Case, table: PrintedTable) -> Proposals:
    """the Poisson law for the binomial, or the reverse"""
    return _with_other(case, table, "law", "binomial", "poisson")
