"""The models that are timed. optim.R holds a density for each, under the same name."""

import math
from typing import NamedTuple

import numpy as np

from toppleone.distributions import Model, get_model
from toppleone.distributions.formula import FormulaModel
from toppleone.inference.sampling import draw, stream
from toppleone.sample import Floats

SIZES = (25, 100, 400)


class Case(NamedTuple):
    name: str
    model: Model
    truth: tuple[float, ...]

    @property
    def is_formula(self) -> bool:
        return isinstance(self.model, FormulaModel)

    def samples(self, n: int, replications: int) -> Floats:
        return draw(self.model, self.truth, (replications, n), stream(1, self.name, n))


def _listed(name: str, *truth: float) -> Case:
    return Case(name, get_model(name), truth)


def _written(name: str, cdf: str, **truth: float) -> Case:
    ranges = dict.fromkeys(truth, (0.0, math.inf))
    return Case(name, FormulaModel(cdf, ranges, name=name), tuple(truth.values()))


CASES = (
    _listed("tle", 2, 0.5),
    _listed("moetl", 0.4, 2),
    _listed("tlw", 1.5, 2, 1.5),
    _listed("tlqe", 2, 0.5, 1.2),
    _listed("tlga", 1.5, 2, 1),
    _listed("exponentiated(weibull)", 2, 1, 1.5),
    _listed("kumaraswamy(weibull)", 2, 0.5, 1, 1.5),
    _written("power-lindley", "1 - (1 + b*x^a/(b + 1))*exp(-b*x^a)", a=1.5, b=0.8),
    _written("alpha-power-exponential", "(a^(1 - exp(-l*x)) - 1)/(a - 1)", a=5, l=1),
    _written("nadarajah-haghighi", "1 - exp(1 - (1 + l*x)^a)", a=0.6, l=2),
    _written("burr-xii", "1 - (1 + (x/s)^c)^(-k)", c=3, k=1.5, s=2),
    _written("marshall-olkin-weibull", "1 - a/(exp((x/s)^c) - 1 + a)", a=2, c=1.5, s=1),
    _written("exponentiated-chen", "(1 - exp(l*(1 - exp(x^b))))^a", a=2, b=0.7, l=0.5),
    _written("weibull-lomax", "1 - exp(-a*((1 + x/s)^k - 1)^b)", a=0.5, b=2, k=0.8, s=1),
)


def log_likelihoods(case: Case, x: Floats, estimates: Floats) -> Floats:
    """By the model's careful density, so that rounding error in a fitter cannot help it."""
    values = case.model.logpdf(x, *estimates[:, :, None]).sum(1)
    return np.asarray(np.nan_to_num(values, nan=-np.inf, neginf=-np.inf, posinf=-np.inf))
