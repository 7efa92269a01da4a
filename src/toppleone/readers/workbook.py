"""Rows of an xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Context, Decimal
from itertools import islice
from typing import Any

from toppleone.errors import InputError
from toppleone.readers import limits
from toppleone.readers.numbers import is_number
from toppleone.readers.rows import Row, quote
from toppleone.readers.text import StrPath, refusal

DECORATION = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')
DIGIT_PATTERN = re.compile(r"[#0?,]*[#0?](?:\.(0*)([#?]*))?(E[-+]0+)?(%)?", re.IGNORECASE)


def as_displayed(value: float, number_format: str) -> str:
    """A cell's number with the decimals that its format shows.

    >>> as_displayed(2.5, "0.000"), as_displayed(0.1 + 0.2, "General"), as_displayed(0.125, "0.00")
    ('2.500', '0.3', '0.13')
    """
    number = Decimal(f"{value:.15g}")  # a spreadsheet shows no more digits than this
    pattern = DIGIT_PATTERN.search(DECORATION.sub("", number_format).split(";")[0])
    if not pattern or "/" in number_format or not number.is_finite():
        return f"{number:f}" if abs(number.adjusted()) < 12 else str(number)
    fixed, optional, scientific, percent = pattern.groups("")
    if percent:
        number = number.scaleb(2)
    exponent = number.adjusted() if scientific and number else 0
    step = Decimal(1).scaleb(-len(fixed + optional))
    rounded = number.scaleb(-exponent).quantize(step, ROUND_HALF_UP, Context(prec=1000))
    whole, _, decimals = f"{rounded:f}".partition(".")
    decimals = decimals.rstrip("0").ljust(len(fixed), "0")
    mantissa = f"{whole}.{decimals}" if decimals else whole
    return mantissa + (f"E{exponent:+03d}" if scientific else "") + percent


def check_archive(content: bytes, file: StrPath) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if (
            "[Content_Types].xml" not in archive.namelist()
            or "word/document.xml" in archive.namelist()
        ):
            raise refusal(file, None, "this is not an .xlsx workbook; save it as .xlsx or CSV")
        # zipfile never unpacks more than a member declares.
        unpacked = sum(member.file_size for member in archive.infolist())
    allowed = max(10 * limits.MEGABYTE, limits.MAX_PACKING_RATIO * len(content))
    allowed = min(allowed, limits.MAX_UNPACKED_BYTES)
    if unpacked > allowed:
        message = (
            f"the workbook unpacks to {unpacked // limits.MEGABYTE} MB, over the limit of "
            f"{allowed // limits.MEGABYTE} MB for a file of its size; save it as CSV"
        )
        raise refusal(file, None, message)


class Workbook:
    def __init__(self, content: bytes, file: StrPath, displayed: bool) -> None:
        self.content, self.file, self.displayed = content, file, displayed

    def _open(self, saved_values: bool) -> Any:
        from openpyxl import load_workbook

        source = io.BytesIO(self.content)
        return load_workbook(source, read_only=True, data_only=saved_values, keep_links=False)

    def _text(self, cell: Any) -> str:
        value = cell.value
        if value is None:
            return ""
        if isinstance(value, int | float) and not isinstance(value, bool):
            return as_displayed(value, cell.number_format) if self.displayed else repr(value)
        return str(value).strip()

    def _cells(self, sheet: Any) -> Iterator[tuple[int, Any]]:
        sheet.reset_dimensions()  # some programs declare a smaller sheet than they write
        seen = 0
        for number, cells in enumerate(sheet.iter_rows(), 1):
            seen += len(cells)
            if seen > limits.MAX_WORKBOOK_CELLS or number > limits.MAX_LINES:
                message = (
                    f"the sheet spans more than the limit of {limits.MAX_WORKBOOK_CELLS:,} cells"
                )
                raise refusal(self.file, None, message)
            yield number, cells

    def _rows(self, sheet: Any) -> Iterator[Row]:
        saved = None
        for number, cells in self._cells(sheet):
            texts = [self._text(cell) for cell in cells]
            formulas = [index for index, cell in enumerate(cells) if cell.data_type == "f"]
            if formulas:
                saved = saved or self._cells(self._open(saved_values=True)[sheet.title])
                results = next(found for line, found in saved if line == number)
                for index in formulas:
                    if results[index].value is None and results[index].data_type == "n":
                        message = (
                            f"the formula in {cells[index].coordinate} has no saved value; "
                            "open the workbook in a spreadsheet program and save it"
                        )
                        raise refusal(self.file, number, message)
                    texts[index] = self._text(results[index])
            if any(texts):
                yield Row(number, texts)

    def _has_numbers(self, sheet: Any) -> bool:
        head = islice(self._rows(sheet), limits.ROWS_SNIFFED)
        return any(
            is_number(word) for row in head for cell in row.cells for word in cell.split()[:1]
        )

    def rows(self, name: str | None) -> Iterator[Row]:
        sheets = self._open(saved_values=False).worksheets
        titles = ", ".join(quote(sheet.title) for sheet in sheets)
        if name is not None:
            sheets = [sheet for sheet in sheets if sheet.title.casefold() == name.casefold()]
            if not sheets:
                raise refusal(self.file, None, f"no sheet {quote(name)}; there are {titles}")
        elif len(sheets) > 1:
            shown = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
            sheets = [sheet for sheet in shown if self._has_numbers(sheet)] or sheets[:1]
        if len(sheets) > 1:
            fix = "keep one in this file" if self.displayed else "choose one with --sheet"
            raise refusal(self.file, None, f"several of the sheets {titles} hold numbers; {fix}")
        return self._rows(sheets[0])


def workbook_rows(
    content: bytes, file: StrPath, *, displayed: bool, sheet: str | None = None
) -> Iterator[Row]:
    """Rows of the one sheet with numbers: as they are `displayed`, or else at full precision."""
    try:
        check_archive(content, file)
        rows = None
        while True:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # openpyxl warns of styles that it does not keep
                rows = rows or Workbook(content, file, displayed).rows(sheet)
                batch = list(islice(rows, limits.ROWS_SNIFFED))
            if not batch:
                return
            yield from batch
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML layers raise
        message = f"the workbook is damaged ({type(error).__name__}); save it again, or as CSV"
        raise refusal(file, None, message) from error
