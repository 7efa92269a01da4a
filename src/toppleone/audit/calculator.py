"""The value of any result: from the stages where they have it, else computed here, once."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from toppleone.audit.simulated import simulated_value
from toppleone.audit.value import Value
from toppleone.distributions.logspace import Array
from toppleone.inference.fitting import normal_quantile
from toppleone.papers.design import study_request
from toppleone.papers.inputs import Inputs
from toppleone.papers.models import PaperModel
from toppleone.papers.paper import Paper
from toppleone.papers.quantities import ESTIMATES, QUANTITIES, SAMPLE, SHAPES
from toppleone.recompute.fits import fit_record, sample_value
from toppleone.recompute.plans import plan_value
from toppleone.recompute.properties import property_value
from toppleone.recompute.results import FitRecord, Results, Scalar, Summary
from toppleone.recompute.studies import run_study

MOST_EXTRA_REPLICATIONS = 20_000  # for a cell that only a reading asks for


@dataclass(frozen=True)
class Calculator:
    """Copies with other samples or symbols share one memory, which is keyed by content."""

    paper: str
    models: Mapping[str, PaperModel]
    samples: Mapping[str, Array]
    seed: int
    replications: int | None = None
    memory: dict[Any, Any] = field(default_factory=dict)

    @classmethod
    def for_paper(
        cls, paper: Paper, results: Results, seed: int, replications: int | None = None
    ) -> "Calculator":
        samples = {name: np.array(dataset.values) for name, dataset in paper.datasets.items()}
        new = cls(paper.about.id, paper.models, samples, seed, replications)
        for record in results.fits:
            new.memory[new.fit_key(record.dataset, record.model)] = record
        for key, known in (*results.studies.items(), *results.values.items()):
            new.memory[new.key(Inputs.model_validate_json(key))] = known
        return new

    def with_sample(self, dataset: str, x: Array) -> "Calculator":
        return replace(self, samples={**self.samples, dataset: x})

    def with_model(self, label: str, model: PaperModel) -> "Calculator":
        return replace(self, models={**self.models, label: model})

    def fit_key(self, dataset: str, label: str) -> tuple[Any, ...]:
        return self.models[label].label, self.samples[dataset].tobytes()

    def key(self, inputs: Inputs) -> tuple[Any, ...]:
        symbols = tuple(self.models[inputs.model].symbols.items()) if inputs.model else ()
        data = self.samples[inputs.dataset].tobytes() if inputs.dataset else b""
        return inputs.key, symbols, data

    def fit(self, dataset: str, label: str) -> FitRecord:
        key = self.fit_key(dataset, label)
        if key not in self.memory:
            self.memory[key] = fit_record(dataset, self.samples[dataset], self.models[label])
        return self.memory[key]

    def study(self, inputs: Inputs) -> Summary:
        request = study_request(inputs)
        key = self.key(request)
        if key not in self.memory:
            count = min(self.replications or request.get("replications"), MOST_EXTRA_REPLICATIONS)
            model = self.models[str(request.model)]
            self.memory[key] = run_study(self.paper, request, model, self.seed, count)
        return self.memory[key]

    def value(self, inputs: Inputs) -> Value:
        if inputs.unverifiable:
            return Value(None, undefined=inputs.unverifiable)
        if QUANTITIES[inputs.name].stage == "simulate":
            return simulated_value(inputs, self.models[str(inputs.model)], self.study(inputs))
        if inputs.dataset and inputs.model:
            return self.fitted_value(inputs)
        key = self.key(inputs)
        if key not in self.memory:
            self.memory[key] = self.direct_value(inputs)
        found: Scalar = self.memory[key]
        if isinstance(found, str):
            return (
                Value(None, words=found) if inputs.name in SHAPES else Value(None, undefined=found)
            )
        if math.isfinite(found):
            return Value(found)
        missing = f"The {QUANTITIES[inputs.name].words} does not exist for these inputs."
        return Value(None, undefined=missing, impossible=True)

    def direct_value(self, inputs: Inputs) -> Scalar:
        if inputs.name in SAMPLE:
            return sample_value(inputs.name, self.samples[str(inputs.dataset)])
        if QUANTITIES[inputs.name].stage == "plan":
            return plan_value(inputs, self.models, self.samples)
        return property_value(inputs, self.models[str(inputs.model)])

    def fitted_value(self, inputs: Inputs) -> Value:
        fit, model = (
            self.fit(str(inputs.dataset), str(inputs.model)),
            self.models[str(inputs.model)],
        )
        if inputs.name in ESTIMATES and fit.params:
            number = estimate_value(inputs, model, fit.params, fit.se)
        else:
            number = fit.statistics.get(inputs.name)
        if number is not None:
            return Value(number)
        if fit.status == "boundary":
            return Value(None, undefined=f"The likelihood has no maximum ({fit.limit}).")
        if fit.status == "failed":
            return Value(
                None, undefined=f"No fit was found here ({fit.limit or 'no convergence'})."
            )
        return Value(None, undefined=f"The {QUANTITIES[inputs.name].words} is not defined here.")


def estimate_value(
    inputs: Inputs, model: PaperModel, params: Mapping[str, float], se: Mapping[str, float] | None
) -> float | None:
    """An estimate, its standard error or a Wald limit, under the paper's symbols."""
    estimate = model.to_paper(params)[str(inputs.parameter)]
    if inputs.name == "estimate":
        return estimate
    if not se:
        return None
    error = model.errors_to_paper(params, se)[str(inputs.parameter)]
    if inputs.name == "se":
        return error
    return interval_limit(inputs, estimate, normal_quantile(inputs.level) * error)


def interval_limit(inputs: Inputs, centre: float, half_width: float) -> float:
    if inputs.name == "ci_upper":
        return centre + half_width
    return max(centre - half_width, -math.inf if inputs.floor is None else inputs.floor)
