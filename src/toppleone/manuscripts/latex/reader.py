"""A LaTeX source as a manuscript."""

import re
from bisect import bisect_left
from pathlib import Path

from toppleone.errors import InputError
from toppleone.manuscripts import limits
from toppleone.manuscripts.document import UNKNOWN, Equation, Grid, Manuscript, Place
from toppleone.manuscripts.latex.inputs import Inputs
from toppleone.manuscripts.latex.macros import Macros
from toppleone.manuscripts.latex.scanning import Environment, Source, environments
from toppleone.manuscripts.latex.tabular import TABULARS, read_tabular
from toppleone.manuscripts.latex.text import plain

_FLOATS = "table|sidewaystable|wraptable|SCtable"
_DISPLAYS = "equation|align|eqnarray|gather|multline|displaymath|flalign|dmath"
_CAPTION = re.compile(r"\\(?:caption(?:of\s*\{table\})?|tbl|tablecaption|topcaption)(?![A-Za-z])")
_TYPED_CAPTION = re.compile(r"Table ?([A-Z]?\d+(?:\.\d+)*) ?[.:]? ?((?:(?!Table ?\d).){0,300})$")
_MATH = re.compile(r"\$\$([^$]{1,3000})\$\$|(?<!\\)\\\[(.{1,3000}?)\\\]|\$([^$]{1,1000})\$", re.S)
_BREAK = re.compile(r"\n\s*\n|(?=\\(?:chapter|(?:sub)*section)\b)")
_HEADING = re.compile(r"\\(?:chapter|(?:sub)*section)\b")


def read_latex(path: Path) -> Manuscript:
    inputs, macros = Inputs(path), Macros()
    try:
        text = macros.expand(inputs.text)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if not re.search(r"\\(begin|documentclass|section)", text):
        raise InputError(f"{path}: neither a PDF nor a LaTeX source")
    manuscript = _Reader(text, inputs.places).read()
    manuscript.gaps += inputs.gaps
    manuscript.gaps += [
        f"The macro {name} expands without end; what it prints was not read."
        for name in macros.endless
    ]
    return manuscript


