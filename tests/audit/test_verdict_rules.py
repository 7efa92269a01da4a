import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from synthetic import audit_of

from toppleone.audit.value import judge_rounded
from toppleone.papers.printed import read_number

HEAD = "format: 1\nid: rules\ntitle: Invented\nauthors: No one\n"
LIVES = np.arange(1.0, 51.0)


@pytest.mark.parametrize(
    ("printed", "value", "outcome"),
    [
        ("0.12", 0.125, "match"),
        ("0.13", 0.125, "match"),
        ("0.12", 0.1299, "close"),
        ("0.12", 0.1351, "mismatch"),
        ("0.120", 0.1249, "mismatch"),
        ("12", 12.4, "match"),
        ("12", 12.9, "mismatch"),
        ("<0.001", 0.0009, "match"),
        ("<0.001", 0.0011, "mismatch"),
        ("59.1%", 0.5912, "match"),
        ("1.2e-5", 1.24e-5, "match"),
        ("−3.0", -3.04, "match"),
    ],
)
def test_rounding(printed, value, outcome):
    assert judge_rounded(read_number(printed), value).outcome == outcome


@settings(derandomize=True, max_examples=200)
@given(st.floats(-1e6, 1e6), st.integers(1, 6))
def test_a_rounded_value_matches_and_one_three_units_away_does_not(value, decimals):
    assert judge_rounded(read_number(f"{value:.{decimals}f}"), value).outcome == "match"
    off = read_number(f"{value + 3 * 10.0**-decimals:.{decimals}f}")
    assert judge_rounded(off, value).outcome == "mismatch"


def test_a_transposed_table_and_the_root_mse(tmp_path):
    body = """
datasets: {lives: {file: lives.csv}}
models: {E: exponential}
tables:
  - item: table-1
    given: {dataset: lives, params: {lambda: 2}, parameter: lambda, n: 30, replications: 2000}
    labels: {Measure: text}
    across: {input: model}
    rows: {-2l: minus_2_loglik, RMSE: rmse}
"""
    deviance = 2 * len(LIVES) * (math.log(LIVES.mean()) + 1)
    root_mse = 2 * math.sqrt(32 / (29 * 28))
    judged = verdicts(tmp_path, body, f"Measure,E\n-2l,{deviance:.3f}\nRMSE,{root_mse:.3f}")
    assert [v.verdict for v in judged] == ["match", "match"]
    assert judged[1].high - judged[1].low < 0.15


def verdicts(folder, body, table="x\n1"):
    (folder / "paper.yaml").write_text(HEAD + body)
    (folder / "table-1.csv").write_text(table)
    (folder / "lives.csv").write_text("\n".join(map(str, LIVES)))
    return audit_of(folder).verdicts


@pytest.mark.parametrize(("loss", "outcome"), [(0.008, "close"), (0.012, "mismatch")])
def test_an_estimate_is_close_within_a_hundredth_of_the_maximum(tmp_path, loss, outcome):
    rate = (1 + math.sqrt(2 * loss / len(LIVES))) / LIVES.mean()
    body = """
datasets: {lives: {file: lives.csv}}
models: {E: exponential}
tables:
  - item: table-1
    given: {dataset: lives, model: E, parameter: lambda}
    columns: {r: estimate, l: loglik}
"""
    loglik = len(LIVES) * math.log(rate) - rate * LIVES.sum()
    judged = verdicts(tmp_path, body, f"r,l\n{rate:.7f},{loglik:.4f}")
    assert [v.verdict for v in judged] == [outcome, outcome]


def test_a_moment_that_does_not_exist_and_an_input_left_out(tmp_path):
    body = """
models: {L: lomax}
tables:
  - item: table-1
    given: {model: L, params: {shape: 1.5, scale: 1}}
    columns: {m: mean, v: variance, k: {quantity: mode, unverifiable: No scale is given.}}
"""
    mean, variance, mode = verdicts(tmp_path, body, "m,v,k\n2.000,7.31,1.0")
    assert (mean.verdict, variance.verdict, mode.verdict) == ("match", "mismatch", "unverifiable")
    assert variance.recomputed is None
    assert "does not exist" in variance.note


@pytest.mark.parametrize(
    ("check", "outcome"),
    [
        ("best: {dataset: lives, models: [W], among: [E], by: [aic, loglik]}", "match"),
        ("best: {dataset: lives, models: [E], among: [W], by: [aic]}", "mismatch"),
        ("fits: {dataset: lives, models: [W]}", "match"),
        ("fits: {dataset: lives, models: [E], params: {lambda: 1}}", "mismatch"),
        ("value: {of: {quantity: mean, model: E, params: {lambda: 2}}, at_least: 0.4}", "match"),
        ("value: {of: {quantity: mean, model: E, params: {lambda: 2}}, at_most: 0.4}", "mismatch"),
        ("value: {of: {quantity: median, model: E, params: {lambda: 1}}, equals: 0.693}", "match"),
        (
            "value: {of: {quantity: median, model: E, params: {lambda: 1}}, equals: 0.70000}",
            "mismatch",
        ),
        (
            (
                "shapes: {of: hazard, always: [increasing], regions: [{model: W, region: {b: "
                "[1, inf]}}]}"
            ),
            "match",
        ),
        ("shapes: {of: hazard, always: [increasing], regions: [{model: W}]}", "mismatch"),
        ("shapes: {of: hazard, attains: [bathtub], regions: [{model: W}]}", "unverifiable"),
        ("falls: {table: table-1, quantity: mse}", "match"),
        ("below: {table: table-1, quantity: mse, other: bias}", "mismatch"),
        ("estimates_exist: {table: table-1}", "match"),
        ("settings: {table: table-1, count: 2}", "mismatch"),
    ],
)
def test_statements(tmp_path, check, outcome):
    body = f"""
datasets: {{lives: {{file: lives.csv}}}}
models: {{E: exponential, W: weibull}}
tables:
  - item: table-1
    given: {{model: E, params: {{lambda: 5}}, parameter: lambda, replications: 500}}
    labels: {{n: n}}
    columns: {{MSE: mse}}
statements:
  - {{item: section-1, says: A claim., {check}}}
"""
    assert verdicts(tmp_path, body, "n,MSE\n20,1.6\n80,0.33")[-1].verdict == outcome
