"""Faults of the computation: rounding error, a coarse Hessian, an optimiser that stopped short."""

from dataclasses import replace
from itertools import combinations_with_replacement

import numpy as np

from toppleone.audit.printed_fit import Point, PrintedFit, covers
from toppleone.audit.readings.case import Case, Trial, value_of
from toppleone.audit.readings.cause import Proposal, Proposals, Scope, cause
from toppleone.distributions import Model
from toppleone.distributions.logspace import Array, Values
from toppleone.papers.paper import Cell
from toppleone.quantities import DISTANCES, LIKELIHOODS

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
            return np.asarray(params[0] * np.log(1 - (1 - self.baseline_cdf(x, *params)) ** 2))

    def logsf(self, x: Values, *params: Values) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray(np.log(1 - np.exp(self.logcdf(x, *params))))

    def logpdf(self, x: Values, *params: Values) -> Array:
        alpha = params[0]
        with np.errstate(all="ignore"):
            factor = np.log(2 * alpha * (1 - self.baseline_cdf(x, *params)))
            power = (1 - 1 / alpha) * self.logcdf(x, *params)
            return np.asarray(factor + self.inner.logpdf(x, *params[1:]) + power)


def _trial_in(case: Case, box: list[Point], cells: list[Cell]) -> Trial:
    return case.trial_of_values({c.key: [point.value(c.inputs) for point in box] for c in cells})


def _open_statistics(case: Case, fit: PrintedFit) -> list[Cell]:
    return [cell for cell in case.open_among(fit.cells) if cell.inputs.name != "estimate"]


@cause(
    "naive-formula",
    Scope(70, "a fit", Case.fits),
    "A log-likelihood is off by the rounding error of 1 − (1 − G)²",
    "{fit}: at the printed estimates the baseline cdf G is {least:.2g} at the smallest value, and "
    "1 − (1 − G)² keeps hardly a digit of that in double precision. The formula as written gives "
    "ℓ = {naive:.3f}; the true value there is {loglik:.3f}.",
    plant=lambda paper: paper.compute_naively(),
    picture="profile",
)
def round_naively(case: Case, fit: PrintedFit) -> Proposals:
    """the rounding error of 1 − (1 − G)²"""
    model, point = fit.model.model, fit.point
    if model.generator != "topp-leone" or not model.baseline or not point or not point.statistics:
        return
    naive = NaiveToppLeone(model, model.baseline)
    box = fit.box_under(replace(fit.model, model=naive))
    cells = [c for c in _open_statistics(case, fit) if c.inputs.name in LIKELIHOODS | DISTANCES]
    cells = [cell for cell in cells if not covers(fit.box, cell)]
    if _trial_in(case, box, [c for c in cells if c.inputs.name in LIKELIHOODS]).convinces():
        least = float(naive.baseline_cdf(fit.x.min(), *point.params.values()))
        facts = {"fit": case.name_of(fit), "naive": box[0].loglik, "loglik": point.loglik}
        yield Proposal(_trial_in(case, box, cells), facts | {"least": least}, proven=True)


def coarse_errors(point: Point) -> dict[str, float]:
    """Standard errors from differences of differences with a fixed step, in the paper's symbols."""
    at = np.array(list(point.values.values()))
    steps = COARSE_STEP * np.eye(len(at))

    def loglik(values: Array) -> float:
        named = dict(zip(point.values, values.tolist(), strict=True))
        return Point(point.model, named, point.x).loglik

    hessian = np.empty_like(steps)
    for i, j in combinations_with_replacement(range(len(at)), 2):
        terms = (a * b * loglik(at + a * steps[i] + b * steps[j]) for a in (-1, 1) for b in (-1, 1))
        hessian[i, j] = hessian[j, i] = -sum(terms) / (2 * COARSE_STEP) ** 2
    if not np.isfinite(hessian).all() or np.linalg.eigvalsh(hessian).min() <= 0:
        return {}
    return dict(zip(point.values, np.sqrt(np.diag(np.linalg.inv(hessian))).tolist(), strict=True))


@cause(
    "coarse-hessian",
    Scope(72, "a fit", Case.fits),
    f"Standard errors come from a Hessian by finite differences of {COARSE_STEP}",
    "That step, the default of R's optim, is too long for a parameter that is small.",
    "{shown}",
    plant=lambda paper: paper.difference_coarsely(),
)
def difference_coarsely(case: Case, fit: PrintedFit) -> Proposals:
    """differences with a fixed step of 0.001"""
    cells = [cell for cell in case.open_among(fit.cells) if cell.inputs.name == "se"]
    if not cells or not fit.point:
        return
    centre = coarse_errors(fit.point)
    ratios = [centre.get(str(c.inputs.parameter), 0) / (value_of(c) or 1) for c in cells]
    if all(2 / 3 < ratio < 3 / 2 for ratio in ratios):
        found = [centre, *map(coarse_errors, fit.box[1:])]
        spans = {c.key: [errors.get(str(c.inputs.parameter)) for errors in found] for c in cells}
        if not (trial := case.trial_of_values(spans)).missed:
            yield Proposal(trial)
