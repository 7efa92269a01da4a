"""A model's parameters under the symbols that priors and printed figures use."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Protocol, Self

import numpy as np

from toppleone.distributions import Model
from toppleone.sample import Floats

Values = Mapping[str, Floats]


class Labelled(Protocol):
    @property
    def model(self) -> Model: ...

    @property
    def symbols(self) -> Mapping[str, tuple[str, int]]: ...


@dataclass(frozen=True)
class Target:
    """What is estimated: a parameter, or a function of them such as the reliability."""

    name: str
    of: Callable[[Values], Floats]
    low: float = -math.inf
    high: float = math.inf


@dataclass(frozen=True)
class Unknowns:
    """In the model's order. A symbol is its parameter to the power 1 or -1."""

    model: Model
    symbols: tuple[str, ...]
    powers: tuple[int, ...]

    @classmethod
    def of(cls, model: Model | Labelled) -> Self:
        if isinstance(model, Model):
            return cls(model, model.names, (1,) * len(model.names))
        by_name = {name: (symbol, power) for symbol, (name, power) in model.symbols.items()}
        symbols, powers = zip(*(by_name[name] for name in model.model.names), strict=True)
        return cls(model.model, symbols, powers)

    def converted(self, values: Floats) -> Floats:
        """From the parameters (k, ...) to the symbols' values, or back."""
        with np.errstate(divide="ignore", over="ignore"):
            return np.array(
                [v if p == 1 else 1 / v for v, p in zip(values, self.powers, strict=True)]
            )

    def named(self, params: Floats) -> dict[str, Floats]:
        return dict(zip(self.symbols, self.converted(params), strict=True))

    @property
    def ranges(self) -> dict[str, tuple[float, float]]:
        ends = self.named(np.array([(p.low, p.high) for p in self.model.parameters], dtype=float))
        return {symbol: (float(pair.min()), float(pair.max())) for symbol, pair in ends.items()}

    @property
    def targets(self) -> list[Target]:
        def target(symbol: str) -> Target:
            return Target(symbol, lambda values: values[symbol], *self.ranges[symbol])

        return list(map(target, self.symbols))
