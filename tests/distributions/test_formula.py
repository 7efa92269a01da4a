import math
import pickle

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from toppleone.distributions import get_model
from toppleone.distributions.formula import FormulaModel
from toppleone.errors import InputError
from toppleone.inference import fit

POSITIVE = (0, math.inf)
LINE = (-math.inf, math.inf)


def build(cdf, names, support=POSITIVE, **ranges):
    return FormulaModel(cdf, {n: ranges.get(n, POSITIVE) for n in names.split()}, support, "mine")


TLE = build("(1 - exp(-2*λ*x))^α", "alpha lambda")
TLW = build("{1 - [1 - (1 - e^(-(a*x)^b))]^2}^alpha", "alpha a b")
TLQE = build(
    "(1 - (1 - (1 - q)*lambda*x)^(2*(2 - q)/(1 - q)))^alpha",
    "alpha lambda q",
    (0, "1/max((1 - q)*lambda, 0)"),
    q=(-math.inf, 2),
)
TWINS = [
    (TLE, "tle", (2.5, 0.3)),
    (TLW, "tlw", (0.4, 2.0, 1.7)),
    (TLQE, "tlqe", (1.5, 0.7, 1.4)),
    (TLQE, "tlqe", (1.5, 0.7, 1.0)),
    (TLQE, "tlqe", (1.5, 0.7, 1 + 1e-12)),
    (("(1 - (1 - (x/s)^c/(1 + (x/s)^c))^2)^alpha", "alpha c s"), "tll", (2.0, 3.0, 5.0)),
    (("(1 - (1 - lower_gamma(a, x/s)/Gamma(a))^2)^alpha", "alpha a s"), "tlga", (0.1, 6.8, 6.3)),
    (("(1 - (1 - 1/(1 + exp(-k*x)))^2)^alpha", "alpha k", LINE), "tllc", (0.7, 2.0)),
    (
        ("(1 - exp(-r*x))/(alpha + (1 - alpha)*(1 - exp(-r*x)))", "alpha r"),
        "marshall-olkin(exponential)",
        (0.3, 2.0),
    ),
]


@pytest.mark.parametrize(("model", "twin", "params"), TWINS)
def test_both_tails_agree_with_the_library_model(model, twin, params):
    model = build(*model) if isinstance(model, tuple) else model
    reference = get_model(twin)
    p = np.array([1e-100, 1e-30, 1e-9, 0.01, 0.3, 0.5])
    x = np.concatenate([reference.ppf(p, *params), reference.isf(p, *params)])
    for part in ("logpdf", "logcdf", "logsf"):
        expected = getattr(reference, part)(x, *params)
        assert getattr(model, part)(x, *params) == pytest.approx(expected, rel=1e-11, abs=0), part
    assert model.ppf(p, *params) == pytest.approx(x[:6], rel=1e-10, abs=0)
    assert model.isf(p, *params) == pytest.approx(x[6:], rel=1e-10, abs=0)


def test_tails_beyond_the_range_of_a_double():
    # Near its power-law limit the baseline cdf is 2^-5000, yet F is about a half.
    with mp.workdps(50):
        alpha, b = mp.mpf(2e-4), 5000

        def cdf(x):
            return (-mp.expm1(-2 * x**b)) ** alpha

        expected = [mp.log(cdf(mp.mpf(0.5))), mp.log(mp.diff(cdf, mp.mpf(0.5)))]
    assert TLW.logcdf(0.5, 2e-4, 1, 5000) == pytest.approx(float(expected[0]), rel=1e-12)
    assert TLW.logpdf(0.5, 2e-4, 1, 5000) == pytest.approx(float(expected[1]), abs=1e-11)
    assert TLW.logsf(100.0, 3, 1, 2) == pytest.approx(math.log(3) - 20000, rel=1e-14)


@pytest.mark.parametrize(
    ("formula", "params", "peer"),
    [
        (("(1 + erf(ln(x/m)/(s*sqrt(2))))/2", "m s"), (2, 0.5), stats.lognorm(0.5, scale=2)),
        (("Phi(ln(x/m)/s)", "m s"), (2, 0.5), stats.lognorm(0.5, scale=2)),
        (("0.5 + 0.5*tanh(x/(2*s))", "s", LINE), (3,), stats.logistic(scale=3)),
        (("incomplete_beta(a, b, x/(1 + x))/B(a, b)", "a b"), (2, 3), stats.betaprime(2, 3)),
        (("1 - (m/x)^a", "m a", ("m", math.inf)), (2, 3), stats.pareto(3, scale=2)),
        (("1 - exp(-c*(exp(x) - 1))", "c"), (0.5,), stats.gompertz(0.5)),
        (("(1 - exp(-b*x))/(1 - exp(-b))", "b", (0, 1)), (1e-12,), stats.uniform()),
        (("2/pi*asin(sqrt(x))", "", (0, 1)), (), stats.arcsine()),
    ],
)
def test_special_functions_against_scipy(formula, params, peer):
    model = build(*formula)
    x = peer.ppf([1e-12, 1e-3, 0.4, 0.9, 0.999])
    slack = 1e-3 if "m/x" in formula[0] else 1e-9  # 1e-12 above m, x itself has few digits
    assert model.logcdf(x, *params) == pytest.approx(peer.logcdf(x), rel=slack)
    assert model.logsf(x, *params) == pytest.approx(peer.logsf(x), rel=slack)
    assert model.logpdf(x, *params) == pytest.approx(peer.logpdf(x), abs=1e-9)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(*[st.floats(-6, 6)] * 3, st.floats(-60, -0.1), st.booleans())
