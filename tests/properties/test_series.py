"""Series expansions, and the posterior of the Topp-Leone shape."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, special, stats

from toppleone import properties
from toppleone.distributions import get_model
from toppleone.errors import InputError


@pytest.mark.parametrize("alpha", [0.3, 2, 4.5])
def test_the_mixture_series_converges(alpha):
    dist, base = get_model("tle")(alpha, 1), -math.expm1(-3)
    assert_allclose(properties.series_cdf(dist, 1.5).value, base**alpha, rtol=1e-12)
    density = 2 * alpha * (1 - base) * base ** (alpha - 1)
    assert_allclose(properties.series_pdf(dist, 1.5).value, density, rtol=1e-12)
    mean = (special.digamma(alpha + 1) + np.euler_gamma) / 2
    assert_allclose(properties.series_moment(dist, 1).value, mean, rtol=1e-11)


def test_a_series_that_fails_says_why():
    without_baseline_mean = properties.series_moment(get_model("tll")(2, 0.8, 1), 1)
    cancelling = properties.series_cdf(get_model("tle")(80.5, 1), 3)
    for result, reason in [(without_baseline_mean, "not finite"), (cancelling, "cancel")]:
        assert not result.converged
        assert math.isnan(result.value)
        assert reason in result.reason
    with pytest.raises(InputError, match="not a Topp-Leone"):
        properties.series_cdf(get_model("moetl")(1, 1), 0.5)


def test_the_power_series_in_g_exists_only_for_whole_alpha():
    cube = (np.polynomial.Polynomial([0, 2, -1]) ** 3).coef
    assert_allclose(properties.power_series_coefficients(3, 9), [*cube, 0, 0])
    i = np.arange(20_000)
    for k, b in enumerate(properties.power_series_coefficients(1.5, 5)):
        total = np.sum((-1.0) ** (i + k) * special.binom(1.5, i) * special.comb(2 * i, k))
        assert b == (0 if abs(total) < 0.1 else math.copysign(math.inf, total))


def test_quantile_series_and_powers_of_series():
    coefficients, exponents = properties.quantile_series(2.5, 200)
    assert_allclose(coefficients @ 0.4**exponents, 1 - math.sqrt(1 - 0.4**0.4), rtol=1e-13)
    expected = (np.polynomial.Polynomial([2, -1, 3, 5]) ** 4).coef[:4]
    assert_allclose(properties.power_of_series([2, -1, 3, 5], 4), expected)
    with pytest.raises(InputError, match="first coefficient"):
        properties.power_of_series([0, 1], 2)


@pytest.mark.parametrize(
    ("options", "prior"),
    [
        ({}, lambda a: 1),
        ({"prior": "jeffreys", "m": 1.5}, lambda a: a**-1.5),
        ({"prior": "gamma", "shape": 3, "rate": 2}, lambda a: a**2 * math.exp(-2 * a)),
    ],
)
def test_posterior_against_prior_times_likelihood(options, prior):
    x = np.array([0.2, 0.5, 0.9, 1.4, 2.2])
    posterior = properties.alpha_posterior(get_model("tle")(99, 0.5), x, **options)

    def unscaled(a):
        return prior(a) * np.prod(a * np.exp(-x) * (1 - np.exp(-x)) ** (a - 1))

    total = integrate.quad(unscaled, 0, 60, epsabs=0)[0]
    assert_allclose(posterior.exact.pdf(1.3), unscaled(1.3) / total, rtol=1e-8)
    assert_allclose(integrate.quad(unscaled, *posterior.interval(0.9))[0], 0.9 * total, rtol=1e-7)
    assert_allclose(
        [posterior.mean, posterior.variance], [posterior.exact.mean(), posterior.exact.var()]
    )
    step = 1e-4
    left, top, right = (math.log(unscaled(posterior.normal_mean + k * step)) for k in (-1, 0, 1))
    assert abs(right - left) < 1e-10
    assert_allclose(posterior.normal_variance, step**2 / (2 * top - left - right), rtol=1e-5)
    normal = stats.norm(posterior.normal_mean, posterior.normal_variance**0.5)
    assert_allclose(posterior.normal_interval(0.9), normal.interval(0.9))


@pytest.mark.parametrize(
    ("x", "options", "message"),
    [
        ([1, -1], {}, "between 0 and inf"),
        ([], {}, "must have values"),
        ([1], {"prior": "jeffreys", "m": 2}, "improper"),
        ([1], {"prior": "flat"}, "uniform, jeffreys, gamma"),
        ([1], {"prior": "gamma", "shape": -1}, "gamma prior"),
    ],
)
def test_posterior_refusals(x, options, message):
    with pytest.raises(InputError, match=message):
        properties.alpha_posterior(get_model("tle")(1, 1), x, **options)
