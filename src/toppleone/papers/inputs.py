"""The inputs of a printed result, gathered from its table, its row and its column."""

from collections.abc import Collection, Mapping
from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    Field,
    FiniteFloat,
    SerializerFunctionWrapHandler,
    field_validator,
    model_serializer,
    model_validator,
)

from toppleone.bayes.losses import Loss
from toppleone.bayes.priors import Prior
from toppleone.inference.estimators import ESTIMATORS
from toppleone.papers.models import PaperModel, spelled_out
from toppleone.papers.printed import MAX_EXPONENT
from toppleone.papers.yaml_file import Strict, suggest
from toppleone.quantities import QUANTITIES
from toppleone.quantities.declaration import Quantity
from toppleone.simulation.censoring import Censoring

MAX_REPLICATIONS = 10**8
BAYES = "bayes"
Positive = Annotated[FiniteFloat, Field(gt=0)]
Probability = Annotated[float, Field(gt=0, lt=1)]
LABEL_INPUTS = (
    *("dataset", "model", "parameter", "quantity", "law", "on", "n", "replications", "accept"),
    *("order", "ratio", "confidence", "quality", "risk", "probability", "time", "level"),
    *("estimator", "prior", "loss", "censoring", "against", "formula", "definition"),
)


def _moderate(value: float) -> float:
    if abs(value) > 10.0**MAX_EXPONENT:
        raise ValueError(f"{value:g} is beyond the limit of 1e{MAX_EXPONENT}")
    return value


class Inputs(Strict):
    """What a result is and what it was computed from. Parameters go by the paper's symbols."""

    quantity: str | list[str] | None = None  # a list where one cell prints several numbers
    dataset: str | None = None
    model: str | None = None
    parameter: str | None = None
    params: dict[str, Annotated[FiniteFloat, AfterValidator(_moderate)]] = {}
    region: dict[str, float | tuple[float, float]] = {}
    n: Annotated[int, Field(ge=1, le=10**12)] | None = None
    replications: Annotated[int, Field(ge=2, le=MAX_REPLICATIONS)] | None = None
    accept: Annotated[int, Field(ge=0, le=10**6)] | None = None
    order: Annotated[int, Field(ge=1, le=100)] | None = None
    ratio: Positive | None = None
    quality: Positive | None = None
    confidence: Probability | None = None
    risk: Probability | None = None
    probability: Probability | None = None
    time: FiniteFloat | None = None
    level: Probability = 0.95
    floor: FiniteFloat | None = None
    law: Literal["binomial", "poisson"] = "binomial"
    on: Literal["scale", "mean", "median"] | Probability = "scale"
    estimator: str | None = None  # None: maximum likelihood, by a search that the paper leaves open
    prior: Prior | None = None
    loss: Loss | None = None
    censoring: Censoring | None = None
    against: str | None = None
    formula: str | None = None
    definition: str | None = None  # None: the paper gives none, so any standard one will do
    guess: str | None = None  # what is unconfirmed about these inputs
    unverifiable: str | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_quantity(cls, raw: Any) -> Any:
        return {"quantity": raw} if isinstance(raw, str | list) else raw

    @field_validator("quantity")
    @classmethod
    def _known(cls, value: str | list[str] | None) -> str | list[str] | None:
        for name in [value] if isinstance(value, str) else value or []:
            if name not in QUANTITIES:
                raise ValueError(f"{name!r} is unknown; {suggest(name, list(QUANTITIES))}")
        return value

    @field_validator("estimator")
    @classmethod
    def _known_estimator(cls, value: str | None) -> str | None:
        if value not in (None, BAYES, *ESTIMATORS):
            raise ValueError(f"{value!r} is unknown; {suggest(str(value), [*ESTIMATORS, BAYES])}")
        return value

    @field_validator("params", "region")
    @classmethod
    def _spell_keys(cls, value: dict[str, Any]) -> dict[str, Any]:
        return {spelled_out(symbol): x for symbol, x in value.items()}

    @field_validator("parameter")
    @classmethod
    def _spell(cls, value: str | None) -> str | None:
        return value and spelled_out(value)

    @model_serializer(mode="wrap")
    def _only_what_was_given(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """`overlaid` must still tell a given value from a default after a trip through JSON."""
        return {name: value for name, value in dump(self).items() if name in self.model_fields_set}

    @property
    def name(self) -> str:
        """The quantity of a single result."""
        return str(self.quantity)

    @property
    def declared(self) -> Quantity:
        return QUANTITIES[self.name]

    @property
    def key(self) -> str:
        return self.model_dump_json(exclude_defaults=True, exclude={"guess"})

    def but(self, **changes: Any) -> "Inputs":
        return self.model_copy(update=changes)

    def overlaid(self, other: "Inputs") -> "Inputs":
        changes = {name: getattr(other, name) for name in other.model_fields_set}
        merged = {"params": self.params | other.params, "region": self.region | other.region}
        return self.but(**changes | merged)

    def get(self, name: str) -> Any:
        """An input by the name that a label column gives it: `n`, `params.alpha`."""
        if name.startswith("params."):
            return self.params.get(name.removeprefix("params."))
        return getattr(self, name)

    def set(self, name: str, value: Any) -> "Inputs":
        if name.startswith("params."):
            return self.but(params=self.params | {name.removeprefix("params."): value})
        return self.but(**{name: value})


def completed(
    inputs: Inputs, models: Mapping[str, PaperModel], datasets: Collection[str]
) -> Inputs:
    """Only the inputs that the quantity uses, all present and valid, or a ValueError."""
    if not isinstance(inputs.quantity, str):
        raise ValueError("say which one `quantity` this is")
    if inputs.unverifiable:
        return Inputs(quantity=inputs.quantity, unverifiable=inputs.unverifiable)
    quantity = inputs.declared
    if missing := [name for name in quantity.needs if getattr(inputs, name) is None]:
        raise ValueError(f"`{inputs.quantity}` needs `{'`, `'.join(missing)}`")
    if quantity.check:
        quantity.check(inputs)
    used = ("quantity", "guess", *quantity.needs, *quantity.takes)
    kept = Inputs().but(**{name: getattr(inputs, name) for name in used})
    if kept.dataset is not None:
        known(kept.dataset, datasets, "data set")
    if kept.model is None:
        return kept
    model = models[known(kept.model, models, "model")]
    for symbol in (*kept.params, *kept.region, *filter(None, [kept.parameter])):
        known(symbol, model.symbols, f"parameter of {model.label}")
    if "region" in quantity.needs:
        model.check_region(kept.region)
    if "params" in quantity.needs:
        params = model.with_unit_scale(kept.params) if quantity.stage == "plan" else kept.params
        model.distribution(params)
        kept = kept.but(params={symbol: params[symbol] for symbol in model.symbols})
    return quantity.completed(kept, model)


class UndeclaredError(ValueError):
    """A name that paper.yaml does not declare."""


def known(name: str, names: Collection[str], what: str) -> str:
    if name not in names:
        raise UndeclaredError(f"{name!r} is not a declared {what}; {suggest(name, list(names))}")
    return name
