"""Split text into rows, finding the delimiter first."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from toppleone.readers.limits import MAX_LINES, ROWS_SNIFFED
from toppleone.readers.rows import Row, is_comment
from toppleone.readers.text import StrPath, refusal

SPACES = " "
DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)
CODE_FENCE = re.compile(r"^```[a-z]*$", re.MULTILINE)
# As NumPy's savetxt writes it.
COMMENTED_HEADER = re.compile(
    r"# ?((?:time|value|x|t)(?:[,;\s]{1,9}(?:event|count)){1,2})", re.IGNORECASE
)
QUOTED = re.compile(r'"[^"]*"')
# A bracket stays with the word before it, as in "2.69 (0.17)" and "time (h)".
SPACED_CELL = re.compile(r'"([^"]*)"|(\S+(?: \([^()]*\))?)')
RULE = re.compile(r"[-=_+|:\s]*[-=_]{3}[-=_+|:\s]*")
MAX_RULE_LENGTH = 500


def is_mostly_figures(line: str) -> bool:
    return sum(map(str.isdigit, line)) >= max(1, sum(map(str.isalpha, line)))


class DelimitedText:
    """The lines of a text file, with leading comments and ruled lines blanked."""

    def __init__(self, text: str, file: StrPath) -> None:
        if text.count("\n") > MAX_LINES + ROWS_SNIFFED:
            raise refusal(file, None, f"the file has more than the limit of {MAX_LINES:,} lines")
        self.file = file
        self.lines = (CODE_FENCE.sub("", text) if "```" in text else text).split("\n")
        self.has_quotes = '"' in text
        self.delimiter = self._blank_preamble() or self._sniff()
        if self.delimiter in (SPACES, "|"):
            self._blank_rules()

    def _blank_preamble(self) -> str | None:
        declared = None
        for index, line in enumerate(self.lines):
            cells = [cell.strip() for cell in re.split("[,;\t]", line.strip(), maxsplit=1)]
            if found := DECLARED_DELIMITER.fullmatch(line.strip(" ")):
                declared = found[1]
            elif found := COMMENTED_HEADER.fullmatch(line.strip()):
                self.lines[index] = found[1]
                break
            elif line.strip(" \t,;") and not is_comment(cells):
                break
            self.lines[index] = ""
        return declared

    def _blank_rules(self) -> None:
        """Only near the top: further down, a row of dashes may stand for a missing value."""
        for index, line in enumerate(self.lines[:ROWS_SNIFFED]):
            if len(line) < MAX_RULE_LENGTH and RULE.fullmatch(line):
                self.lines[index] = ""
            elif re.match(r"[\s|]*[0-9]", line):
                return

    def _sniff(self) -> str:
        filled = (line for line in self.lines if line.strip())
        head = [QUOTED.sub("", line[:10_000]) for line in islice(filled, ROWS_SNIFFED)]
        # A title's punctuation says nothing, so lines of figures vote if there are any.
        voters = [line for line in head if is_mostly_figures(line)] or head
        tabs_only_pad = all(re.search("[,;]\t", line) or "\t" not in line.strip() for line in head)
        # Commas come last, as they also occur inside numbers.
        for delimiter in ";|," if tabs_only_pad else "\t;|,":
            votes = sum(delimiter in line for line in voters)
            if votes > len(voters) / 2 or (delimiter == "," and votes == len(voters) / 2 > 0):
                return delimiter
        return SPACES

    def rows(self, delimiter: str | None = None) -> Iterator[Row]:
        """The rows that are not blank, with their cells trimmed."""
        delimiter = delimiter or self.delimiter
        for number, cells in self._records(delimiter):
            trimmed = [cell.strip() for cell in cells]
            if delimiter == "|" and len(trimmed) > 2 and not trimmed[0] and not trimmed[-1]:
                trimmed = trimmed[1:-1]
            if any(trimmed):
                yield Row(number, trimmed)

    def _records(self, delimiter: str) -> Iterator[tuple[int, list[str]]]:
        if delimiter == SPACES:
            for number, line in enumerate(self.lines, 1):
                if '"' in line or "(" in line:
                    yield number, ["".join(parts) for parts in SPACED_CELL.findall(line)]
                else:
                    yield number, line.split()
        elif self.has_quotes:
            yield from self._quoted_records(delimiter)
        else:
            for number, line in enumerate(self.lines, 1):
                yield number, line.split(delimiter)

    def _quoted_records(self, delimiter: str) -> Iterator[tuple[int, list[str]]]:
        padding = re.compile(f'" +(?={re.escape(delimiter)}|$)')
        lines = (padding.sub('"', line) + "\n" for line in self.lines)
        # Strict, because otherwise an unclosed quote swallows the rows below it.
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
        while reader.line_num < len(self.lines):
            number = reader.line_num + 1
            try:
                yield number, next(reader)
            except csv.Error:
                if reader.line_num > number:
                    message = 'a quotation mark (") is opened here and not closed; remove it'
                    raise refusal(self.file, number, message) from None
                yield number, self.lines[number - 1].split(delimiter)
