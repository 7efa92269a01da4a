"""Parameters under each other's names, and rates that are scales."""

from collections.abc import Iterator
from dataclasses import replace

from toppleone.audit.numbers import Judge
from toppleone.audit.printed_fit import PrintedFit, Relabelling, covers, relabellings
from toppleone.audit.readings.case import Case, Explanation, Trial, printed_of, with_inputs
from toppleone.audit.wording import counted, listed, symbol
from toppleone.papers.paper import Cell
from toppleone.papers.quantities import DISTANCES, LIKELIHOODS, SIMULATED

SHORT_RUN = 100


def _relabelled(judge: Judge, cells: list[Cell], reading: Relabelling) -> Judge:
    label = f"{cells[0].inputs.model} as {reading.model.symbols}"
    calculator = judge.calculator.with_model(label, reading.model)
    return judge.amended((with_inputs(cell, model=label) for cell in cells), calculator)


def _described(reading: Relabelling) -> tuple[str, str]:
    """The cause and its title."""
    parts = []
    if reading.swapped:
        parts.append(f"{listed(map(symbol, reading.swapped))} are exchanged")
    if reading.inverted:
        name, power = reading.model.symbols[reading.inverted]
        is_scale = power * (reading.model.model.scale_parameter or (name, 1))[1] > 0
        found, defined = ("scale", "rate") if is_scale else ("rate", "scale")
        parts.append(f"{symbol(reading.inverted)} is a {found} where a {defined} is defined")
    cause = "rate-for-scale" if reading.inverted else "swapped-parameters"
    return cause, f"For {reading.model.label}, {', and '.join(parts)}"


def _describes_its_statistics(fit: PrintedFit) -> bool:
    """Do the estimates, as labelled, give a statistic printed with them?"""
    statistics = [cell for cell in fit.cells if cell.inputs.name in LIKELIHOODS | DISTANCES]
    return any(covers(fit.box, cell) is not None for cell in statistics)


def relabel_estimates(case: Case) -> None:
    """A reading shown on one sample is carried to the model's other samples, unless they object."""
    for pair in list(case.judge.fits):
        fit = case.judge.fits.get(pair)
        if fit is None or not fit.estimates or fit.near_maximum or not fit.harmless_box:
            continue
        readings = list(relabellings(fit.model))
        reading = next(r for r in readings if r.model == fit.harmless_box[0].model)
        cells = [
            cell
            for other in case.judge.fits.values()
            if other is fit
            or (
                other.label == fit.label
                and not other.near_maximum
                and not _describes_its_statistics(other)
            )
            for cell in other.cells
        ]
        amended = _relabelled(case.judge, cells, reading)
        trial = case.trial(amended, cells)
        if case.trial(amended, fit.cells).convinces(len(readings)):
            evidence = [
                f"With that change the printed estimates for the {fit.dataset} data reach "
                "the maximum of "
                f"the likelihood, {fit.maximum:.3f}; as labelled they do not.",
                trial.shown(),
            ]
            cause, title = _described(reading)
            words = title.removeprefix(f"For {reading.model.label}, ")
            case.relabelled[reading.model.label, *reading.model.symbols.items()] = words
            case.accept(Explanation(cause, title, evidence, trial.reproduced), amended)


def _settings(case: Case) -> Iterator[list[Cell]]:
    """The cells of one table that share a model, its parameter values and, if simulated, n."""
    groups: dict[tuple[object, ...], list[Cell]] = {}
    for cell in case.judge.cells.values():
        inputs = cell.inputs
        if inputs.params:
            n = inputs.n if inputs.name in SIMULATED else None
            groups.setdefault((cell.item, inputs.model, n, *inputs.params.values()), []).append(
                cell
            )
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


def relabel_inputs(case: Case) -> None:
    """Given parameter values, as in a table of moments, under each other's names."""
    pooled: dict[tuple[str, str, str], tuple[Trial, list[Cell], int]] = {}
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
                key = cells[0].item, *_described(reading)
                whole, changed, _ = pooled.setdefault(key, (Trial(), [], len(readings)))
                whole.absorb(trial)
                changed += moved
    for (_, cause, title), (trial, changed, tried) in pooled.items():
        if trial.convinces(tried):
            rows = list(dict.fromkeys(f"({row})" for _, row, _ in trial.reproduced))
            where = listed(rows) if len(rows) <= 4 else counted(len(rows), "row")
            evidence = [
                f"This accounts for {counted(len(trial.reproduced), 'value')} in {where}.",
                trial.shown(),
            ]
            case.accept(
                Explanation(cause, title, evidence, trial.reproduced), case.judge.amended(changed)
            )
