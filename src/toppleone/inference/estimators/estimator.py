"""What every estimator offers."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from toppleone.distributions import Model
from toppleone.inference.estimates import Estimates
from toppleone.sample import Floats, Sample


class Estimator(ABC):
    id: str
    words: str
    takes_censored = True
    #: Whether it gives standard errors, and so Wald intervals.
    has_errors = False
    #: Whether it starts from the true values, which only a simulation knows.
    needs_truth = False

    @abstractmethod
    def estimate(
        self,
        model: Model,
        sample: Sample,
        *,
        truth: Sequence[float] | None = None,
        with_errors: bool = False,
    ) -> Estimates:
        """Fit each sample of a batch. One that cannot be fitted is marked failed, and why."""

    def estimate_one(self, model: Model, sample: Sample, starts: Floats | None = None) -> Estimates:
        """Fit one sample, with every care. `starts` (k, s) are further points to climb from."""
        return self.estimate(model, sample, with_errors=True)
