"""The estimates that a paper prints for one model and one sample, and what follows from them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, product

from toppleone.audit.calculator import Calculator
from toppleone.audit.value import Allowed, allowed_among
from toppleone.inference.criteria import LIKELIHOOD_SCALES
from toppleone.papers.models import PaperModel
from toppleone.papers.paper import Cell
from toppleone.papers.printed import Printed
from toppleone.quantities.subject import Point as Point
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


class PrintedFit:
    def __init__(self, dataset: str, label: str, cells: list[Cell], calculator: Calculator) -> None:
        self.dataset, self.label, self.cells, self.calculator = dataset, label, cells, calculator
        self.model, self.sample = calculator.models[label], calculator.datasets[dataset]
        self.x = self.sample.values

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
        return Point(model, {s: p.value or 0.0 for s, p in self.estimates.items()}, self.sample)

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
        return [self.point_under(model), *(Point(model, corner, self.sample) for corner in corners)]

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
        implied = {
            name: (scale.loglik(p.value or 0.0, k, n), p.unit / abs(scale.factor))
            for name, scale in LIKELIHOOD_SCALES.items()
            if (p := self.printed(name))
        }
        return {name: found for name, found in implied.items() if math.isfinite(found[0])}


def covers(box: list[Point], cell: Cell) -> Allowed | None:
    """Does the printed value come out at the printed estimates, up to their rounding?"""
    assert cell.printed is not None
    return allowed_among(cell.printed, (point.value(cell.inputs) for point in box))
