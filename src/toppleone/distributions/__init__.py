"""Lifetime models: generators over baselines, computed on the log scale."""

from toppleone.distributions.catalogue import (
    BASELINE_IDS,
    CATALOGUE,
    DEFAULT_IDS,
    GENERATOR_IDS,
    NAMED_IDS,
    candidates,
    generate,
    get_model,
    search_catalogue,
)
from toppleone.distributions.distribution import Distribution
from toppleone.distributions.model import Model
from toppleone.distributions.parameters import Parameter
from toppleone.distributions.restated import hold

__all__ = [
    "BASELINE_IDS",
    "CATALOGUE",
    "DEFAULT_IDS",
    "GENERATOR_IDS",
    "NAMED_IDS",
    "Distribution",
    "Model",
    "Parameter",
    "candidates",
    "generate",
    "get_model",
    "hold",
    "search_catalogue",
]
