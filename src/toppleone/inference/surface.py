"""The log-likelihood of any model, for many samples and parameter values at once."""

from collections.abc import Mapping

import numpy as np

from toppleone.distributions import Model
from toppleone.distributions.baselines import power_of_sf
from toppleone.distributions.logspace import log1mexp, log_minus_log
from toppleone.inference.coordinates import axes_of
from toppleone.sample import Floats, Indices, Sample

CHUNK = 12_000  # numbers in one call of the model: its temporaries then stay in the cache
POWER_GENERATORS = ("topp-leone", "exponentiated")


def _total(terms: Floats, count: Floats) -> Floats:
    return np.einsum("...j,j->...", terms, count)


def log_likelihoods(model: Model, data: Sample, params: list[Floats]) -> Floats:
    """The log-likelihood of each sample; `params` holds one column of values a parameter."""
    total = _total(model.logpdf(data.failed, *params), data.failed_count)
    if data.censored.size:
        total = total + _total(model.logsf(data.censored, *params), data.censored_count)
    return total


class Surface:
    """The log-likelihood over free coordinates, with some parameters held and one profiled out.

    A model with cdf T**alpha has one best alpha for given other parameters, so alpha is no
    coordinate. `held` maps a parameter's position to its value for each sample.
    """

    def __init__(
        self,
        model: Model,
        data: Sample,
        held: Mapping[int, Floats] | None = None,
        profile: bool = True,
    ) -> None:
        self.model, self.data, self.held = model, data, dict(held or {})
        self.axes = axes_of(model)
        self.profiled = profile and model.generator in POWER_GENERATORS and 0 not in self.held
        self.free = [j for j in range(int(self.profiled), len(self.axes)) if j not in self.held]

    def natural(self, samples: Indices, point: Floats) -> Floats:
        """All parameters (k, m) at these points, with 1 in place of a profiled alpha."""
        params = np.ones((len(self.axes), len(samples)))
        for j, t in zip(self.free, point, strict=True):
            params[j] = self.axes[j].value(t)
        for j, values in self.held.items():
            params[j] = values[samples]
        return params

    def evaluate(self, samples: Indices, point: Floats) -> tuple[Floats, Floats]:
        """The log-likelihood (m,) and all parameters (k, m)."""
        params = self.natural(samples, point)
        value = np.empty(len(samples))
        rows = max(1, CHUNK // self.data.width)
        for first in range(0, len(samples), rows):
            part = slice(first, first + rows)
            data = self.data if self.data.rows == 1 else self.data.take(samples[part])
            columns = list(params[:, part, None])
            if self.profiled:
                value[part], params[0, part] = self._profile(data, columns[1:])
            else:
                value[part] = log_likelihoods(self.model, data, columns)
        valid = np.isfinite(value)
        for j in range(int(self.profiled), len(self.axes)):
            valid &= (params[j] > self.axes[j].low) & (params[j] < self.axes[j].high)
        return np.where(valid, value, -np.inf), params

    def _inner(self, x: Floats, params: list[Floats]) -> tuple[Floats, Floats]:
        """log(-log T) and log(T'/T). Logs, because the best alpha may be far beyond 1e308."""
        baseline = self.model.baseline
        assert baseline is not None
        logs = baseline.logs(x, *params)
        if self.model.generator == "topp-leone":
            logs = power_of_sf(logs, 2.0)
        log_depth, rate = log_minus_log(logs.cdf, logs.sf), logs.reversed_hazard
        low, high = baseline.bounds(*params)
        if np.any(outside := (x <= low) | (x >= high)):
            log_depth = np.where(x <= low, np.inf, np.where(x >= high, -np.inf, log_depth))
            rate = np.where(outside, -np.inf, rate)
        return log_depth, rate

    def _profile(self, data: Sample, params: list[Floats]) -> tuple[Floats, Floats]:
        log_depth, rate = self._inner(data.failed, params)
        deepest, failures = log_depth.max(1), data.failures
        depth = _total(np.exp(log_depth - deepest[:, None]), data.failed_count)
        log_alpha = np.log(failures / depth) - deepest
        value = _total(rate, data.failed_count) + failures * (log_alpha - 1)
        if not data.censored.size:
            return value, np.exp(log_alpha)
        log_share = self._inner(data.censored, params)[0] + log_alpha[:, None]
        share = np.exp(np.minimum(log_share, 10))  # the unit's survival is 1 long before that
        factor = _censoring_factor(share, data.censored_count / failures)
        survival = np.where(
            log_share < -100,
            log_share + np.log(factor)[:, None],
            log1mexp(-share * factor[:, None]),
        )
        value += _total(survival, data.censored_count) + failures * (np.log(factor) + 1 - factor)
        return value, np.exp(log_alpha) * factor

    def profiled_information(self, samples: Indices, params: Floats) -> Floats:
        """The information on log alpha if the other parameters were known."""
        data = self.data.take(samples)
        information = np.full(len(samples), float(data.failures))
        if data.censored.size:
            log_depth = self._inner(data.censored, list(params[1:, :, None]))[0]
            half = np.exp(np.clip(log_depth + np.log(params[0] / 2)[:, None], -100, 6))
            information += _total((half / np.sinh(half)) ** 2, data.censored_count)
        return information


def _censoring_factor(share: Floats, weight: Floats) -> Floats:
    """Solve c = 1 + sum(weight * psi(c * share)), where psi(t) = t / (exp(t) - 1).

    psi is convex and falling, so Newton's method rises to the root from c = 1.
    """
    factor = np.ones(len(share))
    for _ in range(60):
        t = np.maximum(share * factor[:, None], 1e-300)
        psi = t / np.expm1(t)
        slope = _total(psi * (1 - t - psi), weight) / factor
        step = (1 + _total(psi, weight) - factor) / (1 - slope)
        factor = factor + step
        if not (np.abs(step) > 1e-8 * factor).any():
            break
    return factor
