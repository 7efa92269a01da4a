"""Put expressions into steps of one NumPy call each, with no step made twice."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from toppleone.engine.expr import ONE, Expr, add, factors, scaled, split
from toppleone.sample import Floats

# BLAS splits a longer dot product among threads, and the sum would then depend on their number.
WIDEST = 8_000
_ONES = np.ones(WIDEST)


def dot(a: Floats, b: Floats) -> Floats:
    """For each row, the sum of the products."""
    return np.asarray(np.vecdot(a, b) if a.shape[1] <= WIDEST else (a * b).sum(1))


def row_total(a: Floats) -> Floats:
    return dot(a, _ONES[: a.shape[1]]) if a.shape[1] <= WIDEST else np.asarray(a.sum(1))


def _summed(a: Floats, b: Floats | None = None) -> Floats:
    return (row_total(a) if b is None else dot(a, b))[:, None]


class Step(NamedTuple):
    """`source` is a function of earlier steps, a symbol's name or a number."""

    source: Callable[..., Any] | str | float
    operands: tuple[int, ...]
    part: str


class Schedule:
    def __init__(self, outputs: Sequence[Expr]) -> None:
        self.steps: list[Step] = []
        self._places: dict[Step | Expr, int] = {}
        self._products: dict[int, Counter[int]] = {}
        self.outputs = [self._place(e) for e in outputs]

    def _step(
        self, source: Callable[..., Any] | str | float, *operands: int, part: str = ""
    ) -> int:
        if operands and source is not _summed:
            part = max(self.steps[i].part for i in operands)
        if source in (np.add, np.multiply, _summed):
            operands = tuple(sorted(operands))
        step = Step(source, operands, part)
        if step not in self._places:
            self._places[step] = len(self.steps)
            self.steps.append(step)
        return self._places[step]

    def _place(self, e: Expr) -> int:
        if e not in self._places:
            self._places[e] = self._new(e)
        return self._places[e]

    def _new(self, e: Expr) -> int:
        match e.op:
            case "number":
                return self._step(e.detail)
            case "symbol":
                return self._step(e.detail[0], part=e.part)
            case "call" if e.detail.expansion:
                return self._place(e.detail.expansion(*e.args))
            case "call":
                return self._step(e.detail.compute, *map(self._place, e.args))
            case "total":
                return self._step(_summed, *self._halves(self._factors(e.args[0])))
            case "+":
                return self._sum(e)
        weight, core = split(e) if e.part else (e, ONE)
        if weight is ONE or core is ONE:
            return self._product(self._factors(e))
        return self._step(np.multiply, self._place(weight), self._place(core))

    def _sum(self, e: Expr) -> int:
        weights: dict[Expr, list[Expr]] = defaultdict(list)
        for term in e.args:
            weight, core = split(term) if e.part else (term, term)
            weights[core].append(weight if e.part else ONE)
        signed = []
        for core, each in weights.items():
            weight = add(*each)
            # A sum's sign must not be spread over it, or the sum itself would come back.
            sign = -1 if scaled(weight if e.part else core)[0] == -1 else 1
            size = self._place(sign * (weight if e.part else core))
            if e.part and core is not ONE:
                unit = sign * weight is ONE
                size = (
                    self._place(core) if unit else self._step(np.multiply, size, self._place(core))
                )
            signed.append((sign, size))
        (sign, place), *rest = sorted(signed, key=lambda term: -term[0])
        place = place if sign > 0 else self._step(np.negative, place)
        for sign, size in rest:
            place = self._step(np.add if sign > 0 else np.subtract, place, size)
        return place

    def _factors(self, e: Expr) -> Counter[int]:
        found: Counter[int] = Counter()
        for base, power in factors(e).items():
            place = self._place(base)
            found[place if power > 0 else self._step(np.reciprocal, place)] += abs(power)
        return found

    def _product(self, wanted: Counter[int]) -> int:
        halves = self._halves(wanted)
        if len(halves) == 1:
            return halves[0]
        place = self._step(np.multiply, *halves)
        if self.steps[place].part:
            self._products[place] = wanted
        return place

    def _halves(self, wanted: Counter[int]) -> list[int]:
        """Two steps whose product is `wanted`, made from as much as is there already."""
        if wanted.total() == 1:
            return list(wanted)
        wide = bool(self.steps[min(wanted)].part)
        known = [own for own in self._products.values() if own <= wanted] if wide else []
        if wanted in known:
            return [next(place for place, own in self._products.items() if own == wanted)]
        known.append(Counter([min(wanted)]))
        first = max(known, key=lambda own: (wanted - own in known, own.total()))
        return [self._product(first), self._product(wanted - first)]
