"""Data for the tests of inference."""

from pathlib import Path

import numpy as np

DATASETS = Path(__file__).parents[1] / "data" / "datasets"


def dataset(name):
    return np.loadtxt(DATASETS / f"{name}.csv", comments=["#", "value"])


def stopped_at(x, time):
    """The times and events of a test that ends at `time`."""
    return np.minimum(x, time), (x <= time).astype(int)
