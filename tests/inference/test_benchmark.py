"""The benchmark's peer must solve the same problem as the fitter, or its ratios mean nothing."""

from pathlib import Path

import numpy as np
from inference_helpers import needs_r

from toppleone.inference.estimators import ESTIMATORS
from toppleone.sample import Sample


@needs_r
def test_r_reaches_our_maximum_and_no_higher(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
    from cases import CASES, log_likelihoods
    from peer import r_optim

    for case in CASES:
        x = case.samples(400, 8)
        theirs = log_likelihoods(case, x, r_optim(case, x)[1])
        for name in ("mle", "local-mle"):
            lead = (
                ESTIMATORS[name].estimate(case.model, Sample(x), truth=case.truth).loglik - theirs
            )
            assert lead.min() > -1e-6, (case.name, name)
            assert np.quantile(lead, 0.3) < 1e-3, (case.name, name)
