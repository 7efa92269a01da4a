"""Typeset a tree as MathML Core, which browsers draw without scripts or network."""

import re
from html import escape

from toppleone.expressions.greek import LETTERS
from toppleone.expressions.tree import (
    ATOM,
    BINDERS,
    CALLS,
    CLOSING,
    ONE,
    PRODUCT,
    Node,
    bracketed,
    has_subscript,
    operands,
    ungrouped,
)

_SYMBOLS = LETTERS | {"inf": "∞", "ell": "ℓ", "loglik": "ℓ"}
_ACCENTS = {"bar": "¯", "hat": "^", "tilde": "~"}
_BIG = {"sum": "∑", "product": "∏"}
_FENCED = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_RENAMED = {"lower_gamma": "gamma", "upper_gamma": "Gamma"}
_THIN = '<mspace width="0.17em"></mspace>'


def equation(left: Node | str, relation: str, right: Node, condition: str = "") -> str:
    """A complete <math> element. A string is shown as plain text; `left` may be empty."""
    side = typeset(left) if isinstance(left, Node) else _tag("mtext", escape(left))
    parts = [side, _mo(relation), typeset(right)] if left else [typeset(right)]
    if condition:
        parts += ['<mspace width="1.5em"></mspace>', _tag("mtext", escape(condition))]
    return f'<math display="block">{_row(*parts)}</math>'


def typeset(node: Node) -> str:
    """
    >>> from toppleone.expressions.parser import parse
    >>> typeset(parse("x^(1/alpha)"))
    '<msup><mi>x</mi><mrow><mn>1</mn><mo lspace="0" rspace="0">/</mo><mi>α</mi></mrow></msup>'
    """
    match node.kind:
        case "number":
            return _number(node.text)
        case "name":
            return _name(node.text)
        case "group":
            return _fenced(node.text + CLOSING[node.text], node.args[0])
        case "negative":
            return _row(_mo("−"), _operand(node.args[0]))
        case "+" | "-":
            left, right = operands(node)
            return _row(typeset(left), _mo("+" if node.kind == "+" else "−"), _factor(right))
        case "*":
            return _product(*map(_unboxed, operands(node)))
        case "/":
            return _tag("mfrac", *map(_bare, node.args))
        case "^":
            return _power(*node.args)
        case "index":
            return _name(node.text, _index(node))
        case "call":
            return _call(node)
        case "derivative":
            return _derivative(node)
    return _ranged(node)


def _tag(tag: str, *content: str, attributes: str = "") -> str:
    return f"<{tag}{attributes and ' '}{attributes}>{''.join(content)}</{tag}>"


def _row(*content: str) -> str:
    return _tag("mrow", *content)


def _mo(sign: str, attributes: str = "") -> str:
    return _tag("mo", escape(sign), attributes=attributes)


def _bare(node: Node) -> str:
    return typeset(ungrouped(node))


def _listed(items: list[str]) -> str:
    return _row(_mo(",").join(items))


def _number(text: str) -> str:
    digits, _, exponent = text.lower().partition("e")
    if not exponent:
        return _tag("mn", escape(digits))
    power = _tag("msup", _tag("mn", "10"), _tag("mn", escape(exponent.replace("-", "−"))))
    return _row(_tag("mn", escape(digits)), _mo("×"), power)


def _word(word: str) -> str:
    symbol = _SYMBOLS.get(word, word)
    upright = 'mathvariant="normal"' if symbol != word and not word[0].islower() else ""
    return _tag("mn" if word.isdigit() else "mi", escape(symbol), attributes=upright)


def _index(node: Node) -> str:
    return _listed([_script(arg) for arg in node.args]) if node.args else ""


def _power(base: Node, exponent: Node) -> str:
    if base.kind in ("name", "index"):
        return _name(base.text, _index(base), _script(exponent))
    return _tag("msup", typeset(_base(base)), _script(exponent))


def _unboxed(node: Node) -> Node:
    """A fraction among factors needs no round brackets: its bar holds it together."""
    return node.args[0] if node.text == "(" and node.args[0].kind == "/" else node


def _name(text: str, index: str = "", exponent: str = "") -> str:
    head, *tails = text.split("_")
    stem, digits, primes = re.findall(r"(.*?)([0-9]*)('*)$", head)[0]
    base = _word(stem)
    for tail in tails:
        if tail in _ACCENTS:
            mark = _mo(_ACCENTS[tail], 'stretchy="false"')
            base = _tag("mover", base, mark, attributes='accent="true"')
    scripts = [_word(word) for word in (digits, *tails) if word and word not in _ACCENTS]
    below = _listed(scripts + [index] * bool(index)) if scripts or index else ""
    if primes:  # on the line: the glyph is already small and raised
        base = _row(base, _tag("mtext", "′" * len(primes)))
    tag = "msubsup" if below and exponent else "msub" if below else "msup"
    return _tag(tag, base, below, exponent) if below or exponent else base


