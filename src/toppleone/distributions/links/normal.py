"""The normal cdf as a link."""

import math

import numpy as np
import scipy

from toppleone.distributions.links.elementary import Level
from toppleone.distributions.logspace import Array, Logs


def _log_normal_hazard(z: Array, log_sf: Array) -> Array:
    log_density = -0.5 * (z * z + math.log(2 * math.pi))
    from_mills_ratio = 0.5 * math.log(2 / math.pi) - np.log(scipy.special.erfcx(z / math.sqrt(2)))
    return np.where(z > 0, from_mills_ratio, log_density - log_sf)


def cdf(t: Level) -> Logs:
    z = t.value
    lower, upper = scipy.special.log_ndtr(z), scipy.special.log_ndtr(-z)
    hazard, reversed_hazard = _log_normal_hazard(z, upper), _log_normal_hazard(-z, lower)
    return Logs(lower, upper, hazard + t.slope, reversed_hazard + t.slope)


def quantile(p: Logs) -> Level:
    z = scipy.special.ndtri_exp(np.minimum(p.cdf, p.sf))
    return Level(np.where(p.cdf < p.sf, z, -z))
