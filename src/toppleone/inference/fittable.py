"""Whether a sample can tell a model's parameters."""

import numpy as np
from numpy.typing import NDArray

from toppleone.distributions import Model
from toppleone.errors import InputError
from toppleone.sample import Sample

NARROWEST = 1e-8  # the range over the size; below it rounding error decides the shape


def check_support(model: Model, data: Sample) -> None:
    (low, high), times = model.support, data.times
    if len(times) and not (low < times.min() and times.max() < high):
        if low == 0 and times.min() <= 0:
            found = "a zero" if times.min() == 0 else f"a negative value, {times.min():g}"
        else:
            found = f"{times.min() if times.min() <= low else times.max():g}"
        need = "positive values"
        if (low, high) != (0, np.inf):
            need = f"values strictly between {low:g} and {high:g}"
        raise InputError(f"the sample has {found}, but {model.id} needs {need}")


def check_fittable(model: Model, data: Sample) -> None:
    """Raise InputError, naming the cause, if this sample cannot tell the parameters."""
    data = data.merged()
    check_support(model, data)
    k, times = len(model.names), data.times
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


def unfit_rows(model: Model, sample: Sample) -> NDArray[np.object_]:
    """For each sample of a batch, why it cannot be fitted; empty if it can."""
    low, high = model.support
    first, last = sample.batch.min(1), sample.batch.max(1)
    reasons = np.full(sample.rows, "", dtype=object)
    reasons[sample.failures_by_row < max(len(model.names), 1)] = "there are too few failures"
    reasons[first == last] = "the sample is constant"
    reasons[~((first > low) & (last < high))] = "a value lies at or beyond an end of the support"
    return reasons
