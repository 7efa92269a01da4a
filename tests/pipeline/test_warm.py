"""A job gives the same in a fork of the warm interpreter as by itself."""

import sys

import pytest
from commands import run

from toppleone.pipeline import warm

JOB = """import os, sys
print("scipy.optimize" in sys.modules, os.environ["GIVEN"], sys.argv[1:])
print("to the log", file=sys.stderr)
sys.exit(3)
"""
RUN = """import subprocess, sys
from toppleone.pipeline import warm
if sys.argv[1] == "True":
    warm.start(sys.executable, at_once=False)
sys.exit(subprocess.call(["env", "GIVEN=yes", *warm.command(sys.executable), "job.py", "a b"]))
"""


@pytest.mark.parametrize("is_warm", [True, False])
def test_arguments_environment_output_and_status(is_warm, tmp_path):
    (tmp_path / ".snakemake").mkdir()
    (tmp_path / "job.py").write_text(JOB)
    done = run(sys.executable, "-c", RUN, str(is_warm), cwd=tmp_path, status=3)
    assert (done.stdout, done.stderr) == (f"{is_warm} yes ['a b']\n", "to the log\n")
    assert not (tmp_path / warm.handover.ADDRESS).exists()
