"""Values that no computation could give, whatever went wrong."""

from collections.abc import Iterator

from toppleone.audit.numbers import above_maximum
from toppleone.audit.printed_fit import PrintedFit
from toppleone.audit.readings.case import Case, without_values
from toppleone.audit.readings.cause import Proposal, Proposals, Scope, cause
from toppleone.papers.paper import Cell, Paper
from toppleone.quantities import LIKELIHOODS

SLIGHT = 0.05  # in log-likelihood: too little to sway any comparison of models


@cause(
    "mse-below-bias-squared",
    Scope(95, "a paper", Case.whole),
    "MSEs are below the square of the bias printed beside them",
    "An MSE is the squared bias plus a variance, so it cannot be the smaller.",
    "At {cell.row}, {cell.column} is {cell.printed.text} and the squared bias {bound}.",
    plant=lambda paper: paper.retype("table-8", 3, 4, lambda _: "0.0011"),
)
def find_small_mse(case: Case, _: Paper) -> Proposals:
    """an MSE below the square of the bias beside it †"""
    judged = [(case.judge[cell.key], cell) for cell in case.open_cells(["mse"])]
    bounds = [(j.bound, c) for j, c in judged if j.bound and "mse-below-bias-squared" in j.facts]
    if bounds:
        bound, cell = max(bounds, key=lambda pair: pair[0])
        trial = without_values(cell for _, cell in bounds)
        yield Proposal(trial, {"cell": cell, "bound": bound}, proven=True)


def _criteria(case: Case) -> Iterator[tuple[PrintedFit, Cell]]:
    return ((f, c) for f in case.fits() for c in f.cells if c.inputs.name in LIKELIHOODS)


CRITERIA = Scope(96, "a likelihood or criterion", _criteria)


def _impossible(case: Case, fit: PrintedFit, cell: Cell, **facts: object) -> Proposal:
    implied = fit.implied_logliks()[cell.inputs.name][0]
    facts |= {"fit": case.name_of(fit), "cell": cell, "implied": implied}
    slight = fit.maximum is not None and abs(implied - fit.maximum) < SLIGHT
    return Proposal(without_values([cell]), facts, proven=True, cosmetic=slight)


IMPLIES = "{fit}: the {cell:quantity} of {cell.printed.text} implies ℓ = {implied:.3f}, but the "


@cause(
    "inconsistent-criteria",
    CRITERIA,
    "Criteria of one fit imply different likelihoods",
    IMPLIES + "{other:quantity} of {other.printed.text} implies ℓ = {other_implied:.3f}.",
    plant=lambda paper: paper.restate("W", bic=lambda row: row["bic"] + 3.217),
)
def find_contradictions(case: Case, subject: tuple[PrintedFit, Cell]) -> Proposals:
    """criteria of one fit that imply different likelihoods †"""
    (fit, cell), implied = subject, subject[0].implied_logliks()
    for other in fit.cells if cell.key in case.open else ():
        sound = case.causes.get(other.key) in (None, "inconsistent-criteria", "above-maximum")
        if sound and other.inputs.name in implied:
            (own, error), (theirs, slack) = implied[cell.inputs.name], implied[other.inputs.name]
            if abs(own - theirs) > error + slack:
                yield _impossible(case, fit, cell, other=other, other_implied=theirs)


@cause(
    "above-maximum",
    CRITERIA,
    "A printed likelihood is above the maximum",
    IMPLIES + "maximum is {maximum:.3f}.",
    "The printed estimates give ℓ = {loglik:.3f}.",
    plant=lambda paper: paper.add_to_likelihood("W", 2.3456),
    picture="profile",
)
def find_excess(case: Case, subject: tuple[PrintedFit, Cell]) -> Proposals:
    """a likelihood that no parameter values reach †"""
    fit, cell = subject
    if cell.key in case.open and above_maximum(fit, cell.inputs.name):
        loglik = fit.point and fit.point.loglik
        yield _impossible(case, fit, cell, maximum=fit.maximum, loglik=loglik)
