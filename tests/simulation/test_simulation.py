import math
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
from toppleone.sample import Sample
from toppleone.simulation import Cell, Shard, merge, run_cell, run_shard
from toppleone.simulation.measures import Recorded
from toppleone.simulation.sketch import Sketch
from toppleone.simulation.summary import series_of
from toppleone.simulation.tally import DROPPED_BITS, Errors

RATE = Cell("s", "rate", get_model("exponential"), {"lambda": 2}, 10, 600)
TLW = Cell("s", "tlw", get_model("tlw"), {"alpha": 0.5, "a": 1, "b": 0.5}, 20, 1000)
MOETL = Cell("s", "moetl", get_model("moetl"), {"alpha": 0.4, "theta": 2}, 10, 21_000)


FIGURES = ("mean", "bias", "mse", "absolute", "sd", "median", "q025", "q975", "lower", "upper")


def figures_of(estimates):
    """The figures of these estimates of a true value of 2."""
    return series_of(Errors.of(Recorded("", np.array([estimates], dtype=float), 2.0), 0, 0))


def test_figures_against_the_closed_form_estimator():
    rate = 1 / RATE.samples(7, range(3)).times.mean(1)
    mean, sd, squares = rate.mean(), rate.std(ddof=1), (rate - 2) ** 2
    expected = [mean, mean - 2, squares.mean(), np.abs(rate - 2).mean(), sd]
    expected += [*np.quantile(rate, [0.5, 0.025, 0.975]), mean - 1.96 * sd, mean + 1.96 * sd]
    found = run_cell(RATE, 7).series["estimate of lambda"]
    assert [getattr(found, name).value for name in FIGURES] == pytest.approx(expected, rel=1e-6)
    assert found.dominance == pytest.approx(squares.max() / squares.sum())
    assert abs(found.mean.value - 2 * 10 / 9) < 4 * found.mean.error


def test_standard_errors_match_the_spread_between_runs():
    runs = [figures_of(row) for row in np.random.default_rng(0).gamma(6, 0.4, (300, 2000))]
    for name in FIGURES:
        values, errors = np.transpose([getattr(run, name) for run in runs])
        assert errors.mean() == pytest.approx(values.std(), rel=0.15), name


@pytest.mark.parametrize("index", [0.1, 1.5, 3])
def test_tail_index(index):
    errors = np.random.default_rng(1).random(200_000) ** (-1 / index)
    assert figures_of(2 + errors).tail_index == pytest.approx(index, rel=0.15)


def test_figures_that_are_not_defined():
    huge, single = figures_of([1.0, 2.0, 1e200]), figures_of([3.0, math.nan])
    assert (huge.mse.value, huge.dominance, huge.median.value) == (math.inf, 1, 2)
    assert single.count == 1
    assert math.isnan(single.sd.value)


def test_a_share_of_stand_ins_moves_the_figures_as_it_would_the_sample():
    values = np.random.default_rng(2).gamma(6, 0.4, 1900)
    mixed, whole = figures_of(values).mixed(0.05, 9.0), figures_of([*values, *[9.0] * 100])
    for name in ("mean", "mse", "absolute", "sd", "upper", "median"):
        assert getattr(mixed, name).value == pytest.approx(getattr(whole, name).value, rel=0.01)


def test_samples_without_a_maximum_are_counted():
    summary = run_cell(TLW, 1)
    assert 350 < summary.boundary < 550
    assert (summary.series["estimate of a"].count + summary.boundary, summary.failed) == (1000, 0)
    assert summary.series["estimate of a"].tail_index < 1


def test_draws_that_underflow_are_counted_as_failed():
    summary = run_cell(Cell("s", "k", get_model("tl"), {"theta": 0.003}, 5, 100), 1)
    assert 0 < summary.failed == 100 - summary.series["estimate of theta"].count


def test_shards_change_nothing():
    cells = [replace(RATE, replications=5600), replace(TLW, replications=300), MOETL]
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
    def block(cell, seed, number):
        return cell.samples(seed, range(number, number + 1)).times

    first = block(RATE, 1, 0)
    others = [replace(RATE, study="t"), replace(RATE, key="t")]
    for x in [block(RATE, 2, 0), block(RATE, 1, 1), *(block(cell, 1, 0) for cell in others)]:
        assert not np.isin(x, first).any()
    assert (block(replace(RATE, replications=7), 1, 0) == first[:7]).all()


@pytest.mark.parametrize(
    ("cell", "row", "first"), [(RATE, 250, 0.765490586073), (MOETL, 5000, 0.378251905606)]
)
def test_streams_are_those_of_the_first_release(cell, row, first):
    assert cell.samples(1, range(2)).times[row, 0] == pytest.approx(first, rel=1e-9)


def test_last_bit_differences_do_not_show(monkeypatch):
    plain, samples = run_cell(TLW, 1), Cell.samples
    noise = 1 + 2.0**-52 * np.random.default_rng(0).integers(-2, 3, (1000, 20))
    monkeypatch.setattr(
        Cell, "samples", lambda *arguments: Sample(samples(*arguments).times * noise)
    )
    nudged = run_cell(TLW, 1)
    assert nudged.limits == plain.limits
    for name, series in plain.series.items():
        for figure in FIGURES:
            expected = getattr(series, figure)
            assert getattr(nudged.series[name], figure) == pytest.approx(expected, rel=1e-6)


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
