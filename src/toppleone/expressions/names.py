"""Definitions, and the check that a formula uses only names that mean something."""

import difflib
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count

from toppleone.expressions.functions import CONSTANTS, FUNCTIONS
from toppleone.expressions.parser import ExpressionError, parse
from toppleone.expressions.tree import BINDERS, CALLS, Node, ungrouped

MAX_EXPANSION = 20_000  # nodes, once every definition is written out
MAX_EXPANDED_DEPTH = 150
MAX_METERED = 2_000_000

Signature = tuple[str, int]  # a name and how many arguments it takes; `q` and `q(u)` may coexist


@dataclass(frozen=True)
class Definition:
    """It reads as if its text stood where it is used, with `arguments` set."""

    arguments: tuple[str, ...]
    body: Node


Definitions = Mapping[Signature, Definition]


def define(head: str, body: str) -> tuple[Signature, Definition]:
    """
    >>> define("b[k]", "2^k")[0]
    ('b', 1)
    """
    left = parse(head)
    arguments = tuple(arg.text for arg in map(ungrouped, left.args) if arg.kind == "name")
    if left.kind not in ("name", *CALLS) or len(set(arguments)) < len(left.args):
        raise ExpressionError(1, "expected a name to define, such as r, h(x), b[k] or V[k](x)")
    return (left.text, len(arguments)), Definition(arguments, parse(body))


@dataclass
class Usage:
    """What a formula needs, with its definitions written out."""

    variables: set[str] = field(default_factory=set)
    calls: set[Signature] = field(default_factory=set)
    binders: list[Node] = field(default_factory=list)
    arguments: set[str] = field(default_factory=set)  # of the definitions that it uses
    size: int = 0

    def add(self, other: "Usage") -> None:
        self.variables |= other.variables
        self.calls |= other.calls
        self.binders += other.binders
        self.arguments |= other.arguments


@dataclass(frozen=True)
class Vocabulary:
    """The names that may be used besides the allow-list."""

    variables: Collection[str]
    functions: Collection[Signature] = ()
    definitions: Definitions = field(default_factory=dict)
    meter: Iterator[int] = field(default_factory=count)  # shared by all the formulas of a file

    def usage(self, tree: Node) -> Usage:
        """Raises ExpressionError for an unknown name or a circular definition."""
        usage = Usage()
        self._visit(tree, frozenset(), (), usage, 0)
        return usage

    def _visit(
        self, node: Node, bound: frozenset[str], within: tuple[Node, ...], usage: Usage, level: int
    ) -> None:
        usage.size += 1
        if usage.size > MAX_EXPANSION or level > MAX_EXPANDED_DEPTH:
            raise _error(node, within, "too large once its definitions are written out")
        if next(self.meter) > MAX_METERED:
            raise _error(node, (), "the file is too large once its definitions are written out")
        for place, arg in enumerate(node.args):
            binds = node.kind in BINDERS and place == 2
            self._visit(arg, bound | {node.text} if binds else bound, within, usage, level + 1)
        if node.kind in BINDERS:
            usage.binders.append(node)
        if node.kind not in ("name", *CALLS) or (node.kind == "name" and node.text in bound):
            return
        key = signature(node)
        if node.kind == "name" and node.text in self.variables:
            usage.variables.add(node.text)
        elif key in self.definitions:
            if key in map(signature, within):
                raise _error(node, within, f"{node.text} is defined in terms of itself")
            found = self.definitions[key]
            usage.arguments.update(found.arguments)
            self._visit(found.body, bound | {*found.arguments}, (*within, node), usage, level + 1)
        elif key in self.functions:
            usage.calls.add(key)
        elif key not in _BUILT_IN:
            raise _error(node, within, self._unknown(node))

    def _unknown(self, node: Node) -> str:
        word = node.text
        known = [*self.definitions, *self.functions, *_BUILT_IN]
        values = sorted({*self.variables, *(name for name, arity in known if not arity)})
        arities = {name: arity for name, arity in reversed(known) if arity}
        if word in arities:
            return f"{word} takes {arities[word]} argument{'s' * (arities[word] > 1)} in brackets"
        if node.args and word in values:
            return f"{word} is not a function; write a product with *"
        near = difflib.get_close_matches(word, list(arities) if node.args else values, n=1)
        if near:
            hint = f"; did you mean {near[0]}?"
        else:
            hint = "" if node.args else f"; the variables are {', '.join(sorted(self.variables))}"
        return f"unknown {'function' if node.args else 'name'} {word[:30]!r}{hint}"


_BUILT_IN = [*((name, 0) for name in CONSTANTS), *((n, f.arity) for n, f in FUNCTIONS.items())]


def signature(node: Node) -> Signature:
    return node.text, len(node.args)


def _error(node: Node, within: tuple[Node, ...], cause: str) -> ExpressionError:
    if within:
        return ExpressionError(within[0].column, f"in the definition of {within[-1].text}: {cause}")
    return ExpressionError(node.column, cause)
