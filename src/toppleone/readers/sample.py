"""A lifetime sample from a file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from typing import TYPE_CHECKING, Literal

from toppleone.errors import InputError
from toppleone.readers.columns import Column
from toppleone.readers.delimited import DelimitedText
from toppleone.readers.header import choose_columns, find_header, width
from toppleone.readers.pasted import ALL, read_list
from toppleone.readers.rows import Row, quote
from toppleone.readers.text import ZIP_SIGNATURE, StrPath, decode, read_bytes, refusal
from toppleone.readers.workbook import workbook_rows

if TYPE_CHECKING:
    import numpy as np

ROWS_SNIFFED = 200
MARKS = {None: None, "point": ".", "comma": ","}


@dataclass(frozen=True, eq=False)
class Sample:
    """Times in the order of the file. `event` is False where a unit was still running."""

    times: np.ndarray
    event: np.ndarray | None = None
    count: np.ndarray | None = None
    lines: np.ndarray | None = None
    notes: tuple[str, ...] = ()


def read_columns(
    header: Row, rows: Iterable[Row], indexes: list[int], file: str
) -> dict[int, Column]:
    columns = {index: Column(file) for index in indexes}
    lines = columns[indexes[0]].lines
    named = width(header)
    for line, cells in rows:
        if cells[0].startswith("# "):
            continue
        if len(cells) != named:
            if any(cells[named:]):
                message = (
                    f"{quote(next(filter(None, cells[named:])))} stands beyond the {named} columns "
                    f"that line {header.line} names; name its column, or, if a number holds a "
                    "comma, quote it"
                )
                raise refusal(file, line, message)
            cells += [""] * (named - len(cells))
        lines.append(line)
        for index in indexes:
            columns[index].texts.append(cells[index])
    for column in columns.values():
        column.lines = lines
    return columns


def read_table(
    header: Row,
    body: Iterator[Row],
    file: str,
    column: str | None,
    mark: str | None,
    semicolons: bool,
) -> Sample:
    import numpy as np

    head = list(islice(body, ROWS_SNIFFED))
    if not head:
        raise refusal(file, header.line, "there are no numbers below the header")
    layout = choose_columns(header, head, column, file)
    wanted = [index for index in (layout.time, layout.event, layout.count) if index is not None]
    columns = read_columns(header, chain(head, body), wanted, file)
    times = columns[layout.time]
    notes = []
    if layout.ignored:
        ignored = ", ".join(map(quote, layout.ignored[:20]))
        notes.append(f"times are from {quote(header.cells[layout.time])}; not used: {ignored}")
    return Sample(
        times.numbers(mark or times.decimal_mark(semicolons)),
        None if layout.event is None else columns[layout.event].events(),
        None if layout.count is None else columns[layout.count].counts(mark, semicolons),
        np.asarray(times.lines),
        tuple(notes),
    )


def read_sample(
    path: StrPath,
    column: str | None = None,
    *,
    decimal: Literal["point", "comma"] | None = None,
    sheet: str | None = None,
) -> Sample:
    """Read times, and `event` and `count` if the file has such columns.

    `column` is a name, a position from 1, or "all" to pool every number in the file. `decimal`
    and `sheet` are needed only where the file leaves them open, and the error then says so.
    """
    import numpy as np

    if decimal not in MARKS:
        raise InputError(f"decimal must be 'point' or 'comma', not {decimal!r}")
    file, mark, content = str(path), MARKS[decimal], read_bytes(path)
    text = None
    if content.startswith(ZIP_SIGNATURE):
        rows = workbook_rows(content, file, displayed=False, sheet=sheet)
    elif sheet is not None:
        raise refusal(file, None, "this is not a workbook, so it has no sheets")
    else:
        text = DelimitedText(decode(content, file), file)
        rows = text.rows()
    del content
    head = list(islice(rows, ROWS_SNIFFED))
    rows = chain(head, rows)
    semicolons = text is not None and text.delimiter == ";"
    header = None if column == ALL else find_header(head, column)
    if header is not None:
        body = (row for row in rows if row.line > header.line)
        return read_table(header, body, file, column, mark, semicolons)
    lines = enumerate(text.lines, 1) if text else ((row.line, "\t".join(row.cells)) for row in rows)
    notes: list[str] = []
    times = read_list(lines, file, column, mark, notes)
    values = times.numbers(mark or times.decimal_mark(semicolons))
    return Sample(values, lines=np.asarray(times.lines), notes=tuple(notes))
