"""A paper once its folder has been read and checked."""

from collections.abc import Mapping
from functools import cached_property
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator

from toppleone.papers.cells import Cell as Cell
from toppleone.papers.cells import PrintedTable as PrintedTable
from toppleone.papers.models import ModelSpec, PaperModel, build_model
from toppleone.papers.spec import Description, Hypothesis
from toppleone.papers.statements import Statement
from toppleone.papers.yaml_file import Strict
from toppleone.sample import Sample


def _listed(sample: Sample) -> dict[str, Any]:
    parts = {"x": sample.times, "event": sample.event, "count": sample.count}
    return {name: part.tolist() for name, part in parts.items() if part is not None}


StoredSample = Annotated[
    Sample,
    PlainValidator(lambda raw: raw if isinstance(raw, Sample) else Sample.of(**raw)),
    PlainSerializer(_listed),
]


class Dataset(Strict):
    sample: StoredSample
    description: str
    file: str


class WithModels(Strict):
    model_specs: dict[str, ModelSpec]

    @cached_property
    def models(self) -> Mapping[str, PaperModel]:
        return {label: build_model(label, spec) for label, spec in self.model_specs.items()}


class Paper(WithModels):
    about: Description
    datasets: dict[str, Dataset]
    tables: list[PrintedTable]
    statements: list[Statement]
    hypotheses: list[Hypothesis]
    checksums: dict[str, str]

    @property
    def cells(self) -> list[Cell]:
        """Every printed result."""
        return [cell for table in self.tables for cell in table.cells if cell.printed]
