"""The lines of one table into rows and columns, by the gaps that run through them."""

import re
from collections.abc import Container
from dataclasses import replace
from itertools import pairwise
from statistics import median

from toppleone.manuscripts.numbers import is_blank, is_bracketed, numbers_in
from toppleone.manuscripts.pdf.lines import CELL_GAP, Line, Word

Span = tuple[float, float]


def cells_of(line: Line) -> list[Word]:
    """Words that belong together. Two bare numbers never do."""
    cells: list[Word] = []
    for word in line.words:
        if cells and _belong(cells[-1], word):
            cells[-1] = replace(cells[-1], text=f"{cells[-1].text} {word.text}", right=word.right)
        else:
            cells.append(word)
    return cells


def _belong(cell: Word, word: Word) -> bool:
    gap = (word.left - cell.right) / max(cell.size, word.size)
    if cell.text.endswith((",", "=", "±", "×", "<")) or word.text.startswith(("=", "±", "×")):
        return gap < 1.2
    if numbers_in(word.text) and not word.text.startswith(("(", "[")):
        return gap < 0.45 and not numbers_in(cell.text) and not re.search(r"\d\.\d", word.text)
    if is_bracketed(cell.text) and is_bracketed(word.text):
        return False
    return gap < CELL_GAP


def has_results(line: Line) -> bool:
    cells = cells_of(line)
    numeric = sum(bool(numbers_in(cell.text)) for cell in cells)
    named = len(cells) > 1 and re.search(r"= ?[-−]?\d*\.\d{3}", line.text)
    return not line.is_prose and bool(numeric or named)


def grid_of(head: list[Line], body: list[Line]) -> list[list[str]]:
    columns = _columns(body, head)
    rows: list[list[str]] = []
    bracketed = {_nearest(c, columns) for x in body for c in cells_of(x) if c.text[0] == "("}
    for line in reversed(head):
        rows.insert(0, _header_row(line, columns, rows[0] if rows else None, bracketed=bracketed))
    results = [line for line in body if has_results(line)]
    steps = [b.y - a.y for a, b in pairwise(results) if b.y - a.y > 0.9 * a.size]
    pitch = median(steps) if steps else 0.0
    above: Line | None = None
    for line in body:
        if has_results(line) or all(len(_under(c, columns)) == 1 for c in cells_of(line)):
            row = _row(cells_of(line), columns)
        else:
            row = _header_row(line, columns, None, inner=True)
        between = above and 0 < line.y - above.y < min(0.75 * pitch, 0.95 * line.size)
        if between and not any(a and b for a, b in zip(rows[-1], row, strict=True)):
            rows[-1] = [a or b for a, b in zip(rows[-1], row, strict=True)]  # a centred cell
        else:
            rows.append(row)
            above = line
    return rows


def _columns(body: list[Line], head: list[Line]) -> list[Span]:
    """The fullest rows go first; a cell that would join two of their columns is left out."""
    rows = sorted(map(cells_of, filter(has_results, body)), key=len, reverse=True)
    columns: list[Span] = []
    for cell in (cell for row in rows for cell in row):
        under = _under(cell, columns)
        if not under:
            columns = sorted([*columns, (cell.left, cell.right)])
        elif len(under) == 1:
            left, right = columns[under[0]]
            columns[under[0]] = min(left, cell.left), max(right, cell.right)
    for line in body:  # labels that stand on lines of their own
        for cell in cells_of(line):
            if not _under(cell, columns) and cell.right < columns[-1][0]:
                aligned = any(h.left < cell.right and cell.left < h.right for h in _all(head))
                if aligned or cell.right < columns[0][0]:
                    columns = sorted([*columns, (cell.left, cell.right)])
    return columns


def _all(lines: list[Line]) -> list[Word]:
    return [word for line in lines for word in line.words]


def _under(cell: Word, columns: list[Span]) -> list[int]:
    return [
        at for at, (left, right) in enumerate(columns) if left < cell.right and cell.left < right
    ]


