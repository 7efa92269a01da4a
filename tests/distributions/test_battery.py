"""One battery that every model passes."""

import pickle

import mpmath as mp
import naive_models
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from toppleone.distributions import BASELINE_IDS, GENERATOR_IDS, NAMED_IDS, Model, get_model

CASES = [
    ("uniform", ()),
    ("exponential", (0.3,)),
    *[("qexp", (1.7, q)) for q in (-4.28, 0.1, 1 - 1e-9, 1.0, 1 + 2e-16, 1.4, 1.95)],
    ("weibull", (0.2, 3.5)),
    ("gamma", (0.01, 2.0)),
    ("gamma", (900.0, 0.5)),
    ("loglogistic", (2.5, 40.0)),
    ("logistic", (2.0,)),
    ("lomax", (1.5, 3.0)),
    ("lognormal", (0.7, 20.0)),
    ("frechet", (2.0, 5.0)),
    ("burr12", (3.0, 0.4, 2.0)),
    ("tl", (0.51,)),
    ("tl", (7.0,)),
    ("tle", (5.6, 0.0165)),
    *[("tlqe", (2.0, 1.5, q)) for q in (-0.7, 0.92, 1 - 1e-13, 1.0, 1 + 1e-7, 1.39)],
    ("tlw", (0.52, 0.03, 1.39)),
    ("tlw", (1e12, 50.0, 0.1)),
    ("tlga", (0.15, 4.8, 8.6)),
    ("tlga", (0.49, 33.5, 0.156)),
    ("tlga", (1e9, 1e-3, 10.0)),
    ("tllc", (0.4, 1.3)),
    ("tll", (0.2, 3.16, 34.5)),
    ("moetl", (0.35, 0.83)),
    ("moetl", (1e4, 6.0)),
    ("topp-leone(lomax)", (2.0, 0.8, 3.0)),
    ("marshall-olkin(weibull)", (1e-3, 2.0, 0.7)),
    ("exponentiated(frechet)", (0.3, 2.0, 5.0)),
    ("kumaraswamy(lognormal)", (2.5, 0.6, 0.7, 2.0)),
    ("marshall-olkin(kumaraswamy(tle))", (3.0, 0.7, 2.0, 1.5, 0.1)),
]


def ordinary(model_id):
    """Values inside each range, and none of them special."""
    parameters = zip(get_model(model_id).parameters, (1.7, 0.6, 2.3, 0.8, 1.4), strict=False)
    return model_id, tuple(v if v < p.high else 0.45 * p.high for p, v in parameters)


LISTED = {model_id for model_id, _ in CASES}
UNDER = {"log": "gumbel", "scaled": "lindley", "unit": "weibull", "unit-ratio": "weibull"}
CASES += [ordinary(name) for name in BASELINE_IDS if name not in LISTED]
CASES += [ordinary(f"{name}({UNDER.get(name, 'loglogistic')})") for name in GENERATOR_IDS]
CASES += [
    ("transmuted(lindley)", (-0.9, 0.05)),
    ("alpha-power(weibull)", (6.9e-7, 0.3, 1.2)),
    ("beta(weibull)", (30.0, 0.8, 2.0, 0.7)),
    ("generalized-pareto", (-0.4, 2.0)),
    ("gev", (3.0, 2.0, -0.3)),
]
PROBABILITIES = np.array([1e-100, 1e-40, 1e-15, 1e-4, 0.3])
TOLERANCE = 1e-11


@pytest.fixture(params=CASES, ids=lambda case: f"{case[0]}{case[1]}")
def dist(request):
    model_id, params = request.param
    return get_model(model_id)(*params)


def test_the_battery_leaves_out_no_model():
    assert {model_id for model_id, _ in CASES} >= {*BASELINE_IDS, *NAMED_IDS}
    assert len(BASELINE_IDS) >= 30
    assert len(GENERATOR_IDS) >= 24


def test_the_density_integrates_to_the_cdf(dist):
    ends = dist.ppf([0.2, 0.7])
    nodes, weights = np.polynomial.legendre.leggauss(30)
    grid = np.geomspace(*ends, 99) if ends[0] > 0 else np.linspace(*ends, 99)
    half = np.diff(grid)[:, None] / 2
    assert np.sum(half * weights * dist.pdf(grid[:-1, None] + half * (nodes + 1))) == pytest.approx(
        0.5, rel=1e-7
    )


