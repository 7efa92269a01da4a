"""Readings that a paper's folder proposes. They meet the same standard as any other."""

import numpy as np

from toppleone.audit.readings.case import Case
from toppleone.audit.readings.cause import Proposal, Proposals, Scope, cause
from toppleone.distributions.logspace import Array
from toppleone.papers.inputs import completed
from toppleone.papers.spec import Hypothesis, SampleEdit


def _edited(x: Array, edit: SampleEdit) -> Array | None:
    values = x.tolist()
    for value in edit.drop:
        if value not in values:
            return None
        values.remove(value)
    return np.array(values + edit.add) if len(values) + len(edit.add) > 1 else None


@cause(
    "hypothesis-{id}",
    Scope(40, "the cells that it names", lambda case: case.paper.hypotheses),
    "{says:opening}",
    "{says:remainder}",
    "The paper's folder proposes this reading, and the run confirms it.",
    "{shown}",
    plant=lambda paper: paper.drop_outliers(2, supposed=2),
)
def try_hypothesis(case: Case, hypothesis: Hypothesis) -> Proposals:
    """proposed by the [paper's folder](paper-format.md#hypotheses)"""
    calculator = case.judge.calculator
    if edit := hypothesis.sample:
        if (x := _edited(calculator.samples[edit.dataset], edit)) is None:
            return
        calculator = calculator.with_sample(edit.dataset, x)
    cells = []
    for cell in case.judge.cells.values():
        if hypothesis.covers(*cell.key):
            inputs = cell.inputs.overlaid(hypothesis.given)
            inputs = completed(inputs, calculator.models, calculator.samples)
            cells.append(cell.model_copy(update={"inputs": inputs}))
    amended = case.judge.amended(cells, calculator)
    facts = {"id": hypothesis.id, "says": hypothesis.says}
    tried = len(case.paper.hypotheses)
    yield Proposal(case.trial(amended, cells), facts, amended, tried, supplied=True)
