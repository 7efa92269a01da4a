"""The links of which most cdfs are chains: monotone steps, exact in both tails, with inverses.

A pattern's letter says what kind of value goes in: p a probability, z a positive number, n a
negative one (held as its size), w a number above 1 (held as its logarithm), t any number, and x
the variable itself. c and d are positive constants, r is any constant, and `low` and `high` are
the ends of the support. Both functions take the constants after the value, in alphabetical order.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from toppleone.distributions.links import bends, beta, gamma, normal, qexponential
from toppleone.distributions.links import elementary as e
from toppleone.distributions.links.elementary import Level
from toppleone.distributions.logspace import Logs


class Link(NamedTuple):
    gives: str
    pattern: str
    forward: Callable[..., Any]
    backward: Callable[..., Any]  # the rates of what it returns mean nothing
    cost: int = 1  # of going backward, against an elementary step


def _same(value: Any) -> Any:
    return value


def _negated(t: Level) -> Level:
    return Level(-t.value, t.slope)


def _bend(
    pattern: str, there: Callable[..., Logs], back: Callable[..., Logs], by: Callable[..., Any]
) -> Link:
    """For functions that take `by` of the pattern's constant."""
    return Link("p", pattern, lambda p, r: there(p, by(r)), lambda p, r: back(p, by(r)))


LINKS = (
    Link("p", "x", e.as_probability, lambda p: np.exp(p.cdf)),
    Link("z", "x", e.as_size, lambda z: z.value),
    Link("t", "x", Level, lambda t: t.value),
    Link("p", "x/high", e.share_of, lambda p, high: np.exp(p.cdf + np.log(high))),
    Link("z", "x - low", e.past, lambda z, low: low + z.value),
    Link(
        "w", "x/low", lambda x, low: e.log1p(e.over(e.past(x, low), low)),
        lambda w, low: low * np.exp(w.value),
    ),
    Link("p", "1 - p", Logs.mirrored, Logs.mirrored),
    Link("p", "p^c", e.raised, lambda p, c: e.raised(p, 1 / c)),
    Link("p", "exp(n)", e.decay, e.minus_log),
    Link(
        "p", "1/(1 + z)", lambda z: e.logistic(_negated(e.log(z))),
        lambda p: e.exp(_negated(e.logit(p))),
    ),
    Link("p", "w^-c", lambda w, c: e.decay(e.times(w, c)), lambda p, c: e.over(e.minus_log(p), c)),
    Link("p", "Phi(t)", normal.cdf, normal.quantile),
    Link("p", "gamma_cdf(c, z)", gamma.cdf, gamma.quantile, cost=8),
    Link("p", "(1 + (r - 1)*c*z)^((2 - r)/(1 - r))", qexponential.sf, qexponential.isf),
    Link("p", "beta_cdf(c, d, p)", beta.cdf, beta.quantile, cost=16),
    Link("p", "p*(1 + r*(1 - p))", bends.transmuted, bends.untransmuted),
    Link("p", "sin(pi/2*p)", bends.sine, bends.arcsine),
    Link("p", "(exp(r*p) - 1)/(exp(r) - 1)", bends.tilted, bends.untilted),
    _bend("(1 - exp(-r*p))/(1 - exp(-r))", bends.tilted, bends.untilted, np.negative),
    _bend("(c^p - 1)/(c - 1)", bends.tilted, bends.untilted, np.log),
    _bend("ln(1 - c*p)/ln(1 - c)", bends.untilted, bends.tilted, lambda c: np.log1p(-c)),
    Link("z", "c*z", e.times, e.over),
    Link("z", "z/c", e.over, e.times),
    Link("z", "z^r", e.power, lambda z, r: e.power(z, 1 / r)),
    Link("z", "exp(t)", e.exp, e.log),
    Link("z", "p/(1 - p)", lambda p: e.exp(e.logit(p)), lambda z: e.logistic(e.log(z))),
    Link(
        "z", "(1 - p)/p", lambda p: e.exp(_negated(e.logit(p))),
        lambda z: e.logistic(_negated(e.log(z))),
    ),
    Link("z", "-n", _same, _same),
    Link("z", "ln(w)", _same, _same),
    Link("z", "w - 1", e.expm1, e.log1p),
    Link("n", "-z", _same, _same),
    Link("n", "c*n", e.times, e.over),
    Link("n", "n/c", e.over, e.times),
    Link("n", "ln(p)", e.minus_log, e.decay),
    Link("n", "1 - w", e.expm1, e.log1p),
    Link("w", "1 + z", e.log1p, e.expm1),
    Link("w", "exp(z)", _same, _same),
    Link("w", "w^c", e.times, e.over),
    Link("w", "p^-c", lambda p, c: e.times(e.minus_log(p), c), lambda w, c: e.decay(e.over(w, c))),
    Link("t", "-t", _negated, _negated),
    Link("t", "r + t", lambda t, r: Level(t.value + r, t.slope), lambda t, r: Level(t.value - r)),
    Link(
        "t", "c*t", lambda t, c: Level(t.value * c, t.slope + np.log(c)),
        lambda t, c: Level(t.value / c),
    ),
    Link(
        "t", "t/c", lambda t, c: Level(t.value / c, t.slope - np.log(c)),
        lambda t, c: Level(t.value * c),
    ),
    Link("t", "ln(z)", e.log, e.exp),
)  # fmt: skip
