"""The rows and cells of a tabular environment."""

import re
from collections.abc import Iterator, Mapping

from toppleone.manuscripts import limits
from toppleone.manuscripts.latex.scanning import Environment, Source
from toppleone.manuscripts.latex.text import plain
from toppleone.manuscripts.numbers import numbers_in

TABULARS = "tabular[xy]?|longtable|longtabu|tabu|supertabular|xtabular|xltabular|NiceTabular|tblr"
_WITH_WIDTH = "tabular*", "tabularx", "tabulary", "xltabular"
_BOUNDARY = re.compile(
    r"\\(?:begin|end|tabularnewline|cr|end(?:firsthead|head|foot|lastfoot))(?![A-Za-z])|"
    r"\\\\\*?(?:\s*\[\s*-?[\d.]*\s*\\?[a-z]+\s*\])?|\\.|[{}&]",
    re.DOTALL,
)
_RULE = re.compile(r"\\(?:hline|midrule)")
_SPAN = re.compile(r"\\multi(column|row)\*?\s*(?:\[\w\])?\s*\{?\s*(-?\d{1,4})")
#: A column that ends in `r@{.}l` holds the two halves of one number.
_COLUMN = re.compile(r"@\{\$?([.,]|\\pm)\$?\}|[lcrpmbXSDLCR]")


def read_tabular(table: Environment, labels: Mapping[str, str]) -> tuple[list[list[str]], int]:
    """The rows, and how many of them stand above the first inner rule."""
    source = Source(table.body)
    found, at = source.arguments(0, 1 + (table.name in _WITH_WIDTH))
    joints = _joints(found[-1])
    rows: list[list[str]] = []
    rules = []
    for cells in _printed_rows(table.body[at:]):
        if _RULE.search(cells[0]) and rows:
            rules.append(len(rows))
        row: list[str] = []
        for cell in cells[: limits.COLUMNS + 1]:
            spans = {kind: int(count) for kind, count in _SPAN.findall(cell)}
            text = plain(cell.replace("&", " ") if "\\begin" in cell else cell, labels)
            text = text if len(text) <= limits.CELL_CHARACTERS else f"{text[:50]}…"
            if (up := spans.get("row", 1)) < -1 and rows:  # written in the last of its rows
                first = rows[max(len(rows) + up + 1, 0)]
                if first[len(row) : len(row) + 1] == [""]:
                    first[len(row)], text = text, ""
            width = min(max(spans.get("column", 1), 1), limits.COLUMNS)
            row += [text, *["" if numbers_in(text) else text] * (width - 1)]
        for column in sorted(joints, reverse=True):
            if len(pair := row[column - 1 : column + 1]) == 2:
                whole = pair[0] if pair[1] in ("", pair[0]) else joints[column].join(pair)
                row[column - 1 : column + 1] = [whole]
        if any(row):
            rows.append(row)
    width = max(map(len, rows), default=0)
    ruled = rules[0] if rules and rules[0] + 1 not in rules else 0
    return [row + [""] * (width - len(row)) for row in rows], ruled


def _joints(columns: str) -> dict[int, str]:
    columns = re.sub(
        r"\*\{(\d\d?)\}\{((?:[^{}]|\{[^{}]*\})*)\}", lambda m: m[2] * int(m[1]), columns[:500]
    )
    columns = re.sub(r"(?<!@)\{[^{}]*\}|@\{(?![.,]\}|\$?\\pm)[^{}]*\}+|\[[^]]*\]", "", columns)
    joints, count = {}, 0
    for found in _COLUMN.finditer(columns):
        if found[1]:
            joints[count] = found[1].replace(r"\pm", " ± ")
        else:
            count += 1
    return joints


def _printed_rows(body: str) -> Iterator[list[str]]:
    """A longtable's first head, and its body; not the heads and feet of further pages."""
    rows: list[list[str]] = []
    cells: list[str] = []
    head: list[list[str]] | None = None
    depth = start = 0
    for mark in _BOUNDARY.finditer(body + r"\\"):
        word = mark[0]
        if word in ("{", r"\begin"):
            depth += 1
        elif word in ("}", r"\end"):
            depth = max(depth - 1, 0)
        elif not depth and word.startswith(("&", r"\\", r"\tab", r"\cr", r"\end")):
            cells.append(body[start : mark.start()])
            start = mark.end()
            if word != "&":
                rows += [cells] * (r"\caption" not in cells[0])
                cells = []
            if word.startswith(r"\end"):
                head = rows if head is None and word.endswith("head") else head
                rows = []
    yield from [*(head or ()), *rows]
