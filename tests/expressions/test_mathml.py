from xml.etree import ElementTree

import pytest

from toppleone.expressions.mathml import equation, typeset
from toppleone.expressions.parser import parse

CHILDREN = {"mfrac": 2, "msup": 2, "msub": 2, "mover": 2, "msubsup": 3, "munderover": 3}


@pytest.mark.parametrize(
    ("text", "element", "shown"),
    [
        ("(a + b)/(2*lambda)", "mfrac", "a+b2λ"),
        ("(a/b)^(c - 1)", "msup", "(ab)c−1"),
        ("sqrt((1 - u))", "msqrt", "1−u"),
        ("sum(k = 0..inf, b[k + 1] + 1)", "munderover", "∑k=0∞(bk+1+1)"),
        ("integral(t = 0..G(x), t)", "msubsup", "∫0G(x)tdt"),
        ("mu'[n]*F_bar(x)", "mover", "μ′nF¯(x)"),
        ("derivative(t = 0, B(t, 1), n)", "msub", "∂n∂tnB(t,1)|t=0"),
        ("binom(alpha, i)*(k + 1)!", "mfrac", "(αi)(k+1)!"),
        ("2*3*-x_1", "msub", "2⋅3(−x1)"),
        ("1.5e-3", "msup", "1.5×10−3"),
    ],
)
def test_structure_and_reading_order(text, element, shown):
    root = ElementTree.fromstring(typeset(parse(text)))
    assert "".join(root.itertext()) == shown
    assert next(root.iter(element), None) is not None
    assert all(len(node) == CHILDREN[node.tag] for node in root.iter() if node.tag in CHILDREN)


def test_only_tall_content_stretches_its_brackets():
    assert 'stretchy="false"' in typeset(parse("(1 - x)"))
    assert "stretchy" not in typeset(parse("[1 - x/2]"))


def test_text_stays_text():
    root = ElementTree.fromstring(equation(parse("f(x)"), "<", parse("1"), "<b>&"))
    assert root.tag == "math"
    assert "".join(root.itertext()) == "f(x)<1<b>&"
