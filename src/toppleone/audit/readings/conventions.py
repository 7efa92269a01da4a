"""The other definitions, widths and methods that papers use under the usual names."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import permutations

from toppleone.recompute.fits import likelihood_statistics

Known = Mapping[str, float]
LN10 = math.log(10)


@dataclass(frozen=True)
class Definition:
    cause: str
    title: str
    formulas: Mapping[str, Callable[[Known], float]]  # by the quantity that the paper names
    cosmetic: bool = False


def _criteria(factor: float, log: Callable[[float], float]) -> dict[str, Callable[[Known], float]]:
    return {
        "aic": lambda s: -factor * s["loglik"] + 2 * s["k"],
        "bic": lambda s: -factor * s["loglik"] + s["k"] * log(s["n"]),
    }


def _shrink(s: Known) -> float:
    return (s["n"] - 1) / s["n"]


def _adjusted_skewness(s: Known) -> float:
    return s["skewness"] * math.sqrt(s["n"] * (s["n"] - 1)) / (s["n"] - 2)


def _adjusted_kurtosis(s: Known) -> float:
    n = s["n"]
    return ((n + 1) * (s["kurtosis"] - 3) + 6) * (n - 1) / ((n - 2) * (n - 3))


def _with_other_k(change: int) -> Definition:
    def criterion(name: str) -> Callable[[Known], float]:
        return lambda s: likelihood_statistics(s["loglik"], int(s["k"]) + change, int(s["n"]))[name]

    title = f"The criteria count one parameter too {'many' if change > 0 else 'few'}"
    return Definition(
        "parameter-count", title, {name: criterion(name) for name in ("aic", "aicc", "bic", "hqic")}
    )


DEFINITIONS = (
    _with_other_k(-1),
    _with_other_k(1),
    Definition(
        "moment-convention",
        "The model's kurtosis is the excess kurtosis",
        {"kurtosis": lambda s: s["kurtosis"] - 3},
        True,
    ),
    Definition(
        "bic-without-factor-2",
        "The BIC lacks its factor 2: it is −ℓ + k ln n",
        {"bic": _criteria(1, math.log)["bic"]},
    ),
    Definition(
        "aic-without-factor-2",
        "The AIC lacks its factor 2: it is −ℓ + 2k",
        {"aic": _criteria(1, math.log)["aic"]},
    ),
    Definition(
        "common-logarithms",
        "The likelihood and its criteria use logarithms to base 10",
        _criteria(2 / LN10, math.log10)
        | {"loglik": lambda s: s["loglik"] / LN10, "neg_loglik": lambda s: -s["loglik"] / LN10},
    ),
    Definition(
        "other-criterion", "The AIC is the corrected AIC", {"aic": lambda s: s["aicc"]}, True
    ),
    Definition(
        "other-criterion",
        "The corrected AIC is Bozdogan's CAIC, BIC + k",
        {"aicc": lambda s: s["bic"] + s["k"]},
        True,
    ),
    Definition(
        "deviance-for-loglik",
        "The log-likelihood is −2ℓ",
        dict.fromkeys(("loglik", "neg_loglik"), lambda s: -2 * s["loglik"]),
        True,
    ),
    Definition(
        "plain-for-starred",
        "A* and W* are the plain A² and W²",
        {"a_star": lambda s: s["a2"], "w_star": lambda s: s["w2"]},
    ),
    Definition(
        "starred-for-plain",
        "A² and W² are the modified A* and W*",
        {"a2": lambda s: s["a_star"], "w2": lambda s: s["w_star"]},
    ),
    Definition(
        "asymptotic-p-value",
        "The K-S p-value is the asymptotic one",
        {"ks_p": lambda s: s["ks_p_asymptotic"]},
        True,
    ),
    Definition(
        "exact-p-value",
        "The K-S p-value is the exact one",
        {"ks_p": lambda s: s["ks_p_exact"]},
        True,
    ),
    Definition(
        "moment-convention",
        "Skewness and kurtosis are m3/s³ and m4/s⁴, with the divisor n − 1 in s",
        {
            "sample_skewness": lambda s: s["skewness"] * _shrink(s) ** 1.5,
            "sample_kurtosis": lambda s: s["kurtosis"] * _shrink(s) ** 2,
        },
        True,
    ),
    Definition(
        "moment-convention",
        "The kurtosis is the excess kurtosis, m4/m2² − 3",
        {"sample_kurtosis": lambda s: s["kurtosis"] - 3},
        True,
    ),
    Definition(
        "moment-convention",
        "The kurtosis is m4/s⁴ − 3",
        {"sample_kurtosis": lambda s: s["kurtosis"] * _shrink(s) ** 2 - 3},
        True,
    ),
    Definition(
        "moment-convention",
        "Skewness and kurtosis are the bias-adjusted G1 and G2",
        {"sample_skewness": _adjusted_skewness, "sample_kurtosis": _adjusted_kurtosis},
        True,
    ),
    Definition(
        "moment-convention",
        "The variance has the divisor n",
        {
            "sample_sd": lambda s: s["sd"] * _shrink(s) ** 0.5,
            "sample_variance": lambda s: s["variance"] * _shrink(s),
        },
        True,
    ),
)
HALF_WIDTHS: dict[str, Callable[[Known], float]] = {
    "the standard error divided by √n": lambda s: s["se"] / math.sqrt(s["n"]),
    "the estimate's variance": lambda s: s["se"] ** 2,
    "the data's standard deviation divided by √n": lambda s: s["sd"] / math.sqrt(s["n"]),
    "the data's standard deviation divided by n": lambda s: s["sd"] / s["n"],
}
OTHER_INPUTS: tuple[tuple[str, str, dict[str, str], dict[str, str]], ...] = (
    *(
        (
            "other-measure",
            f"The plan assures the {used}, not the {stated}",
            {"on": stated},
            {"on": used},
        )
        for stated, used in permutations(("scale", "mean", "median"), 2)
    ),
    ("other-measure", "The MSE is the root MSE", {"quantity": "mse"}, {"quantity": "rmse"}),
    ("other-measure", "The root MSE is the MSE", {"quantity": "rmse"}, {"quantity": "mse"}),
    (
        "other-law",
        "The plan uses the Poisson approximation",
        {"law": "binomial"},
        {"law": "poisson"},
    ),
    ("other-law", "The plan uses the binomial law", {"law": "poisson"}, {"law": "binomial"}),
    (
        "other-measure",
        "The relative bias is the bias",
        {"quantity": "relative_bias"},
        {"quantity": "bias"},
    ),
    (
        "other-measure",
        "The bias is the relative bias",
        {"quantity": "bias"},
        {"quantity": "relative_bias"},
    ),
)
