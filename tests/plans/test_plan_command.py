"""`toppleone plan` and `plans.plan`, used as a test engineer would."""

import csv
import json
import math

import pytest
from numpy.testing import assert_allclose
from scipy import stats

from toppleone import plans
from toppleone.cli.main import main
from toppleone.distributions.formula import FormulaModel

MODEL = "--model tlqe --param alpha=2 --param q=1.1"
PLAN = f"{MODEL} --ratio 0.602 --confidence 0.75 --accept 2"
P = (1 - 1.0602**-18) ** 2


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(flags, status=0):
        assert main(["plan", *flags.split()]) == status
        printed = capsys.readouterr()
        return json.loads(printed.out) if "--json" in flags else printed.out + printed.err

    return run


def test_the_plan_as_json_and_in_words(run):
    result = run(f"{PLAN} --json")
    assert (result["n"], result["accept"]) == (9, 2)
    assert_allclose(result["failure_probability"], P)
    assert_allclose(result["consumer_risk"], stats.binom.cdf(2, 9, P))
    words = run(f"{PLAN} --life 1000")
    assert words.startswith("Test 9 units for 602 ")
    assert "the mean life is 0.89" in words


@pytest.mark.parametrize(
    ("flags", "plan"),
    [
        (f"{MODEL} --test-time 602 --life 1000 --confidence 75% --accept 2", (9, 2)),
        (f"{PLAN} --param lambda=0.001", (9, 2)),
        (f"{PLAN} --law Poisson", (10, 2)),
        (f"{MODEL} --ratio 0.602 --confidence 0.75 --n 12", (12, 3)),
        (f"{MODEL} --ratio 0.602 --n 1e2 --accept 7", (100, 7)),
        (f"{MODEL} --ratio 1 --on median --confidence 0.75 --accept 0", (2, 0)),
        *[
            (f"{MODEL} --ratio 1 --on {on} --confidence 0.9 --accept 0", (22, 0))
            for on in ("B10", "10%", "0.1")
        ],
        ("--model exponential --ratio 1e-9 --confidence 0.9 --accept 0", (2302585093, 0)),
        (f"{MODEL} --ratio 0.602 --confidence 0.75 --quality 2.87", (9, 2)),
        ("--model tl --param theta=2 --ratio 5 --confidence 0.9 --accept 1", (2, 1)),
    ],
)
def test_ways_to_state_a_plan(run, flags, plan):
    result = run(f"{flags} --json")
    assert (result["n"], result["accept"]) == plan
    assert run(flags).startswith(f"Test {plan[0]:,} units")


def test_a_given_acceptance_number_that_fails_the_producer_is_pointed_out(run):
    assert "more than the producer's risk" in run(f"{PLAN} --quality 2")
    assert "more than the producer's risk" not in run(f"{PLAN} --quality 3")


def test_tables(run, tmp_path):
    run(
        f"{PLAN} --tables out --ratios 0.602,1.806 --confidences 0.75,95% "
        "--accepts 0,2 --qualities 1,2"
    )
    sizes, characteristic, least = (
        list(csv.reader((tmp_path / "out" / f"{name}.csv").read_text().splitlines()))
        for name in ("sample-size", "operating-characteristic", "minimum-quality")
    )
    assert sizes[0] == least[0] == ["confidence", "accept", "ratio=0.602", "ratio=1.806"]
    assert [row[2:] for row in sizes[1:]] == [["3", "1"], ["9", "4"], ["6", "2"], ["13", "5"]]
    assert characteristic[3][:4] == ["0.75", "2", "0.602", "9"]
    assert_allclose(float(characteristic[3][4]), stats.binom.cdf(2, 9, P))
    p = (1 - (1 + 0.0602 / float(least[2][2])) ** -18) ** 2
    assert_allclose(stats.binom.cdf(2, 9, p), 0.95)


