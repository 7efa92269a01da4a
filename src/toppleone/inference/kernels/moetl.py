"""Marshall-Olkin over Topp-Leone.

With w = -log(x (2 - x)) the log-likelihood is, up to a constant,

    n log(alpha theta) + theta sum(w) - 2 sum(log(1 + alpha expm1(theta w))).

It always has a maximum: its only finite limit (alpha -> inf, theta -> 0) is left uphill. The
coordinates are the logs of the median of w and of theta, in which the valley is straight.
"""

from functools import cache

import numpy as np

from toppleone.distributions import Model
from toppleone.engine.schedule import dot, row_total
from toppleone.inference.estimates import CONVERGED, Estimates, propagated
from toppleone.inference.kernels.blocks import BLOCK, row_sums
from toppleone.inference.newton import LAST_STEP_IN_BULK, Derivatives, End, ascend
from toppleone.sample import Floats, Indices


def _sums(w: Floats, alpha: Floats, theta: Floats) -> list[Floats]:
    work = w * theta
    np.expm1(work, out=work)
    work *= alpha
    work += 1
    r = np.reciprocal(work)
    logs = row_total(np.log(work, out=work))
    v = np.multiply(w, r, out=work)
    return [logs, row_total(r), dot(r, r), row_total(v), dot(v, w), dot(v, v), dot(v, r)]


def _parameters(point: Floats) -> Floats:
    return np.array([1 / np.expm1(np.exp(point[0] + point[1])), np.exp(point[1])])


class Kernel:
    def __init__(self, x: Floats) -> None:
        m, self.n = x.shape
        self.w = np.empty_like(x)
        self.constant, self.sum_w, self.sum_root = np.empty((3, m))
        height = max(1, BLOCK // self.n)
        for first in range(0, m, height):
            part = slice(first, first + height)
            rest, w = 1 - x[part], self.w[part]
            # 1 / (x (2 - x)) - 1, free of cancellation at both ends.
            np.log1p(rest * rest / (x[part] * (1 + rest)), out=w)
            self.sum_w[part], self.sum_root[part] = row_total(w), row_total(np.sqrt(w))
            self.constant[part] = row_total(np.log(rest, out=rest))
        self.constant += self.n * np.log(2) + self.sum_w

    def start(self) -> Floats:
        """The parameters that give w the sample's mean and mean square root."""
        mean = self.sum_w / self.n
        ratios, log_mean, log_median = _moment_table()
        ratio = self.sum_root / self.n / np.sqrt(mean)
        log_theta = np.interp(ratio, ratios, log_mean) - np.log(mean)
        return np.array([np.interp(ratio, ratios, log_median) - log_theta, log_theta])

    def __call__(self, rows: Indices, point: Floats) -> Derivatives:
        n, median = self.n, np.exp(point[0] + point[1])
        alpha, theta = 1 / np.expm1(median), np.exp(point[1])
        logs, r, rr, v, vw, vv, vr = row_sums(_sums, self.w, rows, alpha, theta)
        beta, z = alpha - 1, theta * self.sum_w[rows]
        value = n * np.log(alpha * theta) + z - 2 * logs + self.constant[rows]
        # First in a = log(alpha) and s = log(theta) ...
        pull = z + 2 * theta * beta * v
        l_a, l_s = 2 * r - n, n - pull
        l_aa, l_as = 2 * (rr - r), -2 * theta * (v + beta * vr)
        l_ss = 2 * theta * theta * beta * (vw + beta * vv) - pull
        # ... then through a, a function of the sum of the two coordinates.
        slope = -median * (1 + alpha)
        bend = slope * (1 - median * alpha)
        l_u = l_a * slope
        l_uu = l_aa * slope * slope + l_a * bend
        cross = l_as * slope
        hessian = np.array([[l_uu, l_uu + cross], [l_uu + cross, l_uu + 2 * cross + l_ss]])
        return value, np.array([l_u, l_u + l_s]), hessian


@cache
def _moment_table() -> tuple[Floats, Floats, Floats]:
    """For a range of alpha and theta = 1: E sqrt(w) / sqrt(E w), log E w and log median."""
    log_alpha = np.linspace(4, -40, 177)[:, None]
    logit = np.linspace(-25, 25, 101)
    weight = 1 / np.cosh(logit / 2) ** 2
    w = np.logaddexp(0, logit - log_alpha)
    mean, root = (np.average(v, axis=1, weights=weight) for v in (w, np.sqrt(w)))
    return root / np.sqrt(mean), np.log(mean), np.log(np.logaddexp(0, -log_alpha[:, 0]))


def fit_samples(model: Model, x: Floats, with_errors: bool) -> Estimates:
    kernel = Kernel(x)
    ascent = ascend(kernel, kernel.start(), kernel.n, iterations=60, last_step=LAST_STEP_IN_BULK)
    found = Estimates.blank(2, len(x))
    found.status[ascent.end == End.PEAK] = CONVERGED
    found.loglik[:] = found.peak_loglik[:] = ascent.value
    found.peak[:] = found.highest[:] = _parameters(ascent.point)
    if with_errors:
        hessian = kernel(np.arange(len(x)), ascent.point)[2]
        found.set_errors(propagated(_parameters, ascent.point, hessian))
    return found
