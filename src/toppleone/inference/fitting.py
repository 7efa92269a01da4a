"""Maximum likelihood for one sample."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from toppleone.distributions import Model, get_model
from toppleone.errors import InputError
from toppleone.inference.coordinates import axes_of
from toppleone.inference.criteria import information_criteria
from toppleone.inference.estimates import STATUSES
from toppleone.inference.estimators import Estimator, as_estimator
from toppleone.inference.fittable import check_fittable
from toppleone.inference.newton import eigen
from toppleone.inference.stencil import Stencil
from toppleone.inference.surface import Surface, log_likelihoods
from toppleone.sample import Floats, Sample


@dataclass(frozen=True)
class Fit:
    """The result of `fit`.

    `status` is "converged", "boundary" (the likelihood has no maximum) or "failed". `params` and
    `se` are empty unless it is "converged"; otherwise `limit` says what happened. `loglik` is the
    maximum or the supremum: `math.inf` if there is no bound, `-math.inf` if it is nowhere finite.
    `local_maximum` holds the parameters at a lower peak, if the search met one below the boundary.
    """

    model: str
    status: str
    params: dict[str, float]
    se: dict[str, float]
    loglik: float
    limit: str
    n: int
    k: int
    local_maximum: dict[str, float] = field(default_factory=dict)

    def wald(self, level: float = 0.95) -> dict[str, tuple[float, float]]:
        """Estimate -+ z standard errors, not cut to the parameter's range."""
        z = normal_quantile(level)
        return {
            name: (value - z * self.se[name], value + z * self.se[name])
            for name, value in self.params.items()
        }

    @property
    def criteria(self) -> dict[str, float | None]:
        """AIC, AICc, BIC and HQIC; None where one is not defined."""
        return information_criteria(self.loglik, self.k, self.n)


def normal_quantile(level: float) -> float:
    """The z of a two-sided interval."""
    if not 0 < level < 1:
        raise InputError(f"a confidence level lies strictly between 0 and 1, and {level} does not")
    return -NormalDist().inv_cdf((1 - level) / 2)


def as_model(model: Model | str) -> Model:
    return model if isinstance(model, Model) else get_model(model)


def ordered(model: Model, params: Mapping[str, float]) -> list[float]:
    """The values in the model's order, checked against their ranges."""
    return list(model(**params).params.values())


def fit(
    model: Model | str,
    x: ArrayLike | Sample,
    event: ArrayLike | None = None,
    count: ArrayLike | None = None,
    *,
    estimator: Estimator | str = "mle",
    starts: Sequence[Mapping[str, float]] = (),
) -> Fit:
    """Find the global maximum of the likelihood, or say that there is none.

    `event` is 1 for a failure and 0 for a unit still running; `count` repeats a row.

    >>> result = fit("exponential", [1.0, 2.0, 3.0, 4.0], event=[1, 1, 1, 0])
    >>> result.status, round(result.params["lambda"], 8)
    ('converged', 0.3)
    """
    model, data = as_model(model), Sample.of(x, event, count).merged()
    check_fittable(model, data)
    near = np.array([ordered(model, start) for start in starts]).T if starts else None
    found = as_estimator(estimator).estimate_one(model, data, near)
    status, limit = STATUSES[found.status[0]], found.limit[0]
    peak, se = (
        dict(zip(model.names, v[:, 0].tolist(), strict=True)) for v in (found.peak, found.se)
    )
    if status == "converged" and not all(0 < value < math.inf for value in se.values()):
        status, limit = "failed", "the estimates lie beyond the range of double precision"
    converged = status == "converged"
    lower_peak = status == "boundary" and np.isfinite(found.peak).all()
    return Fit(
        model=model.id,
        status=status,
        params=peak if converged else {},
        se=se if converged else {},
        loglik=float(found.loglik[0]),
        limit=limit,
        n=round(data.units),
        k=len(model.names),
        local_maximum=peak if lower_peak else {},
    )


def _loglik(model: Model, data: Sample, params: list[float]) -> float:
    columns = [np.array([[value]]) for value in params]
    with np.errstate(all="ignore"):
        value = float(log_likelihoods(model, data, columns)[0])
    return -math.inf if math.isnan(value) else value


def log_likelihood(
    model: Model | str,
    params: Mapping[str, float],
    x: ArrayLike | Sample,
    event: ArrayLike | None = None,
    count: ArrayLike | None = None,
) -> float:
    """The log-likelihood at `params`; `-math.inf` if a value is impossible there."""
    model = as_model(model)
    return _loglik(model, Sample.of(x, event, count).merged(), ordered(model, params))


def standard_errors_at(
    model: Model | str, params: Mapping[str, float], x: ArrayLike | Sample
) -> dict[str, float] | None:
    """From the observed information at any point; None where it is not positive definite."""
    model = as_model(model)
    values, axes, data = ordered(model, params), axes_of(model), Sample.of(x).merged()
    surface, row = Surface(model, data, profile=False), np.zeros(1, np.intp)
    if not axes:
        return {}
    with np.errstate(all="ignore"):
        point: Floats = np.array(
            [[a.coordinate(np.array(v))] for a, v in zip(axes, values, strict=True)]
        )
        stencil = Stencil(lambda rows, t: surface.evaluate(rows, t)[0], len(axes), 1, data.units)
        stencil(row, point)  # the first pass only finds the axes and step lengths
        value, gradient, hessian = stencil(row, point)
    slope, bend = np.array([a.derivatives(t) for a, t in zip(axes, point[:, 0], strict=True)]).T
    # Away from a maximum the gradient enters the change of variables.
    curvature, principal = eigen(np.diag(gradient[:, 0] * bend)[:, :, None] - hessian)
    if not (np.isfinite(value[0]) and curvature[0, 0] > 1e-8 * data.units):
        return None
    se = slope * np.sqrt((principal[:, :, 0] ** 2 / curvature[:, 0]).sum(1))
    return dict(zip(model.names, se.tolist(), strict=True))
