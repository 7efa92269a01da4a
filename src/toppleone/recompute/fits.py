"""Maximum-likelihood fits and summaries of a paper's data sets."""

import math
from collections.abc import Mapping

import numpy as np

from toppleone.distributions.logspace import Array
from toppleone.errors import InputError
from toppleone.inference import fit, information_criteria, statistics_at, summarise
from toppleone.papers.design import Design
from toppleone.papers.models import PaperModel
from toppleone.recompute.results import FitRecord, Results

MULTIPLES = {"neg_loglik": -1.0, "minus_2_loglik": -2.0}  # of the log-likelihood


def fit_record(dataset: str, x: Array, model: PaperModel) -> FitRecord:
    record = FitRecord(
        dataset=dataset,
        model=model.label,
        status="failed",
        limit="",
        params={},
        se={},
        statistics={},
    )
    try:
        found = fit(model.model, x)
    except InputError as error:
        record.limit = str(error)
        return record
    record.status, record.limit = found.status, found.limit or ""
    record.params, record.se = dict(found.params), dict(found.se)
    statistics = {}
    if found.status == "converged":
        statistics = statistics_at(model.model, found.params, x)
    elif found.status == "boundary" and found.loglik is not None:
        statistics = likelihood_statistics(found.loglik, len(model.symbols), len(x))
    record.statistics = finite_only(statistics)
    return record


def likelihood_statistics(loglik: float, k: int, n: int) -> dict[str, float]:
    return finite_only({"loglik": loglik, **information_criteria(loglik, k, n)})


def finite_only(statistics: Mapping[str, float | None]) -> dict[str, float]:
    kept = {k: float(v) for k, v in statistics.items() if v is not None and math.isfinite(v)}
    return kept | (
        {n: f * kept["loglik"] for n, f in MULTIPLES.items()} if "loglik" in kept else {}
    )


def sample_value(quantity: str, x: Array) -> float:
    if quantity == "count":
        return len(x)
    value = summarise(x)[quantity.removeprefix("sample_")]
    return math.nan if value is None else float(value)


def run_fits(design: Design) -> Results:
    results = Results()
    for request in design.requests:
        x = np.array(design.samples[str(request.dataset)])
        if request.model:
            results.fits.append(fit_record(str(request.dataset), x, design.models[request.model]))
        else:
            results.values[request.key] = sample_value(request.name, x)
    return results
