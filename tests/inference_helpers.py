"""Data for the tests of inference."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest

from toppleone.distributions.formula import FormulaModel

DATASETS = Path(__file__).parents[1] / "data" / "datasets"
needs_r = pytest.mark.skipif(
    not (shutil.which("Rscript") or os.environ.get("TOPPLEONE_REQUIRE_TOOLS")),
    reason="R is not installed",
)


def dataset(name):
    return np.loadtxt(DATASETS / f"{name}.csv", comments=["#", "value"])


def stopped_at(x, time):
    """The times and events of a test that ends at `time`."""
    return np.minimum(x, time), (x <= time).astype(int)


def formula(cdf, names, support=(0, np.inf), **ranges):
    """A model whose parameters are positive, unless `ranges` says otherwise."""
    return FormulaModel(cdf, {name: ranges.get(name, (0, np.inf)) for name in names}, support)
