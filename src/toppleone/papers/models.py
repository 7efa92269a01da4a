"""A paper's models: which distribution a label means, and what the paper calls its parameters."""

import math
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from pydantic import Field, model_validator

from toppleone.distributions import Distribution, Model, get_model
from toppleone.errors import InputError
from toppleone.papers.yaml_file import Strict, suggest

ESTIMATE_MARKS = dict.fromkeys(map(ord, "\u0302\u0303"))  # a hat or a tilde


class ModelSpec(Strict):
    """Either `id`, or `cdf` with `parameters` and `support`."""

    id: str | None = None
    cdf: str | None = None
    parameters: dict[str, tuple[float, float]] = Field({}, max_length=8)
    support: tuple[float | str, float | str] = (0.0, math.inf)
    symbols: dict[str, str] = {}  # the paper's symbol -> "name" or "1/name"
    guess: str = ""

    @model_validator(mode="before")
    @classmethod
    def _from_id(cls, raw: Any) -> Any:
        if isinstance(raw, dict) and isinstance(raw.get("support"), list):
            return raw | {"support": [_number_or_formula(end) for end in raw["support"]]}
        return {"id": raw} if isinstance(raw, str) else raw

    @model_validator(mode="after")
    def _one_definition(self) -> Self:
        if (self.id is None) == (self.cdf is None):
            raise ValueError("give either `id` or `cdf`")
        if (self.cdf is None) == bool(self.parameters):
            raise ValueError("`cdf` and `parameters` (each with its range) go together")
        return self


def _number_or_formula(end: Any) -> Any:
    try:
        return float(end)
    except (TypeError, ValueError):
        return end


def spelled_out(symbol: str) -> str:
    """
    >>> spelled_out("λ"), spelled_out("θ"), spelled_out("b"), spelled_out("â")
    ('lambda', 'theta', 'b', 'a')
    """
    symbol = unicodedata.normalize("NFD", symbol).translate(ESTIMATE_MARKS)
    name = unicodedata.name(symbol, "") if len(symbol) == 1 else ""
    if name.startswith("GREEK SMALL LETTER "):
        return name.split()[-1].lower().replace("lamda", "lambda")
    return symbol


@dataclass(frozen=True)
class PaperModel:
    """A model under the paper's symbols; `symbols` maps each to (library name, power ±1)."""

    label: str
    model: Model
    symbols: dict[str, tuple[str, int]]

    def to_library(self, values: Mapping[str, float]) -> dict[str, float]:
        named = {name: _raised(values[s], power) for s, (name, power) in self.symbols.items()}
        return {name: named[name] for name in self.model.names}

    def to_paper(self, params: Mapping[str, float]) -> dict[str, float]:
        return {s: _raised(params[name], power) for s, (name, power) in self.symbols.items()}

    def errors_to_paper(
        self, params: Mapping[str, float], errors: Mapping[str, float]
    ) -> dict[str, float]:
        """Standard errors under the paper's symbols, by the delta method."""
        return {
            s: errors[name] * abs(params[name]) ** (power - 1)
            for s, (name, power) in self.symbols.items()
        }

    def admits(self, values: Mapping[str, float]) -> bool:
        params = self.to_library(values)
        return all(p.low < params[p.name] < p.high for p in self.model.parameters)

    def distribution(self, values: Mapping[str, float]) -> Distribution:
        if missing := [symbol for symbol in self.symbols if symbol not in values]:
            raise InputError(f"`params` gives no value for {', '.join(missing)} of {self.label}")
        return self.model(**self.to_library(values))

    def with_unit_scale(self, values: Mapping[str, float]) -> dict[str, float]:
        """A test plan is stated in units of the scale, whatever the scale is."""
        scale = self.model.scale_parameter or ("", 0)
        return dict(values) | {s: 1.0 for s, (name, _) in self.symbols.items() if name == scale[0]}

    def range_of(self, symbol: str) -> tuple[float, float]:
        name, power = self.symbols[symbol]
        parameter = self.model.parameters[self.model.names.index(name)]
        low, high = sorted(_raised(end, power) for end in (parameter.low, parameter.high))
        return low, high

    def check_region(self, region: Mapping[str, float | tuple[float, float]]) -> None:
        for symbol, where in region.items():
            low, high = self.range_of(symbol)
            if not (
                low <= where[0] < where[1] <= high
                if isinstance(where, tuple)
                else low < where < high
            ):
                raise InputError(f"the region of {symbol} must lie between {low:g} and {high:g}")


def _raised(value: float, power: int) -> float:
    return value if power == 1 else 1 / value if value else math.inf


def build_model(label: str, spec: ModelSpec) -> PaperModel:
    """Raises InputError, without a place: the caller knows the file and line."""
    if spec.cdf is None:
        model = get_model(str(spec.id))
    else:
        from toppleone.distributions.formula import FormulaModel

        ranges = {spelled_out(name): bounds for name, bounds in spec.parameters.items()}
        model = FormulaModel(spec.cdf, ranges, spec.support, label)
    renamed: dict[str, tuple[str, int]] = {}
    for symbol, meaning in spec.symbols.items():
        name = meaning.removeprefix("1/").strip()
        if name not in model.names:
            raise InputError(f"the model has no parameter {name!r}; {suggest(name, model.names)}")
        renamed[name] = spelled_out(symbol), -1 if meaning.startswith("1/") else 1
    symbols = {}
    for name in model.names:
        symbol, power = renamed.get(name, (name, 1))
        symbols[symbol] = name, power
    if len(symbols) < len(model.names) or len(renamed) < len(spec.symbols):
        raise InputError("`symbols` must give each parameter one symbol of its own")
    return PaperModel(label, model, symbols)
