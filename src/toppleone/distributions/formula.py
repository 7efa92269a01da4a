"""A model given by its cdf alone. The density is its exact derivative."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import numpy as np

from toppleone.distributions.closed_form import ClosedForm
from toppleone.distributions.formula_checks import find_scale_parameter, require_cdf
from toppleone.distributions.formula_program import VARIABLE
from toppleone.distributions.logspace import Array, Values
from toppleone.distributions.parameters import Parameter
from toppleone.errors import InputError
from toppleone.expressions.algebra import constant, plain
from toppleone.expressions.evaluate import Evaluator
from toppleone.expressions.greek import spell
from toppleone.expressions.names import Vocabulary
from toppleone.expressions.parser import ExpressionError, parse
from toppleone.expressions.tree import Node, depth, free_names, walk

MAX_NODES = 250
MAX_DEPTH = 32


class FormulaModel(ClosedForm):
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
        self.formula = cdf
        self.parameters = tuple(_parameter(word, *ends) for word, ends in parameters.items())
        if len(set(self.names)) < len(self.names):
            raise InputError("a parameter is named twice")
        with _within("the support"):
            ends = [_end(end, self.names) for end in support]
        with _within("the cdf"):
            self.tree = _read(cdf, (VARIABLE, *self.names))
            super().__init__(self.tree, self.parameters, ends)
            self._stable_cdf = self._programs[0]
        if unused := [n for n in (VARIABLE, *self.names) if n not in free_names(self.tree)]:
            raise InputError(f"the cdf does not use {' or '.join(unused)}")
        quantiles = require_cdf(self, self._unclipped_cdf, self._overflows)
        self.scale_parameter = find_scale_parameter(self, quantiles)

    def _unclipped_cdf(self, x: Values, *params: Values) -> Array:
        with np.errstate(all="ignore"):
            return self._stable_cdf({VARIABLE: x, **self._scope(params)}).value

    def _overflows(self, x: float, *params: float) -> bool:
        evaluator = Evaluator()
        evaluator(self.tree, {VARIABLE: x, **self._scope(params)})
        return evaluator.strained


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
    return plain(tree, variables)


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


def _end(end: float | str, names: tuple[str, ...]) -> Node:
    if not isinstance(end, str):
        return constant(end)
    tree = _read(end, names)
    return tree if free_names(tree) else constant(Evaluator()(tree, {}))
