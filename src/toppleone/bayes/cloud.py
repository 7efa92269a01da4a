"""Posteriors as weighted points, and the expectations and intervals that follow from them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from toppleone.bayes.losses import Loss
from toppleone.bayes.nodes import Nodes
from toppleone.bayes.unknowns import Target, Values
from toppleone.sample import Flags, Floats, Indices

NEGLIGIBLE = 1e-12  # of the posterior: where a target may be undefined without harm
UNRESOLVED = 0.3  # the relative error beyond which an integral is taken to have no value
TRIED_TAILS = 41  # ways to share out the tails, in the search for the shortest interval


@dataclass(frozen=True)
class Cloud:
    """The posteriors of some `rows` of a batch. Arrays are (rows, points)."""

    rows: Indices
    values: Values
    log_weights: Floats  # the largest of a row is 0
    rim: Flags
    nodes: Nodes

    @cached_property
    def weights(self) -> Floats:
        return np.exp(self.log_weights)

    @cached_property
    def rules(self) -> Floats:
        return np.vstack([np.ones(self.log_weights.shape[1]), self.nodes.cruder])

    def sums(self, terms: Floats) -> Floats:
        """Under all nodes and under each cruder rule (rules, rows); NaN if it diverges."""
        size, sums = np.abs(terms), np.einsum("sp,rp->sr", self.rules, terms)
        whole = size.sum(1)
        ends = np.einsum("rp,rp->r", size, self.rim) <= self.nodes.rim_share * whole
        return np.where(ends & (self.error(sums) <= UNRESOLVED * whole), sums, np.nan)

    @cached_property
    def mass(self) -> Floats:
        return self.sums(self.weights)

    @property
    def proper(self) -> Flags:
        return np.asarray(self.mass[0] > 0)

    def marginal(self, target: Target) -> "Marginal":
        values = np.broadcast_to(target.of(self.values), self.log_weights.shape)
        return Marginal(self, values)

    def error(self, results: Floats) -> Floats:
        """The numerical error of `results[0]`, from the cruder results that follow it."""
        error: Floats = self.nodes.caution * np.linalg.norm(results[1:] - results[0], axis=0)
        return error


@dataclass(frozen=True)
class Marginal:
    """The posterior of one target. Every result is (rules, rows), and NaN if it does not exist."""

    cloud: Cloud
    values: Floats

    def _usable(self, terms: Floats) -> Flags:
        return np.isfinite(terms) | (self.cloud.weights > NEGLIGIBLE)

    def _mean(self, terms: Floats) -> Floats:
        weighted = np.where(self._usable(terms), terms * self.cloud.weights, 0)
        return self.cloud.sums(weighted) / self.cloud.mass

    def _log_mean(self, logs: Floats) -> Floats:
        logs = np.where(self._usable(logs), logs + self.cloud.log_weights, -np.inf)
        top = logs.max(1)
        found: Floats = top + np.log(self.cloud.sums(np.exp(logs - top[:, None])) / self.cloud.mass)
        return found

    @cached_property
    def _logs(self) -> Floats:
        return np.log(self.values)

    def power(self, p: float) -> Floats:
        return self._mean(self.values) if p == 1 else np.exp(self.log_power(p))

    def log_power(self, p: float) -> Floats:
        return self._log_mean(p * self._logs)

    def log_exponential(self, a: float) -> Floats:
        return self._log_mean(a * self.values)

    def variance(self) -> Floats:
        mean = self.power(1)
        spread: Floats = self._mean((self.values - mean[0, :, None]) ** 2) - (mean - mean[0]) ** 2
        return spread

    def mean_log(self, p: int = 1) -> Floats:
        return self._mean(self._logs**p)

    def estimate(self, loss: Loss) -> Floats:
        return loss.rule.estimate(self, loss.constant)

    def risk(self, loss: Loss) -> Floats:
        return loss.rule.risk(self, loss.constant, self.estimate(loss))

    def intervals(self, level: float) -> Floats:
        """The lower and upper limit with equal tails, then those of the shortest interval."""
        order = np.argsort(self.values)
        values, weights = (
            np.take_along_axis(a, order, 1) for a in (self.values, self.cloud.weights)
        )
        values = np.where(np.isfinite(values), values, np.nan)
        found = [
            _limits(_quantiles(values, weights * rule[order]), level) for rule in self.cloud.rules
        ]
        return np.where(self.cloud.proper, np.stack(found, axis=1), np.nan)


def _quantiles(values: Floats, weights: Floats) -> Callable[[Floats], Floats]:
    """Of sorted rows, at levels (rows, any). On the normal scale the curve is nearly straight."""
    values, weights = _weighted_first(values, weights)
    upto = np.cumsum(weights, axis=1)
    shares = np.nan_to_num((upto - weights / 2) / upto[:, -1:])
    scores = scipy.special.ndtri(np.clip(shares, 1e-15, 1 - 1e-15))
    apart = 20 * np.arange(len(values))[:, None]  # so that one interpolation serves all rows

    def at(levels: Floats) -> Floats:
        wanted = np.clip(scipy.special.ndtri(levels), scores[:, :1], scores[:, -1:])
        return np.asarray(np.interp(wanted + apart, (scores + apart).ravel(), values.ravel()))

    return at


def _weighted_first(values: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Without the nodes that a cruder rule leaves out, which are no points of its curve."""
    order = np.argsort(weights == 0, axis=1, kind="stable")[:, : max(1, (weights > 0).sum(1).max())]
    values, weights = (np.take_along_axis(a, order, 1) for a in (values, weights))
    return np.fmax.accumulate(np.where(weights > 0, values, np.nan), axis=1), weights


def _limits(quantile: Callable[[Floats], Floats], level: float) -> Floats:
    tails = np.linspace(0, 1 - level, TRIED_TAILS)[None]
    lengths = quantile(tails + level) - quantile(tails)
    # The lengths are rough and their minimum is flat, so it is placed by a parabola through five.
    best = np.argmin(np.nan_to_num(lengths, nan=np.inf), axis=1)
    middle = np.clip(best, 2, TRIED_TAILS - 3)
    near = np.take_along_axis(lengths, middle[:, None] + np.arange(-2, 3), 1)
    slope, bend = near @ np.arange(-2, 3) / 10, near @ np.array([2, -1, -2, -1, 2]) / 7
    place = np.where((best == middle) & (bend > 0), middle - np.clip(slope / bend, -2, 2), best)
    shortest = np.nan_to_num(place) * tails[0, 1]
    equal = np.full_like(shortest, (1 - level) / 2)
    return quantile(np.column_stack([equal, equal + level, shortest, shortest + level])).T
