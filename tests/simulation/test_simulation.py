import json
import os
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from toppleone.distributions import get_model
from toppleone.errors import InputError
from toppleone.inference.estimates import CONVERGED, Estimates
from toppleone.simulation import Cell, Shard, merge, run_cell, run_shard
from toppleone.simulation.sketch import Sketch
from toppleone.simulation.summary import FIGURES, summarise_cell
from toppleone.simulation.tally import DROPPED_BITS, Tally

RATE = Cell("s", "rate", get_model("exponential"), {"lambda": 2}, 10, 600)
TLW = Cell("s", "tlw", get_model("tlw"), {"alpha": 0.5, "a": 1, "b": 0.5}, 20, 1000)
MOETL = Cell("s", "moetl", get_model("moetl"), {"alpha": 0.4, "theta": 2}, 10, 21_000)


def figures_of(estimates):
    """The summary of a cell whose estimates of lambda = 2 were these."""
    cell, found = replace(RATE, replications=len(estimates)), Estimates.blank(1, len(estimates))
    found.status[:], found.peak[0] = CONVERGED, estimates
    tally = Tally.empty(cell)
    tally.add(found, cell.truth)
    return summarise_cell(cell, tally)["parameters"]["lambda"]


def test_figures_against_the_closed_form_estimator():
    rate = 1 / np.concatenate([RATE.samples(7, block) for block in range(RATE.blocks)]).mean(1)
    mean, sd, squares = rate.mean(), rate.std(ddof=1), (rate - 2) ** 2
    expected = {
        "mean": mean,
        "bias": mean - 2,
        "relative_bias": mean / 2 - 1,
        "mse": squares.mean(),
        "sd": sd,
        "median": np.median(rate),
        "q025": np.quantile(rate, 0.025),
        "q975": np.quantile(rate, 0.975),
        "lower": mean - 1.96 * sd,
        "upper": mean + 1.96 * sd,
        "dominance": squares.max() / squares.sum(),
    }
    found = run_cell(RATE, 7)["parameters"]["lambda"]
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-7)
    assert abs(found["mean"] - 2 * 10 / 9) < 4 * found["se"]["mean"]


def test_standard_errors_match_the_spread_between_runs():
    runs = [figures_of(row) for row in np.random.default_rng(0).gamma(6, 0.4, (300, 2000))]
    for name in FIGURES:
        claimed = np.mean([run["se"][name] for run in runs])
        assert claimed == pytest.approx(np.std([run[name] for run in runs]), rel=0.15), name


@pytest.mark.parametrize("index", [0.1, 1.5, 3])
def test_tail_index(index):
    errors = np.random.default_rng(1).random(200_000) ** (-1 / index)
    assert figures_of(2 + errors)["tail_index"] == pytest.approx(index, rel=0.15)


def test_figures_that_are_not_defined_are_none():
    huge, single, none = figures_of([1.0, 2.0, 1e200]), figures_of([3.0]), Tally.empty(RATE)
    assert (huge["mse"], huge["dominance"], huge["median"]) == (None, 1, 2)
    assert (single["mean"], single["sd"], single["se"]["mean"]) == (3, None, None)
    assert summarise_cell(RATE, none)["parameters"]["lambda"]["median"] is None


def test_samples_without_a_maximum_are_counted():
    summary = run_cell(TLW, 1)
    assert 350 < summary["boundary"] == sum(summary["limits"].values()) < 550
    assert (summary["converged"] + summary["boundary"], summary["failed"]) == (1000, 0)
    assert summary["parameters"]["a"]["tail_index"] < 1
    assert json.loads(json.dumps(summary, allow_nan=False)) == summary


def test_draws_that_underflow_are_counted_as_failed():
    summary = run_cell(Cell("s", "k", get_model("tl"), {"theta": 0.003}, 5, 100), 1)
    assert 0 < summary["failed"] == sum(summary["failures"].values()) == 100 - summary["converged"]


