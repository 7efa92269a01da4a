"""The schema of a claim in a paper's prose, and of the checks that can decide one."""

from collections.abc import Collection, Mapping
from typing import Annotated, Literal, Self

from pydantic import Field, FiniteFloat, model_validator

from toppleone.papers.inputs import Inputs, completed, known
from toppleone.papers.models import PaperModel
from toppleone.papers.printed import read_number
from toppleone.papers.yaml_file import Slug, Strict

Names = Annotated[list[str], Field(min_length=1)]
Criterion = Literal[
    "loglik", "aic", "aicc", "bic", "hqic", "a2", "w2", "a_star", "w_star", "ks", "ks_p"
]
Shape = Literal[
    "constant", "increasing", "decreasing", "bathtub", "upside-down bathtub", "unimodal", "u-shaped"
]
Error = Literal["mse", "bias", "relative_bias"]
CHECKS = (
    *("best", "fits", "value", "shapes", "falls", "below"),
    *("estimates_exist", "settings", "unverifiable"),
)


class Best(Strict):
    """Each of `models` beats each of `among` on each criterion of `by`. `also` is only reported."""

    dataset: str
    models: Names
    among: Names
    by: Annotated[list[Criterion], Field(min_length=1)]
    also: list[Criterion] = []

    @model_validator(mode="after")
    def _rivals(self) -> Self:
        if both := set(self.models) & set(self.among):
            raise ValueError(f"`among` lists the rivals only; take {min(both)} out of it")
        return self


class Fits(Strict):
    """The K-S test does not reject, at the estimates or at `params`."""

    dataset: str
    models: Names
    params: dict[str, FiniteFloat] = {}


class Value(Strict):
    of: Inputs
    at_least: FiniteFloat | None = None
    at_most: FiniteFloat | None = None
    equals: str | None = None

    @model_validator(mode="after")
    def _has_bound(self) -> Self:
        if self.at_least is None and self.at_most is None and self.equals is None:
            raise ValueError("give `at_least`, `at_most` or `equals`")
        if self.equals is not None and read_number(self.equals) is None:
            raise ValueError("`equals` must be a number")
        return self


class Shapes(Strict):
    of: Literal["hazard", "density"]
    regions: Annotated[list[Inputs], Field(min_length=1, max_length=20)]
    always: list[Shape] = []
    attains: list[Shape] = []

    @model_validator(mode="after")
    def _one_claim(self) -> Self:
        if bool(self.always) == bool(self.attains):
            raise ValueError("give either `always` or `attains`")
        return self


class Study(Strict):
    table: Slug


class Falls(Study):
    quantity: Error


class Below(Falls):
    other: Error


class Settings(Study):
    count: int


class Statement(Strict):
    item: Slug
    says: str
    conclusion: bool = False
    guess: str = ""
    best: Best | None = None
    fits: Fits | None = None
    value: Value | None = None
    shapes: Shapes | None = None
    falls: Falls | None = None
    below: Below | None = None
    estimates_exist: Study | None = None
    settings: Settings | None = None
    unverifiable: Annotated[str, Field(min_length=1)] | None = None

    @model_validator(mode="after")
    def _one_check(self) -> Self:
        if sum(getattr(self, name) is not None for name in CHECKS) != 1:
            raise ValueError(f"give exactly one of {', '.join(CHECKS)}")
        return self

    @property
    def fits_needed(self) -> list[tuple[str, str]]:
        if self.best:
            return [(self.best.dataset, m) for m in (*self.best.models, *self.best.among)]
        if self.fits and not self.fits.params:
            return [(self.fits.dataset, m) for m in self.fits.models]
        return []


def completed_statement(
    statement: Statement,
    models: Mapping[str, PaperModel],
    datasets: Collection[str],
    studies: Collection[str],
) -> Statement:
    """The statement with its inputs checked and completed, or a ValueError."""
    for dataset, model in statement.fits_needed:
        known(dataset, datasets, "data set")
        known(model, models, "model")
    if (
        study := statement.falls
        or statement.below
        or statement.estimates_exist
        or statement.settings
    ):
        known(study.table, studies, "table of simulated results")
    if (fits := statement.fits) and fits.params:
        known(fits.dataset, datasets, "data set")
        for model in fits.models:
            at = completed(Inputs(quantity="mean", model=model, params=fits.params), models, ())
        return statement.model_copy(update={"fits": fits.model_copy(update={"params": at.params})})
    if value := statement.value:
        value = value.model_copy(update={"of": completed(value.of, models, datasets)})
        if value.of.declared.rule == "shape":
            raise ValueError("a shape is checked with `shapes`, not with `value`")
        return statement.model_copy(update={"value": value})
    if shapes := statement.shapes:
        asked = [region.but(quantity=f"{shapes.of}_shape") for region in shapes.regions]
        regions = [completed(region.but(unverifiable=None), models, datasets) for region in asked]
        return statement.model_copy(
            update={"shapes": shapes.model_copy(update={"regions": regions})}
        )
    return statement
