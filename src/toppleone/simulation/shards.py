"""Run a share of a study's blocks, and put the shares together."""

import io
import json
import zipfile
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from toppleone.errors import InputError
from toppleone.inference.batch import fit_samples
from toppleone.inference.sampling import check_whole
from toppleone.simulation.cells import Cell
from toppleone.simulation.sketch import Sketch
from toppleone.simulation.summary import summarise_cell
from toppleone.simulation.tally import Errors, Tally


@dataclass
class Shard:
    """The tallies of one share of the blocks, and what they were run for."""

    seed: int
    shard: int
    shards: int
    cells: list[str]
    tallies: list[Tally]

    def to_bytes(self) -> bytes:
        """An `.npz` file; the same bytes for the same shard."""
        arrays, tallies = {}, []
        for i, tally in enumerate(self.tallies):
            errors = []
            for j, each in enumerate(tally.errors):
                arrays[f"sketch-{i}-{j}"] = np.array([each.sketch.keys, each.sketch.counts])
                errors.append([each.sketch.dropped, list(map(str, each.powers)), each.largest])
            tallies.append(vars(tally) | {"errors": errors})
        header = json.dumps(vars(self) | {"tallies": tallies})
        arrays["header"] = np.frombuffer(header.encode(), np.uint8)
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, array in arrays.items():
                with archive.open(zipfile.ZipInfo(f"{name}.npy"), "w") as member:
                    np.save(member, array)
        return buffer.getvalue()

    @classmethod
    def from_bytes(cls, content: bytes) -> "Shard":
        try:
            with np.load(io.BytesIO(content)) as arrays:
                header = json.loads(arrays["header"].tobytes())
                tallies = [_read_tally(arrays, i, t) for i, t in enumerate(header["tallies"])]
        except (OSError, EOFError, KeyError, ValueError, zipfile.BadZipFile):
            raise InputError("this is no simulation shard, or it is damaged") from None
        return cls(**header | {"tallies": tallies})


def _read_tally(arrays: Any, i: int, saved: dict[str, Any]) -> Tally:
    errors = [
        Errors(Sketch(dropped, *arrays[f"sketch-{i}-{j}"]), list(map(Fraction, powers)), largest)
        for j, (dropped, powers, largest) in enumerate(saved["errors"])
    ]
    return Tally(errors, saved["converged"], Counter(saved["limits"]), Counter(saved["failures"]))


def _described(cells: Sequence[Cell]) -> list[str]:
    return [f"{c.study} {c.key}: {c.model.id}{c.truth} {c.n} x {c.replications}" for c in cells]


def run_shard(cells: Sequence[Cell], seed: int, shard: int, shards: int) -> Shard:
    """Run share number `shard`, counted from 0: the blocks of all cells are dealt out in turn."""
    check_whole("the number of shards", shards, 1, 10**6)
    check_whole("a shard's number", shard, 0, shards - 1)
    tallies, dealt = [], 0
    for cell in cells:
        tally = Tally.empty(cell)
        for block in range((shard - dealt) % shards, cell.blocks, shards):
            tally.add(fit_samples(cell.model, cell.samples(seed, block)), cell.truth)
        tallies.append(tally)
        dealt += cell.blocks
    return Shard(seed, shard, shards, _described(cells), tallies)


def merge(cells: Sequence[Cell], shards: Iterable[Shard]) -> list[dict[str, Any]]:
    """A summary for each cell. Every shard of one run must be there, once."""
    totals, described = [Tally.empty(cell) for cell in cells], _described(cells)
    runs, seen = set(), []
    for part in shards:
        runs.add((part.seed, part.shards))
        seen.append(part.shard)
        if part.cells != described or len(runs) > 1:
            raise InputError(f"shard {part.shard} belongs to another run of the simulation")
        for total, tally in zip(totals, part.tallies, strict=True):
            total.absorb(tally)
    if not runs or sorted(seen) != list(range(runs.pop()[1])):
        raise InputError(f"each shard of the simulation is needed once, but these came: {seen}")
    return [summarise_cell(cell, total) for cell, total in zip(cells, totals, strict=True)]


def run_cell(cell: Cell, seed: int) -> dict[str, Any]:
    """The summary of one cell, run here and now."""
    return merge([cell], [run_shard([cell], seed, 0, 1)])[0]
