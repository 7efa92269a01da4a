"""The body of a printed table: headings, labels given once for a block, and rows below rows."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from toppleone.papers.captions import squashed
from toppleone.papers.frame import filled, is_bracketed, spread
from toppleone.papers.headers import (
    SELF_EVIDENT,
    Column,
    Entries,
    Header,
    Label,
    Said,
    hint,
    is_result,
    settings,
)
from toppleone.papers.inputs import Inputs
from toppleone.papers.printed import count_numbers, is_blank
from toppleone.readers import Row, parse_number

NAMED_INPUTS = (
    *(SELF_EVIDENT, "text", "dataset", "model", "parameter", "quantity", "law"),
    *("estimator", "prior", "loss"),
)
STANDARD_ERROR = re.compile(r"\[?(ses?|stderr(or)?s?|standarderrors?)\]?")


@dataclass
class Line:
    """A row of results, with the rows below it that continue its cells."""

    rows: list[Row]
    columns: list[Column]
    headings: tuple[str, ...] = ()
    heading: str = ""  # printed just above it
    labels: dict[Label, str] = field(default_factory=dict)  # with the blanks filled
    truth: Inputs = field(default_factory=Inputs)


class Body:
    def __init__(self, header: Header) -> None:
        self.header, self.spec, self.captions = header, header.spec, header.captions
        self.complain = header.complaints.add
        self.declared = Entries(self.spec.rows)
        self.seen: Counter[str] = Counter()
        self.known: dict[tuple[Label, str], Said] = {}
        self.columns = header.columns()
        self.levels = header.levels()
        header.complaints.stop()
        titles = (", ".join(filled(row)) for row in header.above)
        self.titles = [t for t in titles if self.declared.key(t) or ("=" in t and self._evident(t))]
        self.lines = list(self._lines())
        for values in self.spec.unprinted_rows:
            named = dict(zip(self.spec.labels, values, strict=True))
            texts = {label.position: named.get(label.title, "") for label in header.labels}
            row = Row(0, [texts.get(i, "") for i in range(len(header.rows[0].cells))])
            self.lines.append(Line([row], self.columns))
        for label in header.labels:
            self._fill(label)
        for line, truth in zip(self.lines, settings(map(self._truth, self.lines)), strict=True):
            line.truth = truth

    def _evident(self, text: str) -> bool:
        return self.captions.meaning(text) is not None

    def _lines(self) -> Iterator[Line]:
        columns, last = self.columns, None
        headings: tuple[str, ...] = ()
        fresh: list[str] = []
        renewed: list[str] = []
        body = self.header.body
        for row, following in zip(body, [*body[1:], None], strict=True):
            if (depth := self._header_level(row)) is not None:
                if row.cells != self.header.rows[depth].cells:
                    self.header.rows[depth], self.header.line = row, row.line
                    columns = self.header.columns()
                    renewed.append(", ".join(filled(row)))
            elif text := self._heading(row, following):
                fresh.append(text)
            elif last and not fresh and self._belongs_above(row, last):
                last.rows.append(row)
            else:
                for text in fresh:
                    self._check_heading(text, row.line - 1)
                headings = (*headings[: max(len(headings) - len(fresh), 0)], *fresh)
                last = Line([row], columns, headings, "; ".join(fresh + renewed))
                fresh, renewed = [], []
                yield last

    def _results(self, row: Row) -> list[str]:
        return [row.cells[at] for at in self.header.positions]

    def _header_level(self, row: Row) -> int | None:
        """The header row that this one repeats, perhaps with other values for the next block."""
        places = [label.position for label in self.header.labels]
        for depth, level in enumerate(self.header.rows):
            alike = [bool(text) for text in row.cells] == [bool(text) for text in level.cells]
            if alike and all(row.cells[at] == level.cells[at] for at in places):
                titled = any(row.cells[at] for at in places)
                if titled or not any(map(is_result, self._results(row))):
                    return None if all(map(is_blank, self._results(row))) else depth
        return None

    def _heading(self, row: Row, following: Row | None) -> str:
        """The text of a row that holds no result, and is no label for the rows below."""
        texts = list(dict.fromkeys(filled(row)))
        if len(texts) > 1 and not all("=" in text for text in texts):
            return ""
        text = ", ".join(texts)
        label = next((each for each in self.header.labels if row.cells[each.position]), None)
        if label is None or len(filled(row)) > 1:
            estimates = label is None and self.captions.setting == "data" and "=" in text
            result = any(is_result(t) or is_blank(t) for t in texts) or estimates
            return "" if result or (label and len(texts) > 1 and not self._simulated) else text
        if label.input == SELF_EVIDENT:
            return text
        if "=" in text and squashed(text.partition("=")[0]) != squashed(label.title):
            return text if label.input != "text" or self._evident(text) else ""
        if label.input == "text":
            said = self.captions.meaning(text)
            described = self.declared.key(text) or (said and said.quantity is None)
            return text if described and following and following.cells[label.position] else ""
        try:
            self.captions.bind(label.input, text, label.title)
        except ValueError:
            return text
        return ""

    @property
    def _simulated(self) -> bool:
        return self.captions.setting != "data"

    def _check_heading(self, text: str, line: int) -> None:
        if not (self.declared.key(text) or self.header.left_out.key(text) or self._evident(text)):
            near = hint(text, [*self.spec.rows, *self.captions.vocabulary])
            advice = "give its inputs under `rows`, or {} there if it has none"
            self.complain(line, f"the heading {text!r} is not understood{near}; {advice}")

    def _belongs_above(self, row: Row, last: Line) -> bool:
        """Standard errors and intervals stand below, in brackets or under a label that says so."""
        labels = [row.cells[label.position] for label in self.header.labels]
        own = [text for text in labels if not is_blank(text)]
        results = self._results(row)
        if own and any(map(self.declared.key, own)):
            return False
        if own and all(STANDARD_ERROR.fullmatch(squashed(text)) for text in own):
            return self._listed(last, "estimate")
        if is_bracketed(results) and not is_bracketed(self._results(last.rows[0])):
            return not own or (is_bracketed(own) and not any(map(count_numbers, own)))
        single = all(count_numbers(text, True) < 2 for text in self._results(last.rows[0]))
        return bool(labels) and not own and single and len(last.rows) == 1 and self._listed(last)

    def _listed(self, line: Line, implied: str | None = None) -> bool:
        """Whether a column takes several numbers in a cell, or may do so."""
        columns = [self.spec.given.overlaid(column.said.inputs) for column in line.columns]
        return any(
            isinstance(inputs.quantity, list)
            or (implied and inputs.parameter and inputs.quantity in (None, implied))
            or (implied and not self._simulated and inputs.quantity is None and inputs.model)
            for inputs in columns
        )

    def _fill(self, label: Label) -> None:
        texts = [line.rows[0].cells[label.position] for line in self.lines]
        texts = ["" if text in ('"', "〃", "''") else text for text in texts]
        if texts and not texts[0] and label.input != "text":
            texts = spread(texts) or texts
        above = ""
        for line, text in zip(self.lines, texts, strict=True):
            above = line.labels[label] = text or above
            if not above and label.input != "text":
                self.complain(
                    line.rows[0].line, f"the first row needs a value under {label.title!r}"
                )

    def _truth(self, line: Line) -> dict[str, float]:
        """The true value that a row gives for its own parameter."""
        texts = {label.input: text for label, text in line.labels.items()}
        named = texts.get("parameter") or texts.get(SELF_EVIDENT) or ""
        said = self.captions.meaning(named) or Inputs()
        if "true_value" not in texts:
            return said.params
        value = parse_number(texts["true_value"])
        if value is None or said.parameter is None:
            message = f"{texts['true_value']!r} as `true_value`: needs a number and a `parameter`"
            self.complain(line.rows[0].line, message)
            return {}
        return {said.parameter: float(value)}

    def _label(self, label: Label, text: str, line: int) -> Said:
        declared, reason = self.declared.take(text), self.header.left_out.take(text)
        if reason is not None:
            return Said(left_out=(f"row {text}", reason))
        evident = self.captions.meaning(text) if declared is None and text else None
        if label.input == "text":
            return Said(declared or Inputs(), evident or Inputs())
        try:
            if label.input == SELF_EVIDENT:
                near = hint(text, [*self.spec.rows, *self.captions.vocabulary])
                raise ValueError(f"the label {text!r} is not understood{near}")
            bound = self.captions.bind(label.input, text, label.title)
            return Said(evident if evident and "=" in text else bound)
        except ValueError as error:
            if declared or evident:
                return Said(evident or Inputs())
            if not isinstance(self.spec.not_checked, str) and text:
                named = label.input in (SELF_EVIDENT, "model", "dataset", "parameter")
                message = str(error) if named else f"{text!r} as `{label.input}`: {error}"
                advice = "; describe it under `rows`, or list it under `not_checked`"
                self.complain(line, message + advice * (label.input in NAMED_INPUTS))
            return Said(left_out=("", ""))

    def _shown(self, label: Label, text: str) -> str:
        if label.input in self.captions.names and text.isascii():
            return self.captions.declared(label.input, text) or text
        return text if label.input in NAMED_INPUTS or "=" in text else f"{label.title}={text}"

    def describe(self, line: Line, index: int, labels: list[Label]) -> tuple[str, Said]:
        """The name of a row in the verdicts, and what its headings and these labels say."""
        said = Said(hints=line.truth)
        if any(label.input == "true_value" for label in labels):
            said = Said(line.truth)
        for text in (*self.titles, *line.headings):
            declared, reason = self.declared.take(text), self.header.left_out.take(text)
            inputs = declared or self.captions.meaning(text) or Inputs()
            said += Said(hints=inputs) if text in self.titles and not declared else Said(inputs)
            said += Said(left_out=None if reason is None else (f"rows under {text}", reason))
        texts = [(label, line.labels[label]) for label in labels]
        for pair in texts:
            if pair not in self.known:
                self.known[pair] = self._label(*pair, line.rows[0].line)
            said += self.known[pair]
        parts = [*line.headings, *(self._shown(*pair) for pair in texts)]
        key = ", ".join(filter(None, parts)) or f"row {index + 1}"
        for text in (*(text for _, text in texts), key):
            said += Said(self.declared.take(text) or Inputs())
        self.seen[key] += 1
        return key + (f" ({self.seen[key]})" if self.seen[key] > 1 else ""), said

    def check_all_found(self) -> None:
        printed = [text for line in self.lines for text in line.labels.values()]
        for text in sorted(self.declared.unused):
            message = f"paper.yaml describes a row {text!r}, but no row has that label"
            self.complain(None, message + hint(text, printed))
        for text in self.header.left_out.unused:
            self.complain(None, f"`not_checked` lists {text!r}, which is no header and no label")
