"""Slips in copying one number: a lost sign or leading digit, a moved point, padded zeros."""

import math
from collections.abc import Iterator

from toppleone.audit.readings.case import Case, Explanation, Trial, printed_of, value_of
from toppleone.audit.records import item_title
from toppleone.audit.value import Allowed, rounds_to
from toppleone.audit.wording import like
from toppleone.papers.paper import Cell
from toppleone.papers.printed import Printed
from toppleone.papers.quantities import ESTIMATES, QUANTITIES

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
    if judgement.number is None or judgement.standard_error is not None or not printed.value:
        return 0.0
    return judgement.number if abs(judgement.number) < 1e15 * printed.unit else 0.0


def _evidence(cell: Cell, true: float, words: str) -> str:
    place = f"{item_title(cell.item)}, row {cell.row}, column {cell.column}"
    return f"{place}: {like(true, cell.printed)} is printed as {printed_of(cell).text}; {words}."


def find_slips(case: Case) -> None:
    for cell in case.open_cells(name for name, q in QUANTITIES.items() if not q.integer):
        printed, true = printed_of(cell), _exact(case, cell)
        for words, value, agreeing in slips(printed, true) if true else ():
            if agreeing >= AGREEING_DIGITS and rounds_to(printed, value):
                harmless = words == PADDED
                title = "Numbers are padded with zeros" if harmless else "Numbers are miscopied"
                evidence = [_evidence(cell, true, words)]
                case.accept(
                    Explanation("copying-slip", title, evidence, {cell.key: value}, harmless)
                )
                break


def restore_leading_digits(case: Case) -> None:
    """With its first digit put back, is the printed value as good as any that is accepted?"""
    trial, evidence = Trial(), []
    cells = [c for c in case.open_cells(ESTIMATES) if _exact(case, c) >= 1]
    for cell in cells:
        printed, true = printed_of(cell), _exact(case, cell)
        lead = 10.0 ** math.floor(math.log10(true))
        rest = math.fmod(true, lead)
        digits = math.log10(lead / max(2 * abs(rest - value_of(cell)), printed.unit))
        whole = printed.model_copy(update={"value": true - rest + value_of(cell)})
        restored = case.judge.amended([cell.model_copy(update={"printed": whole})])
        if digits >= 2 and restored[cell.key].agrees:
            trial.add(cell, Allowed(rest), digits)
            evidence.append(_evidence(cell, true, "the rest agrees as far as the estimates allow"))
        else:
            trial.missed += 1
    if trial.convinces(math.comb(len(cells), len(evidence))):
        title = "Numbers have lost their leading digit"
        case.accept(Explanation("copying-slip", title, evidence, trial.reproduced))
