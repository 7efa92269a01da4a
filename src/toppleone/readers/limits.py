"""Sizes beyond which a file is refused."""

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 250 * MEGABYTE
# Real workbooks pack about 10 to 1; one repeated cell packs about 1,000 to 1.
MAX_PACKING_RATIO = 100
MAX_LINES = 5_000_000
MAX_VALUES = 5_000_000
MAX_COLUMNS = 16_384
MAX_WORKBOOK_CELLS = 20_000_000
MAX_GRID_CELLS = 200_000
MAX_TOTAL_COUNT = 10**12
MAX_PROBLEMS = 10
# A file's layout is decided from this many rows; every row is then held to it.
ROWS_SNIFFED = 200
