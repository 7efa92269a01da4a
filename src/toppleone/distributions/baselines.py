"""The baselines with elementary formulas. Each gives its `logs` and their inverse."""

import math

import numpy as np

from toppleone.distributions.logspace import (
    NEGLIGIBLE,
    Array,
    Values,
    log1mexp,
    log_minus_log,
    log_product,
    log_ratio,
    raise_to,
    softplus,
)
from toppleone.distributions.model import Logs, Parameter, RateModel


def from_cumulative_hazard(cumulative: Values, log_cumulative: Values, log_growth: Values) -> Logs:
    """The logs for S = exp(-H), given H, log H and log(H'/H)."""
    small = log_cumulative < NEGLIGIBLE
    cdf = np.where(small, log_cumulative, log1mexp(-cumulative))
    hazard = log_growth + log_cumulative
    return Logs(cdf, -cumulative, hazard, np.where(small, log_growth, hazard - cumulative - cdf))


def from_log_odds(log_odds: Values, log_slope: Values) -> Logs:
    """The logs for F/S = exp(t), given t and log t'."""
    cdf, sf = -softplus(-log_odds), -softplus(log_odds)
    return Logs(cdf, sf, log_slope + cdf, log_slope + sf)


def power_of_cdf(logs: Logs, power: Values) -> Logs:
    """The logs for F**power."""
    cdf, sf = raise_to(logs.cdf, logs.sf, power)
    reversed_hazard = logs.reversed_hazard + np.log(power)
    # Far out S is merely multiplied by the power, which leaves the hazard as it was.
    far = np.maximum(sf, logs.sf) < NEGLIGIBLE
    return Logs(cdf, sf, np.where(far, logs.hazard, reversed_hazard + cdf - sf), reversed_hazard)


def power_of_sf(logs: Logs, power: Values) -> Logs:
    """The logs for S**power."""
    return power_of_cdf(logs.mirrored(), power).mirrored()


def scaled_exp(scale: Values, t: Values) -> Array:
    """scale * exp(t), also where exp(t) alone does not fit a double."""
    return np.where(np.abs(t) < 700, scale * np.exp(t), np.exp(t + np.log(scale)))


class Uniform(RateModel):
    """F = x on (0, 1)."""

    id, name = "uniform", "uniform"
    cdf_formula = "x"
    support = (0.0, 1.0)

    def logs(self, x: Values, *params: Values) -> Logs:
        cdf, sf = np.log(x), np.log1p(-x)
        return Logs(cdf, sf, -sf, -cdf)

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        return np.exp(log_cdf)


class Exponential(RateModel):
    """S = exp(-lambda x) for x > 0."""

    id, name = "exponential", "exponential"
    cdf_formula = "1 - exp(-lambda*x)"
    parameters = (Parameter("lambda"),)
    scale_parameter = ("lambda", -1)

    def logs(self, x: Values, *params: Values) -> Logs:
        (rate,) = params
        logs = from_cumulative_hazard(rate * x, log_product(rate, x), -np.log(x))
        return logs._replace(hazard=np.log(rate) + np.zeros_like(x))

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        (rate,) = params
        return np.where(log_cdf < -700, scaled_exp(1 / rate, log_cdf), -log_sf / rate)


class Weibull(RateModel):
    """S = exp(-(a x)**b) for x > 0: a is a rate and b the shape."""

    id, name = "weibull", "Weibull"
    cdf_formula = "1 - exp(-(a*x)^b)"
    parameters = (Parameter("a"), Parameter("b"))
    scale_parameter = ("a", -1)

    def logs(self, x: Values, *params: Values) -> Logs:
        rate, shape = params
        t = shape * log_product(rate, x)
        return from_cumulative_hazard(np.exp(t), t, np.log(shape) - np.log(x))

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        rate, shape = params
        return scaled_exp(1 / rate, log_minus_log(log_sf, log_cdf) / shape)


class Frechet(RateModel):
    """F = exp(-(x/scale)**-shape) for x > 0."""

    id, name = "frechet", "Fréchet"
    cdf_formula = "exp(-(x/scale)^-shape)"
    parameters = (Parameter("shape"), Parameter("scale"))
    scale_parameter = ("scale", 1)

    def logs(self, x: Values, *params: Values) -> Logs:
        shape, scale = params
        t = -shape * log_ratio(x, scale)
        return from_cumulative_hazard(np.exp(t), t, np.log(shape) - np.log(x)).mirrored()

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        shape, scale = params
        return scaled_exp(scale, -log_minus_log(log_cdf, log_sf) / shape)


class Logistic(RateModel):
    """F = 1 / (1 + exp(-lambda x)) on the whole line."""

    id, name = "logistic", "logistic"
    cdf_formula = "1/(1 + exp(-lambda*x))"
    parameters = (Parameter("lambda"),)
    support = (-math.inf, math.inf)
    scale_parameter = ("lambda", -1)

    def logs(self, x: Values, *params: Values) -> Logs:
        (rate,) = params
        return from_log_odds(rate * x, np.log(rate))

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        (rate,) = params
        return (log_cdf - log_sf) / rate


class LogLogistic(RateModel):
    """S = 1 / (1 + (x/s)**c) for x > 0."""

    id, name = "loglogistic", "log-logistic"
    cdf_formula = "1/(1 + (x/s)^-c)"
    parameters = (Parameter("c"), Parameter("s"))
    scale_parameter = ("s", 1)

    def logs(self, x: Values, *params: Values) -> Logs:
        shape, scale = params
        return from_log_odds(shape * log_ratio(x, scale), np.log(shape) - np.log(x))

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        shape, scale = params
        return scaled_exp(scale, (log_cdf - log_sf) / shape)


class Burr12(RateModel):
    """S = (1 + (x/scale)**c)**-k for x > 0."""

    id, name = "burr12", "Burr XII"
    cdf_formula = "1 - (1 + (x/scale)^c)^-k"
    parameters = (Parameter("c"), Parameter("k"), Parameter("scale"))
    scale_parameter = ("scale", 1)

    def logs(self, x: Values, *params: Values) -> Logs:
        c, k, scale = params
        return power_of_sf(LogLogistic().logs(x, c, scale), k)

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        c, k, scale = params
        log_sf, log_cdf = raise_to(log_sf, log_cdf, 1 / k)
        return LogLogistic().invert(log_cdf, log_sf, c, scale)


class Lomax(RateModel):
    """S = (1 + x/scale)**-shape for x > 0."""

    id, name = "lomax", "Lomax"
    cdf_formula = "1 - (1 + x/scale)^-shape"
    parameters = (Parameter("shape"), Parameter("scale"))
    scale_parameter = ("scale", 1)

    def logs(self, x: Values, *params: Values) -> Logs:
        return Burr12().logs(x, 1.0, *params)

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        return Burr12().invert(log_cdf, log_sf, 1.0, *params)
