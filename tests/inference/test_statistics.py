"""Goodness of fit, summaries, profile intervals and the bootstrap."""

import math

import numpy as np
import pytest
from inference_helpers import dataset
from scipy import optimize, stats

from toppleone.errors import InputError
from toppleone.inference import (
    bootstrap_p_values,
    fit,
    information_criteria,
    profile_intervals,
    profile_loglik,
    statistics_at,
    summarise,
)
from toppleone.inference.goodness import exact_ks_p

X = stats.gamma(1.3).rvs(30, random_state=1)
CUT = stats.chi2(1).ppf(0.95) / 2


def anderson_darling(u):
    i = np.arange(1, len(u) + 1)
    return -len(u) - np.mean((2 * i - 1) * np.log(u * (1 - u[::-1])))


def test_statistics_against_scipy():
    law, n = stats.expon(scale=2), len(X)
    u = law.cdf(np.sort(X))
    normalised = stats.norm.cdf(stats.zscore(stats.norm.ppf(u), ddof=1))
    loglik = law.logpdf(X).sum()
    assert statistics_at("exponential", {"lambda": 0.5}, X) == pytest.approx(
        {
            "loglik": loglik,
            "aic": 2 - 2 * loglik,
            "aicc": 2 * n / (n - 2) - 2 * loglik,
            "bic": math.log(n) - 2 * loglik,
            "hqic": 2 * math.log(math.log(n)) - 2 * loglik,
            "a2": anderson_darling(u),
            "w2": stats.cramervonmises(X, law.cdf).statistic,
            "a_star": anderson_darling(normalised) * (1 + 0.75 / n + 2.25 / n**2),
            "w_star": stats.cramervonmises(normalised, "uniform").statistic * (1 + 0.5 / n),
            "ks": stats.kstest(X, law.cdf).statistic,
            "ks_p": stats.kstest(X, law.cdf, method="exact").pvalue,
            "ks_p_exact": stats.kstest(X, law.cdf, method="exact").pvalue,
            "ks_p_asymptotic": stats.kstest(X, law.cdf, method="asymp").pvalue,
        }
    )


@pytest.mark.parametrize("x", [np.append(X, X[0]), np.linspace(0.1, 3, 100)])
def test_ties_or_a_hundred_values_take_the_asymptotic_p(x):
    found = statistics_at("exponential", {"lambda": 1}, x)
    assert found["ks_p"] == found["ks_p_asymptotic"] != found["ks_p_exact"]


@pytest.mark.parametrize("n", [1, 5, 24, 99, 179, 3000, 50_001])
def test_exact_ks_p(n):
    for distance in np.clip(np.array([0.3, 0.6, 1, 1.5, 1.99, 2.5]) / math.sqrt(n), 0.5 / n, 0.99):
        # SciPy itself is exact only up to n = 140.
        expected = pytest.approx(stats.kstwo.sf(distance, n), 1e-7, 1e-12 if n <= 140 else 3e-6)
        assert exact_ks_p(distance, n) == expected


def test_an_impossible_value_gives_no_nan():
    found = statistics_at("qexp", {"lambda": 1, "q": 0}, [0.2, 0.5, 3], p_values=False)
    assert (found["loglik"], found["aic"], found["a2"]) == (-math.inf, math.inf, math.inf)
    assert found["a_star"] is None
    assert "ks_p" not in found
    assert information_criteria(-3.0, 2, 3)["aicc"] is None


def test_summary():
    found = summarise(X)
    expected = (X.var(ddof=1), stats.skew(X), stats.kurtosis(X, fisher=False))
    assert (found["variance"], found["skewness"], found["kurtosis"]) == pytest.approx(expected)
    assert summarise([0.1] * 3)["skewness"] is None


def gamma_profile(shape):
    return stats.gamma(shape, 0, X.mean() / shape).logpdf(X).sum()


def test_profile_against_its_closed_form():
    found = profile_loglik("gamma", X, "shape", [-1, 0.2, 1, 30])
    assert found == pytest.approx([-math.inf, *map(gamma_profile, [0.2, 1, 30])])
    with pytest.raises(InputError, match="no parameter 'rate'"):
        profile_loglik("gamma", X, "rate", [1])


def test_profile_interval_against_its_closed_form():
    best = stats.gamma.fit(X, floc=0)[0]
    expected = [
        optimize.brentq(lambda s: gamma_profile(best) - gamma_profile(s) - CUT, best, end)
        for end in (0.01, 100)
    ]
    assert profile_intervals("gamma", X)["shape"] == pytest.approx(expected, rel=1e-6)


def test_censored_profile_interval():
    low, high = profile_intervals("exponential", [1, 2, 7], 0.95, [1, 1, 0], [2, 1, 1])["lambda"]
    for rate in (low, high):
        assert 3 * math.log(3 / 11 / rate) - 3 + 11 * rate == pytest.approx(CUT, abs=1e-6)
    assert low < 3 / 11 < high


def test_an_interval_is_open_where_a_limit_fits_nearly_as_well():
    x = dataset("wheaton-river")
    assert fit("lomax", x).loglik - fit("exponential", x).loglik < CUT
    assert profile_intervals("lomax", x)["shape"][1] == math.inf
    assert profile_intervals("tlw", dataset("software-failures")) == {}


def test_bootstrap_against_scipy():
    done = []
    found = bootstrap_p_values("exponential", X, 1500, 1, done.append)
    for name, statistic in {"ks": "ks", "a2": "ad", "w2": "cvm"}.items():
        expected = stats.goodness_of_fit(
            stats.expon, X, known_params={"loc": 0}, statistic=statistic, n_mc_samples=3000, rng=1
        )
        assert found[name] == pytest.approx(expected.pvalue, abs=0.05)
    assert sum(done) == found["converged"] == 1500


def test_bootstrap_is_seeded_and_counts_every_replicate():
    x = dataset("ball-bearings")
    found = bootstrap_p_values("tlw", x, 200, 1)
    assert found == bootstrap_p_values("tlw", x, 200, 1) != bootstrap_p_values("tlw", x, 200, 2)
    assert 0 < found["boundary"] == 200 - found["converged"]
    with pytest.raises(InputError, match="no estimate"):
        bootstrap_p_values("tlw", dataset("software-failures"), 200, 1)
    with pytest.raises(InputError, match="replications"):
        bootstrap_p_values("tlw", x, 0, 1)
