"""Lifetime models: generators over baselines, computed on the log scale."""

from toppleone.distributions.catalogue import (
    BASELINE_IDS,
    DEFAULT_IDS,
    GENERATOR_IDS,
    NAMED_IDS,
    get_model,
)
from toppleone.distributions.distribution import Distribution
from toppleone.distributions.model import Model, Parameter

__all__ = [
    "BASELINE_IDS",
    "DEFAULT_IDS",
    "GENERATOR_IDS",
    "NAMED_IDS",
    "Distribution",
    "Model",
    "Parameter",
    "get_model",
]
