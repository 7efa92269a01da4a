"""Evaluate a tree in double precision, within a budget of work and memory."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from toppleone.expressions import calculus
from toppleone.expressions.calculus import DivergenceError
from toppleone.expressions.functions import CONSTANTS, FUNCTIONS, OPERATORS
from toppleone.expressions.names import Definitions, Signature, Vocabulary, signature
from toppleone.expressions.parser import parse
from toppleone.expressions.tree import BINDERS, Node

MAX_VALUES = 300_000  # in one array
MAX_HELD = 5_000_000  # in all the arrays that wait for an operation
MAX_LEVELS = 6  # sums, integrals and derivatives inside one another
MAX_WORK = 200_000_000  # elementary operations: a second or two
STEP_WORK = 300  # the interpreter's own cost of one node
JITTER = 2.0**-50

Scope = Mapping[str, Any]


class LimitError(ArithmeticError):
    """The formula cannot be evaluated within the limits. The message completes "It ..."."""


@dataclass
class Budget:
    """Counts operations, not seconds, so that every machine stops at the same place."""

    left: float = MAX_WORK

    def spend(self, work: float) -> None:
        self.left -= work
        if self.left < 0:
            raise LimitError("needs more work than the limit for one formula allows")


@dataclass(frozen=True)
class Native:
    """A function supplied by the caller, which also sees the variables named in `reads`."""

    compute: Callable[..., Any]  # (scope, *arguments)
    reads: tuple[str, ...] = ()
    cost: float = 1
    overhead: float = 0


@dataclass
class Evaluator:
    """Give it trees that have passed `Vocabulary.usage`.

    A `rough` evaluator discretises differently and disturbs the last bits of every inexact step,
    so its distance from a normal one shows the error of truncation and of cancellation alike.
    """

    definitions: Definitions = field(default_factory=dict)
    natives: Mapping[Signature, Native] = field(default_factory=dict)
    budget: Budget = field(default_factory=Budget)
    rough: bool = False
    strained: bool = False  # overflow, or a routine that gave up: NaN then proves nothing
    _steps: int = 0
    _held: int = 0

    def __call__(self, tree: Node, variables: Scope) -> Any:
        scope = {name: np.asarray(value, float) for name, value in variables.items()}
        level = max((value.ndim for value in scope.values()), default=0)
        self._held = 0
        with np.errstate(all="ignore", over="call", under="call", call=self._strain):
            return self._value(tree, scope, level)

    def _strain(self, *_: object) -> None:
        self.strained = True

    def _charge(self, args: list[Any], cost: float) -> None:
        size = np.broadcast(*args).size if args else 1
        if size > MAX_VALUES:
            raise LimitError(f"needs more than {MAX_VALUES:,} values at a time")
        self.budget.spend(STEP_WORK + size * cost)

    def _value(self, node: Node, scope: Scope, level: int) -> Any:
        kind = node.kind
        if kind == "number":
            return np.float64(node.text)
        if kind == "name" and node.text in scope:
            return scope[node.text]
        if kind == "group":
            return self._value(node.args[0], scope, level)
        if kind in BINDERS:
            return self._bind(node, scope, level)
        held, args = self._held, []
        for arg in node.args:
            args.append(self._value(arg, scope, level))
            self._held += args[-1].size
            if self._held > MAX_HELD:
                raise LimitError(f"needs more than {MAX_HELD:,} values at a time")
        result = self._apply(node, args, scope, level)
        self._held = held
        return result

    def _apply(self, node: Node, args: list[Any], scope: Scope, level: int) -> Any:
        kind = node.kind
        if kind in OPERATORS:
            self._charge(args, 3 if kind == "^" else 1)
            return self._rounded(OPERATORS[kind](*args), args)
        if (key := signature(node)) in self.definitions:
            return self._expand(node, args, scope, level)
        if key in self.natives:
            native = self.natives[key]
            self._charge([*args, *(scope[name] for name in native.reads)], native.cost)
            self.budget.spend(native.overhead)
            result = np.asarray(native.compute(scope, *args), float)
            self.strained |= not np.isfinite(result).all()
            return self._rounded(result, [result])
        if kind == "name":
            return np.float64(CONSTANTS[node.text])
        function = FUNCTIONS[node.text]
        self._charge(args, function.cost)
        result = function.compute(*args)
        if function.cost > 1 and not np.isfinite(result).all():  # SciPy overflows in silence
            self.strained |= function.partial or any(np.any(np.abs(arg) > 170) for arg in args)
        return self._rounded(result, [result])

    def _rounded(self, result: Any, sources: list[Any]) -> Any:
        if not self.rough:
            return result
        self._steps += 1
        exact = result == np.floor(result)  # whole numbers stay whole: they are indices and signs
        for source in sources:
            exact = exact & (source == np.floor(source))
        return result * (1 + ~exact * (JITTER * (1 + self._steps % 3) * (-1) ** (self._steps // 2)))

    def _expand(self, node: Node, args: list[Any], scope: Scope, level: int) -> Any:
        definition = self.definitions[signature(node)]
        inner = {**scope, **dict(zip(definition.arguments, args, strict=True))}
        self.budget.spend(STEP_WORK)
        try:
            return self._value(definition.body, inner, level)
        except DivergenceError as error:
            if not error.inside:
                shown = ", ".join(f"{_element(arg, error.element):g}" for arg in args)
                brackets = {"name": "", "call": f"({shown})", "index": f"[{shown}]"}
                error.inside = node.text + brackets[node.kind]
            raise

    def _bind(self, node: Node, scope: Scope, level: int) -> Any:
        if level >= MAX_LEVELS:
            raise LimitError(f"nests more than {MAX_LEVELS} sums, integrals and derivatives")
        first, second = (self._value(arg, scope, level) for arg in node.args[:2])
        # The routines make a few hundred points for each value of the limits.
        if np.broadcast(first, second).size * 100 > MAX_VALUES:
            raise LimitError(f"needs more than {MAX_VALUES:,} values at a time")

        def body(points: Any) -> Any:
            self.budget.spend(30 * STEP_WORK)
            values = self._value(node.args[2], {**scope, node.text: points}, level + 1)
            self._charge([values, points], 10)
            return np.broadcast_arrays(values, points)[0]

        if node.kind == "derivative":
            if np.size(second) > 1 or second not in range(calculus.MAX_ORDER + 1):
                raise LimitError(f"needs a derivative of an order beyond 0 to {calculus.MAX_ORDER}")
            result = calculus.differentiate(body, first, int(second.item()), level, self.rough)
        elif node.kind == "integral":
            result = calculus.integrate(body, first, second, level, self.rough)
        elif node.kind == "root":
            result = calculus.find_root(body, first, second, level, self.rough)
        elif node.kind == "sum" and np.all(second == np.inf):
            try:
                result = calculus.sum_series(body, first, level, self.rough)
            except DivergenceError as error:
                error.series = error.series or node
                raise
        else:
            return _accumulate(node.kind, body, first, second, level)
        self.strained |= bool(np.isnan(result).any())
        return result


def _accumulate(kind: str, body: calculus.Integrand, low: Any, high: Any, level: int) -> Any:
    counts = np.floor(high - low + 1e-9) + 1
    longest = np.max(counts)
    if not longest * np.size(counts) <= MAX_VALUES:
        raise LimitError(f"has a {kind} without an end, or of more than {MAX_VALUES:,} terms")
    neutral = 0.0 if kind == "sum" else 1.0
    if longest < 1:
        return np.float64(neutral)
    steps = calculus.leading(np.arange(longest), level)
    terms = body(low + np.minimum(steps, np.maximum(counts - 1, 0)))
    terms = np.where(steps < counts, terms, neutral)
    return terms.sum(0) if kind == "sum" else terms.prod(0)


def _element(values: Any, element: tuple[int, ...]) -> float:
    """The entry of `values` that broadcasting pairs with `element`."""
    shape = np.shape(values)
    place = (0,) * len(shape) + element
    index = tuple(min(i, n - 1) for i, n in zip(place[len(element) :], shape, strict=True))
    return float(np.asarray(values)[index])


def evaluate(text: str, **variables: Any) -> Any:
    """
    >>> round(float(evaluate("sum(k = 1..inf, 1/k^s)", s=2)), 8)
    1.64493407
    """
    tree = parse(text)
    Vocabulary(variables).usage(tree)
    return Evaluator()(tree, variables)
