"""What a change reruns, and what it leaves alone."""

import ast
import re
import sys

import pytest
from commands import REPOSITORY, replace_in, run, verdict_rows

from toppleone.pipeline.modules import modules_used_by

pytestmark = pytest.mark.slow
AFTERWARDS = {"judge", "explain", "tables", "collect", "report", "tidy"}


def test_a_second_run_does_nothing(checkout):
    report = checkout.results / "report.html"
    written = report.stat().st_mtime_ns
    assert checkout.stages() == set()
    assert report.stat().st_mtime_ns == written


def test_a_printed_number_flips_its_verdict_and_repeats_no_computation(checkout):
    before = verdict_rows(checkout.results)
    replace_in(checkout.paper / "table-1.csv", "0.1169", "0.1523")
    assert checkout.stages() == {"ingest"} | AFTERWARDS
    pairs = zip(before, verdict_rows(checkout.results), strict=True)
    assert [(a["column"], a["verdict"], b["verdict"]) for a, b in pairs if a != b] == [
        ("K-S", "match", "mismatch")
    ]


def test_a_data_value_refits(checkout):
    before = (checkout.results / "template" / "fits.csv").read_text()
    replace_in(checkout.paper / "lamps.csv", "82.0", "62.0")
    assert checkout.stages() == {"ingest", "fit", "figures"} | AFTERWARDS
    assert (checkout.results / "template" / "fits.csv").read_text() != before


@pytest.mark.parametrize(
    ("module", "reruns", "spares"),
    [
        ("audit/explain.py", {"explain"}, {"fit", "simulate", "figures"}),
        ("recompute/fits.py", {"fit", "judge"}, {"ingest", "formulas"}),
        ("report/page.py", {"report"}, {"fit", "simulate", "judge", "explain"}),
    ],
)
def test_a_library_module_reruns_the_stages_that_use_it(checkout, module, reruns, spares):
    file = checkout.root / "src" / "toppleone" / module
    with checkout.edited(file):
        stages = checkout.stages("--dry-run")
    assert reruns <= stages
    assert not spares & stages


def test_another_seed_reruns_only_the_simulation(checkout):
    assert checkout.stages("--dry-run", "--config", "seed=2") == {"simulate", "merge"} | AFTERWARDS


def test_two_changes_at_once_are_both_seen(checkout):
    with checkout.edited(checkout.paper / "paper.yaml"):
        assert {"ingest", "simulate"} <= checkout.stages("--dry-run", "--config", "seed=2")


def test_the_reports_picture_of_the_rules_is_true(checkout):
    graph = checkout.snakemake("--rulegraph").stdout
    names = dict(re.findall(r'(\d+)\[label = "([a-z]+)', graph))
    edges = {
        (names[a], names[b])
        for a, b in re.findall(r"(\d+) -> (\d+)", graph)
        if names[b] not in ("all", "tidy")
    }
    source = (REPOSITORY / "workflow" / "rules" / "common.smk").read_text()
    drawn = ast.literal_eval(re.search(r"RULE_GRAPH = (\{.*?\})", source, re.DOTALL)[1])
    assert edges == {(before, rule) for rule, needs in drawn.items() for before in needs}


@pytest.mark.parametrize("script", ["fit", "simulate", "explain", "figures"])
def test_a_rule_lists_every_module_that_its_script_loads(script):
    path = REPOSITORY / "scripts" / f"{script}.py"
    probe = (
        "import runpy, sys; runpy.run_path(sys.argv[1])\nfor n, m in "
        "list(sys.modules.items()):\n if n.startswith('toppleone.'): print(m.__file__)"
    )
    loaded = set(run(sys.executable, "-c", probe, path).stdout.splitlines())
    assert len(loaded) > 10
    assert loaded <= set(map(str, modules_used_by(path)))
