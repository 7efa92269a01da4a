"""Killed runs, two runs at once, a full disk and bad settings."""

import os
import resource
import shutil
import signal
import sys
import time
from types import SimpleNamespace

import pytest
from commands import run, toppleone

from toppleone.cli.main import main
from toppleone.files import replacing

pytestmark = pytest.mark.slow
STAGES = ("ingest", "fit", "simulate-0", "merge", "figures", "judge", "explain", "tables", "report")


def wait_for(process, found):
    """Until `found` gives something; False if the run ends first."""
    while process.poll() is None:
        if any(found()):
            return True
        time.sleep(0.01)
    return False


def kill(process):
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def test_a_run_killed_in_every_stage_ends_with_the_same_results(checkout):
    expected = checkout.outputs()
    shutil.rmtree(checkout.results)
    for stage in STAGES:
        process = checkout.start()
        assert wait_for(process, lambda s=stage: checkout.results.glob(f"logs/**/{s}.log")), stage
        kill(process)
        assert any(checkout.root.glob(".snakemake/locks/*"))
    leftover = checkout.results / ".report.html.1.partial"
    leftover.write_text("half")
    assert "Report:" in checkout.snakemake().stdout
    assert checkout.outputs() == expected
    assert not leftover.exists()


def test_the_lock_of_a_living_run_is_left_alone(checkout):
    process = checkout.start("--forcerun", "explain")
    try:
        assert wait_for(process, lambda: checkout.root.glob(".snakemake/locks/*.output.lock"))
        os.killpg(process.pid, signal.SIGSTOP)
        locks = sorted(checkout.root.glob(".snakemake/locks/*"))
        assert "another run is at work" in checkout.snakemake(status=3).stderr
        assert sorted(checkout.root.glob(".snakemake/locks/*")) == locks
    finally:
        os.killpg(process.pid, signal.SIGCONT)
        assert process.wait() == 0


def test_a_write_that_fails_names_the_file_and_keeps_the_old_one(checkout):
    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))

    before, audit = checkout.outputs(), checkout.results / "template" / "audit.json"
    done = run(
        sys.executable,
        "scripts/tables.py",
        audit,
        audit.parent / "stages" / "paper.json",
        checkout.paper,
        status=3,
        preexec_fn=small_files,
        **checkout.options,
    )
    assert "table-3.tex: File too large. Make room" in done.stdout
    assert checkout.outputs() == before


def test_an_interrupted_write_leaves_nothing(tmp_path):
    def write_half():
        with replacing(tmp_path / "a.csv") as scratch:
            scratch.write_text("half")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_half()
    assert not list(tmp_path.iterdir())


def test_a_full_disk_stops_the_run_before_it_starts(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=4096))
    assert main(["replicate", "-o", str(tmp_path)]) == 3
    assert "the disk is full" in capsys.readouterr().err


def test_bad_settings_are_all_named(tmp_path):
    settings = ("seed=abc", "shards=0", "replicatons=5")
    told = toppleone("replicate", "-o", tmp_path, "--", "--config", *settings, status=2).stderr
    for words in (
        "`seed` is 'abc'; expected a whole number",
        "`shards` is 0",
        "`replicatons` is not a setting",
    ):
        assert words in told
    assert not (tmp_path / "results").exists()


def test_new_overwrites_nothing(tmp_path):
    (tmp_path / "paper.yaml").write_text("mine")
    assert "not an empty folder" in toppleone("new", tmp_path, status=2).stderr
    assert (tmp_path / "paper.yaml").read_text() == "mine"
