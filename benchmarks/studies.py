"""The two Monte Carlo studies that are timed. As a script: run them, and print what it took."""

import json
import sys
import time

from toppleone.distributions import get_model
from toppleone.simulation import Cell, merge, run_shard

SEED = 1
#: model: parameter names, true values, sample sizes, replications
STUDIES: dict[str, tuple[tuple[str, ...], list[tuple[float, ...]], tuple[int, ...], int]] = {
    "tlw": (
        ("alpha", "b", "a"),
        [(0.5, 0.5, 1.0), (0.5, 1.5, 2.0), (1.5, 0.5, 1.0), (1.5, 1.5, 2.0)],
        (20, 50, 100, 300),
        1_000,
    ),
    "moetl": (
        ("alpha", "theta"),
        [(0.35, 1.6), (0.4, 2.0), (0.2, 0.23), (0.5, 0.4), (0.01, 1.31)],
        (20, 50, 100),
        10_000,
    ),
}


def cells(times: float = 1) -> list[Cell]:
    """Every cell, with `times` the usual number of replications."""
    return [
        Cell(
            model,
            f"{truth} n={n}",
            get_model(model),
            dict(zip(names, truth, strict=True)),
            n,
            max(1, round(replications * times)),
        )
        for model, (names, truths, sizes, replications) in STUDIES.items()
        for truth in truths
        for n in sizes
    ]


if __name__ == "__main__":
    study, began = cells(float(sys.argv[1])), time.process_time()
    summaries = merge(study, [run_shard(study, SEED, 0, 1)])
    fits = sum(summary["replications"] for summary in summaries)
    print(json.dumps({"fits": fits, "cpu": time.process_time() - began}))
