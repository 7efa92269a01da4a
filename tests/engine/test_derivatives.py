"""The engine's values and derivatives, against mpmath on the formulas as they are written."""

import mpmath as mp
import numpy as np
import pytest
from inference_helpers import formula

from toppleone.distributions import BASELINE_IDS, GENERATOR_IDS, get_model
from toppleone.engine import special
from toppleone.inference.compiled import Shape, is_translated
from toppleone.inference.estimators.likelihood import LIKELIHOOD, log_density, log_survival
from toppleone.inference.fast_surface import fast_surface
from toppleone.inference.surface import Problem
from toppleone.sample import Sample

W = "(1 - exp(-(x/s)^c))"


def weibull(x, c, s):
    return 1 - mp.exp(-((x / s) ** c))


CDFS = {
    f"1 - (1 - {W}^a)^b": ("abcs", lambda x, a, b, c, s: 1 - (1 - weibull(x, c, s) ** a) ** b),
    f"(a^{W} - 1)/(a - 1)": ("acs", lambda x, a, c, s: (a ** weibull(x, c, s) - 1) / (a - 1)),
    f"{W}/(a + (1 - a)*{W})": ("acs", lambda x, a, c, s: 1 / (a / weibull(x, c, s) + 1 - a)),
    "1 - (1 + b*x^a/(b + 1))*exp(-b*x^a)": (
        "ab",
        lambda x, a, b: 1 - (1 + b * x**a / (b + 1)) * mp.exp(-b * x**a),
    ),
    "Phi(c*ln(x/s))^a": ("acs", lambda x, a, c, s: mp.ncdf(c * mp.log(x / s)) ** a),
    "gamma_cdf(a, x/s)": ("as", lambda x, a, s: mp.gammainc(a, 0, x / s, regularized=True)),
    "beta_cdf(a, b, x/(1 + x))": ("ab", lambda x, a, b: mp.betainc(a, b, 0, x / (1 + x), True)),
    f"sin(pi/2*{W})": ("cs", lambda x, c, s: mp.sin(mp.pi / 2 * weibull(x, c, s))),
}


@pytest.mark.parametrize("cdf", CDFS)
def test_a_censored_and_counted_likelihood_with_values_in_both_tails(cdf):
    (names, naive), data = CDFS[cdf], Sample.of([1e-7, 0.9, 6.0, 1.3], [1, 1, 1, 0], [1, 2, 1, 3])
    surface = fast_surface(Problem(formula(cdf, names), LIKELIHOOD, data), profile=False)
    point = np.random.default_rng(len(cdf)).normal(0.1, 0.3, len(names))

    def loglik(*logs):
        params = [mp.exp(logs[surface.free.index(j)]) for j in range(len(logs))]
        terms = (
            mp.diff(lambda t: naive(t, *params), x) if failed else 1 - naive(x, *params)
            for x, failed in zip(map(mp.mpf, data.times), data.event, strict=True)
        )
        return mp.fdot(data.count, list(map(mp.log, terms)))

    with np.errstate(all="ignore"):
        value, gradient, hessian = surface.derivatives(np.zeros(1, int), point[:, None])
    heading = np.random.default_rng(1).normal(size=len(names))
    with mp.workdps(50):
        line = mp.diffs(
            lambda h: loglik(*(t + h * d for t, d in zip(point, heading, strict=True))), 0, 2
        )
        expected = list(map(float, line))
    assert value[0] == pytest.approx(expected[0], rel=1e-11)
    assert gradient[:, 0] @ heading == pytest.approx(expected[1], rel=1e-7)
    assert heading @ hessian[:, :, 0] @ heading == pytest.approx(expected[2], rel=1e-5)


@pytest.mark.parametrize("name", [*BASELINE_IDS, *(f"{g}(weibull)" for g in GENERATOR_IDS)])
def test_the_engine_takes_every_model_of_the_catalogue(name):
    for term in (log_density, log_survival):
        assert is_translated(get_model(name), Shape(term, 1, 0, False))


def test_a_large_tilt_cancels_no_digits():
    model, x = formula(f"{W}/(a + (1 - a)*{W})", "acs"), np.array([20.0, 39.0, 45.0])
    surface = fast_surface(Problem(model, LIKELIHOOD, Sample(x)))
    value = surface.evaluate(np.zeros(1, int), surface.point_of(np.exp([[40.0], [0], [0]])))[0]
    assert value == pytest.approx((40 - x - 2 * np.log1p(np.expm1(40) * np.exp(-x))).sum())


@np.errstate(all="ignore")
def test_tails_below_the_smallest_double():
    for a, z in [(400.0, 20.0), (3.0, 1e-200), (2e5, 1.975e5)]:
        found = special.LOG_GAMMA_CDF.compute(np.array([a]), np.array([z]))
        assert found == pytest.approx(float(mp.log(mp.gammainc(a, 0, z, regularized=True))))
    for a, b, log_z in [(400.0, 3.0, -3.0), (1e-3, 2.0, -900.0), (1e3, 500.0, -1.9)]:
        found = special.LOG_BETA_CDF.compute(*np.array([[a], [b], [log_z]]))
        assert found == pytest.approx(float(mp.log(mp.betainc(a, b, 0, mp.exp(log_z), True))))
