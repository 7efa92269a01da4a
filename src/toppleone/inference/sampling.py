"""Named random streams, and samples drawn from them."""

import hashlib
import json
from collections.abc import Sequence

import numpy as np

from toppleone.distributions import Model
from toppleone.errors import InputError
from toppleone.sample import Floats

CHUNK = 12_000


def check_whole(what: str, value: object, low: int, high: int) -> None:
    whole = isinstance(value, int | np.integer) and not isinstance(value, bool)
    if not (whole and low <= value <= high):  # type: ignore[operator]
        raise InputError(f"{what} must be a whole number from {low:,} to {high:,}, not {value!r}")


def stream(seed: int, *names: str | int) -> np.random.Generator:
    """A generator that depends on the seed and the names, and on nothing else."""
    check_whole("the seed", seed, 0, 2**128)
    digest = hashlib.sha256(json.dumps(names).encode()).digest()
    key = tuple(np.frombuffer(digest, "<u4").tolist())
    return np.random.Generator(np.random.PCG64(np.random.SeedSequence(int(seed), spawn_key=key)))


def uniforms(shape: tuple[int, int], random: np.random.Generator) -> Floats:
    return np.maximum(random.random(shape), 2.0**-54)


def quantiles(model: Model, params: Sequence[float], u: Floats) -> Floats:
    x = u.flatten()
    for first in range(0, len(x), CHUNK):
        x[first : first + CHUNK] = model.draws(x[first : first + CHUNK], *params)
    return x.reshape(u.shape)


def draw(
    model: Model, params: Sequence[float], shape: tuple[int, int], random: np.random.Generator
) -> Floats:
    """Samples by inversion: small changes of the parameters give small changes of the values."""
    return quantiles(model, params, uniforms(shape, random))
