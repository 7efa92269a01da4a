"""Goodness-of-fit statistics of complete samples."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from toppleone.distributions import Model
from toppleone.inference.criteria import information_criteria
from toppleone.inference.fitting import as_model, ordered
from toppleone.sample import Floats, numbers

R_EXACT_BELOW = 100
LARGEST_MATRIX = 121
SERIES_ABOVE = 50_000  # exact sums then take seconds, and the corrected limit is within 1e-6


def distances(log_cdf: Floats, log_sf: Floats) -> dict[str, Floats]:
    """Kolmogorov-Smirnov, Anderson-Darling and Cramér-von Mises, for sorted rows."""
    n = log_cdf.shape[-1]
    middle = (np.arange(n) + 0.5) / n
    offset = np.exp(log_cdf) - middle
    return {
        "ks": np.abs(offset).max(-1) + 0.5 / n,
        "a2": -n - 2 * (middle * (log_cdf + log_sf[..., ::-1])).sum(-1),
        "w2": (offset * offset).sum(-1) + 1 / (12 * n),
    }


def _chen_balakrishnan(log_cdf: Floats, log_sf: Floats) -> dict[str, float]:
    n = len(log_cdf)
    score = scipy.special.ndtri_exp(np.minimum(log_cdf, log_sf)) * np.where(log_cdf < log_sf, 1, -1)
    score -= score.mean()
    score /= np.sqrt((score * score).sum() / (n - 1))
    plain = distances(scipy.special.log_ndtr(score), scipy.special.log_ndtr(-score))
    return {
        "a_star": float(plain["a2"]) * (1 + 0.75 / n + 2.25 / n**2),
        "w_star": float(plain["w2"]) * (1 + 0.5 / n),
    }


def exact_ks_p(distance: float, n: int) -> float:
    """P(D >= distance) for a continuous law that was given in advance."""
    if n > SERIES_ABOVE:
        z = math.sqrt(n) * distance
        return float(scipy.special.kolmogorov(z + 1 / (6 * math.sqrt(n)) + (z - 1) / (4 * n)))
    if distance >= 0.5 or n * distance**2 > 4:
        # Crossing both bands is impossible, or rarer than 1e-10 of crossing one.
        return min(1.0, 2 * float(scipy.special.smirnov(n, distance)))
    k = math.floor(n * distance) + 1
    if 2 * k - 1 > LARGEST_MATRIX:
        from scipy.stats import kstwo

        return float(kstwo.sf(distance, n))
    # Durbin's matrix, as given by Marsaglia, Tsang and Wang: scipy.stats takes 0.5 s to import.
    size, h = 2 * k - 1, k - n * distance
    order = np.subtract.outer(np.arange(size), np.arange(size)) + 1
    matrix, powers = (order >= 0).astype(float), h ** np.arange(1, size + 1)
    matrix[:, 0] -= powers
    matrix[-1] -= powers[::-1]
    matrix[-1, 0] += max(0.0, 2 * h - 1) ** size
    matrix *= scipy.special.rgamma(np.maximum(order, 0) + 1) / math.e
    entry = np.linalg.matrix_power(matrix, n)[k - 1, k - 1]
    return min(1.0, max(0.0, 1 - float(entry) * math.exp(math.lgamma(n + 1) + n - n * math.log(n))))


def statistics_at(
    model: Model | str, params: Mapping[str, float], x: ArrayLike, *, p_values: bool = True
) -> dict[str, Any]:
    """The log-likelihood, criteria and distances at any parameter values.

    `ks_p` follows R: exact below 100 values without ties, otherwise asymptotic. No p-value here
    allows for estimation. A value that is impossible under `params` gives a log-likelihood of
    -inf, criteria and Anderson-Darling of inf, and None for A* and W*.
    """
    model = as_model(model)
    values, x = ordered(model, params), np.sort(numbers(x))
    n = len(x)
    with np.errstate(all="ignore"):
        low, high = model.bounds(*np.array(values))
        if low < x[0] and x[-1] < high:
            logs = model.logs(x, *np.array(values))
            log_pdf, log_cdf, log_sf = logs.pdf, logs.cdf, logs.sf
        else:
            log_pdf, log_cdf, log_sf = (
                f(x, *values) for f in (model.logpdf, model.logcdf, model.logsf)
            )
        loglik = float(log_pdf.sum())
        loglik = -math.inf if math.isnan(loglik) else loglik
        found = {name: float(value) for name, value in distances(log_cdf, log_sf).items()}
        found |= _chen_balakrishnan(log_cdf, log_sf)
    criteria = information_criteria(loglik, len(values), n)
    if math.isinf(loglik):
        criteria = dict.fromkeys(criteria, -loglik)
    if p_values:
        known = math.isfinite(found["ks"])
        exact = exact_ks_p(found["ks"], n) if known else math.nan
        asymptotic = float(scipy.special.kolmogorov(math.sqrt(n) * found["ks"]))
        by_r = exact if n < R_EXACT_BELOW and (np.diff(x) > 0).all() else asymptotic
        found |= {"ks_p": by_r, "ks_p_exact": exact, "ks_p_asymptotic": asymptotic}
    defined = {name: None if math.isnan(value) else value for name, value in found.items()}
    return {"loglik": loglik, **criteria, **defined}
