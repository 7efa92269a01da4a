"""Turn text into a tree. Nothing but this grammar is accepted, within fixed limits."""

import re
from typing import NamedTuple

from toppleone.errors import InputError
from toppleone.expressions.greek import spell
from toppleone.expressions.tree import (
    BINDERS,
    CLOSING,
    ONE,
    POWER,
    PRECEDENCE,
    SIGN,
    SUBSCRIPT,
    SUM,
    Node,
    depth,
)

MAX_LENGTH = 2000
MAX_NESTING = 60
MAX_DEPTH = 100
MAX_NUMBER = 1e100

_GREEK = "Α-Ωα-ωµϑϕϵ"
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    rf"|(?P<name>∞|(?:[{_GREEK}]|[A-Za-z]+)[0-9]*['′]*(?:_[A-Za-z0-9{_GREEK}]+)*)"
    r"|(?P<sign>\*\*|\.\.|[-+*/^!=,()\[\]{}−–×·])"
    r"|(?P<space>\s+)"
)
_SAME_SIGN = {"**": "^", "−": "-", "–": "-", "×": "*", "·": "*"}


class ExpressionError(InputError):
    """A mistake in a formula, at a column counted from 1."""

    def __init__(self, column: int, cause: str) -> None:
        super().__init__(f"column {column}: {cause}")
        self.column = column


class _Token(NamedTuple):
    kind: str  # number, name, end, or the sign itself
    text: str
    column: int


def parse(text: str) -> Node:
    """
    >>> parse("2 x")
    Traceback (most recent call last):
    toppleone.expressions.parser.ExpressionError: column 3: an operator is missing before 'x'; \
write a product with *
    """
    if len(text) > MAX_LENGTH:
        raise ExpressionError(MAX_LENGTH + 1, f"a formula may have {MAX_LENGTH:,} characters")
    parser = _Parser(_tokens(text))
    tree = parser.expression()
    parser.expect("end", "the end of the formula")
    if depth(tree) > MAX_DEPTH:
        raise ExpressionError(1, f"a formula may chain {MAX_DEPTH} operations")
    return tree


def _tokens(text: str) -> list[_Token]:
    tokens, at = [], 0
    while at < len(text):
        found = _TOKEN.match(text, at)
        if found is None:
            hint = "; write the formula without LaTeX commands" if text[at] == "\\" else ""
            raise ExpressionError(at + 1, f"{text[at]!r} is not allowed in a formula{hint}")
        kind, word = str(found.lastgroup), found.group()
        if kind == "number" and float(word) > MAX_NUMBER:
            raise ExpressionError(at + 1, f"a number may be {MAX_NUMBER:g} at most")
        if kind != "space":
            kind = _SAME_SIGN.get(word, word) if kind == "sign" else kind
            tokens.append(_Token(kind, spell(word), at + 1))
        at = found.end()
    return [*tokens, _Token("end", "", len(text) + 1)]


class _Parser:
    def __init__(self, tokens: list[_Token]) -> None:
        self._pending = tokens[::-1]
        self._nesting = 0

    @property
    def _next(self) -> _Token:
        return self._pending[-1]

    def _accept(self, kind: str) -> bool:
        return self._next.kind == kind and bool(self._pending.pop())

    def _unexpected(self, wanted: str) -> ExpressionError:
        token = self._next
        found = "the formula ends" if token.kind == "end" else f"found {token.text[:30]!r}"
        return ExpressionError(token.column, f"expected {wanted}, but {found}")

    def expect(self, kind: str, wanted: str) -> _Token:
        token = self._next
        if token.kind == kind:
            return self._pending.pop()
        if kind != "name" and token.kind in ("number", "name", *CLOSING):
            cause = f"an operator is missing before {token.text[:30]!r}; write a product with *"
            raise ExpressionError(token.column, cause)
        raise self._unexpected(wanted)

    def _close(self, opening: _Token) -> None:
        closing = CLOSING[opening.kind]
        self.expect(closing, f"{closing!r} for the {opening.kind!r} of column {opening.column}")

    def expression(self, least: int = SUM) -> Node:
        self._nesting += 1
        if self._nesting > MAX_NESTING:
            raise ExpressionError(self._next.column, f"nested more than {MAX_NESTING} deep")
        left = self._operand()
        while (level := PRECEDENCE.get(self._next.kind, -1)) >= least:
            operator = self._pending.pop()
            right = self.expression(SIGN if level == POWER else level + 1)
            left = Node(operator.kind, "", (left, right), operator.column)
        self._nesting -= 1
        return left

    def _operand(self) -> Node:
        column = self._next.column
        if self._accept("-"):
            return Node("negative", "", (self.expression(SIGN),), column)
        if self._accept("+"):
            return self.expression(SIGN)
        atom = self._atom()
        return Node("call", "factorial", (atom,), column) if self._accept("!") else atom

    def _atom(self) -> Node:
        if self._next.kind not in ("number", "name", *CLOSING):
            raise self._unexpected("a number, a name or a bracket")
        token = self._pending.pop()
        if token.kind in CLOSING:
            content = self.expression()
            self._close(token)
            return Node("group", token.kind, (content,), token.column)
        if token.kind == "number" or self._next.kind not in ("(", "["):
            return Node(token.kind, token.text, (), token.column)
        opening = self._pending.pop()
        if token.text in BINDERS:
            node = self._binder(token)
            self._close(opening)
            return node
        args = self._arguments(opening)
        if opening.kind == "[" and len(args) == 1 and self._next.kind == "(":
            opening = self._pending.pop()
            args = (Node("group", SUBSCRIPT, args), *self._arguments(opening))
        return Node("call" if opening.kind == "(" else "index", token.text, args, token.column)

    def _arguments(self, opening: _Token) -> tuple[Node, ...]:
        args = [self.expression()]
        while self._accept(","):
            args.append(self.expression())
        self._close(opening)
        return tuple(args)

    def _binder(self, token: _Token) -> Node:
        if token.text == "derivative":
            usage = "as in derivative(t, ...) or derivative(t = 0, ...)"
            variable = self.expect("name", f"a variable, {usage}")
            here = Node("name", variable.text, (), variable.column)
            first = self.expression() if self._accept("=") else here
            self.expect(",", f"',' {usage}")
            body = self.expression()
            second = self.expression() if self._accept(",") else ONE
        else:
            usage = f"as in {token.text}(i = 1..n, ...)"
            variable = self.expect("name", f"a variable, {usage}")
            self.expect("=", f"'=' {usage}")
            first = self.expression()
            self.expect("..", f"'..' {usage}")
            second = self.expression()
            self.expect(",", f"',' {usage}")
            body = self.expression()
        return Node(token.text, variable.text, (first, second, body), token.column)
