"""The series of numbers, one for each replicate, that a study records."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from toppleone.bayes.unknowns import Target
from toppleone.sample import Floats
from toppleone.simulation.cells import Cell
from toppleone.simulation.replicates import Replicates

OTHER = "other "  # marks the series of the second kind of interval


@dataclass(frozen=True)
class Recorded:
    """Errors are taken from `truth`. No value lies outside `low` to `high`."""

    name: str
    results: Floats
    truth: float = 0.0
    low: float = 0.0
    high: float = math.inf
    strays: Floats = field(default_factory=lambda: np.array([-np.inf, np.inf]))


def series_name(what: str, target: str = "") -> str:
    return f"{what} of {target}" if target else what


def recorded(cell: Cell, replicates: Replicates) -> Iterator[Recorded]:
    if cell.measure.aspect == "distance":
        yield from _distances(cell, replicates)
        return
    for target in cell.targets:
        yield from _ASPECTS[cell.measure.aspect](cell, replicates, target)


def _estimates(cell: Cell, replicates: Replicates, target: Target) -> Iterator[Recorded]:
    results, strays = replicates.estimate(target, cell.measure.loss), replicates.strays(target)
    name, truth = series_name("estimate", target.name), cell.true_value(target)
    yield Recorded(name, results, truth, target.low, target.high, strays)


def _risks(cell: Cell, replicates: Replicates, target: Target) -> Iterator[Recorded]:
    yield Recorded(series_name("risk", target.name), replicates.risk(target, cell.measure.loss))


def _intervals(cell: Cell, replicates: Replicates, target: Target) -> Iterator[Recorded]:
    limits, truth = replicates.intervals(target, cell.measure.level), cell.true_value(target)
    yield Recorded(series_name("standard error", target.name), replicates.standard_error(target))
    for kind, (lower, upper) in (("", limits[:2]), (OTHER, limits[2:])):
        lower = np.maximum(lower, cell.measure.floor)
        covers = np.where(np.isnan(upper - lower), np.nan, (lower <= truth) & (truth <= upper))
        yield Recorded(series_name(f"{kind}coverage", target.name), covers, high=1.0)
        yield Recorded(series_name(f"{kind}length", target.name), upper - lower)
        for what, limit in (("lower limit", lower), ("upper limit", upper)):
            yield Recorded(series_name(kind + what, target.name), limit, truth, -math.inf)


def _distances(cell: Cell, replicates: Replicates) -> Iterator[Recorded]:
    """Between the fitted and the true cdf, at the failures of each sample."""
    values = [replicates.estimate(target, cell.measure.loss) for target in cell.unknowns.targets]
    params = cell.unknowns.converted(np.array(values))[..., None]
    x, count = replicates.sample.failed, replicates.sample.failed_count
    gaps = np.abs(np.exp(cell.model.logcdf(x, *params)) - np.exp(cell.model.logcdf(x, *cell.truth)))
    gaps[np.isnan(params).any((0, 3))] = np.nan
    yield Recorded("mean distance", (gaps * count).sum(-1) / count.sum(-1), high=1.0)
    yield Recorded("largest distance", (gaps * (count > 0)).max(-1), high=1.0)


_ASPECTS = {"estimate": _estimates, "risk": _risks, "interval": _intervals}
