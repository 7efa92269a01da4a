"""The explain stage: try every reading on the mismatches, and gather the findings."""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import TypeVar

from toppleone.audit.calculator import Calculator
from toppleone.audit.findings import attach_findings
from toppleone.audit.numbers import Judge, stated_cells
from toppleone.audit.readings import CAUSES
from toppleone.audit.readings.case import Case
from toppleone.audit.readings.cause import Cause, Proposal
from toppleone.audit.records import PaperAudit
from toppleone.distributions.logspace import Array
from toppleone.papers.formula_schema import FormulaSet
from toppleone.papers.paper import Paper

Found = TypeVar("Found")
ALIKE = 1.0  # digits of evidence: a rival that is less than this behind is named too


def _cost(cause: Cause, found: Proposal) -> float:
    return cause.cost + math.log10(found.tried)


def _merit(rival: tuple[Cause, Proposal]) -> float:
    return rival[1].trial.weight - _cost(*rival)


def _unless_it_fails(name: str, reading: Callable[[], Iterable[Found]]) -> Iterator[Found]:
    """A reading that breaks down on an odd paper shows no cause; the verdicts must not be lost."""
    try:
        yield from reading()
    except (ArithmeticError, LookupError, ValueError) as error:
        warnings.warn(f"the reading of {name} was given up: {error!r}", stacklevel=1)


def investigate(case: Case) -> Iterator[tuple[Cause, Proposal]]:
    """Readings that reproduce values go first, the broadest leading; bare proofs of error last."""
    for scope in dict.fromkeys(cause.scope for cause in CAUSES):
        for subject in _unless_it_fails(scope.words, partial(scope.subjects, case)):
            rivals = [
                (cause, found)
                for cause in CAUSES
                if cause.scope is scope
                for found in _unless_it_fails(cause.id, partial(cause.reading, case, subject))
                if found.proven or found.trial.convinces(_cost(cause, found))
            ]
            rivals.sort(key=_merit, reverse=True)
            for place, (cause, found) in enumerate(rivals, 1):
                cells = found.trial.reproduced.keys()
                if not case.open >= cells:
                    continue
                found.alike = [
                    (other, its.facts)
                    for other, its in rivals[place:]
                    if its.trial.weight and its.trial.reproduced.keys() == cells
                    if _merit((other, its)) > _merit((cause, found)) - ALIKE
                ]
                case.open -= cells
                case.reproduced |= found.trial.reproduced
                case.causes |= dict.fromkeys(cells, cause.id)
                if found.amended:
                    case.judge = found.amended
                elif scope.redefines:
                    case.unlike |= cells
                yield cause, found


def explain_paper(
    paper: Paper,
    judged: PaperAudit,
    calculator: Calculator,
    candidates: Mapping[str, Array],
    formulas: FormulaSet | None = None,
) -> PaperAudit:
    """`judged` with causes and findings. No verdict changes."""
    audit = judged.model_copy(deep=True)
    failed = {v.key[:2] for v in audit.verdicts if (v.kind, v.verdict) == ("formula", "mismatch")}
    wrong = [f for f in (formulas or FormulaSet()).formulas if (f.entry.item, f.row) in failed]
    case = Case(paper, Judge(stated_cells(paper), calculator), candidates, wrong)
    attach_findings(audit, case, list(investigate(case)))
    return audit
