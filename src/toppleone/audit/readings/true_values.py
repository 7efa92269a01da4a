"""A simulation run at other true values than it is labelled with.

A mean printed beside its bias gives the true value away. Each setting recovered in that way is
simulated, and tried on every row of the table.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from toppleone.audit.numbers import Judge
from toppleone.audit.readings.case import (
    Case,
    Explanation,
    Trial,
    printed_of,
    value_of,
    with_inputs,
)
from toppleone.audit.records import item_title
from toppleone.audit.wording import counted, listed, setting
from toppleone.papers.design import study_request
from toppleone.papers.paper import Cell
from toppleone.papers.quantities import SIMULATED

MOST_SETTINGS = 6
ARITHMETIC_DIGITS = 2.0  # a row's own mean and bias pin its true value to about two digits


@dataclass(frozen=True)
class Attempt:
    """One row under one recovered setting."""

    trial: Trial
    cells: list[Cell]
    stated: str
    used: str


def _recovered(cells: list[Cell]) -> float | None:
    """The plainest true value that the mean and the bias of one estimator allow."""
    printed = {cell.inputs.name: cell for cell in cells}
    mean, bias = printed.get("mean_estimate"), printed.get("relative_bias") or printed.get("bias")
    if mean is None or bias is None:
        return None
    means = [value_of(mean) + k * printed_of(mean).unit for k in (-1, 1)]
    biases = [value_of(bias) + k * printed_of(bias).unit for k in (-1, 1)]
    if bias.inputs.name == "bias":
        ends = [m - b for m in means for b in biases]
    elif min(biases) > -1:
        ends = [m / (1 + b) for m in means for b in biases]
    else:
        return None
    plain = (float(f"{(min(ends) + max(ends)) / 2:.{digits}g}") for digits in (1, 2))
    return next((value for value in plain if min(ends) <= value <= max(ends)), None)


def _estimators(cells: list[Cell]) -> list[list[Cell]]:
    groups: dict[tuple[str, str | None], list[Cell]] = {}
    for cell in cells:
        groups.setdefault((cell.row, cell.inputs.parameter), []).append(cell)
    return list(groups.values())


def _settings(estimators: list[list[Cell]]) -> Iterator[tuple[str, dict[str, float]]]:
    """Complete settings, from consecutive estimators of one simulated cell; the commonest first."""
    found: Counter[tuple[str, tuple[tuple[str, float], ...]]] = Counter()
    study, values = None, dict[str, float | None]()
    for cells in estimators:
        inputs = cells[0].inputs
        if study_request(inputs) != study or inputs.parameter in values:
            study, values = study_request(inputs), {}
        values[str(inputs.parameter)] = _recovered(cells)
        whole = {s: v for s in inputs.params if (v := values.get(s)) is not None}
        if len(whole) == len(inputs.params) and whole != inputs.params:
            found[str(inputs.model), tuple(whole.items())] += 1
    for (model, params), _ in sorted(found.items(), key=lambda e: (-e[1], len(str(e[0]))))[
        :MOST_SETTINGS
    ]:
        yield model, dict(params)


def _attempts(
    case: Case, group: list[Cell], settings: list[tuple[str, dict[str, float]]]
) -> Iterator[Attempt]:
    inputs = group[0].inputs
    for model, params in settings:
        if model == inputs.model and params != inputs.params:
            moved = [with_inputs(cell, params=params) for cell in group]
            trial = case.trial(Judge(moved, case.judge.calculator), group)
            if _recovered(group) == params[str(inputs.parameter)]:
                trial.digits["arithmetic"] = ARITHMETIC_DIGITS
            if trial.net > 0 and trial.missed <= len(trial.reproduced):
                yield Attempt(trial, moved, setting(inputs.params), setting(params))


def _chosen(attempts: list[list[Attempt]], tried: int) -> Iterator[Attempt]:
    """A setting that some row proves needs less proof in other rows, and none in the same block."""
    proven = [
        best
        for row in attempts
        if row
        and (best := max(row, key=lambda a: (a.trial.net, a.trial.weight))).trial.convinces(tried)
    ]
    votes = Counter((attempt.stated, attempt.used) for attempt in proven)
    for row in attempts:
        credible = [
            attempt
            for attempt in row
            if any(attempt.used == other.used for other in proven)
            if attempt.trial.convinces()
            or (votes[attempt.stated, attempt.used] and not attempt.trial.broken)
        ]
        if credible:
            yield max(
                credible, key=lambda a: (a.trial.net, votes[a.stated, a.used], a.trial.weight)
            )


def recover_true_values(case: Case) -> None:
    for table in case.paper.tables:
        cells = [
            cell
            for cell in case.judge.cells.values()
            if cell.item == table.spec.item and cell.inputs.name in SIMULATED and cell.inputs.params
            if printed_of(cell).value is not None
        ]
        estimators, models = _estimators(cells), case.judge.calculator.models
        settings = [(m, params) for m, params in _settings(estimators) if models[m].admits(params)]
        attempts = [
            list(_attempts(case, group, settings)) for group in estimators if case.open_among(group)
        ]
        chosen = list(_chosen(attempts, len(settings)))
        if not chosen:
            continue
        evidence = ["The printed mean and bias of a row give its true value away."]
        for used in dict.fromkeys(attempt.used for attempt in chosen):
            labels = [f"({attempt.stated})" for attempt in chosen if attempt.used == used]
            evidence.append(
                f"Simulating at {used} reproduces values in {counted(len(labels), 'row')} "
                f"labelled {listed(labels)}."
            )
        title = f"{item_title(table.spec.item)} was simulated at other true values than it states"
        reproduced = {key: value for a in chosen for key, value in a.trial.reproduced.items()}
        amended = case.judge.amended(cell for attempt in chosen for cell in attempt.cells)
        case.accept(Explanation("mislabelled-input", title, evidence, reproduced), amended)
