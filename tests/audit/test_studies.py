"""Simulation tables of every kind, for the exponential, whose estimates have closed forms."""

import numpy as np
import pytest
from commands import REPOSITORY
from scipy import stats
from small_papers import audited, outcomes, row_of
from synthetic import audit_of

RATE, N, RUNS = 2.0, 20, 4000
X = np.sort(np.random.default_rng(5).exponential(1 / RATE, (RUNS, N)))
STUDY = {"model": "E", "params": {"lambda": RATE}, "n": N, "replications": RUNS}


def judged(folder, given, figures):
    """Each figure as it is, and then a third too large."""
    cells = [(name, value * factor) for factor in (1, 1.35) for name, value in figures.items()]
    found = outcomes(audited(folder, {"E": "exponential"}, [row_of(STUDY | given, *cells)]))
    assert found == ["match"] * len(figures) + ["mismatch"] * len(figures)


def summary(estimates, truth=RATE):
    return {"mean_estimate": estimates.mean(), "rmse": np.mean((estimates - truth) ** 2) ** 0.5}


@pytest.mark.parametrize("scheme", [{"type-2": 12}, {"progressive": [4, *[0] * 10, 4]}])
def test_tests_that_end_at_a_failure(tmp_path, scheme):
    """Under either scheme the total time on test is a gamma variable."""
    judged(
        tmp_path,
        {"censoring": scheme},
        summary(12 / np.random.default_rng(6).gamma(12, 1 / RATE, RUNS)),
    )


def test_a_test_that_ends_at_a_time(tmp_path):
    estimates = (X < 0.4).sum(1) / np.minimum(X, 0.4).sum(1)
    judged(tmp_path, {"censoring": {"type-1": 0.4}}, summary(estimates))


def test_coverage_and_length(tmp_path):
    estimates = 1 / X.mean(1)
    half = stats.norm.ppf(0.8) * estimates / N**0.5
    figures = {
        "coverage": np.mean(abs(estimates - RATE) < half),
        "interval_length": 2 * half.mean(),
    }
    judged(tmp_path, {"level": 0.6}, figures)


def test_the_percentile_estimator(tmp_path):
    scores = stats.expon.ppf(np.arange(1, N + 1) / (N + 1))
    judged(tmp_path, {"estimator": "percentile"}, summary(scores @ scores / (X @ scores)))


def test_a_derived_quantity(tmp_path):
    figures = summary(np.exp(-0.5 / X.mean(1)), np.exp(-0.5 * RATE))
    judged(tmp_path, {"formula": "sf(t)", "time": 0.5}, figures)


def test_distances_between_the_cdfs(tmp_path):
    gaps = abs(np.exp(-X / X.mean(1, keepdims=True)) - np.exp(-RATE * X))
    judged(tmp_path, {}, {"mean_cdf_distance": gaps.mean(), "max_cdf_distance": gaps.max(1).mean()})


@pytest.mark.parametrize(
    ("prior", "shape", "rate"),
    [("gamma(3, 1)", 3, 1), ("jeffreys", 0, 0), ("jeffreys(1.5)", -2, 0), ("uniform", 1, 0)],
)
def test_bayes_estimates_and_their_risk(tmp_path, prior, shape, rate):
    a, b = shape + N, rate + X.sum(1)
    estimates = (a * (a + 1)) ** 0.5 / b
    figures = summary(estimates) | {"mean_posterior_risk": np.mean(2 * (estimates - a / b))}
    judged(tmp_path, {"estimator": "bayes", "prior": prior, "loss": "precautionary"}, figures)


def test_a_distance_is_not_defined_under_censoring(tmp_path):
    table = row_of(STUDY | {"estimator": "ls", "censoring": {"type-2": 12}}, ("bias", 0.1))
    (verdict,) = audited(tmp_path, {"E": "exponential"}, [table]).verdicts
    assert verdict.verdict == "unverifiable"
    assert "censoring" in verdict.note


def test_an_impossible_bias_is_a_mismatch_where_the_simulation_cannot_tell(tmp_path):
    given = {"model": "L", "params": {"shape": 4, "scale": 1}, "parameter": "shape"}
    table = row_of(given | {"n": 8, "replications": 200}, ("bias", 3.0), ("bias", -4.5))
    assert outcomes(audited(tmp_path, {"L": "lomax"}, [table])) == ["unverifiable", "mismatch"]


def test_the_example_of_estimators_under_censoring():
    audit = audit_of(REPOSITORY / "examples" / "censored-study", memory={})
    assert outcomes(audit) == ["match"] * 73
