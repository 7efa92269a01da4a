"""A coordinate t in which a support is the whole line, and a power of the distance is linear."""

from typing import NamedTuple

import numpy as np

from toppleone.distributions.logspace import Array, Values, softplus

FARTHEST = 700.0


class Stretch(NamedTuple):
    """The ends may be arrays. Callers silence floating-point warnings."""

    low: Values
    high: Values

    def _by_case(self, *cases: Values) -> Array:
        """Of four functions: for two finite ends, a lower one, an upper one, and none."""
        case = np.isinf(self.high) + 2 * np.isinf(self.low)
        if np.ptp(case) == 0:
            return np.asarray(cases[np.ravel(case)[0]]())
        return np.asarray(np.choose(case, [each() for each in cases]))

    def x(self, t: Values) -> Array:
        low, high = self

        def between() -> Array:
            distance = (high - low) * np.exp(-softplus(np.abs(t)))
            return np.asarray(np.where(t < 0, low + distance, high - distance))

        return self._by_case(
            between, lambda: low + np.exp(t), lambda: high - np.exp(-t), lambda: np.sinh(t)
        )

    def t(self, x: Values) -> Array:
        low, high = self
        return self._by_case(
            lambda: np.log(x - low) - np.log(high - x),
            lambda: np.log(x - low),
            lambda: -np.log(high - x),
            lambda: np.arcsinh(x),
        )

    def slope(self, x: Values) -> Array:
        """dx/dt."""
        low, high = self
        return self._by_case(
            lambda: (x - low) * ((high - x) / (high - low)),
            lambda: x - low,
            lambda: high - x,
            lambda: np.hypot(1, x),
        )
