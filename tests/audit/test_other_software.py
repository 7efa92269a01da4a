"""Correct papers that were computed by other software, at its defaults, are not accused."""

import subprocess
from pathlib import Path

import numpy as np
import pytest
from inference_helpers import needs_r
from scipy import optimize, stats
from small_papers import audited, outcomes, row_of

from toppleone.distributions import get_model

STATISTICS = ("neg_loglik", "aic", "ks", "ks_p")


def from_r(script, *words):
    command = ["Rscript", Path(__file__).with_name(f"other_software_{script}.R"), *map(str, words)]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()


def table_of(model, figures):
    names = get_model(model).names
    parts = [{"quantity": q, "parameter": name} for q in ("estimate", "se") for name in names]
    cells = [c for c in zip([*STATISTICS, *parts], figures, strict=False) if np.isfinite(c[1])]
    return row_of({"dataset": "d", "model": model}, *cells)


def accused(audit):
    return [
        (v.item, v.column, v.printed, v.note) for v in audit.verdicts if v.verdict == "mismatch"
    ]


@needs_r
@pytest.mark.parametrize("seed", range(2))
def test_fits_by_optim_and_nlm(seed, tmp_path):
    data, *lines = from_r("fits", seed)
    for method in ("Nelder-Mead", "BFGS", "nlm"):
        rows = [line.replace("NA", "nan").split() for line in lines if line.startswith(method)]
        fits = {model: np.array(figures, float) for _, model, *figures in rows}
        # A search for a supremum that is not attained can stop anywhere.
        if fits["nadarajah-haghighi"][4] > 10:
            del fits["nadarajah-haghighi"]
        tables = [table_of(*fit) for fit in fits.items()]
        audit = audited(tmp_path, {model: model for model in fits}, tables, data)
        assert len(audit.verdicts) >= 26
        assert accused(audit) == []


@pytest.mark.parametrize("method", ["BFGS", "Nelder-Mead", "Powell"])
def test_fits_by_scipy(method, tmp_path):
    x = stats.lognorm(0.6, scale=3).rvs(50, random_state=len(method)).round(3)
    laws = {
        "gamma": lambda shape, scale: stats.gamma(shape, scale=scale),
        "loglogistic": lambda c, s: stats.fisk(c, scale=s),
    }
    tables = []
    for model, law in laws.items():
        found = optimize.minimize(
            lambda t, law=law: -law(*np.exp(t)).logpdf(x).sum(), [0, 0], method=method
        )
        test = stats.kstest(x, law(*np.exp(found.x)).cdf)
        figures = found.fun, 2 * found.fun + 4, test.statistic, test.pvalue, *np.exp(found.x)
        tables.append(table_of(model, figures))
    assert accused(audited(tmp_path, {model: model for model in laws}, tables, x)) == []


STUDIES = {
    "weibull": ("1 - exp(-(x/b)^a)", 1.5, 2),
    "lomax": ("1 - (1 + x/b)^-a", 2, 1),
    "gompertz": ("1 - exp(-a/b*(exp(b*x) - 1))", 0.5, 1),
    "olkin": ("1/(1 + a/(exp(b*x) - 1))", 2, 1),
}


@needs_r
@pytest.mark.parametrize("name", STUDIES)
def test_simulations_by_optim_from_the_true_values(name, tmp_path):
    cdf, a, b = STUDIES[name]
    rows = [line.split(",") for line in from_r("studies", name, "BFGS", 200, 1)]
    model = {"cdf": cdf, "parameters": {"a": [0, "inf"], "b": [0, "inf"]}}
    given = {"model": "M", "params": {"a": a, "b": b}, "replications": 200}
    audit = audited(tmp_path, {"M": model}, [({"given": given}, rows)])
    assert accused(audit) == []
    assert outcomes(audit).count("match") >= 6


def test_a_standard_definition_is_close_unless_the_paper_defines_its_own(tmp_path):
    x = stats.gamma(2).rvs(25, random_state=1).round(3)
    cell = "sample_kurtosis", stats.kurtosis(x)
    tables = [row_of({"dataset": "d"} | said, cell) for said in ({}, {"definition": "moments"})]
    audit = audited(tmp_path, {}, tables, x)
    assert outcomes(audit) == ["close", "mismatch"]
    assert "m4/m2² − 3" in audit.verdicts[0].note


def test_nothing_that_rests_on_a_guess_is_a_mismatch(tmp_path):
    table = row_of({"dataset": "d", "guess": "that this is the mean"}, ("sample_mean", 9.0))
    assert outcomes(audited(tmp_path, {}, [table], [1, 2, 3])) == ["unverifiable"]
