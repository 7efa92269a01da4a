"""Numbers and lists as they read in a sentence."""

import math
import re
from collections.abc import Iterable, Mapping

from toppleone.audit.records import item_title
from toppleone.expressions.greek import lettered
from toppleone.papers.printed import Printed

OPENERS = {
    *("a", "all", "an", "both", "each", "every", "no", "the", "this", "these", "it", "its"),
    *("as", "at", "by", "for", "from", "if", "in", "maximum", "of", "on", "under", "when", "with"),
}
MOST_DECIMALS = 12
symbol = lettered


def like(value: float, printed: Printed | None, extra: int = 0) -> str:
    """`value` with the decimals of a printed number.

    >>> like(0.32081, Printed(text="0.3201", value=0.3201, decimals=4))
    '0.3208'
    """
    if isinstance(value, int):
        return str(value)
    if printed is None or printed.value is None or printed.decimals > MOST_DECIMALS:
        return short(value)
    if abs(value) >= 1e7:
        return short(value)
    text = f"{value:.{max(printed.decimals + extra, 0)}f}"
    return text if float(text) else text.removeprefix("-")


def telling(value: float, printed: Printed | None) -> str:
    """Like the printed number, with more digits where its own would hide or distort the value.

    >>> telling(0.0682, Printed(text="0.63", value=0.63, decimals=2))
    '0.068'
    >>> telling(2.0856, Printed(text="2.08", value=2.08, decimals=2))
    '2.086'
    """
    if isinstance(value, int) or not value or printed is None or printed.value is None:
        return like(value, printed)
    if abs(value) < 10 * printed.unit:
        return short(value, 2)
    return like(value, printed, 0.5 < abs(value - printed.value) / printed.unit < 1.5)


def short(value: float, digits: int = 4) -> str:
    """
    >>> short(1000.0), short(0.890712), short(12345.6), short(1.5e-9)
    ('1000', '0.8907', '12346', '1.5e-09')
    """
    if math.isfinite(value) and 10**digits <= abs(value) < 1e7:
        return f"{value:.0f}"
    return f"{value:.{digits}g}"


def setting(values: Mapping[str, float]) -> str:
    return ", ".join(f"{symbol(name)} = {short(value)}" for name, value in values.items())


def listed(words: Iterable[str]) -> str:
    """
    >>> listed(["a", "b", "a", "c"])
    'a, b and c'
    """
    *first, last = list(dict.fromkeys(words)) or [""]
    return f"{', '.join(first)} and {last}" if first else last


def _reading_order(item: str) -> tuple[bool, str, list[int], str]:
    kind = item.partition("-")[0]
    return kind != "table", kind, [int(part) for part in re.findall(r"\d+", item)], item


def items_in_words(items: Iterable[str]) -> str:
    """
    >>> items_in_words(["table-2", "table-3"]), items_in_words(["table-2", "section-6"])
    ('Tables 2 and 3', 'Table 2 and Section 6')
    """
    titles = [item_title(item) for item in sorted(set(items), key=_reading_order)]
    numbers: dict[str, list[str]] = {}
    for kind, _, number in (title.partition(" ") for title in titles):
        numbers.setdefault(kind, []).append(number)
    return listed(
        f"{kind}{'s' * (len(own) > 1)} {listed(own)}".strip() for kind, own in numbers.items()
    )


def counted(count: int, noun: str, plural: str = "") -> str:
    """
    >>> counted(1, "cell"), counted(1450, "cell"), counted(2, "mismatch", "mismatches")
    ('1 cell', '1,450 cells', '2 mismatches')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def in_symbols(limit: str, symbols: Mapping[str, tuple[str, int]]) -> str:
    """The fitter's words for a limit, in a paper's symbols.

    >>> in_symbols("a → 0, b → ∞: a power law", {"sigma": ("a", -1), "a": ("b", 1)})
    'σ → ∞, a → ∞: a power law'
    """
    by_name = {name: (own, power) for own, (name, power) in symbols.items()}

    def reworded(found: re.Match[str]) -> str:
        (own, power), end = by_name.get(found[1], (found[1], 1)), found[2]
        if power < 0 and end not in ("0", "∞"):
            return f"1/{symbol(own)} → {end}"
        return f"{symbol(own)} → {end if power > 0 else '∞' if end == '0' else '0'}"

    return re.sub(r"(\w+) → ([^\s,:)]+)", reworded, limit)


def in_clause(text: str) -> str:
    """
    >>> in_clause("The plan is safe."), in_clause("TLE wins."), in_clause("Type 1 wins.")
    ('the plan is safe', 'TLE wins', 'Type 1 wins')
    """
    first, space, rest = text.removesuffix(".").partition(" ")
    return (first.lower() if first.lower() in OPENERS else first) + space + rest


def sentence(*clauses: str) -> str:
    """
    >>> sentence("it holds.", "", "α is small"), sentence("")
    ('It holds; α is small.', '')
    """
    text = "; ".join(clause.strip().removesuffix(".") for clause in clauses if clause.strip())
    first = text[:1].upper() if text[:1].isascii() else text[:1]  # a capital α would read as A
    return text and f"{first}{text[1:]}."
