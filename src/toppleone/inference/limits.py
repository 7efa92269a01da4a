"""Laws that a model approaches but never reaches, where a search would only creep towards them."""

from dataclasses import dataclass

import numpy as np

from toppleone.distributions import Model, Parameter, get_model
from toppleone.distributions.generators import Exponentiated
from toppleone.distributions.logspace import Array, Values, log1mexp
from toppleone.distributions.model import Logs, RateModel
from toppleone.inference.newton import Floats
from toppleone.inference.observations import Observations


class _UniformPastOne(RateModel):
    """Uniform from 0 to exp(gap), for data that end at 1."""

    id = name = "uniform past one"
    parameters = (Parameter("gap"),)

    def logs(self, x: Values, *params: Values) -> Logs:
        cdf: Array = np.log(x) - params[0]
        sf = log1mexp(cdf)
        return Logs(cdf, sf, -params[0] - sf, -params[0] - cdf)


POWER_LAW = Exponentiated(_UniformPastOne())

#: For a power of each baseline's cdf: what its shape does on the way to a power law, and to Fréchet.
_SHAPE_LIMITS = {
    "weibull": ("b → ∞", "b → 0"),
    "loglogistic": ("c → ∞", "s → 0"),
    "burr12": ("c → ∞", "scale → 0"),
    "lognormal": ("sigma → 0", "sigma → ∞"),
}


@dataclass(frozen=True)
class Limit:
    law: Model
    words: str


def known_limits(model: Model) -> tuple[Limit, ...]:
    if model.baseline is None or model.generator == "marshall-olkin":
        return ()
    if model.baseline.id not in _SHAPE_LIMITS or model.baseline is not get_model(model.baseline.id):
        return ()
    alpha, (to_power, to_frechet) = model.names[0], _SHAPE_LIMITS[model.baseline.id]
    return (
        Limit(POWER_LAW, f"{alpha} → 0, {to_power}: a power law"),
        Limit(get_model("frechet"), f"{alpha} → ∞, {to_frechet}: a Fréchet law"),
    )


def power_law_supremum(data: Observations) -> Floats:
    """The best fit of F = (x / largest)**c to complete samples, in closed form."""
    log_x, n = np.log(data.failed), data.failures
    total = np.einsum("ij,j->i", log_x, data.failed_count)
    depth = np.einsum("ij,j->i", log_x.max(1, keepdims=True) - log_x, data.failed_count)
    return n * np.log(n / depth) - n - total
