"""`plan`: from a requirement to a complete life test."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from toppleone.distributions import Distribution, Model, get_model
from toppleone.distributions.logspace import Values
from toppleone.errors import InputError
from toppleone.plans import checks
from toppleone.plans.lot import LotDecision, decide_lot
from toppleone.plans.quality import Measure, failure_probability, minimum_quality
from toppleone.plans.sampling import (
    acceptance_number,
    acceptance_probability,
    sample_size,
    smallest_plan,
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

    def _characteristic(self, qualities: Sequence[float] | None) -> list[dict[str, float]]:
        if qualities is None:
            qualities = sorted({*QUALITIES, self.quality or 1.0})
        p = np.atleast_1d(failure_probability(self.distribution, self.ratio, qualities, self.on))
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
        if qualities is None:
            qualities = sorted({*QUALITIES, self.quality or 1.0})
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


def plan(
    model: str | Model | Distribution,
    params: dict[str, float] | None = None,
    *,
    ratio: float | None = None,
    test_time: float | None = None,
    life: float | None = None,
    on: Measure = "scale",
    confidence: float | None = None,
    accept: int | None = None,
    n: int | None = None,
    quality: float | None = None,
    producer_risk: float = 0.05,
    law: str = "binomial",
) -> Plan:
    """Design a time-truncated life test for a model whose shape parameters are known.

    The length of the test is `ratio` = `test_time` / `life`, where `life` is the required scale,
    mean, median or percentile (`on`). The model's own scale plays no part and may be left out.

    - `confidence` and `accept`: finds the least n.
    - `confidence` and `quality`: finds the least n and acceptance number that also accept a lot
      with `quality` times the required life, but for `producer_risk`.
    - `confidence` and `n`: finds the greatest acceptance number.
    - `n` and `accept`: describes that plan.

    >>> plan("tlqe", {"alpha": 2, "q": 1.1}, ratio=0.602, confidence=0.75, accept=2).n
    9
    """
    dist = _lifetime(model, params)
    ratio, test_time, life = _duration(ratio, test_time, life)
    checks.law(law)
    producer_risk = float(checks.level("the producer's risk", producer_risk))
    if confidence is not None:
        confidence = float(checks.level("confidence", confidence))
    if quality is not None and (quality := float(checks.positive("quality", quality))) <= 1:
        raise InputError(
            f"quality is a good lot's life over the required life: it must be above 1, not {quality:g}"
        )
    p = float(failure_probability(dist, ratio, on=on))
    if n is not None and accept is not None:
        n, accept = int(checks.units(n)), int(checks.acceptance(accept))
        if confidence is not None:
            raise InputError("n and accept fix the confidence: give only two of the three")
        if accept >= n:
            raise InputError(
                f"accept must be below n: {n:,} units cannot show {accept + 1:,} failures"
            )
    elif confidence is not None and n is not None:
        n, accept = int(checks.units(n)), acceptance_number(p, n, confidence, law)
        checks.acceptance(accept)
    elif confidence is not None and accept is not None:
        n, accept = int(sample_size(p, accept, confidence, law)), int(checks.acceptance(accept))
    elif confidence is not None and quality is not None:
        p_good = failure_probability(dist, ratio, quality, on)
        n, accept = smallest_plan(p, p_good, confidence, producer_risk, law)
    else:
        raise InputError(
            "give confidence with one of accept, quality and n; or n and accept to describe a plan"
        )
    return Plan(
        dist, on, law, ratio, n, accept, confidence, producer_risk, quality, life, test_time
    )


def _lifetime(model: str | Model | Distribution, params: dict[str, float] | None) -> Distribution:
    if isinstance(model, Distribution):
        if params:
            raise InputError("give params with a model, not with a distribution that has them")
        dist = model
    else:
        family = model if isinstance(model, Model) else get_model(model)
        given = dict(params or {})
        if family.scale_parameter and f"{family.scale_parameter[0]}_" not in given:
            given.setdefault(family.scale_parameter[0], 1.0)
        dist = family(**given)
    if dist.support()[0] < 0:
        raise InputError(f"{dist.model.id} takes negative values, so it is no model of a lifetime")
    return dist


def _duration(
    ratio: float | None, test_time: float | None, life: float | None
) -> tuple[float, float | None, float | None]:
    """Work out the third of ratio, test time and required life from the other two."""
    named = {"ratio": ratio, "the test time": test_time, "the required life": life}
    ratio, test_time, life = (
        None if value is None else float(checks.positive(name, value))
        for name, value in named.items()
    )
    if test_time is not None and life is not None:
        if ratio is not None and not math.isclose(ratio, test_time / life, rel_tol=1e-9):
            raise InputError(
                f"ratio is {ratio:.10g}, but test time / required life is {test_time / life:.10g}; "
                "give only two of the three"
            )
        return test_time / life, test_time, life
    if ratio is None:
        raise InputError("give the ratio, or both the test time and the required life")
    if life is not None:
        test_time = float(checks.positive("the test time", float(f"{ratio * life:.15g}")))
    elif test_time is not None:
        life = float(checks.positive("the required life", float(f"{test_time / ratio:.15g}")))
    return ratio, test_time, life
