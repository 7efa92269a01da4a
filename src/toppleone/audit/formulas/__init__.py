"""Judge a paper's formulas by evaluating them at many points against an independent route."""

from toppleone.audit.formulas.verdicts import judge_formulas

__all__ = ["judge_formulas"]
