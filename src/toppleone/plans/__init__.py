"""Time-truncated life tests: put n units on test, and accept the lot if at most c fail."""

from toppleone.plans.design import plan
from toppleone.plans.lot import LotDecision, decide_lot
from toppleone.plans.quality import failure_probability, minimum_quality, reference_life
from toppleone.plans.result import Plan
from toppleone.plans.sampling import (
    acceptance_number,
    acceptance_probability,
    sample_size,
    smallest_plan,
)

__all__ = [
    "LotDecision",
    "Plan",
    "acceptance_number",
    "acceptance_probability",
    "decide_lot",
    "failure_probability",
    "minimum_quality",
    "plan",
    "reference_life",
    "sample_size",
    "smallest_plan",
]
