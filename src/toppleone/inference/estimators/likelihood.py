"""Maximum likelihood."""

from collections.abc import Sequence

import numpy as np

from toppleone.distributions import Model
from toppleone.inference.batch import fit_samples, has_kernel
from toppleone.inference.estimates import Estimates
from toppleone.inference.estimators.estimator import Estimator
from toppleone.inference.search import search, search_one
from toppleone.sample import Floats, Sample

KERNEL_LIMIT = 2_000_000  # counts are written out for a kernel only up to this many units


class MaximumLikelihood(Estimator):
    id, words, has_errors = "mle", "maximum likelihood", True

    def estimate(
        self,
        model: Model,
        sample: Sample,
        *,
        truth: Sequence[float] | None = None,
        with_errors: bool = False,
    ) -> Estimates:
        if sample.is_complete and sample.count is None:
            return fit_samples(model, sample.batch, thorough=with_errors)
        return search(model, sample, with_errors=with_errors)

    def estimate_one(self, model: Model, sample: Sample, starts: Floats | None = None) -> Estimates:
        few = sample.units <= min(KERNEL_LIMIT, 50 * sample.width + 1000)
        if has_kernel(model) and sample.is_complete and few:
            return fit_samples(model, np.atleast_2d(sample.values), thorough=True)
        return search_one(model, sample, with_errors=True)
