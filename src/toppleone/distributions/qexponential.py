"""The q-exponential baseline, continuous through q = 1."""

import math

import numpy as np
import scipy

from toppleone.distributions.baselines import scaled_exp
from toppleone.distributions.logspace import NEGLIGIBLE, Array, Values, log1mexp, log_product
from toppleone.distributions.model import Logs, Parameter, RateModel


def _halves(a: Values) -> tuple[Array, Array]:
    mantissa, exponent = np.frexp(a)
    high = np.ldexp(np.round(mantissa * 2.0**26), exponent - 26)
    return high, a - high


def _exact_product(a: Values, b: Values) -> tuple[Array, Array]:
    """Dekker's product: the rounded value and what the rounding lost."""
    (a1, a2), (b1, b2), product = _halves(a), _halves(b), a * b
    return product, (a1 * b1 - product) + a1 * b2 + a2 * b1 + a2 * b2


def _distance_to_end(x: Values, rate: Values, q: Values) -> Array:
    """1 - (1 - q) rate x in twice the precision, as it cancels at the end of the support."""
    slope = 1 - q
    slope_lost = np.where(q > -1, (1 - slope) - q, 1 - (slope + q))
    z, z_lost = _exact_product(rate, x)
    used, used_lost = _exact_product(slope, z)
    return np.maximum((1 - used) - (used_lost + slope * z_lost + slope_lost * z), 0.0)


class QExponential(RateModel):
    """S = (1 - (1 - q) lambda x)**((2 - q)/(1 - q)) for x > 0 and q < 2.

    q = 1 is the exponential, q > 1 has a power tail, and q < 1 ends at 1/((1 - q) lambda).
    """

    id, name = "qexp", "q-exponential"
    cdf_formula = "1 - (1 + (q - 1)*lambda*x)^((2 - q)/(1 - q))"
    parameters = (Parameter("lambda"), Parameter("q", -math.inf, 2.0))
    scale_parameter = ("lambda", -1)

    def bounds(self, *params: Values) -> tuple[Values, Values]:
        rate, q = params
        with np.errstate(all="ignore"):
            return 0.0, np.where(q < 1, np.divide(1, (1 - q) * rate), np.inf)

    def logs(self, x: Values, *params: Values) -> Logs:
        rate, q = params
        z = rate * x
        w = np.where(q == 1, 0.0, (q - 1) * z)
        log_base = np.log1p(w)
        if np.any(w < -0.99):
            log_base = np.where(w < -0.99, np.log(_distance_to_end(x, rate, q)), log_base)
        if np.any(w == np.inf):
            log_base = np.where(w == np.inf, np.log(q - 1) + log_product(rate, x), log_base)
        sf = (q - 2) * np.where(np.abs(w) < 1e-17, z, log_base / (q - 1))
        log_initial = np.log(2 - q) + np.log(rate)
        log_linear = log_initial + np.log(x)
        cdf = np.where((sf > -1e-290) & (log_linear < NEGLIGIBLE), log_linear, log1mexp(sf))
        hazard = log_initial - log_base
        return Logs(cdf, sf, hazard, hazard + sf - cdf)

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        rate, q = params
        z = log_sf / (q - 2)
        t = (q - 1) * z
        x = np.where(
            t > 700, scaled_exp(1 / ((q - 1) * rate), t), z * scipy.special.exprel(t) / rate
        )
        return np.where(log_cdf < -700, scaled_exp(1 / ((2 - q) * rate), log_cdf), x)
