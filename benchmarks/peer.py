"""The usual way to run a simulation: R's optim, called once for each sample."""

import math
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from cases import Case

from toppleone.sample import Floats

SCRIPT = Path(__file__).resolve().with_name("optim.R")


def r_optim(case: Case, x: Floats) -> tuple[float, Floats]:
    """CPU seconds, and the estimates (parameters, samples)."""
    ends = [p.low if math.isfinite(p.low) else p.high for p in case.model.parameters]
    with tempfile.TemporaryDirectory() as folder:
        np.concatenate([case.truth, ends, x.ravel()]).tofile(Path(folder) / "cell.in")
        sizes = map(str, (len(ends), x.shape[1], len(x)))
        subprocess.run(["Rscript", SCRIPT, case.name, *sizes], cwd=folder, check=True)
        out = np.fromfile(Path(folder) / "cell.out")
    return float(out[0]), out[1:].reshape(len(x), -1).T
