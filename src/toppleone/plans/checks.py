"""Checks of a plan's inputs. Each takes a number or an array and returns it as floats."""

from collections.abc import Callable

import numpy as np

from toppleone.distributions.logspace import Array, Values
from toppleone.errors import InputError

MAX_SAMPLE_SIZE = 10**15
MAX_ACCEPT = 10**7
LAWS = ("binomial", "poisson")


def _checked(name: str, value: Values, holds: Callable[[Array], Values], wanted: str) -> Array:
    try:
        numbers = np.asarray(value, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be {wanted}, not {str(value)[:40]}") from None
    wrong = numbers[~holds(numbers)]
    if wrong.size:
        raise InputError(f"{name} must be {wanted}, not {wrong[0]:.15g}")
    return numbers


def positive(name: str, value: Values) -> Array:
    return _checked(name, value, lambda v: (v > 0) & (v < np.inf), "a finite number above 0")


def not_negative(name: str, value: Values) -> Array:
    return _checked(name, value, lambda v: v >= 0, "a number that is not negative")


def probability(name: str, value: Values) -> Array:
    return _checked(name, value, lambda v: (v >= 0) & (v <= 1), "a number from 0 to 1")


def level(name: str, value: Values) -> Array:
    wanted = "a fraction strictly between 0 and 1"
    return _checked(name, value, lambda v: (v > 0) & (v < 1), wanted)


def whole(name: str, value: Values, least: int, most: int) -> Array:
    wanted = f"a whole number from {least} to {most:,}"
    return _checked(name, value, lambda v: (v >= least) & (v <= most) & (v == np.floor(v)), wanted)


def units(n: Values) -> Array:
    return whole("n", n, 1, MAX_SAMPLE_SIZE)


def acceptance(accept: Values) -> Array:
    return whole("accept", accept, 0, MAX_ACCEPT)


def law(name: str) -> None:
    if name not in LAWS:
        raise InputError(f"law must be {' or '.join(LAWS)}, not {name!r}")
