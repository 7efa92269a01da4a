"""The simulations in full, beyond what a paper chose to print."""

from collections.abc import Iterable, Iterator

from toppleone.audit.calculator import Calculator
from toppleone.audit.records import Supplement
from toppleone.audit.study_values import simulated_values
from toppleone.audit.wording import setting, symbol
from toppleone.papers.inputs import Inputs
from toppleone.quantities.simulated import declared_of, study_request
from toppleone.recompute.studies import FORMULA
from toppleone.simulation.measures import series_name

Entry = int | float | str | None


def simulation_supplement(asked: Iterable[Inputs], calculator: Calculator) -> Supplement:
    simulated = (
        i for i in asked if i.declared.rule == "band" and declared_of(i).aspect == "estimate"
    )
    studies = {request.key: request for request in map(study_request, simulated)}
    return Supplement(
        name="simulations",
        caption=(
            "The simulations. Samples without an estimate are counted, and the other figures are "
            "over the rest. A mean, bias or MSE that does not settle is left out. A column that "
            "ends in _se is a Monte Carlo standard error."
        ),
        headers=[
            *("model", "setting", "n", "parameter", "replications", "boundary_share", "failed"),
            *("mean", "bias", "mse", "median", "q025", "q975", "bias_se", "mse_se"),
            *("estimator", "censoring"),
        ],
        rows=[row for request in studies.values() for row in _rows(calculator, request)],
    )


def _rows(calculator: Calculator, request: Inputs) -> Iterator[list[Entry]]:
    summary, symbols = calculator.study(request), calculator.models[str(request.model)].symbols
    estimator = request.estimator or "mle"
    if request.prior:
        estimator += f" ({request.prior}; {request.loss})"
    for name in [FORMULA] if request.formula else symbols:
        series, count = summary.series[series_name("estimate", name)], summary.replications
        mean, bias, mse = (
            simulated_values(request.but(quantity=quantity, parameter=name), summary)[0]
            for quantity in ("mean_estimate", "bias", "mse")
        )
        quantiles = series.median, series.q025, series.q975
        yield [
            *(request.model, setting(request.params), request.n, request.formula or symbol(name)),
            *(count, summary.boundary / count, count - summary.boundary - series.count),
            *(value.number for value in (mean, bias, mse)),
            *(figure.value if series.count > 1 else None for figure in quantiles),
            *(None if value.undefined else value.standard_error for value in (bias, mse)),
            *(estimator, str(request.censoring or "none")),
        ]
