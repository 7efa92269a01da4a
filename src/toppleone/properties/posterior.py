"""The posterior of the Topp-Leone shape alpha when the baseline is known."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from toppleone.distributions import Distribution, get_model
from toppleone.distributions.logspace import Values
from toppleone.errors import InputError
from toppleone.properties.series import split


@dataclass(frozen=True)
class AlphaPosterior:
    """The exact gamma posterior, and the normal approximation at its mode.

    The approximation's mean and variance are NaN where the mode is 0 (shape at most 1).
    """

    shape: float
    rate: float

    @property
    def exact(self) -> Distribution:
        return get_model("gamma")(self.shape, 1 / self.rate)

    @property
    def mean(self) -> float:
        return self.shape / self.rate

    @property
    def variance(self) -> float:
        return self.shape / self.rate**2

    @property
    def normal_mean(self) -> float:
        return (self.shape - 1) / self.rate if self.shape > 1 else math.nan

    @property
    def normal_variance(self) -> float:
        return self.normal_mean / self.rate

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        low, high = self.exact.interval(level)
        return float(low), float(high)

    def normal_interval(self, level: float = 0.95) -> tuple[float, float]:
        reach = float(scipy.special.ndtri((1 + level) / 2)) * math.sqrt(self.normal_variance)
        return self.normal_mean - reach, self.normal_mean + reach


def alpha_posterior(
    dist: Distribution,
    x: Values,
    prior: str = "uniform",
    *,
    m: float = 1.0,
    shape: float = 1.0,
    rate: float = 0.0,
) -> AlphaPosterior:
    """The posterior from the sample x, with the baseline of `dist`; its own alpha is not used.

    The prior is "uniform", "jeffreys" (alpha**-m) or "gamma" (alpha**(shape - 1) exp(-rate alpha)).
    """
    _, _, params = split(dist)
    priors = {"uniform": (1.0, 0.0), "jeffreys": (1 - m, 0.0), "gamma": (shape, rate)}
    if prior not in priors:
        raise InputError(f"prior must be one of {', '.join(priors)}, not {prior!r}")
    if prior == "gamma" and not (shape > 0 and rate >= 0):
        raise InputError("a gamma prior needs a shape above 0 and a rate that is not negative")
    x = np.asarray(x, dtype=float).ravel()
    low, high = dist.support()
    if x.size == 0 or not np.all((x > low) & (x < high)):
        raise InputError(f"the sample must have values, all between {low:g} and {high:g}")
    statistic = -float(np.sum(dist.model.logcdf(x, 1.0, *params)))
    posterior = AlphaPosterior(x.size + priors[prior][0], statistic + priors[prior][1])
    if not (0 < posterior.shape < math.inf and 0 < posterior.rate < math.inf):
        raise InputError(f"with this prior and {x.size} values the posterior is improper")
    return posterior
