"""A model given by its cdf alone. The density is its exact derivative."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

import numpy as np

from toppleone.distributions.formula_checks import find_scale_parameter, probes, require_cdf
from toppleone.distributions.formula_program import VARIABLE, Program, stabilised
from toppleone.distributions.logspace import Array, Values
from toppleone.distributions.model import Model, Parameter
from toppleone.errors import InputError
from toppleone.expressions.algebra import derivative
from toppleone.expressions.evaluate import Evaluator
from toppleone.expressions.greek import spell
from toppleone.expressions.names import Vocabulary
from toppleone.expressions.parser import ExpressionError, parse
from toppleone.expressions.tree import Node, depth, free_names, walk

MAX_NODES = 250
MAX_DEPTH = 32
BLOCK = 2**14  # points at a time, since every intermediate array is kept until the end


class FormulaModel(Model):
    """
    >>> model = FormulaModel("(1 - exp(-2*lambda*x))^alpha", {"alpha": (0, math.inf),
    ...                      "lambda": (0, math.inf)}, (0, math.inf), "TLE")
    >>> round(float(model.logsf(1000.0, 3.0, 1.0)), 6), model.scale_parameter
    (-1998.901388, ('lambda', -1))
    """

    def __init__(
        self,
        cdf: str,
        parameters: Mapping[str, tuple[float, float]],
        support: tuple[float | str, float | str] = (0.0, math.inf),
        name: str = "formula",
    ) -> None:
        self.id = self.name = name
        self.formula = self.cdf_formula = cdf
        self.parameters = tuple(_parameter(word, *ends) for word, ends in parameters.items())
        if len(set(self.names)) < len(self.names):
            raise InputError("a parameter is named twice")
        with _within("the support"):
            self._ends = [_end(end, self.names) for end in support]
        with _within("the cdf"):
            self.tree = _read(cdf, (VARIABLE, *self.names))
            stable = stabilised(self.tree, self.names)
            self._cdf, self._pdf = Program(stable), Program(derivative(stable, VARIABLE))
        if unused := [n for n in (VARIABLE, *self.names) if n not in free_names(self.tree)]:
            raise InputError(f"the cdf does not use {' or '.join(unused)}")
        self.support = self._widest_support()
        quantiles = require_cdf(self, self._unclipped_cdf, self._overflows)
        self.scale_parameter = find_scale_parameter(self, quantiles)

    def bounds(self, *params: Values) -> tuple[Values, Values]:
        named = dict(zip(self.names, params, strict=True))
        low, high = (_end_value(end, named) for end in self._ends)
        return low, high

    def _widest_support(self) -> tuple[float, float]:
        (low, high), (lows, highs) = self._ends, self.bounds(*probes(self))
        return (
            low if isinstance(low, float) else 0.0 if np.all(lows >= 0) else -math.inf,
            high if isinstance(high, float) else 0.0 if np.all(highs <= 0) else math.inf,
        )

    def logcdf(self, x: Values, *params: Values) -> Array:
        return self._evaluate(self._logcdf, x, params, -np.inf, 0.0)

    def logsf(self, x: Values, *params: Values) -> Array:
        return self._evaluate(self._logsf, x, params, 0.0, -np.inf)

    def logpdf(self, x: Values, *params: Values) -> Array:
        value = self._evaluate(self._logpdf, x, params, -np.inf, -np.inf, closed=True)
        return np.where(np.isnan(value) & ~np.isnan(x), -np.inf, value)[()]

    def _logcdf(self, variables: dict[str, Array]) -> Values:
        cdf = self._cdf(variables)
        return np.where(cdf.sign <= 0, -np.inf, np.minimum(cdf.log, 0.0) * cdf.sign)

    def _logsf(self, variables: dict[str, Array]) -> Values:
        cdf = self._cdf(variables)
        upper = np.where(cdf.less_one.sign >= 0, -np.inf, cdf.less_one.log)
        return np.where(cdf.near_one, upper, np.log1p(-np.clip(cdf.value, 0.0, 1.0)))

    def _logpdf(self, variables: dict[str, Array]) -> Values:
        pdf = self._pdf(variables)
        return np.where(pdf.sign <= 0, -np.inf, pdf.log * pdf.sign)

    def _evaluate(
        self,
        part: Callable[[dict[str, Array]], Values],
        x: Values,
        params: tuple[Values, ...],
        before: float,
        after: float,
        closed: bool = False,
    ) -> Array:
        def block(x: Array, *params: Array) -> Array:
            value = part(dict(zip((VARIABLE, *self.names), (x, *params), strict=True)))
            if np.isnan(value).any() and any(np.any(p % 0.5 == 0) for p in params):
                # A hole such as q = 1 in 1/(1 - q): step just beside it.
                beside = [np.where(p % 0.5 == 0, p * (1 + 2**-52) + 1e-100, p) for p in params]
                again = part(dict(zip((VARIABLE, *self.names), (x, *beside), strict=True)))
                value = np.where(np.isnan(value), again, value)
            low, high = self.bounds(*params)
            below, above = (x < low, x > high) if closed else (x <= low, x >= high)
            return np.where(below, before, np.where(above, after, value))

        with np.errstate(all="ignore"):
            return _in_blocks(block, [np.asarray(v, dtype=float) for v in (x, *params)])[()]

    def _unclipped_cdf(self, x: Values, *params: Values) -> Array:
        with np.errstate(all="ignore"):
            return self._cdf({VARIABLE: x, **dict(zip(self.names, params, strict=True))}).value

    def _overflows(self, x: float, *params: float) -> bool:
        evaluator = Evaluator()
        evaluator(self.tree, {VARIABLE: x, **dict(zip(self.names, params, strict=True))})
        return evaluator.strained


def _in_blocks(compute: Callable[..., Array], args: list[Array]) -> Array:
    shape = np.broadcast_shapes(*(arg.shape for arg in args))
    size = math.prod(shape)
    if size <= BLOCK:
        result = compute(*args)
        return result if result.shape == shape else np.broadcast_to(result, shape).copy()
    axis = next(i for i, length in enumerate(shape) if length > 1)
    args = [arg.reshape((1,) * (len(shape) - arg.ndim) + arg.shape) for arg in args]
    step, result = max(1, BLOCK * shape[axis] // size), np.empty(shape)
    for start in range(0, shape[axis], step):
        cut = (slice(None),) * axis + (slice(start, start + step),)
        result[cut] = _in_blocks(compute, [a[cut] if a.shape[axis] > 1 else a for a in args])
    return result


@contextmanager
def _within(what: str) -> Iterator[None]:
    try:
        yield
    except ExpressionError as error:
        raise InputError(f"in {what}, {error}") from None


def _read(text: str, variables: tuple[str, ...]) -> Node:
    tree = parse(text)
    if binders := Vocabulary(variables).usage(tree).binders:
        raise ExpressionError(
            binders[0].column, f"a model needs a closed form, without {binders[0].kind}"
        )
    if sum(1 for _ in walk(tree)) > MAX_NODES or depth(tree) > MAX_DEPTH:
        raise ExpressionError(1, f"a model may have {MAX_NODES} symbols, nested {MAX_DEPTH} deep")
    return tree


def _parameter(word: str, low: float, high: float) -> Parameter:
    try:
        usable = parse(word) == Node("name", spell(word)) and spell(word) not in (VARIABLE, "inf")
    except ExpressionError:
        usable = False
    if not usable:
        raise InputError(f"{word[:30]!r} cannot name a parameter; use one such as a, theta or b_1")
    if not low < high:
        raise InputError(f"the range of {word} must run from low to high, not {low:g} to {high:g}")
    return Parameter(spell(word), float(low), float(high))


def _end(end: float | str, names: tuple[str, ...]) -> float | Node:
    if not isinstance(end, str):
        return float(end)
    tree = _read(end, names)
    return tree if free_names(tree) & set(names) else float(Evaluator()(tree, {}))


def _end_value(end: float | Node, params: dict[str, Values]) -> Values:
    if isinstance(end, float):
        return end
    names = list(params)
    return _in_blocks(
        lambda *values: np.asarray(Evaluator()(end, dict(zip(names, values, strict=True)))),
        [np.asarray(value, dtype=float) for value in params.values()],
    )
