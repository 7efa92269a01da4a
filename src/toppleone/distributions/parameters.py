"""A model's parameters, and ordinary values at which to try them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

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


def typical(low: float, high: float, share: Array | float, spread: float = 1.0) -> Array:
    """An unremarkable value between `low` and `high`, rising with `share` from 0 to 1."""
    centred = 2 * np.asarray(share) - 1
    if math.isfinite(high - low):
        return low + (high - low) / (1 + np.exp(-2 * spread * centred))
    if math.isfinite(low):
        return low + 1.1 * np.exp(spread * centred)
    return high - np.exp(-spread * centred) if math.isfinite(high) else 1.5 * spread * centred


def probes(parameters: Sequence[Parameter]) -> list[Array]:
    """A column of values for each parameter: the tame probes, then the wide ones."""
    turn = np.arange(1.0, TAME + WIDE + 1)[:, None]
    return [
        np.where(turn <= TAME, typical(p.low, p.high, share), typical(p.low, p.high, share, 2.2))
        for j, p in enumerate(parameters)
        for share in [(turn * _STEPS[j % len(_STEPS)] + j / 7) % 1]
    ]
