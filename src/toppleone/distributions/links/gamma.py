"""The incomplete gamma function as a link, with tails that stay right where it underflows."""

import math

import numpy as np
import scipy

from toppleone.distributions.links.elementary import Size, exp, searched
from toppleone.distributions.logspace import TINY, Array, Logs, Values, log1mexp

_FAR = -200.0  # below this log probability the continued fractions take over
_DEPTH = 24  # that far out they have converged by this term


def _log_kernel(a: Array, z: Array, log_z: Array) -> Array:
    """log(z**a exp(-z) / Gamma(a)); by Stirling's series for large a, where the terms cancel."""
    plain = a * log_z - z - scipy.special.gammaln(a)
    if np.all(a < 50):
        return np.asarray(plain)
    excess = (z - a) / a
    log_relative = np.where(np.abs(excess) < 0.5, np.log1p(excess), log_z - np.log(a))
    correction = (1 / 12 - (1 / 360 - 1 / (1260 * a * a)) / (a * a)) / a
    stirling = a * (log_relative - excess) + 0.5 * np.log(a / (2 * math.pi)) - correction
    return np.where(a < 50, plain, stirling)


def _kernel_over_cdf(a: Array, z: Array) -> Array:
    """The continued fraction DLMF 8.9.1."""
    value = a + 2 * _DEPTH
    for k in range(_DEPTH, 0, -1):
        value = a + (2 * k - 2) - (a + (k - 1)) * (z / (a + (2 * k - 1) + k * z / value))
    return value


def _kernel_over_sf(a: Array, z: Array) -> Array:
    """Legendre's continued fraction, the even part of DLMF 8.9.2."""
    value = z - a + (2 * _DEPTH + 1)
    for k in range(_DEPTH, 0, -1):
        value = z - a + (2 * k - 1) - k * (k - a) / value
    return value


def cdf(at: Size, shape: Values) -> Logs:
    kernel = _log_kernel(shape, at.value, at.log)
    size = np.shape(kernel)
    a, z, log_z, kernel = (
        np.broadcast_to(v, size).ravel() for v in (shape, at.value, at.log, kernel)
    )
    cdf = np.log(scipy.special.gammainc(a, z))
    cdf = np.where(z < TINY, a * log_z - scipy.special.gammaln(a + 1), cdf)
    sf = log1mexp(cdf)
    upper = (cdf > -0.1) & (z >= TINY)
    sf[upper] = np.log(scipy.special.gammaincc(a[upper], z[upper]))
    cdf[upper] = log1mexp(sf[upper])
    hazard, reversed_hazard = kernel - sf, kernel - cdf
    # SciPy's gammainc loses its digits in the lower tail of a huge shape.
    if np.any(far := (cdf < _FAR) | ((a > 1e5) & (z < a - 4.4 * np.sqrt(a)))):
        reversed_hazard[far] = np.log(_kernel_over_cdf(a[far], z[far]))
        cdf[far] = kernel[far] - reversed_hazard[far]
        sf[far] = log1mexp(cdf[far])
        hazard[far] = kernel[far] - sf[far]
    if np.any(far := (sf < _FAR) & (z > a + 1)):
        overflowed = z[far] == np.inf
        hazard[far] = np.where(overflowed, log_z[far], np.log(_kernel_over_sf(a[far], z[far])))
        sf[far] = np.where(overflowed, -np.inf, kernel[far] - hazard[far])
        reversed_hazard[far] = hazard[far] + sf[far]
    rates = (rate.reshape(size) + at.growth for rate in (hazard, reversed_hazard))
    return Logs(cdf.reshape(size), sf.reshape(size), *rates)


def quantile(p: Logs, shape: Values) -> Size:
    log_cdf, log_sf, shape = np.broadcast_arrays(p.cdf, p.sf, shape)
    lower = log_cdf < log_sf
    z = np.empty(lower.shape)
    z[lower] = scipy.special.gammaincinv(shape[lower], np.exp(log_cdf[lower]))
    z[~lower] = scipy.special.gammainccinv(shape[~lower], np.exp(log_sf[~lower]))
    log_z, smaller = np.array(np.log(z)), np.minimum(log_cdf, log_sf)
    if np.any(far := np.isfinite(smaller) & ((smaller < -690) | (z < TINY))):
        found = searched(lambda t: cdf(exp(t), shape[far]), log_cdf[far], log_sf[far])
        z[far], log_z[far], _ = exp(found)
    return Size(z, log_z)
