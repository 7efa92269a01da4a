"""The survival function of the q-exponential law as a link, continuous through q = 1."""

import numpy as np
import scipy

from toppleone.distributions.links.elementary import Size, over, times
from toppleone.distributions.logspace import NEGLIGIBLE, Array, Logs, Values, log1mexp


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
    return np.asarray(np.maximum((1 - used) - (used_lost + slope * z_lost + slope_lost * z), 0.0))


def sf(x: Size, rate: Values, q: Values) -> Logs:
    """(1 - (1 - q) rate x)**((2 - q)/(1 - q)) for q < 2."""
    z = rate * x.value
    w = np.where(q == 1, 0.0, (q - 1) * z)
    log_base = np.log1p(w)
    if np.any(w < -0.99):
        log_base = np.where(w < -0.99, np.log(_distance_to_end(x.value, rate, q)), log_base)
    if np.any(w == np.inf):
        log_base = np.where(w == np.inf, np.log(q - 1) + times(x, rate).log, log_base)
    upper = (q - 2) * np.where(np.abs(w) < 1e-17, z, log_base / (q - 1))
    log_initial = np.log(2 - q) + np.log(rate)
    log_linear = log_initial + x.log
    lower = np.where((upper > -1e-290) & (log_linear < NEGLIGIBLE), log_linear, log1mexp(upper))
    hazard = log_initial - log_base + (x.growth + x.log)
    return Logs(upper, lower, hazard + upper - lower, hazard)


def isf(p: Logs, rate: Values, q: Values) -> Size:
    z = p.cdf / (q - 2)
    t = (q - 1) * z
    value = z * scipy.special.exprel(t)
    log = np.where(t > 700, t - np.log(q - 1), np.log(value))
    log = np.where(p.sf < -700, p.sf - np.log(2 - q), log)
    return over(Size(np.where((t > 700) | (p.sf < -700), np.exp(log), value), log), rate)
