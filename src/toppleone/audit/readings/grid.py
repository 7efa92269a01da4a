"""Faults in the making of a table: copied rows and columns, and searches with too coarse a step."""

import math
from collections.abc import Callable, Iterator
from itertools import groupby

import scipy

from toppleone import plans
from toppleone.audit.readings.case import (
    ENOUGH_DIGITS,
    SMALLEST_GROUP,
    Case,
    Explanation,
    printed_of,
    value_of,
)
from toppleone.audit.records import Key, item_title
from toppleone.audit.value import within
from toppleone.audit.wording import counted, like, short
from toppleone.papers.paper import Cell

Lattice = Callable[[Cell], tuple[float, float] | None]  # the nearest point and the spacing there
SEARCHED = ("minimum_ratio", "sample_size")
STEPS = (0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10)
LATTICE_UNITS = 2  # the paper solved for the ratio numerically, and then cut it


def _tables(case: Case) -> Iterator[dict[tuple[int, int], list[Cell]]]:
    for table in case.paper.tables:
        places: dict[tuple[int, int], list[Cell]] = {}
        for cell in table.cells:
            if cell.key in case.judge.cells and printed_of(cell).value is not None:
                places.setdefault((cell.row_index, cell.column_index), []).append(cell)
        yield places


def _texts(cells: list[Cell]) -> list[str]:
    return [printed_of(cell).text for cell in cells]


def find_repeats(case: Case) -> None:
    for places in _tables(case):
        for kind, axis in (("column", 1), ("row", 0)):
            for line in sorted({place[axis] for place in places}):
                for step in (-1, 1):
                    own = [place for place in sorted(places) if place[axis] == line]
                    beside = [(r + step, c) if axis == 0 else (r, c + step) for r, c in own]
                    pairs = [
                        (places[a], places.get(b, [])) for a, b in zip(own, beside, strict=True)
                    ]
                    _explain_runs(case, kind, pairs, step)


def _explain_runs(
    case: Case, kind: str, pairs: list[tuple[list[Cell], list[Cell]]], step: int
) -> None:
    for same, group in groupby(pairs, key=lambda pair: _texts(pair[0]) == _texts(pair[1])):
        run = [pair for own, other in group if same for pair in zip(own, other, strict=True)]
        if len(run) < SMALLEST_GROUP:
            continue
        first, source = run[0]
        if all(a.inputs == b.inputs for a, b in run):
            if kind == "row" and step < 0 and len(run) >= len(pairs):
                title = f"{item_title(first.item)} prints one row twice"
                evidence = [f"The row {source.row} is followed by a copy of itself."]
                case.accept(
                    Explanation(
                        "repeats-neighbour", title, evidence, {}, True, also=[a.key for a, _ in run]
                    )
                )
            continue
        # The copy is the side that is wrong where its neighbour is right.
        copied = [(a, b) for a, b in run if a.key in case.open and case.judge[b.key].agrees]
        trial = case.trial_of_values({a.key: [value_of(b)] for a, b in copied})
        if 2 * len(copied) > len(run) and trial.convinces(4):
            last = run[-1][0]
            names = (
                (first.column, source.column, first.row, last.row)
                if kind == "column"
                else (first.row, source.row, first.column, last.column)
            )
            title = f"In {item_title(first.item)}, the {kind} {names[0]} repeats its neighbour"
            evidence = [
                f"From {names[2]} to {names[3]} it prints the "
                f"{counted(len(run), 'value')} of the {kind} {names[1]}, where they are "
                "right."
            ]
            case.accept(Explanation("repeats-neighbour", title, evidence, trial.reproduced))


def _value_lattice(step: float) -> Lattice:
    return lambda cell: (round(value_of(cell) / step) * step, step)


def _probability_lattice(case: Case, decimals: int) -> Lattice:
    def nearest(cell: Cell) -> tuple[float, float] | None:
        inputs, step = cell.inputs, 10.0**-decimals
        if inputs.name != "minimum_ratio" or value_of(cell) <= 0:
            return None
        life = case.judge.calculator.models[str(inputs.model)].distribution(inputs.params)
        time = inputs.get("ratio") * plans.reference_life(life, inputs.on)
        p = round(float(life.cdf(time / value_of(cell))), decimals)
        if not 0 < p < 1 - step:
            return None
        here, further = (time / float(life.ppf(q)) for q in (p, p + step))
        return here, here - further

    return nearest


def find_coarse_search(case: Case) -> None:
    lattices = {f"in steps of {step:g}": (_value_lattice(step), 0.5) for step in reversed(STEPS)}
    for decimals in (2, 3, 4):
        words = f"over failure probabilities with {decimals} decimals"
        lattices[words] = _probability_lattice(case, decimals), LATTICE_UNITS
    for table in case.paper.tables:
        for words, (lattice, units) in lattices.items():
            cells = [c for c in case.open_cells(SEARCHED) if c.item == table.spec.item]
            hits: dict[Key, float | None] = {}
            chances = []
            for cell in cells:
                minimum, point = case.judge[cell.key].number, lattice(cell)
                chances.append(min(2 * units * printed_of(cell).unit / point[1], 1) if point else 0)
                if (
                    point
                    and minimum
                    and point[0] > minimum
                    and within(printed_of(cell), point[0], units)
                ):
                    hits[cell.key] = point[0]
            if len(hits) < SMALLEST_GROUP or len(hits) < 0.8 * len(cells):
                continue
            chance = sum(chances) / len(chances)
            if (
                scipy.special.bdtrc(len(hits) - 1, len(cells), chance) * len(lattices)
                < 10**-ENOUGH_DIGITS
            ):
                case.accept(_coarse_search(case, words, hits, len(cells), chance))


def _coarse_search(
    case: Case, words: str, hits: dict[Key, float | None], total: int, chance: float
) -> Explanation:
    cells = [case.judge.cells[key] for key in hits]
    excess = sorted(value_of(c) / (case.judge[c.key].number or math.nan) - 1 for c in cells)
    first = cells[0]
    evidence = [
        (
            f"{len(hits)} of the {total} values that differ lie on that grid; chance would "
            f"put about {short(chance * total, 2)} there."
        ),
        (
            f"All of them are above the minimum: by {excess[len(excess) // 2]:.1%} in the "
            f"median, and by {excess[-1]:.0%} at most."
        ),
        (
            f"At {first.row}, {first.column} the minimum is "
            f"{like(case.judge[first.key].number or math.nan, first.printed)}, not "
            f"{printed_of(first).text}."
        ),
    ]
    title = f"{item_title(first.item)} comes from a coarse search, {words}"
    return Explanation("coarse-search", title, evidence, hits)
