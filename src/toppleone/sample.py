"""Values, failure flags and counts: the one form that data take from the reader to the fitter."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from toppleone.errors import InputError

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Sample:
    """One sample, `times` (n,), or a batch of them, (m, n).

    `event` (n,) is False where a unit was still running. `count` repeats a value: it is (n,), or
    (m, n) where the samples of a batch differ in it, and may be 0. Either is None if all are 1.

    >>> sample = Sample.of([3, 1, 9], event=[1, 1, 0], count=[2, 1, 4])
    >>> sample.units, sample.failures, sample.merged().failed.tolist()
    (7, 3, [[1.0, 3.0]])
    """

    times: Floats
    event: Flags | None = None
    count: Floats | None = None
    lines: NDArray[np.int64] | None = None
    #: What was left out or decided while reading, and doubts that could change the answer.
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @classmethod
    def of(
        cls, x: "ArrayLike | Sample", event: ArrayLike | None = None, count: ArrayLike | None = None
    ) -> "Sample":
        """One sample from whatever a caller gave, or an InputError."""
        if isinstance(x, Sample):
            event, count = x.event if event is None else event, x.count if count is None else count
            return replace(x, **{n: getattr(cls.of(x.times, event, count), n) for n in _DATA})
        times = numbers(x)
        events, counts = _beside(times, event, "event"), _beside(times, count, "count")
        if events is not None and not np.isin(events, (0, 1)).all():
            raise InputError("event must be 1 (failed) or 0 (still running)")
        if counts is not None and ((counts < 0).any() or (counts != np.floor(counts)).any()):
            raise InputError("count must be a whole number, zero or more")
        return cls(times, None if events is None else events == 1, counts)

    @classmethod
    def joined(
        cls, failed: Floats, failed_count: Floats, censored: Floats, censored_count: Floats
    ) -> "Sample":
        event = np.arange(len(failed) + len(censored)) < len(failed)
        return cls(np.append(failed, censored), event, np.append(failed_count, censored_count))

    @property
    def batch(self) -> Floats:
        """The times as (m, n), also for one sample."""
        return np.atleast_2d(self.times)

    @property
    def rows(self) -> int:
        return len(self.batch)

    @property
    def width(self) -> int:
        return int(self.times.shape[-1])

    @cached_property
    def weights(self) -> Floats:
        return np.ones(self.width) if self.count is None else np.asarray(self.count, dtype=float)

    @cached_property
    def failed(self) -> Floats:
        return self.batch if self.event is None else self.batch[:, self.event]

    @cached_property
    def failed_count(self) -> Floats:
        return self.weights if self.event is None else self.weights[..., self.event]

    @cached_property
    def censored(self) -> Floats:
        return self.batch[:, :0] if self.event is None else self.batch[:, ~self.event]

    @cached_property
    def censored_count(self) -> Floats:
        return self.weights[..., :0] if self.event is None else self.weights[..., ~self.event]

    @cached_property
    def units(self) -> int:
        return round(float(self.weights.sum(-1).max()))

    @cached_property
    def failures(self) -> int:
        """In a batch, the most that any sample has."""
        return round(float(self.failures_by_row.max()))

    @cached_property
    def failures_by_row(self) -> Floats:
        return np.broadcast_to(self.failed_count.sum(-1), self.rows)

    @property
    def is_complete(self) -> bool:
        return not self.censored_count.any()

    @cached_property
    def values(self) -> Floats:
        """One time for each unit, failed or not, in the order given."""
        if self.count is None:
            return self.times
        return np.repeat(self.times, self.count.astype(np.intp), axis=-1)

    def merged(self) -> "Sample":
        """One sample with its ties counted: failures in rising order, then running units."""
        return Sample.joined(
            *merge_ties(self.failed[0], self.failed_count),
            *merge_ties(self.censored[0], self.censored_count),
        )

    def take(self, rows: Indices | slice) -> "Sample":
        """These samples of a batch."""
        count = self.count if self.count is None or self.count.ndim == 1 else self.count[rows]
        return Sample(self.batch[rows], self.event, count)

    def divided_by(self, unit: Floats) -> "Sample":
        return Sample(self.batch / unit[:, None], self.event, self.count)

    def extremes(self) -> tuple[Floats, Floats]:
        """What the support must reach: the first failure and the last time of any kind."""
        return self.failed.min(1), self.batch.max(1)


_DATA = ("times", "event", "count")


def merge_ties(x: Floats, count: Floats) -> tuple[Floats, Floats]:
    values, index = np.unique(x[count > 0], return_inverse=True)
    return values, np.bincount(index, count[count > 0], len(values)).astype(float)


def numbers(values: ArrayLike, what: str = "the sample") -> Floats:
    """`values` as a flat array of finite numbers."""
    try:
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{what} must be a list of numbers") from None
    if array.ndim != 1:
        raise InputError(f"{what} must be one list of numbers, not of shape {array.shape}")
    if len(array) == 0:
        raise InputError(f"{what} is empty")
    if not np.isfinite(array).all():
        place = int(np.flatnonzero(~np.isfinite(array))[0])
        raise InputError(f"value {place + 1} of {what} is {array[place]}, not a finite number")
    return array


def _beside(x: Floats, values: ArrayLike | None, what: str) -> Floats | None:
    if values is None:
        return None
    array = numbers(values, what)
    if len(array) != len(x):
        raise InputError(f"there are {len(x)} times but {len(array)} values of {what}")
    return array
