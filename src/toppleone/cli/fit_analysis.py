"""What `toppleone fit` computes, and the cautions that go with it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from tqdm import tqdm

from toppleone.api.comparison import Candidate, rank
from toppleone.api.lifetimes import (
    MOST_UNITS_WRITTEN_OUT,
    Lifetimes,
    choose_models,
    why_not_a_lifetime,
)
from toppleone.distributions import Model
from toppleone.errors import InputError
from toppleone.inference import bootstrap_p_values, profile_intervals
from toppleone.readers import Sample
from toppleone.readers.text import refusal

FEW_FAILURES = 10
HEAVY_TIES = 0.1  # the share of failures at one time
POOR_FIT = 0.01
MOST_BOOTSTRAP_DRAWS = 2_000_000_000


@dataclass
class Analysis:
    file: str
    data: Lifetimes
    candidates: list[Candidate]
    skipped: dict[str, str]
    reading_notes: tuple[str, ...]
    level: float
    seed: int | None = None

    @property
    def ranked(self) -> list[Candidate]:
        return [each for each in self.candidates if each.rank]

    def add_profiles(self) -> None:
        data = self.data
        for each in tqdm(self.ranked, "profiles", unit="model", leave=False, disable=None):
            each.profile = profile_intervals(
                each.model, data.times, self.level, data.event, data.count
            )

    def add_bootstrap(self, replications: int, seed: int) -> None:
        x = self.data.complete
        if x is None:
            message = (
                "--bootstrap needs a sample with no censored unit and at most "
                f"{MOST_UNITS_WRITTEN_OUT:,} units; the plots of --html show the fit instead"
            )
            raise refusal(self.file, None, message)
        if replications * len(x) > MOST_BOOTSTRAP_DRAWS:
            most = MOST_BOOTSTRAP_DRAWS // len(x)
            raise InputError(f"--bootstrap takes at most {most:,} samples of {len(x):,} values")
        self.seed = seed
        with tqdm(total=replications * len(self.ranked), unit="fit", leave=False) as bar:
            for each in self.ranked:
                bar.set_description(f"bootstrap {each.model.id}")
                each.bootstrap = bootstrap_p_values(each.model, x, replications, seed, bar.update)

    def notes(self) -> list[str]:
        sentences = [*self.reading_notes, *self._on_the_data(), *self._on_the_fits()]
        return [f"{text[0].upper()}{text[1:]}." for text in sentences]

    def _on_the_data(self) -> Iterator[str]:
        data = self.data
        if (low := data.times.min()) <= 0:
            what = "negative values" if low < 0 else "a zero"
            yield f"the sample has {what}, so only models on the whole line apply"
        if data.failures < FEW_FAILURES:
            yield "with so few failures, the ranking and the standard errors are rough"
        if (tied := data.count[data.event].max()) > max(4, HEAVY_TIES * data.failures):
            yield (
                f"{tied:,.0f} failures share one time; times are taken as exact, so coarse "
                "rounding biases the estimates and worsens the distances"
            )
        if data.failures < data.n:
            yield "the distances KS, A* and W* are not given for censored data"
        elif data.complete is None:
            yield f"distances are not given for more than {MOST_UNITS_WRITTEN_OUT:,} units"

    def _on_the_fits(self) -> Iterator[str]:
        if not self.ranked:
            yield "no model has an estimate"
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
            | {"wald": each.fit.wald(self.level)}
            | ({"profile": each.profile} if each.profile else {})
            | ({"bootstrap": each.bootstrap | {"seed": self.seed}} if each.bootstrap else {})
            for each in self.candidates
        ]
        content = {
            "n": self.data.n,
            "failures": self.data.failures,
            "level": self.level,
            "fits": fits,
            "skipped": self.skipped,
            "notes": self.notes(),
        }
        return finite_or_null(content)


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


def analyse(sample: Sample, file: str, models: list[Model], level: float) -> Analysis:
    data = Lifetimes.of(sample.times, sample.event, sample.count)
    not_positive = (sample.times <= 0) & (True if sample.count is None else sample.count > 0)
    on_the_line = any(m.support[0] < 0 for m in models) if models else data.is_on_the_whole_line
    if not_positive.any() and not on_the_line and sample.lines is not None:
        first = int(np.argmax(not_positive))
        raise refusal(file, int(sample.lines[first]), why_not_a_lifetime(sample.times[first]))
    try:
        fittable, skipped = choose_models(data, models)
    except InputError as error:
        raise refusal(file, None, str(error)) from None
    shown = tqdm(fittable, "fitting", unit="model", leave=False, delay=2, disable=None)
    return Analysis(file, data, rank(shown, data), skipped, sample.notes, level)
