"""The kin of moments. What diverges is inf (or -inf); what has no sign to diverge in is NaN."""

import math

from toppleone.distributions import Distribution
from toppleone.distributions.integrals.expectation import (
    Points,
    expectation,
    for_each,
    log_odds_at,
)
from toppleone.distributions.integrals.moments import (
    central_moment,
    divergence,
    mean,
    moment,
    power_about,
    variance,
    whole_number,
)
from toppleone.distributions.integrals.tails import tails
from toppleone.distributions.logspace import Values
from toppleone.errors import InputError


def cumulant(dist: Distribution, order: int) -> float:
    order = whole_number("the order of a cumulant", order, 1, 20)
    if order == 1:
        return mean(dist)
    central = [central_moment(dist, r) for r in range(order + 1)]
    if not math.isfinite(central[order]):
        return central[order]
    cumulants = [0.0, 0.0]  # those of X - mean, which differ only in the first
    for n in range(2, order + 1):
        lower = (math.comb(n - 1, k - 1) * cumulants[k] * central[n - k] for k in range(2, n - 1))
        cumulants.append(central[n] - math.fsum(lower))
    return cumulants[order]


def _standardised_moment(dist: Distribution, order: int) -> float:
    spread = variance(dist)
    if not 0 < spread < math.inf:
        return math.nan
    power, log_unit = power_about(mean(dist), order), order / 2 * math.log(spread)

    def integrand(points: Points) -> tuple[Values, Values]:
        log_size, sign = power(points)
        return log_size - log_unit, sign

    return divergence(dist, order) or expectation(dist, integrand)


def skewness(dist: Distribution) -> float:
    """The third standardised moment; NaN if the variance is infinite."""
    return _standardised_moment(dist, 3)


def kurtosis(dist: Distribution) -> float:
    """The fourth standardised moment, 3 for a normal variable; NaN if the variance is infinite."""
    return _standardised_moment(dist, 4)


def mgf(dist: Distribution, t: Values) -> Values:
    """E[exp(t X)]; infinite from the tail's exponential rate on, and for any heavier tail."""

    def at(t: float) -> float:
        if t == 0:
            return 1.0
        tail = tails(dist)[t > 0]
        if not (tail.bounded or tail.rate.exceeds(abs(t))):
            return math.inf
        return expectation(dist, lambda points: (t * points.x, 1.0))

    return for_each(at, t)


def incomplete_moment(dist: Distribution, order: float, upto: Values) -> Values:
    """The integral of x**order f(x) up to y: F(y) times E[X**order | X < y]."""

    def at(y: float) -> float:
        s = log_odds_at(dist, y)
        if s == -math.inf:
            return 0.0
        if y >= dist.support()[1] or s > 1e13:
            return moment(dist, order)
        diverging = divergence(dist, order, upper_copies=math.inf)
        return diverging or expectation(dist, power_about(0.0, order), high=s)

    return for_each(at, upto)


def mean_deviation(dist: Distribution, about: str = "mean") -> float:
    """E|X - m|, where m is the "mean" or the "median"; infinite if there is no mean."""
    if about not in ("mean", "median"):
        raise InputError(f"about must be 'mean' or 'median', not {about!r}")
    if divergence(dist, 1):
        return math.inf
    centre = mean(dist) if about == "mean" else dist.median()
    kink = (log_odds_at(dist, centre),)
    return expectation(dist, lambda points: (points.log_distance(centre), 1.0), marks=kink)


def log_odds(u: float) -> float:
    if not 0 <= u <= 1:
        raise InputError(f"a probability must lie between 0 and 1, not {u}")
    return math.copysign(math.inf, u - 0.5) if u in (0, 1) else math.log(u) - math.log1p(-u)


def lorenz(dist: Distribution, u: Values) -> Values:
    """The share of the total that the lowest share u holds; NaN without a finite, non-zero mean."""
    total = mean(dist)

    def at(u: float) -> float:
        s = log_odds(u)
        if not math.isfinite(total) or total == 0:
            return math.nan
        return expectation(dist, power_about(0.0, 1), high=s) / total

    return for_each(at, u)


def bonferroni(dist: Distribution, u: Values) -> Values:
    """The mean of the lowest share u over the mean of all: lorenz(u) / u."""
    return for_each(lambda u: lorenz(dist, u) / u if u else dist.support()[0] / mean(dist), u)
