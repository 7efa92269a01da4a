"""Each regenerated table as CSV, and as LaTeX that needs no package.

A table too large for a page is set smaller, then cut: into panels that repeat the labels, and
into several floats.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from pathlib import Path

from toppleone.audit.records import PaperAudit, Table, item_title
from toppleone.files import write_text
from toppleone.report.latex import ems, tex
from toppleone.spreadsheet import csv_text

# The text of the article class at 12 points, the tightest: in each size, ems across and lines down.
PAGE = {"small": (35.5, 38), "footnotesize": (37.0, 43), "scriptsize": (45.5, 52)}
PADDING = 0.4  # ems, at each side of a column
WRAPPED = 14.0  # ems: text that is longer is wrapped
FLOATS_WAITING = 10  # LaTeX can hold only so many


@dataclass
class _Column:
    headers: list[str]  # top to bottom
    cells: list[str]
    is_label: bool
    bold_rows: Collection[int] = ()
    room: float = WRAPPED

    @cached_property
    def natural(self) -> float:
        words = [word for header in self.headers[:-1] for word in header.split()]
        return max(1.0, *map(ems, [*self.cells, self.headers[-1], *words]))

    @property
    def width(self) -> float:
        return min(self.natural, self.room)


def write_tables(audit: PaperAudit, folder: Path, declared: Collection[str] = ()) -> None:
    """A `declared` supplement is written even if it has no rows."""
    for table in (table for table in audit.tables if not table.in_text):
        rows = [row.labels + row.regenerated for row in table.rows]
        write_text(
            folder / f"{table.item}.csv", csv_text([table.label_headers + table.headers, *rows])
        )
        write_text(folder / f"{table.item}.tex", "\n".join(floats(table)) + "\n")
    supplements: dict[str, list[Sequence[object]]]
    supplements = {extra.name: [extra.headers, *extra.rows] for extra in audit.supplements}
    for name in {*declared, *(extra.name for extra in audit.supplements if extra.rows)}:
        write_text(folder / f"{name}.csv", csv_text(supplements.get(name, [])))


def _columns(table: Table, bold: Collection[tuple[int, int]]) -> list[_Column]:
    levels = table.header_rows
    headers = [[*[""] * (len(levels) - 1), header] for header in table.label_headers]
    headers += map(list, zip(*levels, strict=True))
    rows = [row.labels + row.regenerated for row in table.rows]
    return [
        _Column(
            over,
            [row[at] for row in rows],
            is_label=at < len(table.label_headers),
            bold_rows={row for row, column in bold if column == at},
        )
        for at, over in enumerate(headers)
    ]


def _span(columns: Sequence[_Column]) -> float:
    return sum(column.width + 2 * PADDING for column in columns)


def _panels(columns: list[_Column], page: float) -> list[list[_Column]]:
    labels = [column for column in columns if column.is_label]
    for _ in range(20):
        if _span(labels) > 0.6 * page:
            for column in labels:
                column.room = max(0.9 * column.room, 5)
    if _span(labels) > 0.6 * page:  # too many to repeat
        labels = []
    panels = [list(labels)]
    for column in columns[len(labels) :]:
        if _span([*panels[-1], column]) > page and len(panels[-1]) > len(labels):
            panels.append(list(labels))
        column.room = min(column.room, page - _span(labels) - 2 * PADDING)
        panels[-1].append(column)
    return panels


def floats(
    table: Table, title: str = "", bold: Collection[tuple[int, int]] = (), scale: float = 1
) -> Iterator[str]:
    """Lines of LaTeX, for a page of this `scale`. A `title` replaces the numbered caption."""
    columns = _columns(table, bold)
    size = next((s for s in PAGE if _span(columns) <= scale * PAGE[s][0]), "footnotesize")
    across, down = (scale * measure for measure in PAGE[size])
    name = item_title(table.item)
    caption = f"{title or f'{name}, regenerated'}. {table.caption}".strip()
    pages: list[list[str]] = [[]]
    free = down - _lines(caption, 30)
    for panel in _panels(columns, across):
        head = 1 + sum(map(max, zip(*map(_header_heights, panel), strict=True)))
        body: list[str] = []
        free -= head
        for index, row in enumerate(table.rows):
            height = max(_lines(column.cells[index], column.room) for column in panel)
            height += _lines(row.heading, _span(panel)) if row.heading else 0
            if height > free and (body or pages[-1]):
                pages[-1] += _tabular(panel, body)
                pages.append([])
                body, free = [], down - 1 - head
            free -= height
            body += [_line([_across(row.heading, panel, "l")])] if row.heading else []
            body.append(_line([_cell(column, index) for column in panel]))
        pages[-1] += _tabular(panel, body)
    for number, page in enumerate(pages):
        if number and not number % FLOATS_WAITING:
            yield r"\clearpage"
        yield r"\begin{table}[htbp]"
        yield rf"\centering\{size}\setlength{{\tabcolsep}}{{{PADDING}em}}"
        first = tex(caption) if title else rf"\caption{{{tex(caption)}}}"
        yield f"{tex(name)}, continued" if number else first
        yield from [*page, r"\end{table}"]


def _lines(text: str, room: float) -> int:
    return 1 if ems(text) <= room else 1 + int(1.3 * ems(text) / room)


def _header_heights(column: _Column) -> list[int]:
    return [_lines(header, column.width) for header in column.headers]


def _tabular(panel: list[_Column], body: list[str]) -> list[str]:
    if not body:
        return []
    kinds = "".join("l" if column.is_label else "r" for column in panel)
    lines = [r"\par\smallskip", rf"\begin{{tabular}}{{{kinds}}}", r"\hline"]
    for depth in range(1, len(panel[0].headers)):
        groups = groupby(panel, lambda column: column.headers[:depth])  # noqa: B023
        lines.append(_line([_across(above[-1], list(own), "c") for above, own in groups]))
    lines.append(_line([_fitted(column.headers[-1], column.room) for column in panel]))
    return [*lines, r"\hline", *body, r"\hline", r"\end{tabular}"]


def _across(text: str, columns: list[_Column], side: str) -> str:
    content = _fitted(text, _span(columns) - 2 * PADDING)
    return rf"\multicolumn{{{len(columns)}}}{{{side}}}{{{content}}}"


def _cell(column: _Column, row: int) -> str:
    content = _fitted(column.cells[row], column.room)
    return rf"\textbf{{\boldmath {content}}}" if row in column.bold_rows else content


def _fitted(text: str, room: float) -> str:
    if ems(text) <= room + 0.01:
        return tex(text, room + 1)
    return rf"\parbox[t]{{{room:.1f}em}}{{\raggedright\strut {tex(text, room)}\strut}}"


def _line(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"
