"""The points at which a formula is tried: spread out, short to write, the same on every run."""

import math
import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from toppleone.distributions import Distribution
from toppleone.distributions.parameters import typical
from toppleone.expressions.evaluate import Evaluator, LimitError, Native
from toppleone.expressions.greek import lettered
from toppleone.expressions.names import Definitions, Signature
from toppleone.expressions.tree import Node
from toppleone.papers.formula_schema import Domain, Setting
from toppleone.papers.models import PaperModel
from toppleone.properties.library import Library

STRATA = 12
MAX_SAMPLE = 24


@cache
def _shares(variable: str) -> list[float]:
    """Numbers in (0, 1) of which every twelve in a row fall in twelve different twelfths."""
    draw = random.Random(variable).random  # this method's stream is fixed across Python versions
    return [
        (stratum + draw()) / STRATA
        for _ in range(4)
        for stratum in sorted(range(STRATA), key=lambda _: draw())
    ]


def _short(value: Any, low: float, high: float) -> float:
    """Rounded, so that a reader can check a counterexample, but not onto a special value."""
    for digits in (2, 3, 6):
        rounded = float(f"{value:.{digits}g}")
        if low < rounded < high and rounded % 0.5:
            return rounded
    return float(value)


def listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


@dataclass
class Point:
    model: PaperModel | None
    library: Library
    definitions: Definitions
    values: dict[str, float] = field(default_factory=dict)
    sample: list[float] = field(default_factory=list)

    def evaluator(self, rough: bool = False) -> Evaluator:
        natives: Mapping[Signature, Native] = {}
        if self.model:
            natives = self.model.natives(self.library, self.sample)
        return Evaluator(self.definitions, natives, self.library.budget, rough)

    def value_of(self, tree: Node, **changed: Any) -> Any:
        return self.evaluator()(tree, self.values | changed)

    def distribution(self) -> Distribution:
        assert self.model is not None
        if not self.model.admits(self.values):
            raise LimitError(f"is tried where {self.model.label} does not exist, at {self}")
        return self.model.distribution(self.values)

    def in_support(self, shares: list[float]) -> list[float]:
        """Points near these shares of the central 90%; rounding moves each by under 2% more."""
        levels = tuple(0.05 + 0.9 * share + step for share in shares for step in (-0.02, 0, 0.02))
        quantiles = self.library.quantiles(self.distribution(), levels)
        return [_short(x, low, high) for low, x, high in quantiles.reshape(-1, 3)]

    def __str__(self) -> str:
        parts = [f"{lettered(variable)} = {value:.6g}" for variable, value in self.values.items()]
        if self.sample:
            parts.append(f"the sample ({', '.join(f'{x:g}' for x in self.sample)})")
        return listed(parts)


def points(
    settings: tuple[Setting, ...], count: int, definitions: Definitions, library: Library
) -> Iterator[Point]:
    """The settings take turns. Where every variable is fixed there is one point for each."""
    seen = []
    for turn in range(count):
        setting = settings[turn % len(settings)]
        point = Point(setting.model, library, definitions)
        for variable, domain in setting.domains.items():
            point.values[variable] = _draw(point, variable, domain, _shares(variable)[turn])
        if setting.uses_sample:
            size = point.values.get("n", 6)
            if not 1 <= size <= MAX_SAMPLE:
                raise LimitError(f"needs a sample of {size:g}, and n may be 1 to {MAX_SAMPLE}")
            point.sample = point.in_support([_shares(f"x{i}")[turn] for i in range(int(size))])
        if (key := (turn % len(settings), point.values, point.sample)) not in seen:
            seen.append(key)
            yield point


def _draw(point: Point, variable: str, domain: Domain, share: float) -> float:
    if domain.kind == "support":
        return point.in_support([share])[0]
    if domain.kind == "parameter" and point.model:
        low, high = point.model.range_of(variable)
        return _short(typical(low, high, share), low, high)
    ends = [float(point.value_of(end)) for end in domain.ends]
    low, high = ends[0], ends[-1]
    if not -math.inf < low <= high < math.inf:
        raise LimitError(f"has no range for {lettered(variable)} at {point}")
    if domain.kind == "whole":
        return float(math.ceil(low) + int(share * (math.floor(high) - math.ceil(low) + 1)))
    return _short(low + share * (high - low), low, high)
