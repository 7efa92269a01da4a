"""Expand the author's own macros, within limits."""

import re
from typing import NamedTuple

from toppleone.errors import InputError
from toppleone.manuscripts import limits
from toppleone.manuscripts.document import UNKNOWN
from toppleone.manuscripts.latex.scanning import MACRO, Source, breaks_of

_DEFINING = re.compile(
    r"\\(?:(?:new|renew|provide)command|DeclareRobustCommand|DeclareMathOperator|[gex]?def|let)"
)
_PARAMETERS = re.compile(r"[^{}\n]{0,40}")
#: Restyling these does not change what they mean.
_KEPT = re.compile(
    r"\\(?:begin|end|caption|(?:sub)*section|chapter|title|author|label|ref|cite|hline|"
    r"(?:top|mid|bottom)rule|multi(?:column|row)|d?frac|exp|log|ln|hat|left|right|\W)"
)


class _Definition(NamedTuple):
    arguments: int
    default: str | None
    body: str


class _EndlessError(Exception):
    pass


class Macros:
    def __init__(self) -> None:
        self.defined: dict[str, _Definition] = {}
        self.endless: dict[str, None] = {}
        self.steps = self.written = 0
        self.before = 0, 0  # both, ahead of the outermost macro

    def expand(self, text: str, depth: int = 0) -> str:
        if "\\" not in text:
            return text
        source, parts, at = Source(text), [], 0
        while found := MACRO.search(text, at):
            parts.append(text[at : found.start()])
            at, name = found.end(), found[0]
            if _DEFINING.fullmatch(name):
                at = self.define(source, name, at)
                parts.append(breaks_of(text[found.start() : at]))
            elif name in self.defined:
                body, at = self.substituted(source, self.defined[name], at)
                parts += [self.use(name, body, depth), breaks_of(text[found.start() : at])]
            else:
                parts.append(name)
        return "".join([*parts, text[at:]])

    def use(self, name: str, body: str, depth: int) -> str:
        if not depth:
            self.before = self.steps, self.written
        self.steps += 1
        self.written += len(body)
        try:
            if name in self.endless or depth > limits.NESTING or self.exhausted:
                raise _EndlessError
            text = self.expand(body, depth + 1)
        except _EndlessError:
            if depth:
                raise
            self.endless[name] = None
            if self.exhausted:
                self.forgive(name)
            return UNKNOWN
        return text + " " * bool(re.search(r"\\[A-Za-z]+$", text[-40:]))

    @property
    def exhausted(self) -> bool:
        return self.steps > limits.EXPANSIONS or self.written > limits.CHARACTERS

    def forgive(self, name: str) -> None:
        """One macro that uses up the allowance is a gap; a second is the end."""
        if len(self.endless) > 1 or self.before[0] > limits.EXPANSIONS / 2:
            limit = f"{limits.EXPANSIONS:,} steps or {limits.CHARACTERS:,} characters"
            raise InputError(f"at {name}, the macros expand past the limit of {limit}")
        self.steps, self.written = self.before

    def define(self, source: Source, how: str, at: int) -> int:
        (name,), at = source.arguments(at, 1)
        count, default = 0, None
        if how == r"\let":
            body, at = source.argument(at + source.text.startswith("=", at))
        elif how.endswith("def"):
            pattern = found[0] if (found := _PARAMETERS.match(source.text, at)) else ""
            body, at = source.argument(at + len(pattern))
            count = pattern.count("#")
            if re.sub(r"#\d|\s", "", pattern):  # delimited arguments
                body = UNKNOWN
        else:
            stated, at = source.option(at)
            default, at = source.option(at)
            body, at = source.argument(at)
            count = int(stated) if stated and re.fullmatch(r"\s*[0-9]\s*", stated) else 0
        name = name.strip()
        if body in self.defined and how == r"\let":
            self.defined[name] = self.defined[body]
        elif not _KEPT.fullmatch(name) and body != name:
            self.defined[name] = _Definition(count, default, body)
        return at

    def substituted(self, source: Source, macro: _Definition, at: int) -> tuple[str, int]:
        values = []
        if macro.default is not None:
            given, at = source.option(at)
            values.append(macro.default if given is None else given)
        while len(values) < macro.arguments:
            value, at = source.argument(at)
            values.append(value)
        if macro.body.count("#") * max(map(len, values), default=0) > limits.CHARACTERS:
            return UNKNOWN, at
        by_number = {f"#{number}": value for number, value in enumerate(values, 1)}
        body = re.sub(r"#\d", lambda found: by_number.get(found[0], found[0]), macro.body)
        return re.sub(r"[\n\r]", " ", body), at
