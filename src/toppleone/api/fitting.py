"""Read a sample, and fit one model or several to it."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal

from numpy.typing import ArrayLike

from toppleone import readers
from toppleone.analysis.choice import choose_models, holding
from toppleone.analysis.method import Method
from toppleone.analysis.ranking import GOODNESS, rank
from toppleone.distributions import Model
from toppleone.inference import Fit
from toppleone.readers.text import StrPath
from toppleone.sample import Sample

if TYPE_CHECKING:
    import pandas as pd


def read_sample(
    path: StrPath,
    column: str | None = None,
    *,
    decimal: Literal["point", "comma"] | None = None,
    sheet: str | None = None,
    event: str | None = None,
    count: str | None = None,
) -> Sample:
    """Read times, with failure flags and counts if the file has them.

    The arguments are the options of `toppleone fit`, as in `event="status=2"`. Each doubt that
    could change a result is in the sample's `warnings`, and is issued as a `UserWarning`.
    """
    sample = readers.read_sample(
        path, column, decimal=decimal, sheet=sheet, event=event, count=count
    )
    for doubt in sample.warnings:
        warnings.warn(f"{path}: {doubt}", stacklevel=2)
    whole: Any = None if sample.count is None else sample.count.astype(int)
    return replace(sample, count=whole)


def fit(
    model: Model | str,
    x: ArrayLike | Sample,
    event: ArrayLike | None = None,
    count: ArrayLike | None = None,
    *,
    estimator: str | None = None,
    known: Mapping[str, float] | None = None,
    prior: str | Mapping[str, Any] | None = None,
    loss: str | Mapping[str, Any] | None = None,
    level: float = 0.95,
) -> Fit:
    """Find the global maximum of the likelihood, or another estimate, or say that there is none.

    `event` is 1 for a failure and 0 for a unit still running; `count` repeats a row. `known`
    holds parameters fixed. `prior`, `loss` and the `level` of its intervals belong to "bayes".

    >>> result = fit("exponential", [1.0, 2.0, 3.0, 4.0], event=[1, 1, 1, 0])
    >>> result.status, round(result.params["lambda"], 8)
    ('converged', 0.3)
    """
    (held,) = holding([model], known or {})
    _warn_of_defects([held])
    return Method.of(estimator, prior, loss, level).fit(held, Sample.of(x, event, count))


def compare(
    x: ArrayLike | Sample,
    event: ArrayLike | None = None,
    count: ArrayLike | None = None,
    *,
    models: Sequence[Model | str] | None = None,
    estimator: str | None = None,
    known: Mapping[str, float] | None = None,
    prior: str | Mapping[str, Any] | None = None,
    loss: str | Mapping[str, Any] | None = None,
) -> "pd.DataFrame":
    """A row for each model, indexed by its id, the lowest AIC first.

    By default, each of the usual models whose support suits the data is fitted.
    `attrs["skipped"]` holds the reason for each model that the sample cannot support.

    >>> compare([1.2, 2.9, 3.1, 3.3, 4.0], models=["exponential", "weibull"]).index.tolist()
    ['weibull', 'exponential']
    """
    import pandas as pd

    data, method = Sample.of(x, event, count).merged(), Method.of(estimator, prior, loss, 0.95)
    wanted = holding([models] if isinstance(models, str) else models or (), known or {})
    _warn_of_defects(wanted)
    fittable, skipped = choose_models(data, wanted, method)
    table = pd.DataFrame(each.record() for each in rank(fittable, data, method)).set_index("model")
    figures = ["loglik", "aic", "aicc", "bic", "hqic", "delta_aic", *GOODNESS]
    table = table.astype(dict.fromkeys(figures, float) | {"rank": "Int64"})
    table.attrs["skipped"] = skipped
    return table


def _warn_of_defects(models: Sequence[Model]) -> None:
    for model in models:
        if model.defect:
            warnings.warn(f"{model.id}: {model.defect}", stacklevel=3)
