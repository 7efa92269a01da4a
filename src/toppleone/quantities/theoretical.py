"""Quantiles, moments and modes of a model."""

from collections.abc import Callable
from typing import Any

from toppleone import properties
from toppleone.distributions import Distribution
from toppleone.quantities.declaration import Quantity


def _property(name: str, words: str, of_law: Callable[..., Any], *arguments: str) -> Quantity:
    """`of_law` takes the distribution, and then the inputs named in `arguments`."""
    return Quantity(
        name=name,
        words=words,
        stage="properties",
        family="property",
        needs=("model", "params", *arguments),
        compute=lambda s: float(of_law(s.law, *map(s.number, arguments))),
    )


DECLARED = (
    _property("quantile", "quantile", Distribution.ppf, "probability"),
    _property("moment", "moment", properties.moment, "order"),
    _property("cdf", "cdf", Distribution.cdf, "time"),
    _property("pdf", "density", Distribution.pdf, "time"),
    _property("hazard", "hazard", Distribution.hazard, "time"),
    _property("mean", "mean", properties.mean),
    _property("variance", "variance", properties.variance),
    _property("median", "median", Distribution.median),
    _property("mode", "mode", properties.mode),
    _property("skewness", "skewness", properties.skewness),
    _property("kurtosis", "kurtosis", properties.kurtosis),
)
