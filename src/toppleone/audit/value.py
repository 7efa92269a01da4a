"""A recomputed value, and the judgement of a printed one against it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from toppleone.audit.records import Grade, Outcome
from toppleone.papers.printed import Printed

Fact = Literal[
    # Why a difference is harmless.
    "last-digit", "near-maximum", "at-printed-estimates", "from-printed", "other-definition",
    "numerical-error", "local-maximum",
    # What is wrong.
    "mixed-definitions", "above-maximum", "short-of-maximum", "impossible",
    # Which impossibility it is, beside "impossible".
    "outside-range", "inconsistent-criteria", "mse-below-bias-squared", "does-not-exist",
    # What stands in the way of a check.
    "no-maximum", "odd-value", "unreadable", "guess",
]  # fmt: skip
TIE = 1e-9  # of a unit: a recomputed value on a rounding tie may go either way


@dataclass(frozen=True)
class Value:
    number: float | None
    words: str = ""  # a shape, in place of a number
    undefined: str = ""  # why no printed value can be checked; there may be a number all the same
    impossible: bool = False  # no printed value can be right
    standard_error: float | None = None  # Monte Carlo
    difference_error: float = 0.0  # of the difference between this run and the paper's
    size: float = 0.0  # a band as wide as this could reject nothing
    edge: bool = False


@dataclass(frozen=True)
class Allowed:
    """A value that a computation can give, and how far to either side it could have fallen."""

    value: float
    slack: float = 0.0


@dataclass(frozen=True)
class Judgement:
    outcome: Outcome
    value: float | str | None
    note: str = ""
    basis: str = ""
    half_width: float | None = None  # of the range that would have matched
    standard_error: float | None = None
    edge: bool = False
    headline: str = ""  # a failed statement in a few words
    allowed: Allowed | None = None  # what a close value is close to, if not `value`
    facts: frozenset[Fact] = frozenset()
    bound: float | None = None  # what an impossible value oversteps or contradicts
    definition: str | None = None  # the one that it was judged under, if not the default
    grade: Grade | None = None  # of a statement

    @property
    def agrees(self) -> bool:
        return self.outcome in ("match", "close")

    @property
    def number(self) -> float | None:
        found = self.allowed.value if self.allowed else self.value
        return None if isinstance(found, str) else found


def within(printed: Printed, value: float | None, units: float) -> bool:
    if printed.value is None or value is None:
        return False
    slack = TIE * printed.unit + 4e-16 * abs(value)
    return abs(printed.value - value) <= units * printed.unit + slack


def rounds_to(printed: Printed, value: float | None) -> bool:
    return within(printed, value, 0.5)


def nearly_rounds_to(printed: Printed, value: float | None) -> bool:
    """Rounds to the printed digits or, if they have decimals, to one unit beside them."""
    return within(printed, value, 1.5 if printed.decimals > 0 and not printed.below else 0.5)


def allowed_among(printed: Printed, values: Iterable[float | None]) -> Allowed | None:
    """The first of `values` if it gives the printed one; else any value in their span that does."""
    span = [value for value in values if value is not None]
    if not span or printed.value is None:
        return None
    if nearly_rounds_to(printed, span[0]):
        return Allowed(span[0])
    nearest = min(max(printed.value, min(span)), max(span))
    slack = (max(span) - min(span)) / 2
    return Allowed(nearest, slack) if nearly_rounds_to(printed, nearest) else None
