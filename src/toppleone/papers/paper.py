"""A paper once its folder has been read and checked."""

from collections.abc import Mapping
from functools import cached_property

from toppleone.papers.inputs import Inputs
from toppleone.papers.models import ModelSpec, PaperModel, build_model
from toppleone.papers.printed import Printed
from toppleone.papers.spec import Description, Hypothesis, TableSpec
from toppleone.papers.statements import Statement
from toppleone.papers.yaml_file import Strict


class Cell(Strict):
    """One result. `printed` is None where a table has a place for it but prints nothing."""

    item: str
    row: str
    column: str
    header: str
    row_index: int
    column_index: int
    printed: Printed | None
    inputs: Inputs

    @property
    def key(self) -> tuple[str, str, str]:
        return self.item, self.row, self.column


class PrintedTable(Strict):
    spec: TableSpec
    file: str
    label_headers: list[str]
    headers: list[str]
    labels: list[list[str]]  # as printed, row by row
    cells: list[Cell]


class Dataset(Strict):
    values: list[float]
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
