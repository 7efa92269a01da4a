"""Information criteria and plain summaries of a sample."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from toppleone.sample import numbers


@dataclass(frozen=True)
class Criterion:
    """A multiple of the log-likelihood plus a penalty in k and n, which is NaN where undefined."""

    factor: float
    penalty: Callable[[int, int], float] = lambda k, n: 0.0

    def value(self, loglik: float, k: int, n: int) -> float:
        return self.factor * loglik + self.penalty(k, n)

    def loglik(self, value: float, k: int, n: int) -> float:
        return (value - self.penalty(k, n)) / self.factor


CRITERIA = {
    "aic": Criterion(-2, lambda k, n: 2 * k),
    "aicc": Criterion(-2, lambda k, n: 2 * k * n / (n - k - 1) if n > k + 1 else math.nan),
    "bic": Criterion(-2, lambda k, n: k * math.log(n)),
    "hqic": Criterion(-2, lambda k, n: 2 * k * math.log(math.log(n)) if n > 1 else math.nan),
}
MULTIPLES = {"loglik": Criterion(1), "neg_loglik": Criterion(-1), "minus_2_loglik": Criterion(-2)}
LIKELIHOOD_SCALES = MULTIPLES | CRITERIA


def information_criteria(loglik: float, k: int, n: int) -> dict[str, float | None]:
    """AIC, AICc, BIC and HQIC; None where one is not defined.

    >>> information_criteria(-10.0, 2, 8)["aicc"]
    26.4
    """
    values = {name: criterion.value(loglik, k, n) for name, criterion in CRITERIA.items()}
    return {name: value if math.isfinite(value) else None for name, value in values.items()}


def summarise(x: ArrayLike) -> dict[str, float | None]:
    """Variance has divisor n - 1; skewness is m3 / m2**1.5 and kurtosis m4 / m2**2.

    >>> summarise([1, 2, 3, 6])["median"]
    2.5
    """
    x = numbers(x)
    n, mean = len(x), float(x.mean())
    reach = float(np.abs(x - mean).max()) if x.min() < x.max() else 0.0
    m2, m3, m4 = (float((((x - mean) / reach) ** p).mean()) if reach else 0.0 for p in (2, 3, 4))
    sd = reach * math.sqrt(m2 * n / (n - 1)) if n > 1 else None
    return {
        "n": n,
        "mean": mean,
        "sd": sd,
        "variance": None if sd is None else sd * sd,
        "median": float(np.median(x)),
        "min": float(x.min()),
        "max": float(x.max()),
        "skewness": m3 / m2**1.5 if reach else None,
        "kurtosis": m4 / m2**2 if reach else None,
    }
