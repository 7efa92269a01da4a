import fcntl
import os
from pathlib import Path

import pytest
from commands import toppleone


@pytest.fixture(scope="session")
def real_results(tmp_path_factory):
    """The results of one full run: those named by TOPPLEONE_RESULTS, or made once for all tests."""
    if given := os.environ.get("TOPPLEONE_RESULTS"):
        return Path(given).resolve()
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with (shared / "real-run.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        toppleone("replicate", "-o", shared / "real run")
    return shared / "real run" / "results"
