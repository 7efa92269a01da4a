"""A number as it was printed: its digits say how precisely it can be judged."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from toppleone.papers.yaml_file import Strict
from toppleone.readers import parse_number

DASHES = "-–—−‒"
BLANK = re.compile(rf"(?:[{DASHES}_.…·⋯*×\s()\[\]]|NA|N/A|n/a)*")
UNREADABLE_MARK = "?"
MAX_EXPONENT = 100
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NOT_FINITE = re.compile(r"[-+−]?(?:nan|inf|infinity|∞)", re.IGNORECASE)
MARKUP = re.compile(
    r"\\(?:text(?:bf|it|rm)?|math(?:bf|it|rm)|boldsymbol|bm|emph|underline)\s*\{((?:[^{}]|\{[^{}]*\})*)\}"
    r"|\{\\(?:bf|it)\w*\s([^{}]*)\}|(?<![\w*])\*\*([^*\s][^*]*)\*\*|(?<![\w*])\*([^*\s]+)\*(?!\*)"
    r"|<[bi]>(.*?)</[bi]>"
)
TIMES_TEN = r"(?:[x×*·]|\\times|\\cdot) *10"
POWER = rf"(?:\^ *(?:\{{ *[-+−–]? *\d+ *\}}|\([-+−–]?\d+\)|[-+−–]?\d+)|[⁻⁺]?[{RAISED}]+)"
NUMBER = re.compile(
    rf"(?P<side>(?:[<>]=?|[≤≥]) *)?(?P<number>(?:[-+−–] *)?"
    rf"(?:10{POWER}|[\d.,]*\d[\d.,]*?(?: *[eED] *[-+−–]? *\d+| *{TIMES_TEN}(?:{POWER}|[-−–]\d+))?))"
    rf"(?P<percent> *\\?%)?(?P<notes>[*†‡§¶]*)"
    rf"(?:(?P<rank>[⁽]?[{RAISED}][{RAISED}·˙.]*[⁾]?|\^?\{{[(\[{{\\ ]*[\d.]+[)\]}}\\ ]*\}}|\^[\d.]+)"
    r"|[ᵃᵇᶜᵈᵉᶠ]+|\^\{?[a-z*†‡,]+\}?)?"
)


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


class Word(NamedTuple):
    """One number of a cell, and where it stands in the cell's text."""

    printed: Printed | None
    start: int
    end: int
    ranked: bool = False  # a rank is printed as its superscript


def is_blank(text: str) -> bool:
    return bool(BLANK.fullmatch(text))


def unmarked(text: str) -> str:
    r"""Spaces in place of the marks for bold, italics and mathematics, so that nothing moves.

    >>> unmarked(r"**1.5** ($\mathbf{0.2}$)")
    '  1.5   (         0.2  )'
    """

    def inner(found: re.Match[str]) -> str:
        start, end = found.span(found.lastindex or 0)
        return " " * (start - found.start()) + text[start:end] + " " * (found.end() - end)

    return MARKUP.sub(inner, text).replace("$", " ")


def read_number(text: str, decimal_comma: bool = False) -> Printed | None:
    """
    >>> read_number("59.1%").value, read_number("4.20*").decimals, read_number("<0.001").unit
    (0.591, 2, 0.001)
    >>> read_number("1.2×10⁻³").decimals, read_number("0.77³").value, read_number("> 0.99").bound
    (4, 0.77, 0.99)
    """
    found = NUMBER.fullmatch(text) if len(text) < 500 else None
    digits = found["number"] if found else text
    if found:
        digits = re.sub(r"\\times|\\cdot", "×", digits.replace(" ", "").replace("D", "e"))
        digits = re.sub(rf"^([-+−–]?)(?=10{POWER})", r"\g<1>1×", digits)
    number = parse_number(digits, decimal_comma)
    if number is None:
        return None
    side = (found and found["side"]) or " "
    number = number.scaleb(-2) if found and found["percent"] else number
    exponent, below = int(number.as_tuple().exponent), side[0] in "<≤"
    if max(abs(exponent), abs(number.adjusted())) > MAX_EXPONENT or (below and number <= 0):
        return None
    shown = text[: found.end("notes")] if found else text
    return Printed(
        text=(shown.replace(",", ".") if decimal_comma else shown).replace("−", "-"),
        value=float(number) / (1 + below),
        decimals=-exponent,
        below=below,
        above=side[0] in ">≥",
    )


def _spans(text: str, decimal_comma: bool) -> Iterator[tuple[int, int]]:
    """The words of a cell. A space may stand inside a number, and a dash between two."""
    parting = r"[\s()\[\];±]|,\s" if decimal_comma else r"[\s()\[\];±,]"
    number = NUMBER.pattern if decimal_comma else NUMBER.pattern.replace(r"\d.,", r"\d.")
    word = rf"(?![{DASHES}] ){number}(?=$|{parting}|[-–—](?=[-−]?[\d.]))|(?:(?!{parting}).)+"
    end = -1
    for found in re.finditer(word, text):
        joins = found.start() == end and text[end] in DASHES
        end = found.end()
        between = found[0] in DASHES and re.match(r"\d \S [-−]?[\d.]", text[max(end - 3, 0) :])
        if not between and found[0] not in (",", "to", r"\pm", "+/-"):
            yield found.start() + joins, end


def _word(text: str, start: int, end: int, decimal_comma: bool) -> Word:
    word = text[start:end]
    if word.endswith(UNREADABLE_MARK):
        return Word(Printed(text=word[:-1].strip() or word), start, end)
    if is_blank(word):
        return Word(None, start, end)
    if NOT_FINITE.fullmatch(word):
        return Word(Printed(text=word, odd=f"The paper prints {word}, not a number."), start, end)
    if number := read_number(word, decimal_comma):
        found = NUMBER.fullmatch(word)
        return Word(number, start, start + len(number.text), bool(found and found["rank"]))
    raise ValueError(
        f"expected a number within 1e±{MAX_EXPONENT}, found {word!r}; if the paper is "
        f"unreadable there, end it with {UNREADABLE_MARK}"
    )


def read_words(text: str, decimal_comma: bool = False, single: bool = False) -> list[Word]:
    """The numbers of a cell. If a `single` one is expected, 1,234.5 is one. Raises ValueError.

    >>> [word.printed.text for word in read_words("**2.69** (1.2 × 10⁻³) [0.3–3.2]")]
    ['2.69', '1.2 × 10⁻³', '0.3', '3.2']
    >>> read_words("0.0.03?")[0].printed.value is None
    True
    """
    text = unmarked(text)
    bare = text.strip(" ()[]")
    if single and (bare.endswith(UNREADABLE_MARK) or read_number(bare, decimal_comma)):
        spans = [(text.index(bare), text.index(bare) + len(bare))]
    else:
        spans = list(_spans(text, decimal_comma))
    return [_word(text, start, end, decimal_comma) for start, end in spans]


def count_numbers(text: str, decimal_comma: bool = False) -> int:
    """How many numbers a text holds, if it starts with one."""
    text, decimal_comma = unmarked(text), decimal_comma and "," in text
    read = [read_number(text[a:b], decimal_comma) for a, b in _spans(text, decimal_comma)]
    return sum(number is not None for number in read) if read and read[0] else 0
