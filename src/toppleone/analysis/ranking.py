"""Fit several models to one sample and rank them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from toppleone.analysis.method import Method
from toppleone.distributions import Model
from toppleone.inference import Fit, statistics_at
from toppleone.sample import Sample

MOST_UNITS_WRITTEN_OUT = 5_000_000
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
            "local_maximum": self.local_maximum,
        }

    @property
    def local_maximum(self) -> dict[str, Any] | None:
        found = self.fit
        peak = {"params": found.local_maximum, "se": found.local_se, "loglik": found.local_loglik}
        return peak if found.local_maximum else None


def has_distances(data: Sample) -> bool:
    """They need one time for each unit: none censored, and not too many to hold."""
    return data.is_complete and data.units <= MOST_UNITS_WRITTEN_OUT


def candidate(model: Model, data: Sample, method: Method) -> Candidate:
    found = method.fit(model, data)
    statistics = {}
    if found.status == "converged" and has_distances(data):
        statistics = statistics_at(model, found.params, data.values)
    return Candidate(model, found, {name: statistics.get(name) for name in GOODNESS})


def rank(models: Iterable[Model], data: Sample, method: Method) -> list[Candidate]:
    """By AIC, with the models that have no estimate last."""
    candidates = [candidate(model, data, method) for model in models]
    # Rounded, so that two forms of one model keep their order whatever the unit of time.
    aics = [c.aic for c in candidates if c.fit.status == "converged"]
    least = min(filter(math.isfinite, aics), default=math.nan)
    origin = 0 if math.isnan(least) else least
    candidates.sort(key=lambda c: (STATUS_ORDER.index(c.fit.status), round(c.aic - origin, 5)))
    for place, each in enumerate(candidates, 1):
        if each.fit.status == "converged":
            each.rank = place
        if each.fit.status != "failed" and math.isfinite(each.aic - least):
            each.delta_aic = each.aic - least
    return candidates
