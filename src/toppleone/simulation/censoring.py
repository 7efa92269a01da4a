"""How a simulated life test ends, and what is then seen of its sample."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import groupby
from typing import Self

import numpy as np

from toppleone.errors import InputError
from toppleone.sample import Floats, Sample
from toppleone.spelled import NUMBER, Spelled, number, unknown, written

MOST_FAILURES = 100_000
KINDS = {
    "none": r"none|no|complete(?: samples?)?|uncensored",
    "progressive": r"progressive(?:ly)?(?:[ _-]*type[ _-]*(?:2|ii)\b)?|(?:r *[=:] *)?(?=[(\[])",
    "type-2": r"type[ _-]*(?:2|ii)\b",
    "type-1": r"type[ _-]*(?:1|i)\b",
}
_IDLE = r"\b(?:censoring|scheme|removals|at|after|time|failures|t|tau|r|m)\b|[τ:=()\[\]{}]"
_SHARE = rf"({NUMBER}) *(%?) *(censored|observed|failed)"
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")


@dataclass(frozen=True)
class Censoring(Spelled):
    """
    >>> str(Censoring.parse("R = (0*3, 5)")), str(Censoring.parse({"Type II": "20% censored"}))
    ('progressive: 0*3, 5', 'type-2: 0.2 censored')
    """

    kind: str = "none"
    end: float | None = None  # the time of type 1, or the number of failures of type 2
    share: float | None = None  # of the units, censored; in place of `end`
    removals: tuple[int, ...] = ()

    @classmethod
    def from_text(cls, text: str) -> Self:
        text = text.casefold()
        kind = next((kind for kind, pattern in KINDS.items() if re.match(pattern, text)), None)
        if kind is None:
            if re.match(r"\d+ *,", text):
                return cls("progressive", removals=_removals(text))
            raise unknown("censoring", re.split("[:=(]", text)[0], {name: name for name in KINDS})
        rest = re.sub(_IDLE, " ", re.sub(f"^(?:{KINDS[kind]})", "", text)).strip(" ,")
        if kind == "none":
            if rest:
                raise InputError(f"{text[:60]!r} is no known censoring; write none")
            return cls()
        if kind == "progressive":
            return cls(kind, removals=_removals(rest))
        if found := re.fullmatch(_SHARE, rest):
            share = number(found[1]) / (100 if found[2] else 1)
            share = round(share if found[3] == "censored" else 1 - share, 12)
            if not 0 <= share < 1:
                raise InputError("the share of censored units must be from 0% to below 100%")
            return cls(kind, share=share) if share else cls()
        rest = rest.removeprefix("censored").strip()
        end = number(rest) if re.fullmatch(NUMBER, rest) else math.nan
        if not math.isfinite(end) or (kind == "type-2" and (end < 1 or end % 1)):
            wanted = "the time" if kind == "type-1" else "the number of failures"
            raise InputError(
                f"{kind} takes {wanted} at which the test ends, or a share such as "
                f"'20% censored' or '80% observed', not {rest[:60]!r}"
            )
        return cls(kind, end)

    def __str__(self) -> str:
        if self.removals:
            runs = ((value, len(list(run))) for value, run in groupby(self.removals))
            return "progressive: " + ", ".join(f"{v}*{k}" if k > 1 else f"{v}" for v, k in runs)
        if self.share is not None:
            return f"{self.kind}: {written(self.share)} censored"
        return self.kind if self.end is None else f"{self.kind}: {written(self.end)}"

    def failures(self, n: int) -> int:
        """How many of `n` units are seen to fail; at most, under type 1."""
        if self.kind == "type-2":
            return int(self.end or math.floor(n * (1 - (self.share or 0)) + 0.5 + 1e-9))
        return len(self.removals) or n

    def conflict(self, n: int) -> str:
        """Why no test of `n` units can be run so; empty if one can."""
        units = len(self.removals) + sum(self.removals)
        if self.removals and units != n:
            return (
                f"{len(self.removals)} failures and {sum(self.removals)} removals "
                f"make {units} units, not n = {n}"
            )
        if self.failures(n) > n:
            return f"{self.failures(n)} failures cannot come from n = {n} units"
        return ""

    def observe(self, uniform: Floats, quantile: Callable[[Floats], Floats]) -> Sample:
        """The batch that is seen, from one row of n uniform numbers for each sample."""
        n = uniform.shape[1]
        if self.kind == "none":
            return Sample(quantile(uniform))
        if self.kind == "type-1":
            share = np.array([1 - (self.share or 0)])
            end = float(quantile(share)[0]) if self.end is None else self.end
            return _stopped(quantile(np.sort(uniform)), end)
        if self.kind == "type-2":
            r = self.failures(n)
            removals = np.append(np.zeros(r - 1), n - r)
            failed = quantile(np.sort(uniform)[:, :r])
        else:
            # On the exponential scale the spacings are independent, with the units at risk as rate.
            removals = np.array(self.removals, dtype=float)
            at_risk = np.cumsum(removals[::-1] + 1)[::-1]
            spacings = -np.log1p(-uniform[:, : len(removals)]) / at_risk
            failed = quantile(-np.expm1(-spacings.cumsum(1)))
        if not removals.any():
            return Sample(failed)
        times = np.hstack([failed, failed[:, removals > 0]])
        count = np.append(np.ones(len(removals)), removals[removals > 0])
        return Sample(times, np.arange(len(count)) < len(removals), count)


def _stopped(x: Floats, end: float) -> Sample:
    """A unit that outlives the test has count 0 in its own column, and is counted in the last."""
    seen = x <= end
    count = np.column_stack([seen, (~seen).sum(1)]).astype(float)
    stand_in = np.minimum(x[:, :1], end)
    times = np.column_stack([np.where(seen, x, stand_in), np.full(len(x), end)])
    return Sample(times, np.arange(times.shape[1]) < x.shape[1], count)


def _removals(text: str) -> tuple[int, ...]:
    """Papers shorten a run of nine zeros to 0*9, 0^9, 0^{*9} or 0⁹."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "*" + power[0].translate(_SUPERSCRIPTS), text)
    removals: list[int] = []
    for part in re.split(r"[,;\s]+", re.sub(r"\s*[*^×x∗_][\s*^∗]*", "*", text).strip(" ,")):
        if not (run := re.fullmatch(r"(\d{1,9})(?:\*(\d{1,9}))?", part)):
            raise InputError(
                "a progressive scheme lists the units removed at each failure, "
                f"as in [0, 0, 0, 5] or (0*3, 5); {part[:30]!r} is no such number"
            )
        if len(removals) + int(run[2] or 1) > MOST_FAILURES:
            raise InputError(f"a progressive scheme may have {MOST_FAILURES:,} failures")
        removals += [int(run[1])] * int(run[2] or 1)
    if not removals:
        raise InputError("a progressive scheme needs at least one failure")
    return tuple(removals)
