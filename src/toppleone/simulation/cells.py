"""A setting of a study, and the blocks of samples that it is drawn in."""

from dataclasses import dataclass

from toppleone.distributions import Model
from toppleone.inference.batch import has_kernel
from toppleone.inference.fitting import ordered
from toppleone.inference.newton import Floats
from toppleone.inference.sampling import check_whole, draw, stream

MOST_REPLICATIONS = 10**9
LARGEST_SAMPLE = 10**6
BLOCK_NUMBERS = 500_000


@dataclass(frozen=True)
class Cell:
    """`study` and `key` name the random stream: cells that share both share their randomness."""

    study: str
    key: str
    model: Model
    params: dict[str, float]
    n: int
    replications: int

    def __post_init__(self) -> None:
        check_whole("a simulation's sample size", self.n, max(2, len(self.truth)), LARGEST_SAMPLE)
        check_whole("replications", self.replications, 1, MOST_REPLICATIONS)

    @property
    def truth(self) -> list[float]:
        return ordered(self.model, self.params)

    @property
    def block_size(self) -> int:
        """The same for any number of replications, so a longer run extends a shorter one."""
        return max(1, min(5000 if has_kernel(self.model) else 250, BLOCK_NUMBERS // self.n))

    @property
    def blocks(self) -> int:
        return -(-self.replications // self.block_size)

    def samples(self, seed: int, block: int) -> Floats:
        """The samples of one block, one a row."""
        rows = min(self.block_size, self.replications - block * self.block_size)
        random = stream(seed, self.study, self.key, block)
        return draw(self.model, self.truth, (rows, self.n), random)
