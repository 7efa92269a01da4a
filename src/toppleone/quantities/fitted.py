"""Estimates, and the statistics of a model that has been fitted to a data set."""

import math
from functools import partial
from typing import TYPE_CHECKING

from toppleone.inference.criteria import LIKELIHOOD_SCALES
from toppleone.inference.fitting import normal_quantile
from toppleone.quantities.declaration import Computation, Quantity
from toppleone.quantities.subject import Subject

if TYPE_CHECKING:
    from toppleone.papers.inputs import Inputs

_fitted = partial(Quantity, stage="fit", needs=("dataset", "model"))
_estimated = partial(_fitted, family="estimate", needs=("dataset", "model", "parameter"))


def _estimate(s: Subject) -> float:
    return s.point.values.get(str(s.inputs.parameter), math.nan)


def _error(s: Subject) -> float:
    if not (errors := s.point.se):
        return math.nan
    return s.point.model.errors_to_paper(s.point.params, errors)[str(s.inputs.parameter)]


def interval_limit(inputs: "Inputs", centre: float, half_width: float) -> float:
    if inputs.declared.role == "upper":
        return centre + half_width
    return max(centre - half_width, -math.inf if inputs.floor is None else inputs.floor)


def _wald_limit(s: Subject) -> float:
    return interval_limit(s.inputs, _estimate(s), normal_quantile(s.inputs.level) * _error(s))


def _statistic(name: str) -> Computation:
    return lambda s: s.point.statistics.get(name, math.nan)


def _likelihood(name: str, words: str) -> Quantity:
    scale = LIKELIHOOD_SCALES[name]
    return _fitted(
        name=name,
        words=words,
        family="likelihood",
        compute=lambda s: scale.value(s.point.loglik, len(s.point.model.symbols), s.sample.units),
        criterion=scale,
        better="higher" if scale.factor > 0 else "lower",
        kin="likelihood",
    )


def _distance(name: str, words: str, kin: str = "") -> Quantity:
    return _fitted(
        name=name, words=words, family="distance", compute=_statistic(name), better="lower", kin=kin
    )


DECLARED = (
    _estimated(name="estimate", words="estimate", role="estimate", compute=_estimate),
    _estimated(name="se", words="standard error", role="se", compute=_error),
    _estimated(
        name="ci_lower",
        words="lower confidence limit",
        role="lower",
        takes=("level", "floor"),
        compute=_wald_limit,
    ),
    _estimated(
        name="ci_upper",
        words="upper confidence limit",
        role="upper",
        takes=("level",),
        compute=_wald_limit,
    ),
    _likelihood("loglik", "log-likelihood"),
    _likelihood("neg_loglik", "negative log-likelihood"),
    _likelihood("minus_2_loglik", "−2ℓ"),
    _likelihood("aic", "AIC"),
    _likelihood("aicc", "AICc"),
    _likelihood("bic", "BIC"),
    _likelihood("hqic", "HQIC"),
    _distance("a2", "A²"),
    _distance("w2", "W²"),
    _distance("a_star", "A*"),
    _distance("w_star", "W*"),
    _distance("ks", "K-S distance", kin="ks"),
    _fitted(
        name="ks_p",
        words="K-S p-value",
        family="distance",
        compute=_statistic("ks_p"),
        better="higher",
        kin="ks",
        limits=(0, 1),
    ),
)
