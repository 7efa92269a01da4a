"""Statistics under another definition than the one that their name suggests."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from toppleone.audit.calculator import interval_limit, normal_quantile
from toppleone.audit.printed_fit import PrintedFit
from toppleone.audit.readings.case import Case, Explanation, printed_of, value_of, with_inputs
from toppleone.audit.value import Allowed, nearly_rounds_to
from toppleone.audit.wording import short
from toppleone.inference import summarise
from toppleone.papers.paper import Cell
from toppleone.papers.quantities import SAMPLE
from toppleone.recompute.fits import finite_only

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


DEFINITIONS = (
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


def _sources(case: Case, cell: Cell) -> Iterator[tuple[Known, bool]]:
    """What the paper may have started from, and whether that is itself a printed value."""
    if cell.inputs.name in SAMPLE:
        yield finite_only(summarise(case.judge.calculator.samples[str(cell.inputs.dataset)])), False
    elif fit := case.judge.fit_of(cell):
        sizes = {"k": len(fit.model.symbols), "n": len(fit.x)}
        yield fit.record.statistics | sizes, False
        if fit.point:
            yield fit.point.statistics | sizes, False
        for name, (implied, _) in fit.implied_logliks().items():
            if name != cell.inputs.name:
                yield {"loglik": implied} | sizes, True


def _nearest(
    case: Case, cell: Cell, formula: Callable[[Known], float]
) -> tuple[float | None, bool]:
    values = []
    for known, inherited in _sources(case, cell):
        if nearly_rounds_to(printed_of(cell), known.get(cell.inputs.name)):
            continue  # from there the stated definition does as well
        try:
            values.append((formula(known), inherited))
        except (KeyError, ZeroDivisionError):  # not defined for this fit or this n
            continue
    values.sort(
        key=lambda found: (
            0 if nearly_rounds_to(printed_of(cell), found[0]) else abs(found[0] - value_of(cell))
        )
    )
    return values[0] if values else (None, False)


def redefine(case: Case) -> None:
    for definition in DEFINITIONS:
        cells = case.open_cells(definition.formulas)
        found = {c.key: _nearest(case, c, definition.formulas[c.inputs.name]) for c in cells}
        trial = case.trial_of_values({key: [value] for key, (value, _) in found.items()})
        rivals = sum(
            bool(other.formulas.keys() & definition.formulas.keys()) for other in DEFINITIONS
        )
        if trial.convinces(rivals * math.comb(len(cells), len(trial.reproduced))):
            inherited = any(found[key][1] for key in trial.reproduced)
            evidence = [trial.shown()]
            if inherited:
                evidence.append(
                    "The log-likelihood used is the one that the rest of the row implies."
                )
            case.accept(
                Explanation(
                    definition.cause,
                    definition.title,
                    evidence,
                    trial.reproduced,
                    definition.cosmetic,
                    inherited,
                )
            )


def nearly_redefined(case: Case, cell: Cell) -> str:
    """A guess: a definition that comes close, though it does not give the printed digits."""
    for definition in DEFINITIONS:
        if formula := definition.formulas.get(cell.inputs.name):
            value, inherited = _nearest(case, cell, formula)
            if value is not None and not inherited and case.digits(cell, Allowed(value)) > 1.5:
                return f"a guess, not shown: “{definition.title}” would give {short(value, 5)}"
    return ""


def _limit(fit: PrintedFit, cell: Cell, half_width: Callable[[Known], float]) -> float | None:
    name = str(cell.inputs.parameter)
    centre = fit.printed("estimate", name)
    if not fit.record.se or centre is None or centre.value is None:
        return None
    error = fit.model.errors_to_paper(fit.record.params, fit.record.se)[name]
    width = half_width({"se": error, "n": len(fit.x), "sd": float(fit.x.std(ddof=1))})
    return interval_limit(cell.inputs, centre.value, normal_quantile(cell.inputs.level) * width)


def rebuild_intervals(case: Case) -> None:
    for words, half_width in HALF_WIDTHS.items():
        cells = case.open_cells(("ci_lower", "ci_upper"))
        limits = {
            c.key: [_limit(fit, c, half_width)] for c in cells if (fit := case.judge.fit_of(c))
        }
        trial = case.trial_of_values(limits)
        if not trial.missed and trial.convinces(len(HALF_WIDTHS)):
            title = f"The intervals use {words} in place of the standard error"
            case.accept(Explanation("interval-width", title, [trial.shown()], trial.reproduced))


def change_method(case: Case) -> None:
    for cause, title, stated, used in OTHER_INPUTS:
        for table in case.paper.tables:
            cells = [
                cell
                for cell in case.judge.cells.values()
                if cell.item == table.spec.item
                and all(cell.inputs.get(name) == value for name, value in stated.items())
                and ("law" not in stated or cell.inputs.name in ("sample_size", "oc"))
            ]
            if not cells or 2 * len(case.open_among(cells)) < len(cells):
                continue
            amended = case.judge.amended(with_inputs(cell, **used) for cell in cells)
            trial = case.trial(amended, cells)
            if trial.missed <= len(trial.reproduced) / 4 and trial.convinces():
                case.accept(Explanation(cause, title, [trial.shown()], trial.reproduced), amended)
