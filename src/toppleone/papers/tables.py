"""Turn a CSV laid out as in the paper into cells that know their inputs."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import TypeVar

from pydantic import ValidationError

from toppleone.errors import InputError, Problem
from toppleone.papers.inputs import Inputs, UndeclaredError
from toppleone.papers.models import spelled_out
from toppleone.papers.paper import Cell, PrintedTable
from toppleone.papers.printed import BLANKS, Printed, read_cell
from toppleone.papers.spec import TableSpec
from toppleone.papers.yaml_file import suggest
from toppleone.quantities import SHAPE_WORDS, SHAPES, shape_named
from toppleone.readers import Row, parse_number, read_grid, uses_decimal_comma

MAX_CELLS = 20_000
NAMED_INPUTS = ("text", "dataset", "model", "parameter", "quantity", "law")
PART_NAMES = {"estimate": "", "se": "SE", "ci_lower": "lower", "ci_upper": "upper"}
Entry = TypeVar("Entry")


def read_table(
    path: Path, spec: TableSpec, complete: Callable[[Inputs], Inputs], names: Mapping[str, str]
) -> PrintedTable:
    """`complete` checks a cell's inputs; `names` are the declared ones, by their lower case."""
    return _TableReader(path, spec, complete, names).read()


def _lookup(entries: Mapping[str, Entry], text: str) -> tuple[str, Entry] | None:
    """The entry with this key or, where that is unambiguous, this key in another letter case."""
    if text in entries:
        return text, entries[text]
    alike = [(key, entry) for key, entry in entries.items() if key.casefold() == text.casefold()]
    return alike[0] if len(alike) == 1 else None


def _with_rows_below(rows: list[Row]) -> list[Row]:
    """A row of nothing but parentheses, as of standard errors, belongs to the row above."""

    def bracketed(row: Row) -> bool:
        filled = [text for text in row.cells if text not in BLANKS]
        return bool(filled) and all(text.startswith(("(", "[")) for text in filled)

    joined: list[Row] = []
    for row in rows:
        if joined and bracketed(row) and not bracketed(joined[-1]):
            pairs = zip(joined[-1].cells, row.cells, strict=True)
            cells = [own if under in BLANKS else f"{own} {under}" for own, under in pairs]
            joined[-1] = Row(joined[-1].line, cells)
        else:
            joined.append(row)
    return joined


