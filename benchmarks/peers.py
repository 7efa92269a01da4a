"""The usual way to run such a study: a general optimiser, called once for each sample.

Both peers start at the true values, work on log parameters, take the logs of the data once a
sample, and use formulas free of cancellation. Gradients are the optimisers' own differences.
"""

import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from toppleone.inference.newton import Floats
from toppleone.simulation import Cell

Cost = Callable[[Floats], float]
#: For each cell: CPU seconds, and the estimates, one sample a row.
Timings = list[tuple[float, Floats]]


def _tlw(x: Floats) -> Cost:
    n, log_x = len(x), np.log(x)
    total = log_x.sum()

    def cost(logs: Floats) -> float:
        log_alpha, log_a, log_b = logs
        b = np.exp(log_b)
        u = 2 * np.exp(b * (log_x + log_a))
        inner = (np.exp(log_alpha) - 1) * np.log(-np.expm1(-u)).sum()
        value = u.sum() - inner - n * (log_alpha + log_b + b * log_a) - (b - 1) * total
        return value if np.isfinite(value) else 1e10

    return cost


def _moetl(x: Floats) -> Cost:
    n, t = len(x), np.log(x * (2 - x))
    total = t.sum()

    def cost(logs: Floats) -> float:
        alpha, theta = np.exp(logs)
        mixed = np.log(alpha + (1 - alpha) * np.exp(theta * t)).sum()
        value = 2 * mixed - n * (logs[0] + logs[1]) - (theta - 1) * total
        return value if np.isfinite(value) else 1e10

    return cost


def scipy_loop(cells: list[Cell], samples: list[Floats]) -> Timings:
    timings = []
    for cell, rows in zip(cells, samples, strict=True):
        cost, start = {"tlw": _tlw, "moetl": _moetl}[cell.model.id], np.log(cell.truth)
        began = time.process_time()
        with np.errstate(all="ignore"):
            found = np.exp([minimize(cost(x), start, method="L-BFGS-B").x for x in rows])
        timings.append((time.process_time() - began, found))
    return timings


def r_optim(cells: list[Cell], samples: list[Floats]) -> Timings:
    with tempfile.TemporaryDirectory() as name:
        folder, lines = Path(name), []
        for i, (cell, rows) in enumerate(zip(cells, samples, strict=True)):
            np.concatenate([cell.truth, rows.ravel()]).tofile(folder / f"{i}.in")
            lines.append(f"{i} {cell.model.id} {len(cell.truth)} {cell.n} {len(rows)}\n")
        (folder / "cells.txt").write_text("".join(lines))
        subprocess.run(
            ["Rscript", Path(__file__).resolve().with_name("optim.R")], cwd=folder, check=True
        )
        results = [np.fromfile(folder / f"{i}.out") for i in range(len(cells))]
    return [(out[0], out[1:].reshape(len(x), -1)) for out, x in zip(results, samples, strict=True)]
