"""Values that no computation could give, whatever went wrong."""

import math

from toppleone.audit.numbers import above_maximum
from toppleone.audit.printed_fit import PrintedFit
from toppleone.audit.readings.case import Case, Explanation, printed_of
from toppleone.audit.wording import short
from toppleone.papers.quantities import QUANTITIES

SLIGHT = 0.05  # in log-likelihood: too little to sway any comparison of models


def find_small_mse(case: Case) -> None:
    bounds = {
        c.key: least
        for c in case.open_cells(["mse"])
        if (least := case.judge.least_possible_mse(c))
    }
    if bounds:
        cell = case.judge.cells[max(bounds, key=bounds.__getitem__)]
        evidence = [
            "An MSE is the squared bias plus a variance, so it cannot be the smaller.",
            (
                f"At {cell.row}, {cell.column} is {printed_of(cell).text} and the squared "
                f"bias {short(bounds[cell.key])}."
            ),
        ]
        title = "MSEs are below the square of the bias printed beside them"
        case.accept(Explanation("mse-below-bias-squared", title, evidence, dict.fromkeys(bounds)))


def _contradicted(fit: PrintedFit, quantity: str, sound: set[str]) -> str | None:
    """Another criterion of the row, not itself explained away, that implies another likelihood."""
    implied = fit.implied_logliks()
    own, error = implied[quantity]
    others = (name for name in implied if name in sound)
    return next((n for n in others if abs(implied[n][0] - own) > implied[n][1] + error), None)


def _implies(fit: PrintedFit, quantity: str) -> str:
    printed, implied = fit.printed(quantity), fit.implied_logliks()[quantity][0]
    return (
        f"the {QUANTITIES[quantity].words} of {printed and printed.text} implies ℓ = {implied:.3f}"
    )


def find_impossible_likelihoods(case: Case) -> None:
    for fit in case.judge.fits.values():
        implied = fit.implied_logliks()
        criteria = [c for c in fit.cells if c.inputs.name in implied]
        sound = {c.inputs.name for c in criteria if c.key in case.open or case.judge[c.key].agrees}
        for cell in case.open_among(criteria):
            quantity = cell.inputs.name
            if other := _contradicted(fit, quantity, sound):
                cause, title = (
                    "inconsistent-criteria",
                    "Criteria of one fit imply different likelihoods",
                )
                proof = ", but ".join(_implies(fit, name) for name in sorted((quantity, other)))
            elif above_maximum(fit, quantity):
                cause, title = "above-maximum", "A printed likelihood is above the maximum"
                proof = f"{_implies(fit, quantity)}, but the maximum is {fit.maximum:.3f}"
                proof += (
                    f" and the printed estimates give {fit.point.loglik:.3f}" if fit.point else ""
                )
            else:
                continue
            slight = abs(implied[quantity][0] - (fit.maximum or math.inf)) < SLIGHT
            evidence = [f"{case.name_of(fit)}: {proof}."]
            case.accept(Explanation(cause, title, evidence, {cell.key: None}, slight))