def test_shards_change_nothing():
    cells = [RATE, TLW, MOETL]
    whole = [run_cell(cell, 3) for cell in cells]
    for shards in (2, 11):
        files = [run_shard(cells, 3, shard, shards).to_bytes() for shard in range(shards)]
        assert merge(cells, map(Shard.from_bytes, reversed(files))) == whole


def test_another_process_with_other_threads_writes_the_same_bytes():
    cell = 'Cell("s", "k", get_model("moetl"), {"alpha": 0.5, "theta": 1}, n, 400_000 // n)'
    program = (
        "import sys; from toppleone.simulation import *; "
        "from toppleone.distributions import get_model; "
        f"cells = [{cell} for n in (51, 7999, 15000)]; "
        "sys.stdout.buffer.write(run_shard(cells, 1, 0, 1).to_bytes())"
    )
    one, two = (
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"OPENBLAS_NUM_THREADS": threads}
        )
        for threads in "12"
    )
    assert one == two


def test_streams_depend_on_seed_study_key_and_block_only():
    first = RATE.samples(1, 0)
    others = [replace(RATE, study="t"), replace(RATE, key="t")]
    for x in [RATE.samples(2, 0), RATE.samples(1, 1), *(cell.samples(1, 0) for cell in others)]:
        assert not np.isin(x, first).any()
    assert (replace(RATE, replications=7).samples(1, 0) == first[:7]).all()


def test_last_bit_differences_do_not_show(monkeypatch):
    plain, samples = run_cell(TLW, 1), Cell.samples
    noise = 1 + 2.0**-52 * np.random.default_rng(0).integers(-2, 3, (1000, 20))
    monkeypatch.setattr(Cell, "samples", lambda *arguments: samples(*arguments) * noise)
    nudged = run_cell(TLW, 1)
    assert nudged["limits"] == plain["limits"]
    for name, figures in plain["parameters"].items():
        assert nudged["parameters"][name].pop("se") == pytest.approx(figures.pop("se"), rel=1e-6)
        assert nudged["parameters"][name] == pytest.approx(figures, rel=1e-6)


@settings(derandomize=True, max_examples=50, deadline=None, database=None)
@given(st.lists(st.floats(-1e100, 1e100), min_size=1), st.integers(0, 20))
def test_a_sketch_keeps_every_order_statistic(values, cut):
    for dropped, error in ((0, 0), (DROPPED_BITS, 1e-3)):
        sketch = Sketch(dropped)
        sketch.add(np.array(values[:cut]))
        sketch.add(np.array(values[cut:]))
        found = sketch.ranked(np.arange(len(values)))
        assert found == pytest.approx(sorted(values), rel=error, abs=1e-300)


def test_a_sketch_stays_small():
    sketch, values = Sketch(DROPPED_BITS), np.random.default_rng(0).lognormal(size=500_000)
    sketch.add(values)
    p = np.array([0.025, 0.5, 0.975])
    assert len(sketch.keys) < 12_000
    assert sketch.quantiles(p) == pytest.approx(np.quantile(values, p), rel=2e-4)


def test_wrong_shards_are_refused():
    cells = [replace(RATE, replications=5)]
    first, second = (run_shard(cells, 1, shard, 2) for shard in (0, 1))
    for parts in ([], [first], [first, first, second]):
        with pytest.raises(InputError, match="needed once"):
            merge(cells, parts)
    for asked, parts in ((cells, [first, run_shard(cells, 2, 1, 2)]), ([RATE], [first, second])):
        with pytest.raises(InputError, match="another run"):
            merge(asked, parts)
    with pytest.raises(InputError, match="damaged"):
        Shard.from_bytes(first.to_bytes()[:-30])


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"n": 1}, "sample size"), ({"replications": 0}, "replications"), ({"params": {}}, "lambda")],
)
def test_bad_cells_are_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        replace(RATE, **change)
