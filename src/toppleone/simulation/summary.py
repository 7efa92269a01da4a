"""From a tally to the figures that a simulation table prints."""

import decimal
import math
from collections import Counter
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from toppleone.simulation.tally import Errors, Tally

Z = 1.96
FEWEST_FOR_TAIL = 50
FAR = 1e140  # stands for infinity where a square is taken


class Figure(NamedTuple):
    """A value and its Monte Carlo standard error; NaN where one is not defined."""

    value: float = math.nan
    error: float = math.nan

    def over(self, divisor: float) -> "Figure":
        return Figure(self.value / divisor, self.error / abs(divisor)) if divisor else UNDEFINED

    def root(self) -> "Figure":
        root = math.sqrt(self.value)
        return Figure(root, self.error / (2 * root) if root else 0.0)


UNDEFINED = Figure()


@dataclass(frozen=True)
class Series:
    """The figures of one number, over the `count` replicates that have it."""

    truth: float
    count: int
    mean: Figure = UNDEFINED
    mse: Figure = UNDEFINED
    absolute: Figure = UNDEFINED  # the mean absolute error
    sd: Figure = UNDEFINED
    lower: Figure = UNDEFINED  # mean - 1.96 sd
    upper: Figure = UNDEFINED
    median: Figure = UNDEFINED
    q025: Figure = UNDEFINED
    q975: Figure = UNDEFINED
    #: The numerical error of the mean.
    drift: float = 0.0
    #: The largest single replicate's share of the summed squared error.
    dominance: float = 0.0
    #: Hill's estimate from the absolute errors above `tail_start`. Moments of that order and above
    #: do not exist: below 1 the mean, below 2 the MSE, below 4 its standard error.
    tail_index: float = math.inf
    tail_start: float = 0.0
    #: What any value lies between, and what might be reported for a replicate that has none.
    span: tuple[float, float] = (-math.inf, math.inf)
    stand_ins: tuple[float, float] = (-math.inf, math.inf)

    @property
    def bias(self) -> Figure:
        return Figure(self.mean.value - self.truth, self.mean.error)

    def rare_error(self, chance: float) -> float:
        """The absolute error that a replicate exceeds with this small chance."""
        rarer = max(1 / math.sqrt(self.count) / chance, 1)
        return self.tail_start * math.exp(min(math.log(rarer) / self.tail_index, 300))

    def mixed(self, share: float, value: float) -> "Series":
        """The figures if this share of the replicates had this value."""
        value = min(max(value, self.span[0], -FAR), self.span[1], FAR)
        error, off = value - self.truth, min(abs(value - self.mean.value), FAR)

        def moved(figure: Figure, to: float) -> Figure:
            return Figure((1 - share) * figure.value + share * to, figure.error)

        mean = moved(self.mean, value)
        sd = math.hypot(self.sd.value, math.sqrt(share) * off) * math.sqrt(1 - share)
        # A share moves the median by half of it in probability, and its standard error is 1/(2√m).
        shift = share * math.sqrt(self.count) * self.median.error
        return replace(
            self,
            mean=mean,
            mse=moved(self.mse, error * error),
            absolute=moved(self.absolute, abs(error)),
            sd=self.sd._replace(value=sd),
            lower=self.lower._replace(value=mean.value - Z * sd),
            upper=self.upper._replace(value=mean.value + Z * sd),
            median=self.median._replace(
                value=self.median.value + math.copysign(shift, value - self.median.value)
            ),
        )


@dataclass(frozen=True)
class Summary:
    """`limits` counts the samples without an optimum and `failures` the failed ones, by reason."""

    replications: int
    limits: dict[str, int]
    failures: dict[str, int]
    series: dict[str, Series]
    #: The same samples under the optimum that is reached from the true values, if that differs.
    local: "Summary | None" = None

    @property
    def boundary(self) -> int:
        return sum(self.limits.values())

    @property
    def failed(self) -> int:
        return sum(self.failures.values())

    @property
    def converged(self) -> int:
        return self.replications - self.boundary - self.failed


