"""The estimates that a paper prints for one model and one sample, and what follows from them."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, product

from toppleone.audit.calculator import Calculator, estimate_value
from toppleone.audit.value import Allowed, allowed_among
from toppleone.distributions.logspace import Array
from toppleone.inference import log_likelihood, standard_errors_at, statistics_at
from toppleone.papers.inputs import Inputs
from toppleone.papers.models import PaperModel
from toppleone.papers.paper import Cell
from toppleone.papers.printed import Printed
from toppleone.papers.quantities import ESTIMATES
from toppleone.recompute.fits import MULTIPLES, finite_only
from toppleone.recompute.results import FitRecord

NEAR_MAXIMUM = 0.01  # in log-likelihood
HOPELESS = 5.0


@dataclass(frozen=True)
class Relabelling:
    """The model with two symbols exchanged, or a rate read as a scale, or both."""

    model: PaperModel
    swapped: tuple[str, ...]
    inverted: str | None


def relabellings(model: PaperModel) -> Iterator[Relabelling]:
    scale = (model.model.scale_parameter or ("", 0))[0]
    for swapped in [(), *combinations(model.symbols, 2)]:
        partner = dict(zip(swapped, reversed(swapped), strict=True))
        symbols = {s: model.symbols[partner.get(s, s)] for s in model.symbols}
        if swapped:
            yield Relabelling(replace(model, symbols=symbols), swapped, None)
        for s, (name, power) in symbols.items():
            if name == scale:
                yield Relabelling(replace(model, symbols=symbols | {s: (name, -power)}), swapped, s)


class Point:
    """The statistics of a fit at given parameter values, computed when asked for."""

    def __init__(self, model: PaperModel, values: Mapping[str, float], x: Array) -> None:
        self.model, self.values, self.x = model, values, x
        self.params = model.to_library(values)

    @cached_property
    def loglik(self) -> float:
        if not self.model.admits(self.values):
            return -math.inf
        value = log_likelihood(self.model.model, self.params, self.x)
        return -math.inf if math.isnan(value) else value

    @cached_property
    def statistics(self) -> dict[str, float]:
        if not math.isfinite(self.loglik):
            return {}
        return finite_only(statistics_at(self.model.model, self.params, self.x))

    @cached_property
    def se(self) -> dict[str, float] | None:
        if not math.isfinite(self.loglik):
            return None
        return standard_errors_at(self.model.model, self.params, self.x)

    def value(self, inputs: Inputs) -> float | None:
        if inputs.name in ESTIMATES:
            se = None if inputs.name == "estimate" else self.se
            return estimate_value(inputs, self.model, self.params, se)
        return self.statistics.get(inputs.name)


class PrintedFit:
    def __init__(self, dataset: str, label: str, cells: list[Cell], calculator: Calculator) -> None:
        self.dataset, self.label, self.cells, self.calculator = dataset, label, cells, calculator
        self.model, self.x = calculator.models[label], calculator.samples[dataset]

    @property
    def record(self) -> FitRecord:
        return self.calculator.fit(self.dataset, self.label)

    @property
    def maximum(self) -> float | None:
        return self.record.statistics.get("loglik")

    def printed(self, quantity: str, parameter: str | None = None) -> Printed | None:
        found = (
            c.printed
            for c in self.cells
            if (c.inputs.name, c.inputs.parameter) == (quantity, parameter)
        )
        return next((p for p in found if p and p.value is not None), None)

    @cached_property
    def estimates(self) -> dict[str, Printed]:
        """Empty unless every parameter has a readable estimate."""
        found = {s: p for s in self.model.symbols if (p := self.printed("estimate", s))}
        return found if len(found) == len(self.model.symbols) else {}

    @cached_property
    def point(self) -> Point | None:
        return self.point_under(self.model) if self.estimates else None

    def point_under(self, model: PaperModel) -> Point:
        return Point(model, {s: p.value or 0.0 for s, p in self.estimates.items()}, self.x)

    def box_under(self, model: PaperModel) -> list[Point]:
        """The printed point, and the extremes of the values that round to it."""
        ends = {
            s: [(p.value or 0.0) + k * p.unit / 2 for k in (-1, 1)]
            for s, p in self.estimates.items()
        }
        corners = [dict(zip(ends, values, strict=True)) for values in product(*ends.values())]
        if self.record.params:
            best = model.to_paper(self.record.params)
            corners.append({s: min(max(best[s], low), high) for s, (low, high) in ends.items()})
        return [self.point_under(model), *(Point(model, corner, self.x) for corner in corners)]

    def reaches_maximum(self, box: list[Point]) -> bool:
        top = self.maximum
        return top is not None and any(point.loglik >= top - NEAR_MAXIMUM for point in box)

    @cached_property
    def box(self) -> list[Point]:
        return self.box_under(self.model) if self.estimates else []

    @cached_property
    def near_maximum(self) -> bool:
        return self.reaches_maximum(self.box)

    @cached_property
    def harmless_box(self) -> list[Point]:
        """Where statistics may fairly have been taken. A mislabelled estimate is counted once."""
        if self.near_maximum or not self.estimates:
            return self.box
        boxes = (self.box_under(other.model) for other in relabellings(self.model))
        # The printed point and the one nearest to the estimates show which boxes are hopeless.
        floor = (self.maximum or 0.0) - HOPELESS
        hopeful = (box for box in boxes if max(box[0].loglik, box[-1].loglik) > floor)
        return next((box for box in hopeful if self.reaches_maximum(box)), [])

    def implied_logliks(self) -> dict[str, tuple[float, float]]:
        """The log-likelihood that each printed criterion implies, with its rounding error."""
        k, n = len(self.model.symbols), len(self.x)
        penalties = {"aic": 2 * k, "bic": k * math.log(n), "hqic": 2 * k * math.log(math.log(n))}
        if n > k + 1:
            penalties["aicc"] = 2 * k * n / (n - k - 1)
        rules = {name: (1 / factor, 0.0) for name, factor in ({"loglik": 1.0} | MULTIPLES).items()}
        rules |= {name: (-0.5, penalty) for name, penalty in penalties.items()}
        return {
            name: (factor * ((p.value or 0.0) - penalty), abs(factor) * p.unit)
            for name, (factor, penalty) in rules.items()
            if (p := self.printed(name))
        }


def covers(box: list[Point], cell: Cell) -> Allowed | None:
    """Does the printed value come out at the printed estimates, up to their rounding?"""
    assert cell.printed is not None
    return allowed_among(cell.printed, (point.value(cell.inputs) for point in box))
