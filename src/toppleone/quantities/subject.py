"""What a quantity is computed from: its inputs, a sample, and a model at some parameter values."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from toppleone.distributions import Distribution
from toppleone.inference import log_likelihood, standard_errors_at, statistics_at
from toppleone.inference.criteria import LIKELIHOOD_SCALES
from toppleone.quantities.declaration import Scalar, UndefinedError
from toppleone.sample import Floats, Sample

if TYPE_CHECKING:
    from toppleone.papers.inputs import Inputs
    from toppleone.papers.models import PaperModel


def finite_only(statistics: Mapping[str, float | None]) -> dict[str, float]:
    return {k: float(v) for k, v in statistics.items() if v is not None and math.isfinite(v)}


def likelihood_statistics(loglik: float, k: int, n: int) -> dict[str, float]:
    return finite_only({name: c.value(loglik, k, n) for name, c in LIKELIHOOD_SCALES.items()})


class Point:
    """A model at given values of the paper's symbols, and its statistics there on a sample."""

    def __init__(
        self, model: "PaperModel", values: Mapping[str, float], sample: Sample | Floats
    ) -> None:
        self.model, self.values = model, values
        self.sample = sample if isinstance(sample, Sample) else Sample(sample)

    @property
    def x(self) -> Floats:
        return self.sample.values

    @cached_property
    def params(self) -> dict[str, float]:
        return self.model.to_library(self.values)

    @cached_property
    def loglik(self) -> float:
        if not self.model.admits(self.values):
            return -math.inf
        return log_likelihood(self.model.model, self.params, self.sample)

    @cached_property
    def statistics(self) -> dict[str, float]:
        if not math.isfinite(self.loglik):
            return {}
        found = finite_only(statistics_at(self.model.model, self.params, self.x))
        return likelihood_statistics(self.loglik, len(self.values), len(self.x)) | found

    @cached_property
    def se(self) -> dict[str, float] | None:
        if not math.isfinite(self.loglik):
            return None
        return standard_errors_at(self.model.model, self.params, self.sample)

    def value(self, inputs: "Inputs") -> float | None:
        try:
            found = Subject(inputs, self.sample, self).compute()
        except UndefinedError:
            return None
        return None if isinstance(found, str) or not math.isfinite(found) else found


@dataclass(frozen=True)
class Subject:
    inputs: "Inputs"
    sample: Sample  # empty if the inputs name no data set
    at: Point | None = None

    def compute(self) -> Scalar:
        """Raises UndefinedError."""
        assert self.inputs.declared.compute is not None
        return self.inputs.declared.compute(self)

    @property
    def x(self) -> Floats:
        return self.sample.values

    @property
    def point(self) -> Point:
        assert self.at is not None
        return self.at

    @property
    def law(self) -> Distribution:
        return self.point.model.distribution(self.point.values)

    def number(self, name: str) -> float:
        """An input that the quantity needs, and which is therefore there."""
        value: float = getattr(self.inputs, name)
        return value
