"""A source with its \\input files in place and its comments gone."""

import re
from pathlib import Path

from toppleone.errors import InputError
from toppleone.manuscripts import limits
from toppleone.manuscripts.document import UNKNOWN, Place
from toppleone.manuscripts.latex.scanning import SILENT_BREAK, breaks_of, environments
from toppleone.readers import read_text

_COMMENT = re.compile(r"(\\.)|%[^\n]*\n?[ \t]*", re.DOTALL)
_INPUT = re.compile(
    r"\\(?:sub)?import\s*\{([^{}]{0,200})\}\s*\{([^{}]{1,200})\}"
    r"|\\(?:input|include|subfile)(?![A-Za-z])\s*(?:\{([^{}#]{1,200})\}|([\w./-]{1,200}))"
)
_CONDITIONAL = re.compile(r"\\(if(?!thenelse|f\b)[a-z]*|else|fi)(?![A-Za-z])")


class Inputs:
    def __init__(self, main: Path) -> None:
        self.main = main
        self.root = main.absolute().parent.resolve()
        self.places: list[Place] = []  # of each line of `text`
        self.gaps: list[str] = []
        self.size = self.files = 0
        self.text = self.read(main, ())

    def read(self, path: Path, above: tuple[Path, ...]) -> str:
        self.size += path.stat().st_size
        self.files += 1
        if self.size > limits.CHARACTERS or self.files > limits.INPUT_FILES:
            limit = f"{limits.CHARACTERS:,} bytes in {limits.INPUT_FILES} files"
            raise InputError(f"{self.main}: with its inputs it is over the limit of {limit}")
        try:
            source = read_text(path) if path.stat().st_size else ""
        except InputError:
            raise InputError(f"{path}: not a PDF, and not readable as a LaTeX source") from None
        text = _visible(re.sub(r"\r\n?", "\n", source) + "\n")
        name = f" of {path.relative_to(self.root).as_posix()}" if above else ""
        parts = []
        for number, line in enumerate(re.findall(r"[^\n\r]*[\n\r]", text), 1):
            place = Place("line", f"{number}{name}" if name else number)
            start = 0
            for call in _INPUT.finditer(line):
                self.places.append(place)
                parts += [line[start : call.start()], SILENT_BREAK]
                wanted = "".join(filter(None, call.groups())).strip().strip('"')
                parts.append(self.follow(wanted, place, (*above, path.resolve())))
                start = call.end()
            self.places.append(place)
            parts.append(line[start:])
        return "".join(parts)

    def follow(self, name: str, place: Place, above: tuple[Path, ...]) -> str:
        folders = self.root, above[-1].parent
        paths = [(f / f"{name}{ending}").resolve() for f in folders for ending in (".tex", "")]
        inside = [path for path in paths if path.is_relative_to(self.root)]
        path = next((path for path in inside if path.is_file()), None)
        if not paths[0].is_relative_to(self.root) and path is None:
            fault = "lies outside the manuscript's folder; copy it in"
        elif path is None:
            fault = "is missing; put it beside the manuscript"
        elif path in above or len(above) >= limits.NESTING:
            fault = f"includes itself, or is nested more than {limits.NESTING} deep; mend that"
        else:
            return self.read(path, above)
        self.gaps.append(f"The input {name} ({place}) {fault} and import again.")
        return UNKNOWN


def _visible(text: str) -> str:
    """Without comments, comment environments and what \\iffalse hides."""
    text = _COMMENT.sub(lambda found: found[1] or breaks_of(found[0]), text)
    hidden = [(found.start, found.end) for found in environments(text, "comment")]
    depth = start = 0
    for word in _CONDITIONAL.finditer(text):
        if not depth:
            depth, start = int(word[1] == "iffalse"), word.start()
        elif word[1].startswith("if"):
            depth += 1
        elif (word[1] == "fi" or depth == 1) and not (depth := depth - 1):
            hidden.append((start, word.end()))
    parts, at = [], 0
    for start, end in sorted(hidden):
        if end > at:
            parts += [text[at:start], breaks_of(text[max(at, start) : end])]
            at = end
    return "".join([*parts, text[at:]])
