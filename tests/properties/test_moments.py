"""Moments against closed forms, up to and across the edge of their existence."""

import math
from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_equal
from scipy import integrate, special, stats

from toppleone import properties
from toppleone.distributions import get_model
from toppleone.distributions.formula import FormulaModel
from toppleone.errors import InputError

INF = math.inf


def make(model_id, *params):
    return get_model(model_id)(*params)


def formula(cdf, support=(0, INF), **params):
    return FormulaModel(cdf, dict.fromkeys(params, (0, INF)), support, "formula")(**params)


def label(value):
    return str(value.args) if isinstance(value, partial) else None


@pytest.mark.parametrize(
    ("build", "order", "expected"),
    [
        (partial(make, "tl", 0.51), 1, 1 - 4**0.51 * math.gamma(1.51) ** 2 / math.gamma(3.02)),
        (partial(make, "tle", 1e-4, 1), 1, (special.digamma(1 + 1e-4) + np.euler_gamma) / 2),
        (partial(make, "tle", 1e12, 1e-9), 1, (special.digamma(1 + 1e12) + np.euler_gamma) / 2e-9),
        (partial(make, "weibull", 1e9, 0.1), 4, math.gamma(41) / 1e36),
        (partial(make, "weibull", 1, 1e4), 2, math.gamma(1.0002)),
        (partial(make, "weibull", 1, 2), -1.999, math.gamma(1 - 1.999 / 2)),
        (partial(make, "gamma", 1e-3, 2), 0.5, math.gamma(0.501) / math.gamma(1e-3) * 2**0.5),
        (partial(make, "lognormal", 5, 1), 4, math.exp(200)),
        (partial(make, "lomax", 1.0001, 3), 1, 3 / 0.0001),
        (partial(make, "lomax", 0.01, 1), 0.009, 0.01 * special.beta(1.009, 0.001)),
        (partial(make, "frechet", 2.001, 1), 2, math.gamma(1 - 2 / 2.001)),
        (partial(make, "qexp", 2, 1.4999), 1, 1 / (2 * (3 - 2 * 1.4999))),
        (partial(make, "qexp", 2, -300), 1, 1 / (2 * 603)),
        (partial(make, "tll", 1, 0.501, 7), 1, 14 * special.beta(2 - 1 / 0.501, 1 + 1 / 0.501)),
        (partial(make, "kumaraswamy(uniform)", 2, 0.05), 3, 0.05 * special.beta(2.5, 0.05)),
        (partial(make, "logistic", 2), 4, 7 * math.pi**4 / 15 / 16),
        (partial(make, "uniform"), 0, 1),
        (partial(formula, "1 - (1 + x)^(-k)", k=1.001), 1, 1000),
        (partial(formula, "exp(-x^(-k))", k=2.01), 2, math.gamma(1 - 2 / 2.01)),
        (partial(formula, "1 - exp(-x^b)", b=0.3), 3, math.gamma(11)),
        (partial(formula, "1 - (2/x)^k", (2, INF), k=3), 2, 12),
        (
            partial(formula, "(1 - exp(-a*x))/2 + (1 - exp(-(x/100)^20))/2", a=1),
            1,
            0.5 + 50 * math.gamma(1.05),
        ),
    ],
    ids=label,
)
def test_moments_that_exist(build, order, expected):
    assert_allclose(properties.moment(build(), order), expected, rtol=1e-8)


@pytest.mark.parametrize(
    ("build", "order"),
    [
        (partial(make, "qexp", 1, 1.5), 1),
        (partial(make, "qexp", 1, 4 / 3), 2),
        (partial(make, "tlqe", 2, 1e-9, 1.5), 2),
        (partial(make, "tlqe", 2, 1, 1.001), 2000),
        (partial(make, "tlqe", 2, 1, 1.9996), 1),  # its median is beyond the doubles
        (partial(make, "tll", 0.2, 1.5, 1e9), 3),
        (partial(make, "marshall-olkin(lomax)", 1e-12, 2, 1), 2),
        (partial(make, "exponential", 1), -1),
        (partial(formula, "1 - (1 + x)^(-k)", k=2), 2),
        (partial(formula, "(1 - (1 + x^c)^(-2))^a", a=3, c=0.5), 1),
        (partial(formula, "2/pi*atan(x/s)", s=1000), 1),
        (partial(formula, "1 - (1 + k*log(1 + x))/(1 + x)^k", k=2), 2),
        (partial(formula, "1 - 1/((1 + x)^k * (1 + log(1 + x)))", k=1), 1),
        (partial(formula, "1 - (1 + log(1 + x))^(-1 - k)", k=2), 0.01),
        (partial(formula, "1 - (exp(-x) + w/(1 + x))/(1 + w)", w=1e-9), 1),
    ],
    ids=label,
)
def test_moments_that_diverge(build, order):
    assert properties.moment(build(), order) == INF


def test_what_is_built_on_a_missing_moment_is_not_finite():
    no_mean, no_variance = make("lomax", 0.9, 1), make("lomax", 1.9, 1)
    assert properties.variance(no_mean) == properties.variance(no_variance) == INF
    assert properties.mean_deviation(no_mean, "median") == properties.l_moment(no_mean, 2) == INF
    assert properties.mean_residual_life(no_mean, 3) == properties.cumulant(no_variance, 4) == INF
    assert properties.skewness(make("lomax", 2.5, 1)) == INF
    undefined = [
        properties.central_moment(no_mean, 3),
        properties.lorenz(no_mean, 0.5),
        properties.l_moment_ratio(no_mean, 3),
        properties.kurtosis(no_variance),
    ]
    assert np.isnan(undefined).all()


