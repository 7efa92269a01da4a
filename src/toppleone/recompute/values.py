"""The results that need neither a fit nor a simulation."""

from collections.abc import Iterable, Mapping

import numpy as np

from toppleone.papers.design import Design
from toppleone.papers.inputs import Inputs
from toppleone.papers.models import PaperModel
from toppleone.quantities.declaration import Quantity, Scalar, UndefinedError
from toppleone.quantities.subject import Point, Subject
from toppleone.recompute.results import Results
from toppleone.sample import Sample

NO_SAMPLE = Sample(np.empty(0))


def direct_value(
    inputs: Inputs, models: Mapping[str, PaperModel], samples: Mapping[str, Sample]
) -> Scalar:
    """What the quantity computes, or in words the reason why it cannot."""
    sample = samples[inputs.dataset] if inputs.dataset else NO_SAMPLE
    point = Point(models[inputs.model], inputs.params, sample) if inputs.model else None
    try:
        return Subject(inputs, sample, point).compute()
    except UndefinedError as error:
        return str(error)


def run_values(design: Design, declared: Iterable[Quantity]) -> Results:
    """A stage names the quantities that it computes, and so reruns when their code changes."""
    asked = [request for q in declared for request in design.requests if request.declared is q]
    return Results(values={r.key: direct_value(r, design.models, design.samples) for r in asked})
