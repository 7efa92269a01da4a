"""What the computing stages hand to the judge."""

from collections.abc import Iterable

from pydantic import BaseModel, ConfigDict

from toppleone.quantities.declaration import Scalar
from toppleone.simulation import Summary


class Record(BaseModel):
    model_config = ConfigDict(ser_json_inf_nan="constants")


class FitRecord(Record):
    """Parameters go by the library's names. `statistics` lacks whatever is not defined."""

    dataset: str
    model: str
    status: str = "failed"
    limit: str = ""
    params: dict[str, float] = {}
    se: dict[str, float] = {}
    statistics: dict[str, float] = {}


class Results(Record):
    """`studies` and `values` are keyed by `Inputs.key`."""

    fits: list[FitRecord] = []
    studies: dict[str, Summary] = {}
    values: dict[str, Scalar] = {}


def combined(parts: Iterable[Results]) -> Results:
    whole = Results()
    for part in parts:
        whole.fits += part.fits
        whole.studies |= part.studies
        whole.values |= part.values
    return whole
