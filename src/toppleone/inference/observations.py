"""Samples as the fitter holds them: checked, with ties merged, and summarised when large."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from toppleone.distributions import Model
from toppleone.errors import InputError
from toppleone.inference.newton import Floats, Indices

NARROWEST = 1e-8  # the range over the size; below it rounding error decides the shape


@dataclass(frozen=True)
class Observations:
    """One sample a row. The counts of the columns are the same for every row."""

    failed: Floats
    failed_count: Floats
    censored: Floats
    censored_count: Floats

    @classmethod
    def complete(cls, samples: Floats) -> "Observations":
        m, n = samples.shape
        return cls(samples, np.ones(n), np.empty((m, 0)), np.empty(0))

    @property
    def samples(self) -> int:
        return len(self.failed)

    @property
    def width(self) -> int:
        return self.failed.shape[1] + self.censored.shape[1]

    @property
    def failures(self) -> float:
        return float(self.failed_count.sum())

    @property
    def units(self) -> float:
        return self.failures + float(self.censored_count.sum())

    def take(self, samples: Indices) -> "Observations":
        return replace(self, failed=self.failed[samples], censored=self.censored[samples])

    def divided_by(self, unit: Floats) -> "Observations":
        column = unit[:, None]
        return replace(self, failed=self.failed / column, censored=self.censored / column)

    def extremes(self) -> tuple[Floats, Floats]:
        """What the support must reach: the first failure and the last time of any kind."""
        last = np.maximum(self.failed.max(1), self.censored.max(1, initial=-np.inf))
        return self.failed.min(1), last

    def condensed(self, bins: int) -> "Observations":
        """A single sample in a few times `bins` points, with nearly the same likelihood."""
        failed, failed_count = _condense(self.failed[0], self.failed_count, bins)
        censored, censored_count = _condense(self.censored[0], self.censored_count, bins)
        return Observations(failed[None], failed_count, censored[None], censored_count)


def _condense(x: Floats, count: Floats, bins: int) -> tuple[Floats, Floats]:
    """Replace each bin by the two-point Gauss rule that has its first three moments."""
    n = len(x)
    if n <= 4 * bins:
        return x, count
    order = np.argsort(x, kind="stable")
    x, count = x[order], count[order]
    # Bins are narrow in rank, in value and in log value, and hold one point at either end.
    ends = np.geomspace(1, n / 2, bins // 2).astype(np.intp)
    cuts = [np.arange(0, n, n // bins), ends, n - ends]
    cuts.append(np.searchsorted(x, np.linspace(x[0], x[-1], bins // 2)))
    if x[0] > 0:
        cuts.append(np.searchsorted(x, np.geomspace(x[0], x[-1], bins // 2)))
    first = np.unique(np.minimum(np.concatenate(cuts), n - 1))
    sizes = np.diff(first, append=n)
    low, width = x[first], x[first + sizes - 1] - x[first]
    place = (x - np.repeat(low, sizes)) / np.repeat(np.where(width > 0, width, 1), sizes)
    total = np.add.reduceat(count, first)
    mean = np.add.reduceat(count * place, first) / total
    place -= np.repeat(mean, sizes)
    variance = np.add.reduceat(count * place * place, first) / total
    lean = np.add.reduceat(count * place * place * place, first) / total
    lean /= 2 * np.where(variance > 0, variance, 1)
    reach = np.sqrt(variance + lean * lean)
    upper_share = 0.5 - lean / (2 * np.where(reach > 0, reach, 1))
    nodes = [low + width * np.clip(mean + lean + sign * reach, 0, 1) for sign in (-1, 1)]
    return _merge_ties(
        np.concatenate(nodes), np.concatenate([total * (1 - upper_share), total * upper_share])
    )


def _merge_ties(x: Floats, count: Floats) -> tuple[Floats, Floats]:
    values, index = np.unique(x, return_inverse=True)
    return values, np.bincount(index, count, len(values)).astype(float)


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


def _beside(x: Floats, values: ArrayLike | None, what: str) -> Floats:
    array = np.ones(len(x)) if values is None else numbers(values, what)
    if len(array) != len(x):
        raise InputError(f"there are {len(x)} times but {len(array)} values of {what}")
    return array


def observe(
    x: ArrayLike, event: ArrayLike | None = None, count: ArrayLike | None = None
) -> Observations:
    """One sample, sorted, with its ties merged."""
    times = numbers(x)
    events, counts = _beside(times, event, "event"), _beside(times, count, "count")
    if not np.isin(events, (0, 1)).all():
        raise InputError("event must be 1 (failed) or 0 (still running)")
    if (counts < 0).any() or (counts != np.floor(counts)).any():
        raise InputError("count must be a whole number, zero or more")
    failed, censored = (
        _merge_ties(times[chosen], counts[chosen])
        for chosen in ((events == 1) & (counts > 0), (events == 0) & (counts > 0))
    )
    return Observations(failed[0][None], failed[1], censored[0][None], censored[1])


def check_fittable(model: Model, data: Observations) -> None:
    """Raise InputError, naming the cause, if this sample cannot tell the parameters."""
    low, high = model.support
    times = np.concatenate([data.failed[0], data.censored[0]])
    if len(times) and not (low < times.min() and times.max() < high):
        if low == 0 and times.min() <= 0:
            found = "a zero" if times.min() == 0 else f"a negative value, {times.min():g}"
        else:
            found = f"{times.min() if times.min() <= low else times.max():g}"
        need = "positive values"
        if (low, high) != (0, np.inf):
            need = f"values strictly between {low:g} and {high:g}"
        raise InputError(f"the sample has {found}, but {model.id} needs {need}")
    k = len(model.names)
    if data.failures < max(k, 1):
        raise InputError(
            f"too few failures: {model.id} needs at least {max(k, 1)}, "
            f"and the sample has {data.failures:.0f}"
        )
    if data.units < 2:
        raise InputError("too few failures: the sample has a single value")
    if times.min() == times.max():
        raise InputError(f"the sample is constant: every value is {times[0]:g}")
    if k > 1 and times.max() - times.min() < NARROWEST * np.abs(times).max():
        raise InputError(
            f"the sample is all but constant: every value is {times[0]:.8g} to eight digits; "
            "if these are clock readings, subtract the start"
        )
    if k > 1 and data.failed.shape[1] == 1 and times.max() == times[0]:
        raise InputError(
            f"the failure times are constant: all are {times[0]:g}, and no unit ran for longer"
        )
