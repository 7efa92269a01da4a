"""Monte Carlo studies of any estimator, for any model.

A `Cell` is one setting, one estimator and what is measured of it. Cells of one setting share
their samples.

>>> from toppleone.distributions import get_model
>>> cell = Cell("study", "n=50", get_model("moetl"), {"alpha": 0.5, "theta": 2}, 50, 200)
>>> summary = run_cell(cell, seed=1)
>>> summary.converged, summary.boundary, summary.failed
(200, 0, 0)

To spread the work, run shards anywhere and merge them, in any order. `merge` gives one summary
for each cell, in the order of `cells`, equal bit for bit to that of `run_cell`. A shard's bytes
are an `.npz` file; pass `merge` a generator to hold only one shard in memory at a time.

>>> files = [run_shard([cell], 1, shard, 3).to_bytes() for shard in range(3)]
>>> merge([cell], (Shard.from_bytes(content) for content in files)) == [summary]
True
"""

from toppleone.simulation.cells import Cell, Measure, Method
from toppleone.simulation.shards import Shard, merge, run_cell, run_cells, run_shard
from toppleone.simulation.summary import Summary

__all__ = [
    "Cell", "Measure", "Method", "Shard", "Summary", "merge", "run_cell", "run_cells", "run_shard",
]  # fmt: skip
