"""The quantities that a printed result can be. Each is declared once, in its family's module."""

from toppleone.quantities import (
    adequacy,
    fitted,
    planned,
    shapes,
    simulated,
    summaries,
    theoretical,
    written,
)
from toppleone.quantities.declaration import Family, Quantity
from toppleone.quantities.shapes import SHAPE_WORDS as SHAPE_WORDS
from toppleone.quantities.shapes import shape_named as shape_named

QUANTITIES: dict[str, Quantity] = {
    quantity.name: quantity
    for module in (summaries, fitted, adequacy, simulated, planned, theoretical, written, shapes)
    for quantity in module.DECLARED
}


def _of(family: Family) -> dict[str, Quantity]:
    return {name: quantity for name, quantity in QUANTITIES.items() if quantity.family == family}


SAMPLE, ESTIMATES, LIKELIHOODS = _of("sample"), _of("estimate"), _of("likelihood")
DISTANCES, SIMULATED, PLANNED = _of("distance"), _of("simulated"), _of("plan")
PROPERTIES, SHAPES = _of("property"), _of("shape")
