"""Functions of any `Distribution`. What does not exist is inf, -inf or NaN, never finite."""

from toppleone.distributions.integrals.moments import (
    central_moment,
    mean,
    moment,
    shannon_entropy,
    variance,
)
from toppleone.distributions.integrals.tails import tail_index
from toppleone.properties.entropy import q_entropy, renyi_entropy
from toppleone.properties.moments import (
    bonferroni,
    cumulant,
    incomplete_moment,
    kurtosis,
    lorenz,
    mean_deviation,
    mgf,
    skewness,
)
from toppleone.properties.order_statistics import (
    order_statistic_cdf,
    order_statistic_moment,
    order_statistic_pdf,
    order_statistic_quantile,
)
from toppleone.properties.posterior import AlphaPosterior, alpha_posterior
from toppleone.properties.quantiles import (
    galton_skewness,
    hazard_quantile,
    interquartile_range,
    l_moment,
    l_moment_ratio,
    mean_residual_life,
    mean_residual_quantile,
    moors_kurtosis,
    quantile_density,
    reversed_hazard_quantile,
)
from toppleone.properties.series import (
    SeriesSum,
    mixture_weights,
    power_of_series,
    power_series_coefficients,
    quantile_series,
    series_cdf,
    series_moment,
    series_pdf,
)
from toppleone.properties.shapes import density_shape, hazard_shape, mode

__all__ = [
    "AlphaPosterior",
    "SeriesSum",
    "alpha_posterior",
    "bonferroni",
    "central_moment",
    "cumulant",
    "density_shape",
    "galton_skewness",
    "hazard_quantile",
    "hazard_shape",
    "incomplete_moment",
    "interquartile_range",
    "kurtosis",
    "l_moment",
    "l_moment_ratio",
    "lorenz",
    "mean",
    "mean_deviation",
    "mean_residual_life",
    "mean_residual_quantile",
    "mgf",
    "mixture_weights",
    "mode",
    "moment",
    "moors_kurtosis",
    "order_statistic_cdf",
    "order_statistic_moment",
    "order_statistic_pdf",
    "order_statistic_quantile",
    "power_of_series",
    "power_series_coefficients",
    "q_entropy",
    "quantile_density",
    "quantile_series",
    "renyi_entropy",
    "reversed_hazard_quantile",
    "series_cdf",
    "series_moment",
    "series_pdf",
    "shannon_entropy",
    "skewness",
    "tail_index",
    "variance",
]
