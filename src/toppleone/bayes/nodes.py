"""Where a posterior is evaluated, in standard deviations from its centre, and with what weights."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import scipy

from toppleone.sample import Flags, Floats

TURN = np.arctan((5**0.5 - 1) / 2)  # so that no two nodes share a value of either unknown
FREEDOM = 3  # of Student's t, from which the importance sample is drawn
SCRAMBLES = 8


@dataclass(frozen=True)
class Nodes:
    method: str
    z: Floats  # (k, points)
    log_weights: Floats
    #: Cruder rules (rules, points), as factors of the weights. The results under them differ from
    #: the result under all nodes by amounts whose norm, times `caution`, bounds its error.
    cruder: Floats
    caution: float
    #: The outermost nodes. An integral that has more than `rim_share` there does not converge.
    rim: Flags
    rim_share: float


@cache
def nodes_for(k: int, level: int, reach: float) -> Nodes:
    """Each level has about twice as many nodes along an axis, or four times the points."""
    return _grid(k, level, reach) if k <= 2 else _sample(k, level)


def _grid(k: int, level: int, reach: float) -> Nodes:
    """The trapezoid rule after z = 2 sinh(u), which is exponentially accurate and looks far out."""
    step = 0.25 / 2**level
    last = 2 * int(np.ceil(np.arcsinh(reach / 2) / step / 2))
    index = np.array(np.meshgrid(*[np.arange(-last, last + 1)] * k)).reshape(k, -1)
    u = step * index
    z = 2 * np.sinh(u)
    if k == 2:
        z = np.array([[np.cos(TURN), -np.sin(TURN)], [np.sin(TURN), np.cos(TURN)]]) @ z
    # Two interleaved grids of twice the step, as one may be right by chance; and one cut short.
    rim = np.abs(u).max(0) > step * last - 0.3
    cruder = np.array([*(2.0**k * (index % 2 == odd).all(0) for odd in (0, 1)), ~rim])
    return Nodes("quadrature", z, np.log(np.cosh(u)).sum(0), cruder, 0.5**0.5, rim, 1e-3)


def _sample(k: int, level: int) -> Nodes:
    """Independent scrambles of Sobol's points; the error is four standard errors of their mean."""
    power = 8 + 2 * level
    engines = (scipy.stats.qmc.Sobol(k + 1, seed=seed) for seed in range(SCRAMBLES))
    u = np.vstack([engine.random_base2(power) for engine in engines]).T + 2.0**-31
    z = scipy.special.ndtri(u[1:]) / np.sqrt(scipy.special.chdtri(FREEDOM, u[0]) / FREEDOM)
    square = (z**2).sum(0)
    log_weights = (FREEDOM + k) / 2 * np.log1p(square / FREEDOM)
    jackknife = (1 - np.eye(SCRAMBLES)) / (1 - 1 / SCRAMBLES)
    cruder = np.repeat(jackknife, 2**power, axis=1)
    rim = square >= np.sort(square)[-SCRAMBLES]
    caution = 4 * (1 - 1 / SCRAMBLES) ** 0.5
    return Nodes("importance sampling", z, log_weights, cruder, caution, rim, 0.5)
