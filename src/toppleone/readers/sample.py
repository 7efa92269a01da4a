"""A lifetime sample from a file."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import TYPE_CHECKING, Literal

from toppleone.errors import InputError
from toppleone.readers.columns import Column
from toppleone.readers.delimited import SPACES, DelimitedText
from toppleone.readers.header import MARKERS, Layout, choose_columns, find_header, plain_name, width
from toppleone.readers.limits import MAX_PROBLEMS, ROWS_SNIFFED
from toppleone.readers.listing import Listing, find_listing
from toppleone.readers.numbers import is_number
from toppleone.readers.pasted import read_list
from toppleone.readers.rows import Row, is_comment, quote
from toppleone.readers.text import ZIP_SIGNATURE, StrPath, decode, read_bytes, refusal
from toppleone.readers.workbook import workbook_rows

if TYPE_CHECKING:
    import numpy as np

ALL = "all"
SUMMARY_LABEL = re.compile(r"((grand |sub)?totals?|sum|mean|average|median):?", re.IGNORECASE)
MARKS = {None: None, "point": ".", "comma": ","}


@dataclass(frozen=True, eq=False)
class Sample:
    """Times in the order of the file. `event` is False where a unit was still running."""

    times: np.ndarray
    event: np.ndarray | None = None
    count: np.ndarray | None = None
    lines: np.ndarray | None = None
    # What was left out or decided while reading, in sentences for the user.
    notes: tuple[str, ...] = ()


@dataclass
class Reading:
    file: str
    column: str | None
    mark: str | None
    delimiter: str | None = None
    notes: list[str] = field(default_factory=list)

    def sample(self, times: Column, events: Column | None, counts: Column | None) -> Sample:
        import numpy as np

        mark = self.mark or times.decimal_mark(self.delimiter == ";")
        if mark == "," and not self.mark:
            self.notes.append("commas were read as decimal marks")
        return Sample(
            times.numbers(mark),
            events.events() if events else None,
            counts.counts(self.mark, self.delimiter == ";") if counts else None,
            np.asarray(times.lines),
            tuple(self.notes),
        )

    def note_titles(self, titles: Iterable[tuple[int, str]]) -> None:
        with_figures = ((line, text) for line, text in titles if re.search("[0-9]", text))
        for line, text in islice(with_figures, MAX_PROBLEMS):
            self.notes.append(f"line {line} was read as a title: {quote(text)}")

    def columns(self, rows: Iterable[Row], layout: Layout, first: Row) -> Sample:
        """The sample in `rows`, none of which may be wider than `first`."""
        times = Column(self.file)
        wanted = (layout.time, layout.event, layout.count)
        columns = {i: Column(self.file, [], times.lines) for i in wanted if i is not None}
        full = width(first)
        for line, cells in rows:
            if cells[0].startswith("# "):
                continue
            if layout.time and SUMMARY_LABEL.fullmatch(cells[0]):
                message = f"the row {quote(cells[0])} looks like a summary, not a unit; delete it"
                raise refusal(self.file, line, message)
            if len(cells) != full:
                if extra := next(filter(None, cells[full:]), None):
                    message = (
                        f"{quote(extra)} stands beyond the {full} columns of line {first.line}; "
                        "name its column or, if a number holds a comma, put it in quotes"
                    )
                    raise refusal(self.file, line, message)
                if self.delimiter == SPACES:  # there is no telling which cell is missing
                    message = (
                        f"{len(cells)} cells, but line {first.line} has {full}; part the columns "
                        "with commas or tabs, or put quotes around a name that holds a space"
                    )
                    raise refusal(self.file, line, message)
                cells += [""] * (full - len(cells))
            times.lines.append(line)
            for index, column in columns.items():
                column.texts.append(cells[index])
        events, counts = (None if i is None else columns[i] for i in wanted[1:])
        return self.sample(columns[layout.time], events, counts)

    def named_columns(self, header: Row, head: list[Row], rest: Iterator[Row]) -> Sample:
        above = (row for row in head if row.line < header.line and not is_comment(row.cells))
        self.note_titles((row.line, " ".join(row.cells).strip()) for row in above)
        body = [row for row in head if row.line > header.line]
        if body and all(re.fullmatch(r"|[(\[]\D*[)\]]", cell) for cell in body[0].cells):
            del body[0]  # units, as in "(h)"
        if not body:
            raise refusal(self.file, header.line, "there are no numbers below the header")
        layout = choose_columns(header, body, self.column, self.file)
        if layout.ignored:
            ignored = ", ".join(map(quote, layout.ignored[:20]))
            used = quote(header.cells[layout.time])
            self.notes.append(f"times are from {used}; not used: {ignored}")
        return self.columns(chain(body, rest), layout, header)

    def numbered_column(self, position: int, rows: Iterator[Row]) -> Sample:
        for first in rows:
            if any(map(is_number, first.cells)) and not is_comment(first.cells):
                break
            self.note_titles([(first.line, " ".join(first.cells).strip())])
        else:
            raise refusal(self.file, None, "the file holds no numbers")
        if position > width(first):
            message = f"no column {position}; this row has {width(first)}"
            raise refusal(self.file, first.line, message)
        return self.columns(chain([first], rows), Layout(position - 1, None, None, []), first)

    def bare_list(self, listing: Listing) -> Sample:
        if not listing.lines:
            if listing.titles and re.search("[0-9]", listing.titles[-1][1][:1000]):
                message = "no line starts with a number; add a header line, or give --column 2"
                raise refusal(self.file, listing.titles[0][0], message)
            raise refusal(self.file, None, "the file holds no numbers")
        name = listing.titles[-1][1].strip(' \t",;') if listing.titles else ""
        if self.column not in (None, ALL) and plain_name(self.column or "") != plain_name(name):
            found = f"the only heading is {quote(name)}" if name else "the file has no header"
            raise refusal(self.file, None, f"no column {quote(self.column or '')}; {found}")
        names = set(map(plain_name, re.split("[,;\t]", name)))
        if len(names) > 1 and names & MARKERS and self.column != ALL:
            message = f"the rows below do not have the columns {quote(name)}"
            raise refusal(self.file, listing.titles[-1][0], message)
        self.note_titles(listing.titles)
        times = read_list(listing, self.file, self.mark, pooled=self.column == ALL)
        if len(times.texts) > len(listing.lines) > 1:
            size = f"{len(times.texts):,} numbers on {len(listing.lines):,} lines"
            self.notes.append(f"all {size} were read as one sample")
        return self.sample(times, None, None)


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
    if decimal not in MARKS:
        raise InputError(f"decimal must be 'point' or 'comma', not {decimal!r}")
    reading = Reading(str(path), column, MARKS[decimal])
    content, text = read_bytes(path), None
    if content.startswith(ZIP_SIGNATURE):
        rows = workbook_rows(content, path, displayed=False, sheet=sheet)
    elif sheet is not None:
        raise refusal(path, None, "this is not a workbook, so it has no sheets")
    else:
        text = DelimitedText(decode(content, path), path)
        rows = text.rows()
        reading.delimiter = text.delimiter
    del content
    head = list(islice(rows, ROWS_SNIFFED))
    if column != ALL and (header := find_header(head, column)):
        return reading.named_columns(header, head, rows)
    rows = chain(head, rows)
    if column and re.fullmatch("[1-9][0-9]{0,4}", column):
        if text and text.delimiter == reading.mark:
            rows = text.rows(SPACES)
        return reading.numbered_column(int(column), rows)
    lines = enumerate(text.lines, 1) if text else ((r.line, "\t".join(r.cells)) for r in rows)
    return reading.bare_list(find_listing(lines))
