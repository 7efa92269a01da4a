"""The fits and the simulations in full, beyond what a paper chose to print."""

from collections.abc import Iterator

from toppleone.audit.calculator import Calculator
from toppleone.audit.records import Supplement
from toppleone.audit.wording import setting, symbol
from toppleone.inference.criteria import CRITERIA
from toppleone.papers.design import study_request
from toppleone.papers.inputs import Inputs
from toppleone.papers.paper import Paper
from toppleone.quantities import DISTANCES, ESTIMATES, SIMULATED

Row = list[int | float | str | None]
STATISTICS = ["loglik", *CRITERIA, *DISTANCES]
FIGURES = ("mean", "bias", "mse", "median", "q025", "q975")
WITH_ERROR = ("bias", "mse")


def supplements_of(paper: Paper, calculator: Calculator) -> list[Supplement]:
    asked = [c.inputs for table in paper.tables for c in table.cells if not c.inputs.unverifiable]
    pairs = list(dict.fromkeys((i.dataset, i.model) for i in asked if i.dataset and i.model))
    studies = {r.key: r for r in (study_request(i) for i in asked if i.name in SIMULATED)}
    supplements = [
        Supplement(
            name="fits",
            caption="Every fit. Where the likelihood has no maximum, loglik is its supremum.",
            headers=["dataset", "model", "status", *STATISTICS, "limit"],
            rows=[_fit_row(calculator, *pair) for pair in pairs],
        ),
        Supplement(
            name="estimates",
            caption="Estimates, standard errors from the observed information, 95% Wald intervals.",
            headers=["dataset", "model", "parameter", *ESTIMATES],
            rows=[row for pair in pairs for row in _estimate_rows(calculator, *pair)],
        ),
        Supplement(
            name="simulations",
            caption=(
                "The simulations. The estimator is the global maximum of the likelihood; samples "
                "without one are counted, and the other figures are over the rest. A column that "
                "ends in _se is a Monte Carlo standard error."
            ),
            headers=[
                *("model", "setting", "n", "parameter", "replications", "boundary_share", "failed"),
                *FIGURES,
                *(f"{name}_se" for name in WITH_ERROR),
            ],
            rows=[row for request in studies.values() for row in _study_rows(calculator, request)],
        ),
    ]
    return [supplement for supplement in supplements if supplement.rows]


def _fit_row(calculator: Calculator, dataset: str, label: str) -> Row:
    fit = calculator.fit(dataset, label)
    return [dataset, label, fit.status, *map(fit.statistics.get, STATISTICS), fit.limit]


def _estimate_rows(calculator: Calculator, dataset: str, label: str) -> Iterator[Row]:
    fit, model = calculator.fit(dataset, label), calculator.models[label]
    for name in model.symbols if fit.params else ():
        about = Inputs(dataset=dataset, model=label, parameter=name)
        values = [calculator.value(about.but(quantity=quantity)).number for quantity in ESTIMATES]
        yield [dataset, label, symbol(name), *values]


def _study_rows(calculator: Calculator, request: Inputs) -> Iterator[Row]:
    summary = calculator.study(request)
    count = summary["replications"]
    for name, (library_name, power) in calculator.models[str(request.model)].symbols.items():
        figures = summary["parameters"].get(library_name) or {}
        yield [
            *(request.model, setting(request.params), request.n),
            symbol(name) if power == 1 else f"1/{symbol(name)}",
            *(count, summary["boundary"] / count, summary["failed"]),
            *map(figures.get, FIGURES),
            *map(figures.get("se", {}).get, WITH_ERROR),
        ]
