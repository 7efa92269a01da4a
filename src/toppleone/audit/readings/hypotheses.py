"""Readings that a paper's folder proposes. They meet the same standard as any other."""

import numpy as np

from toppleone.audit.readings.case import Case, Explanation
from toppleone.audit.wording import sentence
from toppleone.distributions.logspace import Array
from toppleone.papers.inputs import completed
from toppleone.papers.spec import SampleEdit


def _edited(x: Array, edit: SampleEdit) -> Array | None:
    values = x.tolist()
    for value in edit.drop:
        if value not in values:
            return None
        values.remove(value)
    return np.array(values + edit.add) if len(values) + len(edit.add) > 1 else None


def try_hypotheses(case: Case) -> None:
    for hypothesis in case.paper.hypotheses:
        calculator = case.judge.calculator
        if edit := hypothesis.sample:
            if (x := _edited(calculator.samples[edit.dataset], edit)) is None:
                continue
            calculator = calculator.with_sample(edit.dataset, x)
        cells = []
        for cell in case.judge.cells.values():
            if hypothesis.covers(*cell.key):
                inputs = cell.inputs.overlaid(hypothesis.given)
                inputs = completed(inputs, calculator.models, calculator.samples)
                cells.append(cell.model_copy(update={"inputs": inputs}))
        amended = case.judge.amended(cells, calculator)
        trial = case.trial(amended, cells)
        if trial.convinces(len(case.paper.hypotheses)):
            title, _, rest = sentence(hypothesis.says).removesuffix(".").partition(". ")
            proposed = "The paper's folder proposes this reading, and the run confirms it."
            evidence = [sentence(rest), proposed, trial.shown()]
            cause = f"hypothesis-{hypothesis.id}"
            case.accept(Explanation(cause, title, evidence, trial.reproduced), amended)
