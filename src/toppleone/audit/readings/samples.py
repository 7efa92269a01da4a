"""Results that belong to a sample other than the printed one."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from toppleone.audit.numbers import Judge
from toppleone.audit.printed_fit import NEAR_MAXIMUM, Point, PrintedFit
from toppleone.audit.readings.case import (
    Case,
    Explanation,
    Trial,
    printed_of,
    value_of,
    with_inputs,
)
from toppleone.audit.wording import listed, short
from toppleone.distributions.logspace import Array
from toppleone.papers.paper import Cell
from toppleone.papers.quantities import LIKELIHOODS, SAMPLE

UNITS = (*(10.0**k for k in range(1, 7)), 7.0, 12.0, 24.0, 60.0, 365.0, 3600.0)
SHORTLIST = 2  # edits of each kind that each screen passes on to a full refit
LOGLIK_SLACK = 0.1  # what the rounding of printed estimates may cost
FAR = 0.001  # a K-S p-value below which estimates plainly do not describe a sample


@dataclass(frozen=True)
class Candidate:
    cause: str
    title: str
    x: Array
    tried: int


def _cells_on(case: Case, dataset: str) -> list[Cell]:
    return [cell for cell in case.judge.cells.values() if cell.inputs.dataset == dataset]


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


def _edits(case: Case, dataset: str, x: Array) -> Iterator[Candidate]:
    values, first = np.unique(x, return_index=True)
    for sign in (-1, 1):
        chosen = {
            int(i)
            for misfit in _screens(case, dataset, x, sign)
            for i in np.argsort(misfit[first])[:SHORTLIST]
            if misfit[first[i]] < 1
        }
        for i in sorted(chosen):
            value, times = f"{values[i]:.10g}", int(np.sum(x == values[i]))
            if sign < 0:
                which = value if times == 1 else f"one of its {times} values of {value}"
                title = f"The results for the {dataset} data belong to the sample without {which}"
                yield Candidate("value-dropped", title, np.delete(x, first[i]), 2 * len(values))
            else:
                title = (
                    f"The results for the {dataset} data belong to the sample with {value} "
                    "once more"
                )
                yield Candidate("value-repeated", title, np.append(x, values[i]), 2 * len(values))


def _units(case: Case, dataset: str, x: Array) -> Iterator[Candidate]:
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
            how = (
                f"multiplied by {short(factor)}"
                if factor > 1
                else f"divided by {short(1 / factor)}"
            )
            title = f"The results for the {dataset} data are in another unit, with the data {how}"
            yield Candidate("other-unit", title, x * factor, len(factors))


def _log_ratio(a: float, b: float) -> float:
    return float(np.log(a / b)) if a * b > 0 else np.inf


def _could_describe(case: Case, dataset: str, x: Array) -> bool:
    points = [fit.point for fit in _fits_on(case.judge, dataset) if fit.point]
    tests = (Point(point.model, point.values, x).statistics.get("ks_p", 0) for point in points)
    return not points or any(p > FAR for p in tests)


def _others(case: Case, dataset: str, supplied: Mapping[str, Array]) -> Iterator[Candidate]:
    own = case.stated.calculator.samples
    offered = {
        f"the candidate sample {name}": x
        for name, x in supplied.items()
        if name == dataset or name not in own
    }
    count = len(offered) + len(own) - 1
    for words, x in offered.items():
        title = f"The results for the {dataset} data belong to {words}"
        yield Candidate("candidate-sample", title, x, count)
    for name, x in own.items():
        if name != dataset and _could_describe(case, dataset, x):
            yield Candidate(
                "another-sample", f"The results for the {dataset} data belong to {name}", x, count
            )


def _with_sample(case: Case, dataset: str, x: Array) -> tuple[Judge, list[Cell]]:
    """The fits on another sample. Its summaries may still describe the printed one."""
    amended = case.judge.amended(calculator=case.judge.calculator.with_sample(dataset, x))
    cells = _cells_on(case, dataset)
    return amended, [c for c in cells if c.inputs.name not in SAMPLE or c.key in case.open]


def change_sample(case: Case, supplied: Mapping[str, Array]) -> None:
    for dataset, x in case.stated.calculator.samples.items():
        if len(case.open_among(_cells_on(case, dataset))) < 2:
            continue
        best = None
        for candidate in (
            *_others(case, dataset, supplied),
            *_units(case, dataset, x),
            *_edits(case, dataset, x),
        ):
            amended, cells = _with_sample(case, dataset, candidate.x)
            if _breaks_at_once(case, amended, cells):
                continue
            trial = case.trial(amended, cells)
            if trial.convinces(candidate.tried) and (best is None or trial.weight > best[0].weight):
                best = trial, candidate, amended
        if best:
            trial, candidate, amended = best
            evidence = [
                f"The printed list has {len(x)} values; this sample has {len(candidate.x)}.",
                trial.shown(3),
            ]
            amended = _keep_summaries(amended, dataset, x, trial)
            case.accept(
                Explanation(candidate.cause, candidate.title, evidence, trial.reproduced), amended
            )


def _keep_summaries(amended: Judge, dataset: str, printed: Array, trial: Trial) -> Judge:
    """The summaries that the other sample does not explain stay with the printed one."""
    alias = f"{dataset} as printed"
    kept = [
        with_inputs(cell, dataset=alias)
        for cell in amended.cells.values()
        if cell.inputs.dataset == dataset and cell.inputs.name in SAMPLE
        if cell.key not in trial.reproduced
    ]
    return amended.amended(kept, amended.calculator.with_sample(alias, printed))


def _breaks_at_once(case: Case, amended: Judge, cells: list[Cell]) -> bool:
    """Spare the other refits when a likelihood that agreed no longer does."""
    sound = (c for c in cells if c.inputs.name in ("loglik", "neg_loglik", "aic"))
    probe = next((c for c in sound if case.judge[c.key].agrees), None)
    return probe is not None and not amended[probe.key].agrees


def foreign_estimates(case: Case) -> None:
    """Estimates that miss the data widely, and yet agree with each other or with a printed K-S."""
    for dataset, x in case.judge.calculator.samples.items():
        fits = [fit for fit in _fits_on(case.judge, dataset) if fit.estimates]
        points = [
            fit.point for fit in fits if fit.point and fit.point.statistics.get("ks_p", 1) < FAR
        ]
        cells = [
            c for fit in fits for c in fit.cells if case.judge[c.key].outcome != "unverifiable"
        ]
        if not points or len(points) < len(fits) or len(case.open_among(cells)) < 0.8 * len(cells):
            continue
        miss = min(point.statistics["ks"] for point in points)
        claimed = [p.value or 0.0 for fit in fits if (p := fit.printed("ks"))]
        apart = max((_distance(*pair) for pair in combinations(points, 2)), default=None)
        witness = max(claimed, default=None) if apart is None else apart
        if witness is None or witness > miss / 2:
            continue
        distances = listed(f"{p.statistics['ks']:.2f} for {case.label_of(p.model)}" for p in points)
        stated = f", where the paper prints at most {max(claimed):.2f}" if claimed else ""
        medians = listed(short(float(p.model.distribution(p.values).ppf(0.5)), 3) for p in points)
        evidence = [
            (
                "At the printed estimates the K-S distance from the printed data is "
                f"{distances}{stated}."
            ),
            (
                f"They put the median at {medians}; that of the data is "
                f"{short(float(np.median(x)), 3)}."
            ),
        ]
        if apart is not None:
            evidence.append(
                f"Yet the printed fits lie within {apart:.2f} of each other, as fits to "
                "one sample do."
            )
        title = f"The results for the {dataset} data belong to another sample"
        keys = [cell.key for cell in case.open_among(cells)]
        case.accept(Explanation("another-sample", title, evidence, dict.fromkeys(keys)))


def _distance(first: Point, second: Point) -> float:
    levels = np.linspace(0.005, 0.995, 199)
    one, other = (point.model.distribution(point.values) for point in (first, second))
    return float(np.max(np.abs(other.cdf(one.ppf(levels)) - levels)))


def misstated_size(case: Case) -> None:
    """A stated sample size that neither the list nor the fits bear out."""
    for cell in case.open_cells(["count"]):
        dataset = str(cell.inputs.dataset)
        cells = [c for c in _cells_on(case, dataset) if c.inputs.name in LIKELIHOODS]
        agreeing = sum(case.judge[c.key].agrees for c in cells)
        if agreeing > len(cells) / 2:
            size = len(case.judge.calculator.samples[dataset])
            title = (
                f"The analysis of the {dataset} data uses {size} values, not the stated "
                f"{value_of(cell):g}"
            )
            evidence = (
                f"{agreeing} of the {len(cells)} printed likelihoods and criteria come out on "
                f"those {size}."
            )
            case.accept(Explanation("misstated-size", title, [evidence], {cell.key: None}, True))
