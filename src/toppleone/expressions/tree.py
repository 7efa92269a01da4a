"""The nodes of a parsed formula, and the ways to walk, rewrite and print them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

CLOSING = {"(": ")", "[": "]", "{": "}"}
SUM, PRODUCT, SIGN, POWER, ATOM = range(5)
PRECEDENCE = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}


@dataclass(frozen=True, slots=True)
class Node:
    """One step of a formula. What `text` and `args` hold depends on `kind`:

    | kind | text | args |
    |---|---|---|
    | number, name | as written | none |
    | + - * / ^ | | left, right |
    | negative | | operand |
    | group | the opening bracket, or `_` around the k of `V[k](x)` | content |
    | call, index | the name in `f(x)` or `b[k]` | arguments |
    | sum, product, integral, root | the bound variable | low, high, body |
    | derivative | the bound variable | point, order, body |
    """

    kind: str
    text: str = ""
    args: tuple[Node, ...] = ()
    column: int = field(default=0, compare=False)


RANGED = ("sum", "product", "integral", "root")
BINDERS = (*RANGED, "derivative")
CALLS = ("call", "index")
SUBSCRIPT = "_"


def number(value: int) -> Node:
    return Node("number", str(value))


def name(text: str) -> Node:
    return Node("name", text)


def call(function: str, *args: Node) -> Node:
    return Node("call", function, args)


def binary(operator: str, left: Node, right: Node) -> Node:
    return Node(operator, "", (left, right))


def negative(operand: Node) -> Node:
    return Node("negative", "", (operand,))


ZERO, ONE, TWO = number(0), number(1), number(2)


def walk(node: Node) -> Iterator[Node]:
    pending = [node]
    while pending:
        yield (current := pending.pop())
        pending.extend(reversed(current.args))


def depth(node: Node) -> int:
    level, count = [node], 0
    while level:
        level, count = [arg for parent in level for arg in parent.args], count + 1
    return count


def ungrouped(node: Node) -> Node:
    while node.kind == "group":
        node = node.args[0]
    return node


def has_subscript(node: Node) -> bool:
    return node.kind == "call" and node.args[0].text == SUBSCRIPT


def without_groups(node: Node) -> Node:
    node = ungrouped(node)
    return replace(node, args=tuple(map(without_groups, node.args)))


def free_names(node: Node) -> set[str]:
    if node.kind == "name":
        return {node.text}
    inner = [free_names(arg) for arg in node.args]
    if node.kind in BINDERS:
        inner[-1].discard(node.text)
    return set().union(*inner)


def precedence(node: Node) -> int:
    return SIGN if node.kind == "negative" else PRECEDENCE.get(node.kind, ATOM)


def bracketed(node: Node, least: int) -> Node:
    """`node`, in brackets if it binds less tightly than `least`."""
    return node if precedence(node) >= least else Node("group", "(", (node,))


def operands(node: Node) -> tuple[Node, Node]:
    """The two sides of an operator, with the brackets that they need."""
    left, right = node.args
    if node.kind == "^":
        return bracketed(left, ATOM), bracketed(right, SIGN)
    level = PRECEDENCE[node.kind]
    return bracketed(left, level), bracketed(right, level + 1)


def to_text(node: Node) -> str:
    """
    >>> to_text(binary("*", TWO, binary("-", ONE, name("x"))))
    '2*(1 - x)'
    """
    if node.kind in PRECEDENCE:
        gap = " " if node.kind in "+-" else ""
        return f"{gap}{node.kind}{gap}".join(map(to_text, operands(node)))
    if node.kind == "negative":
        return "-" + to_text(bracketed(node.args[0], SIGN))
    parts = [to_text(arg) for arg in node.args]
    if node.kind == "group":
        return parts[0] if node.text == SUBSCRIPT else node.text + parts[0] + CLOSING[node.text]
    if has_subscript(node):
        return f"{node.text}[{parts[0]}]({', '.join(parts[1:])})"
    if node.kind in CALLS:
        opening = "(" if node.kind == "call" else "["
        return node.text + opening + ", ".join(parts) + CLOSING[opening]
    if node.kind in RANGED:
        return f"{node.kind}({node.text} = {parts[0]}..{parts[1]}, {parts[2]})"
    if node.kind == "derivative":
        point = "" if parts[0] == node.text else f" = {parts[0]}"
        order = "" if parts[1] == "1" else f", {parts[1]}"
        return f"derivative({node.text}{point}, {parts[2]}{order})"
    return node.text
