"""The simulations in full, beyond what a paper chose to print."""

from collections.abc import Iterable, Iterator

from toppleone.audit.calculator import Calculator
from toppleone.audit.records import Supplement
from toppleone.audit.wording import setting, symbol
from toppleone.papers.inputs import Inputs
from toppleone.quantities.simulated import study_request

FIGURES = ("mean", "bias", "mse", "median", "q025", "q975")
WITH_ERROR = ("bias", "mse")


def simulation_supplement(asked: Iterable[Inputs], calculator: Calculator) -> Supplement:
    studies = {r.key: r for r in (study_request(i) for i in asked if i.declared.rule == "band")}
    return Supplement(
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
        rows=[row for request in studies.values() for row in _rows(calculator, request)],
    )


def _rows(calculator: Calculator, request: Inputs) -> Iterator[list[int | float | str | None]]:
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
