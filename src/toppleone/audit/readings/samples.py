"""Results that belong to a sample other than the printed one."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from toppleone.audit.numbers import Judge
from toppleone.audit.printed_fit import NEAR_MAXIMUM, Point, PrintedFit
from toppleone.audit.readings.case import Case, printed_of, value_of, with_inputs, without_values
from toppleone.audit.readings.cause import Proposal, Proposals, Scope, cause
from toppleone.distributions.logspace import Array
from toppleone.papers.paper import Cell
from toppleone.quantities import LIKELIHOODS, SAMPLE

UNITS = (*(10.0**k for k in range(1, 7)), 7.0, 12.0, 24.0, 60.0, 365.0, 3600.0)
SHORTLIST = 2  # edits of each kind that each screen passes on to a full refit
LOGLIK_SLACK = 0.1  # what the rounding of printed estimates may cost
FAR = 0.001  # a K-S p-value below which estimates plainly do not describe a sample
RESULTS = "The results for the {dataset} data "
SIZES = "The printed list has {listed} values; this sample has {size}.", "{shown}"


def _cells_on(case: Case, dataset: str) -> list[Cell]:
    return [cell for cell in case.judge.cells.values() if cell.inputs.dataset == dataset]


def _doubtful(case: Case) -> Iterator[str]:
    names = case.stated.calculator.samples
    return (name for name in names if len(case.open_among(_cells_on(case, name))) >= 2)


DATA_SETS = Scope(30, "a data set", _doubtful)


def _fits_on(judge: Judge, dataset: str) -> list[PrintedFit]:
    return [fit for fit in judge.fits.values() if fit.dataset == dataset]


def _screens(case: Case, dataset: str, x: Array, sign: int) -> Iterator[Array]:
    """How far off the printed results are once a value is dropped or repeated; 1 is too far."""
    for fit in _fits_on(case.judge, dataset):
        wrong = {cell.inputs.name for cell in case.open_among(fit.cells)}
        point = fit.point if fit.point and np.isfinite(fit.point.loglik) else None
        params = point.params if point else fit.record.params
        if not wrong or not params:
            continue
        model, at = fit.model.model, np.array(list(params.values()))
        terms = model.logpdf(x, *at)
        implied = [value for name, (value, _) in fit.implied_logliks().items() if name in wrong]
        for value in implied[:1]:
            yield np.abs(terms.sum() + sign * terms - value) / (LOGLIK_SLACK if point else 1.0)
        if point and "estimate" in wrong:  # the edited sample's estimates make its scores sum to 0
            steps = np.diag(1e-6 * np.where(at == 0, 1, at))
            scores = np.array(
                [model.logpdf(x, *(at + h)) - model.logpdf(x, *(at - h)) for h in steps]
            )
            if np.abs(scores).max() < 1e100:
                left = scores.sum(axis=1, keepdims=True) + sign * scores
                shortfall = np.sum(left * (np.linalg.pinv(scores @ scores.T) @ left), axis=0) / 2
                yield shortfall / (2 * NEAR_MAXIMUM)
    for cell in case.open_among(_cells_on(case, dataset)):
        if cell.inputs.name == "sample_mean":
            mean = (x.sum() + sign * x) / (len(x) + sign)
            yield np.abs(mean - value_of(cell)) / (2 * printed_of(cell).unit)


def _edits(case: Case, dataset: str, sign: int) -> Proposals:
    x = case.judge.calculator.samples[dataset]
    values, first = np.unique(x, return_index=True)
    misfits = [misfit[first] for misfit in _screens(case, dataset, x, sign)]
    for i in sorted({i for m in misfits for i in np.argsort(m)[:SHORTLIST] if m[i] < 1}):
        edited = np.delete(x, first[i]) if sign < 0 else np.append(x, values[i])
        yield from _on_sample(case, dataset, edited, 2 * len(values), value=float(values[i]))


@cause(
    "value-dropped",
    DATA_SETS,
    RESULTS + "belong to the sample with one {value:.10g} fewer",
    *SIZES,
    plant=lambda paper: paper.refit(np.delete(paper.x, 7)),
)
def drop_a_value(case: Case, dataset: str) -> Proposals:
    """the sample less one value"""
    return _edits(case, dataset, -1)


@cause(
    "value-repeated",
    DATA_SETS,
    RESULTS + "belong to the sample with {value:.10g} once more",
    *SIZES,
    plant=lambda paper: paper.refit(np.append(paper.x, paper.x[11])),
)
def repeat_a_value(case: Case, dataset: str) -> Proposals:
    """the sample with one value twice"""
    return _edits(case, dataset, 1)


@cause(
    "other-unit",
    DATA_SETS,
    RESULTS + "are in another unit, with the data {how} by {unit}",
    plant=lambda paper: paper.refit(paper.x / 10),
)
def change_unit(case: Case, dataset: str) -> Proposals:
    """the sample rescaled by a power of ten or a unit of time"""
    x = case.judge.calculator.samples[dataset]
    factors = np.array([*UNITS, *(1 / unit for unit in UNITS)])
    guesses = []
    for fit in _fits_on(case.judge, dataset):
        for implied, _ in list(fit.implied_logliks().values())[:1]:
            if fit.maximum is not None:
                guesses.append((fit.maximum - implied) / len(x))
        if fit.point and fit.model.admits(fit.point.values):
            median = float(fit.model.distribution(fit.point.values).ppf(0.5))
            guesses.append(_log_ratio(median, float(np.median(x))))
    means = [c for c in case.open_among(_cells_on(case, dataset)) if c.inputs.name == "sample_mean"]
    guesses += [_log_ratio(value_of(cell), float(x.mean())) for cell in means]
    for factor in factors:
        if any(abs(guess - np.log(factor)) < 0.3 for guess in guesses):
            how, unit = ("divided", 1 / factor) if factor < 1 else ("multiplied", factor)
            yield from _on_sample(case, dataset, x * factor, len(factors), how=how, unit=unit)


def _log_ratio(a: float, b: float) -> float:
    return float(np.log(a / b)) if a * b > 0 else np.inf


def _could_describe(case: Case, dataset: str, x: Array) -> bool:
    points = [fit.point for fit in _fits_on(case.judge, dataset) if fit.point]
    tests = (Point(point.model, point.values, x).statistics.get("ks_p", 0) for point in points)
    return not points or any(p > FAR for p in tests)


def _offered(case: Case, dataset: str) -> dict[str, Array]:
    own = case.stated.calculator.samples
    return {name: x for name, x in case.candidates.items() if name == dataset or name not in own}


@cause(
    "candidate-sample",
    DATA_SETS,
    RESULTS + "belong to the candidate sample {other}",
    *SIZES,
    plant=lambda paper: paper.refit(paper.offer(4 * paper.draw())),
    picture="fit",
)
def try_candidates(case: Case, dataset: str) -> Proposals:
    """a sample given with `--dataset`"""
    for name, x in (offered := _offered(case, dataset)).items():
        tried = len(offered) + len(case.paper.datasets) - 1
        for found in _on_sample(case, dataset, x, tried, other=name):
            yield replace(found, supplied=True)


@cause(
    "another-sample",
    DATA_SETS,
    RESULTS + "belong to {other}",
    *SIZES,
    plant=lambda paper: paper.refit(paper.list_too(4 * paper.draw())),
    picture="fit",
)
def try_other_samples(case: Case, dataset: str) -> Proposals:
    """another of the paper's samples"""
    tried = len(_offered(case, dataset)) + len(case.paper.datasets) - 1
    for name, x in case.stated.calculator.samples.items():
        if name != dataset and _could_describe(case, dataset, x):
            yield from _on_sample(case, dataset, x, tried, other=name)


