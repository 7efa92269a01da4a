"""A table's cells, with what is known of each so far."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

from toppleone.manuscripts.layout import Table
from toppleone.manuscripts.vocabulary import Said

Kind = Literal["fit", "summary", "simulation", "theory"]
AND = "; "


def joined(guesses: Iterable[str]) -> str:
    return AND.join(dict.fromkeys(part for each in guesses for part in each.split(AND) if part))


@dataclass
class Entry:
    """One cell with results. The later steps complete `inputs`, or say why it is skipped."""

    row: int
    column: int
    numbers: tuple[str, ...]
    said: Said
    options: list[list[str]] = field(default_factory=list)  # for each number, the likeliest first
    unsure: set[int] = field(default_factory=set)  # numbers whose quantity is yet to be confirmed
    inputs: dict[str, Any] = field(default_factory=dict)
    skipped: str = ""
    assumed: bool = False  # nothing says plainly which model it is about

    @property
    def quantity(self) -> str:
        return self.options[0][0]

    def guess(self, what: str) -> None:
        """Every doubt is stated, or confirming one would pass the others."""
        self.inputs["guess"] = joined([self.inputs.get("guess", ""), what])

    def lack(self, what: str) -> None:
        self.inputs.setdefault("unverifiable", what)


@dataclass
class Reading:
    table: Table
    kind: Kind
    entries: list[Entry]

    @property
    def live(self) -> list[Entry]:
        return [entry for entry in self.entries if not entry.skipped]
