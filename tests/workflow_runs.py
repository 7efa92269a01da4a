"""Drive a copy of the workflow, and see which jobs it runs."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from commands import run

SIMULATION = """tables:
  - item: table-3
    given: {model: MOETL, params: {alpha: 0.5, theta: 2}, parameter: theta, replications: 3000}
    labels: {n: n}
    columns: {bias: bias}
  - item: section-2
    given: {model: MOETL, params: {alpha: 0.5, theta: 2}}
    columns: {median: median}
"""
SNAKEMAKE = (sys.executable, "-m", "snakemake")


@dataclass
class Checkout:
    root: Path

    @property
    def results(self):
        return self.root / "results"

    @property
    def paper(self):
        return self.root / "data" / "papers" / "template"

    @property
    def options(self):
        return {"cwd": self.root, "env": os.environ | {"PYTHONPATH": str(self.root / "src")}}

    def snakemake(self, *words, status=0):
        return run(*SNAKEMAKE, *words, status=status, **self.options)

    def start(self, *words):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        return subprocess.Popen(
            [*SNAKEMAKE, *words], start_new_session=True, **quiet, **self.options
        )

    def stages(self, *words):
        """The stages in the table of jobs of a run with these arguments."""
        done = self.snakemake(*words)
        names = re.findall(r"^([a-z]+)\S* +\d+$", done.stdout + done.stderr, re.MULTILINE)
        return set(names) - {"all", "total"}

    @contextmanager
    def edited(self, file):
        content, stat = file.read_bytes(), file.stat()
        file.write_bytes(content + b"# an edit\n")
        try:
            yield
        finally:
            file.write_bytes(content)
            os.utime(file, ns=(stat.st_atime_ns, stat.st_mtime_ns))

    def outputs(self):
        return outputs_in(self.results)


def outputs_in(results):
    """Everything that a user gets, but for the files that name the run's folders and versions."""
    files = (file.relative_to(results) for file in results.rglob("*") if file.is_file())
    local = {"logs", "stages", "run.json", "report.html", "README.md", "check.md", "check.xml"}
    return {
        str(file): (results / file).read_bytes() for file in files if not local & set(file.parts)
    }
