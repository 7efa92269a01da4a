"""Invented formulas, right and wrong, whose truth is known from textbooks."""

import math
import re
from pathlib import Path

import pytest
import yaml
from formula_helpers import judge
from scipy import stats

from toppleone.expressions.evaluate import evaluate
from toppleone.expressions.functions import FUNCTIONS
from toppleone.papers.formula_claims import CLAIMS
from toppleone.properties.library import model_functions

EXPONENTIAL = {
    "cdf": "1 - exp(-lambda*x)",
    "pdf": "lambda*exp(-lambda*x)",
    "survival": "exp(-lambda*x)",
    "hazard": "lambda",
    "reversed-hazard": "lambda/(exp(lambda*x) - 1)",
    "cumulative-hazard": "lambda*x",
    "quantile": "-ln(1 - u)/lambda",
    "median": "ln(2)/lambda",
    "quantile-density": "1/(lambda*(1 - u))",
    "hazard-quantile": "lambda",
    "reversed-hazard-quantile": "lambda*(1 - u)/u",
    "mean-residual-life": "1/lambda",
    "mean-residual-quantile": "1/lambda",
    "mean": "1/lambda",
    "variance": "lambda^-2",
    "moment": "r!/lambda^r",
    "central-moment": "r!/lambda^r*sum(k = 0..r, (-1)^k/k!)",
    "incomplete-moment": "lower_gamma(r + 1, lambda*y)/lambda^r",
    "l-moment": "1/(lambda*max(1, r*(r - 1)))",
    "mgf": "lambda/(lambda - t)",
    "shannon-entropy": "1 - ln(lambda)",
    "renyi-entropy": "ln(gamma)/(gamma - 1) - ln(lambda)",
    "order-statistic-pdf": (
        "r*binom(n, r)*lambda*e^(-lambda*x*(n - r + 1))*(1 - e^(-lambda*x))^(r - 1)"
    ),
    "likelihood": "lambda^n*exp(-lambda*sum(i = 1..n, x[i]))",
    "loglik": "n*ln(lambda) - lambda*sum(i = 1..n, x[i])",
    "score-lambda": "n/lambda - sum(i = 1..n, x[i])",
    "baseline-cdf": "1 - exp(-lambda*x)",
    "baseline-pdf": "lambda*exp(-lambda*x)",
}
DENSITY = {"is": "pdf", "model": "lomax"}


@pytest.mark.parametrize("claim", [*CLAIMS, "score-lambda"])
def test_each_claim_accepts_the_truth_and_rejects_an_error_of_a_ten_thousandth(tmp_path, claim):
    entry = {"is": claim, "model": "tle" if "baseline" in claim else "exponential"}
    true = EXPONENTIAL[claim]
    right, wrong = judge(
        tmp_path,
        entry | {"printed": true},
        entry | {"printed": f"({true})*(1 + 1/10000)", "corrected": true},
    )
    assert (right.verdict, right.cause, right.note) == ("match", "", "")
    assert (wrong.verdict, wrong.cause) == ("mismatch", "formula-slip")


def test_every_function_on_offer_can_be_called(tmp_path):
    arguments = {0: "", 1: "(0.3)", 2: "(2, 3)", 3: "(2, 3, 0.3)"}
    whole = ("central_moment", "cumulant", "l_moment", "l_moment_ratio")
    calls = [n + ("(2)" if n.endswith(whole) else arguments[k]) for n, k in model_functions(True)]
    fixed = {"model": "tle", "over": {"alpha": "2", "lambda": "1"}}
    verdicts = judge(
        tmp_path, *({"is": c, "printed": f"{c} + 1", "corrected": c} | fixed for c in calls)
    )
    assert {verdict.cause for verdict in verdicts} == {"formula-slip"}


@pytest.mark.parametrize(
    "printed",
    [
        "shape/scale*(1 - x/scale)^(-shape - 1)",
        "shape/scale*(1 + x/scale)^(-shape + 1)",
        "1/scale*(1 + x/scale)^(-shape - 1)",
        "shape*(1 + x/scale)^(-shape - 1)",
        "shape/scale*(1 + x/shape)^(-shape - 1)",
        "shape/scale*(1 + x*scale)^(-shape - 1)",
        "shape/scale*(1 + x/scale)^(-shape - 2)",
        "shape/scale*(1 + x/scale)^-shape",
        "shape/scale*(1 + x)^(-shape - 1)",
        "2*shape/scale*(1 + x/scale)^(-shape - 1)",
    ],
)
def test_a_slip_is_found_and_mended(tmp_path, printed):
    (verdict,) = judge(tmp_path, DENSITY | {"printed": printed})
    assert (verdict.verdict, verdict.cause) == ("mismatch", "formula-slip")
    mended = evaluate(verdict.reproduced_as, x=41.0, shape=7.0, scale=13.0)
    assert mended == pytest.approx(stats.lomax.pdf(41, 7, scale=13), rel=1e-12)
    assert verdict.corrected_mathml.startswith("<math")


