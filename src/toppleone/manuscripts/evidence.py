"""How well a reading of a row reproduces its printed numbers.

Only agreement counts: a reading is never preferred because the numbers contradict it.
"""

import math
import time
from dataclasses import dataclass, field
from itertools import permutations, product

import numpy as np

from toppleone.distributions import Model
from toppleone.inference import fit, statistics_at
from toppleone.manuscripts import limits
from toppleone.manuscripts.data import DataList
from toppleone.manuscripts.numbers import Figure

CONVINCING = 2.5  # digits of agreement, less those that rival models share anyway
LIKELIHOODS = {"loglik", "neg_loglik", "minus_2_loglik", "aic", "aicc", "bic", "hqic"}
Symbols = dict[str, tuple[str, int]]  # the paper's symbol -> the model's parameter, its power


@dataclass
class Printed:
    """What one table prints of one model's fit."""

    statistics: list[tuple[list[str], Figure]] = field(default_factory=list)
    estimates: dict[str, Figure] = field(default_factory=dict)
    errors: dict[str, Figure] = field(default_factory=dict)


@dataclass
class Trial:
    weight: float = 0.0
    values: dict[str, float] = field(default_factory=dict)
    symbols: Symbols = field(default_factory=dict)
    sure: set[str] = field(default_factory=set)
    in_units: bool = False  # it would not agree with the data on another scale
    distance: float = math.inf  # of the printed estimates from the fit


def digits(quantity: str, figure: Figure, value: float | None) -> float:
    likelihood = quantity in LIKELIHOODS
    band = max(figure.unit, 0.002 if likelihood else 3e-4 * abs(figure.value))
    if value is None or not abs(value - figure.value) <= band:
        return 0.0
    return max(math.log10((10 if likelihood else abs(figure.value) or band) / band), 0)


def weight_of(printed: Printed, values: dict[str, float]) -> float:
    """Figures that follow from one another count once."""
    best: dict[str, float] = {}
    for options, figure in printed.statistics:
        for name in options:
            family = "l" if name in LIKELIHOODS else name[0]
            best[family] = max(best.get(family, 0), digits(name, figure, values.get(name)))
    return sum(best.values())


def _values(model: Model, params: dict[str, float], data: DataList) -> dict[str, float]:
    values = statistics_at(model, params, data.values)
    values |= {"neg_loglik": -values["loglik"], "minus_2_loglik": -2 * values["loglik"]}
    return {name: value for name, value in values.items() if value is not None}


def within(model: Model, data: DataList) -> bool:
    """The audit itself deals with a value on the very end."""
    return model.support[0] <= min(data.values) and max(data.values) <= model.support[1]


def can_fit(model: Model, data: DataList) -> bool:
    values, (low, high) = data.values, model.support
    return low < min(values) and max(values) < high and len(values) > len(model.names) > 0


def _at_estimates(
    model: Model, data: DataList, printed: Printed, estimates: dict[str, Figure]
) -> Trial:
    """At the printed estimates, matched to the parameters in the way that is most likely."""
    count, scale = len(model.names), (model.scale_parameter or ("",))[0]
    if len(estimates) != count or count > 6 or not can_fit(model, data):
        return Trial()
    powers = [(1, -1) if name == scale or count <= 3 else (1,) for name in model.names]
    orders = [tuple(model.names)] if set(estimates) == set(model.names) else []
    ways = list(product([*orders, *permutations(estimates)], product(*powers)))
    with np.errstate(all="ignore"):
        points = np.array([[estimates[s].value for s in order] for order, _ in ways])
        points **= np.array([power for _, power in ways])
        inside = np.all(
            [(p.low < c) & (c < p.high) for p, c in zip(model.parameters, points.T, strict=True)], 0
        )
        sample = np.array(data.values[:500])[:, None]
        heights = np.where(inside, model.logpdf(sample, *points.T).sum(axis=0), np.nan)
    if not np.isfinite(heights).any():
        return Trial()
    best = int(np.argmax(np.nan_to_num(heights, nan=-np.inf)))
    values = _values(model, dict(zip(model.names, points[best].tolist(), strict=True)), data)
    symbols = dict(zip(ways[best][0], zip(model.names, ways[best][1], strict=True), strict=True))
    weight = weight_of(printed, values)
    return Trial(weight, values, symbols, set(symbols) if weight >= CONVINCING else set(), True, 0)


class Fitter:
    """Fits each pair once, for as long as the time allows."""

    def __init__(self) -> None:
        self.fits: dict[tuple[int, str], tuple[dict[str, float], ...] | None] = {}
        self.points: dict[tuple[object, ...], Trial] = {}
        self.deadline = time.process_time() + limits.FITTING_SECONDS

    @property
    def tired(self) -> bool:
        return time.process_time() > self.deadline

    def at_estimates(
        self, model: Model, data: DataList, printed: Printed, estimates: dict[str, Figure]
    ) -> Trial:
        """These cost little, so they have as long again."""
        key = id(model), data.name, id(printed), id(estimates)
        if key not in self.points and time.process_time() < self.deadline + limits.FITTING_SECONDS:
            self.points[key] = _at_estimates(model, data, printed, estimates)
        return self.points.get(key, Trial())

    def trial(self, model: Model, data: DataList, printed: Printed) -> Trial:
        key = id(model), data.name
        if key not in self.fits and not self.tired and can_fit(model, data):
            try:
                found = fit(model, data.values)
                point = found.params or found.local_maximum or found.highest
                self.fits[key] = _values(model, point, data), point, found.se or found.local_se
            except ValueError:
                self.fits[key] = None
        if not (outcome := self.fits.get(key)):
            return Trial()
        values, point, errors = outcome
        trial = Trial(weight_of(printed, values), values)
        likelihoods = [each for each in printed.statistics if each[0][0] in LIKELIHOODS]
        trial.in_units = weight_of(Printed(likelihoods), values) > 0
        if len(printed.estimates) == len(point) <= 6:
            _match(trial, printed, point, errors)
        return trial


def _match(
    trial: Trial, printed: Printed, point: dict[str, float], errors: dict[str, float]
) -> None:
    """Pair each printed estimate with the parameter, or its reciprocal, that it is nearest to."""

    def pairing(symbol: str, name: str, power: int) -> tuple[float, float, int]:
        figure, value = printed.estimates[symbol], (point[name] or math.nan) ** power
        error = errors.get(name, math.nan) * abs(value / (point[name] or math.nan))
        agreed = (
            math.log10(abs(value) / max(figure.unit, 1e-3 * abs(value)))
            if figure.agrees(value)
            else 0
        )
        if symbol in printed.errors and printed.errors[symbol].agrees(error, 0.005):
            agreed += 1.5
        ratio = figure.value / value
        return -agreed, abs(math.log(ratio)) if 0 < ratio < math.inf else 99.0, -power

    pairs = {
        (s, n): min(pairing(s, n, 1), pairing(s, n, -1)) for s in printed.estimates for n in point
    }

    def cost(order: tuple[str, ...]) -> tuple[float, float]:
        chosen = [pairs[pair] for pair in zip(order, point, strict=True)]
        return sum(each[0] for each in chosen), sum(each[1] for each in chosen)

    order = min(permutations(printed.estimates), key=cost)
    for symbol, name in zip(order, point, strict=True):
        trial.symbols[symbol] = name, -pairs[symbol, name][2]
        trial.sure |= {symbol} if pairs[symbol, name][0] else set()
    trial.weight -= cost(order)[0]
    trial.distance = cost(order)[1]
