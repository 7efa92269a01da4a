"""The benchmark's peers must solve the same problem as the fitter, or its ratios mean nothing."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from toppleone.inference.batch import fit_samples

NO_R = pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")


@pytest.mark.parametrize("peer", ["scipy_loop", pytest.param("r_optim", marks=NO_R)])
def test_peers_reach_our_maximum_and_no_higher(peer, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
    import peers
    import studies

    assert sum(cell.replications for cell in studies.cells()) == 166_000
    cells = [cell for cell in studies.cells(0.002) if cell.n == 100]
    samples = [cell.samples(1, 0) for cell in cells]
    for cell, x, (_, theirs) in zip(
        cells, samples, getattr(peers, peer)(cells, samples), strict=True
    ):
        lead = fit_samples(cell.model, x).loglik - cell.model.logpdf(x, *theirs.T[:, :, None]).sum(
            1
        )
        assert lead.min() > -1e-6
        assert np.median(lead) < 1e-3
