"""The MathML of a verdict as LaTeX that can break across lines."""

from xml.etree.ElementTree import Element, fromstring

from toppleone.report.latex import MATH, tex

_ACCENTS = {"¯": "bar", "^": "hat", "~": "tilde"}
_OPENING, _CLOSING = "([{⌊⌈", ")]}⌋⌉"
_SCRIPTS = {"msub": "_", "msup": "^", "msubsup": "_^", "munderover": "_^"}


def formula_tex(mathml: str) -> str:
    """Fractions and roots go through \\fit, which the document defines to shrink a wide one.

    >>> print(formula_tex('<math><msup><mi>α</mi><mn class="changed">2</mn></msup></math>'))
    {\\alpha }^{\\underline{2}}
    """
    return _typeset(fromstring(mathml), True)


def _typeset(node: Element, on_the_line: bool) -> str:
    if node.tag in ("mi", "mn", "mo", "mtext"):
        symbol = _symbol(node, on_the_line)
        return rf"\underline{{{symbol}}}" if node.get("class") == "changed" else symbol
    if node.tag == "mspace":
        return (r"\quad" if node.get("width", "").startswith("1") else r"\,") + r"\allowbreak "
    if node.tag in ("math", "mrow"):
        return "".join(_typeset(child, on_the_line) for child in node)
    parts = [_typeset(child, False) for child in node]
    if node.tag in _SCRIPTS:
        scripts = zip(_SCRIPTS[node.tag], parts[1:], strict=True)
        base = _typeset(node[0], on_the_line)
        bare = node[0].tag in ("mrow", "mo") and base.endswith((*_CLOSING, " "))
        bare &= not len(node[0]) or node[0][-1].tag == "mo"
        return (base if bare else f"{{{base}}}") + "".join(f"{s}{{{p}}}" for s, p in scripts)
    if node.tag == "mover":
        return rf"\{_ACCENTS.get(node[1].text or '', 'hat')}{{{parts[0]}}}"
    if node.tag == "mfrac":
        over = r"\genfrac{}{}{0pt}{}" if node.get("linethickness") else r"\frac"
        whole = f"{over}{{{parts[0]}}}{{{parts[1]}}}"
    else:
        whole = (r"\sqrt" if node.tag == "msqrt" else "") + f"{{{''.join(parts)}}}"
    return rf"\fit{{{whole}}}" if on_the_line else whole


def _symbol(node: Element, on_the_line: bool) -> str:
    text = node.text or ""
    if text in MATH or (len(text) == 1 and text in "+=,:!/()[]"):
        sign = f"{MATH[text]} " if text in MATH else text
        tall = on_the_line and node.get("stretchy") != "false" and text in _OPENING + _CLOSING + "|"
        return rf"\Big{sign}" if tall else sign
    if node.tag != "mtext" and text.isascii() and text.replace(".", "").isalnum():
        upright = node.tag == "mi" and (len(text) > 1 or node.get("mathvariant"))
        return rf"\mathrm{{{text}}}" if upright else text
    return r"\ \allowbreak ".join(rf"\text{{{tex(word)}}}" for word in text.split())
