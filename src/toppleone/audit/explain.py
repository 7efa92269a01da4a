"""The explain stage: try every reading on the mismatches, and gather the findings."""

from collections.abc import Mapping

from toppleone.audit.calculator import Calculator
from toppleone.audit.findings import attach_findings
from toppleone.audit.numbers import Judge, stated_cells
from toppleone.audit.readings import (
    computation,
    definitions,
    digits,
    grid,
    hypotheses,
    impossible,
    labels,
    mislabelled,
    samples,
    true_values,
)
from toppleone.audit.readings.case import Case
from toppleone.audit.records import PaperAudit
from toppleone.distributions.logspace import Array
from toppleone.papers.paper import Paper


def investigate(paper: Paper, calculator: Calculator, candidates: Mapping[str, Array]) -> Case:
    """Readings that reproduce values go first, the broadest leading; bare proofs of error last."""
    case = Case(paper, Judge(stated_cells(paper), calculator))
    grid.find_repeats(case)
    labels.relabel_estimates(case)
    samples.change_sample(case, candidates)
    for reading in (
        hypotheses.try_hypotheses,
        definitions.redefine,
        definitions.rebuild_intervals,
        definitions.change_method,
        computation.round_naively,
        computation.stop_short,
        computation.difference_coarsely,
        samples.foreign_estimates,
        samples.misstated_size,
        grid.find_coarse_search,
        true_values.recover_true_values,
        labels.relabel_inputs,
        mislabelled.recover_inputs,
        digits.find_slips,
        digits.restore_leading_digits,
        impossible.find_small_mse,
        impossible.find_impossible_likelihoods,
    ):
        reading(case)
    return case


def explain_paper(
    paper: Paper, judged: PaperAudit, calculator: Calculator, candidates: Mapping[str, Array]
) -> PaperAudit:
    """`judged` with causes and findings. No verdict changes."""
    audit = judged.model_copy(deep=True)
    attach_findings(audit, investigate(paper, calculator, candidates))
    return audit
