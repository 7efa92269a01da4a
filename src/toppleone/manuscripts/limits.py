"""What a manuscript may hold. Past these it is refused, or the part is listed as unread."""

PDF_BYTES = 50_000_000
PAGES = 300
CHARACTERS = 2_000_000  # of a PDF's text; of a source with its inputs, and again with its macros
PDF_SECONDS = 60
PDF_MEMORY = 1_500_000_000
INPUT_FILES = 200
NESTING = 20  # of \input files, of macros, of tables and of brackets in a formula
EXPANSIONS = 200_000
TABLES = 200
COLUMNS = 60
ROWS = 2_000
DATA_SETS = 50
MODELS = 100
FORMULAS = 60
FITTING_SECONDS = 4.0  # of processor time, to confirm readings; the rest stay guesses
CELLS = 15_000
CELL_CHARACTERS = 2_000