def _on_sample(case: Case, dataset: str, x: Array, tried: int, **facts: object) -> Proposals:
    """The fits on another sample. The summaries that it does not explain keep the printed one."""
    printed, alias = case.judge.calculator.samples[dataset], f"{dataset} as printed"
    calculator = case.judge.calculator.with_sample(dataset, x).with_sample(alias, printed)
    amended, own = case.judge.amended(calculator=calculator), _cells_on(case, dataset)
    cells = [c for c in own if c.inputs.name not in SAMPLE or c.key in case.open]
    if not _breaks_at_once(case, amended, cells):
        trial = case.trial(amended, cells)
        kept = (c for c in own if c.inputs.name in SAMPLE and c.key not in trial.reproduced)
        amended = amended.amended(with_inputs(cell, dataset=alias) for cell in kept)
        facts |= {"dataset": dataset, "listed": len(printed), "size": len(x)}
        yield Proposal(trial, facts, amended, tried)


def _breaks_at_once(case: Case, amended: Judge, cells: list[Cell]) -> bool:
    """Spare the other refits when a likelihood that agreed no longer does."""
    sound = (c for c in cells if c.inputs.name in ("loglik", "neg_loglik", "aic"))
    probe = next((c for c in sound if case.judge[c.key].agrees), None)
    return probe is not None and not amended[probe.key].agrees


