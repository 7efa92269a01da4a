"""A model for a monotone function of another's variable."""

from collections.abc import Sequence

import numpy as np

from toppleone.distributions.closed_form import ClosedForm
from toppleone.distributions.density import Density
from toppleone.distributions.formula_checks import find_scale_parameter
from toppleone.distributions.model import Model
from toppleone.distributions.parameters import Parameter, probes, unused
from toppleone.errors import InputError
from toppleone.expressions.algebra import calculate, constant, derivative, solved, substitute
from toppleone.expressions.tree import ONE, Node, binary, name, negative


def transformed(
    baseline: Model, y: Node, falls: bool, own: Sequence[Parameter], least: float | str
) -> Model:
    """X such that `y`, a formula in x and `own`, follows the baseline and is above `least`."""
    if baseline.support[0] < float(least):
        raise InputError(f"this transform needs a model of positive values, unlike {baseline.id}")
    renamed = [unused(parameter, baseline.names) for parameter in own]
    y = substitute(y, {old.name: name(new.name) for old, new in zip(own, renamed, strict=True)})
    parameters, in_y = (*renamed, *baseline.parameters), {"x": y}

    def x_at(value: Node) -> Node:
        found = solved(y, "x", value)
        assert found is not None
        return found

    ends = [_folded(x_at(end), parameters) for end in baseline.ends[:: -1 if falls else 1]]
    slope = negative(derivative(y, "x")) if falls else derivative(y, "x")
    pdf = baseline.pdf_tree and binary("*", substitute(baseline.pdf_tree, in_y), slope)
    model: Model
    if baseline.cdf_tree:
        cdf = substitute(baseline.cdf_tree, in_y)
        model = ClosedForm(binary("-", ONE, cdf) if falls else cdf, parameters, ends, pdf)
    elif pdf:
        model = Density(pdf, parameters, ends)
    else:
        raise InputError(f"{baseline.id} has no formula to transform; apply the transform first")
    if baseline.quantile_tree:
        level = binary("-", ONE, name("p_")) if falls else name("p_")
        model.quantile_tree = x_at(substitute(baseline.quantile_tree, {"p_": level}))
    model.scale_parameter, model.defect = find_scale_parameter(model), baseline.defect
    return model


def _folded(end: Node, parameters: Sequence[Parameter]) -> Node:
    """A number, if the end only seems to depend on a parameter, as 0^b does."""
    with np.errstate(all="ignore"):
        scope = {p.name: column for p, column in zip(parameters, probes(parameters), strict=True)}
        values = np.ravel(calculate(end, scope))
    return constant(values[0] + 0.0) if np.all(values == values[0]) else end