def test_density_is_right_wherever_a_fitter_may_wander(log_alpha, log_a, log_b, log_p, upper):
    reference, params = get_model("tlw"), np.exp([log_alpha, log_a, log_b])
    x = (reference.isf if upper else reference.ppf)(math.exp(log_p), *params)
    if 1e-200 < x < 1e200:
        expected = reference.logpdf(x, *params)
        assert TLW.logpdf(x, *params) == pytest.approx(expected, rel=1e-9, abs=1e-9)


def test_outside_the_support_and_at_its_ends():
    x = np.array([-1.0, 0.0, 2.0, 5.0, np.inf])  # the support is (0, 2)
    assert np.exp(TLQE.logcdf(x, 2, 1, 0.5)).tolist() == [0, 0, 1, 1, 1]
    assert np.exp(TLQE.logsf(x, 2, 1, 0.5)).tolist() == [1, 1, 0, 0, 0]
    assert np.exp(TLQE.logpdf(x, 2, 1, 0.5)).tolist() == [0] * 5
    assert TLE(1, 0.5).pdf(0.0) == pytest.approx(1)
    assert TLQE(2, 1, 0.5).support() == (0, 2)
    assert TLQE.support == (0, math.inf)


def test_large_arrays_broadcast_and_pickle():
    x, alpha = np.linspace(0.1, 9, 20_000), np.array([[0.5], [2.0]])
    copy = pickle.loads(pickle.dumps(TLE))
    expected = stats.exponweib(alpha, 1, scale=0.5).logpdf(x)
    np.testing.assert_allclose(copy.logpdf(x, alpha, 1.0), expected, atol=1e-12)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (("1 - exp(-(x/s)^c)", "c s"), ("s", 1)),
        (("1 - exp(-r*x^2)", "r"), ("r", -2)),
        (("1 - exp(-r*x^c)", "r c"), None),
        (("(x/s)^c", "c s", (0, "s")), ("s", 1)),
    ],
)
def test_scale_parameter(formula, expected):
    assert build(*formula).scale_parameter == expected


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        (("exp(-a*x)", "a"), "it falls from"),
        (("a*exp(-a*x)*x", "a"), "it falls from"),
        (("1 - exp(-a*x)/2", "a"), "tends to 0.5, not 0, as x tends to 0"),
        (("0.999*(1 - exp(-a*x))", "a"), "tends to 0.999, not 1"),
        (("x^a", "a"), r"it is 1\.\d+ at x ="),
        (("1 - (1 - x)^a", "a"), "has no value at x = 1.2"),
        (("(1 + a)*x - a*x^2", "a", (0, 1)), "it is 1"),
        (("(x^a + (1 + sign(x - 0.5))/2)/2", "a", (0, 1)), "jumps at x = 0.5"),
        (("x^a", "a", (1, 0)), "leaves no room"),
        (("1 - exp(-x)", "a"), "does not use a"),
        (("1 - exp(-lamda*x)", "lambda"), "in the cdf, column 10: .* did you mean lambda"),
        (("x^a", "a", (0, "b")), "in the support, column 1: unknown name 'b'"),
        (("integral(t = 0..x, a*exp(-a*t))", "a"), "closed form"),
        (("floor(a*x)", "a"), "floor has no exact derivative"),
        (("1 - exp(-x)", "x"), "cannot name a parameter"),
        (("+".join(["a*x"] * 40), "a"), "a model may have"),
    ],
)
def test_what_is_not_a_cdf_is_refused(formula, message):
    with pytest.raises(InputError, match=message):
        build(*formula)


def test_the_naive_form_gives_a_fitter_no_spurious_maximum():
    # In plain doubles 1 - (1 - G)^2 is rounding error at the smallest of these values.
    x = np.array([0.1, 0.3, 0.4, 0.6, 1.1, 1.7, 2.5, 5.3, 9.3, 13, 15, 20.6, 25.5, 27.6, 37.6, 64])
    naive = build("(1 - (1 - gamma_cdf(a, x/s))^2)^alpha", "alpha a s")
    with mp.workdps(60):
        expected = [
            mp.log(
                mp.diff(lambda t: (1 - mp.gammainc(7, t / 6.3, regularized=True) ** 2) ** 0.1, t)
            )
            for t in map(mp.mpf, x[:3])
        ]
    assert naive.logpdf(x[:3], 0.1, 7, 6.3) == pytest.approx(np.array(expected, float), rel=1e-12)
    assert fit(naive, x).loglik == pytest.approx(fit(get_model("tlga"), x).loglik, abs=1e-3)
