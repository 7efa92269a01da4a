"""The explain stage: try every reading on the mismatches, and gather the findings."""

import math
from collections.abc import Iterator, Mapping

from toppleone.audit.calculator import Calculator
from toppleone.audit.findings import attach_findings
from toppleone.audit.numbers import Judge, stated_cells
from toppleone.audit.readings import CAUSES
from toppleone.audit.readings.case import Case
from toppleone.audit.readings.cause import Cause, Proposal
from toppleone.audit.records import PaperAudit
from toppleone.distributions.logspace import Array
from toppleone.papers.paper import Paper


def investigate(case: Case) -> Iterator[tuple[Cause, Proposal]]:
    """Readings that reproduce values go first, the broadest leading; bare proofs of error last."""
    for scope in dict.fromkeys(cause.scope for cause in CAUSES):
        for subject in scope.subjects(case):
            rivals = [
                (cause, found)
                for cause in CAUSES
                if cause.scope is scope
                for found in cause.reading(case, subject)
                if found.proven or found.trial.convinces(cause.cost + math.log10(found.tried))
            ]
            for cause, found in sorted(rivals, key=lambda rival: -rival[1].trial.weight):
                if case.open >= found.trial.reproduced.keys():
                    case.open -= found.trial.reproduced.keys()
                    case.reproduced |= found.trial.reproduced
                    case.causes |= dict.fromkeys(found.trial.reproduced, cause.id)
                    case.judge = found.amended or case.judge
                    yield cause, found


def explain_paper(
    paper: Paper, judged: PaperAudit, calculator: Calculator, candidates: Mapping[str, Array]
) -> PaperAudit:
    """`judged` with causes and findings. No verdict changes."""
    audit = judged.model_copy(deep=True)
    case = Case(paper, Judge(stated_cells(paper), calculator), candidates)
    attach_findings(audit, case, list(investigate(case)))
    return audit
