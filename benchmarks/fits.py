"""Time simulated fits against R's optim, on one core. Exits with 1 if a target is missed."""

import argparse
import os
import shutil
import sys
import time
from typing import NamedTuple

# This must come before NumPy is imported.
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")

import numpy as np
from cases import CASES, SIZES, Case, log_likelihoods
from peer import r_optim

from toppleone.inference.estimates import BOUNDARY, FAILED
from toppleone.inference.estimators import ESTIMATORS
from toppleone.sample import Sample

#: How many times faster than R: the geometric mean, and the worst model.
TARGETS = {"local-mle": (10, 4), "mle": (3, 1)}
LOWER_BY, LOWER_SHARE = 1e-6, 0.001


class Race(NamedTuple):
    """One estimator on one model and sample size. The last three count samples."""

    ratio: float
    lower: int
    boundary: int
    failed: int


def race(case: Case, n: int, replications: int, compared: int) -> tuple[float, dict[str, Race]]:
    """R's seconds a fit, and how each estimator does beside it."""
    x = case.samples(n, replications)
    seconds, estimates = r_optim(case, x[:compared])
    theirs, races = log_likelihoods(case, x[:compared], estimates), {}
    for name in TARGETS:
        began = time.process_time()
        found = ESTIMATORS[name].estimate(case.model, Sample(x), truth=case.truth)
        ratio = seconds / compared / ((time.process_time() - began) / replications)
        lower = ~(found.loglik[:compared] >= theirs - LOWER_BY)
        counts = (lower, found.status == BOUNDARY, found.status == FAILED)
        races[name] = Race(ratio, *(int(each.sum()) for each in counts))
    return seconds / compared, races


def geometric_mean(values: list[float]) -> float:
    return float(np.exp(np.log(values).mean()))


def summary(name: str, races: dict[str, list[Race]], compared: int, replications: int) -> bool:
    by_model = {model: geometric_mean([r.ratio for r in own]) for model, own in races.items()}
    every = [each for own in races.values() for each in own]
    mean, worst, best = (
        geometric_mean(list(by_model.values())),
        *(pick(by_model, key=by_model.__getitem__) for pick in (min, max)),
    )
    lower = sum(each.lower for each in every)
    print(
        f"{name}: {mean:.1f} times faster than R (target {TARGETS[name][0]}); "
        f"worst {worst} {by_model[worst]:.1f} (target {TARGETS[name][1]}), "
        f"best {best} {by_model[best]:.1f}.\n"
        f"  Lower than R by over {LOWER_BY:g} on {lower} of {compared * len(every):,} samples "
        f"(target under {LOWER_SHARE:.1%}). Of {replications * len(every):,} fits, "
        f"{sum(each.boundary for each in every):,} end at a boundary "
        f"and {sum(each.failed for each in every):,} fail."
    )
    fast = mean >= TARGETS[name][0] and by_model[worst] >= TARGETS[name][1]
    return fast and lower < LOWER_SHARE * compared * len(every)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", help="only these of the benchmark's models")
    parser.add_argument("--replications", type=int, default=2000, help="for each model and size")
    parser.add_argument("--compared", type=int, default=400, help="how many of them R fits too")
    args = parser.parse_args()
    cases = [case for case in CASES if case.name in (args.models or [case.name])]
    if not (cases and 0 < args.compared <= args.replications):
        parser.error("name models of cases.py, and compare from 1 to --replications samples")
    if not shutil.which("Rscript"):
        parser.error("the peer is R, and Rscript is not installed")

    sizes = "".join(f"{n:7}" for n in SIZES)
    print(f"{'':28}{'R, ms a fit':>21}" + "".join(f"{f'{name}, times R':>23}" for name in TARGETS))
    print(f"{'(* a formula)':25}n ={sizes}" + f"  {sizes}" * len(TARGETS))
    results: dict[str, dict[str, list[Race]]] = {name: {} for name in TARGETS}
    for case in cases:
        seconds, races = zip(
            *(race(case, n, args.replications, args.compared) for n in SIZES), strict=True
        )
        line = f"{case.name + '*' * case.is_formula:28}"
        line += "".join(f"{1e3 * each:7.2f}" for each in seconds)
        for name in TARGETS:
            results[name][case.name] = [each[name] for each in races]
            line += "  " + "".join(f"{each[name].ratio:7.1f}" for each in races)
        lower = [sum(each[name].lower for each in races) for name in TARGETS]
        print(line + f"  lower than R: {lower}" * any(lower), flush=True)
    met = [summary(name, results[name], args.compared, args.replications) for name in TARGETS]
    print("Every target is met." if all(met) else "A target is missed.")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
