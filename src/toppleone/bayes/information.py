"""Fisher's information in one complete observation, for Jeffreys' prior."""

from collections.abc import Callable

import numpy as np
import scipy

from toppleone.distributions import Model
from toppleone.errors import InputError
from toppleone.sample import Floats

KNOTS = {1: 81, 2: 37, 3: 15, 4: 9}  # along each axis of the table
REACHES = (12.0, 6.0, 3.0, 1.5)
STEP = 1e-4
# The tanh-sinh rule for an expectation, as levels of the cdf.
_U = np.linspace(-2.75, 2.75, 45)
_LOG_LEVELS = -np.logaddexp(0, np.pi * np.sinh([-_U, _U]))
_WEIGHTS = np.pi * (_U[1] - _U[0]) * np.cosh(_U) * np.exp(_LOG_LEVELS.sum(0))

Coordinates = Callable[[Floats], Floats]


def _log_determinants(model: Model, parameters: Coordinates, t: Floats) -> Floats:
    """Of the information about the coordinates, at the points t (k, points)."""
    t = t[:, :, None]
    x = model.quantile_from_logs(_LOG_LEVELS[0], _LOG_LEVELS[1], *parameters(t))
    steps = STEP * np.eye(len(t))[:, :, None, None]
    changes = [
        model.logpdf(x, *parameters(t + h)) - model.logpdf(x, *parameters(t - h)) for h in steps
    ]
    scores = np.stack(changes, axis=-1) / (2 * STEP)
    # A quantile that has rounded to an end of the support has no score, and next to no weight.
    lost = ~np.isfinite(scores).all(-1)
    scores[lost] = 0
    triangle = np.linalg.qr(scores * np.sqrt(_WEIGHTS)[:, None], mode="r")
    found = 2 * np.log(np.abs(np.diagonal(triangle, axis1=1, axis2=2))).sum(1)
    return np.where(lost @ _WEIGHTS < 1e-5, found, np.nan)


def log_information(model: Model, parameters: Coordinates, centre: Floats) -> Coordinates:
    """The log determinant at any coordinates (k, ...): a spline about `centre`, straight beyond."""
    k = len(centre)
    if k not in KNOTS:
        raise InputError(f"Jeffreys' prior takes at most {max(KNOTS)} unknowns; write its formula")
    for reach in REACHES:
        knots = np.sinh(np.linspace(-1, 1, KNOTS[k]) * np.arcsinh(reach))
        offsets = np.array(np.meshgrid(*[knots] * k, indexing="ij"))
        table = _log_determinants(model, parameters, centre[:, None] + offsets.reshape(k, -1))
        if np.isfinite(table).all():
            break
    else:
        raise InputError(
            f"Fisher's information of {model.id} cannot be computed; write the prior as a formula"
        )
    table = table.reshape(offsets.shape[1:])
    for axis in range(k):
        along = scipy.interpolate.make_interp_spline(knots, table, axis=axis)
        table = np.moveaxis(along.c, 0, axis)
    spline = scipy.interpolate.NdBSpline((along.t,) * k, table, 3)

    def at(t: Floats) -> Floats:
        offset = t.reshape(k, -1).T - centre
        inside = np.clip(offset, -reach, reach)
        value: Floats = spline(inside)
        for axis, order in enumerate(np.eye(k, dtype=int)):
            beyond = (offset - inside)[:, axis]
            out = np.flatnonzero(beyond)
            value[out] += beyond[out] * spline(inside[out], nu=order)
        return value.reshape(t.shape[1:])

    return at
