"""A paper's Monte Carlo studies, whole or in shards."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from toppleone.bayes.losses import Loss
from toppleone.bayes.unknowns import Target, Unknowns
from toppleone.expressions.parser import parse
from toppleone.papers.design import Design
from toppleone.papers.inputs import Inputs
from toppleone.papers.models import PaperModel
from toppleone.quantities.simulated import declared_of
from toppleone.recompute.results import Results
from toppleone.simulation import Cell, Measure, Method, Shard, Summary, merge, run_cells, run_shard
from toppleone.simulation.cells import Sampler
from toppleone.simulation.censoring import Censoring

FORMULA = "formula"
RANGES = dict.fromkeys(("cdf", "F", "sf"), (0.0, 1.0)) | {"hazard": (0.0, math.inf)}


def target_of(inputs: Inputs, model: PaperModel) -> Target | None:
    """What a result is an estimate of, if it names that."""
    if formula := inputs.formula or inputs.declared.formula:
        tree, given = parse(formula), inputs.variables
        ends = RANGES.get(tree.text, ()) if tree.kind == "call" else ()
        return Target(FORMULA, lambda values: model.evaluate(formula, given | dict(values)), *ends)
    return next((t for t in Unknowns.of(model).targets if t.name == inputs.parameter), None)


def _cells_of(paper: str, request: Inputs, model: PaperModel, count: int | None) -> list[Cell]:
    """The cell asked for; then, if that takes a global optimum, its twin with the local one."""
    params, floor = model.to_library(request.params), request.floor
    cell = Cell(
        paper,
        # The key picks the random stream, so adding or moving a row leaves the others as they were.
        f"{model.label} {sorted(params.items())} {request.n}",
        model.model,
        params,
        request.get("n"),
        count or request.get("replications"),
        request.censoring or Censoring(),
        Method(request.estimator or "mle", request.prior),
        Measure(
            declared_of(request).aspect,
            target_of(request, model),
            request.loss or Loss(),
            request.level,
            -math.inf if floor is None else floor,
        ),
        Unknowns.of(model),
    )
    if request.estimator in ("local-mle", "bayes"):
        return [cell]
    return [cell, replace(cell, method=replace(cell.method, local=True))]


def _joined(cells: list[Cell], summaries: Iterator[Summary]) -> Summary:
    first, *twin = (next(summaries) for _ in cells)
    return replace(first, local=twin[0]) if twin and repr(twin[0]) != repr(first) else first


def _cells(design: Design, count: int | None) -> list[list[Cell]]:
    return [_cells_of(design.paper, r, design.models[str(r.model)], count) for r in design.requests]


def run_study(
    paper: str,
    request: Inputs,
    model: PaperModel,
    seed: int,
    count: int,
    draw: Sampler | None = None,
) -> Summary:
    cells = [replace(cell, draw=draw) for cell in _cells_of(paper, request, model, count)]
    return _joined(cells, iter(run_cells(cells, seed)))


def simulate_shard(
    design: Design, seed: int, replications: int | None, shard: int, shards: int
) -> bytes:
    cells = [cell for twins in _cells(design, replications) for cell in twins]
    return run_shard(cells, seed, shard, shards).to_bytes()


def merge_shards(design: Design, replications: int | None, shards: Iterable[bytes]) -> Results:
    cells = _cells(design, replications)
    flat = [cell for twins in cells for cell in twins]
    summaries = iter(merge(flat, map(Shard.from_bytes, shards)))
    pairs = zip(design.requests, cells, strict=True)
    return Results(studies={request.key: _joined(twins, summaries) for request, twins in pairs})
