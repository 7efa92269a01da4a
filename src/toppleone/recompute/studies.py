"""A paper's Monte Carlo studies, whole or in shards."""

from collections.abc import Iterable

from toppleone.papers.design import Design
from toppleone.papers.inputs import Inputs
from toppleone.papers.models import PaperModel
from toppleone.recompute.results import Results, Summary
from toppleone.simulation import Cell, Shard, merge, run_cell, run_shard


def _cell(paper: str, request: Inputs, model: PaperModel, replications: int | None) -> Cell:
    params = model.to_library(request.params)
    # The key picks the random stream, so adding or moving a row leaves the other rows as they were.
    key = f"{model.label} {sorted(params.items())} {request.n}"
    count = replications or request.get("replications")
    return Cell(paper, key, model.model, params, request.get("n"), count)


def _cells(design: Design, replications: int | None) -> list[Cell]:
    return [
        _cell(design.paper, r, design.models[str(r.model)], replications) for r in design.requests
    ]


def run_study(paper: str, request: Inputs, model: PaperModel, seed: int, count: int) -> Summary:
    return run_cell(_cell(paper, request, model, count), seed)


def simulate_shard(
    design: Design, seed: int, replications: int | None, shard: int, shards: int
) -> bytes:
    return run_shard(_cells(design, replications), seed, shard, shards).to_bytes()


def merge_shards(design: Design, replications: int | None, shards: Iterable[bytes]) -> Results:
    summaries = merge(_cells(design, replications), map(Shard.from_bytes, shards))
    keys = [request.key for request in design.requests]
    return Results(studies=dict(zip(keys, summaries, strict=True)))
