"""Lifetime models: generators over baselines, computed on the log scale."""

from toppleone.distributions.catalogue import (
    BASELINE_IDS,
    DEFAULT_IDS,
    GENERATOR_IDS,
    NAMED_IDS,
    generate,
    get_model,
)
from toppleone.distributions.distribution import Distribution
from toppleone.distributions.model import Model
from toppleone.distributions.parameters import Parameter

__all__ = [
    "BASELINE_IDS",
    "DEFAULT_IDS",
    "GENERATOR_IDS",
    "NAMED_IDS",
    "Distribution",
    "Model",
    "Parameter",
    "generate",
    "get_model",
]