def _is_tall(node: Node) -> bool:
    if node.kind == "^":
        return any(arg.kind not in ("number", "name", "index") for arg in node.args)
    stacked = node.kind in ("/", *BINDERS) or node.text in ("binom", "sqrt")
    return stacked or any(map(_is_tall, node.args))


def _fenced(pair: str, *content: Node) -> str:
    stretch = "" if any(map(_is_tall, content)) else 'stretchy="false"'
    inner = _listed([typeset(part) for part in content])
    return _row(_mo(pair[0], stretch), inner, _mo(pair[1], stretch))


def _base(node: Node) -> Node:
    spread = node.kind not in ("number", "name", "group", *CALLS)
    return Node("group", "(", (node,)) if spread else node


def _script(node: Node) -> str:
    """An exponent or a limit: a fraction of two symbols reads better on one line there."""
    node = ungrouped(node)
    if node.kind == "/" and not any(arg.args for arg in node.args):
        top, bottom = map(typeset, node.args)
        return _row(top, _mo("/", 'lspace="0" rspace="0"'), bottom)
    return typeset(node)


def _end(node: Node, side: int) -> Node:
    """The first (0) or last (-1) thing that is drawn of a product or power."""
    while node.kind == "*" or (node.kind == "^" and side == 0):
        node = node.args[side]
    return node


def _factor(node: Node) -> str:
    return typeset(Node("group", "(", (node,)) if _end(node, 0).kind == "negative" else node)


def _product(left: Node, right: Node) -> str:
    before, after = _end(left, -1), _end(right, 0)
    if before.kind in (*_BIG, "derivative"):  # or its scope would seem to take in what follows
        left = Node("group", "(", (left,))
    if after.kind == "number" or (before.kind == "number" and after.kind == "/"):
        gap = _mo("⋅")
    else:
        close = before.kind in ("number", "name") and after.kind in ("name", "group")
        gap = "" if close else _THIN
    return _row(typeset(left), gap, _factor(right))


def _call(node: Node) -> str:
    function, args = node.text, node.args
    if has_subscript(node):
        return _row(_name(function, _script(args[0])), _fenced("()", *args[1:]))
    if function == "sqrt":
        return _tag("msqrt", *map(_bare, args))
    if function in _FENCED:
        return _fenced(_FENCED[function], *args)
    if function == "factorial":
        return _row(typeset(_base(bracketed(args[0], ATOM))), _mo("!", 'lspace="0" rspace="0"'))
    if function == "binom" and len(args) == 2:
        stack = _tag("mfrac", *map(_script, args), attributes='linethickness="0"')
        return _row(_mo("("), stack, _mo(")"))
    if function == "incomplete_beta" and len(args) == 3:
        return _row(_name("B", _script(args[2])), _fenced("()", *args[:2]))
    return _row(_name(_RENAMED.get(function, function)), _fenced("()", *args))


def _operand(node: Node) -> str:
    return typeset(_unboxed(bracketed(node, PRODUCT)))


def _derivative(node: Node) -> str:
    point, order, body = node.args
    top, bottom = _mo("∂", 'lspace="0" rspace="0"'), _name(node.text)
    above, below = top, bottom
    if order != ONE:
        above, below = (_tag("msup", part, _script(order)) for part in (top, bottom))
    if body.kind == "name":
        whole = _tag("mfrac", _row(above, typeset(body)), _row(top, below))
    else:
        whole = _row(_tag("mfrac", above, _row(top, below)), _THIN, _operand(body))
    if point == Node("name", node.text):
        return whole
    bar = _mo("|", 'stretchy="true" symmetric="true" lspace="0.1em" rspace="0"')
    return _tag("msub", _row(whole, bar), _row(bottom, _mo("="), _script(point)))


def _ranged(node: Node) -> str:
    low, high, body = node.args
    variable = _name(node.text)
    if node.kind == "integral":
        sign = _tag("msubsup", _mo("∫"), _script(low), _script(high))
        return _row(sign, _operand(body), _THIN, '<mi mathvariant="normal">d</mi>', variable)
    if node.kind == "root":
        content = _row(variable, _mo(":"), typeset(body), _mo("="), _tag("mn", "0"))
        return _row(_mo("{"), content, _mo("}"))
    start = _row(variable, _mo("="), _script(low))
    return _row(_tag("munderover", _mo(_BIG[node.kind]), start, _script(high)), _operand(body))
