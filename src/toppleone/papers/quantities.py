"""The quantities that a printed result can be, the stage that computes each, and its inputs."""

from dataclasses import dataclass
from typing import Literal

Stage = Literal["fit", "simulate", "plan", "properties"]


@dataclass(frozen=True)
class Quantity:
    stage: Stage
    words: str
    needs: tuple[str, ...]
    integer: bool = False


def _family(stage: Stage, needs: str, integer: bool = False, **words: str) -> dict[str, Quantity]:
    return {k: Quantity(stage, v, tuple(needs.split()), integer) for k, v in words.items()}


SAMPLE = _family("fit", "dataset", integer=True, count="sample size") | _family(
    "fit",
    "dataset",
    sample_mean="sample mean",
    sample_sd="sample standard deviation",
    sample_variance="sample variance",
    sample_median="sample median",
    sample_min="smallest value",
    sample_max="largest value",
    sample_skewness="sample skewness",
    sample_kurtosis="sample kurtosis",
)
ESTIMATES = _family(
    "fit",
    "dataset model parameter",
    estimate="estimate",
    se="standard error",
    ci_lower="lower confidence limit",
    ci_upper="upper confidence limit",
)
LIKELIHOODS = _family(
    "fit",
    "dataset model",
    loglik="log-likelihood",
    neg_loglik="negative log-likelihood",
    minus_2_loglik="−2ℓ",
    aic="AIC",
    aicc="AICc",
    bic="BIC",
    hqic="HQIC",
)
DISTANCES = _family(
    "fit",
    "dataset model",
    a2="A²",
    w2="W²",
    a_star="A*",
    w_star="W*",
    ks="K-S distance",
    ks_p="K-S p-value",
)
SIMULATED = _family(
    "simulate",
    "model params n replications parameter",
    mean_estimate="mean estimate",
    median_estimate="median estimate",
    sd_estimate="standard deviation of the estimates",
    bias="bias",
    relative_bias="relative bias",
    mse="MSE",
    rmse="root MSE",
    spread_lower="mean − 1.96 sd",
    spread_upper="mean + 1.96 sd",
)
PLANNED = (
    _family("plan", "model params ratio confidence accept", True, sample_size="minimum sample size")
    | _family("plan", "model params ratio n accept quality", oc="acceptance probability")
    | _family("plan", "model params ratio accept risk", minimum_ratio="minimum quality ratio")
    | _family("plan", "dataset time", True, failures="number of failures")
)
PROPERTIES = (
    _family("properties", "model params probability", quantile="quantile")
    | _family("properties", "model params order", moment="moment")
    | _family("properties", "model params time", cdf="cdf", pdf="density", hazard="hazard")
    | _family(
        "properties",
        "model params",
        mean="mean",
        variance="variance",
        median="median",
        mode="mode",
        skewness="skewness",
        kurtosis="kurtosis",
    )
)
SHAPES = _family(
    "properties", "model region", hazard_shape="hazard shape", density_shape="density shape"
)
QUANTITIES = (
    SAMPLE | ESTIMATES | LIKELIHOODS | DISTANCES | SIMULATED | PLANNED | PROPERTIES | SHAPES
)

SHAPE_WORDS = {
    "constant": "constant",
    "increasing": "increasing",
    "ihr": "increasing",
    "ifr": "increasing",
    "decreasing": "decreasing",
    "dhr": "decreasing",
    "dfr": "decreasing",
    "upside-down bathtub": "upside-down bathtub",
    "bathtub": "bathtub",
    "unimodal": "unimodal",
    "u-shaped": "u-shaped",
}


def shape_named(text: str) -> str | None:
    """The shape that a printed description names.

    >>> shape_named("Decreasing hazard rate (DHR)"), shape_named("Upside-down Bathtub")
    ('decreasing', 'upside-down bathtub')
    """
    return next((shape for word, shape in SHAPE_WORDS.items() if word in text.lower()), None)