class _Reader:
    def __init__(self, text: str, places: list[Place]) -> None:
        self.text, self.places = text.partition(r"\end{document}")[0], places
        self.line_ends = [found.start() for found in re.finditer(r"[\n\r]", text)]
        self.manuscript = Manuscript()
        self.labels: dict[str, str] = {}
        self.count = 0

    def place(self, at: int) -> Place:
        return self.places[min(bisect_left(self.line_ends, at), len(self.places) - 1)]

    def read(self) -> Manuscript:
        whole = Source(self.text)
        self.manuscript.title = _name(whole.first("title|Title") or "")
        authors = list(re.finditer(r"\\[Aa]uthor(?![A-Za-z])", self.text))[:30]
        names = [whole.arguments(found.end(), 1)[0][0].split(r"\\")[0] for found in authors]
        self.manuscript.authors = ", ".join(filter(None, map(_name, names)))
        at = max(self.text.find(r"\begin{document}"), 0)
        found = environments(self.text, f"{_FLOATS}|{TABULARS}")
        blocks = [(block, self.captions(block)) for block in found if block.start >= at]
        for block, captions in blocks:
            self.prose(at, block.start)
            self.tables(block, captions)
            at = block.end
        self.prose(at, len(self.text))
        if opened := re.search(rf"\\begin\s*\{{(?:{_FLOATS}|{TABULARS})\*?\}}", self.text[at:]):
            place = self.place(at + opened.start())
            self.manuscript.gaps.append(f"The table at {place} never ends; no later one was read.")
        return self.manuscript

    def captions(self, block: Environment) -> list[tuple[int, str, str]]:
        """Offset, number and text of each. Numbers are counted as the article class does."""
        start = block.start
        if not re.match(_FLOATS, block.name):  # \captionof stands before its tabular
            before = self.text[max(start - 600, 0) : start].rpartition(r"\end{")[2]
            start -= len(before) * bool(re.search(r"\\(captionof|tablecaption|topcap)", before))
        source = Source(self.text[start : block.end])
        found: list[tuple[int, str, str]] = []
        for caption in _CAPTION.finditer(source.text):
            (text,), _ = source.arguments(caption.end(), 1)
            if found and block.name.startswith("long"):
                break
            unnumbered = source.text.startswith("*", caption.end())
            self.count += not (unnumbered or r"\ContinuedFloat" in source.text)
            if not unnumbered or not found:
                found.append((start + caption.start(), "" if unnumbered else str(self.count), text))
        for label in re.finditer(r"\\label\s*\{([^{}]*)\}", source.text) if found else ():
            earlier = [number for at, number, _ in found if at <= start + label.start()]
            self.labels[label[1]] = earlier[-1] if earlier else found[0][1]
        return found

    def tables(self, block: Environment, captions: list[tuple[int, str, str]]) -> None:
        manuscript = self.manuscript
        tabulars = _tabulars(block)
        if captions and not tabulars:
            where = f"Table {captions[0][1]} ({self.place(block.start)})"
            manuscript.gaps.append(f"{where} holds no tabular; type it in as a CSV.")
        above = bool(captions and tabulars) and captions[0][0] < tabulars[0].end
        for tabular in tabulars:
            earlier = [caption for caption in captions if caption[0] < tabular.end]
            later = captions[len(earlier) :]
            _, number, caption = earlier[-1] if above else later[0] if later else (0, "", "")
            caption = plain(caption, self.labels)
            if not number:
                near = caption or manuscript.prose[-400:].rstrip().rpartition("\n")[2]
                if typed := _TYPED_CAPTION.search(near):
                    number, caption = typed.groups()
            rows, ruled = read_tabular(tabular, self.labels)
            place = self.place(tabular.start)
            manuscript.grids.append(
                Grid(number, caption, rows, place, len(manuscript.prose), ruled)
            )

    def prose(self, start: int, end: int) -> None:
        manuscript = self.manuscript
        cuts = [start + found.end() for found in _BREAK.finditer(self.text[start:end])]
        for begin, stop in zip([start, *cuts], [*cuts, end], strict=True):
            paragraph = self.text[begin:stop]
            if _HEADING.match(paragraph):
                manuscript.headings.append(len(manuscript.prose))
            maths = [(e.start, e.end, e.body) for e in environments(paragraph, _DISPLAYS)]
            maths += [
                (found.start(), found.end(), found[1] or found[2] or found[3])
                for found in _MATH.finditer(paragraph)
            ]
            at = 0
            for opening, closing, latex in sorted(maths):
                if opening >= at and re.search(r"[A-Za-z}]\s*(\\left)?\(.{1,99}=", latex, re.S):
                    self.say(paragraph[at:opening], begin + at)
                    place = self.place(begin + opening)
                    manuscript.equations.append(Equation(latex, len(manuscript.prose), place))
                    self.say(latex, begin + opening)
                    at = closing
            self.say(paragraph[at:], begin + at, "\n")

    def say(self, latex: str, at: int, ending: str = " ") -> None:
        if text := plain(latex.replace("&", " "), self.labels):
            self.manuscript.add(text + ending, self.place(at))


def _tabulars(block: Environment, depth: int = 0) -> list[Environment]:
    """Those in a float, or in a tabular that only arranges them."""
    inner = [
        found._replace(
            start=found.start + block.body_start,
            end=found.end + block.body_start,
            body_start=found.body_start + block.body_start,
        )
        for found in environments(block.body, f"{TABULARS}|array")
    ]
    large = [found for found in inner if found.body.count("&") > 3]
    if not re.match(_FLOATS, block.name) and (not large or depth >= limits.NESTING):
        return [block]
    chosen = inner if re.match(_FLOATS, block.name) else large
    return [tabular for found in chosen for tabular in _tabulars(found, depth + 1)]


def _name(latex: str) -> str:
    return re.sub(rf"\^\S*|{UNKNOWN}", "", plain(latex[:2000])).strip(" ,")