@cause(
    "another-sample",
    Scope(75, "a data set", lambda case: case.paper.datasets),
    RESULTS + "belong to another sample",
    "At the printed estimates of {models} the K-S distances from the printed data are "
    "{distances:.2f}.",
    "The paper prints at most {claimed:.2f}.",
    "They put the median at {medians:.3g}; that of the data is {median:.3g}.",
    "Yet the printed fits lie within {apart:.2f} of each other, as fits to one sample do.",
    plant=lambda paper: paper.refit(paper.draw() / 20 + 3.7 * paper.x),
    picture="fit",
)
def foreign_estimates(case: Case, dataset: str) -> Proposals:
    """fits that agree with each other, or with their printed K-S, and miss the data widely †"""
    fits = [fit for fit in _fits_on(case.judge, dataset) if fit.estimates]
    points = [fit.point for fit in fits if fit.point and fit.point.statistics.get("ks_p", 1) < FAR]
    cells = [c for fit in fits for c in fit.cells if case.judge[c.key].outcome != "unverifiable"]
    if not points or len(points) < len(fits) or len(case.open_among(cells)) < 0.8 * len(cells):
        return
    distances = [point.statistics["ks"] for point in points]
    claimed = max((p.value or 0.0 for fit in fits if (p := fit.printed("ks"))), default=None)
    apart = max((_distance(*pair) for pair in combinations(points, 2)), default=None)
    witness = claimed if apart is None else apart
    if witness is not None and witness <= min(distances) / 2:
        facts = {"dataset": dataset, "models": [p.model.label for p in points], "apart": apart}
        medians = [float(p.model.distribution(p.values).ppf(0.5)) for p in points]
        seen = {"medians": medians, "median": float(np.median(fits[0].x)), "claimed": claimed}
        trial = without_values(case.open_among(cells))
        yield Proposal(trial, facts | seen | {"distances": distances}, proven=True)


def _distance(first: Point, second: Point) -> float:
    levels = np.linspace(0.005, 0.995, 199)
    one, other = (point.model.distribution(point.values) for point in (first, second))
    return float(np.max(np.abs(other.cdf(one.ppf(levels)) - levels)))


@cause(
    "misstated-size",
    Scope(76, "a stated sample size", lambda case: case.open_cells(["count"])),
    "The analysis of the {dataset} data uses {size} values, not the stated {stated}",
    "{agreeing} of the {total} printed likelihoods and criteria come out on those {size}.",
    plant=lambda paper: paper.retype("table-3", 1, 4, lambda _: "57"),
)
def misstated_size(case: Case, cell: Cell) -> Proposals:
    """the fits belong to the listed values, not to the stated number †"""
    dataset = str(cell.inputs.dataset)
    cells = [c for c in _cells_on(case, dataset) if c.inputs.name in LIKELIHOODS]
    if (agreeing := sum(case.judge[c.key].agrees for c in cells)) > len(cells) / 2:
        facts = {"dataset": dataset, "size": len(case.judge.calculator.samples[dataset])}
        facts |= {"stated": value_of(cell), "agreeing": agreeing, "total": len(cells)}
        yield Proposal(without_values([cell]), facts, proven=True, cosmetic=True)
