"""When a simulated figure can be judged, and against which band."""

import math
from typing import TYPE_CHECKING

from toppleone.audit.value import Judgement, Value
from toppleone.audit.wording import sentence, short, symbol, telling
from toppleone.papers.inputs import Inputs
from toppleone.papers.models import PaperModel
from toppleone.papers.paper import Cell
from toppleone.papers.printed import Printed
from toppleone.recompute.results import Summary

if TYPE_CHECKING:
    from toppleone.audit.numbers import Judge

BAND = 4  # standard errors of the difference of two runs
EDGE = 3  # standard errors by which another seed could move this run
OFTEN_MISSING = 0.01  # whatever stands in for so many missing estimates can dominate a mean
DOMINANT = 0.25  # one replicate's share of the summed squared error
FIELDS = {
    "mean_estimate": "mean",
    "median_estimate": "median",
    "sd_estimate": "sd",
    "rmse": "mse",
    "spread_lower": "lower",
    "spread_upper": "upper",
}


def missing_share(summary: Summary) -> float:
    return 1 - summary["converged"] / summary["replications"]


def share_error(share: float, summary: Summary) -> float:
    return math.sqrt(share * (1 - share) / summary["replications"])


def simulated_value(inputs: Inputs, model: PaperModel, summary: Summary) -> Value:
    parameter = str(inputs.parameter)
    name, power = model.symbols[parameter]
    if power != 1:
        return Value(
            None, undefined=f"The study estimates 1/{parameter}; give the model by its cdf."
        )
    field = FIELDS.get(inputs.name, inputs.name)
    figures = summary["parameters"].get(name) or {}
    number, error = figures.get(field), figures.get("se", {}).get(field)
    if number is None or error is None:
        return Value(None, undefined="Too few samples give an estimate for this to be defined.")
    if inputs.name == "rmse" and number:
        number, error = math.sqrt(number), error / (2 * math.sqrt(number))
    undefined, edge = _why_undefined(inputs, summary, figures["dominance"] or 0.0)
    if inputs.floor is not None and number < inputs.floor:
        error = max(error - (inputs.floor - number) / (2 * BAND), 0.0)  # the band is cut as well
        number = inputs.floor
    truth = abs(inputs.params[parameter])
    sizes = {"mse": number, "sd": number, "relative_bias": 1.0}
    return Value(
        number,
        undefined=undefined,
        standard_error=error,
        difference_error=error
        * math.sqrt(1 + summary["replications"] / inputs.get("replications")),
        size=sizes.get(field, max(truth, abs(figures["mean"]), figures["sd"] or 0.0)),
        edge=edge,
    )


def _why_undefined(inputs: Inputs, summary: Summary, dominance: float) -> tuple[str, bool]:
    """The reason, if any, and whether another seed could decide otherwise."""
    share, words = missing_share(summary), inputs.declared.words
    share_edge = abs(share - OFTEN_MISSING) < EDGE * share_error(OFTEN_MISSING, summary)
    if share > OFTEN_MISSING:
        reason = f"In {share:.1%} of the samples the likelihood has no global maximum"
        return f"{reason}, so the {words} is not defined.", share_edge
    if inputs.name == "median_estimate":
        return "", share_edge
    # The largest of many heavy-tailed errors varies severalfold from one run to the next.
    edge = share_edge or dominance > DOMINANT / 3
    if dominance > DOMINANT:
        carrier = f"One sample carries {dominance:.0%} of the squared error of"
        return f"{carrier} {symbol(str(inputs.parameter))}, so the {words} does not settle.", edge
    return "", edge


def judge_simulated(printed: Printed, value: Value) -> Judgement:
    assert printed.value is not None
    assert value.number is not None
    error = value.standard_error or 0.0
    noise = BAND * value.difference_error
    half_width = printed.unit / 2 + noise
    distance = abs(printed.value - value.number)
    edge = value.edge or abs(distance - half_width) < EDGE * error
    basis = (
        f"Half a printed digit plus {BAND} standard errors of the difference of two runs; "
        f"the Monte Carlo standard error here is {short(error, 2)}."
    )
    if distance > half_width:
        note = f"The simulation gives {telling(value.number, printed)} ± {short(half_width, 2)}."
        return Judgement("mismatch", value.number, note, basis, half_width, error, edge)
    edge |= 0.7 < noise / (value.size or math.inf) < 1.4
    if noise >= value.size:
        note = f"The band of ± {short(half_width, 2)} is too wide to confirm any printed value."
        return Judgement("unverifiable", value.number, note, basis, None, error, edge)
    return Judgement("match", value.number, "", basis, half_width, error, edge)


def least_possible(cell: Cell, judge: "Judge") -> float | None:
    """The square of the bias printed beside an MSE, if no rounding brings the MSE up to it."""
    printed = cell.printed
    if cell.inputs.name != "mse" or cell.inputs.unverifiable or not printed:
        return None
    for quantity in ("bias", "mean_estimate"):
        beside = judge.by_place.get((cell.item, cell.row, cell.inputs.but(quantity=quantity).key))
        if not beside or not beside.printed or beside.printed.value is None:
            continue
        truth = cell.inputs.params[str(cell.inputs.parameter)] if quantity != "bias" else 0.0
        bias = abs(beside.printed.value - truth)
        if max(bias - beside.printed.unit, 0) ** 2 <= (printed.value or 0.0) + printed.unit:
            return None
        value = judge.calculator.value(cell.inputs)
        confirmed = not value.undefined and judge_simulated(printed, value).agrees
        # If the simulation confirms the MSE and refutes the bias, the slip is the bias's alone.
        return None if confirmed and judge[beside.key].outcome == "mismatch" else bias**2
    return None


def judge_simulated_cell(cell: Cell, judge: "Judge") -> Judgement:
    assert cell.printed is not None
    value = judge.calculator.value(cell.inputs)
    if (least := least_possible(cell, judge)) is not None:
        note = f"No MSE can be below the squared bias, which this row puts at {short(least)}."
        basis = "Impossible on its face, whatever the simulation gives."
        return Judgement("mismatch", value.number, note, basis, None, value.standard_error)
    if value.undefined:
        note, error = sentence(value.undefined), value.standard_error
        return Judgement("unverifiable", value.number, note, standard_error=error, edge=value.edge)
    return judge_simulated(cell.printed, value)
