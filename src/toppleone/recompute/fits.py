"""The fits of a paper's models to its data sets."""

import math

from toppleone.errors import InputError
from toppleone.inference import fit
from toppleone.papers.design import Design
from toppleone.papers.models import PaperModel
from toppleone.quantities import summaries
from toppleone.quantities.subject import Point, likelihood_statistics
from toppleone.recompute.results import FitRecord, Results
from toppleone.recompute.values import run_values
from toppleone.sample import Sample


def fit_record(dataset: str, sample: Sample, model: PaperModel) -> FitRecord:
    record = FitRecord(dataset=dataset, model=model.label)
    try:
        found = fit(model.model, sample)
    except InputError as error:
        record.limit = str(error)
        return record
    record.status, record.limit = found.status, found.limit or ""
    record.params, record.se = dict(found.params), dict(found.se)
    if found.status == "converged":
        record.statistics = Point(model, model.to_paper(found.params), sample).statistics
    elif found.status == "boundary":
        record.statistics = likelihood_statistics(found.loglik, found.k, found.n)
    return record


def point_of(record: FitRecord, model: PaperModel, sample: Sample) -> Point:
    """The point that a fit found. Without estimates it may still have a supremum."""
    point = Point(model, model.to_paper(record.params) if record.params else {}, sample)
    point.params, point.se, point.statistics = record.params, record.se, record.statistics
    point.loglik = record.statistics.get("loglik", math.nan)
    return point


def run_fits(design: Design) -> Results:
    results = run_values(design, summaries.DECLARED)
    for request in design.requests:
        if request.dataset and request.model:
            sample, model = design.samples[request.dataset], design.models[request.model]
            results.fits.append(fit_record(request.dataset, sample, model))
    return results
