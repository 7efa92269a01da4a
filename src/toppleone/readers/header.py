"""Find a data file's header, and the columns of times, events and counts in it."""

import re
from dataclasses import dataclass
from itertools import takewhile

from toppleone.readers.columns import INFINITE, is_missing
from toppleone.readers.limits import MAX_COLUMNS
from toppleone.readers.numbers import is_number
from toppleone.readers.rows import Row, is_comment, quote
from toppleone.readers.text import refusal

MARKERS = {"event", "count"}
TIME_NAMES = {"time", "value", "x", "t", "lifetime", "life", "duration", "failure time"}
INDEX_NAMES = {"", "#", "id", "index", "no", "nr", "row", "unit", "item", "obs", "unnamed: 0"}
# Ignoring one of these would give a confident wrong fit, and their coding varies.
LIKE_EVENT = re.compile(
    r"status|state|delta|δ|dead|death|died|failed|failure|observed|.*cens.*|.*\bevent.*"
)
LIKE_COUNT = re.compile(r"freq|frequency|frequencies|weight|qty|quantity|n|.*\bcount\b.*")
BINARY = {"0", "1", "0.0", "1.0", "true", "false", "yes", "no"}


def plain_name(cell: str) -> str:
    """
    >>> plain_name("Failure_Times (h)")
    'failure time'
    """
    name = re.split(r"[(\[]", cell)[0].casefold().replace("_", " ").strip(" '\":.")
    return re.sub(r"(?<=time|alue|vent|ount|ight|lure)s$", "", name)


def names_in(row: Row) -> set[str]:
    return {plain_name(cell) for cell in row.cells if cell}


def has_number(row: Row) -> bool:
    return any(map(is_number, row.cells))


def looks_like_data(cell: str) -> bool:
    """A number, or a slip for one, which must not pass for a header."""
    if not cell:
        return False
    slip = re.fullmatch(r"[^\w\s]{0,2}[OoIl]?[.,]?\d\S*( \w{1,5})?", cell)
    return is_number(cell) or is_missing(cell) or cell.casefold() in INFINITE or bool(slip)


def opens_with_data(row: Row) -> bool:
    cell = next(filter(None, row.cells))
    return looks_like_data(cell) or all(map(looks_like_data, cell[:200].split()))


def find_header(head: list[Row], column: str | None) -> Row | None:
    """The row of words that names two or more columns, if there is one."""
    known = MARKERS | TIME_NAMES | ({plain_name(column)} if column else set())
    narrow = takewhile(lambda row: len(row.cells) <= MAX_COLUMNS, head)
    rows = [row for row in narrow if not is_comment(row.cells)]
    # A preamble may hold figures too ("Batch,17"), but not in its first cell.
    top = list(takewhile(lambda row: not opens_with_data(row), rows))
    named = [row for row in top if names_in(row) & known and not has_number(row)]
    unnamed = list(takewhile(lambda row: not has_number(row), top))
    if not (named or unnamed):
        return None
    header = max(named or unnamed, key=lambda row: (len(names_in(row) & known), row.line))
    if len(names_in(header)) > 1 and names_in(header) & MARKERS and width(header) < 4:
        return header
    widths = [width(row) for row in rows if row.line > header.line]
    fits = 2 * widths.count(width(header)) >= len(widths)
    partly = bool(named) and len(names_in(header)) > 1 and max(widths, default=0) > 1
    return header if width(header) > 1 and (fits or partly) else None


def width(row: Row) -> int:
    return max(index for index, cell in enumerate(row.cells) if cell) + 1


@dataclass(frozen=True)
class Layout:
    time: int
    event: int | None
    count: int | None
    ignored: list[str]


def choose_columns(header: Row, body: list[Row], column: str | None, file: str) -> Layout:
    """`body` is the first rows below the header."""
    names = [plain_name(cell) for cell in header.cells[: width(header)]]
    listed = ", ".join(quote(cell) for cell in header.cells[:20] if cell)

    def cells(index: int) -> list[str]:
        return [row.cells[index] for row in body if index < len(row.cells) and row.cells[index]]

    def only(indexes: list[int], what: str) -> int | None:
        if len(indexes) > 1:
            raise refusal(file, header.line, f"several columns are named {quote(what)}; keep one")
        return indexes[0] if indexes else None

    def named(name: str) -> int | None:
        return only([index for index, found in enumerate(names) if found == name], name)

    time = None
    if column is not None:
        exact = [i for i, cell in enumerate(header.cells) if cell.casefold() == column.casefold()]
        time = only(exact, column) if exact else named(plain_name(column))
        if time is None and re.fullmatch("[0-9]{1,5}", column) and 0 < int(column) <= len(names):
            time = int(column) - 1
        if time is None:
            raise refusal(file, header.line, f"no column {quote(column)}; there are {listed}")
    event, count = (None if named(name) == time else named(name) for name in ("event", "count"))
    others = [index for index in range(len(names)) if index not in (event, count) and cells(index)]
    if time is None:
        numeric = [
            i for i in others if names[i] not in INDEX_NAMES and any(map(is_number, cells(i)))
        ]
        likely = [i for i in numeric if names[i] in TIME_NAMES] or numeric
        if len(likely) != 1:
            message = f"which of {listed} holds the times? Name it with --column"
            if event is None and count is None:
                message += ", or give --column all if every number is a time"
            raise refusal(file, header.line, message)
        time = likely[0]
    others = [index for index in others if index != time]
    for index in others:
        title, values = quote(header.cells[index]), {cell.casefold() for cell in cells(index)}
        binary = values <= BINARY and column is None and names[index] not in INDEX_NAMES
        if event is None and (binary or (LIKE_EVENT.fullmatch(names[index]) and len(values) <= 3)):
            message = (
                f"column {title} may mark censoring; if so, name it 'event' and code it 1 for "
                "failed and 0 for still running, and if not, remove it"
            )
            raise refusal(file, header.line, message)
        whole = all(map(str.isdigit, values))
        if count is None and column is None and whole and LIKE_COUNT.fullmatch(names[index]):
            message = (
                f"column {title} may count repeated rows; if so, name it 'count', and if not, "
                f"give --column {quote(header.cells[time])}"
            )
            raise refusal(file, header.line, message)
    return Layout(time, event, count, [header.cells[i] or f"column {i + 1}" for i in others])
