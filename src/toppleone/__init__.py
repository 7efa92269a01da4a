"""Regenerate and audit papers on lifetime distributions.

The names in `__all__` are the public interface; the submodules are private.

>>> import toppleone
>>> toppleone.get_model("tle")(alpha=2, lambda_=0.5).support()
(0.0, inf)
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "DensityModel",
    "Distribution",
    "Fit",
    "FormulaModel",
    "InputError",
    "Model",
    "Plan",
    "compare",
    "fit",
    "generate",
    "get_model",
    "plan",
    "properties",
    "read_sample",
    "read_verdicts",
    "search_catalogue",
]

if TYPE_CHECKING:
    from toppleone import properties
    from toppleone.api.fitting import compare, fit, read_sample
    from toppleone.api.verdicts import read_verdicts
    from toppleone.distributions import Distribution, Model, generate, get_model, search_catalogue
    from toppleone.distributions.formula import DensityModel, FormulaModel
    from toppleone.errors import InputError
    from toppleone.inference import Fit
    from toppleone.plans import Plan, plan
else:
    # Loaded on first use, since every job of the workflow imports this file.
    _HOMES = {
        "DensityModel": "distributions.formula",
        "Distribution": "distributions",
        "Fit": "inference",
        "FormulaModel": "distributions.formula",
        "InputError": "errors",
        "Model": "distributions",
        "Plan": "plans",
        "compare": "api.fitting",
        "fit": "api.fitting",
        "generate": "distributions",
        "get_model": "distributions",
        "plan": "plans",
        "read_sample": "api.fitting",
        "read_verdicts": "api.verdicts",
        "search_catalogue": "distributions",
    }

    def __getattr__(name: str) -> object:
        if name == "properties":
            return import_module("toppleone.properties")
        if name not in _HOMES:
            raise AttributeError(f"module 'toppleone' has no attribute {name!r}")
        return getattr(import_module(f"toppleone.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted(__all__)
