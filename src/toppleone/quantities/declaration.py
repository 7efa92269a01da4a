"""What is declared of a quantity. Other code asks for these traits, and not for its name."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from toppleone.inference.criteria import Criterion
    from toppleone.papers.inputs import Inputs
    from toppleone.papers.models import PaperModel
    from toppleone.quantities.subject import Subject

Stage = Literal["fit", "simulate", "plan", "properties"]
Family = Literal[
    "sample", "estimate", "likelihood", "distance", "comparison",
    "simulated", "plan", "property", "shape",
]  # fmt: skip
Scalar = int | float | str
Computation = Callable[["Subject"], Scalar]
PARTS = {"estimate": "", "se": "SE", "lower": "lower", "upper": "upper"}


class UndefinedError(Exception):
    """Says, in a sentence, why no printed value can be checked."""


@dataclass(frozen=True, kw_only=True)
class Quantity:
    """`compute` gives a number, which is not finite if it does not exist, or a shape's name."""

    name: str
    words: str
    stage: Stage
    family: Family
    needs: tuple[str, ...]
    takes: tuple[str, ...] = ()
    compute: Computation | None = None  # None where a simulation's summary holds the value
    check: "Callable[[Inputs], object] | None" = None  # raises ValueError for unusable inputs
    rule: Literal["digits", "whole", "band", "shape"] = "digits"
    meaning: str = ""  # for the manual, where the words leave a doubt
    role: Literal["estimate", "se", "lower", "upper"] | None = None
    better: Literal["lower", "higher"] | None = None  # in a comparison of models
    kin: str = ""  # shared by quantities that follow from each other
    criterion: "Criterion | None" = None
    searched: bool = False  # the least value that meets a condition
    limits: tuple[float, float] = (-math.inf, math.inf)

    def completed(self, inputs: "Inputs", model: "PaperModel") -> "Inputs":
        """The last word on inputs that name a model. Raises ValueError or UndefinedError."""
        return inputs

    @property
    def integer(self) -> bool:
        return self.rule == "whole"

    @property
    def part(self) -> str:
        """What tells it from the other numbers that are printed in one cell."""
        return PARTS[self.role] if self.role and self.family == "estimate" else self.name
