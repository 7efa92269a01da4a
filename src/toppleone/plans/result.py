"""A finished plan: its risks, its operating characteristic and the tables around it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from toppleone import properties
from toppleone.distributions import Distribution
from toppleone.distributions.logspace import Values
from toppleone.errors import InputError
from toppleone.plans import checks
from toppleone.plans.lot import LotDecision, decide_lot
from toppleone.plans.quality import (
    Measure,
    failure_probability,
    measure_name,
    minimum_quality,
    reference_life,
)
from toppleone.plans.sampling import (
    acceptance_probability,
    sample_size,
)

if TYPE_CHECKING:
    import pandas as pd

QUALITIES = (1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0, 10.0, 12.0)
TABLE_CONFIDENCES = (0.75, 0.9, 0.95, 0.99)
TABLE_ACCEPTS = tuple(range(11))
TABLE_RATIO_MULTIPLES = (0.5, 0.75, 1.0, 1.5, 2.0, 3.0)
MAX_TABLE_ROWS = 20_000


@dataclass(frozen=True)
class Plan:
    """Test `n` units for `ratio` times the required life; accept if at most `accept` fail."""

    distribution: Distribution
    on: Measure
    law: str
    ratio: float
    n: int
    accept: int
    confidence: float | None
    producer_risk: float
    quality: float | None
    life: float | None
    test_time: float | None

    @property
    def failure_probability(self) -> float:
        """Of one unit during the test, in a lot that just meets the requirement."""
        return float(failure_probability(self.distribution, self.ratio, on=self.on))

    @property
    def consumer_risk(self) -> float:
        """The most that the probability of accepting a lot below the requirement can be."""
        return float(self.acceptance_probability(1.0))

    @property
    def minimum_quality(self) -> float:
        """The least true life / required life that keeps to the producer's risk."""
        return float(self._minimum_quality(self.ratio, self.n, self.accept))

    def _minimum_quality(self, ratio: Values, n: Values, accept: Values) -> Values:
        dist, risk = self.distribution, self.producer_risk
        return minimum_quality(dist, ratio, n, accept, risk, self.on, self.law)

    def acceptance_probability(self, quality: Values) -> Values:
        """Of a lot whose true life is `quality` times the required one."""
        p = failure_probability(self.distribution, self.ratio, quality, self.on)
        return acceptance_probability(p, self.n, self.accept, self.law)

    def decide(self, times: Values, event: Values = None, count: Values = None) -> LotDecision:
        """Decide on a lot from the times of its units (event: 1 failed, 0 still running)."""
        if self.test_time is None:
            raise InputError("to decide on a lot, give the test time or the required life")
        return decide_lot(times, self.test_time, self.accept, event=event, count=count, n=self.n)

    def _qualities(self, given: Sequence[float] | None) -> list[float]:
        if given is None:
            return sorted({*QUALITIES, self.quality or 1.0})
        return checks.positive("quality", given).ravel().tolist()

    def _characteristic(self, qualities: Sequence[float] | None) -> list[dict[str, float]]:
        qualities = self._qualities(qualities)
        p = failure_probability(self.distribution, self.ratio, qualities, self.on)
        accepting = acceptance_probability(p, self.n, self.accept, self.law)
        columns = ("quality", "failure_probability", "acceptance_probability")
        rows = np.column_stack([qualities, p, accepting]).tolist()
        return [dict(zip(columns, row, strict=True)) for row in rows]

    def operating_characteristic(self, qualities: Sequence[float] | None = None) -> "pd.DataFrame":
        """The failure and acceptance probabilities at each quality."""
        import pandas as pd

        return pd.DataFrame(self._characteristic(qualities))

    def tables(
        self,
        ratios: Sequence[float] | None = None,
        confidences: Sequence[float] | None = None,
        accepts: Sequence[int] | None = None,
        qualities: Sequence[float] | None = None,
    ) -> "dict[str, pd.DataFrame]":
        """The three classic tables for this model, requirement, law and producer's risk.

        "sample_size" and "minimum_quality" have a row for each confidence and acceptance number
        and a column for each ratio; "operating_characteristic" has a row for each of those plans
        and a column for each quality.
        """
        import pandas as pd

        if ratios is None:
            ratios = [float(f"{self.ratio * k:.15g}") for k in TABLE_RATIO_MULTIPLES]
        if confidences is None:
            confidences = sorted({*TABLE_CONFIDENCES, self.confidence or TABLE_CONFIDENCES[0]})
        if accepts is None:
            accepts = sorted({*TABLE_ACCEPTS, self.accept})
        qualities = self._qualities(qualities)
        accepts = checks.acceptance(accepts).astype(int).tolist()
        axes = [list(dict.fromkeys(axis)) for axis in (confidences, accepts, ratios)]
        size = math.prod(map(len, axes))
        if not 0 < size <= MAX_TABLE_ROWS:
            raise InputError(f"the tables may hold 1 to {MAX_TABLE_ROWS:,} plans, not {size:,}")
        plans = pd.DataFrame(product(*axes), columns=["confidence", "accept", "ratio"])
        confidence, accept, ratio = (plans[name].to_numpy() for name in plans)
        p = failure_probability(self.distribution, ratio, on=self.on)
        plans["n"] = n = sample_size(p, accept, confidence, self.law)
        p = failure_probability(self.distribution, ratio[:, None], qualities, self.on)
        characteristic = pd.DataFrame(
            acceptance_probability(p, n[:, None], accept[:, None], self.law),
            index=pd.MultiIndex.from_frame(plans),
            columns=pd.Index(qualities, name="quality"),
        )
        plans["least"] = self._minimum_quality(ratio, n, accept)
        wide = {"index": ["confidence", "accept"], "columns": "ratio"}
        return {
            "sample_size": plans.pivot(**wide, values="n"),
            "operating_characteristic": characteristic,
            "minimum_quality": plans.pivot(**wide, values="least"),
        }

    def notes(self) -> list[str]:
        """What is easily overlooked about this plan, in plain sentences."""
        notes = []
        if self.on == "scale":
            share = properties.mean(self.distribution) / reference_life(self.distribution)
            if math.isfinite(share) and not math.isclose(share, 1):
                notes.append(
                    f"The requirement is on the scale; the mean life is {share:.4g} of it."
                )
        if self.failure_probability == 1:
            notes.append("At the requirement every unit fails before the test ends.")
        if self.quality is not None:
            risk = 1 - float(self.acceptance_probability(self.quality))
            if risk > self.producer_risk + 1e-12:
                notes.append(
                    f"A lot of quality {self.quality:g} is rejected with probability {risk:.4g}, "
                    f"more than the producer's risk of {self.producer_risk:g}."
                )
        return notes

    def to_dict(self) -> dict[str, Any]:
        """The plan as plain data, fit for JSON: None stands for what is not given or not finite."""
        scale = self.distribution.model.scale_parameter
        least = self.minimum_quality
        return {
            "n": self.n,
            "accept": self.accept,
            "model": self.distribution.model.id,
            "params": {
                name: value
                for name, value in self.distribution.params.items()
                if scale is None or name != scale[0]
            },
            "on": self.on,
            "measure": measure_name(self.on),
            "law": self.law,
            "ratio": self.ratio,
            "life": self.life,
            "test_time": self.test_time,
            "confidence": self.confidence,
            "failure_probability": self.failure_probability,
            "consumer_risk": self.consumer_risk,
            "producer_risk": self.producer_risk,
            "quality": self.quality,
            "minimum_quality": least if math.isfinite(least) else None,
            "operating_characteristic": self._characteristic(None),
        }
