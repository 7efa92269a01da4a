"""Parameters under each other's names, and rates that are scales."""

import math
from collections.abc import Iterator
from dataclasses import replace

from toppleone.audit.numbers import Judge
from toppleone.audit.printed_fit import PrintedFit, Relabelling, covers, relabellings
from toppleone.audit.readings.case import Case, Trial, printed_of, with_inputs
from toppleone.audit.readings.cause import Plant, Proposal, Proposals, Scope, cause
from toppleone.papers.paper import Cell
from toppleone.quantities import DISTANCES, LIKELIHOODS, SIMULATED

SHORT_RUN = 100


def _relabelled(judge: Judge, cells: list[Cell], reading: Relabelling) -> Judge:
    label = f"{cells[0].inputs.model} as {reading.model.symbols}"
    calculator = judge.calculator.with_model(label, reading.model)
    return judge.amended((with_inputs(cell, model=label) for cell in cells), calculator)


def _described(reading: Relabelling) -> dict[str, object]:
    facts: dict[str, object] = {"model": reading.model.label, "swapped": reading.swapped or None}
    if reading.inverted:
        name, power = reading.model.symbols[reading.inverted]
        is_scale = power * (reading.model.model.scale_parameter or (name, 1))[1] > 0
        found, defined = ("scale", "rate") if is_scale else ("rate", "scale")
        facts |= {"inverted": reading.inverted, "found": found, "defined": defined}
    return facts


def _describes_its_statistics(fit: PrintedFit) -> bool:
    """Do the estimates, as labelled, give a statistic printed with them?"""
    statistics = [cell for cell in fit.cells if cell.inputs.name in LIKELIHOODS | DISTANCES]
    return any(covers(fit.box, cell) is not None for cell in statistics)


def _relabel_estimates(case: Case) -> Proposals:
    """A reading shown on one sample is carried to the model's other samples, unless they object."""
    for fit in case.fits():
        if not fit.estimates or fit.near_maximum or not fit.harmless_box:
            continue
        readings = list(relabellings(fit.model))
        reading = next(r for r in readings if r.model == fit.harmless_box[0].model)
        others = (o for o in case.fits() if o.label == fit.label and not o.near_maximum)
        cells = [c for o in others if o is fit or not _describes_its_statistics(o) for c in o.cells]
        amended = _relabelled(case.judge, cells, reading)
        if case.trial(amended, fit.cells).convinces(math.log10(len(readings))):
            facts = _described(reading) | {"dataset": fit.dataset, "maximum": fit.maximum}
            yield Proposal(case.trial(amended, cells), facts, amended, proven=True)


def _settings(case: Case) -> Iterator[list[Cell]]:
    """The cells of one table that share a model, its parameter values and, if simulated, n."""
    groups: dict[tuple[object, ...], list[Cell]] = {}
    for cell in case.judge.cells.values():
        inputs = cell.inputs
        if inputs.params:
            n = inputs.n if inputs.name in SIMULATED else None
            setting = cell.item, inputs.model, n, *inputs.params.values()
            groups.setdefault(setting, []).append(cell)
    for cells in groups.values():
        if 2 * len(case.open_among(cells)) >= len(cells):
            yield cells


def _survives_a_short_run(judge: Judge, cells: list[Cell]) -> bool:
    """Spare a full simulation of a setting that the printed means or a short one rule out."""
    if cells[0].inputs.name not in SIMULATED:
        return True
    for cell in cells:
        if cell.inputs.name == "mean_estimate" and (mean := printed_of(cell).value) is not None:
            name = str(cell.inputs.parameter)
            moved, stated = cell.inputs.params[name], judge.cells[cell.key].inputs.params[name]
            if abs(mean - moved) > abs(mean - stated) + abs(moved) / 2:
                return False
    quick = Judge(cells, replace(judge.calculator, replications=SHORT_RUN, memory={}))
    return 3 * sum(quick[cell.key].outcome == "mismatch" for cell in cells) < len(cells)


def _relabel_inputs(case: Case) -> Proposals:
    """Given parameter values, as in a table of moments, under each other's names."""
    pooled: dict[str, tuple[Proposal, list[Cell]]] = {}
    for cells in _settings(case):
        inputs = cells[0].inputs
        model = case.judge.calculator.models[str(inputs.model)]
        readings = [r for r in relabellings(model) if r.model.admits(inputs.params)]
        options = []
        for reading in readings:
            params = model.to_paper(reading.model.to_library(inputs.params))
            moved = [with_inputs(cell, params=params) for cell in cells]
            if params != inputs.params and _survives_a_short_run(case.judge, moved):
                options.append((case.trial(case.judge.amended(moved), cells), reading, moved))
        for trial, reading, moved in sorted(options, key=lambda option: -option[0].net)[:1]:
            if trial.net > 0 and trial.missed <= len(trial.reproduced):
                facts = _described(reading)
                fresh = Proposal(Trial(), facts, tried=len(readings))
                whole, changed = pooled.setdefault(repr((cells[0].item, facts)), (fresh, []))
                whole.trial.absorb(trial)
                changed += moved
    for proposal, changed in pooled.values():
        yield replace(proposal, amended=case.judge.amended(changed))


def _declare(scope: Scope[Proposal], swap: Plant, invert: Plant, *evidence: str) -> None:
    @cause("swapped-parameters", scope, f"For {{model}}, {SWAPPED}", *evidence, plant=swap)
    def swap_labels(_: Case, found: Proposal) -> list[Proposal]:
        """values under each other's labels"""
        return [] if "inverted" in found.facts else [found]

    title = "For {model}, {inverted:symbol} is a {found} where a {defined} is defined"

    @cause("rate-for-scale", scope, title, f"Besides, {SWAPPED}.", *evidence, plant=invert)
    def invert_scale(_: Case, found: Proposal) -> list[Proposal]:
        """a rate for a scale, or a scale for a rate"""
        return [found] if "inverted" in found.facts else []


SWAPPED = "{swapped:symbol} are exchanged"
_declare(
    Scope(20, "the estimates of a fit", _relabel_estimates),
    lambda paper: paper.permute("W", [1, 0]),
    lambda paper: paper.invert("W", 0),
    "With that change the printed estimates for the {dataset} data reach the maximum of the "
    "likelihood, {maximum:.3f}; as labelled they do not.",
    "{shown}",
)
_declare(
    Scope(81, "given parameter values", _relabel_inputs),
    lambda paper: paper.take_moments_at(2.5, 0.8),
    lambda paper: paper.take_moments_at(1 / 0.8, 2.5),
    "{shown}",
)