def test_a_reader_can_check_the_counterexample(tmp_path):
    printed = "shape*exp(-x/scale)"
    (verdict,) = judge(tmp_path, DENSITY | {"printed": printed, "corrected": "exp(-x/scale)"})
    shape, scale, x, value, right = map(float, re.findall(r"\d+(?:\.\d+)?", verdict.note))
    assert value == pytest.approx(shape * math.exp(-x / scale), rel=1e-3)
    assert right == pytest.approx(stats.lomax.pdf(x, shape, scale=scale), rel=1e-3)
    assert (verdict.cause, verdict.reproduced_as, verdict.corrected_mathml) == ("", None, "")
    assert "does not hold either" in verdict.note


def series(printed, reference):
    return {"is": reference, "printed": printed, "model": []}


CASES = [
    # Right formulas that doubles cannot evaluate must not be accused.
    (
        DENSITY | {"printed": "(1e15 + shape/scale*(1 + x/scale)^(-shape - 1)) - 1e15"},
        "unverifiable",
        "accurately",
    ),
    (series("Gamma(200 + u)/Gamma(199 + u)", "199 + u"), "unverifiable", "accurately"),
    (
        series("sum(k = 0..inf, (-60*(1 + u))^k/k!)", "exp(-60*(1 + u))"),
        "unverifiable",
        "accurately",
    ),
    (series("sum(k = 0..inf, (1 - u/1000)^k)", "1000/u"), "unverifiable", "accurately"),
    (series("integral(t = 0..1, abs(t - u))", "u^2 - u + 1/2"), "unverifiable", "accurately"),
    # Points at which the mean does not exist say nothing against a formula for it.
    ({"is": "mean", "model": "lomax", "printed": "scale/(shape - 1)"}, "match", ""),
    (series("u*3.1416", "u*pi"), "close", "rounded constant"),
    (series("sum(k = 0..inf, (1 + u)^k)", "-1/u"), "mismatch", "the series over k diverges"),
    (series("sqrt(-u)", "u"), "mismatch", "no finite real value"),
    (series("u", "sum(k = 1..inf, u/k)"), "unverifiable", "compared with a series that diverges"),
    (series("sum(k = 1..1e12, u)", "u"), "unverifiable", "more than 300,000 terms"),
    (DENSITY | {"printed": "x", "extraction": "a line is torn"}, "unverifiable", "gives .* torn"),
    ({"printed": "<b>a set</b>", "unverifiable": "it is a set"}, "unverifiable", "^It is a set.$"),
    (DENSITY | {"printed": "(scale + x)^(-shape - 1)", "proportional_in": "x"}, "match", ""),
    (DENSITY | {"printed": "(scale + x)^-shape", "proportional_in": "x"}, "mismatch", "slope"),
    (DENSITY | {"printed": "shape/x*(scale/x)^shape", "as": "x -> inf"}, "match", ""),
    (DENSITY | {"printed": "1/x*(scale/x)^shape", "as": "x -> upper"}, "mismatch", "ratio"),
    (DENSITY | {"printed": "shape/scale", "as": "x -> 0"}, "match", ""),
    (DENSITY | {"printed": "0", "as": "x -> inf"}, "match", ""),
    (DENSITY | {"printed": "inf", "as": "x -> lower"}, "mismatch", "the limit is not ∞"),
    (series("exp(u)", "(1 + u/k)^k") | {"as": "k -> inf", "over": {"k": "1..9"}}, "match", ""),
    (
        series("u", "abs(u)") | {"over": {"u": [-1, 1]}, "holds_for": {"u": [0, 1]}},
        "mismatch",
        "holds for u from 0 to 1",
    ),
]


@pytest.mark.parametrize(("entry", "expected", "note"), CASES)
def test_verdicts(tmp_path, entry, expected, note):
    (verdict,) = judge(tmp_path, entry)
    assert verdict.verdict == expected, verdict.note
    assert re.search(note, verdict.note)
    assert "<b>" not in verdict.printed_mathml


def test_a_model_given_by_its_cdf_alone(tmp_path):
    models = {
        "Power": {
            "cdf": "(x/s)^c",
            "parameters": {"c": [0, "inf"], "s": [0, "inf"]},
            "support": [0, "s"],
        }
    }
    right, wrong = judge(
        tmp_path,
        {"is": "pdf", "printed": "c*x^(c - 1)/s^c"},
        {"is": "hazard", "printed": "c*x^(c - 1)/(s^c + x^c)"},
        model="Power",
        models=models,
    )
    assert (right.verdict, wrong.reproduced_as) == ("match", "c*x^(c - 1)/(s^c - x^c)")


def test_a_paper_as_a_whole_has_a_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("toppleone.audit.formulas.verdicts.PAPER_WORK", 1000)
    first, second = judge(tmp_path, series("2*u", "u + u"), series("2*u", "u + u"))
    assert (first.verdict, second.verdict) == ("match", "unverifiable")
    assert "used up the work" in second.note


def test_the_manual_is_complete_and_its_example_runs(tmp_path):
    manual = (Path(__file__).parents[3] / "docs" / "formulas.md").read_text(encoding="utf-8")
    names = [*CLAIMS, *FUNCTIONS, *(name for name, _ in model_functions(False))]
    assert [name for name in names if not re.search(f"`{name}[`(]", manual)] == []
    example = yaml.safe_load(manual.split("```")[1].removeprefix("yaml"))
    wrong, right = judge(tmp_path, *example["formulas"])
    assert (wrong.verdict, right.verdict) == ("mismatch", "match")
    assert f"`{wrong.reproduced_as}`" in manual
