"""The gamma baseline, with tails that stay right where the incomplete gamma function underflows."""

import math

import numpy as np
import scipy

from toppleone.distributions.logspace import TINY, Array, Values, log1mexp, log_ratio
from toppleone.distributions.model import Logs, Parameter, RateModel

_FAR = -200.0  # below this log probability the continued fractions take over
_DEPTH = 24  # that far out they have converged by this term


def _log_kernel(a: Array, z: Array, log_z: Array) -> Array:
    """log(z**a exp(-z) / Gamma(a)); by Stirling's series for large a, where the terms cancel."""
    plain = a * log_z - z - scipy.special.gammaln(a)
    if np.all(a < 50):
        return plain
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


class Gamma(RateModel):
    """Density proportional to x**(shape - 1) exp(-x/scale) for x > 0."""

    id, name = "gamma", "gamma"
    cdf_formula = "gamma_cdf(shape, x/scale)"
    pdf_formula = "(x/scale)^shape*exp(-x/scale - lnGamma(shape))/x"
    parameters = (Parameter("shape"), Parameter("scale"))
    scale_parameter = ("scale", 1)

    def logs(self, x: Values, *params: Values) -> Logs:
        shape, scale = params
        z, log_z = x / scale, log_ratio(x, scale)
        kernel = _log_kernel(shape, z, log_z)
        size = np.shape(kernel)
        a, z, log_z, log_x, kernel = (
            np.broadcast_to(v, size).ravel() for v in (shape, z, log_z, np.log(x), kernel)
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
        return Logs(*(v.reshape(size) for v in (cdf, sf, hazard - log_x, reversed_hazard - log_x)))

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        log_cdf, log_sf, shape, scale = np.broadcast_arrays(log_cdf, log_sf, *params)
        lower = log_cdf < log_sf
        z = np.empty(lower.shape)
        z[lower] = scipy.special.gammaincinv(shape[lower], np.exp(log_cdf[lower]))
        z[~lower] = scipy.special.gammainccinv(shape[~lower], np.exp(log_sf[~lower]))
        x = np.asarray(z * scale)
        smaller = np.minimum(log_cdf, log_sf)
        if np.any(far := np.isfinite(smaller) & ((smaller < -690) | (z < TINY))):
            x[far] = super().invert(log_cdf[far], log_sf[far], shape[far], scale[far])
        return x