class _TableReader:
    def __init__(
        self,
        path: Path,
        spec: TableSpec,
        complete: Callable[[Inputs], Inputs],
        names: Mapping[str, str],
    ) -> None:
        self.path, self.spec, self.complete, self.names = path, spec, complete, names
        self.grid = read_grid(path)
        self.decimal_comma = uses_decimal_comma(self.grid)
        self.problems: dict[str, Problem] = {}
        self.labels: dict[int, tuple[str, str]] = {}  # position -> header, input
        self.columns: dict[int, tuple[str, str, Inputs]] = {}  # position -> header, name, inputs

    def complain(self, line: int | None, message: str) -> None:
        """A mistake in a column's definition is reported once, not for each row."""
        self.problems.setdefault(message, Problem(str(self.path), line, message))

    def stop_on_problems(self) -> None:
        if self.problems:
            raise InputError(self.problems.values())

    def read(self) -> PrintedTable:
        header, body = self.split()
        self.read_header(header)
        if len(body) * len(self.columns) > MAX_CELLS:
            self.complain(None, f"the table has more than the limit of {MAX_CELLS:,} results")
        self.stop_on_problems()
        for values in self.spec.unprinted_rows:
            named = dict(zip(self.spec.labels, values, strict=True))
            texts = {i: named[title] for i, (title, _) in self.labels.items()}
            body.append(Row(0, [texts.get(i, "") for i in range(len(header.cells))]))
        cells = list(self.read_rows(body))
        self.stop_on_problems()
        return PrintedTable(
            spec=self.spec,
            file=str(self.path),
            label_headers=[title for title, _ in self.labels.values()],
            headers=[title for title, _, _ in self.columns.values()],
            labels=[[self.plain(row.cells[i]) for i in self.labels] for row in body],
            cells=cells,
        )

    def split(self) -> tuple[Row, list[Row]]:
        """The header is the first row that names most of the declared columns."""
        declared = {**self.spec.labels, **self.spec.columns}
        if len(self.grid) < 2:
            raise InputError(Problem(str(self.path), 1, "expected a header and at least one row"))
        found = [
            (
                sum(_lookup(declared, text) is not None for text in row.cells),
                sum(map(bool, row.cells)),
            )
            for row in self.grid[:-1]
        ]
        at = found.index(max(found))
        return self.grid[at], _with_rows_below(self.grid[at + 1 :])

    def plain(self, text: str) -> str:
        """A label or header, with a decimal point whatever the file's habit."""
        if self.decimal_comma and parse_number(text, True) is not None:
            return text.replace(",", ".")
        return text

    def read_header(self, header: Row) -> None:
        spec = self.spec
        for position, text in enumerate(map(self.plain, header.cells)):
            if label := _lookup(spec.labels, text):
                self.labels[position] = label
            elif column := _lookup(spec.columns, text):
                self.columns[position] = column[0], column[0], column[1]
            elif not any(row.cells[position] for row in self.grid):
                continue
            elif spec.across and text:
                name = f"{spec.across.title}={text}" if spec.across.title else text
                inputs = self.bind(spec.across.input, text, header.line)
                self.columns[position] = text, name, inputs
            elif not text:
                joined = "if the paper has two header rows, join them into one"
                self.complain(header.line, f"column {position + 1} has no header; {joined}")
            else:
                hint = suggest(text, [*spec.labels, *spec.columns])
                self.complain(
                    header.line,
                    f"column {text!r} is not among the table's `labels` or `columns`; {hint}",
                )
        titles = Counter(entry[0] for entry in (*self.labels.values(), *self.columns.values()))
        for title in (*spec.labels, *spec.columns, *titles):
            if titles[title] != 1:
                found = f"found {titles[title]}"
                self.complain(header.line, f"expected one column named {title!r}, {found}")

    def declared(self, text: str) -> str:
        """A name as paper.yaml spells it."""
        if text in self.names.values() or spelled_out(text) in self.names.values():
            return text
        if spelled_out(text.casefold()) in self.names:
            return self.names.get(text.casefold(), text.casefold())
        return text

    def bind(self, name: str, text: str, line: int) -> Inputs:
        """The input that a label or a header gives."""
        if name == "text":
            return Inputs()
        value: str | float = text
        if name in NAMED_INPUTS:
            value = self.declared(text)
        elif (number := parse_number(text.rstrip("%"))) is not None:
            value = float(number / 100 if text.endswith("%") else number)
        symbol = name.removeprefix("params.")
        try:
            return Inputs.model_validate(
                {name: value} if symbol == name else {"params": {symbol: value}}
            )
        except ValidationError as error:
            reason = error.errors()[0]["msg"].removeprefix("Input ").removeprefix("Value error, ")
            self.complain(line, f"{text!r} as `{name}`: {reason.split(', unable')[0]}")
            return Inputs(unverifiable="a label is wrong")

    def read_rows(self, body: list[Row]) -> Iterator[Cell]:
        above: dict[int, str] = {}
        seen: Counter[str] = Counter()
        unused = set(self.spec.rows)
        for index, row in enumerate(body):
            inputs, parts = self.spec.given, []
            for position, (title, name) in self.labels.items():
                text = above[position] = self.plain(row.cells[position]) or above.get(position, "")
                if not text and name != "text":
                    self.complain(row.line, f"the first row needs a value under {title!r}")
                inputs = inputs.overlaid(self.bind(name, text, row.line))
                shown = text if name == "text" else self.declared(text)
                parts.append(shown if name in NAMED_INPUTS else f"{title}={text}")
            for text in above.values():
                if special := _lookup(self.spec.rows, text):
                    inputs = inputs.overlaid(special[1])
                    unused.discard(special[0])
            key = ", ".join(filter(None, parts)) or f"row {index + 1}"
            seen[key] += 1
            key += f" ({seen[key]})" if seen[key] > 1 else ""
            yield from self.read_results(row, index, key, inputs)
        for text in sorted(unused):
            self.complain(None, f"paper.yaml describes a row {text!r}, but no row has that label")

    def read_results(self, row: Row, index: int, key: str, given: Inputs) -> Iterator[Cell]:
        for at, (position, (header, name, column)) in enumerate(self.columns.items()):
            text, inputs = row.cells[position], given.overlaid(column)
            if text in BLANKS and row.line:
                continue
            several = isinstance(inputs.quantity, list)
            parts = [inputs.but(quantity=q) for q in inputs.quantity or ()] if several else [inputs]
            try:
                parts = [self.complete(part) for part in parts]
                printed = self.read_printed(text, parts) if row.line else [None] * len(parts)
            except UndeclaredError as error:  # the row's fault, and not each column's
                self.complain(row.line or None, str(error))
                continue
            except ValueError as error:
                if elsewhere := getattr(error, "problems", ()):
                    self.problems |= {problem.message: problem for problem in elsewhere}
                    continue
                self.complain(row.line or None, f"under {header!r}: {error}")
                continue
            for part, value in zip(parts, printed, strict=True):
                suffix = PART_NAMES.get(part.name, part.name) if several else ""
                yield Cell(
                    item=self.spec.item,
                    row=key,
                    column=f"{name} {suffix}".strip(),
                    header=header,
                    row_index=index,
                    column_index=at,
                    printed=value,
                    inputs=part,
                )

    def read_printed(self, text: str, parts: list[Inputs]) -> list[Printed | None]:
        if not any(part.name in SHAPES for part in parts):
            return read_cell(text, len(parts), self.decimal_comma)
        if len(parts) > 1 or shape_named(text) is None:
            raise ValueError(f"{text!r} names no shape; expected one of {', '.join(SHAPE_WORDS)}")
        return [Printed(text=text)]
