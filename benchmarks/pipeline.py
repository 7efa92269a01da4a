"""Time a cold run of the bundled papers beside that of another commit, turn and turn about."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[1]
RELEASE = "77230ef"
MOST_MEGABYTES = 500


def cold_run(checkout: Path) -> tuple[float, float]:
    """Seconds, and the megabytes of the largest process."""
    environment = os.environ | {"PYTHONPATH": str(checkout / "src")}
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-m", "toppleone.cli", "replicate", "-o", out]
        began, largest = time.perf_counter(), 0
        run = psutil.Popen(
            command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        while run.poll() is None:
            with suppress(psutil.Error):
                largest = max(largest, *(p.memory_info().rss for p in [run, *run.children(True)]))
            time.sleep(0.1)
        if run.returncode:
            sys.exit(f"the run of {checkout} failed")
        return time.perf_counter() - began, largest / 1e6


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", default=RELEASE, metavar="COMMIT")
    parser.add_argument("--runs", type=int, default=2, help="of each; the fastest counts")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as other:
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", args.against])
        subprocess.run(["tar", "-x", "-C", other], input=archive, check=True)
        for checkout in (ROOT, Path(other)):
            subprocess.run([sys.executable, "-m", "compileall", "-q", checkout / "src"], check=True)
        pairs = [(cold_run(ROOT), cold_run(Path(other))) for _ in range(args.runs)]
    (ours, memory), (theirs, _) = (min(runs) for runs in zip(*pairs, strict=True))
    print(f"{ours:.1f} s, which is {ours / theirs:.2f} of the {theirs:.1f} s of {args.against}.")
    print(f"The largest process has {memory:.0f} MB (target under {MOST_MEGABYTES}).")
    return 0 if ours <= theirs and memory < MOST_MEGABYTES else 1


if __name__ == "__main__":
    sys.exit(main())
