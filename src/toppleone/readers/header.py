"""Find a data file's header, and the columns of times, events and counts in it."""

import re
from dataclasses import dataclass

from toppleone.readers.columns import INFINITE, is_missing
from toppleone.readers.numbers import is_number
from toppleone.readers.rows import Row, is_comment, quote
from toppleone.readers.text import refusal

TIME_NAMES = {"time", "value", "x", "t", "lifetime", "life", "duration", "failure time"}
INDEX_NAMES = {"", "#", "id", "index", "no", "nr", "row", "unit", "item", "obs", "unnamed: 0"}
# Ignoring one of these would give a confident wrong fit, and their coding varies.
LIKE_EVENT = re.compile(
    r"status|state|delta|dead|death|died|failed|failure|observed|.*cens.*|.*\bevent.*"
)
LIKE_COUNT = re.compile(r"freq|frequency|frequencie|weight|qty|quantity|n|.*\bcount\b.*")
BINARY = {"0", "1", "0.0", "1.0", "true", "false", "yes", "no"}


def plain_name(cell: str) -> str:
    """
    >>> plain_name("Failure_Times (h)")
    'failure time'
    """
    name = re.sub(r"\s*[(\[].*", "", cell).casefold().replace("_", " ").strip(" '\":.")
    return (
        name
        if name == "status" or name.endswith(("cens", "obs"))
        else name.removesuffix("s") or name
    )


def looks_like_data(cell: str) -> bool:
    """A number, or a slip for one, which must not pass for a header."""
    if not cell:
        return False
    slip = re.fullmatch(r"[^\w\s]{0,2}[OoIl]?[.,]?\d\S*( \w{1,5})?", cell)
    return is_number(cell) or is_missing(cell) or cell.casefold() in INFINITE or bool(slip)


def find_header(head: list[Row], column: str | None) -> Row | None:
    """The last row of words above the figures, if the figures stand in its columns."""
    known = {"event", "count"} | TIME_NAMES | ({plain_name(column)} if column else set())
    header = None
    for index, row in enumerate(head):
        if is_comment(row.cells):
            continue
        if not any(is_number(cell) for cell in row.cells):
            header = row
            continue
        # A preamble such as "Batch,17" has words first, and a header of known names below it.
        if looks_like_data(row.cells[0]) or not any(
            known & set(map(plain_name, later.cells)) and not any(map(is_number, later.cells))
            for later in head[index + 1 : index + 20]
        ):
            break
    if header is None or any(map(looks_like_data, header.cells[:1])):
        return None
    above = [row for row in head if row.line < header.line and not is_comment(row.cells)]
    if any(all(map(looks_like_data, filter(None, row.cells))) for row in above):
        return None
    # A row of units may stand between the names and the figures.
    below = [row for row in head if row.line > header.line]
    if (
        above
        and "event" in map(plain_name, above[-1].cells)
        and "event" not in map(plain_name, header.cells)
    ):
        return above[-1]
    names = set(map(plain_name, filter(None, header.cells)))
    if (
        len(names) > 1
        and names & {"event", "count"}
        and len(names) <= 2 * max((len(r.cells) for r in below), default=9)
    ):
        return header
    widths = [width(row) for row in below]
    fitting = sum(found == width(header) for found in widths)
    if width(header) > 1 and (
        2 * fitting >= len(widths) or (len(names) > 1 and names & known and max(widths) > 1)
    ):
        return header
    return None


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