@pytest.mark.parametrize(
    ("rows", "decision", "failures"),
    [
        ("519,1,1 968,1,8", "accept", 1),
        ("519,1,2 602,0,7", "accept", 2),
        ("519,1,2 602,1,1 700,0,6", "reject", 3),
        ("519,1,1 100,0,1 602,0,7", "accept", 1),
        ("519,1,2 100,0,1 602,0,6", "undecided", 2),
        ("519,1,1 900,1,4", "undecided", 1),
        ("519,1,3", "reject", 3),
        ("519,1,2 900,1,40", "accept", 2),
        ("519,1,3 900,1,40", "undecided", 3),
        ("519,1,9 900,1,1", "reject", 9),
    ],
)
def test_deciding_on_a_lot(run, tmp_path, rows, decision, failures):
    (tmp_path / "lot.csv").write_text("\n".join(["time,event,count", *rows.split()]))
    lot = run(f"{PLAN} --life 1000 --lot lot.csv --json")["lot"]
    assert (lot["decision"], lot["accepted"]) == (decision, decision == "accept")
    assert lot["failures"] == failures
    assert f"Lot: {decision.upper()}" in run(f"{PLAN} --life 1000 --lot lot.csv")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (f"{PLAN} --confidence 95", "did you mean 0.95"),
        (f"{PLAN} --confidence 1", "--confidence must lie strictly between"),
        (f"{PLAN} --ratio nan", "--ratio needs a finite number"),
        (f"{PLAN} --ratio 0,6", "with a point"),
        (f"{PLAN} --ratio -1", "ratio must be a finite number above 0"),
        (f"{PLAN} --ratio 1e-200", "test for longer"),
        (f"{PLAN} --accept 1.5", "accept must be a whole number"),
        (f"{PLAN} --accept 1e99", "accept must be a whole number"),
        (f"{PLAN} --n 9", "only two of the three"),
        (f"{PLAN} --life 10 --test-time 3", "only two of the three"),
        (f"{PLAN} --quality 0.5", "above 1"),
        (f"{PLAN} --producer-risk 0", "--producer-risk must"),
        (f"{PLAN} --on mode", "--on must be"),
        (f"{PLAN} --on B100", "--on must lie"),
        (f"{PLAN} --param q=1", "given twice"),
        (f"{PLAN} --param beta", "NAME=VALUE"),
        (f"{PLAN} --param beta=1", "unknown parameter 'beta'"),
        (f"{PLAN} --model tlq", "unknown model"),
        (f"{PLAN} --sheet 1", "add --lot"),
        (f"{PLAN} --ratios 1,2", "add --tables"),
        (f"{PLAN} --tables out --accepts 1,x", "--accepts needs a number"),
        (f"{PLAN} --tables lot.csv/out", "is a file"),
        (f"{PLAN} --lot lot.csv", "--lot needs --test-time or --life"),
        (f"{PLAN} --life 9 --lot lot.csv", "lot.csv"),
        (f"{PLAN} --life 9 --lot absent.csv", "absent.csv"),
        (f"{MODEL} --ratio 1 --n 2 --accept 2", "accept must be below n"),
        (f"{MODEL} --ratio 1 --confidence 0.9", "one of accept, quality and n"),
        (f"{MODEL} --confidence 0.9 --accept 1", "give the ratio"),
        ("--model tlqe --ratio 1 --confidence 0.9 --accept 1", "no value for alpha, q"),
        ("--model tllc --param alpha=2 --ratio 1 --confidence 0.9 --accept 1", "negative values"),
    ],
)
def test_bad_flags(run, tmp_path, flags, message):
    (tmp_path / "lot.csv").write_text("time\n5\n-1\n")
    assert message in run(flags, status=2)


def test_the_decimal_mark_of_the_lot_file(run, tmp_path):
    (tmp_path / "lot.txt").write_text("1,519\n" * 9)
    for mark, failures in [("comma", 9), ("point", 0)]:
        lot = run(f"{PLAN} --life 1000 --lot lot.txt --decimal {mark} --json")["lot"]
        assert (lot["units"], lot["failures"]) == (9, failures)


def test_a_model_given_by_its_formula():
    model = FormulaModel("1 - exp(-x/s)", {"s": (0, math.inf)}, (0, math.inf), "exponential")
    plan = plans.plan(model(40), test_time=10, life=1000, on="mean", confidence=0.9, accept=0)
    assert plan.n == math.ceil(100 * math.log(10))
    curve = plan.operating_characteristic([1, 5])
    assert_allclose(curve["acceptance_probability"], [math.exp(-2.31), math.exp(-2.31 / 5)])
