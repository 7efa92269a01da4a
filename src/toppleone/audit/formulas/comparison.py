"""Compare two expressions at one point. Neither rounding nor truncation can make them differ."""

import math
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from toppleone.audit.formulas.points import Point
from toppleone.expressions.calculus import DivergenceError
from toppleone.expressions.evaluate import LimitError
from toppleone.expressions.tree import Node
from toppleone.papers.formula_schema import SUPPORT_ENDS, Limit

TOLERANCE = 1e-6  # relative; absolute where one side is exactly zero
WORST_ERROR = 1e-5  # two values agree only if they are known this well
MARGIN = 100  # and differ only by this many times their estimated error

Result = Literal["agrees", "differs", "diverges", "undecided", "absent"]


@dataclass(frozen=True)
class Comparison:
    result: Result
    point: Point
    printed: float = math.nan
    reference: float = math.nan
    divergence: DivergenceError | None = None
    near: float | None = None  # in a limit, the variable's value where the two were read


def _reference(tree: Node, point: Point, rough: bool = False, **changed: Any) -> Any:
    try:
        return point.evaluator(rough)(tree, point.values | changed)
    except DivergenceError:
        raise LimitError("is compared with a series that diverges") from None


def compare(printed: Node, reference: Node, point: Point) -> Comparison:
    right = float(_reference(reference, point))
    if math.isinf(right):  # a moment that does not exist, say: the formula cannot be meant here
        return Comparison("absent", point)
    evaluate = point.evaluator()
    try:
        value = float(evaluate(printed, point.values))
    except DivergenceError as divergence:
        return Comparison("diverges", point, reference=right, divergence=divergence)
    if math.isnan(right) or (evaluate.strained and not math.isfinite(value)):
        return Comparison("undecided", point)
    gap, scale = abs(value - right), abs(right) if value and right else 1.0
    if gap <= 1e-9 * scale:
        return Comparison("agrees", point, value, right)
    try:
        again = float(point.evaluator(rough=True)(printed, point.values))
    except DivergenceError:
        return Comparison("undecided", point)
    error = abs(float(_reference(reference, point, rough=True)) - right)
    if not math.isfinite(value):
        sure = error <= WORST_ERROR * scale and not math.isfinite(again)
        return Comparison("differs" if sure else "undecided", point, value, right)
    error += abs(again - value)
    if gap > TOLERANCE * scale + MARGIN * error:
        return Comparison("differs", point, value, right)
    known = error <= WORST_ERROR * scale and gap <= TOLERANCE * scale + 3 * error
    return Comparison("agrees" if known else "undecided", point, value, right)


def _approach(limit: Limit, point: Point) -> Any:
    """Six values of the variable, ever closer to its limit."""
    steps = 10.0 ** -np.arange(2, 13, 2)
    if limit.target in SUPPORT_ENDS:
        return _into_tail(point, SUPPORT_ENDS.index(limit.target), steps)
    target = float(point.value_of(limit.target))
    if limit.variable == "x" and point.model and target in (ends := point.distribution().support()):
        return _into_tail(point, ends.index(target), steps)
    if math.isinf(target):
        return math.copysign(1, target) / steps
    return target + math.copysign(1, point.values[limit.variable] - target) * steps


def _into_tail(point: Point, side: int, steps: Any) -> Any:
    dist = point.distribution()
    point.library.charge_quantile(dist.model)
    return (dist.ppf, dist.isf)[side](steps**2)


def compare_in_limit(printed: Node, reference: Node, point: Point, limit: Limit) -> Comparison:
    """The ratio of the two must tend to 1; a printed 0 or inf is the reference's own limit."""
    near = _approach(limit, point)
    sides, accurate = [], np.ones(near.shape, bool)
    with np.errstate(all="ignore"):
        for tree in (printed, reference):
            fine, rough = (
                _reference(tree, point, r, **{limit.variable: near}) for r in (False, True)
            )
            constant = tree is printed and np.ndim(fine) == 0
            accurate &= constant or np.abs(rough / fine - 1) < WORST_ERROR
            sides.append(np.broadcast_to(fine, near.shape))
        if accurate.sum() < 3:
            return Comparison("undecided", point)
        values, rights, near = (part[accurate][-3:] for part in (*sides, near))
        extreme = values[-1] == 0 or math.isinf(values[-1])
        result = _tends_to(values[-1], rights) if extreme else _tends_to_one(values / rights)
    return Comparison(result, point, float(values[-1]), float(rights[-1]), near=float(near[-1]))


def _tends_to(extreme: float, values: Any) -> Result:
    """A power of the distance changes its log by equal steps; a finite limit by dwindling ones."""
    earlier, later = np.diff(np.log(np.abs(values)))
    if abs(later) > 1e-3 and later / earlier > 0.9:
        heading = math.copysign(math.inf, values[-1]) if later > 0 else 0.0
        return "agrees" if heading == extreme else "differs"
    return "differs" if abs(later) <= min(1e-4, abs(earlier) / 2) + 1e-12 else "undecided"


def _tends_to_one(ratios: Any) -> Result:
    first, second, last = np.abs(ratios - 1)
    if last < WORST_ERROR or (last < 1e-2 and 4 * last < 2 * second < first):
        return "agrees"
    return "differs" if last > 1e-3 and last > 0.99 * second else "undecided"