def test_cauchy_has_no_mean_of_either_sign():
    cauchy = formula("1/2 + atan(x/s)/pi", (-INF, INF), s=1)
    assert_equal([properties.moment(cauchy, r) for r in (1, 2)], [math.nan, INF])
    assert properties.incomplete_moment(cauchy, 1, 0) == -INF


def test_formulas_that_cancel_in_the_tail():
    normal = formula("(1 + erf(x/s))/2", (-INF, INF), s=2**0.5)
    assert_allclose([normal.var(), properties.mgf(normal, 9)], [1, math.exp(40.5)], rtol=1e-8)
    student = formula("1/2 + x/(2*sqrt(v + x^2))", (-INF, INF), v=2)  # its density cancels too
    assert_allclose(properties.mean_deviation(student, "median"), 2**0.5, rtol=1e-4)
    assert student.var() == INF
    sine = formula("sin(pi/2*(1 - exp(-a*x)))", a=1)
    assert_allclose(
        sine.mean(), np.euler_gamma + math.log(math.pi / 2) - special.sici(math.pi / 2)[1]
    )


@pytest.mark.parametrize("shape", [0.2, 3, 1e4])
def test_gamma_cumulants(shape):
    dist = make("gamma", shape, 2)
    expected = [shape * 2**n * math.factorial(n - 1) for n in range(1, 5)]
    assert_allclose([properties.cumulant(dist, n) for n in range(1, 5)], expected, rtol=1e-8)
    assert_allclose(properties.skewness(dist), 2 / shape**0.5, rtol=1e-9)
    assert_allclose(properties.kurtosis(dist), 3 + 6 / shape, rtol=1e-10)


def test_higher_cumulants_of_the_exponential():
    assert_allclose(properties.cumulant(make("exponential", 1), 7), 720, rtol=1e-10)


def test_mgf():
    t = np.array([-1e6, -3, 0, 1, 2.9999])
    assert_allclose(
        properties.mgf(make("tle", 2.5, 1.5), t), 2.5 * special.beta(2.5, 1 - t / 3), rtol=1e-8
    )
    assert_allclose(properties.mgf(make("gamma", 0.5, 2), 0.4999), 0.0002**-0.5, rtol=1e-9)
    assert_allclose(properties.mgf(make("logistic", 1), -0.9), special.beta(0.1, 1.9), rtol=1e-11)
    assert_allclose(properties.mgf(make("uniform"), 300), math.expm1(300) / 300, rtol=1e-10)
    assert_allclose(properties.mgf(formula("1 - exp(-a*x)", a=2), 1.9), 20, rtol=1e-9)
    rayleigh = 1 + 10 * math.pi**0.5 * math.exp(100) * (1 + math.erf(10))
    assert_allclose(properties.mgf(make("weibull", 1, 2), 20), rayleigh, rtol=1e-10)


@pytest.mark.parametrize(
    ("build", "t"),
    [
        (partial(make, "tle", 2.5, 1.5), 3),
        (partial(make, "gamma", 0.5, 2), 0.5),
        (partial(make, "weibull", 1, 0.9999), 1e-3),
        (partial(make, "lognormal", 0.01, 1), 1e-9),
        (partial(make, "tlqe", 2, 1, 1 + 1e-9), 1e-9),
        (partial(make, "tllc", 0.5, 1), -0.5),
        (partial(formula, "1 - exp(-x^b)", b=0.95), 1e-3),
        (partial(formula, "1 - (1 + a*x)*exp(-a*x)", a=2), 2),
    ],
    ids=label,
)
def test_mgf_that_diverges(build, t):
    assert properties.mgf(build(), t) == INF


def test_incomplete_moments_and_inequality_curves():
    y = np.array([0, 1e-40, 0.3, 5, 900, INF])
    lower = properties.incomplete_moment(make("exponential", 1), 2, y)
    assert_allclose(lower, 2 * special.gammainc(3, y), rtol=1e-11)
    heavy = properties.incomplete_moment(make("lomax", 1, 1), 1, 1e6)
    assert_allclose(heavy, math.log1p(1e6) - 1e6 / (1 + 1e6), rtol=1e-11)
    u = np.array([1e-9, 0.3, 0.99, 1])
    expected = stats.norm.cdf(stats.norm.ppf(u) - 0.8)
    assert_allclose(properties.lorenz(make("lognormal", 0.8, 9), u), expected, rtol=1e-11)
    assert_allclose(properties.bonferroni(make("uniform"), [0, *u]), [0, *u], rtol=1e-11)


def test_mean_deviations():
    dist = make("exponential", 0.5)
    assert_allclose(properties.mean_deviation(dist), 4 / math.e, rtol=1e-12)
    assert_allclose(properties.mean_deviation(dist, "median"), 2 * math.log(2), rtol=1e-12)


@settings(max_examples=15, derandomize=True, deadline=None, database=None)
@given(st.floats(0.2, 9), st.floats(0.3, 9))
def test_moetl_mean_is_the_integral_of_the_survival(alpha, theta):
    def survival(x):
        tail = 1 - (2 * x - x * x) ** theta
        return alpha * tail / (1 - (1 - alpha) * tail)

    expected = integrate.quad(survival, 0, 1, epsabs=1e-11, epsrel=1e-11)[0]
    assert_allclose(properties.mean(make("moetl", alpha, theta)), expected, rtol=1e-9)


@pytest.mark.parametrize(
    ("function", "argument"),
    [
        (properties.moment, 0.5),
        (properties.moment, math.nan),
        (properties.central_moment, 1.5),
        (properties.cumulant, 0),
        (properties.mean_deviation, "mode"),
        (properties.lorenz, 2),
        (properties.renyi_entropy, 0),
        (properties.l_moment_ratio, 1),
    ],
)
def test_bad_arguments(function, argument):
    with pytest.raises(InputError):
        function(make("tllc", 2, 1), argument)