def summarise(replications: int, tally: Tally) -> Summary:
    series = {name: series_of(errors) for name, errors in tally.errors.items()}
    return Summary(int(replications), _by_count(tally.limits), _by_count(tally.failures), series)


def _by_count(counts: Counter[str]) -> dict[str, int]:
    return dict(sorted(counts.items(), key=lambda item: (-item[1], item[0])))


def series_of(errors: Errors) -> Series:
    m, sketch = int(errors.sketch.counts.sum()), errors.sketch
    if m < 2:
        return Series(errors.truth, m)
    # Decimals reach far beyond 1e308, and with no traps 0 / 0 is NaN.
    with decimal.localcontext(decimal.Context(prec=50, traps=[])):
        series = _moments(errors, m)

    def quantile(p: float) -> Figure:
        """The error is from the order statistics 1.96 binomial deviations to either side."""
        reach = Z * math.sqrt(p * (1 - p) / m)
        low, value, high = sketch.quantiles(np.array([p - reach, p, p + reach])).tolist()
        return Figure(value, (high - low) / (2 * Z))

    # A search that ended among the outermost values may have been on its way to the very end.
    least, low, high, greatest = sketch.quantiles(np.array([0, 0.05, 0.95, 1])).tolist()
    stand_ins = (
        errors.low if errors.least_stray < low else least,
        errors.high if errors.greatest_stray > high else greatest,
    )
    index, start = _tail(errors, m)
    return replace(
        series,
        median=quantile(0.5),
        q025=quantile(0.025),
        q975=quantile(0.975),
        tail_index=index,
        tail_start=start,
        span=(errors.low, errors.high),
        stand_ins=stand_ins,
    )


def _moments(errors: Errors, m: int) -> Series:
    bias, mse, third, fourth, absolute, drift = (
        Decimal(total.numerator) / total.denominator / m for total in errors.sums
    )
    zero = Decimal(0)
    m2 = max(mse - bias**2, zero)
    m3 = third - 3 * bias * mse + 2 * bias**3
    m4 = fourth - 4 * bias * third + 6 * bias**2 * mse - 3 * bias**4
    mean, sd = Decimal(errors.truth) + bias, (m2 * m / (m - 1)).sqrt()
    of_mean = sd / Decimal(m).sqrt()
    of_sd = (max(m4 - m2**2, zero) / (4 * m2 * m)).sqrt() if m2 else zero
    covariance = m3 / (2 * m2.sqrt() * m) if m2 else zero

    def figure(value: Decimal, variance: Decimal) -> Figure:
        return Figure(float(value), float(max(variance, zero).sqrt()))

    def spread(z: Decimal) -> Figure:
        return figure(mean + z * sd, of_mean**2 + (z * of_sd) ** 2 + 2 * z * covariance)

    return Series(
        errors.truth,
        m,
        mean=figure(mean, of_mean**2),
        mse=figure(mse, (fourth - mse**2) / (m - 1)),
        absolute=figure(absolute, (mse - absolute**2) / (m - 1)),
        sd=figure(sd, of_sd**2),
        lower=spread(-Decimal(str(Z))),
        upper=spread(Decimal(str(Z))),
        drift=float(drift),
        dominance=float(Decimal(errors.largest) ** 2 / (mse * m)) if mse else 0.0,
    )


def _tail(errors: Errors, m: int) -> tuple[float, float]:
    """Hill's estimate from the √m largest absolute errors, and the error next below them."""
    k = math.isqrt(m)
    if m < FEWEST_FOR_TAIL:
        return math.inf, errors.largest
    ends = np.concatenate([np.arange(k + 1), np.arange(m - k - 1, m)])
    largest = np.sort(np.abs(errors.sketch.ranked(ends) - errors.truth))[-k - 1 :]
    if not 0 < largest[0] < largest[-1] * (1 - 1e-9):
        return math.inf, errors.largest
    return float(1 / np.mean(np.log(largest[1:]) - np.log(largest[0]))), float(largest[0])
