"""The independent route: a model's functions and properties, as formulas may call them."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from toppleone import properties
from toppleone.distributions import Distribution, Model
from toppleone.expressions.evaluate import Budget, Native, Scope
from toppleone.expressions.names import Signature
from toppleone.papers.formula_claims import BASELINE, POINTWISE, model_functions
from toppleone.papers.models import PaperModel

_LOGS = {"cdf": "logcdf", "pdf": "logpdf", "sf": "logsf", "hazard": "loghazard"}
_PROPERTIES: dict[str, Callable[..., Any]] = {
    "median_deviation": partial(properties.mean_deviation, about="median")
}
# Work, in the evaluator's units, for a call and for each value, with a closed-form quantile.
_CALL, _VALUE, _PROPERTY = 15_000, 30, 300_000
_BISECTIONS = 64


def inversion_factor(model: Model) -> int:
    """How many evaluations of the cdf a quantile takes."""
    return _BISECTIONS if type(model).invert is Model.invert else 1


class Library:
    """Remembers the single values that it has computed, and charges `budget` for its work."""

    def __init__(self) -> None:
        self.budget = Budget()
        self._known: dict[tuple[Model, str, tuple[float, ...]], float] = {}
        self._quantiles: dict[tuple[Model, tuple[float, ...], tuple[float, ...]], Any] = {}
        self._natives: dict[str, dict[Signature, Native]] = {}

    def natives(self, paper_model: PaperModel) -> dict[Signature, Native]:
        if paper_model.label not in self._natives:
            functions = model_functions(paper_model.model.baseline is not None)
            self._natives[paper_model.label] = {
                key: self._native(paper_model, name) for key, name in functions.items()
            }
        return self._natives[paper_model.label]

    def charge_quantile(self, model: Model) -> None:
        self.budget.spend(_CALL * inversion_factor(model))

    def quantiles(self, dist: Distribution, levels: tuple[float, ...]) -> Any:
        """Most formulas of a paper share their points."""
        key = dist.model, dist.args, levels
        if key not in self._quantiles:
            self.charge_quantile(dist.model)
            self._quantiles[key] = dist.ppf(np.array(levels))
        return self._quantiles[key]

    def _native(self, paper_model: PaperModel, full_name: str) -> Native:
        name, whole = full_name.removeprefix(BASELINE), paper_model.model
        model = whole.baseline if name != full_name and whole.baseline else whole
        by_name = {own: (symbol, power) for symbol, (own, power) in paper_model.symbols.items()}
        symbols = [by_name[own] for own in whole.names[len(whole.names) - len(model.names) :]]

        def compute(scope: Scope, *args: Any) -> Any:
            params = [scope[symbol] ** power for symbol, power in symbols]
            if name in POINTWISE and any(np.ndim(value) for value in (*params, *args)):
                return _pointwise(model, name, *args, *params)
            grid = np.broadcast(*params, *args, 0.0)
            values = [self._value(model, name, tuple(map(float, row[:-1]))) for row in grid]
            return np.reshape(values, grid.shape)

        factor = inversion_factor(model) if name == "quantile" else 1
        reads = tuple(symbol for symbol, _ in symbols)
        return Native(
            compute, reads, _VALUE * (factor if name in POINTWISE else 10), _CALL * factor
        )

    def _value(self, model: Model, name: str, values: tuple[float, ...]) -> float:
        key, params, args = (
            (model, name, values),
            values[: len(model.names)],
            values[len(model.names) :],
        )
        if key not in self._known and name in POINTWISE:
            self._known[key] = float(_pointwise(model, name, *args, *params))
        elif key not in self._known:
            self.budget.spend(_PROPERTY * math.sqrt(inversion_factor(model)))
            function = _PROPERTIES.get(name) or getattr(properties, name)
            try:
                self._known[key] = float(function(model(*params), *args))
            except (ValueError, ArithmeticError):  # a parameter or an order out of range
                self._known[key] = math.nan
        return self._known[key]


def _pointwise(model: Model, name: str, *args: Any) -> Any:
    return model.ppf(*args) if name == "quantile" else np.exp(getattr(model, _LOGS[name])(*args))
