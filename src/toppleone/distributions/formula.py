"""A user's model, given by its cdf or by its density alone."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import numpy as np

from toppleone.distributions.chain import X
from toppleone.distributions.closed_form import ClosedForm
from toppleone.distributions.density import Density
from toppleone.distributions.formula_checks import (
    find_scale_parameter,
    require_cdf,
    require_density,
    with_values,
)
from toppleone.distributions.formula_program import VARIABLE
from toppleone.distributions.generated import Generated
from toppleone.distributions.logspace import Array, Values
from toppleone.distributions.model import Model
from toppleone.distributions.parameters import TAME, Parameter, probes
from toppleone.errors import InputError
from toppleone.expressions.algebra import constant, plain, substitute
from toppleone.expressions.evaluate import Evaluator
from toppleone.expressions.greek import spell
from toppleone.expressions.names import Vocabulary
from toppleone.expressions.parser import ExpressionError, parse
from toppleone.expressions.tree import Node, binary, depth, free_names, to_text, walk

MAX_NODES = 250
MAX_DEPTH = 32
_NUMERICAL_ERROR, _ROUNDED_CONSTANT = 1e-7, 1e-3  # in the log of a density's integral


class FormulaModel(ClosedForm):
    """Its density is the exact derivative of the cdf.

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
        self.tree, declared, ends = read_model("cdf", cdf, parameters, support)
        with within("the cdf"):
            super().__init__(self.tree, declared, ends)
            self._stable_cdf = self._programs[0]
        require_cdf(self, self._unclipped_cdf, self._overflows)
        self.scale_parameter = find_scale_parameter(self)

    def _unclipped_cdf(self, x: Values, *params: Values) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray(self._stable_cdf({VARIABLE: x, **self.scope(params)}).value)

    def _overflows(self, x: float, *params: float) -> bool:
        evaluator = Evaluator()
        evaluator(self.tree, {VARIABLE: x, **self.scope(params)})
        return evaluator.strained


class DensityModel(Density):
    """A density that does not integrate to 1 is divided by its integral, and `defect` says so.

    >>> model = DensityModel("2*a*exp(-a*x)", {"a": (0, math.inf)})
    >>> round(float(model(a=1).sf(1.0)), 9), model.defect
    (0.367879441, 'the density integrates to 2, not to 1')
    """

    def __init__(
        self,
        pdf: str,
        parameters: Mapping[str, tuple[float, float]],
        support: tuple[float | str, float | str] = (0.0, math.inf),
        name: str = "formula",
    ) -> None:
        self.id = self.name = name
        self.formula = pdf
        self.tree, declared, ends = read_model("pdf", pdf, parameters, support)
        super().__init__(self.tree, declared, ends)
        with np.errstate(all="ignore"):
            require_density(self, lambda x, *p: self._program({VARIABLE: x, **self.scope(p)}).value)
            self._normalise()
        self.scale_parameter = find_scale_parameter(self)

    def _normalise(self) -> None:
        # Rounded as the message shows them, so that a reader can check it.
        tame = [[float(f"{v:.3g}") for v in column[:TAME, 0]] for column in probes(self.parameters)]
        logs = np.ravel(self.log_integral(*map(np.array, tame)))
        worst = int(np.argmax(np.abs(logs)))
        constant_factor, total = bool(np.ptp(logs) < _NUMERICAL_ERROR), np.exp(logs[worst])
        if abs(logs[worst]) > _NUMERICAL_ERROR:
            self.pdf_tree = binary("/", self.tree, constant(total)) if constant_factor else None
        if abs(logs[worst]) > _ROUNDED_CONSTANT:
            where = "" if constant_factor else with_values(self, [row[worst] for row in tame])
            size = f"{total:.5g}".replace("inf", "infinity")
            self.defect = f"{where}the density integrates to {size}, not to 1"


def over_baseline(
    cdf: str, parameters: Mapping[str, tuple[float, float]], baseline: Model, name: str
) -> Model:
    """A user's generator, whose cdf is in G, applied to a baseline."""
    with within("the cdf"):
        tree = read_formula(cdf, ("G", *map(spell, parameters)))
    outer = FormulaModel(to_text(substitute(tree, {"G": X})), parameters, (0, 1), name)
    model = Generated(outer, baseline)
    model.id = model.name = name
    model.generator = "formula"
    return model


def read_model(
    what: str,
    formula: str,
    ranges: Mapping[str, tuple[float, float]],
    support: tuple[float | str, float | str],
) -> tuple[Node, list[Parameter], list[Node]]:
    parameters = [_parameter(word, *ends) for word, ends in ranges.items()]
    names = tuple(parameter.name for parameter in parameters)
    if len(set(names)) < len(names):
        raise InputError("a parameter is named twice")
    with within("the support"):
        ends = [_end(end, names) for end in support]
    with within(f"the {what}"):
        tree = read_formula(formula, (VARIABLE, *names))
    used = free_names(tree)
    if what == "pdf":  # a uniform density has no x, and may have its parameters in the support
        used |= {VARIABLE}.union(*map(free_names, ends))
    if unused := [word for word in (VARIABLE, *names) if word not in used]:
        raise InputError(f"the {what} does not use {' or '.join(unused)}")
    return tree, parameters, ends


@contextmanager
def within(what: str) -> Iterator[None]:
    try:
        yield
    except ExpressionError as error:
        raise InputError(f"in {what}, {error}") from None


def read_formula(text: str, variables: tuple[str, ...]) -> Node:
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
    tree = read_formula(end, names)
    return tree if free_names(tree) else constant(Evaluator()(tree, {}))
