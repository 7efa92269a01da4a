"""A lifetime sample from a file."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import Literal

import numpy as np

from toppleone.errors import InputError
from toppleone.readers import flags
from toppleone.readers.columns import Column, Notation, is_time
from toppleone.readers.delimited import SPACES, DelimitedText
from toppleone.readers.header import (
    MARKERS,
    find_header,
    has_number,
    plain_name,
    width,
    with_row_names,
)
from toppleone.readers.limits import MAX_COLUMNS, MAX_PROBLEMS, ROWS_SNIFFED
from toppleone.readers.listing import Listing, find_listing
from toppleone.readers.markers import Units
from toppleone.readers.pasted import read_list
from toppleone.readers.roles import NONE, Field, Table
from toppleone.readers.rows import Row, is_comment, quote
from toppleone.readers.text import ZIP_SIGNATURE, StrPath, decode, read_bytes, refusal
from toppleone.readers.words import RUNNING
from toppleone.readers.workbook import workbook_rows
from toppleone.sample import Sample

ALL = "all"
SUMMARY_LABEL = re.compile(
    r"((grand |sub)?total[es]?|sum|mean|average|median|summe|gesamt|somme|suma|soma|合计|总计):?",
    re.IGNORECASE,
)
MARKS = {None: None, "point": ".", "comma": ","}


@dataclass
class Reading:
    file: str
    column: str | None
    event: str | None
    count: str | None
    notation: Notation
    delimiter: str | None = None

    @property
    def names_a_marker(self) -> bool:
        return any((name or NONE).casefold() != NONE for name in (self.event, self.count))

    def told(self, sample: Sample) -> Sample:
        """With what was read, what was decided and what is in doubt."""
        sources = " and ".join(self.notation.sources)
        failed = "all taken as failed" if sample.event is None else f"{sample.failures:,} failed"
        read = f"{sample.units:,} unit{'s' * (sample.units != 1)}, {failed}"
        read += f", from {sources}" if sources else ""
        notes, warnings = (read, *self.notation.notes), tuple(self.notation.warnings)
        return replace(sample, notes=notes, warnings=warnings)

    def note_titles(self, titles: Iterable[tuple[int, str]]) -> None:
        with_figures = ((line, text) for line, text in titles if re.search("[0-9]", text))
        for line, text in islice(with_figures, MAX_PROBLEMS):
            self.notation.notes.append(f"line {line} was read as a title: {quote(text)}")

    def table(self, rows: Iterable[Row], first: Row, titles: list[str]) -> Table:
        """The columns of `rows`, none of which may be wider than `first`."""
        full, lines = width(first), Column(self.file).lines
        columns: list[list[str]] = [[] for _ in range(full)]
        for line, cells in rows:
            if cells[0].startswith("# "):
                continue
            if full > 1 and SUMMARY_LABEL.fullmatch(cells[0]):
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
            lines.append(line)
            for texts, cell in zip(columns, cells, strict=False):
                texts.append(cell)
        fields = [
            Field(title, at, Column(self.file, texts, lines), title or str(at + 1))
            for at, (title, texts) in enumerate(zip(titles, columns, strict=False))
            if any(texts)
            or title in (self.column, self.event, self.count)
            or title in MARKERS
            or (title and flags.is_flag_title(title))
        ]
        return Table(self.file, first.line, fields)

    def units(self, table: Table) -> Sample:
        units = Units(table, self.notation, self.column, self.event, self.count)
        sample = units.read()
        self.notation.notes[:0] = units.unused()
        return self.told(sample)

    def named_columns(self, header: Row, head: list[Row], rest: Iterator[Row]) -> Sample:
        above = (row for row in head if row.line < header.line and not is_comment(row.cells))
        self.note_titles((row.line, " ".join(row.cells).strip()) for row in above)
        body = [row for row in head if row.line > header.line]
        if body and all(re.fullmatch(r"|[(\[]\D*[)\]]", cell) for cell in body[0].cells):
            del body[0]  # units, as in "(h)"
        if not body:
            raise refusal(self.file, header.line, "there are no numbers below the header")
        return self.units(self.table(chain(body, rest), header, header.cells))

    def numbered_columns(self, rows: Iterator[Row]) -> Sample:
        for first in rows:
            if has_number(first) and not is_comment(first.cells):
                break
            self.note_titles([(first.line, " ".join(first.cells).strip())])
        else:
            raise refusal(self.file, None, "the file holds no numbers")
        return self.units(self.table(chain([first], rows), first, [""] * width(first)))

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
        times = read_list(listing, self.file, self.notation.mark, pooled=self.column == ALL)
        if len(times.texts) > len(listing.lines) > 1:
            size = f"{len(times.texts):,} numbers on {len(listing.lines):,} lines"
            self.notation.notes.append(f"all {size} were read as one sample")
        values, running = self.notation.times(times)
        if running is None and RUNNING.within(name) and self.event is None:
            self.notation.warnings.append(
                f"every time was taken as a failure, though the heading is {quote(name)}; mark "
                "each running unit as in 500+, or give --event none"
            )
        event = None if running is None else ~running
        return self.told(Sample(values, event, None, np.asarray(times.lines)))


def _has_flag_words(head: list[Row]) -> bool:
    """Whether rows without a header have a column such as F, F, S."""
    rows = [row.cells for row in head if has_number(row) and not is_comment(row.cells)]
    if not rows or len({len(cells) for cells in rows}) > 1 or len(rows[0]) > MAX_COLUMNS:
        return False
    columns = [set(map(flags.code, texts)) for texts in zip(*rows, strict=True)]
    codings = [flags.coding_of("", codes) for codes in columns if not any(map(is_time, codes))]
    return len(rows) > 1 and any(codings)


def read_sample(
    path: StrPath,
    column: str | None = None,
    *,
    decimal: Literal["point", "comma"] | None = None,
    sheet: str | None = None,
    event: str | None = None,
    count: str | None = None,
) -> Sample:
    """Read times, with failure flags and counts if the file has them.

    `column` is a name, a position from 1, or "all" to pool every number in the file. `event`
    is "COLUMN" or "COLUMN=VALUE", where VALUE means failed, and `count` is a column; "none" says
    that there is no such column. Each is needed only where the file leaves it open, and an error
    or one of the sample's `warnings` then says so.
    """
    if decimal not in MARKS:
        raise InputError(f"decimal must be 'point' or 'comma', not {decimal!r}")
    notation = Notation(MARKS[decimal], stars_censor=(event or "").casefold() != NONE)
    reading = Reading(str(path), column, event, count, notation)
    if column == ALL and reading.names_a_marker:
        raise InputError("--column all takes every number for a time, so no column is left to name")
    content, text = read_bytes(path), None
    if content.startswith(ZIP_SIGNATURE):
        rows = workbook_rows(content, path, displayed=False, sheet=sheet)
    elif sheet is not None:
        raise refusal(path, None, "this is not a workbook, so it has no sheets")
    else:
        text = DelimitedText(decode(content, path), path)
        rows = text.rows()
        reading.delimiter, notation.semicolons = text.delimiter, text.delimiter == ";"
    del content
    head = list(islice(rows, ROWS_SNIFFED))
    if text and column != ALL:
        head = with_row_names(head, text.lines, text.delimiter)
    if column != ALL and (header := find_header(head, column)):
        return reading.named_columns(header, head, rows)
    rows = chain(head, rows)
    numbered = column and re.fullmatch("[1-9][0-9]{0,4}", column)
    if numbered or reading.names_a_marker or (column is None and _has_flag_words(head)):
        if text and text.delimiter == notation.mark:
            rows = text.rows(SPACES)
        return reading.numbered_columns(rows)
    lines = enumerate(text.lines, 1) if text else ((r.line, "\t".join(r.cells)) for r in rows)
    return reading.bare_list(find_listing(lines))
