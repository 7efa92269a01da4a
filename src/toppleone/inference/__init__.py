"""Fits of any model: estimates, intervals and goodness of fit.

A model may be given as a `Model` or by its id. Parameters are dicts from name to value.
"""

from toppleone.inference.bootstrap import bootstrap_p_values
from toppleone.inference.criteria import information_criteria, summarise
from toppleone.inference.estimators.likelihood import log_likelihoods
from toppleone.inference.fitting import Fit, fit, log_likelihood, standard_errors_at
from toppleone.inference.goodness import statistics_at
from toppleone.inference.profiles import profile_intervals, profile_loglik

__all__ = [
    "Fit",
    "bootstrap_p_values",
    "fit",
    "information_criteria",
    "log_likelihood",
    "log_likelihoods",
    "profile_intervals",
    "profile_loglik",
    "standard_errors_at",
    "statistics_at",
    "summarise",
]
