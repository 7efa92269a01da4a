"""The lognormal baseline."""

import math

import numpy as np
import scipy

from toppleone.distributions.baselines import scaled_exp
from toppleone.distributions.logspace import Array, Values, log_ratio
from toppleone.distributions.model import Logs, Parameter, RateModel


def _log_normal_hazard(z: Array, log_sf: Array) -> Array:
    log_density = -0.5 * (z * z + math.log(2 * math.pi))
    from_mills_ratio = 0.5 * math.log(2 / math.pi) - np.log(scipy.special.erfcx(z / math.sqrt(2)))
    return np.where(z > 0, from_mills_ratio, log_density - log_sf)


class Lognormal(RateModel):
    """log X is normal with mean log(scale) and standard deviation sigma."""

    id, name = "lognormal", "lognormal"
    cdf_formula = "Phi(ln(x/scale)/sigma)"
    parameters = (Parameter("sigma"), Parameter("scale"))
    scale_parameter = ("scale", 1)

    def logs(self, x: Values, *params: Values) -> Logs:
        sigma, scale = params
        z = log_ratio(x, scale) / sigma
        cdf, sf = scipy.special.log_ndtr(z), scipy.special.log_ndtr(-z)
        log_slope = -np.log(sigma) - np.log(x)
        hazard, reversed_hazard = _log_normal_hazard(z, sf), _log_normal_hazard(-z, cdf)
        return Logs(cdf, sf, hazard + log_slope, reversed_hazard + log_slope)

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        sigma, scale = params
        z = scipy.special.ndtri_exp(np.minimum(log_cdf, log_sf))
        return scaled_exp(scale, sigma * np.where(log_cdf < log_sf, z, -z))
