"""The lifetime side of a plan. A lot of quality k lives k times as long as is required."""

import math

import numpy as np

from toppleone import properties
from toppleone.distributions import Distribution
from toppleone.distributions.logspace import Values
from toppleone.errors import InputError
from toppleone.plans import checks
from toppleone.plans.sampling import tolerable_failure_probability

Measure = str | float
"""What the requirement is stated on: "scale", "mean", "median", or 0.1 for the 10th percentile."""


def _percentile(on: Measure) -> float | None:
    if not isinstance(on, str):
        return float(checks.level("a percentile", on))
    if on not in ("scale", "mean", "median"):
        raise InputError(f"on must be scale, mean, median or a fraction such as 0.1, not {on!r}")
    return 0.5 if on == "median" else None


def measure_name(on: Measure) -> str:
    if isinstance(on, str):
        return on if on == "scale" else f"{on} life"
    return f"B{100 * on:.10g} life"


def reference_life(dist: Distribution, on: Measure = "scale") -> float:
    """The scale (1 over a rate; 1 if the model has neither), mean or percentile of `dist`."""
    if (percentile := _percentile(on)) is not None:
        life = float(dist.ppf(percentile))
    elif on == "mean":
        life = properties.mean(dist)
        if not math.isfinite(life):
            raise InputError(
                f"{dist} has no finite mean; state the requirement on the median or a percentile"
            )
    elif dist.model.scale_parameter is None:
        life = 1.0
    else:
        name, power = dist.model.scale_parameter
        life = dist.params[name] ** (1 / power)
    if not 0 < life < math.inf:
        raise InputError(f"the {measure_name(on)} of {dist} is {life:g}, so it cannot be required")
    return life


def failure_probability(
    dist: Distribution, ratio: Values, quality: Values = 1.0, on: Measure = "scale"
) -> Values:
    """The probability that a unit fails during the test; `ratio` is test time / required life.

    >>> from toppleone.distributions import get_model
    >>> round(float(failure_probability(get_model("exponential")(1), 2.0, on="median")), 12)
    0.75
    """
    with np.errstate(over="ignore", under="ignore"):
        relative_time = checks.positive("ratio", ratio) / checks.positive("quality", quality)
        p = dist.cdf(relative_time * reference_life(dist, on))
    if (percentile := _percentile(on)) is not None:
        # Exact, because ties such as 0.5**2 against 1 - 0.75 decide a sample size.
        p = np.where(relative_time == 1, percentile, p)
    return np.asarray(p)[()]


def minimum_quality(
    dist: Distribution,
    ratio: Values,
    n: Values,
    accept: Values,
    risk: Values,
    on: Measure = "scale",
    law: str = "binomial",
) -> Values:
    """The least true life / required life at which the plan rejects with probability `risk`."""
    p = tolerable_failure_probability(n, accept, risk, law)
    with np.errstate(divide="ignore", over="ignore"):
        quality = checks.positive("ratio", ratio) * reference_life(dist, on) / dist.ppf(p)
    return np.where(p < 1, quality, 0.0)[()]
