"""The engine, and the analytic kernels against finite differences and the generic route."""

import numpy as np
import pytest

from toppleone.distributions import get_model
from toppleone.inference.estimates import CONVERGED, FAILED
from toppleone.inference.estimators import ESTIMATORS
from toppleone.inference.estimators.likelihood import LIKELIHOOD
from toppleone.inference.kernels import moetl, tlw
from toppleone.inference.newton import End, ascend, eigen
from toppleone.inference.search import search
from toppleone.inference.stencil import Stencil
from toppleone.inference.surface import Problem
from toppleone.sample import Sample


def test_two_by_two_eigenvectors():
    matrices = np.random.default_rng(0).normal(size=(2, 2, 50))
    matrices += matrices.transpose(1, 0, 2).copy()
    matrices[:, :, 0], matrices[:, :, 1] = 0, np.eye(2)
    values, vectors = eigen(matrices)
    assert pytest.approx(np.linalg.eigvalsh(matrices.T)) == values.T
    assert np.einsum("ikm,km,jkm->ijm", vectors, values, vectors) == pytest.approx(matrices)


def test_the_engine_tells_a_peak_from_a_ridge():
    def height(rows, p):
        banana = -100 * (p[1] - p[0] ** 2) ** 2 - (1 - p[0]) ** 2
        return np.choose(rows, [banana, -np.exp(-p[0]) - p[1] ** 2, np.nan * p[0]])

    ascent = ascend(Stencil(height, 2, 3, 1), np.array([[-1.2] * 3, [1.0] * 3]), 1)
    assert ascent.end.tolist() == [End.PEAK, End.RIDGE, End.UNDEFINED]
    assert ascent.point[:, 0] == pytest.approx([1, 1], abs=1e-7)
    assert ascent.value[1] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("module", [moetl, tlw])
def test_kernel_derivatives(module):
    random = np.random.default_rng(1)
    kernel, rows = module.Kernel(random.random((20, 30))), np.arange(20)
    point = kernel.start() + random.normal(0, 0.3, (2, 20))
    _, gradient, hessian = kernel(rows, point)
    for j, step in enumerate(1e-6 * np.eye(2)[:, :, None]):
        above, below = kernel(rows, point + step), kernel(rows, point - step)
        assert (above[0] - below[0]) / 2e-6 == pytest.approx(gradient[j], rel=1e-5, abs=1e-6)
        assert (above[1] - below[1]) / 2e-6 == pytest.approx(hessian[j], rel=1e-5, abs=1e-6)


def samples_of(kind):
    random = np.random.default_rng(2)
    if kind == "low outlier":
        return np.column_stack([random.gamma(5, 1, (40, 29)), 10 ** random.uniform(-9, -1, 40)])
    if kind == "two clusters":
        return random.gamma(20, 1, (40, 20)) * random.choice([1e-4, 1e-2], (40, 20))
    name, *params = kind
    return get_model(name).ppf(random.random((40, 20)), *params)


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("tlw", ("tlw", 0.5, 1, 0.5)),
        ("tlw", ("tlw", 3, 2, 1.5)),
        ("tlw", "low outlier"),
        ("moetl", ("moetl", 0.01, 1.31)),
        ("moetl", ("moetl", 50, 0.3)),
        ("moetl", "two clusters"),
    ],
)
def test_kernels_agree_with_the_generic_route(name, kind):
    model, x = get_model(name), samples_of(kind)
    fast, generic = (
        ESTIMATORS["mle"].estimate(model, Sample(x)),
        search(Problem(model, LIKELIHOOD, Sample(x))),
    )
    # Beyond this the valley is too flat for finite differences to confirm a peak.
    plain = ~(fast.peak[0] > 1e15)
    peaks = fast.converged & plain
    assert peaks.any()
    assert fast.limit[plain].tolist() == generic.limit[plain].tolist()
    assert fast.loglik == pytest.approx(generic.loglik, abs=1e-7)
    assert fast.peak[:, peaks] == pytest.approx(generic.peak[:, peaks], rel=1e-4)


def test_rows_that_cannot_be_fitted_are_marked():
    x = np.array([[0.1, 0.5, 0.7], [0.0, 0.2, 0.3], [0.4, 0.4, 0.4], [0.2, np.nan, 0.3]])
    found = ESTIMATORS["mle"].estimate(get_model("moetl"), Sample(x))
    assert found.status.tolist() == [CONVERGED, FAILED, FAILED, FAILED]
    assert "support" in found.limit[1]
    assert "constant" in found.limit[2]
