"""The one error that means "your input is wrong": commands print it and exit with status 2."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One mistake in a user's file."""

    file: str
    line: int | None
    message: str

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}, line {self.line}"
        return f"{place}: {self.message}"


class InputError(ValueError):
    """Bad input. Holds every mistake that was found, so that all can be mended at once."""

    def __init__(self, what: str | Problem | Iterable[Problem]) -> None:
        if isinstance(what, str):
            self.problems: tuple[Problem, ...] = ()
            super().__init__(what)
            return
        self.problems = (what,) if isinstance(what, Problem) else tuple(dict.fromkeys(what))
        super().__init__("\n".join(map(str, self.problems)))
