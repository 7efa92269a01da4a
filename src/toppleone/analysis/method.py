"""One model fitted by any estimator, Bayes included."""

import math
from dataclasses import dataclass, field

from toppleone.bayes.fitting import bayes_fit
from toppleone.bayes.losses import Loss
from toppleone.bayes.priors import Prior
from toppleone.distributions import Model
from toppleone.errors import InputError
from toppleone.inference import Fit, fit, log_likelihood
from toppleone.inference.estimators import ESTIMATORS
from toppleone.sample import Sample
from toppleone.spelled import unknown

BAYES, MLE = "bayes", "mle"


@dataclass(frozen=True)
class Marginal:
    """The posterior of one parameter. `error` is the numerical error of its estimate."""

    sd: float
    risk: float
    interval: tuple[float, float]
    hpd: tuple[float, float]
    error: float


@dataclass(frozen=True)
class PosteriorFit(Fit):
    """A `Fit` whose `se` is NaN, since `posterior` tells the spread."""

    posterior: dict[str, Marginal] = field(default_factory=dict)


@dataclass(frozen=True)
class Method:
    estimator: str = MLE
    prior: Prior | None = None
    loss: Loss = field(default_factory=Loss)
    level: float = 0.95

    @classmethod
    def of(cls, estimator: str | None, prior: object, loss: object, level: float) -> "Method":
        """From a user's words. A prior by itself asks for the Bayes estimator."""
        ids = [*ESTIMATORS, BAYES]
        estimator = str(estimator or (MLE if prior is None else BAYES)).casefold()
        if estimator not in ids:
            raise unknown("estimator", estimator, dict(zip(ids, ids, strict=True)))
        if estimator != BAYES:
            if prior is not None or loss is not None:
                raise InputError("a prior and a loss belong to the estimator bayes")
            if ESTIMATORS[estimator].needs_truth:
                raise InputError(f"{estimator} starts from the true values of a simulation")
            return cls(estimator, level=level)
        if prior is None:
            raise InputError("the estimator bayes needs a prior, such as 'gamma(2, 1)' or jeffreys")
        return cls(BAYES, Prior.parse(prior), Loss() if loss is None else Loss.parse(loss), level)

    @property
    def words(self) -> str:
        if self.prior:
            return f"Bayes' rule, with the prior {self.prior} and {self.loss.words}"
        return ESTIMATORS[self.estimator].words

    def fit(self, model: Model, sample: Sample) -> Fit:
        if self.prior is None:
            return fit(model, sample, estimator=self.estimator)
        found = bayes_fit(model, sample, self.prior, self.loss, self.level)
        params = found.params
        reasons = (each.reason for each in found.estimate.values() if each.reason)
        return PosteriorFit(
            model=model.id,
            status="converged" if params else "failed",
            params=params,
            se=dict.fromkeys(params, math.nan),
            loglik=log_likelihood(model, params, sample) if params else -math.inf,
            limit=found.trouble or next(reasons, ""),
            n=sample.units,
            k=len(model.names),
            estimator=BAYES,
            posterior={
                name: Marginal(
                    found.sd[name].value,
                    found.risk[name].value,
                    (found.lower[name].value, found.upper[name].value),
                    (found.hpd_lower[name].value, found.hpd_upper[name].value),
                    found.estimate[name].error,
                )
                for name in params
            },
        )
