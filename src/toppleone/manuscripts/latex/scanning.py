"""Find arguments and environments in LaTeX, in one pass and without recursion."""

import re
from collections.abc import Iterator
from typing import NamedTuple

SILENT_BREAK = "\r"  # a line's end that counts for line numbers but is no space
MACRO = re.compile(r"\\(?:[A-Za-z@]+|.)", re.DOTALL)
_SPACE = re.compile(r"\s*")
_OPTION = re.compile(r"[ \t]*\[((?:[^\[\]{}]|\{[^{}]{0,200}\}){0,400})\]")
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)


class Source:
    """A text whose braces are paired once, so that no search runs to its end twice."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.closing: dict[int, int] = {}
        opened = []
        for brace in _BRACE.finditer(text):
            if brace[0] == "{":
                opened.append(brace.start())
            elif brace[0] == "}" and opened:
                self.closing[opened.pop()] = brace.start()

    def argument(self, at: int) -> tuple[str, int]:
        """The group or token that follows, and where it ends."""
        space = _SPACE.match(self.text, at)
        at = space.end() if space else at
        if at in self.closing:
            return self.text[at + 1 : self.closing[at]], self.closing[at] + 1
        end = macro.end() if (macro := MACRO.match(self.text, at)) else at + 1
        return self.text[at:end], min(end, len(self.text))

    def option(self, at: int) -> tuple[str | None, int]:
        found = _OPTION.match(self.text, at)
        return (found[1], found.end()) if found else (None, at)

    def arguments(self, at: int, count: int) -> tuple[list[str], int]:
        """So many arguments, past a star and any options before them."""
        at += self.text.startswith("*", at)
        found = []
        for _ in range(count):
            text, at = self.argument(self.option(self.option(at)[1])[1])
            found.append(text)
        return found, at

    def first(self, name: str) -> str | None:
        """The argument of the first use of a macro."""
        found = re.search(rf"\\(?:{name})(?![A-Za-z])", self.text)
        return self.arguments(found.end(), 1)[0][0] if found else None


class Environment(NamedTuple):
    name: str
    start: int
    end: int
    body: str
    body_start: int


def environments(text: str, names: str) -> Iterator[Environment]:
    """The outermost environments whose name matches, starred or not."""
    depth, opening = 0, None
    for edge in re.finditer(rf"\\(begin|end)\s*\{{((?:{names})\*?)\}}", text):
        if edge[1] == "begin":
            opening = opening if depth else edge
            depth += 1
        elif depth and opening:
            depth -= 1
            if not depth:
                body = text[opening.end() : edge.start()]
                yield Environment(opening[2], opening.start(), edge.end(), body, opening.end())


def breaks_of(text: str) -> str:
    """What must stay of a text that is taken out, for the lines to keep their numbers."""
    return SILENT_BREAK * (text.count("\n") + text.count(SILENT_BREAK))
