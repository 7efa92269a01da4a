"""A printed table as text cells."""

from collections.abc import Iterator
from itertools import dropwhile

from toppleone.readers.delimited import SPACES, DelimitedText
from toppleone.readers.limits import MAX_GRID_CELLS, ROWS_SNIFFED
from toppleone.readers.numbers import is_number
from toppleone.readers.rows import Row, is_comment
from toppleone.readers.text import ZIP_SIGNATURE, StrPath, decode, read_bytes, refusal
from toppleone.readers.workbook import workbook_rows


def text_rows(text: DelimitedText) -> Iterator[Row]:
    if text.delimiter != SPACES:
        return text.rows()
    head = text.lines[:ROWS_SNIFFED]
    if any(len(words) > 1 and is_number(words[1]) for words in map(str.split, head[1:])):
        return text.rows()
    return text.rows(",")  # one column, whose cells may hold spaces


def read_grid(path: StrPath) -> list[Row]:
    """Every row that is not blank or a leading comment, padded to one width.

    Columns at either side that are empty throughout are left out. `uses_decimal_comma` tells
    how the numbers of the result are to be parsed.
    """
    content = read_bytes(path)
    if content.startswith(ZIP_SIGNATURE):
        source = workbook_rows(content, path, displayed=True)
    else:
        source = text_rows(DelimitedText(decode(content, path), path))
    rows: list[Row] = []
    start, stop = MAX_GRID_CELLS, 0
    for line, cells in dropwhile(lambda row: is_comment(row.cells), source):
        filled = [index for index, cell in enumerate(cells) if cell]
        start, stop = min(start, filled[0]), max(stop, filled[-1] + 1)
        if (len(rows) + 1) * stop > MAX_GRID_CELLS:
            raise refusal(path, line, f"the table has over the limit of {MAX_GRID_CELLS:,} cells")
        rows.append(Row(line, [type(cell)(" ".join(cell.split())) for cell in cells[:stop]]))
    return [Row(line, (cells + [""] * stop)[start:stop]) for line, cells in rows]
