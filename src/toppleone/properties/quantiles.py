"""Measures built on the quantile function Q. Those that take a probability u take arrays too."""

import math

import numpy as np
import scipy

from toppleone.distributions import Distribution
from toppleone.distributions.integrals.expectation import Points, expectation, for_each, log_odds_at
from toppleone.distributions.integrals.moments import divergence, mean, whole_number
from toppleone.distributions.integrals.tails import tails
from toppleone.distributions.logspace import Array, Values
from toppleone.properties.moments import log_odds


def quantile_density(dist: Distribution, u: Values) -> Array:
    """Q'(u) = 1 / f(Q(u))."""
    with np.errstate(over="ignore"):
        return np.exp(-dist.logpdf(dist.ppf(u)))


def hazard_quantile(dist: Distribution, u: Values) -> Array:
    """The hazard at Q(u), 1 / ((1 - u) Q'(u)); at u = 0 and u = 1, its limit."""
    upper = tails(dist)[1]
    at_end = math.inf if upper.bounded else upper.rate.value
    return np.where(np.equal(u, 1), at_end, dist.hazard(dist.ppf(u)))[()]


def reversed_hazard_quantile(dist: Distribution, u: Values) -> Array:
    """f/F at Q(u), 1 / (u Q'(u)); at u = 0 and u = 1, its limit."""
    lower = tails(dist)[0]
    with np.errstate(all="ignore"):
        inside = dist.pdf(dist.ppf(u)) / np.asarray(u, dtype=float)
    return np.where(np.equal(u, 0), math.inf if lower.bounded else lower.rate.value, inside)[()]


def _mean_excess(dist: Distribution, x: float, s: float) -> float:
    """E[X - x | X > x], where s is the log odds at x."""
    upper = tails(dist)[1]
    if not upper.has_moment(1):
        return math.inf
    if s == -math.inf:
        return mean(dist) - x
    if s == math.inf:
        return 0.0 if upper.bounded else 1 / upper.rate.value if upper.rate.value else math.inf
    log_sf = -float(np.logaddexp(0, s))
    return expectation(dist, lambda points: (points.log_distance(x) - log_sf, 1.0), low=s)


def mean_residual_life(dist: Distribution, x: Values) -> Values:
    """E[X - x | X > x]; infinite if the upper tail has no mean."""
    return for_each(lambda x: _mean_excess(dist, x, log_odds_at(dist, x)), x)


def mean_residual_quantile(dist: Distribution, u: Values) -> Values:
    """The mean residual life at Q(u)."""
    return for_each(lambda u: _mean_excess(dist, float(dist.ppf(u)), log_odds(u)), u)


def interquartile_range(dist: Distribution) -> float:
    return float(dist.ppf(0.75) - dist.ppf(0.25))


def galton_skewness(dist: Distribution) -> float:
    """(Q(3/4) + Q(1/4) - 2 Q(1/2)) / (Q(3/4) - Q(1/4))."""
    low, middle, high = dist.ppf([0.25, 0.5, 0.75])
    return float((high + low - 2 * middle) / (high - low))


def moors_kurtosis(dist: Distribution) -> float:
    """((E7 - E5) + (E3 - E1)) / (E6 - E2), where Ei is the ith octile."""
    e1, e2, e3, e5, e6, e7 = dist.ppf(np.array([1, 2, 3, 5, 6, 7]) / 8)
    return float(((e7 - e5) + (e3 - e1)) / (e6 - e2))


def l_moment(dist: Distribution, order: int) -> float:
    """Hosking's L-moment: Q integrated against a shifted Legendre polynomial. Needs a mean.

    >>> from toppleone.distributions import get_model
    >>> round(l_moment(get_model("exponential")(1), 2), 12)
    0.5
    """
    order = whole_number("the order of an L-moment", order, 1, 50)
    if order == 1:
        return mean(dist)
    if divergence(dist, 1):
        lower = divergence(dist, 1, upper_copies=math.inf)
        return float((-1) ** (order - 1) * lower + divergence(dist, 1, lower_copies=math.inf))
    median = dist.median()  # a shift changes nothing, and this one avoids cancellation

    def integrand(points: Points) -> tuple[Values, Values]:
        weight = scipy.special.eval_sh_legendre(order - 1, np.exp(points.log_cdf))
        return points.log_distance(median), np.sign(points.x - median) * weight

    return expectation(dist, integrand)


def l_moment_ratio(dist: Distribution, order: int) -> float:
    """L2/L1 for order 2, and Lr/L2 above: L-skewness at 3, L-kurtosis at 4. NaN without a mean."""
    order = whole_number("the order of an L-moment ratio", order, 2, 50)
    unit = l_moment(dist, 1 if order == 2 else 2)
    return l_moment(dist, order) / unit if unit else math.nan
