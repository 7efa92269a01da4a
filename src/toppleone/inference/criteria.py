"""Information criteria and plain summaries of a sample."""

import math

import numpy as np
from numpy.typing import ArrayLike

from toppleone.inference.observations import numbers


def information_criteria(loglik: float, k: int, n: int) -> dict[str, float | None]:
    """AIC, AICc, BIC and HQIC; None where one is not defined.

    >>> information_criteria(-10.0, 2, 8)["aicc"]
    26.4
    """
    if not math.isfinite(loglik):
        return dict.fromkeys(("aic", "aicc", "bic", "hqic"))
    aic = 2 * k - 2 * loglik
    return {
        "aic": aic,
        "aicc": aic + 2 * k * (k + 1) / (n - k - 1) if n > k + 1 else None,
        "bic": k * math.log(n) - 2 * loglik,
        "hqic": 2 * k * math.log(math.log(n)) - 2 * loglik if n > 1 else None,
    }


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
