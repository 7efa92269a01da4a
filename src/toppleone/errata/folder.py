"""results/<paper>/corrected/: the paper's folder with every erratum applied.

A file that needs no correction is copied as it is, and YAML is edited in place, so that a diff
shows the errata. What has no replacement, such as a statement that fails, stays as printed.
"""

import csv
import io
import json
from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import datetime
from pathlib import Path
from typing import Any
from zipfile import ZipFile, ZipInfo

import yaml

from toppleone.audit.records import Key, PaperAudit
from toppleone.files import write_bytes
from toppleone.papers.cells import PrintedTable, Spot
from toppleone.papers.paper import Paper
from toppleone.papers.yaml_file import Place
from toppleone.readers import Row, read_grid, read_text, uses_decimal_comma
from toppleone.readers.delimited import DelimitedText
from toppleone.readers.text import ZIP_SIGNATURE

EARLIEST_ZIP_TIME = (1980, 1, 1, 0, 0, 0)


def write_corrected(audit: PaperAudit, paper: Paper, source: Path, target: Path) -> None:
    own = (name for name in paper.checksums if (source / name).is_file())  # not the bundled data
    files = {name: (source / name).read_bytes() for name in own}
    corrected = {verdict.key: verdict.corrected for verdict in audit.verdicts}
    users = Counter(Path(table.file) for table in paper.tables)
    users.update(Path(dataset.file) for dataset in paper.datasets.values())
    described: dict[Place, str | None] = {}
    for index, table in enumerate(paper.tables):
        if table.spec.item in audit.own_sizes:
            described["tables", index, "n_from"] = None
        if edits := dict(_edits(table, corrected, audit)):
            file = Path(table.file)
            name = file.relative_to(source).as_posix()
            if users[file] > 1:  # the others may read it otherwise
                name = described["tables", index, "file"] = f"{table.spec.item}.{file.name}"
            files[name] = _edited_table(file, edits)
    formulas = [verdict for verdict in audit.verdicts if verdict.kind == "formula"]
    rewritten: dict[Place, str | None] = {}
    for index, formula in enumerate(formulas):
        if formula.corrected:
            rewritten["formulas", index, "printed"] = formula.corrected
            rewritten["formulas", index, "corrected"] = None
    for name, values in {"paper.yaml": described, "formulas.yaml": rewritten}.items():
        if values:
            files[name] = edited_yaml(read_text(source / name), values).encode()
    for name, content in files.items():
        write_bytes(target / name, content)


def _edits(
    table: PrintedTable, corrected: Mapping[Key, str], audit: PaperAudit
) -> Iterator[tuple[Spot, str]]:
    for cell in table.cells:
        if cell.spot and corrected.get(cell.key):
            yield cell.spot, corrected[cell.key]
    for label in (label for label in audit.relabellings if label.item == table.spec.item):
        row, column = label.place
        if spot := table.label_spots[row][column]:
            yield spot, label.corrected


def _edited_table(file: Path, edits: Mapping[Spot, str]) -> bytes:
    grid = read_grid(file)
    point = "," if uses_decimal_comma(grid) else "."
    rows = {row.line: list(row.cells) for row in grid}
    for spot, text in sorted(edits.items(), reverse=True):
        old = rows[spot.line][spot.column]
        rows[spot.line][spot.column] = (
            old[: spot.start] + text.replace(".", point) + old[spot.end :]
        )
    edited = [Row(line, cells) for line, cells in rows.items()]
    if file.read_bytes().startswith(ZIP_SIGNATURE):
        return _workbook(edited)
    found = DelimitedText(read_text(file), file).delimiter
    buffer = io.StringIO()
    delimiter = found if found in ",;" else "\t"
    csv.writer(buffer, delimiter=delimiter, lineterminator="\n").writerows(rows.values())
    return buffer.getvalue().encode()


def _workbook(grid: list[Row]) -> bytes:
    """Each cell as the text that it showed. No time is stored, so the bytes never vary."""
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    book, draft, final = Workbook(), io.BytesIO(), io.BytesIO()
    book.properties.created = book.properties.modified = datetime(*EARLIEST_ZIP_TIME)
    for line, cells in grid:
        for column, text in enumerate(cells, 1):
            if text:
                book.active.cell(line, column, text).data_type = "s"  # never a formula
    ExcelWriter(book, ZipFile(draft, "w")).save()
    with ZipFile(draft) as timed, ZipFile(final, "w") as timeless:
        for name in timed.namelist():
            timeless.writestr(ZipInfo(name, EARLIEST_ZIP_TIME), timed.read(name))
    return final.getvalue()


def edited_yaml(text: str, values: Mapping[Place, str | None]) -> str:
    r"""`text` with other scalars at these places, where it has any. Comments and layout stay.

    >>> edited_yaml("a:\n- {b: 1, c: 2}  # why", {("a", 0, "b"): "x: y", ("a", 0, "c"): None})
    'a:\n- {b: "x: y", c: null}  # why'
    """
    spans = []
    root = yaml.compose(text, Loader=yaml.SafeLoader)
    for place, value in values.items():
        node: Any = root
        for step in place:
            if isinstance(step, int):
                node = node.value[step]
            else:
                node = next((child for key, child in node.value if key.value == step), None)
        if node is not None and (node.value or value):
            start = node.start_mark.index
            end = start + len(text[start : node.end_mark.index].rstrip())
            spans.append((start, end, json.dumps(value, ensure_ascii=False)))
    for start, end, scalar in sorted(spans, reverse=True):
        text = text[:start] + scalar + text[end:]
    return text
