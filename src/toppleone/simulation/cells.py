"""A setting of a study, the samples that it is drawn in, and what is asked of them."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from toppleone.bayes.losses import Loss
from toppleone.bayes.priors import Prior
from toppleone.bayes.unknowns import Target, Unknowns
from toppleone.distributions import Model, get_model
from toppleone.errors import InputError
from toppleone.inference.fitting import ordered
from toppleone.inference.sampling import check_whole, quantiles, stream, uniforms
from toppleone.sample import Floats, Sample
from toppleone.simulation.censoring import Censoring

MOST_REPLICATIONS = 10**9
LARGEST_SAMPLE = 10**6
BLOCK_NUMBERS = 500_000
BATCH_ROWS = 2_500
# Each block has a random stream of its own, so these sizes are part of every result.
BLOCK_ROWS, LONG_BLOCK_ROWS, WITH_LONG_BLOCKS = 250, 5_000, ("tlw", "moetl")

Aspect = Literal["estimate", "interval", "risk", "distance"]
#: Turns uniform numbers into lifetimes, given the true parameters.
Sampler = Callable[[Floats, Mapping[str, float]], Floats]


@dataclass(frozen=True)
class Method:
    """With a `prior` it is Bayes. `local` takes the optimum reached from the true values."""

    estimator: str = "mle"
    prior: Prior | None = None
    local: bool = False


@dataclass(frozen=True)
class Measure:
    """What is recorded of each replicate: for `target`, or else for every parameter."""

    aspect: Aspect = "estimate"
    target: Target | None = None
    loss: Loss = field(default_factory=Loss)
    level: float = 0.95
    floor: float = -np.inf  # at which a lower limit is cut


@dataclass(frozen=True)
class Cell:
    """`study` and `key` name the random stream: cells that share both share their randomness."""

    study: str
    key: str
    model: Model
    params: dict[str, float]
    n: int
    replications: int
    censoring: Censoring = field(default_factory=Censoring)
    method: Method = Method()
    measure: Measure = Measure()
    symbols: Unknowns | None = None  # if they are not the model's own names
    draw: Sampler | None = None  # in place of the model's quantile function

    def __post_init__(self) -> None:
        check_whole("a simulation's sample size", self.n, max(2, len(self.truth)), LARGEST_SAMPLE)
        check_whole("replications", self.replications, 1, MOST_REPLICATIONS)
        if conflict := self.censoring.conflict(self.n):
            raise InputError(conflict)

    @cached_property
    def truth(self) -> list[float]:
        return ordered(self.model, self.params)

    @property
    def unknowns(self) -> Unknowns:
        return self.symbols or Unknowns.of(self.model)

    @cached_property
    def targets(self) -> list[Target]:
        return [self.measure.target] if self.measure.target else self.unknowns.targets

    def true_value(self, target: Target) -> float:
        return float(target.of(self.unknowns.named(np.array(self.truth))))

    @property
    def setting(self) -> Hashable:
        """The same for cells that have the same samples."""
        drawn = self.study, self.key, self.model, self.censoring, self.draw, self.symbols
        return *drawn, *self.truth, self.n, self.replications

    @property
    def block_size(self) -> int:
        """The same for any number of replications, so a longer run extends a shorter one."""
        long = self.model.id in WITH_LONG_BLOCKS and self.model is get_model(self.model.id)
        return max(1, min(LONG_BLOCK_ROWS if long else BLOCK_ROWS, BLOCK_NUMBERS // self.n))

    @property
    def batches(self) -> list[range]:
        """The blocks that are fitted together. They do not depend on the number of shards."""
        blocks = range(-(-self.replications // self.block_size))
        step = max(1, min(BATCH_ROWS, BLOCK_NUMBERS // self.n) // self.block_size)
        return [blocks[first : first + step] for first in blocks[::step]]

    def samples(self, seed: int, blocks: range) -> Sample:
        """One a row."""
        size, drawn = self.block_size, []
        for block in blocks:
            shape = min(size, self.replications - block * size), self.n
            drawn.append(uniforms(shape, stream(seed, self.study, self.key, block)))
        return self.censoring.observe(np.vstack(drawn), self._lifetimes)

    def _lifetimes(self, u: Floats) -> Floats:
        return self.draw(u, self.params) if self.draw else quantiles(self.model, self.truth, u)
