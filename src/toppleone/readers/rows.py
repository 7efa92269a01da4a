"""A row of cells, whatever file it came from."""

import re
from typing import NamedTuple

SPREADSHEET_ERROR = re.compile(r"#(N/A|N/D|NV|NAN|DIV/0!|NAME\?|[A-Z]+!|#{3,})", re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]


def is_comment(cells: list[str]) -> bool:
    """True for `# words`, but not for `#N/A` or for a header whose first column is named `#`."""
    first = cells[0]
    if first == "#":
        return not any(cells[1:])
    return first.startswith("#") and not SPREADSHEET_ERROR.fullmatch(first)


def quote(text: str) -> str:
    """A user's text, cut short and made safe for a terminal."""
    return repr(text if len(text) <= 40 else text[:37] + "...")
