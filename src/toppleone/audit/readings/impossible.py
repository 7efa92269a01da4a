"""Values that no computation could give, whatever went wrong."""

from toppleone.audit.numbers import above_maximum
from toppleone.audit.printed_fit import PrintedFit
from toppleone.audit.readings.case import Case, Explanation, printed_of
from toppleone.audit.wording import short
from toppleone.papers.quantities import LIKELIHOODS, QUANTITIES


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


def find_impossible_likelihoods(case: Case) -> None:
    for fit in case.judge.fits.values():
        implied, name = fit.implied_logliks(), f"{fit.model.label} on {fit.dataset}"
        criteria = [
            c for c in fit.cells if c.inputs.name in LIKELIHOODS and c.inputs.name in implied
        ]
        sound = {c.inputs.name for c in criteria if c.key in case.open or case.judge[c.key].agrees}
        for cell in case.open_among(criteria):
            quantity = cell.inputs.name
            start = (
                f"{name}: the printed {QUANTITIES[quantity].words}, {printed_of(cell).text}, "
                f"implies ℓ = {implied[quantity][0]:.3f}"
            )
            if other := _contradicted(fit, quantity, sound):
                evidence = (
                    f"{start}, and the printed {QUANTITIES[other].words} implies "
                    f"{implied[other][0]:.3f}."
                )
                cause, title = (
                    "inconsistent-criteria",
                    "Criteria of one fit imply different likelihoods",
                )
            elif above_maximum(fit, quantity):
                evidence = f"{start}, but the maximum is {fit.maximum:.3f}"
                evidence += (
                    f" and the printed estimates give {fit.point.loglik:.3f}." if fit.point else "."
                )
                cause, title = "above-maximum", "A printed likelihood is above the maximum"
            else:
                continue
            case.accept(Explanation(cause, title, [evidence], {cell.key: None}))
