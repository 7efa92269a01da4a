"""`plan`: from a requirement to a complete life test."""

import math

from toppleone.distributions import Distribution, Model, get_model
from toppleone.errors import InputError
from toppleone.plans import checks
from toppleone.plans.quality import (
    Measure,
    failure_probability,
)
from toppleone.plans.result import Plan
from toppleone.plans.sampling import (
    acceptance_number,
    sample_size,
    smallest_plan,
)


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
            f"quality (a good lot's life / the required life) must be above 1, not {quality:g}"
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
