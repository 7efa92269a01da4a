"""Entropies, quantile measures and order statistics."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats

from toppleone import properties
from toppleone.distributions import get_model
from toppleone.errors import InputError

EXPONENTIAL = get_model("exponential")(2)
U = np.array([1e-12, 0.2, 0.5, 0.999])


@pytest.mark.parametrize(
    ("model_id", "params", "peer"),
    [
        ("gamma", (0.01, 3), stats.gamma(0.01, scale=3)),
        ("weibull", (1e9, 40), stats.weibull_min(40, scale=1e-9)),
        ("lomax", (0.01, 1), stats.lomax(0.01)),
        ("logistic", (4,), stats.logistic(scale=0.25)),
        ("kumaraswamy(uniform)", (1, 0.1), stats.beta(1, 0.1)),
        ("qexp", (1, -3), stats.genpareto(-4 / 5, scale=1 / 5)),
    ],
)
def test_shannon_entropy(model_id, params, peer):
    assert_allclose(get_model(model_id)(*params).entropy(), peer.entropy(), rtol=1e-7)


@pytest.mark.parametrize("order", [0.1, 0.9, 1.5, 1.999])
def test_renyi_and_q_entropies_of_a_gamma_with_a_pole(order):
    dist, power = get_model("gamma")(0.5, 1), 1 - order / 2
    integral = math.gamma(power) / order**power / math.pi ** (order / 2)
    assert_allclose(properties.renyi_entropy(dist, order), math.log(integral) / (1 - order), 1e-9)
    assert_allclose(properties.q_entropy(dist, order), (1 - integral) / (order - 1), 1e-9)


def test_entropies_that_diverge():
    pole, heavy = get_model("gamma")(0.5, 1), get_model("lomax")(1, 1)
    assert properties.renyi_entropy(pole, 2) == properties.q_entropy(pole, 3) == -math.inf
    assert properties.renyi_entropy(heavy, 0.5) == properties.q_entropy(heavy, 0.2) == math.inf
    assert properties.renyi_entropy(get_model("kumaraswamy(uniform)")(2, 0.5), 2) == -math.inf
    assert_allclose(properties.renyi_entropy(heavy, 0.501), -math.log(0.002) / 0.499, rtol=1e-9)
    assert_allclose([properties.renyi_entropy(heavy, 1), properties.q_entropy(heavy, 1)], 2)


@pytest.mark.parametrize("q", [-1, 0.9, 1.3])
def test_quantile_functions_of_tlqe(q):
    alpha, rate = 2.5, 0.3
    dist = get_model("tlqe")(alpha, rate, q)
    root = U ** (1 / alpha)
    slope = root / U * (1 - root) ** ((q - 3) / (4 - 2 * q)) / (2 * alpha * rate * (2 - q))
    assert_allclose(properties.quantile_density(dist, U), slope, rtol=1e-11)
    assert_allclose(properties.hazard_quantile(dist, U), 1 / ((1 - U) * slope), rtol=1e-11)
    assert_allclose(properties.reversed_hazard_quantile(dist, U), 1 / (U * slope), rtol=1e-11)


@pytest.mark.parametrize(
    ("alpha", "q", "ends"), [(2, 1.2, [0, 0]), (0.5, 0.5, [math.inf] * 2), (1, 1, [6, 6])]
)
def test_hazard_quantile_at_the_ends(alpha, q, ends):
    assert_allclose(properties.hazard_quantile(get_model("tlqe")(alpha, 3, q), [0, 1]), ends)


def test_mean_residual_life():
    assert_allclose(properties.mean_residual_quantile(EXPONENTIAL, [0, *U, 1]), 0.5, rtol=1e-11)
    assert_allclose(properties.mean_residual_life(EXPONENTIAL, [-1, 2000]), [1.5, 0.5], rtol=1e-10)
    x = np.array([0, 7, 1e40])
    lomax = get_model("lomax")(1.01, 3)
    assert_allclose(properties.mean_residual_life(lomax, x), (3 + x) / 0.01, rtol=1e-9)
    uniform = get_model("uniform")()
    assert_allclose(properties.mean_residual_quantile(uniform, [0.4, 1]), [0.3, 0], rtol=1e-11)


def test_galton_and_moors():
    assert_allclose(properties.interquartile_range(EXPONENTIAL), math.log(3) / 2)
    assert_allclose(properties.galton_skewness(EXPONENTIAL), math.log(4 / 3) / math.log(3))
    assert_allclose(properties.moors_kurtosis(EXPONENTIAL), math.log(21 / 5) / math.log(3))


@pytest.mark.parametrize("q", [-2, 0.5, 1, 1.49])
def test_l_moments_of_the_generalised_pareto(q):
    dist, k, scale = get_model("qexp")(1, q), (1 - q) / (2 - q), 1 / (2 - q)
    assert_allclose(properties.l_moment(dist, 2), scale / ((1 + k) * (2 + k)), rtol=1e-10)
    ratios = [1 / (2 + k), (1 - k) / (3 + k), (1 - k) * (2 - k) / ((3 + k) * (4 + k))]
    assert_allclose([properties.l_moment_ratio(dist, r) for r in (2, 3, 4)], ratios, rtol=1e-10)


@pytest.mark.parametrize(("r", "n"), [(1, 1), (1, 5), (3, 5), (5, 5), (1, 10**6), (70_000, 10**5)])
def test_order_statistics_of_the_exponential(r, n):
    expected = math.fsum(1 / k for k in range(n - r + 1, n + 1)) / 2
    assert_allclose(properties.order_statistic_moment(EXPONENTIAL, r, n), expected, rtol=1e-8)
    beta = stats.beta(r, n - r + 1)
    x = properties.order_statistic_quantile(EXPONENTIAL, r, n, U)
    assert_allclose(x, -np.log1p(-beta.ppf(U)) / 2, rtol=1e-10)
    assert_allclose(properties.order_statistic_cdf(EXPONENTIAL, r, n, x), U, rtol=1e-9)
    density = beta.pdf(-np.expm1(-2 * x)) * 2 * np.exp(-2 * x)
    assert_allclose(properties.order_statistic_pdf(EXPONENTIAL, r, n, x), density, rtol=1e-8)


def test_order_statistics_have_moments_that_the_parent_lacks():
    lomax = get_model("lomax")(0.5, 1)
    expected = special.beta(3, 1) / special.beta(3, 3) - 1
    assert_allclose(properties.order_statistic_moment(lomax, 3, 5), expected, rtol=1e-10)
    assert properties.order_statistic_moment(lomax, 4, 5) == math.inf
    with pytest.raises(InputError, match="rank"):
        properties.order_statistic_moment(lomax, 6, 5)
