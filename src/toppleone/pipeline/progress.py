"""On a terminal, one moving line in place of Snakemake's log. Its warnings and errors pass."""

import re
import shutil
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from threading import Thread

from tqdm import tqdm

from toppleone.pipeline.receipts import RESULTS, receipt_of

SECONDS_BETWEEN_REDRAWS = 0.5
STEPS = re.compile(r"(\d+) of (\d+) steps|total +(\d+)$")
ROUTINE = re.compile(
    r"$|Using |Config file |Assuming |Building DAG|Provided |Rules claiming|Conda environments"
    r"|Job stats|job +count|[- ]+$|\S+ +\d+$|Select jobs|Execute \d|\[\w{3} \w{3} [\d :]+\]$"
    r"|Finished job|Complete log|Elapsed time|Nothing to be done"
)


def run_with_progress(command: Sequence[str], folder: Path) -> int:
    start = time.time()
    columns, rows = shutil.get_terminal_size()  # tqdm draws nothing where a terminal claims 0 rows
    layout = "{n_fmt}/{total_fmt} jobs |{bar:20}| {elapsed} {desc}"
    with (
        tqdm(total=1, bar_format=layout, leave=False, ncols=columns - 1, nrows=rows) as bar,
        subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
        ) as process,
    ):
        reader = Thread(target=_follow, args=(process.stdout, bar), daemon=True)
        reader.start()
        while reader.is_alive():
            bar.set_description_str(", ".join(_running(folder, start)))
            reader.join(SECONDS_BETWEEN_REDRAWS)
    return process.returncode


def _follow(lines: Iterable[str], bar: tqdm) -> None:
    for line in map(str.rstrip, lines):
        if steps := STEPS.match(line):
            bar.n, bar.total = int(steps[1] or 0), int(steps[2] or steps[3])
        elif not ROUTINE.match(line):
            bar.write(line, file=sys.stderr)


def _running(folder: Path, start: float) -> Iterable[str]:
    """The jobs with a fresh log and no receipt yet, each with the share that its log ends in."""
    logs = folder / RESULTS / "logs"
    for log in sorted(logs.rglob("*.log")):
        job = log.relative_to(logs).with_suffix("").as_posix()
        try:
            if log.stat().st_mtime >= start and not (folder / receipt_of(job)).exists():
                share = re.search(rb" ?(\d+%)\s*$", log.read_bytes()[-20:])
                yield f"{job} {share[1].decode()}" if share else job
        except FileNotFoundError:  # the job starts again
            continue
