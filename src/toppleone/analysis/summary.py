"""What `toppleone fit` computes, and the cautions that go with it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from tqdm import tqdm

from toppleone.analysis.choice import choose_models, is_on_the_whole_line, why_not_a_lifetime
from toppleone.analysis.method import MLE, Method, PosteriorFit
from toppleone.analysis.ranking import MOST_UNITS_WRITTEN_OUT, Candidate, has_distances, rank
from toppleone.distributions import Model
from toppleone.errors import InputError
from toppleone.inference import bootstrap_p_values, profile_intervals
from toppleone.readers.text import refusal
from toppleone.sample import Sample

FEW_FAILURES = 10
HEAVY_TIES = 0.1  # the share of failures at one time
POOR_FIT = 0.01
MOST_BOOTSTRAP_DRAWS = 2_000_000_000


@dataclass
class Analysis:
    file: str
    data: Sample
    candidates: list[Candidate]
    skipped: dict[str, str]
    reading_notes: tuple[str, ...]
    warnings: list[str]
    method: Method
    known: Mapping[str, float]
    seed: int | None = None

    @property
    def ranked(self) -> list[Candidate]:
        return [each for each in self.candidates if each.rank]

    def add_profiles(self) -> None:
        for each in tqdm(self.ranked, "profiles", unit="model", leave=False, disable=None):
            each.profile = profile_intervals(each.model, self.data, self.method.level)

    def add_bootstrap(self, replications: int, seed: int) -> None:
        if not has_distances(self.data):
            message = (
                "--bootstrap needs a sample with no censored unit and at most "
                f"{MOST_UNITS_WRITTEN_OUT:,} units; the plots of --html show the fit instead"
            )
            raise refusal(self.file, None, message)
        x = self.data.values
        if replications * len(x) > MOST_BOOTSTRAP_DRAWS:
            most = MOST_BOOTSTRAP_DRAWS // len(x)
            raise InputError(f"--bootstrap takes at most {most:,} samples of {len(x):,} values")
        self.seed = seed
        with tqdm(total=replications * len(self.ranked), unit="fit", leave=False) as bar:
            for each in self.ranked:
                bar.set_description(f"bootstrap {each.model.id}")
                each.bootstrap = bootstrap_p_values(each.model, x, replications, seed, bar.update)

    def notes(self) -> list[str]:
        sentences = [*self._on_the_data(), *self._on_the_fits(), *self.reading_notes[1:]]
        sentences.insert(0, f"read {self.reading_notes[0]}")
        return [f"{text[0].upper()}{text[1:]}." for text in sentences]

    def _on_the_data(self) -> Iterator[str]:
        data = self.data
        if (low := data.times.min()) <= 0:
            what = "negative values" if low < 0 else "a zero"
            yield f"the sample has {what}, so only models on the whole line apply"
        if data.failures < FEW_FAILURES:
            yield "with so few failures, the ranking and the standard errors are rough"
        if (tied := data.failed_count.max(initial=0)) > max(4, HEAVY_TIES * data.failures):
            yield (
                f"{tied:,.0f} failures share one time; times are taken as exact, so coarse "
                "rounding biases the estimates and worsens the distances"
            )
        if not data.is_complete:
            yield "the distances KS, A* and W* are not given for censored data"
        elif not has_distances(data):
            yield f"distances are not given for more than {MOST_UNITS_WRITTEN_OUT:,} units"

    def _on_the_fits(self) -> Iterator[str]:
        if self.known:
            held = ", ".join(f"{name} = {value:.10g}" for name, value in self.known.items())
            yield f"held fixed, and not counted in k: {held}"
        if self.method.estimator != MLE:
            yield f"the estimates are by {self.method.words}; loglik and AIC are taken at them"
        if not self.ranked:
            yield "no model has an estimate" + " but its local maximum" * any(
                each.local_maximum for each in self.candidates
            )
            return
        best = self.ranked[0]
        if (p := best.goodness["ks_p"]) is not None and p < POOR_FIT:
            yield f"even the first model, {best.model.id}, fits poorly (KS p < {POOR_FIT})"
        if better := [c.model.id for c in self.candidates if (c.delta_aic or 0) < -0.01]:
            yield (
                f"the limit of {', '.join(better)} would have a lower AIC than {best.model.id}: "
                "a law outside this list may suit the data better"
            )

    def as_json(self) -> dict[str, Any]:
        fits = [
            each.record()
            | {"wald": each.fit.wald(self.method.level)}
            | _posterior(each)
            | ({"profile": each.profile} if each.profile else {})
            | ({"bootstrap": each.bootstrap | {"seed": self.seed}} if each.bootstrap else {})
            for each in self.candidates
        ]
        content = {
            "n": self.data.units,
            "failures": self.data.failures,
            "level": self.method.level,
            "fits": fits,
            "skipped": self.skipped,
            "notes": self.notes(),
            "warnings": self.warnings,
            "estimator": self.method.estimator,
            "known": dict(self.known),
        }
        if self.method.prior:
            content |= {"prior": str(self.method.prior), "loss": str(self.method.loss)}
        return {key: finite_or_null(value) for key, value in content.items()}


def _posterior(each: Candidate) -> dict[str, Any]:
    if not isinstance(each.fit, PosteriorFit):
        return {}
    return {"posterior": {name: asdict(marginal) for name, marginal in each.fit.posterior.items()}}


def finite_or_null(content: Any) -> Any:
    """
    >>> finite_or_null({"profile": (0.5, math.inf)})
    {'profile': [0.5, None]}
    """
    if isinstance(content, dict):
        return {key: finite_or_null(value) for key, value in content.items()}
    if isinstance(content, list | tuple):
        return [finite_or_null(value) for value in content]
    return None if isinstance(content, float) and not math.isfinite(content) else content


def analyse(
    sample: Sample, file: str, models: list[Model], method: Method, known: Mapping[str, float]
) -> Analysis:
    data = sample.merged()
    if not data.width:
        raise refusal(file, None, "every count is 0, so the sample is empty")
    not_positive = (sample.times <= 0) & (sample.weights > 0)
    on_the_line = any(m.support[0] < 0 for m in models) if models else is_on_the_whole_line(data)
    if not_positive.any() and not on_the_line and sample.lines is not None:
        first = int(np.argmax(not_positive))
        raise refusal(file, int(sample.lines[first]), why_not_a_lifetime(sample.times[first]))
    try:
        fittable, skipped = choose_models(data, models, method)
    except InputError as error:
        raise refusal(file, None, str(error)) from None
    shown = tqdm(fittable, "fitting", unit="model", leave=False, delay=2, disable=None)
    warnings = [*sample.warnings, *(f"{m.id}: {m.defect}" for m in fittable if m.defect)]
    candidates = rank(shown, data, method)
    return Analysis(file, data, candidates, skipped, sample.notes, warnings, method, known)
