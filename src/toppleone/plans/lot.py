"""Decide on a lot from the times observed in its test."""

from dataclasses import dataclass

import numpy as np

from toppleone.distributions.logspace import Values
from toppleone.errors import InputError
from toppleone.plans import checks
from toppleone.sample import Sample


@dataclass(frozen=True)
class LotDecision:
    """The outcome of a life test. `decision` is "accept", "reject" or "undecided"."""

    decision: str
    reason: str
    units: int
    failures: int
    withdrawn: int
    """Units taken off test, still working, before the test time."""

    @property
    def accepted(self) -> bool:
        return self.decision == "accept"


def decide_lot(
    times: Values | Sample,
    test_time: float,
    accept: int,
    *,
    event: Values = None,
    count: Values = None,
    n: int | None = None,
) -> LotDecision:
    """Accept if at most `accept` units failed up to and including `test_time`.

    `event` is 1 for a failure and 0 for a unit last seen working; `count` repeats a row. Where
    units were withdrawn early, or their number is not the plan's `n`, the lot is decided only if
    every way of completing the sample, or of choosing n of it, gives the same decision.

    >>> decide_lot([519, 968, 1430, 1893], test_time=602, accept=1).decision
    'accept'
    """
    if isinstance(times, Sample):
        whole = Sample.of(times, event, count)
        times, event, count = whole.times, whole.event, whole.count
    times = np.atleast_1d(checks.not_negative("a time", times))
    if times.ndim != 1 or times.size == 0:
        raise InputError("times must be a list of at least one number")
    test_time = float(checks.positive("the test time", test_time))
    accept = int(checks.acceptance(accept))
    failed = checks.whole("event", np.ones(times.size) if event is None else event, 0, 1) == 1
    count = np.ones(times.size) if count is None else count
    count = checks.whole("count", count, 0, checks.MAX_SAMPLE_SIZE)
    if failed.shape != times.shape or count.shape != times.shape:
        raise InputError(f"event and count must have one value for each of the {times.size} times")

    # A test time worked out as ratio * life may fall a rounding error beside an observed one.
    at_end = np.isclose(times, test_time, rtol=1e-14, atol=0)
    early = (times < test_time) & ~at_end
    units = int(count.sum())
    failures = int(count[failed & (early | at_end)].sum())
    withdrawn = int(count[~failed & early].sum())
    n = units if n is None else int(checks.units(n))
    missing, surplus = max(n - units, 0), max(units - n, 0)

    facts = [f"{failures:,} of {units:,} failed by time {test_time:.10g}, with {accept:,} allowed"]
    if withdrawn:
        facts.append(f"{withdrawn:,} left the test early, still working")
    if units != n:
        facts.append(f"the plan is for {n:,} units, not {units:,}")
    if failures + withdrawn + missing <= accept:
        decision = "accept"
    elif failures - surplus > accept:
        decision = "reject"
    else:
        decision = "undecided"
    if withdrawn or units != n:
        facts.append(
            f"that {'could change' if decision == 'undecided' else 'cannot change'} the decision"
        )
    return LotDecision(decision, "; ".join(facts), units, failures, withdrawn)
