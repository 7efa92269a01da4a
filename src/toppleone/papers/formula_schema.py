"""formulas.yaml as it is written, and a formula once its text has been understood."""

from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from toppleone.expressions.names import Definitions
from toppleone.expressions.tree import Node, name
from toppleone.papers.models import ModelSpec, PaperModel
from toppleone.papers.yaml_file import Slug, Strict, Versioned

MAX_FORMULAS = 500
SUPPORT_ENDS = (name("lower"), name("upper"))


def _range(raw: Any) -> Any:
    if isinstance(raw, str) or (isinstance(raw, list) and list(map(type, raw)) == [str, str]):
        return raw
    raise ValueError("expected [low, high], whole numbers as 1..4, `support`, or one value")


Range = Annotated[str | tuple[str, str], BeforeValidator(_range)]
Ranges = Annotated[dict[str, Range], Field(max_length=40)]
Texts = Annotated[dict[str, str], Field(max_length=60)]
Labels = Annotated[
    list[str], BeforeValidator(lambda v: [v] if isinstance(v, str) else v), Field(max_length=8)
]


class Entry(Strict):
    item: Slug
    printed: str
    is_: str | None = Field(None, alias="is")
    model: Labels | None = None
    name: str = ""
    left: str | None = None
    corrected: str | None = None
    where: Texts = Field({})
    over: Ranges = Field({})
    holds_for: Ranges = Field({})
    as_: str | None = Field(None, alias="as")
    proportional_in: str | None = None
    note: str = ""
    extraction: str = ""
    unverifiable: str = ""

    @model_validator(mode="after")
    def _can_be_judged(self) -> Self:
        if self.is_ is None and (self.corrected or not self.unverifiable):
            raise ValueError("say with `is` what the formula should equal, or why `unverifiable`")
        if self.as_ and self.proportional_in:
            raise ValueError("`as` and `proportional_in` do not go together")
        return self


class FormulaFile(Versioned):
    models: dict[str, ModelSpec] = Field({}, max_length=20)
    model: Labels = Field([])
    where: Texts = Field({})
    over: Ranges = Field({})
    formulas: list[Entry] = Field(max_length=MAX_FORMULAS)


@dataclass(frozen=True)
class Domain:
    """Where a variable is tried. A `parameter` takes ordinary values of its own range."""

    kind: Literal["parameter", "support", "real", "whole", "fixed"]
    ends: tuple[Node, ...] = ()


@dataclass(frozen=True)
class Setting:
    """A model (or none) and the variables' domains, each after those that it depends on."""

    model: PaperModel | None
    domains: dict[str, Domain]
    narrowed: dict[str, Domain]  # the same under `holds_for`; empty without it
    uses_sample: bool
    costly: bool  # it integrates, or sums a series


@dataclass(frozen=True)
class Limit:
    variable: str
    target: Node  # an expression, or one of SUPPORT_ENDS


@dataclass(frozen=True)
class Formula:
    entry: Entry
    row: str
    subject: str  # how a note names the right value: "the density"
    left: Node | str
    printed: Node | None  # None if it is unverifiable and not an expression
    reference: Node | None = None
    corrected: Node | None = None
    limit: Limit | None = None
    definitions: Definitions = field(default_factory=dict)
    settings: tuple[Setting, ...] = ()


@dataclass(frozen=True)
class FormulaSet:
    formulas: tuple[Formula, ...] = ()
