"""From a tally to the figures that a simulation table prints."""

import decimal
import math
from collections import Counter
from decimal import Decimal
from typing import Any

import numpy as np

from toppleone.simulation.cells import Cell
from toppleone.simulation.sketch import Sketch
from toppleone.simulation.tally import Errors, Tally

Z = Decimal("1.96")
QUANTILES = {"median": 0.5, "q025": 0.025, "q975": 0.975}
FIGURES = ("mean", "bias", "relative_bias", "mse", "sd", *QUANTILES, "lower", "upper")
FEWEST_FOR_TAIL = 50


def summarise_cell(cell: Cell, tally: Tally) -> dict[str, Any]:
    return {
        "replications": int(cell.replications),
        "converged": tally.converged,
        "boundary": tally.limits.total(),
        "failed": tally.failures.total(),
        "limits": _commonest_first(tally.limits),
        "failures": _commonest_first(tally.failures),
        "parameters": {
            name: _figures(errors, truth, tally.converged)
            for name, errors, truth in zip(cell.model.names, tally.errors, cell.truth, strict=True)
        },
    }


def _commonest_first(counts: Counter[str]) -> dict[str, int]:
    return dict(sorted(counts.items(), key=lambda item: (-item[1], item[0])))


def _number(value: Any) -> float | None:
    return None if value is None or not math.isfinite(float(value)) else float(value)


def _figures(errors: Errors, truth: float, m: int) -> dict[str, Any]:
    value: dict[str, Any] = {}
    se: dict[str, Any] = {}
    if m:
        # Decimals reach far beyond 1e308, and with no traps 0 / 0 is NaN: "not defined".
        with decimal.localcontext(decimal.Context(prec=50, traps=[])):
            value, se = _moments(errors, Decimal(truth), m)
        for name, p in QUANTILES.items():
            # The order statistics 1.96 binomial standard deviations to either side.
            reach = float(Z) * math.sqrt(p * (1 - p) / m)
            low, value[name], high = errors.sketch.quantiles(np.array([p - reach, p, p + reach]))
            se[name] = (high - low) / (2 * float(Z))
    return {
        **{name: _number(value.get(name)) for name in FIGURES},
        "se": {name: _number(se.get(name)) if m > 1 else None for name in FIGURES},
        "dominance": _number(value.get("dominance")),
        "tail_index": _tail_index(errors.sketch, truth, m),
    }


def _moments(errors: Errors, truth: Decimal, m: int) -> tuple[dict[str, Any], dict[str, Any]]:
    bias, mse, third, fourth = (Decimal(s.numerator) / s.denominator / m for s in errors.powers)
    zero = Decimal(0)
    m2 = max(mse - bias**2, zero) if m > 1 else zero
    m3 = third - 3 * bias * mse + 2 * bias**3
    m4 = fourth - 4 * bias * third + 6 * bias**2 * mse - 3 * bias**4
    mean, sd = truth + bias, (m2 * m / (m - 1)).sqrt()
    of_mean = sd / Decimal(m).sqrt()
    of_sd = (max(m4 - m2**2, zero) / (4 * m2 * m)).sqrt()
    covariance = m3 / (2 * m2.sqrt() * m)
    value = {"mean": mean, "bias": bias, "relative_bias": bias / truth, "mse": mse, "sd": sd}
    se = {"mean": of_mean, "bias": of_mean, "relative_bias": of_mean / abs(truth), "sd": of_sd}
    se["mse"] = (max(fourth - mse**2, zero) / (m - 1)).sqrt()
    for name, z in (("lower", -Z), ("upper", Z)):
        value[name] = mean + z * sd
        se[name] = (of_mean**2 + (z * of_sd) ** 2 + 2 * z * covariance).sqrt()
    value["dominance"] = Decimal(errors.largest) ** 2 / (mse * m)
    return value, se


def _tail_index(sketch: Sketch, truth: float, m: int) -> float | None:
    """Hill's estimate from the sqrt(m) largest absolute errors."""
    if m < FEWEST_FOR_TAIL:
        return None
    k = math.isqrt(m)
    ends = np.concatenate([np.arange(k + 1), np.arange(m - k - 1, m)])
    largest = np.sort(np.abs(sketch.ranked(ends) - truth))[-k - 1 :]
    if not 0 < largest[0] < largest[-1]:
        return None
    return float(1 / np.mean(np.log(largest[1:]) - np.log(largest[0])))
