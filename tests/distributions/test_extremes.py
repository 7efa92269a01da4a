"""Where probabilities underflow, and at the ends of the support."""

import math

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from toppleone.distributions import Model, Parameter, get_model


@pytest.mark.parametrize(("shape", "x"), [(5, 1e-200), (300, 2.0), (1e4, 7e3), (2e3, 1300)])
def test_gamma_log_cdf_below_the_doubles(shape, x):
    with mp.workdps(40):
        cdf = mp.gammainc(shape, 0, x, regularized=True)
        expected = float(mp.log(cdf))
    assert_allclose(get_model("gamma")(shape, 1).logcdf(x), expected, rtol=1e-13)


@pytest.mark.parametrize(("shape", "x"), [(0.01, 250), (3, 1e4), (3, 1e15), (1e4, 1.3e4)])
def test_gamma_survival_and_hazard_below_the_doubles(shape, x):
    dist = get_model("gamma")(shape, 1)
    with mp.workdps(60):
        upper = mp.gammainc(shape, x, mp.inf)
        log_sf = mp.log(upper / mp.gamma(shape))
        hazard = mp.mpf(x) ** (mp.mpf(shape) - 1) * mp.exp(-x) / upper
    assert_allclose([dist.logsf(x), dist.hazard(x)], [float(log_sf), float(hazard)], rtol=1e-13)


@pytest.mark.parametrize(
    ("model_id", "params", "x", "hazard"),
    [
        ("tle", (3, 0.5), 1e200, 1.0),
        ("tlw", (0.2, 2, 3), 1e50, 2 * 3 * 2**3 * 1e100),
        ("tlqe", (2, 1, 1.5), 1e300, 2e-300),
        ("tlga", (7, 3, 4), 1e100, 0.5),
        ("marshall-olkin(logistic)", (9, 2), 1e30, 2.0),
        ("kumaraswamy(lomax)", (2, 3, 5, 1), 1e250, 15e-250),
    ],
)
def test_hazard_far_in_the_tail_has_its_asymptote(model_id, params, x, hazard):
    assert_allclose(get_model(model_id)(*params).hazard(x), hazard, rtol=1e-12)


@pytest.mark.parametrize("b", [1e4, 1e15])
def test_tlw_near_its_power_law_limit(b):
    dist = get_model("tlw")(2 / b, 1, b)  # F = 2**alpha x**2 below 1
    assert_allclose(dist.pdf(0.3), 2 ** (2 / b) * 0.6, rtol=1e-13)
    assert_allclose(dist.ppf(0.25), 0.5 * 2 ** (-1 / b), rtol=1e-13)


def test_a_baseline_cdf_at_the_rounding_unit_is_not_cancelled():
    dist = get_model("topp-leone(exponential)")(0.1, 1)
    assert_allclose(dist.logcdf(1.7e-16), 0.1 * math.log(3.4e-16), rtol=1e-14)


@pytest.mark.parametrize(
    ("model_id", "params", "x", "density"),
    [
        ("exponential", (3,), 0, 3),
        ("tle", (1, 3), 0, 6),
        ("tle", (0.999, 3), 0, math.inf),
        ("tle", (1.001, 3), 0, 0),
        ("tlw", (0.5, 1, 2), 0, math.sqrt(2)),
        ("frechet", (3, 1), 0, 0),
        ("lognormal", (1, 1), 0, 0),
        ("tl", (2,), 1, 0),
        ("qexp", (1, 0.5), 2, 0),
        ("marshall-olkin(uniform)", (4,), 1, 4),
        ("kumaraswamy(uniform)", (2, 0.5), 1, math.inf),
    ],
)
def test_the_density_at_an_end_is_its_limit(model_id, params, x, density):
    assert_allclose(get_model(model_id)(*params).pdf(x), density, rtol=1e-12)


class Gumbel(Model):
    id = name = "gumbel"
    parameters = (Parameter("mu", -math.inf),)
    support = (-math.inf, math.inf)

    def logpdf(self, x, mu):
        return mu - x - np.exp(mu - x)

    def logcdf(self, x, mu):
        return -np.exp(mu - x)

    def logsf(self, x, mu):
        return np.log(-np.expm1(-np.exp(mu - x)))


@pytest.mark.parametrize("mu", [-3.0, 0.0, 1e9])
def test_a_model_needs_only_three_methods(mu):
    p = [1e-200, 0.1, 0.5, 0.999]
    assert_allclose(Gumbel()(mu).ppf(p), stats.gumbel_r(mu).ppf(p), rtol=1e-13)
    assert_allclose(Gumbel()(mu).isf(p), stats.gumbel_r(mu).isf(p), rtol=1e-13)