def test_both_tails_against_mpmath(dist):
    low, high = dist.support()
    cases = [(p, float(dist.ppf(p)), False) for p in PROBABILITIES]
    cases += [(p, float(dist.isf(p)), True) for p in PROBABILITIES]
    cases = [case for case in cases if low < case[1] < high and abs(case[1]) > 1e-300]
    assert len(cases) >= 4
    for p, x, upper in cases:
        digits = 80 - 7 * int(np.log10(p)) // (3 if upper else 1)
        with mp.workdps(digits + 2 * int(abs(np.log10(abs(x))))):
            cdf, pdf = naive_models.cdf_and_pdf(dist.model.id, x, dist.args)
            sf = 1 - cdf
            expected = {"cdf": cdf, "sf": sf, "pdf": pdf, "hazard": pdf / sf}
            expected |= {"logcdf": mp.log(cdf), "logsf": mp.log(sf), "cumhazard": -mp.log(sf)}
            # An end of the support that is computed from the parameters is itself rounded.
            gap = min((abs(x - end) for end in (low, high) if end not in (0, 1)), default=np.inf)
            rtol = TOLERANCE * (10 if "gaussian" in dist.model.id else 1) + 3e-15 * abs(x) / gap
            for name, value in expected.items():
                assert_allclose(getattr(dist, name)(x), float(value), rtol, 1e-307, err_msg=name)
            assert_allclose(dist.logpdf(x), float(mp.log(pdf)), rtol, 1e-13)
            error_in_x = ((sf if upper else cdf) - p) / pdf
            assert abs(error_in_x) <= TOLERANCE * abs(x)


def test_the_default_inversion_agrees_with_the_closed_form(dist):
    p = np.array([1e-30, 1e-3, 0.4, 0.9, 1 - 1e-9])
    with np.errstate(all="ignore"):
        numeric = Model.invert(dist.model, np.log(p), np.log1p(-p), *dist.args)
    assert_allclose(numeric, dist.ppf(p), rtol=TOLERANCE, atol=1e-307)


def test_ends_and_beyond(dist):
    low, high = dist.support()
    x = [-np.inf, low - 1, high + 1, np.inf, np.nan]
    assert_array_equal(dist.cdf(x), [0, 0, 1, 1, np.nan])
    assert_array_equal(dist.sf(x), [1, 1, 0, 0, np.nan])
    assert_array_equal(dist.pdf(x), [0, 0, 0, 0, np.nan])
    assert_array_equal(dist.cdf([low, high]), [0, 1])
    assert_array_equal(dist.ppf([0, 1, -0.1, 1.1, np.nan]), [low, high, np.nan, np.nan, np.nan])
    assert_array_equal(dist.isf([0, 1]), [high, low])


def test_shapes_follow_the_arguments(dist):
    x = dist.ppf([[0.2, 0.5, 0.9]])
    columns = [np.full((2, 1), value) for value in dist.args]
    for method in ("logpdf", "logcdf", "logsf", "loghazard", "ppf", "isf"):
        at = [[0.2, 0.5, 0.9]] if method in ("ppf", "isf") else x
        batch = getattr(dist.model, method)(at, *columns)
        assert batch.shape == (2 if columns else 1, 3)
        single = getattr(dist, method)(at[0][1])
        assert isinstance(single, float)
        assert_allclose(batch[:, 1], single, rtol=1e-13)
        assert getattr(dist, method)([]).shape == (0,)


def test_variates_follow_the_cdf_and_the_seed(dist):
    sample = dist.rvs(300, random_state=5)
    assert stats.kstest(sample, dist.cdf).pvalue > 0.01
    assert_array_equal(sample, pickle.loads(pickle.dumps(dist)).rvs(300, np.random.default_rng(5)))


@pytest.mark.parametrize(
    ("model_id", "params"), [c for c in CASES if get_model(c[0]).scale_parameter]
)
def test_the_scale_parameter_scales(model_id, params):
    dist = get_model(model_id)(*params)
    name, power = dist.model.scale_parameter
    stretched = dist.model(**{**dist.params, name: dist.params[name] * 1e9**power})
    assert_allclose(stretched.ppf([0.1, 0.8]), 1e9 * dist.ppf([0.1, 0.8]), rtol=1e-12)


@settings(max_examples=250, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from(sorted({model_id for model_id, _ in CASES})),
    st.lists(st.floats(-12, 12), min_size=5, max_size=5),
)
def test_wild_parameters_give_a_distribution(model_id, exponents):
    model = get_model(model_id)
    params = [
        10**e if p.high == np.inf else p.high - min(10**e, 0.999 * (p.high - p.low))
        for p, e in zip(model.parameters, exponents, strict=False)
    ]
    dist = model(*params)
    x = np.geomspace(1e-300, 1e300, 61)
    cdf = dist.cdf(x)
    assert_allclose(cdf + dist.sf(x), 1, rtol=1e-12)
    assert np.all(np.diff(cdf) >= -1e-13)
    assert np.all(dist.logpdf(x[~np.isin(x, dist.support())]) < np.inf)
    quantiles = dist.ppf([1e-200, 0.01, 0.5, 0.99])
    assert np.all(quantiles[1:] >= quantiles[:-1])
