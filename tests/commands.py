"""Run the installed commands as a user would."""

import csv
import subprocess
import sys
from pathlib import Path

REPOSITORY = Path(__file__).parents[1]
TOPPLEONE = (sys.executable, "-m", "toppleone.cli")


def run(*words, status=0, **options):
    done = subprocess.run(
        list(map(str, words)), capture_output=True, text=True, check=False, **options
    )
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stdout + done.stderr, done.stdout + done.stderr
    return done


def toppleone(*words, **options):
    return run(*TOPPLEONE, *words, **options)


def verdict_rows(results):
    with (results / "verdicts.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def replace_in(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")
