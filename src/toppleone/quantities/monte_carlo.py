"""The figures of a Monte Carlo study."""

from toppleone.quantities.declaration import Quantity

WORDS = {
    "mean_estimate": "mean estimate",
    "median_estimate": "median estimate",
    "sd_estimate": "standard deviation of the estimates",
    "bias": "bias",
    "relative_bias": "relative bias",
    "mse": "MSE",
    "rmse": "root MSE",
    "spread_lower": "mean − 1.96 sd",
    "spread_upper": "mean + 1.96 sd",
}
DECLARED = tuple(
    Quantity(
        name=name,
        words=words,
        stage="simulate",
        family="simulated",
        rule="band",
        needs=("model", "params", "n", "replications", "parameter"),
        takes=("floor",) if name == "spread_lower" else (),
        role="lower" if name == "spread_lower" else "upper" if name == "spread_upper" else None,
    )
    for name, words in WORDS.items()
)
