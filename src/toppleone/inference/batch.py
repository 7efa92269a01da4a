"""Fit many complete samples of one size at once."""

import numpy as np

from toppleone.distributions import Model, get_model
from toppleone.inference.estimates import FAILED, Estimates
from toppleone.inference.kernels import moetl, tlw
from toppleone.inference.search import search, search_one
from toppleone.sample import Floats, Sample

KERNELS = {"tlw": tlw.fit_samples, "moetl": moetl.fit_samples}
GENERIC_ROWS = 500
SINGLY_ABOVE = 1000  # observations; summarising each sample then saves more than batching does


def has_kernel(model: Model) -> bool:
    # A formula may be given any name, so the id alone does not settle it.
    return model.id in KERNELS and model is get_model(model.id)


def fit_samples(model: Model, x: Floats, *, thorough: bool = False) -> Estimates:
    """Fit each row of `x`. A row that cannot be fitted is marked failed, with the reason.

    `thorough` adds standard errors, and further starts even where the first left no doubt.
    """
    low, high = model.support
    found = Estimates.blank(len(model.names), len(x))
    with np.errstate(all="ignore"):
        usable = np.ones(len(x), dtype=bool)
        if not (x.min() > low and x.max() < high):
            usable &= ((x > low) & (x < high)).all(1)
            found.limit[~usable] = "a value lies at or beyond an end of the support"
        suspect = np.flatnonzero(usable & (x[:, 0] == x[:, -1]))
        constant = suspect[(x[suspect] == x[suspect, :1]).all(1)]
        usable[constant], found.limit[constant] = False, "the sample is constant"
        if has_kernel(model) and usable.any():
            if usable.all():
                found = KERNELS[model.id](model, x, thorough)
            else:
                found.put(np.flatnonzero(usable), KERNELS[model.id](model, x[usable], thorough))
    rest = np.flatnonzero(usable & (found.status == FAILED))
    route, height = (search_one, 1) if x.shape[1] > SINGLY_ABOVE else (search, GENERIC_ROWS)
    for first in range(0, len(rest), height):
        rows = rest[first : first + height]
        found.put(rows, route(model, Sample(x[rows]), with_errors=thorough))
    return found
