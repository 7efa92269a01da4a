"""Lay out the workflow's rules from left to right, so that drawing them needs no Graphviz."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter

BOX_HEIGHT = 30
_ROW = 46
_GAP = 44
_MARGIN = 6
_LETTER = 8


@dataclass(frozen=True)
class Box:
    name: str
    x: float
    y: float  # of its middle
    width: float


@dataclass(frozen=True)
class Drawing:
    boxes: list[Box]
    arrows: list[str]  # SVG path data
    width: float
    height: float


def essential_edges(graph: Mapping[str, Sequence[str]]) -> dict[str, list[str]]:
    """Each rule's inputs, less those that it has through another. Rules come after their inputs.

    >>> essential_edges({"report": ["judge", "fit"], "judge": ["fit"]})
    {'fit': [], 'judge': ['fit'], 'report': ['judge']}
    """
    ordered = {rule: sorted(set(graph[rule]) - {rule}) for rule in sorted(graph)}
    ancestors: dict[str, set[str]] = {}
    edges = {}
    for rule in TopologicalSorter(ordered).static_order():
        inputs = ordered.get(rule, [])
        indirect = {ancestor for name in inputs for ancestor in ancestors[name]}
        ancestors[rule] = indirect | set(inputs)
        edges[rule] = [name for name in inputs if name not in indirect]
    return edges


def lay_out(graph: Mapping[str, Sequence[str]]) -> Drawing:
    edges = essential_edges(graph)
    depth: dict[str, int] = {}
    for rule, inputs in edges.items():
        depth[rule] = max((depth[name] + 1 for name in inputs), default=0)

    # An arrow takes a slot in each column that it crosses, so it passes behind no box.
    # A slot is (rule, rule) for a box and (source, target) for an arrow.
    columns: dict[int, dict[tuple[str, str], list[tuple[str, str]]]] = defaultdict(dict)
    for rule, inputs in edges.items():
        last_slots = []
        for name in inputs:
            slot = name, name
            for column in range(depth[name] + 1, depth[rule]):
                columns[column][name, rule] = [slot]
                slot = name, rule
            last_slots.append(slot)
        columns[depth[rule]][rule, rule] = last_slots

    height = _ROW * max(map(len, columns.values()), default=0)
    boxes, arrows = [], []
    exits: dict[tuple[str, str], float] = {}
    x = float(_MARGIN)
    for column in sorted(columns):
        slots = columns[column]
        width = 24 + _LETTER * max(len(a) for a, b in slots if a == b)
        pull = {s: sum(exits[f] for f in feeds) / max(len(feeds), 1) for s, feeds in slots.items()}
        levels = {}
        for row, slot in enumerate(sorted(slots, key=lambda s: (pull[s], s))):
            y = levels[slot] = height / 2 + _ROW * (row - (len(slots) - 1) / 2)
            is_box = slot[0] == slot[1]
            if is_box:
                boxes.append(Box(slot[0], x, y, width))
            for start in (exits[feed] for feed in slots[slot]):
                bend = x - _GAP / 2
                curve = f"M{x - _GAP:g} {start:g}C{bend:g} {start:g} {bend:g} {y:g} {x - 5:g} {y:g}"
                head = f"H{x:g}m-5 -3.5l5 3.5l-5 3.5" if is_box else f"H{x + width:g}"
                arrows.append(curve + head)
        exits = levels
        x += width + _GAP
    return Drawing(boxes, arrows, x - _GAP + _MARGIN, height)