def _nearest(cell: Word, columns: list[Span]) -> int:
    overlaps = [min(right, cell.right) - max(left, cell.left) for left, right in columns]
    return overlaps.index(max(overlaps))


def _row(cells: list[Word], columns: list[Span]) -> list[str]:
    if len(cells) == len(columns):  # a longtable's head may stand beside its columns
        return [cell.text for cell in cells]
    row = [""] * len(columns)
    for cell in cells:
        at = _nearest(cell, columns)
        row[at] = f"{row[at]} {cell.text}".strip()
    return row


def _header_row(
    line: Line,
    columns: list[Span],
    below: list[str] | None,
    inner: bool = False,
    bracketed: Container[int] = (),
) -> list[str]:
    cells = []
    for cell in cells_of(line):  # headers of narrow columns may stand a mere space apart
        words = [word for word in line.words if cell.left <= word.left < cell.right]
        homes = {_nearest(word, columns) for word in words}
        apart = below is None and not inner and all(len(_under(w, columns)) == 1 for w in words)
        # "MLEs (SEs)" is one header, unless the brackets have a column of their own.
        apart = apart and all(
            _nearest(w, columns) in bracketed for w in words[1:] if w.text[0] == "("
        )
        crowded = len(line.words) >= len(columns) - 1 and "=" not in cell.text
        crowded = crowded and (len(words) < len(line.words) or len(words) >= len(columns))
        cells += words if apart and crowded and len(homes) > 1 else [cell]
    row = _row(cells, columns)
    if all(row) or (inner and len(cells) > len(columns) / 2):
        return row
    if inner and len(cells) == 1:
        return [cells[0].text] * len(columns)
    spans = _repeats(cells, columns, below) or [
        _span(cell, cells, line, columns, below) for cell in cells
    ]
    row = [""] * len(columns)
    for cell, span in zip(cells, spans, strict=True):
        for at in span:
            row[at] = f"{row[at]} {cell.text}".strip()
    return row


def _repeats(cells: list[Word], columns: list[Span], below: list[str] | None) -> list[range]:
    """Groups over headers that repeat, as Bias MSE Bias MSE, each have one period."""
    homes = [_nearest(cell, columns) for cell in cells]
    for start in range(len(columns) - 3) if below else ():
        groups, rest = [home for home in homes if home >= start], (below or [])[start:]
        period = len(rest) // max(len(groups), 1)
        if len(groups) > 1 and period > 1 and rest == rest[:period] * len(groups) and all(rest):
            spans = [range(at, at + period) for at in range(start, len(columns), period)]
            return [range(home, home + 1) for home in homes if home < start] + spans
    return []


def _span(
    cell: Word, cells: list[Word], line: Line, columns: list[Span], below: list[str] | None
) -> range:
    """The columns under its own short rule, or else the most that it is centred over."""
    home = _nearest(cell, columns)
    for rule in line.rules:
        if 0 < rule.y - line.y < line.size and rule.left < cell.centre < rule.right:
            covered = [
                at for at, span in enumerate(columns) if rule.left < sum(span) / 2 < rule.right
            ]
            shared = sum(rule.left < other.centre < rule.right for other in cells) > 1
            if covered and len(covered) < len(columns) and not shared and below:
                return range(covered[0], covered[-1] + 1)
    taken = {_nearest(other, columns) for other in cells if other is not cell} - {home}
    if (
        below
        and (is_blank(below[home]) or cell.text.endswith("-"))
        and len(_under(cell, columns)) == 1
    ):
        return range(home, home + 1)
    if below:
        taken |= {at for at, text in enumerate(below) if not text} | {0} - {home}
    first = max((at for at in taken if at < home), default=-1) + 1
    last = min((at for at in taken if at > home), default=len(columns))
    spans = [range(a, b + 1) for a in range(first, home + 1) for b in range(home, last)]

    def offset(span: range) -> float:
        return abs((columns[span[0]][0] + columns[span[-1]][1]) / 2 - cell.centre)

    best = min(map(offset, spans))
    return max((span for span in spans if offset(span) < best + 0.5 * cell.size), key=len)
