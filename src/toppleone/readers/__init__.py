"""Read files as people save them: CSV, TSV, xlsx, or numbers pasted from a paper."""

from toppleone.readers.grid import read_grid
from toppleone.readers.numbers import parse_number, uses_decimal_comma
from toppleone.readers.rows import Row
from toppleone.readers.sample import read_sample
from toppleone.readers.text import read_text

__all__ = [
    "Row",
    "parse_number",
    "read_grid",
    "read_sample",
    "read_text",
    "uses_decimal_comma",
]
