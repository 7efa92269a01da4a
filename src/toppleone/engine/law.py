"""A model's density, tails and quantiles as expressions."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache

import numpy as np

from toppleone.distributions import Model
from toppleone.engine import elementary as f
from toppleone.engine import special
from toppleone.engine.calculus import NoDerivativeError, derivative
from toppleone.engine.expr import (
    LINE,
    ONE,
    ZERO,
    Expr,
    Function,
    Range,
    Slopes,
    add,
    number,
    rewritten,
    symbol,
)
from toppleone.engine.logs import log, raised, tidy
from toppleone.expressions.algebra import from_template, terms
from toppleone.expressions.functions import FUNCTIONS
from toppleone.expressions.tree import Node, name
from toppleone.sample import Floats

_CALLS: dict[str, Callable[..., Expr]] = {
    "exp": f.EXP,
    "ln": log,
    "log": log,
    "sqrt": lambda z: raised(z, number(0.5)),
    "tanh": lambda z: -f.EXPM1(-2 * z) / (1 + f.EXP(-2 * z)),
    "erf": lambda z: 2 * _CALLS["Phi"](z * 2**0.5) - 1,
    "erfc": lambda z: 2 * _CALLS["Phi"](-z * 2**0.5),
    "abs": f.ABS,
    "sign": f.SIGN,
    "lnGamma": special.LOG_GAMMA,
    "lnB": special.LOG_BETA,
    "Gamma": lambda z: f.EXP(special.LOG_GAMMA(z)),
    "factorial": lambda z: f.EXP(special.LOG_GAMMA(z + 1)),
    "B": lambda a, b: f.EXP(special.LOG_BETA(a, b)),
    "Phi": lambda z: f.EXP(special.LOG_NORMAL_CDF(z)),
    "gamma_cdf": lambda a, z: f.EXP(special.LOG_GAMMA_CDF(a, z)),
    "beta_cdf": lambda a, b, z: f.EXP(special.LOG_BETA_CDF(a, b, log(z))),
    "lower_gamma": lambda a, z: _CALLS["Gamma"](a) * _CALLS["gamma_cdf"](a, z),
    "upper_gamma": lambda a, z: _CALLS["Gamma"](a) * tidy(1 - _CALLS["gamma_cdf"](a, z)),
    "incomplete_beta": lambda a, b, z: _CALLS["B"](a, b) * _CALLS["beta_cdf"](a, b, z),
}


@cache
def _listed(word: str) -> Function:
    """Any other function of the formula language, differentiated by the slope listed with it."""
    listed = FUNCTIONS[word]
    if listed.slope is None or listed.arity > 1:
        return Function(word, listed.compute)
    tree, dummy = from_template(listed.slope, (name("z"),)), symbol("z")

    def slopes(value: Expr, z: Expr) -> Slopes:
        def bend() -> dict[tuple[int, int], Expr]:
            second = derivative(translated(tree, {"z": dummy}), dummy)
            return {(0, 0): rewritten([second], lambda e: z if e is dummy else e)[0]}

        return [translated(tree, {"z": z})], bend

    return Function(word, listed.compute, slopes)


def translated(tree: Node, values: Mapping[str, Expr]) -> Expr:
    @cache
    def of(node: Node) -> Expr:
        if node.kind in ("+", "-", "negative"):
            return tidy(add(*(sign * of(term) for sign, term in terms(node))))
        args = [of(arg) for arg in node.args]
        match node.kind:
            case "number":
                return number(float(node.text))
            case "name":
                return values[node.text]
            case "*" | "/":
                return args[0] * args[1] ** (1 if node.kind == "*" else -1)
            case "^":
                return raised(*args)
        return (_CALLS.get(node.text) or _listed(node.text))(*args)

    return of(tree)


def _constant(word: str, compute: Callable[..., Floats], range: Range = LINE) -> Function:
    """A function whose value is computed anew, but which differentiation takes for a number."""
    return Function(word, compute, lambda v, *args: ([ZERO] * len(args), dict), range=range)


_AS_IT_IS = _constant("as it is", np.positive)
_STRAIGHT = f.unary(lambda v, z: ONE, lambda v, z, d: ZERO)


class Law:
    """The model at parameters that are expressions. Its methods hold inside the support."""

    def __init__(self, model: Model, params: Sequence[Expr]) -> None:
        self.model, self.params = model, dict(zip(model.names, params, strict=True))

    def _of(self, tree: Node | None, variable: str, value: Expr) -> Expr:
        if tree is None:
            raise NoDerivativeError(f"{self.model.id} has no such formula")
        return translated(tree, self.params | {variable: value})

    def cdf(self, x: Expr) -> Expr:
        return self._of(self.model.cdf_tree, "x", x)

    def logcdf(self, x: Expr) -> Expr:
        return log(self.cdf(x))

    def logsf(self, x: Expr) -> Expr:
        return log(tidy(1 - self.cdf(x)))

    def logpdf(self, x: Expr) -> Expr:
        if self.model.pdf_tree is not None:
            return log(self._of(self.model.pdf_tree, "x", x))
        point = x if x.op == "symbol" else symbol("x", x.part, self.model.support)
        density = log(derivative(self.cdf(point), point))
        return rewritten([density], lambda e: x if e is point else e)[0]

    def log_between(self, low: Expr, high: Expr) -> Expr:
        """The log of the probability between two points."""
        return self.logcdf(high) - f.DEPTH(self.logcdf(high) - self.logcdf(low))

    def ppf(self, p: Expr) -> Expr:
        if (tree := getattr(self.model, "quantile_tree", None)) is not None:
            return self._of(tree, "p_", p)
        # From the root itself, each step of Newton's method makes one more derivative exact.
        root = _constant(f"quantile of {self.model.id}", self.model.ppf, self.model.support)
        x = root(p, *self.params.values())
        slope = _AS_IT_IS(f.EXP(-self.logpdf(x)))
        inside = Function("inside", np.positive, _STRAIGHT, range=self.model.support)
        for _ in range(2):
            x = inside(x - (self.cdf(x) - p) * slope)
        return x
