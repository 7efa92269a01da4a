"""Turn a column of text into times, events or counts."""

from __future__ import annotations

import math
import re
from array import array
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice
from typing import TYPE_CHECKING

from toppleone.errors import InputError, Problem
from toppleone.readers.limits import MAX_PROBLEMS, MAX_TOTAL_COUNT
from toppleone.readers.numbers import EITHER_WAY, spelled_with, tidy
from toppleone.readers.rows import SPREADSHEET_ERROR, quote
from toppleone.readers.text import refusal

if TYPE_CHECKING:
    import numpy as np

MISSING = {"", "na", "n/a", "nan", "null", "none", "-", "--", "—", "–", ".", "?", "missing", "<na>"}
INFINITE = {"inf", "+inf", "-inf", "infinity", "-infinity", "∞"}
EVENT_WORDS = dict.fromkeys(["1", "true", "yes", "failed"], True) | dict.fromkeys(
    ["0", "false", "no", "censored"], False
)
NOT_PLAIN = re.compile(r"[^0-9.,eE+-]")
SAY_WHICH_MARK = "say which with --decimal point or --decimal comma, or write it without grouping"


def is_missing(text: str) -> bool:
    return text.casefold() in MISSING or bool(SPREADSHEET_ERROR.fullmatch(text))


def why_not_a_number(text: str) -> str:
    if is_missing(text):
        what = f"{quote(text)} is a missing value" if text else "a value is missing"
        return f"{what}; fill it in or delete it"
    if re.fullmatch(r"[0-9.,]+ ?[+*]|> ?[0-9.,]+", text):
        return f"{quote(text)} looks censored; give plain times, and 0 in a column 'event'"
    return f"{quote(text)} is not a number; correct it or delete it"


@dataclass
class Column:
    """Cells and the lines that they came from."""

    file: str
    texts: list[str] = field(default_factory=list)
    lines: array[int] = field(default_factory=lambda: array("i"))

    def refuse(self, faults: Iterable[tuple[int, str]]) -> None:
        """Raise for the first few (index, message) pairs, if there are any."""
        found = list(islice(faults, MAX_PROBLEMS + 1))
        problems = [Problem(self.file, self.lines[i], why) for i, why in found[:MAX_PROBLEMS]]
        if len(found) > MAX_PROBLEMS:
            problems.append(Problem(self.file, None, "and more further down"))
        if problems:
            raise InputError(problems)

    def decimal_mark(self, semicolons: bool) -> str:
        """The one mark under which the cells are numbers. 1,234 alone does not tell."""
        joined = "\n".join(self.texts)
        if "," not in joined and not (semicolons and "." in joined):
            return "."
        needs: dict[str, int] = {}
        doubtful: dict[str, int] = {}
        for index, text in enumerate(self.texts):
            if not any(mark in text for mark in ".,") or (
                "," in needs and "." not in text and text.count(",") == 1 and text[-4:-3] != ","
            ):
                continue
            text = tidy(text)
            if EITHER_WAY.fullmatch(text):
                doubtful.setdefault(text[-4], index)
                continue
            marks = [mark for mark in ".," if spelled_with(mark, text)]
            if len(marks) == 1:
                needs.setdefault(marks[0], index)
            if len(needs) == 2:
                first = min(needs.values())
                message = (
                    f"{quote(self.texts[index])} and {quote(self.texts[first])} on line "
                    f"{self.lines[first]} have different decimal marks; use one throughout"
                )
                raise refusal(self.file, self.lines[index], message)
        if needs:
            mark = next(iter(needs))
            stray = doubtful.get("." if mark == "," else ",")
            if stray is not None:
                self._check_grouping(mark, stray)
            return mark
        if not doubtful:
            return "."
        if semicolons and "." not in doubtful:
            return ","
        raise self._doubt(doubtful.get(",", doubtful.get(".", 0)))

    def _check_grouping(self, mark: str, stray: int) -> None:
        """A lone 1,234 among values like 1.25 may be a mistyped mark, not a thousand."""
        sizes = [abs(float(spelled_with(mark, tidy(text)) or 0)) for text in self.texts]
        if not any(
            size >= 100 and not EITHER_WAY.fullmatch(text)
            for size, text in zip(sizes, self.texts, strict=True)
        ):
            raise self._doubt(stray)

    def _doubt(self, index: int) -> InputError:
        text = self.texts[index]
        whole, fraction = re.sub("[.,]", "", text), text.replace(",", ".")
        message = f"{quote(text)} may be {whole} or {fraction}; {SAY_WHICH_MARK}"
        return refusal(self.file, self.lines[index], message)

    def _floats(self, mark: str) -> np.ndarray:
        """NaN where a cell is not a number."""
        import numpy as np

        joined = "".join(self.texts)
        if not NOT_PLAIN.search(joined) and ("," if mark == "." else ".") not in joined:
            plain = self.texts if mark == "." else (text.replace(",", ".") for text in self.texts)
            try:
                return np.fromiter(map(float, plain), float, len(self.texts))
            except ValueError:
                pass
        spelled = (spelled_with(mark, tidy(text)) or "nan" for text in self.texts)
        return np.fromiter(map(float, spelled), float, len(self.texts))

    def numbers(self, mark: str) -> np.ndarray:
        import numpy as np

        values = self._floats(mark)

        def faults() -> Iterable[tuple[int, str]]:
            for index in np.flatnonzero(~np.isfinite(values) | (values == 0)).tolist():
                text = self.texts[index]
                if math.isnan(values[index]):
                    yield index, why_not_a_number(text)
                elif re.match(r"[^eEx×*·]*[1-9]", text):
                    yield index, f"{quote(text)} is beyond the range of a double; change the unit"

        self.refuse(faults())
        return values

    def events(self) -> np.ndarray:
        import numpy as np

        meaning = {
            text: EVENT_WORDS.get(re.sub(r"[.,]0*$", "", text.casefold()))
            for text in set(self.texts)
        }
        if None in meaning.values():
            self.refuse(
                (index, f"event is {quote(text)}; write 1 for failed or 0 for still running")
                for index, text in enumerate(self.texts)
                if meaning[text] is None
            )
        return np.fromiter(map(meaning.__getitem__, self.texts), bool, len(self.texts))

    def counts(self, mark: str | None, semicolons: bool) -> np.ndarray:
        import numpy as np

        # A count of 1,200 is whole only as twelve hundred; 1,000 is whole either way.
        texts = (text for text in self.texts if not text.isdigit() and not text.endswith("000"))
        grouped = next(filter(EITHER_WAY.fullmatch, texts), None)
        if grouped and not mark:
            mark = "." if "," in grouped else ","
        values = self._floats(mark or self.decimal_mark(semicolons))
        whole = (values >= 0) & (values <= MAX_TOTAL_COUNT) & (values == np.floor(values))
        self.refuse(
            (index, f"count is {quote(self.texts[index])}; write a whole number from 0 to 10^12")
            for index in np.flatnonzero(~whole).tolist()
        )
        if values.sum() > MAX_TOTAL_COUNT:
            raise refusal(self.file, None, "the counts add up to more than the limit of 10^12")
        return values.astype(np.int64)
