"""Exact manipulation of trees that hold no brackets: terms, factors and derivatives."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from toppleone.expressions.functions import CONSTANTS, FUNCTIONS, OPERATORS
from toppleone.expressions.parser import ExpressionError, parse
from toppleone.expressions.tree import (
    BINDERS,
    ONE,
    TWO,
    Node,
    binary,
    call,
    free_names,
    name,
    negative,
    without_groups,
)

Signed = list[tuple[int, Node]]  # terms with their signs, or factors with their powers, 1 or -1
#: Each operand, from the other operand a and the result z.
_UNDO = {
    "+": ("z - a", "z - a"),
    "-": ("z + a", "a - z"),
    "*": ("z/a", "z/a"),
    "/": ("z*a", "a/z"),
    "^": ("z^(1/a)", "ln(z)/ln(a)"),
    "negative": ("-z",),
}


def substitute(node: Node, values: Mapping[str, Node]) -> Node:
    if node.kind == "name":
        return values.get(node.text, node)
    return replace(node, args=tuple(substitute(arg, values) for arg in node.args))


def plain(node: Node, variables: Collection[str]) -> Node:
    """`node` without brackets, and with numbers for the constants that are not `variables`."""
    constants = {n: constant(v) for n, v in CONSTANTS.items() if n not in variables}
    return substitute(without_groups(node), constants)


def constant(value: float) -> Node:
    return Node("number", repr(float(value)))


def calculate(node: Node, values: Mapping[str, Any]) -> Any:
    """The value of a plain tree without sums or integrals, with no limit on its arrays."""
    if not node.args:
        return values[node.text] if node.kind == "name" else np.float64(node.text)
    compute = OPERATORS.get(node.kind) or FUNCTIONS[node.text].compute
    return compute(*(calculate(arg, values) for arg in node.args))


def from_template(template: str, args: tuple[Node, ...]) -> Node:
    """`template` with z for the last of `args`, and a and b for those before it."""
    values = dict(zip("ab", args[:-1], strict=False)) | {"z": args[-1]}
    return substitute(plain(parse(template), ()), values)


def terms(node: Node, sign: int = 1) -> Signed:
    if node.kind == "negative":
        return terms(node.args[0], -sign)
    if node.kind in ("+", "-"):
        return terms(node.args[0], sign) + terms(node.args[1], sign if node.kind == "+" else -sign)
    return [(sign, node)]


def factors(node: Node, power: int = 1) -> Signed:
    if node.kind == "negative":
        return [(1, Node("number", "-1")), *factors(node.args[0], power)]
    if node.kind in ("*", "/"):
        left, right = node.args
        return factors(left, power) + factors(right, power if node.kind == "*" else -power)
    return [] if node == ONE else [(power, node)]


def total(parts: Iterable[tuple[int, Node]]) -> Node:
    return reduce(lambda a, b: binary("+", a, b), (n if s > 0 else negative(n) for s, n in parts))


def product(parts: Iterable[tuple[int, Node]]) -> Node:
    result = ONE
    for power, node in parts:
        first = result is ONE and power > 0
        result = node if first else binary("*" if power > 0 else "/", result, node)
    return result


def solved(node: Node, variable: str, value: Node) -> Node | None:
    """The `variable` at which `node` equals `value`, if undoing each step in turn finds it.

    The base of a power is taken to be positive.

    >>> from toppleone.expressions.tree import to_text
    >>> to_text(solved(parse("1 - exp(-a*x)"), "x", parse("p")))
    'ln(1 - p)/-a'
    """
    moving = [i for i, arg in enumerate(node.args) if variable in free_names(arg)]
    if not moving:
        return value if node == name(variable) else None
    if node.kind == "/" and len(moving) == 2:
        for part, undo in ((node.args[0], "1/(1 + 1/z)"), (node.args[1], "1/(1 + z)")):
            if binary("-", ONE, part) in node.args:  # odds, for or against
                return solved(part, variable, from_template(undo, (value,)))
    if node.kind == "call":
        template = FUNCTIONS[node.text].inverse if moving == [len(node.args) - 1] else None
    else:
        template = _UNDO[node.kind][moving[0]] if len(moving) == 1 else None
    others = [arg for i, arg in enumerate(node.args) if i != moving[0]]
    if template is None:
        return None
    return solved(node.args[moving[0]], variable, from_template(template, (*others, value)))


def derivative(node: Node, variable: str) -> Node:
    """
    >>> from toppleone.expressions.tree import to_text
    >>> to_text(derivative(parse("x^a"), "x"))
    'a*x^(a - 1)'
    """

    def varies(part: Node) -> bool:
        return variable in free_names(part)

    def slope(part: Node) -> Node:
        if part.kind == "name":
            return ONE
        if part.kind in ("+", "-", "negative"):
            return total((sign, slope(term)) for sign, term in terms(part) if varies(term))
        if part.kind == "*":
            pairs = [part.args, part.args[::-1]]
            return total((1, times(b, slope(a))) for a, b in pairs if varies(a))
        if part.kind == "/":
            top, bottom = part.args
            rises = [(1, binary("/", slope(top), bottom))] if varies(top) else []
            if not varies(bottom):
                return total(rises)
            falls = binary("/", times(top, slope(bottom)), binary("^", bottom, TWO))
            return total([*rises, (-1, falls)])
        if part.kind == "^":
            base, power = part.args
            if varies(power):
                return times(part, slope(binary("*", power, call("ln", base))))
            return times(power, binary("^", base, binary("-", power, ONE)), slope(base))
        template = None if part.kind in BINDERS else FUNCTIONS[part.text].slope
        if template is None or any(map(varies, part.args[:-1])):
            what = part.kind if part.kind in BINDERS else part.text
            raise ExpressionError(part.column, f"{what} has no exact derivative in {variable} here")
        return times(from_template(template, part.args), slope(part.args[-1]))

    def times(*parts: Node) -> Node:
        return product((1, part) for part in parts if part != ONE)

    return slope(node) if varies(node) else Node("number", "0")
