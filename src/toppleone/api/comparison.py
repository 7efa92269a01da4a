"""Fit several models to one sample and rank them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from toppleone.api.lifetimes import Lifetimes, choose_models
from toppleone.distributions import Model
from toppleone.inference import Fit, fit, statistics_at

if TYPE_CHECKING:
    import pandas as pd

GOODNESS = ("ks", "ks_p", "a2", "w2", "a_star", "w_star")
STATUS_ORDER = ("converged", "boundary", "failed")


@dataclass
class Candidate:
    """One model's fit. Only a model with an estimate has a rank."""

    model: Model
    fit: Fit
    goodness: dict[str, float | None]
    rank: int | None = None
    delta_aic: float | None = None
    profile: dict[str, tuple[float, float]] = field(default_factory=dict)
    bootstrap: dict[str, Any] = field(default_factory=dict)

    @property
    def aic(self) -> float:
        return 2 * self.fit.k - 2 * self.fit.loglik

    def record(self) -> dict[str, Any]:
        return {
            "model": self.model.id,
            "name": self.model.name,
            "status": self.fit.status,
            "rank": self.rank,
            "k": self.fit.k,
            "params": self.fit.params,
            "se": self.fit.se,
            "loglik": None if self.fit.status == "failed" else self.fit.loglik,
            **self.fit.criteria,
            "delta_aic": self.delta_aic,
            **self.goodness,
            "limit": self.fit.limit,
        }


def candidate(model: Model, data: Lifetimes) -> Candidate:
    found = fit(model, data.times, data.event, data.count)
    statistics = {}
    if found.status == "converged" and data.complete is not None:
        statistics = statistics_at(model, found.params, data.complete)
    return Candidate(model, found, {name: statistics.get(name) for name in GOODNESS})


def rank(models: Iterable[Model], data: Lifetimes) -> list[Candidate]:
    """By AIC, with the models that have no estimate last."""
    candidates = [candidate(model, data) for model in models]
    # Rounded, so that two forms of one model keep their order whatever the unit of time.
    least = min((c.aic for c in candidates if c.fit.status == "converged"), default=math.nan)
    origin = 0 if math.isnan(least) else least
    candidates.sort(key=lambda c: (STATUS_ORDER.index(c.fit.status), round(c.aic - origin, 5)))
    for place, each in enumerate(candidates, 1):
        if each.fit.status == "converged":
            each.rank = place
        if each.fit.status != "failed" and math.isfinite(each.aic - least):
            each.delta_aic = each.aic - least
    return candidates


def compare(
    x: ArrayLike,
    event: ArrayLike | None = None,
    count: ArrayLike | None = None,
    *,
    models: Sequence[Model | str] | None = None,
) -> "pd.DataFrame":
    """A row for each model, indexed by its id, the lowest AIC first.

    By default, every named model and baseline whose support suits the data is fitted.
    `attrs["skipped"]` holds the reason for each model that the sample cannot support.

    >>> compare([1.2, 2.9, 3.1, 3.3, 4.0], models=["exponential", "weibull"]).index.tolist()
    ['weibull', 'exponential']
    """
    import pandas as pd

    data = Lifetimes.of(x, event, count)
    fittable, skipped = choose_models(data, [models] if isinstance(models, str) else models)
    table = pd.DataFrame(each.record() for each in rank(fittable, data)).set_index("model")
    figures = ["loglik", "aic", "aicc", "bic", "hqic", "delta_aic", *GOODNESS]
    table = table.astype(dict.fromkeys(figures, float) | {"rank": "Int64"})
    table.attrs["skipped"] = skipped
    return table
