"""Numbers as they are printed and typed."""

import re
from collections.abc import Iterable
from decimal import Decimal

from toppleone.readers.rows import Row

MAX_NUMBER_LENGTH = 400
SIGNS = str.maketrans(
    dict.fromkeys("−–‒‐‑﹣－", "-")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff")
    | dict(zip("０１２３４５６７８９．＋", "0123456789.+", strict=True))
)
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
# A bare "x 103" is left unread: it may be a flattened 10³ or a product.
POWER_OF_TEN = re.compile(
    r"\s?[x×*·]\s?10(?:\^[({]?([-+]?[0-9]+)[)}]?|(-[0-9]+)|([⁻⁺]?[⁰¹²³⁴-⁹]+))$"
)
PLAIN = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,4})?")
SPACE_GROUPS = re.compile(
    r"[-+]?[1-9][0-9]{0,2}(?:[ \u00a0\u2009\u202f'’][0-9]{3})+(?:[.,][0-9]+)?"
)
COMMA_GROUPS = re.compile(
    r"[-+]?[1-9][0-9]{0,2}(?:(?:,[0-9]{3})*|(?:,[0-9]{2})+),[0-9]{3}(?:\.[0-9]+)?"
)
POINT_GROUPS = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?")
EITHER_WAY = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")


def tidy(text: str) -> str:
    """Plain signs and exponents, and no spaces between groups of digits."""
    text = text.translate(SIGNS).strip()
    if power := POWER_OF_TEN.search(text):
        exponent = "".join(power.groups("")).translate(SUPERSCRIPTS)
        text = f"{text[: power.start()]}e{exponent}"
    if SPACE_GROUPS.fullmatch(text):
        text = re.sub(r"[\s'’]", "", text)
    return text


def spelled_with(mark: str, text: str) -> str | None:
    """Tidied `text` as Python spells it, if it is a number whose decimal mark is `mark`."""
    other, groups = (",", COMMA_GROUPS) if mark == "." else (".", POINT_GROUPS)
    if len(text) > MAX_NUMBER_LENGTH or (other in text and not groups.fullmatch(text)):
        return None
    plain = text.replace(other, "").replace(mark, ".")
    return plain if PLAIN.fullmatch(plain) else None


def is_number(text: str) -> bool:
    """True if `text` is a number under either decimal mark."""
    text = tidy(text)
    return bool(spelled_with(".", text) or spelled_with(",", text))


def parse_number(text: str, decimal_comma: bool = False) -> Decimal | None:
    """The number with its printed digits, or None if `text` is not clearly one number.

    >>> parse_number("−0.250"), parse_number("1,50", decimal_comma=True), parse_number("2×10⁻³")
    (Decimal('-0.250'), Decimal('1.50'), Decimal('0.002'))
    >>> parse_number("0.0.03"), parse_number("1,234"), parse_number("nan")
    (None, None, None)
    """
    text = tidy(text)
    if EITHER_WAY.fullmatch(text) and ("," in text) != decimal_comma:
        return None
    if decimal_comma:
        plain = spelled_with(",", text) or spelled_with(".", text)
    else:
        plain = spelled_with(".", text)
    return Decimal(plain) if plain else None


def uses_decimal_comma(rows: Iterable[Row]) -> bool:
    """True if more of a table's numbers need a decimal comma than need a decimal point.

    >>> uses_decimal_comma([Row(1, ["TLW", "2,6939 (0,1737)"])])
    True
    >>> uses_decimal_comma([Row(1, ["1,000", "(0.886,0.916"])])
    False
    """
    balance = 0
    for row in rows:
        for word in re.split(r"[\s()\[\];=*%]+", " ".join(row.cells)):
            word = tidy(word.rstrip(".,"))
            balance += bool(spelled_with(",", word)) - bool(spelled_with(".", word))
    return balance > 0
