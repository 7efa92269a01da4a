"""A number as a spreadsheet shows it, by the format codes of ECMA-376, part 1, 18.8.31.

Thousands separators, padding and the names of units are left out: they change no digit.
"""

import operator
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|[_*](?P<padding>.)|\[(?P<bracket>[^\]]*)\]'
    r"|(?P<code>(?i:general|e[-+])|[0#?.,%;@])|(?P<bare>[-$+():!^&'~{}<>= 1-9]|[^\x00-\x7f])"
)
CONDITION = re.compile(r"(<=|>=|<>|<|>|=) *(-?[\d.]+(?:e[-+]?\d{1,3})?)", re.IGNORECASE)
COMPARISONS = {
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    **{"=": operator.eq, "<>": operator.ne},
}
COLOUR = re.compile(r"black|blue|cyan|green|magenta|red|white|yellow|color ?\d+", re.IGNORECASE)
PADS = {"0": "0", "#": "", "?": ""}
EXACT = Context(prec=1000)


class Token(NamedTuple):
    text: str
    literal: bool = False


class Section(NamedTuple):
    tokens: list[Token]
    condition: tuple[str, Decimal] | None


class BracketedNegative(str):
    """A negative number that its format shows without a sign, as accountants do."""


@lru_cache(maxsize=256)
def _sections(code: str) -> list[Section]:
    sections, at = [Section([], None)], 0
    while at < len(code):
        found = TOKEN.match(code, at)
        if found is None or len(code) > 255:
            raise ValueError("a fraction" if "/" in code else f"the code {code[at]!r}")
        at, kind = found.end(), str(found.lastgroup)
        text, tokens = found[kind], sections[-1].tokens
        if kind == "bracket" and (condition := CONDITION.fullmatch(text)):
            sections[-1] = Section(tokens, (condition[1], Decimal(condition[2])))
        elif kind == "bracket" and not (text.startswith("$") or COLOUR.fullmatch(text)):
            raise ValueError(f"the code [{text}]")
        elif kind == "code" and text == ";":
            sections.append(Section([], None))
        elif kind == "code":
            tokens.append(Token(text.upper()))
        elif kind in ("quoted", "escaped", "bare"):
            tokens.append(Token(text, literal=True))
    numeric = [section for section in sections[:3] if Token("@") not in section.tokens]
    return numeric or [Section([Token("GENERAL")], None)]


def _choose(sections: list[Section], number: Decimal) -> tuple[Section, bool]:
    """The section for this number, and whether a minus sign is still to be put before it."""
    usual = [(">" if len(sections) > 2 else ">=", Decimal(0)), ("<", Decimal(0)), None]
    conditional = any(section.condition for section in sections)
    for index, section in enumerate(sections):
        last = index == len(sections) - 1 and (conditional or not index)
        test = section.condition or (None if last else usual[index])
        if test is None or COMPARISONS[test[0]](number, test[1]):
            only_negatives = test is not None and test[0] in ("<", "<=") and test[1] <= 0
            return section, number < 0 and not only_negatives
    raise ValueError("no section for this value")


def _general(number: Decimal) -> str:
    return f"{number:f}" if abs(number.adjusted()) < 12 else str(number)


def _whole(tokens: list[Token], digits: str) -> str:
    """From the right; the first placeholder takes all the digits that are left."""
    places = [i for i, token in enumerate(tokens) if not token.literal and token.text in PADS]
    shown = [token.text if token.literal or token.text == "%" else "" for token in tokens]
    for place in reversed(places):
        take = len(digits) if place == places[0] else 1
        shown[place], digits = digits[-take:] or PADS[tokens[place].text], digits[:-take]
    return "".join(shown) + digits


def _fraction(tokens: list[Token], digits: str) -> str:
    left = iter(digits.rstrip("0"))
    return "".join(
        text if literal or text == "%" else next(left, PADS[text]) if text in PADS else ""
        for text, literal in tokens
    )


def _cut(tokens: list[Token], *codes: str) -> tuple[list[Token], str, list[Token]]:
    at = next((i for i, t in enumerate(tokens) if not t.literal and t.text in codes), None)
    return (tokens, "", []) if at is None else (tokens[:at], tokens[at].text, tokens[at + 1 :])


def _codes(tokens: list[Token]) -> str:
    return "".join(token.text for token in tokens if not token.literal)


def _digits(tokens: list[Token], number: Decimal) -> str:
    mantissa, letter, power = _cut(tokens, "E+", "E-")
    whole, point, fraction = _cut(mantissa, ".")
    width, decimals = (sum(map(PADS.__contains__, _codes(part))) for part in (whole, fraction))
    thousands = sum(map(len, re.findall(r"(?<=[0#?]),+(?=[.%]|$)", _codes(mantissa))))
    number = number.scaleb(2 * _codes(tokens).count("%") - 3 * thousands)
    exponent = 0
    if letter and number:
        size = (
            Context(prec=max(width, 1) + decimals, rounding=ROUND_HALF_UP).plus(number).adjusted()
        )
        exponent = size // width * width if width else size + 1
    rounded = number.scaleb(-exponent).quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP, EXACT)
    before, _, after = f"{rounded:f}".partition(".")
    text = _whole(whole, before.lstrip("0")) + point + _fraction(fraction, after)
    if letter:
        sign = "-" if exponent < 0 else "+" * (letter == "E+")
        text += f"E{sign}{_whole(power, str(abs(exponent)))}"
    return text


def _without_units(tokens: list[Token]) -> list[Token]:
    """Words stay if they may belong to the number, as the k of thousands does."""
    literals = "".join(token.text for token in tokens if token.literal)
    if re.search(r"[\d=]", literals) or re.search(r",(\.|$)", _codes(tokens)):
        return tokens
    kept = r"[^-−–+()\[\]<>≤≥*†‡%±]"
    return [Token(re.sub(kept, "", t.text), True) if t.literal else t for t in tokens]


def as_displayed(value: float, number_format: str) -> str:
    """Raises ValueError, naming what it cannot interpret.

    >>> as_displayed(0.4169, "#.0000"), as_displayed(-0.174, "0.000_);(0.000)")
    ('.4169', '(0.174)')
    """
    number = Decimal(f"{value:.15g}")  # a spreadsheet shows no more digits than this
    if not number.is_finite():
        return str(number)
    section, signed = _choose(_sections(number_format or "General"), number)
    tokens, codes = section.tokens, _codes(section.tokens)
    if "GENERAL" in codes:
        before, _, after = _cut(_without_units(tokens), "GENERAL")
        text = _whole(before, "") + _general(abs(number)) + _whole(after, "")
    elif PADS.keys() & set(codes):
        text = _digits(_without_units(tokens), abs(number))
    else:
        return _whole(tokens, "").strip()
    text, negative = text.strip(), number < 0 and bool(re.search("[1-9]", text))
    text = "-" * (signed and negative) + text
    unsigned = negative and not re.match(r"\W*[-−–]", text)
    return BracketedNegative(text) if unsigned else text
