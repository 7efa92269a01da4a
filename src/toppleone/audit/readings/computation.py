"""Faults of the computation: rounding error, a coarse Hessian, an optimiser that stopped short."""

import math
from dataclasses import replace
from itertools import combinations_with_replacement

import numpy as np

from toppleone.audit.printed_fit import Point, PrintedFit, covers
from toppleone.audit.readings.case import Case, Explanation, Trial, value_of
from toppleone.audit.wording import short
from toppleone.distributions import Model
from toppleone.distributions.logspace import Array, Values
from toppleone.papers.paper import Cell
from toppleone.papers.quantities import DISTANCES, LIKELIHOODS

COARSE_STEP = 1e-3  # the default of R's optim, whatever the size of the parameter


class NaiveToppLeone(Model):
    """A Topp-Leone model computed as the textbook writes it, cancellation and all."""

    def __init__(self, model: Model, baseline: Model) -> None:
        self.id, self.name, self.inner = f"naive {model.id}", model.name, baseline
        self.parameters, self.support = model.parameters, model.support

    def baseline_cdf(self, x: Values, *params: Values) -> Array:
        return np.exp(self.inner.logcdf(x, *params[1:]))

    def logcdf(self, x: Values, *params: Values) -> Array:
        with np.errstate(all="ignore"):
            return params[0] * np.log(1 - (1 - self.baseline_cdf(x, *params)) ** 2)

    def logsf(self, x: Values, *params: Values) -> Array:
        with np.errstate(all="ignore"):
            return np.log(1 - np.exp(self.logcdf(x, *params)))

    def logpdf(self, x: Values, *params: Values) -> Array:
        alpha = params[0]
        with np.errstate(all="ignore"):
            factor = np.log(2 * alpha * (1 - self.baseline_cdf(x, *params)))
            return (
                factor
                + self.inner.logpdf(x, *params[1:])
                + (1 - 1 / alpha) * self.logcdf(x, *params)
            )


def _trial_in(case: Case, box: list[Point], cells: list[Cell]) -> Trial:
    return case.trial_of_values({c.key: [point.value(c.inputs) for point in box] for c in cells})


def _open_statistics(case: Case, fit: PrintedFit) -> list[Cell]:
    return [cell for cell in case.open_among(fit.cells) if cell.inputs.name != "estimate"]


def round_naively(case: Case) -> None:
    for fit in case.judge.fits.values():
        model = fit.model.model
        if (
            model.generator != "topp-leone"
            or not model.baseline
            or not fit.point
            or not fit.point.statistics
        ):
            continue
        naive = NaiveToppLeone(model, model.baseline)
        box = fit.box_under(replace(fit.model, model=naive))
        cells = [c for c in _open_statistics(case, fit) if c.inputs.name in LIKELIHOODS | DISTANCES]
        cells = [cell for cell in cells if not covers(fit.box, cell)]
        if not _trial_in(case, box, [c for c in cells if c.inputs.name in LIKELIHOODS]).convinces():
            continue
        least = float(naive.baseline_cdf(fit.x.min(), *fit.point.params.values()))
        evidence = (
            f"{case.name_of(fit)}: at the printed estimates the baseline cdf G is "
            f"{short(least, 2)} at the "
            f"smallest value, and 1 − (1 − G)² keeps hardly a digit of that in double precision. "
            f"The formula as written gives ℓ = {box[0].loglik:.3f}; the true value there is "
            f"{fit.point.loglik:.3f}, and the maximum is {fit.maximum or math.nan:.3f}."
        )
        title = "A log-likelihood is off by the rounding error of 1 − (1 − G)²"
        reproduced = _trial_in(case, box, cells).reproduced
        case.accept(Explanation("naive-formula", title, [evidence], reproduced))


def coarse_errors(point: Point) -> dict[str, float]:
    """Standard errors from differences of differences with a fixed step, in the paper's symbols."""
    at = np.array(list(point.values.values()))
    steps = COARSE_STEP * np.eye(len(at))

    def loglik(values: Array) -> float:
        return Point(
            point.model, dict(zip(point.values, values.tolist(), strict=True)), point.x
        ).loglik

    hessian = np.empty_like(steps)
    for i, j in combinations_with_replacement(range(len(at)), 2):
        terms = (a * b * loglik(at + a * steps[i] + b * steps[j]) for a in (-1, 1) for b in (-1, 1))
        hessian[i, j] = hessian[j, i] = -sum(terms) / (2 * COARSE_STEP) ** 2
    if not np.isfinite(hessian).all() or np.linalg.eigvalsh(hessian).min() <= 0:
        return {}
    return dict(zip(point.values, np.sqrt(np.diag(np.linalg.inv(hessian))).tolist(), strict=True))


def difference_coarsely(case: Case) -> None:
    for fit in case.judge.fits.values():
        cells = [cell for cell in case.open_among(fit.cells) if cell.inputs.name == "se"]
        if not cells or not fit.point:
            continue
        centre = coarse_errors(fit.point)
        ratios = [centre.get(str(c.inputs.parameter), 0) / (value_of(c) or 1) for c in cells]
        if not all(2 / 3 < ratio < 3 / 2 for ratio in ratios):
            continue
        found = [centre, *map(coarse_errors, fit.box[1:])]
        spans = {c.key: [errors.get(str(c.inputs.parameter)) for errors in found] for c in cells}
        trial = case.trial_of_values(spans)
        if not trial.missed and trial.convinces():
            title = f"Standard errors come from a Hessian by finite differences of {COARSE_STEP}"
            why = "That step, the default of R's optim, is too long for a parameter that is small."
            case.accept(
                Explanation("coarse-hessian", title, [why, trial.shown()], trial.reproduced)
            )


def stop_short(case: Case) -> None:
    """The statistics are right for the printed estimates, which are not the maximum."""
    naive = {key for e in case.explanations if e.cause == "naive-formula" for key in e.reproduced}
    for fit in case.judge.fits.values():
        if not fit.point or not fit.point.statistics or fit.maximum is None or fit.near_maximum:
            continue
        cells = _open_statistics(case, fit)
        trial = _trial_in(case, fit.box, cells)
        measured = any(
            c.key in trial.reproduced and c.inputs.name in LIKELIHOODS | DISTANCES for c in cells
        )
        already_tied = any(cell.key in naive for cell in fit.cells)
        if already_tied or (measured and trial.convinces()):
            estimates = [c.key for c in case.open_among(fit.cells) if c.inputs.name == "estimate"]
            evidence = (
                f"{case.name_of(fit)}: the printed estimates have ℓ = "
                f"{fit.point.loglik:.3f}, and the "
                f"maximum is {fit.maximum:.3f}. {trial.shown(1)}"
            )
            title = "Estimates stop short of the maximum, and the statistics are taken there"
            reproduced = trial.reproduced | dict.fromkeys(estimates)
            case.accept(Explanation("stopped-short", title, [evidence.strip()], reproduced))
