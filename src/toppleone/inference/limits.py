"""Laws that a model approaches but never reaches, where a search would only creep towards them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from toppleone.distributions import Model, Parameter, get_model
from toppleone.distributions.generators import Exponentiated
from toppleone.distributions.logspace import Array, Values, log1mexp
from toppleone.distributions.model import Logs, RateModel
from toppleone.sample import Floats, Sample

#: The highest log-likelihood of a model on each sample.
BestFit = Callable[[Model, Sample], Floats]
Supremum = Callable[[Sample, BestFit], Floats]


@dataclass(frozen=True)
class Limit:
    words: str
    supremum: Supremum


class _LowerTail(RateModel):
    """What a vanishing power leaves of a baseline: its lower tail, up to an endpoint.

    The data end at 1 and the support at exp(gap). `tail` maps t = log(x / endpoint) to the log cdf
    and its slope.
    """

    id = name = "lower tail"
    parameters = (Parameter("gap"),)

    def __init__(self, tail: Callable[[Array], tuple[Array, Array]]) -> None:
        self.tail = tail

    def logs(self, x: Values, *params: Values) -> Logs:
        cdf, slope = self.tail(np.log(x) - params[0])
        sf, reversed_hazard = log1mexp(cdf), np.log(slope / x)
        return Logs(cdf, sf, reversed_hazard + cdf - sf, reversed_hazard)


def _ending_past_the_data(law: Model) -> Supremum:
    def supremum(data: Sample, best_fit: BestFit) -> Floats:
        last = data.extremes()[1]
        return best_fit(law, data.divided_by(last)) - data.failures * np.log(last)

    return supremum


def _power_of(tail: Callable[[Array], tuple[Array, Array]]) -> Supremum:
    return _ending_past_the_data(Exponentiated(_LowerTail(tail)))


def _flat(t: Array) -> tuple[Array, Array]:
    return t, np.ones_like(t)


def _uniform(data: Sample, best_fit: BestFit) -> Floats:
    if data.censored.size:
        return _ending_past_the_data(_LowerTail(_flat))(data, best_fit)
    return -data.failures * np.log(data.failed.max(1))


def _exponential_in_logs(data: Sample, exposure: Floats) -> Floats:
    """The best fit when a multiple of log x is exponential and has this total exposure."""
    total = np.einsum("ij,j->i", np.log(data.failed), data.failed_count)
    return data.failures * (np.log(data.failures / exposure) - 1) - total


def _power_law(data: Sample, best_fit: BestFit) -> Floats:
    if data.censored.size:
        return _power_of(_flat)(data, best_fit)
    depth = np.log(data.failed.max(1, keepdims=True) / data.failed)
    return _exponential_in_logs(data, np.einsum("ij,j->i", depth, data.failed_count))


def _pareto(data: Sample, best_fit: BestFit) -> Floats:
    times = np.concatenate([data.failed, data.censored], axis=1)
    count = np.concatenate([data.failed_count, data.censored_count])
    rise = np.maximum(np.log(times / data.failed.min(1, keepdims=True)), 0)
    return _exponential_in_logs(data, np.einsum("ij,j->i", rise, count))


def _frechet(data: Sample, best_fit: BestFit) -> Floats:
    return best_fit(get_model("frechet"), data)


#: The limits of a power of each baseline's cdf; {0} is the name of the power.
_OF_POWERS = {
    "weibull": (
        Limit("{0} → 0, b → ∞: a power law", _power_law),
        Limit("{0} → ∞, b → 0: a Fréchet law", _frechet),
    ),
    "loglogistic": (
        Limit("{0} → 0, c → ∞: a power law", _power_law),
        Limit("{0} → ∞, s → 0: a Fréchet law", _frechet),
    ),
    "burr12": (
        Limit("{0} → 0, c → ∞: a power law", _power_law),
        Limit("{0} → ∞, scale → 0: a Fréchet law", _frechet),
    ),
    "lognormal": (
        Limit(
            "{0} → 0, sigma → 0: a law with an upper endpoint",
            _power_of(lambda t: (-t * t, -2 * t)),
        ),
        Limit("{0} → ∞, sigma → ∞: a Fréchet law", _frechet),
    ),
    "gamma": (
        Limit(
            "{0} → 0, shape → ∞: a law with an upper endpoint",
            _power_of(lambda t: (t - np.expm1(t), -np.expm1(t))),
        ),
    ),
}


def known_limits(model: Model) -> tuple[Limit, ...]:
    if model is get_model("burr12"):
        return (Limit("c → ∞, k → 0: a Pareto law", _pareto),)
    if model is get_model("qexp"):
        return (Limit("lambda → 0, q → -∞: a uniform law", _uniform),)
    if model.generator in ("topp-leone", "exponentiated", "kumaraswamy"):
        for baseline, limits in _OF_POWERS.items():
            if model.baseline is get_model(baseline):
                return tuple(Limit(x.words.format(model.names[0]), x.supremum) for x in limits)
    return ()
