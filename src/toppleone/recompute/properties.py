"""Quantiles, moments, modes and shapes at the parameter values that a paper names."""

import math
from itertools import product

from toppleone import properties
from toppleone.papers.design import Design
from toppleone.papers.inputs import Inputs
from toppleone.papers.models import PaperModel
from toppleone.papers.quantities import SHAPES
from toppleone.recompute.results import Results, Scalar

# Offsets from a finite end, most telling first: a region of many dimensions takes only the first.
OFFSETS = (1.0, 0.5, 2.0, 0.1, 6.0)
FRACTIONS = (0.5, 0.1, 0.9, 0.3, 0.7)
MAX_POINTS = 150
SEPARATOR = "; "


def _axis(where: float | tuple[float, float]) -> list[float]:
    if not isinstance(where, tuple):
        return [where]
    low, high = where
    if math.isfinite(low) and math.isfinite(high):
        return [low + share * (high - low) for share in FRACTIONS]
    if math.isfinite(low):
        return [low + offset for offset in OFFSETS]
    if math.isfinite(high):
        return [high - offset for offset in OFFSETS]
    return [0.0, -1.0, 1.0, -6.0, 6.0]


def survey_shapes(inputs: Inputs, model: PaperModel) -> dict[str, list[dict[str, float]]]:
    """The points of a grid over the region, by the shape found there."""
    axes = [_axis(inputs.region.get(s, model.range_of(s))) for s in model.symbols]
    while math.prod(map(len, axes)) > MAX_POINTS:
        max(axes, key=len).pop()
    classify = (
        properties.hazard_shape if inputs.name == "hazard_shape" else properties.density_shape
    )
    found: dict[str, list[dict[str, float]]] = {}
    for values in product(*axes):
        point = dict(zip(model.symbols, values, strict=True))
        found.setdefault(classify(model.distribution(point)), []).append(point)
    return found


def property_value(inputs: Inputs, model: PaperModel) -> Scalar:
    """A number, which is not finite if it does not exist, or the shapes found in a region."""
    if inputs.name in SHAPES:
        return SEPARATOR.join(sorted(survey_shapes(inputs, model)))
    law = model.distribution(inputs.params)
    if inputs.name in ("quantile", "median"):
        return float(law.ppf(inputs.probability or 0.5))
    if inputs.name in ("cdf", "pdf", "hazard"):
        return float(getattr(law, inputs.name)(inputs.time))
    if inputs.name == "moment":
        return float(properties.moment(law, inputs.get("order")))
    return float(getattr(properties, inputs.name)(law))


def run_properties(design: Design) -> Results:
    return Results(
        values={r.key: property_value(r, design.models[str(r.model)]) for r in design.requests}
    )
