"""A model with its parameters fixed, used like one of SciPy's frozen distributions."""

import numpy as np

from toppleone.distributions.integrals import moments
from toppleone.distributions.logspace import Array, Values
from toppleone.distributions.model import Logs, Model
from toppleone.errors import InputError

Seed = int | np.random.SeedSequence | np.random.Generator | np.random.RandomState | None


def _exp(log_value: Values) -> Array:
    with np.errstate(all="ignore"):
        return np.asarray(np.exp(log_value))[()]


class Distribution:
    """Made by calling a model, which checks the parameters.

    >>> from toppleone.distributions import get_model
    >>> life = get_model("tle")(alpha=2, lambda_=0.5)
    >>> round(float(life.cdf(1.0)), 6)
    0.399576
    """

    def __init__(self, model: Model, params: dict[str, float]) -> None:
        self.model = model
        self.args = tuple(params[name] for name in model.names)

    @property
    def params(self) -> dict[str, float]:
        return dict(zip(self.model.names, self.args, strict=True))

    def logpdf(self, x: Values) -> Array:
        return self.model.logpdf(x, *self.args)

    def logcdf(self, x: Values) -> Array:
        return self.model.logcdf(x, *self.args)

    def logsf(self, x: Values) -> Array:
        return self.model.logsf(x, *self.args)

    def loghazard(self, x: Values) -> Array:
        return self.model.loghazard(x, *self.args)

    def logs(self, x: Values) -> Logs:
        """Log cdf, log survival and both log rates at once, strictly inside the support."""
        with np.errstate(all="ignore"):
            return self.model.logs(np.asarray(x, dtype=float), *map(np.float64, self.args))

    def pdf(self, x: Values) -> Array:
        return _exp(self.logpdf(x))

    def cdf(self, x: Values) -> Array:
        return _exp(self.logcdf(x))

    def sf(self, x: Values) -> Array:
        return _exp(self.logsf(x))

    def hazard(self, x: Values) -> Array:
        """pdf / sf: zero before the support and infinite from its end on."""
        return _exp(self.loghazard(x))

    def cumhazard(self, x: Values) -> Array:
        return 0.0 - self.logsf(x)

    def ppf(self, p: Values) -> Array:
        """The quantile function; NaN outside [0, 1], as in SciPy."""
        return self.model.ppf(p, *self.args)

    def isf(self, p: Values) -> Array:
        """The point that is exceeded with probability p."""
        return self.model.isf(p, *self.args)

    def rvs(self, size: int | tuple[int, ...] | None = None, random_state: Seed = None) -> Array:
        """Random variates, by inversion of one uniform number each."""
        if not isinstance(random_state, np.random.RandomState):
            random_state = np.random.default_rng(random_state)
        # The generator can return 0, which would give the end of the support.
        return self.model.draws(np.maximum(random_state.random(size), 2.0**-54), *self.args)

    def support(self) -> tuple[float, float]:
        low, high = self.model.bounds(*self.args)
        return float(low), float(high)

    def median(self) -> float:
        return float(self.ppf(0.5))

    def interval(self, confidence: Values) -> tuple[Array, Array]:
        """The central interval that holds this probability."""
        tail = (1 - np.asarray(confidence, dtype=float)) / 2
        if not np.all((tail >= 0) & (tail <= 0.5)):
            raise InputError(f"confidence must lie between 0 and 1, not {confidence}")
        return self.ppf(tail), self.isf(tail)

    def moment(self, order: float) -> float:
        return moments.moment(self, order)

    def mean(self) -> float:
        return moments.mean(self)

    def var(self) -> float:
        return moments.variance(self)

    def std(self) -> float:
        return float(self.var() ** 0.5)

    def entropy(self) -> float:
        return moments.shannon_entropy(self)

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={value!r}" for name, value in self.params.items())
        return f"{self.model.id}({values})"
