"""Fits whose highest point lies far from the obvious peak. The samples are invented."""

import math

import mpmath
import numpy as np
import pytest
from inference_helpers import dataset, formula
from scipy import optimize, stats

from toppleone.distributions import get_model
from toppleone.inference import fit
from toppleone.inference.estimators import ESTIMATORS
from toppleone.sample import Sample

WEIBULL = "(1 - exp(-(x/s)^c))"
ALPHA_POWER = "(a^(1 - exp(-l*x)) - 1)/(a - 1)"
STRENGTHS = (3 * np.random.default_rng(7).weibull(2.8, 100)).round(2)
#: Each with its parameters, and its log density as a plain function of them.
FORMULAS = {
    ALPHA_POWER: (
        "al",
        lambda x, a, r: np.log(r * np.log(a) / (a - 1)) - r * x - np.expm1(-r * x) * np.log(a),
    ),
    f"{WEIBULL}^a": ("acs", lambda x, a, c, s: stats.exponweib.logpdf(x, a, c, scale=s)),
    "1 - (1 + (x/s)^c)^(-k)": ("cks", lambda x, c, k, s: stats.burr12.logpdf(x, c, k, scale=s)),
    "gamma_cdf(k, (x/s)^c)": ("kcs", lambda x, k, c, s: stats.gengamma.logpdf(x, k, c, scale=s)),
    f"{WEIBULL}/(a + (1 - a)*{WEIBULL})": (
        "acs",
        lambda x, a, c, s: (
            np.log(a * c / x * (u := (x / s) ** c)) - u - 2 * np.log(a * np.exp(-u) - np.expm1(-u))
        ),
    ),
}


def climbed(log_density, x, start):
    def cost(logs):
        return np.nan_to_num(-log_density(x, *np.exp(logs)).sum(), nan=1e9, posinf=1e9, neginf=1e9)

    with np.errstate(all="ignore"):
        return optimize.minimize(cost, start, bounds=[(-25, 25)] * len(start), tol=1e-12)


@pytest.mark.parametrize("seed", [12, 37])
@pytest.mark.parametrize("order", ["al", "la"])
def test_a_peak_many_decades_beyond_a_special_value(seed, order):
    x = np.random.default_rng(seed).lognormal(1.75, 1.0, 128).round(2)
    near, far = (climbed(FORMULAS[ALPHA_POWER][1], x, start) for start in ([0.5, -2], [-14, -5]))
    assert far.fun < near.fun - 0.4
    found = fit(formula(ALPHA_POWER, order), x)
    assert found.status == "converged"
    assert found.loglik == pytest.approx(-far.fun, abs=1e-4)
    assert math.log(found.params["a"]) == pytest.approx(far.x[0], abs=0.05)


def far_out(family):
    """The log-likelihood, in 60 digits, at one point of the ridge."""
    with mpmath.workdps(60):
        a, b, c, s = map(mpmath.mpf, ("1e20", "2.05e-4", "2.6875", "0.1266"))
        total = 0
        for x in map(mpmath.mpf, STRENGTHS):
            u = (x / s) ** c
            log_g = mpmath.log1p(-mpmath.exp(-u))
            total += mpmath.log(c * u / x) - u + (a - 1) * log_g
            if family == "beta":
                total += -(b - 1) * u - mpmath.log(mpmath.beta(a, b))
            else:
                total += mpmath.log(a * b) + (b - 1) * mpmath.log(-mpmath.expm1(a * log_g))
        return float(total)


@pytest.mark.parametrize(
    ("family", "model"),
    [
        ("kumaraswamy", "kumaraswamy(weibull)"),
        ("kumaraswamy", formula(f"1 - (1 - {WEIBULL}^a)^b", "abcs")),
        ("kumaraswamy", formula(f"1 - (1 - {WEIBULL}^a)^b", "absc")),
        ("beta", formula(f"beta_cdf(a, b, {WEIBULL})", "abcs")),
    ],
)
def test_a_ridge_that_rises_again_far_beyond_the_peak(family, model):
    found = fit(model, STRENGTHS)
    assert found.status == "boundary"
    assert "→ ∞" in found.limit
    assert found.loglik >= far_out(family) > found.local_loglik


@pytest.mark.parametrize("low", [0, -math.inf])
def test_a_threshold_makes_the_likelihood_unbounded_and_leaves_a_peak(low):
    x = [225, 171, 198, 189, 135, 162, 135, 117, 162]
    found = fit(formula("1 - exp(-((x - m)/s)^c)", "cms", ("m", math.inf), m=(low, math.inf)), x)
    assert (found.status, found.loglik) == ("boundary", math.inf)
    peak = stats.weibull_min.fit(x, 2, loc=100, scale=70)
    assert list(found.local_maximum.values()) == pytest.approx(peak, rel=1e-4)
    assert found.local_loglik == pytest.approx(stats.weibull_min(*peak).logpdf(x).sum())


@pytest.mark.parametrize("cdf", FORMULAS)
@pytest.mark.parametrize("seed", range(3))
def test_no_random_start_order_or_unit_changes_a_fit(cdf, seed):
    random, (names, log_density) = np.random.default_rng(seed), FORMULAS[cdf]
    x = (random.lognormal(0, 0.8, 40), random.gamma(3, 1, 60), dataset("guinea-pigs") / 90)[seed]
    found = fit(formula(cdf, names), x)
    assert found.status != "failed"
    if found.status == "converged":
        assert log_density(x, *found.params.values()).sum() == pytest.approx(found.loglik)
        starts = random.normal(0, 2, (5, len(names)))
        assert max(-climbed(log_density, x, start).fun for start in starts) < found.loglik + 1e-6

    unit = 10 ** random.uniform(-6, 6)
    other = fit(formula(cdf, names[::-1]), x * unit)
    assert other.status == found.status
    within = 1e-6 if found.status == "converged" else 0.02
    assert other.loglik + len(x) * math.log(unit) == pytest.approx(found.loglik, abs=within)


def test_a_given_start_leads_to_a_peak_that_no_search_would_find():
    x = [0.3, 0.9, 1.4, 2.2, 2.9, 3.7, 5.0, 5.0001, 6.4, 8.1]
    model = formula("0.8*Phi((x - 3)/3) + 0.2*Phi((x - m)/0.001)", "m", (-math.inf, math.inf))
    found = fit(model, x, starts=[{"m": 5.001}])
    assert found.params["m"] == pytest.approx(5.00005)


def test_the_local_peak_is_the_one_that_an_optimiser_reaches_from_the_true_values():
    x = stats.exponweib(0.5, 0.5).rvs((60, 20), random_state=3)
    model, truth = get_model("exponentiated(weibull)"), [0.5, 1, 0.5]
    local, best = (
        ESTIMATORS[name].estimate(model, Sample(x), truth=truth) for name in ("local-mle", "mle")
    )
    assert (best.loglik > local.loglik - 1e-6).all()
    lower = np.flatnonzero(local.converged & ~best.converged)
    assert len(lower) > 5
    for row in lower[:4]:
        theirs = climbed(FORMULAS[f"{WEIBULL}^a"][1], x[row], np.log([0.5, 0.5, 1]))
        assert local.loglik[row] == pytest.approx(-theirs.fun, abs=1e-4)
        assert best.loglik[row] > local.loglik[row]
