"""Find a data file's header."""

import re
from itertools import takewhile

from toppleone.readers.columns import INFINITE, INTERVAL, is_missing, is_time
from toppleone.readers.limits import MAX_COLUMNS
from toppleone.readers.numbers import is_number
from toppleone.readers.rows import Row, is_comment
from toppleone.readers.words import says_failed

MARKERS = {"event", "count"}
TIME_NAMES = {"time", "value", "x", "t", "lifetime", "life", "duration", "failure time"}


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
    return any(is_time(cell) or INTERVAL.fullmatch(cell) for cell in row.cells)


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
    fits |= all(len(row.cells) == len(header.cells) for row in rows if row.line > header.line)
    fits |= len(names_in(header)) == 2 and all(says_failed(c) is not None for c in header.cells)
    partly = bool(named) and len(names_in(header)) > 1 and max(widths, default=0) > 1
    return header if width(header) > 1 and (fits or partly) else None


def width(row: Row) -> int:
    return max(index for index, cell in enumerate(row.cells) if cell) + 1


def with_row_names(head: list[Row], lines: list[str], delimiter: str) -> list[Row]:
    """R writes a name before each row, and no header over the names; this adds an empty one."""
    at = next((index for index, row in enumerate(head) if has_number(row)), 0)
    body = head[at:]
    if not at or any(len(row.cells) != len(head[at - 1].cells) + 1 for row in body):
        return head
    names = [row.cells[0] for row in body]
    quoted = all(re.match(r'"[^"]*"[^"]', lines[row.line - 1]) for row in body)
    quoted = quoted and lines[head[at - 1].line - 1].startswith('"')
    numbered = names == [str(i + 1) for i in range(max(len(body), 4))] and delimiter != ","
    if len(set(names)) < len(names) or not (quoted or numbered):
        return head
    return [*head[: at - 1], Row(head[at - 1].line, ["", *head[at - 1].cells]), *body]
