"""The results of a time-truncated life test."""

from collections.abc import Mapping, Sequence

from toppleone import plans
from toppleone.distributions.logspace import Array
from toppleone.errors import InputError
from toppleone.papers.design import Design
from toppleone.papers.inputs import Inputs
from toppleone.papers.models import PaperModel
from toppleone.recompute.results import Results, Scalar


def plan_value(
    inputs: Inputs, models: Mapping[str, PaperModel], samples: Mapping[str, Sequence[float] | Array]
) -> Scalar:
    """A number, or in words the reason why there is none."""
    try:
        if inputs.name == "failures":
            lot = plans.decide_lot(samples[str(inputs.dataset)], inputs.get("time"), 0)
            return int(lot.failures)
        life = models[str(inputs.model)].distribution(inputs.params)
        p = plans.failure_probability(life, inputs.ratio, inputs.quality or 1.0, inputs.on)
        if inputs.name == "oc":
            return float(plans.acceptance_probability(p, inputs.n, inputs.accept, inputs.law))
        n = inputs.n or int(plans.sample_size(p, inputs.accept, inputs.confidence, inputs.law))
        if inputs.name == "sample_size":
            return n
        return float(
            plans.minimum_quality(life, inputs.ratio, n, inputs.accept, inputs.risk, inputs.on)
        )
    except InputError as error:
        return f"No such plan exists: {error}."


def run_plans(design: Design) -> Results:
    return Results(
        values={r.key: plan_value(r, design.models, design.samples) for r in design.requests}
    )
