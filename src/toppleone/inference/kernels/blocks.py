"""Sums over observations, taken in blocks that stay in the cache."""

from collections.abc import Callable, Sequence

import numpy as np

from toppleone.inference.newton import Floats, Indices

BLOCK = 16_000  # numbers in one work array


def dot(a: Floats, b: Floats) -> Floats:
    # Not BLAS, whose order of summation depends on the number of threads.
    return np.einsum("ij,ij->i", a, b)


def total(a: Floats) -> Floats:
    return np.einsum("ij->i", a)


def row_sums(
    sums: Callable[..., Sequence[Floats]], x: Floats, rows: Indices, *columns: Floats
) -> Floats:
    """Stack `sums(x[rows], *columns)` from blocks; each of `columns` has one value a row."""
    n = x.shape[1]
    height = max(1, BLOCK // n)
    parts = []
    for first in range(0, len(rows), height):
        part = slice(first, first + height)
        values = [column[part, None] for column in columns]
        pieces = [
            np.array(sums(x[rows[part], left : left + BLOCK], *values))
            for left in range(0, n, BLOCK)
        ]
        parts.append(sum(pieces[1:], pieces[0]))
    return np.concatenate(parts, axis=1)
