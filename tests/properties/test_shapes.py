"""Shapes against what theory says, including turns far out in a tail."""

import math
from itertools import product

import pytest
from numpy.testing import assert_allclose

from toppleone import properties
from toppleone.distributions import get_model
from toppleone.distributions.formula import FormulaModel

TLQE_FORMULA = FormulaModel(
    "(1 - (1 + (q - 1)*l*x)^(2*(2 - q)/(1 - q)))^a",
    {"a": (0, math.inf), "l": (0, math.inf), "q": (1, 2)},
    (0, math.inf),
    "tlqe for q above 1",
)


@pytest.mark.parametrize(
    ("alpha", "b"), list(product([0.01, 0.3, 0.9, 1.1, 4, 300], [0.05, 0.6, 1.05, 5]))
)
def test_tlw_hazard_follows_the_exponentiated_weibull_regions(alpha, b):
    expected = {
        (True, True): "increasing",
        (False, False): "decreasing",
        (True, False): "bathtub",
        (False, True): "upside-down bathtub",
    }[b > 1, alpha * b > 1]
    assert properties.hazard_shape(get_model("tlw")(alpha, 1e-6, b)) == expected


@pytest.mark.parametrize(
    ("alpha", "q", "expected"),
    [
        (1, 1, "constant"),
        (1, 1 + 1e-9, "decreasing"),
        (1, 1 - 1e-9, "increasing"),
        (0.5, 0.9999, "bathtub"),
        (0.9999, -5, "bathtub"),
        (2, 1.000001, "upside-down bathtub"),
        (1.0001, 1.9, "upside-down bathtub"),
        (0.5, 1.5, "decreasing"),
        (3, 0.2, "increasing"),
    ],
)
def test_tlqe_hazard(alpha, q, expected):
    assert properties.hazard_shape(get_model("tlqe")(alpha, 0.1, q)) == expected
    if q > 1.001:
        assert properties.hazard_shape(TLQE_FORMULA(alpha, 0.1, q)) == expected


@pytest.mark.parametrize(
    ("cdf", "hazard", "density"),
    [
        ("1 - exp(-a*x)", "constant", "decreasing"),
        ("(1 - exp(-x))^a", "increasing", "unimodal"),
        ("1 - (1 + a*x)*exp(-a*x)", "increasing", "unimodal"),
        ("1 - exp(-x^a)/2 - exp(-(x/9)^6)/2", "other", "other"),
    ],
)
def test_shapes_of_formula_models(cdf, hazard, density):
    dist = FormulaModel(cdf, {"a": (0, math.inf)}, (0, math.inf), "formula")(3)
    assert (properties.hazard_shape(dist), properties.density_shape(dist)) == (hazard, density)


@pytest.mark.parametrize(
    ("model_id", "params", "shape", "mode"),
    [
        ("uniform", (), "constant", math.nan),
        ("exponential", (2,), "decreasing", 0),
        ("exponentiated(uniform)", (3,), "increasing", 1),
        ("kumaraswamy(uniform)", (0.5, 0.2), "u-shaped", 1),
        ("tl", (6,), "unimodal", 1 - 11**-0.5),
        ("tl", (1,), "decreasing", 0),
        ("tle", (1.0001, 1), "unimodal", math.log(1.0001) / 2),
        ("gamma", (30, 1e-9), "unimodal", 29e-9),
        ("weibull", (1, 1e4), "unimodal", 0.9999**1e-4),
        ("lognormal", (8, 1), "unimodal", math.exp(-64)),
        ("tllc", (3, 1), "unimodal", None),
        ("moetl", (50, 0.9), "other", 0),
    ],
)
def test_density_shape_and_mode(model_id, params, shape, mode):
    dist = get_model(model_id)(*params)
    assert properties.density_shape(dist) == shape
    if mode is None:  # the slope of log f vanishes where 2 (alpha - 1) S**3 = (2 - 3S)(1 - S**2)
        s = dist.model.baseline(1).sf(properties.mode(dist))
        assert_allclose(4 * s**2 * (1 - s), (2 - 3 * s) * (1 - s**2), rtol=1e-8)
    else:
        assert_allclose(properties.mode(dist), mode, rtol=1e-6)


def test_moetl_mode():
    assert round(properties.mode(get_model("moetl")(alpha=0.8, theta=6)), 3) == 0.656
