"""Slips in copying one number: a lost sign or leading digit, a moved point, padded zeros."""

import math
from collections.abc import Iterator

from toppleone.audit.readings.case import Case, Shown, Trial, printed_of, value_of
from toppleone.audit.readings.cause import Proposal, Proposals, Scope, cause
from toppleone.audit.value import Allowed, rounds_to
from toppleone.papers.paper import Cell, Paper
from toppleone.papers.printed import Printed
from toppleone.quantities import ESTIMATES, QUANTITIES

PADDED = "it was rounded and then padded with zeros"
AGREEING_DIGITS = 3  # beyond those that the slip accounts for


def _significant(value: float, unit: float) -> int:
    return len(str(round(abs(value) / unit)).lstrip("0"))


def slips(printed: Printed, true: float) -> Iterator[tuple[str, float, int]]:
    """Each slip, what it makes of the true value, and how many digits then have to agree."""
    assert printed.value is not None
    length = _significant(printed.value, printed.unit)
    yield "its sign is lost", -true, length
    for power in (-3, -2, -1, 1, 2, 3):
        yield "its decimal point has moved", true * 10.0**power, length - 1
    for places in range(1, printed.decimals):
        kept = round(true, places)
        yield PADDED, kept, _significant(kept, 10.0**-places)
    digits = str(round(abs(true) / printed.unit))
    for place in range(AGREEING_DIGITS, len(digits)):
        own = round(abs(printed.value) / printed.unit) // 10**place % 10
        change = (own - int(digits[-1 - place])) * 10**place * printed.unit
        yield "one of its digits is miscopied", true + math.copysign(1, true) * change, place


def _exact(case: Case, cell: Cell) -> float:
    """The recomputed value if it has digits that could be miscopied, else 0."""
    judgement, printed = case.judge[cell.key], printed_of(cell)
    inexact = judgement.standard_error is not None or cell.inputs.declared.integer
    if judgement.number is None or inexact or not printed.value:
        return 0.0
    return judgement.number if abs(judgement.number) < 1e15 * printed.unit else 0.0


@cause(
    "copying-slip",
    Scope(90, "a number", lambda case: case.open_cells(QUANTITIES)),
    "Numbers are {kind}",
    "{true.cell:place}: {true:value} is printed as {true.cell.printed.text}; {slip}.",
    plant=lambda paper: paper.retype("table-7", 1, 3, lambda text: f"{float(text) + 3:.4f}"),
)
def find_slips(case: Case, cell: Cell) -> Proposals:
    """a lost sign, a moved point, one wrong digit, padded zeros"""
    printed, true = printed_of(cell), _exact(case, cell)
    for slip, value, agreeing in slips(printed, true) if true else ():
        if agreeing >= AGREEING_DIGITS and rounds_to(printed, value):
            kind = "padded with zeros" if slip == PADDED else "miscopied"
            facts = {"kind": kind, "true": Shown(cell, true), "slip": slip}
            yield Proposal(Trial({cell.key: value}), facts, proven=True, cosmetic=slip == PADDED)


@cause(
    "copying-slip",
    Scope(91, "a paper", Case.whole),
    "Numbers have lost their leading digit",
    "{shown}",
    plant=lambda paper: paper.retype("table-1", 2, 4, lambda text: "0" + text[1:]),
)
def restore_leading_digits(case: Case, _: Paper) -> Proposals:
    """a lost leading digit, where the rest is as good as any value that is accepted"""
    trial, cells = Trial(), [c for c in case.open_cells(ESTIMATES) if _exact(case, c) >= 1]
    for cell in cells:
        printed, true = printed_of(cell), _exact(case, cell)
        lead = 10.0 ** math.floor(math.log10(true))
        rest = math.fmod(true, lead)
        digits = math.log10(lead / max(2 * abs(rest - value_of(cell)), printed.unit))
        whole = printed.model_copy(update={"value": true - rest + value_of(cell)})
        restored = case.judge.amended([cell.model_copy(update={"printed": whole})])
        if digits >= 2 and restored[cell.key].agrees:
            trial.add(cell, Allowed(rest), digits)
        else:
            trial.missed += 1
    yield Proposal(trial, tried=math.comb(len(cells), len(trial.reproduced)))
