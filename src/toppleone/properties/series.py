"""Series expansions of a Topp-Leone generated model, F = (1 - (1 - G)**2)**alpha."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import scipy

from toppleone.distributions import Distribution, Model, generate
from toppleone.distributions.integrals.moments import moment, whole_number
from toppleone.distributions.logspace import Array
from toppleone.errors import InputError

_MAX_TERMS = 400


class SeriesSum(NamedTuple):
    """The sum of a series. If it has not converged, `value` is NaN and `reason` says why."""

    value: float
    terms: int
    converged: bool
    reason: str = ""


def split(dist: Distribution) -> tuple[float, Model, tuple[float, ...]]:
    """The Topp-Leone shape, the baseline and the baseline's parameters."""
    if dist.model.generator != "topp-leone" or dist.model.baseline is None:
        raise InputError(f"{dist.model.id} is not a Topp-Leone generated model")
    return dist.args[0], dist.model.baseline, dist.args[1:]


def mixture_weights(alpha: float, terms: int) -> Array:
    """w in F = sum of w[j] G**(alpha + j), which converges for every alpha, like 2**-j.

    >>> mixture_weights(2, 4).tolist()
    [4.0, -4.0, 1.0, 0.0]
    """
    j = np.arange(whole_number("terms", terms, 1))
    with np.errstate(all="ignore"):
        return np.asarray((-1.0) ** j * scipy.special.binom(alpha, j) * 2.0 ** (alpha - j) + 0.0)


def power_series_coefficients(alpha: float, terms: int) -> Array:
    """b in F = sum of b[k] G**k, where b[k] sums (-1)**(i + k) C(alpha, i) C(2i, k) over i.

    F starts as (2G)**alpha, so this power series exists only for a whole alpha. Otherwise the
    terms of b[k] go as i**(k - alpha - 1): it is 0 for k < alpha and infinite beyond.
    """
    k = np.arange(whole_number("terms", terms, 1))
    if alpha == int(alpha):
        return np.concatenate([np.zeros(int(alpha)), mixture_weights(alpha, terms)])[:terms]
    return np.where(k < alpha, 0.0, (-1.0) ** k * scipy.special.gammasgn(-alpha) * np.inf)


def _mixture_sum(dist: Distribution, of: Callable[[Distribution], float]) -> SeriesSum:
    alpha, baseline, params = split(dist)
    component = generate("exponentiated", baseline)
    terms: list[float] = []
    for j, weight in enumerate(mixture_weights(alpha, _MAX_TERMS).tolist()):
        if weight == 0:
            break
        terms.append(weight * float(of(component(alpha + j, *params))))
        if not math.isfinite(terms[-1]):
            return SeriesSum(math.nan, j + 1, False, f"term {j} is not finite")
        if j > alpha and abs(terms[-1]) <= 1e-17 * abs(math.fsum(terms)):
            break
    total = math.fsum(terms)
    if max(map(abs, terms)) > 1e6 * abs(total):
        return SeriesSum(math.nan, len(terms), False, "the terms cancel beyond what doubles hold")
    return SeriesSum(total, len(terms), True)


def series_cdf(dist: Distribution, x: float) -> SeriesSum:
    """The cdf as a linear combination of exponentiated-G cdfs."""
    return _mixture_sum(dist, lambda component: float(component.cdf(x)))


def series_pdf(dist: Distribution, x: float) -> SeriesSum:
    """The density as a linear combination of exponentiated-G densities."""
    return _mixture_sum(dist, lambda component: float(component.pdf(x)))


def series_moment(dist: Distribution, order: float) -> SeriesSum:
    """A moment from exponentiated-G moments. Unlike `moment`, it needs the baseline's to exist."""
    return _mixture_sum(dist, lambda component: moment(component, order))


def quantile_series(alpha: float, terms: int) -> tuple[Array, Array]:
    """Coefficients c and exponents e with G(Q(u)) = sum of c u**e, for 0 <= u <= 1.

    The exponents are multiples of 1/alpha: this is a power series in u only if that is whole.
    """
    i = np.arange(1, whole_number("terms", terms, 1) + 1)
    return (-1.0) ** (i + 1) * scipy.special.binom(0.5, i), i / alpha


def power_of_series(coefficients: Sequence[float], power: float) -> Array:
    """The leading coefficients of (sum of a[i] u**i)**power, by J. C. P. Miller's recurrence.

    >>> power_of_series([1, 1, 0, 0], 3).tolist()
    [1.0, 3.0, 3.0, 1.0]
    """
    a = np.asarray(coefficients, dtype=float)
    if a.size == 0 or a[0] == 0:
        raise InputError("the recurrence divides by the first coefficient, which must not be 0")
    c = np.zeros_like(a)
    c[0] = a[0] ** power
    for i in range(1, len(a)):
        m = np.arange(1, i + 1)
        c[i] = np.sum((m * (power + 1) - i) * a[m] * c[i - m]) / (i * a[0])
    return c
