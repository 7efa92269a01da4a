"""A number as it was printed: its digits say how precisely it can be judged."""

import re

from toppleone.papers.yaml_file import Strict
from toppleone.readers import parse_number

BLANKS = {"", "-", "--", "- -", "–", "—", "−", "NA", "N/A", "n/a"}
UNREADABLE_MARK = "?"
MAX_EXPONENT = 100
FOOTNOTE_MARKS = "*†‡"


class Printed(Strict):
    text: str
    value: float | None = None  # None for words and for what cannot be read
    decimals: int = 0
    below: bool = False  # "<0.001" is held as the middle of a unit that reaches from 0 to 0.001
    above: bool = False  # ">0.99" is held as 0.99
    odd: str = ""  # why the paper's own text gives no value

    @property
    def unit(self) -> float:
        """One unit in the last printed place."""
        return 2 * abs(self.value) if self.below and self.value else 10.0**-self.decimals

    @property
    def bound(self) -> float | None:
        if self.value is None or not (self.below or self.above):
            return None
        return 2 * self.value if self.below else self.value

    def admits(self, number: float) -> bool:
        """Whether `number` lies on the printed side of a bound."""
        if self.bound is None:
            return False
        return number <= self.bound if self.below else number >= self.bound


def read_number(text: str, decimal_comma: bool = False) -> Printed | None:
    """
    >>> read_number("59.1%").value, read_number("4.20*").decimals, read_number("<0.001").unit
    (0.591, 2, 0.001)
    """
    bare = text.rstrip(FOOTNOTE_MARKS)
    number = parse_number(bare.removeprefix("<").removesuffix("%"), decimal_comma)
    if number is None:
        return None
    number = number.scaleb(-2) if bare.endswith("%") else number
    exponent, below = int(number.as_tuple().exponent), bare.startswith("<")
    if max(abs(exponent), abs(number.adjusted())) > MAX_EXPONENT or (below and number <= 0):
        return None
    shown = (text.replace(",", ".") if decimal_comma else text).replace("−", "-")
    return Printed(text=shown, value=float(number) / (1 + below), decimals=-exponent, below=below)


def read_cell(text: str, count: int, decimal_comma: bool) -> list[Printed | None]:
    """The `count` numbers of a cell; the last ones may be absent. Raises ValueError.

    >>> [p.text for p in read_cell("2.6939 (0.1737)", 2, False)]
    ['2.6939', '0.1737']
    >>> read_cell("0.0.03?", 1, False)[0].value is None
    True
    """
    separators = r"[\s()\[\];±]+|,\s" if decimal_comma else r"[\s()\[\];±,]+"
    if text == UNREADABLE_MARK:
        words = [text] * count
    else:
        words = [text] if count == 1 else [w for w in re.split(separators, text) if w]
    if len(words) > count:
        raise ValueError(f"expected {count} numbers, found {text!r}")
    numbers: list[Printed | None] = []
    for word in words:
        if word.endswith(UNREADABLE_MARK):
            numbers.append(Printed(text=word[:-1].strip() or word))
        elif word in BLANKS:
            numbers.append(None)
        elif number := read_number(word.strip("()"), decimal_comma):
            numbers.append(number)
        else:
            raise ValueError(
                f"expected a number within 1e±{MAX_EXPONENT}, found {word!r}; if the "
                "paper is unreadable there, "
                f"end it with {UNREADABLE_MARK}"
            )
    return numbers + [None] * (count - len(numbers))
