import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from toppleone.expressions.evaluate import evaluate
from toppleone.expressions.names import Vocabulary, define
from toppleone.expressions.parser import ExpressionError, parse
from toppleone.expressions.tree import Node, negative, to_text, without_groups


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2 + 3*4", 14),
        ("2^3^2", 512),
        ("-2**2", -4),
        ("2^-1*4", 2),
        ("8/4/2", 1),
        ("1 - 2 - 3", -4),
        ("{1 + [2 × (3 − 1)]}·2", 10),
        ("λ + lambda + 1e1 + .5", 16.5),
        ("3!^2", 36),
        ("sum(i = 1..3, i)", 6),
    ],
)
def test_precedence_and_notation(text, value):
    assert evaluate(text, **{"lambda": 3}) == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "column 1: expected a number, a name or a bracket, but the formula ends"),
        ("(1 + x]", r"column 7: expected '\)' for the '\(' of column 1, but found '\]'"),
        ("2x", "column 2: an operator is missing before 'x'"),
        ("λx", "column 2: an operator is missing before 'x'"),
        ("x(1 - x)", r"column 1: x is not a function; write a product with \*"),
        ("1 + epx(x)", "column 5: unknown function 'epx'; did you mean exp?"),
        ("y", "unknown name 'y'; the variables are x"),
        ("binom(x)", "binom takes 2 arguments"),
        (r"\frac{1}{x}", "without LaTeX"),
        ("sum(i, 1, 3, i)", r"as in sum\(i = 1..n"),
        ("sum(i = 1..i, x)", "unknown name 'i'"),
        ("x.real", r"'\.' is not allowed"),
        ("__import__(x)", "'_' is not allowed"),
        ("x if x else x", "operator is missing"),
        ("1e999", "a number may be 1e[+]100 at most"),
        ("(" * 500 + "x" + ")" * 500, "nested more than"),
        ("-" * 500 + "x", "nested more than"),
        ("x" + "+x" * 500, "may chain 100"),
        ("x" * 3000, "2,000 characters"),
    ],
)
def test_mistakes_name_the_column_and_the_cause(text, message):
    with pytest.raises(ExpressionError, match=message):
        evaluate(text, x=1)


def test_definitions_can_neither_loop_nor_explode():
    circular = dict([define("a", "1 + b"), define("b", "a")])
    with pytest.raises(ExpressionError, match="a is defined in terms of itself"):
        Vocabulary([], definitions=circular).usage(parse("a"))
    doubling = dict(define(f"a{i}", f"a{i + 1} + a{i + 1}" if i < 40 else "1") for i in range(41))
    with pytest.raises(ExpressionError, match="too large"):
        Vocabulary([], definitions=doubling).usage(parse("a0"))


TREES = st.recursive(
    st.sampled_from([parse(leaf) for leaf in ("x", "2", "0.5", "mu'_1")]),
    lambda inner: (
        st.builds(negative, inner)
        | st.builds(Node, st.sampled_from("+-*/^"), st.just(""), st.tuples(inner, inner))
        | st.builds(Node, st.sampled_from(["call", "index"]), st.just("f"), st.tuples(inner))
        | st.builds(
            Node, st.sampled_from(["sum", "derivative"]), st.just("x"), st.tuples(*[inner] * 3)
        )
    ),
    max_leaves=12,
)


@settings(derandomize=True, deadline=None, max_examples=50)
@given(TREES)
def test_a_printed_tree_reads_back_the_same(tree):
    assert without_groups(parse(to_text(tree))) == tree


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.sampled_from([*"x1.+-*/^!=,([{}])e_' ", "sum(", "..", "exp("]), max_size=12))
def test_any_text_is_parsed_or_refused_at_one_of_its_columns(pieces):
    text = "".join(pieces)
    try:
        outcome = parse(text)
    except ExpressionError as error:
        outcome = error
    assert 1 <= outcome.column <= len(text) + 1
