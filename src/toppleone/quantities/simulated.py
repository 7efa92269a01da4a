"""The figures of a Monte Carlo study."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from toppleone.quantities.declaration import Quantity

if TYPE_CHECKING:
    from toppleone.papers.inputs import Inputs
    from toppleone.papers.models import PaperModel

LARGEST_N = 100_000


@dataclass(frozen=True, kw_only=True)
class Simulated(Quantity):
    def completed(self, inputs: "Inputs", model: "PaperModel") -> "Inputs":
        if not len(model.symbols) < (inputs.n or 0) <= LARGEST_N:
            low = len(model.symbols) + 1
            raise ValueError(f"a simulated `n` must be from {low} to {LARGEST_N:,}")
        return inputs


def study_request(inputs: "Inputs") -> "Inputs":
    """The cell of a Monte Carlo study that a simulated result belongs to."""
    return inputs.but(quantity="mse", parameter=None, floor=None)


WORDS = {
    "mean_estimate": "mean estimate",
    "median_estimate": "median estimate",
    "sd_estimate": "standard deviation of the estimates",
    "bias": "bias",
    "relative_bias": "relative bias",
    "mse": "MSE",
    "rmse": "root MSE",
    "spread_lower": "mean − 1.96 sd",
    "spread_upper": "mean + 1.96 sd",
}
DECLARED = tuple(
    Simulated(
        name=name,
        words=words,
        stage="simulate",
        family="simulated",
        rule="band",
        needs=("model", "params", "n", "replications", "parameter"),
        takes=("floor",) if name == "spread_lower" else (),
        role="lower" if name == "spread_lower" else "upper" if name == "spread_upper" else None,
    )
    for name, words in WORDS.items()
)
