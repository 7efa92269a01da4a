"""Summaries of a data set."""

import math
from functools import partial

from toppleone.inference import summarise
from toppleone.quantities.declaration import Quantity

_summary = partial(Quantity, stage="fit", family="sample", needs=("dataset",))


def _plain(key: str, words: str) -> Quantity:
    return _summary(
        name=f"sample_{key}",
        words=words,
        compute=lambda s: math.nan if (value := summarise(s.x)[key]) is None else value,
    )


DECLARED = (
    _summary(name="count", words="sample size", rule="whole", compute=lambda s: s.sample.units),
    _plain("mean", "sample mean"),
    _plain("sd", "sample standard deviation"),
    _plain("variance", "sample variance"),
    _plain("median", "sample median"),
    _plain("min", "smallest value"),
    _plain("max", "largest value"),
    _plain("skewness", "sample skewness"),
    _plain("kurtosis", "sample kurtosis"),
)
