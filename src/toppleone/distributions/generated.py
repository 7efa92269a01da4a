"""A generator applied to a baseline."""

from collections.abc import Sequence

from toppleone.distributions.closed_form import ClosedForm
from toppleone.distributions.logspace import Array, Logs, Values
from toppleone.distributions.model import Model, RateModel
from toppleone.distributions.parameters import Parameter, unused
from toppleone.expressions.algebra import derivative, substitute
from toppleone.expressions.tree import binary, name


class Generated(RateModel):
    """F = H(G), where H is the cdf of `outer`, a model on (0, 1). Its parameters come first."""

    baseline: Model

    def __init__(self, outer: ClosedForm, baseline: Model, names: Sequence[str] = ()) -> None:
        self.outer, self.baseline, self.generator = outer, baseline, outer.id
        self.id, self.name = f"{outer.id}({baseline.id})", f"{outer.name} {baseline.name}"
        own = [Parameter(word) for word in names]
        for parameter in outer.parameters[len(own) :]:
            own.append(unused(parameter, [*baseline.names, *(p.name for p in own)]))
        self.parameters = (*own, *baseline.parameters)
        self.support, self.scale_parameter = baseline.support, baseline.scale_parameter
        self.exact_rates = outer.exact_rates and baseline.exact_rates
        self.quantile_cost = max(outer.quantile_cost, baseline.quantile_cost)
        self.ends, self.defect = baseline.ends, baseline.defect
        inputs = dict(zip(outer.names, map(name, self.names), strict=False))
        if baseline.quantile_tree and outer.quantile_tree:
            level = substitute(outer.quantile_tree, inputs)
            self.quantile_tree = substitute(baseline.quantile_tree, {"p_": level})
        if baseline.cdf_tree and outer.cdf_tree:
            inputs["x"] = baseline.cdf_tree
            self.cdf_tree = substitute(outer.cdf_tree, inputs)
            if baseline.pdf_tree:
                slope = substitute(derivative(outer.cdf_tree, "x"), inputs)
                self.pdf_tree = binary("*", slope, baseline.pdf_tree)

    def bounds(self, *params: Values) -> tuple[Values, Values]:
        return self.baseline.bounds(*params[len(self.outer.names) :])

    def logs(self, x: Values, *params: Values) -> Logs:
        k = len(self.outer.names)
        return self.outer.after(self.baseline.logs(x, *params[k:]), *params[:k])

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Array:
        k = len(self.outer.names)
        inner = self.outer.before(Logs(log_cdf, log_sf), *params[:k])
        return self.baseline.invert(inner.cdf, inner.sf, *params[k:])
