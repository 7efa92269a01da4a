"""The fits and the simulations in full, beyond what a paper chose to print."""

from collections.abc import Iterator

from toppleone.audit.calculator import Calculator
from toppleone.audit.records import Supplement
from toppleone.audit.study_table import simulation_supplement
from toppleone.audit.wording import symbol
from toppleone.inference.criteria import CRITERIA
from toppleone.papers.inputs import Inputs
from toppleone.papers.paper import Paper
from toppleone.quantities import DISTANCES, ESTIMATES

Row = list[int | float | str | None]
STATISTICS = ["loglik", *CRITERIA, *DISTANCES]


def supplements_of(paper: Paper, calculator: Calculator) -> list[Supplement]:
    asked = [c.inputs for table in paper.tables for c in table.cells if not c.inputs.unverifiable]
    pairs = list(dict.fromkeys((i.dataset, i.model) for i in asked if i.dataset and i.model))
    return [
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
        simulation_supplement(asked, calculator),
    ]


def _fit_row(calculator: Calculator, dataset: str, label: str) -> Row:
    fit = calculator.fit(dataset, label)
    return [dataset, label, fit.status, *map(fit.statistics.get, STATISTICS), fit.limit]


def _estimate_rows(calculator: Calculator, dataset: str, label: str) -> Iterator[Row]:
    fit, model = calculator.fit(dataset, label), calculator.models[label]
    for name in model.symbols if fit.params else ():
        about = Inputs(dataset=dataset, model=label, parameter=name)
        values = [calculator.value(about.but(quantity=quantity)).number for quantity in ESTIMATES]
        yield [dataset, label, symbol(name), *values]
