"""A model's parameters, and ordinary values at which to try them."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from toppleone.distributions.logspace import Array

TAME, WIDE = 6, 10  # how many probes of each kind
_STEPS = np.sqrt([2.0, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0, 23.0])


@dataclass(frozen=True)
class Parameter:
    """A parameter and the open interval in which it lies."""

    name: str
    low: float = 0.0
    high: float = math.inf

    def requirement(self) -> str:
        limits = [
            f"{word} {limit:g}"
            for word, limit in (("above", self.low), ("below", self.high))
            if math.isfinite(limit)
        ]
        return f"a finite number {' and '.join(limits)}".strip()


def unused(parameter: Parameter, taken: Collection[str]) -> Parameter:
    """One whose name is taken gets a number: alpha2, alpha3, ..."""
    names = (f"{parameter.name}{k if k > 1 else ''}" for k in count(1))
    return replace(parameter, name=next(word for word in names if word not in taken))


def widest(lows: Array, highs: Array) -> tuple[float, float]:
    """An interval that holds all of these, and the like at other parameter values."""
    return (
        float(lows[0]) if np.all(lows == lows[0]) else 0.0 if np.all(lows >= 0) else -math.inf,
        float(highs[0]) if np.all(highs == highs[0]) else 0.0 if np.all(highs <= 0) else math.inf,
    )


def typical(low: float, high: float, share: Array | float, spread: float = 1.0) -> Array:
    """An unremarkable value between `low` and `high`, rising with `share` from 0 to 1."""
    centred = 2 * np.asarray(share) - 1
    if math.isfinite(high - low):
        return np.asarray(low + (high - low) / (1 + np.exp(-2 * spread * centred)))
    if math.isfinite(low):
        return np.asarray(low + 1.1 * np.exp(spread * centred))
    if math.isfinite(high):
        return np.asarray(high - np.exp(-spread * centred))
    return np.asarray(1.5 * spread * centred)


def probes(parameters: Sequence[Parameter]) -> list[Array]:
    """A column of values for each parameter: the tame probes, then the wide ones."""
    turn = np.arange(1.0, TAME + WIDE + 1)[:, None]
    return [
        np.where(turn <= TAME, typical(p.low, p.high, share), typical(p.low, p.high, share, 2.2))
        for j, p in enumerate(parameters)
        for share in [(turn * _STEPS[j % len(_STEPS)] + j / 7) % 1]
    ]
