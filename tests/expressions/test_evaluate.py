import math

import mpmath as mp
import numpy as np
import pytest

from toppleone.expressions.algebra import derivative
from toppleone.expressions.calculus import DivergenceError
from toppleone.expressions.evaluate import Evaluator, LimitError, evaluate
from toppleone.expressions.functions import FUNCTIONS
from toppleone.expressions.names import define
from toppleone.expressions.parser import parse


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("integral(t = 0..1, t^-0.6)", 2.5),
        ("integral(t = 1..0, t)", -0.5),
        ("integral(t = 0..inf, t^1.5*exp(-t))", math.gamma(2.5)),
        ("integral(t = -inf..0, exp(t))", 1),
        ("integral(t = -inf..inf, exp(-t)/(1 + exp(-t))^2)", 1),
        ("integral(s = 0..1, integral(t = 0..s, s*t))", 1 / 8),
        ("sum(k = 0..inf, 3^k/k!)", math.exp(3)),
        ("sum(k = 1..inf, k^-1.3)", mp.zeta(1.3)),
        ("sum(k = 1..inf, ln(k)/k^2.5)", -mp.zeta(2.5, derivative=1)),
        ("sum(k = 1..inf, (-1)^(k + 1)/k)", math.log(2)),
        ("sum(k = 0..inf, binom(-2, k)*0.5^k)", 1.5**-2),
        ("sum(i = 1..inf, sum(j = 0..inf, 2^-j/i^2))", math.pi**2 / 3),
        ("sum(i = 0..3, sum(j = 1..i, j))", 10),
        ("product(i = 1..5, i)", 120),
        ("derivative(t = 2, ln(t))", 0.5),
        ("derivative(t = 0, exp(2*t), 3)", 8),
        ("root(t = 0..3, cos(t))", math.pi / 2),
        ("incomplete_beta(2.5, 0.7, 0.3)", mp.betainc(2.5, 0.7, 0, 0.3)),
        ("lower_gamma(2.5, 3) - 2*upper_gamma(2.5, 3)", mp.gamma(2.5) - 3 * mp.gammainc(2.5, 3)),
    ],
)
def test_values_against_closed_forms(text, expected):
    assert evaluate(text) == pytest.approx(float(expected), rel=1e-6)


@pytest.mark.parametrize("term", ["1/k", "k^-0.5", "(-1)^k", "(-1)^k*k^0.3", "1.5^k", "k^3"])
def test_divergent_series(term):
    with pytest.raises(DivergenceError):
        evaluate(f"sum(k = 1..inf, {term})")


@pytest.mark.parametrize(
    "term",
    [
        "0.999^k",
        "k^2*0.99^k",
        "k^-1.01",
        "1/(k + 500)^2",
        "90^k/k!",
        "0.999999^k",
        "exp(8*k - lnGamma(k))",
    ],
)
def test_a_slow_series_is_not_called_divergent(term):
    assert not evaluate(f"sum(k = 1..inf, {term})") < 0


def test_divergence_names_the_coefficient():
    definitions = dict([define("c[k]", "sum(i = 1..inf, i^(k - 3.5))")])
    with pytest.raises(DivergenceError) as caught:
        Evaluator(definitions)(parse("sum(k = 0..5, c[k])"), {})
    assert (caught.value.inside, caught.value.series.text) == ("c[3]", "i")
    assert caught.value.partial_sums[32] == pytest.approx(sum(i**-0.5 for i in range(1, 33)))


def test_an_integral_that_does_not_exist_has_no_value():
    assert np.isnan(evaluate("integral(t = 0..1, 1/t)"))
    assert np.isnan(evaluate("integral(t = 1..inf, t^-0.9)"))


def test_a_rough_evaluation_reveals_cancellation():
    def spread(text):
        fine, rough = (Evaluator(rough=r)(parse(text), {"g": 1.3e-14}) for r in (False, True))
        return abs(rough / fine - 1)

    assert spread("1 - (1 - g)^2") > 0.01
    assert spread("g*(2 - g)") < 1e-13


@pytest.mark.parametrize(
    "text",
    [
        "sum(i = 1..1e12, i)",
        "product(i = 1..inf, i)",
        "sum(i = 1..1e5, sum(j = 1..1e5, i*j))",
        "integral(a = 0..1, integral(b = 0..1, integral(c = 0..1, a*b*c)))",
        "root(a = 0..1, root(b = 0..1, root(c = 0..1, root(d = 0..1, d - a*b*c) - c) - b) - a)",
        "sum(i = 1..250000, " + "+".join(["beta_cdf(i, 2, 0)"] * 40) + ")",
        "sum(i = 1..250000, " + "(i + 1)*(" * 25 + "i" + ")" * 26,
        "derivative(t = 0, t, 50)",
    ],
)
def test_work_and_memory_are_bounded(text):
    with pytest.raises(LimitError):
        evaluate(text)


def test_huge_powers_overflow_at_once():
    assert evaluate("9^9^9^9") == math.inf


@pytest.mark.parametrize("function", [name for name, f in FUNCTIONS.items() if f.slope])
def test_exact_derivatives_agree_with_differences(function):
    last = "-x^x/3" if function == "lambert_w_lower" else "x^x/3"
    arguments = ", ".join(["1.7", "2.2", last][-FUNCTIONS[function].arity :])
    text = f"x*{function}({arguments})/exp(x)"
    exact = Evaluator()(derivative(parse(text), "x"), {"x": 0.8})
    up, down = (evaluate(text, x=0.8 + h) for h in (1e-6, -1e-6))
    assert exact == pytest.approx((up - down) / 2e-6, abs=1e-8)
