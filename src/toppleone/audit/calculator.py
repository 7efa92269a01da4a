"""The value of any result: from the stages where they have it, else computed here, once."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from toppleone.audit.study_values import simulated_value
from toppleone.audit.value import Value
from toppleone.papers.inputs import Inputs
from toppleone.papers.models import PaperModel
from toppleone.papers.paper import Paper
from toppleone.quantities.declaration import Scalar
from toppleone.quantities.fitted import interval_limit as interval_limit
from toppleone.quantities.simulated import study_request
from toppleone.recompute.fits import fit_record, point_of
from toppleone.recompute.results import FitRecord, Results
from toppleone.recompute.studies import run_study
from toppleone.recompute.values import direct_value
from toppleone.sample import Floats, Sample
from toppleone.simulation import Summary

MOST_EXTRA_REPLICATIONS = 20_000  # for a cell that only a reading asks for


@dataclass(frozen=True)
class Calculator:
    """Copies with other samples or symbols share one memory, which is keyed by content."""

    paper: str
    models: Mapping[str, PaperModel]
    datasets: Mapping[str, Sample]
    seed: int
    replications: int | None = None
    memory: dict[Any, Any] = field(default_factory=dict)

    @classmethod
    def for_paper(
        cls, paper: Paper, results: Results, seed: int, replications: int | None = None
    ) -> "Calculator":
        samples = {name: dataset.sample for name, dataset in paper.datasets.items()}
        new = cls(paper.about.id, paper.models, samples, seed, replications)
        for record in results.fits:
            new.memory[new.fit_key(record.dataset, record.model)] = record
        for key, known in (*results.studies.items(), *results.values.items()):
            new.memory[new.key(Inputs.model_validate_json(key))] = known
        return new

    @property
    def samples(self) -> dict[str, Floats]:
        return {name: sample.values for name, sample in self.datasets.items()}

    def with_sample(self, dataset: str, x: Sample | Floats) -> "Calculator":
        return replace(self, datasets={**self.datasets, dataset: Sample.of(x)})

    def with_model(self, label: str, model: PaperModel) -> "Calculator":
        return replace(self, models={**self.models, label: model})

    def fit_key(self, dataset: str, label: str) -> tuple[Any, ...]:
        return self.models[label].label, self.datasets[dataset].values.tobytes()

    def key(self, inputs: Inputs) -> tuple[Any, ...]:
        symbols = tuple(self.models[inputs.model].symbols.items()) if inputs.model else ()
        data = self.datasets[inputs.dataset].values.tobytes() if inputs.dataset else b""
        return inputs.key, symbols, data

    def fit(self, dataset: str, label: str) -> FitRecord:
        key = self.fit_key(dataset, label)
        if key not in self.memory:
            self.memory[key] = fit_record(dataset, self.datasets[dataset], self.models[label])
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
        if inputs.declared.stage == "simulate":
            return simulated_value(inputs, self.study(inputs))
        if inputs.dataset and inputs.model:
            return self.fitted_value(inputs)
        key = self.key(inputs)
        if key not in self.memory:
            self.memory[key] = direct_value(inputs, self.models, self.datasets)
        found: Scalar = self.memory[key]
        if isinstance(found, str):
            is_shape = inputs.declared.rule == "shape"
            return Value(None, words=found) if is_shape else Value(None, undefined=found)
        if math.isfinite(found):
            return Value(found)
        missing = f"The {inputs.declared.words} does not exist for these inputs."
        return Value(None, undefined=missing, impossible=True)

    def fitted_value(self, inputs: Inputs) -> Value:
        dataset, label = str(inputs.dataset), str(inputs.model)
        fit = self.fit(dataset, label)
        number = point_of(fit, self.models[label], self.datasets[dataset]).value(inputs)
        if number is not None:
            return Value(number)
        if fit.status == "boundary":
            return Value(None, undefined=f"The likelihood has no maximum ({fit.limit}).")
        if fit.status == "failed":
            return Value(
                None, undefined=f"No fit was found here ({fit.limit or 'no convergence'})."
            )
        return Value(None, undefined=f"The {inputs.declared.words} is not defined here.")
