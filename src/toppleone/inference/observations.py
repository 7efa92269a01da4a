"""Names that their users are moving away from."""

from numpy.typing import ArrayLike

from toppleone.inference.fittable import check_fittable
from toppleone.sample import Sample, numbers

__all__ = ["Observations", "check_fittable", "numbers", "observe"]
Observations = Sample


def observe(x: ArrayLike, event: ArrayLike | None = None, count: ArrayLike | None = None) -> Sample:
    return Sample.of(x, event, count).merged()
