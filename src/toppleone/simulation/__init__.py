"""Monte Carlo studies of the maximum-likelihood estimator, for any model.

A `Cell` is one setting: a model, its true parameters, a sample size and a number of replications.

>>> from toppleone.distributions import get_model
>>> cell = Cell("study", "n=50", get_model("moetl"), {"alpha": 0.5, "theta": 2}, 50, 200)
>>> summary = run_cell(cell, seed=1)
>>> summary["converged"], summary["boundary"], summary["failed"]
(200, 0, 0)

To spread the work, run shards anywhere and merge them, in any order. `merge` gives one summary
for each cell, in the order of `cells`, equal bit for bit to that of `run_cell`. A shard's bytes
are an `.npz` file; pass `merge` a generator to hold only one shard in memory at a time.

>>> files = [run_shard([cell], 1, shard, 3).to_bytes() for shard in range(3)]
>>> merge([cell], (Shard.from_bytes(content) for content in files)) == [summary]
True

A summary is JSON-able, with None for whatever is not defined:

    replications, converged, boundary, failed    counts; the last three add up to the first
    limits        {words: count} for the boundary replicates
    failures      {words: count} for the failed ones
    parameters    {name: figures}, over the converged replicates

    mean, bias, relative_bias, mse, sd, median, q025, q975
    lower, upper  mean -+ 1.96 sd
    se            {figure: its Monte Carlo standard error}, for each of the above
    dominance     the largest single replicate's share of the summed squared error
    tail_index    Hill's estimate from the largest absolute errors. Moments of that order and
                  above do not exist: below 1 the mean, below 2 the MSE, below 4 its standard error.
"""

from typing import Any

from toppleone.simulation.cells import Cell
from toppleone.simulation.shards import Shard, merge, run_cell, run_shard

Summary = dict[str, Any]
__all__ = ["Cell", "Shard", "Summary", "merge", "run_cell", "run_shard"]
