"""Time the fits of the two Monte Carlo studies against SciPy and R, and the pipeline as a whole.

Exits with status 1 if a target is missed.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# One core for everyone. This must come before NumPy is imported.
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")

import numpy as np
import studies

from toppleone.inference.batch import fit_samples
from toppleone.inference.newton import Floats
from toppleone.simulation import Cell

TARGETS = {"SciPy L-BFGS-B": 100, "R optim BFGS": 15}
WORSE_BY, WORSE_SHARE = 1e-6, 0.001
PIPELINE_SHARE, MEGABYTES = 1 / 6, 500


def measured(command: list[str]) -> tuple[float, float, str]:
    """Wall seconds, the peak megabytes of the largest process, and the output, on two cores."""

    def two_cores() -> None:
        if hasattr(os, "sched_setaffinity"):
            os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])

    with tempfile.TemporaryFile("w+") as log:
        began = time.perf_counter()
        child = subprocess.Popen(command, stdout=log, stderr=log, preexec_fn=two_cores)
        _, status, usage = os.wait4(child.pid, 0)
        wall, child.returncode = time.perf_counter() - began, os.waitstatus_to_exitcode(status)
        log.seek(0)
        output = log.read()
    if child.returncode:
        sys.exit(f"{' '.join(command)} failed:\n{output[-2000:]}")
    return wall, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024), output


def scaling(times: float) -> bool:
    print("One shard of both studies: drawing, fitting and summarising")
    peaks = []
    for factor in (1, 10):
        _, peak, output = measured([sys.executable, studies.__file__, str(factor * times)])
        run = json.loads(output)
        print(f"  {factor:2}x  {run['fits']:9,} fits  {run['cpu']:6.2f} s CPU  {peak:4.0f} MB")
        peaks.append(peak)
    return max(peaks) < MEGABYTES


def ours(cells: list[Cell], share: float) -> tuple[list[float], list[Floats], list[Floats]]:
    """CPU seconds for each whole cell; the subsample for the peers, and our results on it."""
    seconds, samples, logliks = [], [], []
    for cell in cells:
        blocks = [cell.samples(studies.SEED, block) for block in range(cell.blocks)]
        began = time.process_time()
        found = [fit_samples(cell.model, block) for block in blocks]
        seconds.append(time.process_time() - began)
        rows = max(1, round(share * cell.replications))
        samples.append(np.concatenate(blocks)[:rows].copy())
        logliks.append(np.concatenate([part.loglik for part in found])[:rows])
    return seconds, samples, logliks


def shortfall(cell: Cell, x: Floats, loglik: Floats, estimates: Floats) -> Floats:
    """The peer's log-likelihood less ours. Its estimates are scored by the model's own density."""
    theirs = cell.model.logpdf(x, *estimates.T[:, :, None]).sum(1)
    return np.nan_to_num(theirs, nan=-np.inf, neginf=-np.inf) - loglik


def against_peers(cells: list[Cell], share: float) -> tuple[bool, float]:
    """Whether the targets are met, and the seconds that the SciPy loop takes."""
    import peers  # late: it loads scipy.optimize, which would add to the memory readings

    seconds, samples, logliks = ours(cells, share)
    fits = np.array([cell.replications for cell in cells])
    rows = np.array([len(x) for x in samples])

    def show(name: str, each: Floats) -> None:
        by_model = {m: np.array([c.model.id == m for c in cells]) for m in studies.STUDIES}
        per_fit = (
            f"{m} {1e6 * each[of].sum() / fits[of].sum():6.1f}" for m, of in by_model.items()
        )
        print(f"  {name:15} {each.sum():7.2f} s   microseconds a fit: {', '.join(per_fit)}")

    print(f"{fits.sum():,} fits, CPU time on one core; peers scaled up from {rows.sum():,} of them")
    show("toppleone", np.array(seconds))
    met, totals = True, []
    for (name, target), peer in zip(
        TARGETS.items(), (peers.scipy_loop, peers.r_optim), strict=True
    ):
        if peer is peers.r_optim and not shutil.which("Rscript"):
            print(f"  {name}: left out, as Rscript is not installed")
            continue
        took, estimates = zip(*peer(cells, samples), strict=True)
        each = np.array(took) * fits / rows
        gap = np.concatenate(list(map(shortfall, cells, samples, logliks, estimates)))
        ratio, worse = each.sum() / sum(seconds), np.mean(gap > WORSE_BY)
        show(name, each)
        print(
            f"    toppleone is {ratio:.0f} times faster (target {target}); its log-likelihood is "
            f"over {WORSE_BY:g} lower in {worse:.3%} of samples (target under {WORSE_SHARE:.1%}), "
            f"higher in {np.mean(gap < -WORSE_BY):.1%}"
        )
        met &= bool(ratio >= target and worse < WORSE_SHARE)
        totals.append(each.sum())
    return met, totals[0]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--share", type=float, default=0.05, help="of each cell, for the peers")
    parser.add_argument("--size", type=float, default=1.0, help="multiplies the replications")
    parser.add_argument("--no-pipeline", action="store_true", help="skip the cold pipeline")
    parser.add_argument("--no-scaling", action="store_true", help="skip the runs at 1x and 10x")
    args = parser.parse_args()
    if not (0 < args.share <= 1 and args.size > 0):
        parser.error("--share must be above 0 and at most 1, and --size above 0")

    # Child processes come first: their peak memory is never below ours at the time they start.
    met = args.no_scaling or scaling(args.size)
    if not args.no_pipeline:
        with tempfile.TemporaryDirectory() as folder:
            output = str(Path(folder) / "run")
            wall, peak, _ = measured(
                [sys.executable, "-m", "toppleone.cli", "replicate", "-o", output]
            )
    fast, loop = against_peers(studies.cells(args.size), args.share)
    met &= fast
    if not args.no_pipeline:
        loop /= args.size
        print(
            f"Cold pipeline on 2 cores: {wall:.1f} s of wall time, "
            f"1/{loop / wall:.1f} of the SciPy loop (target 1/{1 / PIPELINE_SHARE:.0f}); "
            f"largest job {peak:.0f} MB (target under {MEGABYTES})"
        )
        met &= wall <= PIPELINE_SHARE * loop and peak < MEGABYTES
    print("Every target measured is met." if met else "A target is missed.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
