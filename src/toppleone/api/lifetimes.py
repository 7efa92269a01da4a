"""A user's sample, and the models that suit it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from toppleone.distributions import BASELINE_IDS, NAMED_IDS, Model, get_model
from toppleone.errors import InputError
from toppleone.inference.observations import Observations, check_fittable, observe

MOST_UNITS_WRITTEN_OUT = 5_000_000
# Fewer negative values than this are taken for slips in lifetimes, not for data on the whole line.
FEWEST_NEGATIVES = 5
LEAST_NEGATIVE_SHARE = 0.05


@dataclass(frozen=True, eq=False)
class Lifetimes:
    """Distinct times in rising order: first those of failures, then those of running units."""

    times: np.ndarray
    event: np.ndarray
    count: np.ndarray
    observations: Observations

    @classmethod
    def of(cls, x: ArrayLike, event: ArrayLike | None, count: ArrayLike | None) -> "Lifetimes":
        seen = observe(x, event, count)
        times = np.concatenate([seen.failed[0], seen.censored[0]])
        failed = np.arange(len(times)) < seen.failed.size
        return cls(times, failed, np.concatenate([seen.failed_count, seen.censored_count]), seen)

    @property
    def n(self) -> int:
        return round(self.observations.units)

    @property
    def failures(self) -> int:
        return round(self.observations.failures)

    @cached_property
    def complete(self) -> np.ndarray | None:
        """One time for each unit, if none is censored and they are not too many to hold."""
        if self.failures < self.n or self.n > MOST_UNITS_WRITTEN_OUT:
            return None
        return np.repeat(self.times, self.count.astype(np.intp))

    @property
    def is_on_the_whole_line(self) -> bool:
        negatives = self.count[self.times < 0].sum()
        return negatives >= max(FEWEST_NEGATIVES, LEAST_NEGATIVE_SHARE * self.n)


def why_not_a_lifetime(time: float) -> str:
    what = "a zero" if time == 0 else f"a negative value, {time:g}"
    return (
        f"the sample has {what}, but a lifetime is positive; correct it or delete it, or, if the "
        "values lie on the whole line, ask for the model tllc"
    )


def default_models(data: Lifetimes) -> list[Model]:
    """The named models and their baselines, less those whose support misses a value."""
    if not data.failures:
        raise InputError("too few failures: the sample has none")
    low, high = data.times.min(), data.times.max()
    if low <= 0 and not data.is_on_the_whole_line:
        raise InputError(why_not_a_lifetime(low))
    models = map(get_model, NAMED_IDS + BASELINE_IDS)
    return [m for m in models if m.names and m.support[0] < low and high < m.support[1]]


def choose_models(
    data: Lifetimes, wanted: Sequence[Model | str] | None
) -> tuple[list[Model], dict[str, str]]:
    """The models to fit and, for each that this sample cannot support, the reason."""
    if wanted:
        asked = [model if isinstance(model, Model) else get_model(model) for model in wanted]
        models = list(dict.fromkeys(asked))
    else:
        models = default_models(data)
    models.sort(key=lambda model: len(model.names))
    fittable, skipped = [], {}
    for model in models:
        try:
            check_fittable(model, data.observations)
            fittable.append(model)
        except InputError as error:
            skipped[model.id] = str(error)
    if not fittable:
        raise InputError(skipped[models[0].id])
    if not wanted and data.failures < 2:
        raise InputError(
            "too few failures: one cannot tell models apart; if the hazard is known to be "
            "constant, ask for the model exponential"
        )
    return fittable, skipped
