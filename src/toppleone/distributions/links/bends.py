"""Links from a probability to a probability that no chain of elementary steps computes."""

import math

import numpy as np
import scipy

from toppleone.distributions.logspace import NEGLIGIBLE, Logs, Values, balanced

_LOG_QUARTER_TURN = math.log(math.pi / 2)


def transmuted(p: Logs, r: Values) -> Logs:
    """p (1 + r (1 - p)) for r from -1 to 1, as sums of positive terms."""
    up, down = np.log1p(r) + p.sf, np.log1p(-r) + p.cdf
    lower, upper = np.logaddexp(p.cdf, up), np.logaddexp(p.sf, down)
    slope = np.logaddexp(up, down)
    tails = balanced(p.cdf + lower, p.sf + upper)
    return Logs(*tails, p.hazard + (slope - upper), p.reversed_hazard + (slope - lower))


def untransmuted(p: Logs, r: Values) -> Logs:
    up, down = np.log1p(r), np.log1p(-r)
    root = np.logaddexp(2 * up + p.sf, 2 * down + p.cdf) / 2
    lower, upper = (np.logaddexp(side, root) - math.log(2) for side in (up, down))
    return Logs(*balanced(p.cdf - lower, p.sf - upper))


def _log_exprel(t: Values) -> Values:
    """log((exp(t) - 1)/t)."""
    return np.maximum(t, 0) + np.log(scipy.special.exprel(-np.abs(t)))


def tilted(p: Logs, r: Values) -> Logs:
    """(exp(r p) - 1)/(exp(r) - 1), which is p at r = 0."""
    below, above, size = np.exp(p.cdf), np.exp(p.sf), np.abs(r)
    whole = _log_exprel(-size)
    lower = p.cdf + _log_exprel(-size * below) - whole - np.maximum(r, 0) * above
    upper = p.sf + _log_exprel(-size * above) - whole + np.minimum(r, 0) * below
    rates = p.hazard - _log_exprel(r * above), p.reversed_hazard - _log_exprel(-r * below)
    return Logs(*balanced(lower, upper), *rates)


def untilted(p: Logs, r: Values) -> Logs:
    """ln(1 + p (exp(r) - 1))/r."""

    def tail(own: Values, other: Values, r: Values) -> Values:
        linear = own + _log_exprel(r)
        y = r * np.exp(linear)
        small = linear + np.where(y == 0, 0.0, np.log(np.log1p(y) / y))
        return np.where(np.abs(y) < 0.5, small, np.log(np.logaddexp(other, own + r) / r))

    cdf, sf = balanced(tail(p.cdf, p.sf, r), tail(p.sf, p.cdf, -r))
    hazard = p.hazard + _log_exprel(r * np.exp(sf))
    return Logs(cdf, sf, hazard, p.reversed_hazard + _log_exprel(-r * np.exp(cdf)))


def _log_sin(log_angle: Values) -> Values:
    return np.where(log_angle < NEGLIGIBLE, log_angle, np.log(np.sin(np.exp(log_angle))))


def _log_asin(log_sine: Values) -> Values:
    return np.where(log_sine < NEGLIGIBLE, log_sine, np.log(np.arcsin(np.exp(log_sine))))


def sine(p: Logs) -> Logs:
    """sin(π p/2)."""
    angle, rest = p.cdf + _LOG_QUARTER_TURN, p.sf + _LOG_QUARTER_TURN
    cdf, sf = balanced(_log_sin(angle), math.log(2) + 2 * _log_sin(rest - math.log(2)))
    slope = _log_sin(rest)
    hazard = p.hazard + np.where(rest < NEGLIGIBLE, math.log(2), slope + rest - sf)
    return Logs(cdf, sf, hazard, p.reversed_hazard + slope + (angle - _log_sin(angle)))


def arcsine(p: Logs) -> Logs:
    rest = math.log(2) + _log_asin((p.sf - math.log(2)) / 2)
    return Logs(*balanced(_log_asin(p.cdf) - _LOG_QUARTER_TURN, rest - _LOG_QUARTER_TURN))
