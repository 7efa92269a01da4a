"""Try a formula at many parameter values: is it a cdf, and has it a scale parameter?"""

import math
from collections.abc import Callable, Sequence
from itertools import islice

import numpy as np

from toppleone.distributions.logspace import Array
from toppleone.distributions.model import Model
from toppleone.distributions.parameters import TAME, probes
from toppleone.distributions.stretch import Stretch
from toppleone.errors import InputError
from toppleone.expressions.algebra import calculate

SLACK = 1e-7
_ADVICE = "narrow the parameters' ranges, or give the end of the support as a formula"
_DISTANCES = 10 ** np.concatenate(
    [np.linspace(-300, -20, 15), np.linspace(-15, 15, 301), np.linspace(20, 300, 15)]
)


class NeverACdfError(InputError):
    """The formula is no cdf at any value that was tried, so no range is to blame."""

    def __init__(self, message: str, model: Model | None = None) -> None:
        super().__init__(message)
        self.model = model


def require_cdf(model: Model, cdf: Callable[..., Array], overflows: Callable[..., bool]) -> None:
    """Raises InputError with a counterexample. `cdf` is the formula as it stands, unclipped."""
    rows = _rows(model)
    faults = (_fault(model, cdf, overflows, params, i < TAME) for i, params in enumerate(rows))
    for i, (params, fault) in enumerate(zip(rows, faults, strict=True)):
        if fault:
            message = _message(model, params, fault)
            others = [fault, *islice(faults, TAME - 1)]
            if i == 0 and all(each and not each.endswith((_ADVICE, "room")) for each in others):
                raise NeverACdfError(message, model)
            raise InputError(message)
    tame = [column[:TAME] for column in probes(model.parameters)]
    levels = np.linspace(0.02, 0.98, 49)
    x = np.atleast_2d(model.ppf(levels, *tame))
    with np.errstate(all="ignore"):
        beside = np.abs(x) * 1e-13
        jumps = cdf(x + beside, *tame) - cdf(x - beside, *tame) > 1e-2
    for row, place in np.argwhere(jumps):
        params = [float(column[row, 0]) for column in tame]
        raise InputError(_message(model, params, f"it jumps at x = {x[row, place]:.4g}"))
    if model.quantile_tree:
        with np.errstate(all="ignore"):
            closed = calculate(model.quantile_tree, model.scope(tame) | {"p_": levels})
        model.quantile_tree = model.quantile_tree if np.allclose(closed, x, atol=0) else None


def require_density(model: Model, pdf: Callable[..., Array]) -> None:
    """Raises InputError if it is negative or not real somewhere. `pdf` is the formula unclipped."""
    for params in _rows(model)[:TAME]:
        low, high = map(float, model.bounds(*params))
        if not low < high:
            raise InputError(_message(model, params, _no_room(low, high), "a density"))
        x = Stretch(low, high).x(np.linspace(-4, 4, 81))
        values = np.broadcast_to(pdf(x, *params), x.shape)
        for i in np.flatnonzero(~(values >= -SLACK)):
            fault = f"is {values[i]:.4g}" if values[i] < 0 else "has no value"
            fault = f"it {fault} at x = {x[i]:.4g}; {_ADVICE}"
            raise InputError(_message(model, params, fault, "a density"))


def _rows(model: Model) -> list[list[float]]:
    columns = probes(model.parameters)
    return np.hstack(columns).tolist() if columns else [[]]


def with_values(model: Model, params: Sequence[float]) -> str:
    values = ", ".join(f"{n} = {v:.3g}" for n, v in zip(model.names, params, strict=True))
    return f"with {values} " if values else ""


def _message(model: Model, params: list[float], fault: str, what: str = "a continuous cdf") -> str:
    return f"the formula is not {what} on its support: {with_values(model, params)}{fault}"


def _no_room(low: float, high: float) -> str:
    return f"the support runs from {low:.4g} to {high:.4g}, which leaves no room"


def _grid(low: float, high: float) -> Array:
    if math.isfinite(high - low):
        offsets = (high - low) * _DISTANCES / (1 + _DISTANCES)
        x = np.concatenate([low + offsets[_DISTANCES < 1], high - offsets[_DISTANCES <= 1]])
    else:
        centre = low if math.isfinite(low) else high if math.isfinite(high) else 0.0
        x = centre + np.concatenate([_DISTANCES, -_DISTANCES])
    margin = [abs(end) * 1e-14 if math.isfinite(end) else 0.0 for end in (low, high)]
    return np.unique(x[(x > low + margin[0]) & (x < high - margin[1])])


def _fault(
    model: Model,
    cdf: Callable[..., Array],
    overflows: Callable[..., bool],
    params: list[float],
    tame: bool,
) -> str | None:
    low, high = map(float, model.bounds(*params))
    with np.errstate(all="ignore"):
        x = _grid(low, high) if low < high else np.empty(0)
    if len(x) < 20:
        return _no_room(low, high)
    values = cdf(x, *params)
    missing = np.isnan(values)
    if missing.any():
        at = x[missing][np.argmin(np.abs(np.log(np.abs(x[missing]) + 1e-300)))]
        if missing.all() or not overflows(at, *params):
            return f"it has no value at x = {at:.4g}; {_ADVICE}"
        x, values = x[~missing], values[~missing]
    if (outside := np.abs(values - 0.5) > 0.5 + SLACK).any():
        i = np.flatnonzero(outside)[np.argmin(np.abs(np.abs(values[outside] - 0.5) - 1))]
        return f"it is {values[i]:.8g} at x = {x[i]:.4g}"
    if (falls := -np.diff(values)).max(initial=0) > SLACK:
        i = np.argmax(falls)
        return "it falls from " + " to ".join(
            f"{values[j]:.6g} at x = {x[j]:.4g}" for j in (i, i + 1)
        )
    for end, target, inward in ((low, 0, values), (high, 1, values[::-1])):
        gaps = np.abs(inward - target)
        reached = min(gaps[0], abs(cdf(end, *params) - target)) <= SLACK
        closing = gaps[0] < 0.97 * gaps[min(10, len(gaps) - 1)] and (gaps[0] < 0.1 or not tame)
        if not (reached or closing):
            return f"it tends to {inward[0]:.6g}, not {target}, as x tends to {end:.4g}"
    return None


def find_scale_parameter(model: Model) -> tuple[str, int] | None:
    """The parameter that alone follows a change of unit, and its power."""
    tame = [column[:TAME] for column in probes(model.parameters)]
    x, factor = np.clip(model.ppf(np.linspace(0.1, 0.9, 5), *tame), -1e300, 1e300), 1.7
    before = model.logcdf(x, *tame)
    for j, parameter in enumerate(model.parameters):
        if (parameter.low, parameter.high) != (0, math.inf):
            continue
        for power in (1, -1, 2, -2):
            moved = [v * factor**power if i == j else v for i, v in enumerate(tame)]
            if np.allclose(model.logcdf(x * factor, *moved), before, rtol=0, atol=1e-8):
                return parameter.name, power
    return None
