"""The wheel, in a clean environment, away from the checkout."""

import json
import os
import re
import shlex
import shutil
import sys

import pytest
from commands import REPOSITORY, run, verdict_rows
from synthetic import correct_paper, draw
from workflow_runs import outputs_in

pytestmark = pytest.mark.slow
UV = (sys.executable, "-m", "uv")


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    root = tmp_path_factory.mktemp("installed") / "with spaces"
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", root / "dist", REPOSITORY)
    (wheel,) = root.glob("dist/*.whl")
    run(*UV, "venv", "--python", sys.executable, root / "env")
    pinned = ("--compile-bytecode", "--constraint", "requirements.lock")
    run(*UV, "pip", "install", "--python", root / "env", *pinned, wheel, cwd=REPOSITORY)
    environment = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "VIRTUAL_ENV")}

    def toppleone(*words, cwd, **options):
        return run(root / "env" / "bin" / "toppleone", *words, cwd=cwd, env=environment, **options)

    return toppleone


@pytest.fixture
def empty(tmp_path):
    folder = tmp_path / "an empty folder"
    folder.mkdir()
    return folder


def test_replicate_gives_the_same_bytes_with_other_shards(installed, empty, real_results):
    planned = installed("replicate", "--", "--dry-run", cwd=empty).stdout
    assert re.search(r"^explain +4$", planned, re.MULTILINE)
    settings = "--cores", "1", "--config", "shards=3", "papers=[talaat-moetl]"
    done = installed("replicate", "--json", "--", *settings, cwd=empty)
    (paper,) = json.loads(done.stdout)["papers"]
    ours, theirs = outputs_in(empty / "results" / paper), outputs_in(real_results / paper)
    assert ours.keys() == theirs.keys() >= {"simulations.csv", "errata.tex"}
    assert [name for name in ours if ours[name] != theirs[name]] == []
    assert "agree" in installed("check", cwd=empty).stdout


def test_new_audit_fit_and_plan(installed, empty):
    installed("new", "my paper", cwd=empty)
    counts = json.loads(installed("audit", "my paper", "-o", "out put", "--json", cwd=empty).stdout)
    assert (
        counts["papers"]["my-paper"]["match"]
        == len(verdict_rows(empty / "out put" / "results"))
        == 24
    )
    fitted = json.loads(
        installed(
            "fit", "my paper/lamps.csv", "--model", "tle", "--html", "fit.html", "--json", cwd=empty
        ).stdout
    )
    assert fitted["fits"][0]["loglik"] == pytest.approx(-78.46533, abs=1e-5)
    plan = "--model tlqe --param alpha=2 --param q=1.1 --ratio 0.602 --confidence 0.75 --accept 2"
    assert json.loads(installed("plan", *plan.split(), "--json", cwd=empty).stdout)["n"] == 9


def test_the_tutorial(installed, empty):
    """Every command runs, and prints the lines that the page shows under it."""
    shutil.copytree(REPOSITORY / "examples", empty / "examples")
    page = (REPOSITORY / "docs" / "tutorial.md").read_text()
    sessions = "".join(re.findall(r"```console\n(.*?)```", page, re.DOTALL))
    steps = [step.splitlines() for step in re.split(r"(?m)^\$ ", sessions)[1:]]
    assert len(steps) >= 5
    for command, *shown in steps:
        program, *words = shlex.split(command)
        done = (
            installed(*words, cwd=empty)
            if program == "toppleone"
            else run("sh", "-c", command, cwd=empty)
        )
        for line in shown:
            assert line in done.stdout, command
    for block in re.findall(r"```yaml\n(.*?)```", page, re.DOTALL):
        assert any(block in file.read_text() for file in empty.rglob("*.yaml*"))


def test_audit_with_a_candidate_sample(installed, empty):
    paper = correct_paper(0)
    used = (4 * draw(paper.rng)).round(4)
    paper.refit(used)
    paper.write(empty / "a {paper}")
    (empty / "the {other} group.txt").write_text(", ".join(map(str, used)) + ".")
    installed("audit", "a {paper}", "--dataset", "lives=the {other} group.txt", cwd=empty)
    wrong = [row for row in verdict_rows(empty / "results") if row["verdict"] == "mismatch"]
    assert {row["cause"] for row in wrong} == {"candidate-sample"}
