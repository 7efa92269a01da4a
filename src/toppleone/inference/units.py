"""How a model's parameters follow a change of the data's unit."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from toppleone.distributions import Model
from toppleone.inference.coordinates import axes_of, ordinary_points, values_at
from toppleone.sample import Floats, Sample

STEP = 1e-5


@dataclass(frozen=True)
class Rule:
    """With X times c, a parameter is multiplied by c**e, or has e log c added to it.

    e is `weight`, times a power of the parameter at `by`, as for k in exp(-k x**b).
    """

    weight: float = 0.0
    by: int = 0
    power: int = 0
    added: bool = False

    def exponent(self, params: Floats) -> Floats:
        return np.asarray(self.weight * params[self.by] ** self.power)


def rescaled(rules: tuple[Rule, ...], params: Floats, unit: Floats) -> Floats:
    """The parameters (k, m) for data multiplied by `unit` (m,)."""
    moved = params.copy()
    for j, rule in enumerate(rules):
        if rule.added:
            moved[j] += rule.exponent(params) * np.log(unit)
        elif rule.weight:
            moved[j] *= unit ** rule.exponent(params)
    return moved


def rescaled_changes(
    rules: tuple[Rule, ...], params: Floats, unit: Floats, change: Floats
) -> Floats:
    """The same for small changes (k, any, m) of the parameters."""
    moved = change.copy()
    for j, rule in enumerate(rules):
        if rule.power:
            shift = rule.power * rule.exponent(params) / params[rule.by] * np.log(unit)
            moved[j] += change[rule.by] * shift * (1 if rule.added else params[j])
        if rule.weight and not rule.added:
            moved[j] *= unit ** rule.exponent(params)
    return moved


def typical_size(data: Sample) -> Floats:
    """The geometric mean of each sample's magnitudes, zeros left out."""
    size = np.abs(data.batch)
    if data.count is None and size.min() > 0:
        return np.asarray(np.exp(np.log(size).mean(1)))
    count = data.weights * (size > 0)
    return np.asarray(np.exp((np.log(np.where(size > 0, size, 1)) * count).sum(1) / count.sum(1)))


def _is_cone(low: float, high: float) -> bool:
    return low in (0, -math.inf) and high in (0, math.inf)


@lru_cache(maxsize=128)
def unit_rules(model: Model) -> tuple[Rule, ...] | None:
    """A rule for each parameter; None if a change of unit leads out of the model."""
    if model.scale_parameter is not None:
        name, power = model.scale_parameter
        return tuple(Rule(power if other == name else 0) for other in model.names)
    if not (model.names and _is_cone(*model.support)):
        return None
    # A formula does not declare its rules: find the small change that does it, and read them off.
    k, x = len(model.names), np.geomspace(0.01, 100, 41)
    params = values_at(model, ordinary_points(k).T)

    def cdf(x: Floats, params: Floats) -> Floats:
        return np.exp(model.logcdf(x, *params[..., None]))

    with np.errstate(all="ignore"):
        steps = STEP * np.eye(k)[:, :, None] * params[:, None]
        by_parameter = cdf(x, params[:, None] + steps) - cdf(x, params[:, None] - steps)
        by_unit = cdf(x * math.exp(-STEP), params) - cdf(x * math.exp(STEP), params)
        if not np.isfinite(by_parameter.sum() + by_unit.sum()):
            return None
        rates = np.array([np.linalg.lstsq(by_parameter[:, i].T, by_unit[i])[0] for i in range(3)]).T
        rules = tuple(_rule(model, params, j, rates[j]) for j in range(k))
        unit, before = np.array([1.7, 0.6, 2.3]), cdf(x, params)
        after = cdf(x * unit[:, None], rescaled(rules, params, unit))
    telling = ((before > 1e-6) & (before < 1 - 1e-6)).sum() >= 3
    steady = not any(rule.power and rules[rule.by].weight for rule in rules)
    return rules if telling and steady and np.allclose(after, before, 1e-9, 1e-12) else None


def _rule(model: Model, params: Floats, j: int, rate: Floats) -> Rule:
    """The simplest rule with these relative rates of change at three points."""
    axis = axes_of(model)[j]
    others = [(by, power) for by in range(len(params)) if by != j for power in (1, -1)]
    for added in (False, True)[: _is_cone(axis.low, axis.high) + (axis.high == -axis.low)]:
        for by, power in [(0, 0), *others]:
            weights = rate * (params[j] if added else 1) / params[by] ** power
            if np.ptp(weights) < 1e-4:
                return Rule(round(12 * float(weights[0])) / 12, by, power, added)
    return Rule()
