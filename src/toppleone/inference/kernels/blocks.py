"""Sums over observations, taken in blocks that stay in the cache."""

from collections.abc import Callable, Sequence

import numpy as np

from toppleone.sample import Floats, Indices

BLOCK = 16_000  # numbers in one work array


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
