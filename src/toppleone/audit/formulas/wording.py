"""The sentences of a formula's verdict."""

import math
from dataclasses import replace

from toppleone.audit.formulas.comparison import TOLERANCE, Comparison
from toppleone.audit.formulas.points import listed
from toppleone.audit.formulas.trial import COUNTEREXAMPLES, Trial
from toppleone.audit.wording import sentence
from toppleone.expressions.greek import lettered, spell
from toppleone.expressions.mathml import equation
from toppleone.expressions.tree import Node, free_names, to_text, walk
from toppleone.papers.formula_schema import Domain, Formula, Limit

_ROUTES = {"derivative": "numerical differentiation", "integral": "quadrature", "sum": "summation"}


def limit_text(limit: Limit) -> str:
    target = to_text(limit.target)
    if target in ("lower", "upper"):
        target = f"the {target} end of the support"
    return lettered(f"as {limit.variable} → {target}")


def counterexample(failure: Comparison, formula: Formula) -> str:
    point = failure.point
    model = f"for {point.model.label} " if point.model and len(formula.settings) > 1 else ""
    if formula.limit:
        others = {v: value for v, value in point.values.items() if v != formula.limit.variable}
        point = replace(point, values=others)
    where = f"{model}at {point}" if point.values else "as printed"
    if (found := failure.divergence) and found.series:
        inside = f" in {lettered(found.inside)}" if found.inside else ""
        counts = listed([str(count) for count in found.partial_sums])
        sums = listed([f"{total:.4g}" for total in found.partial_sums.values()])
        return (
            f"{where} the series over {found.series.text}{inside} diverges: its first {counts} "
            f"terms add up to {sums}"
        )
    value, right = _told_apart(failure.printed, failure.reference)
    if formula.limit and failure.near is not None:
        near = f"{failure.near:.{13 if abs(failure.near - 1) < 1e-3 else 4}g}"
        there = f"at {lettered(formula.limit.variable)} = {near} {formula.subject} is {right}"
        if formula.printed and formula.limit.variable in free_names(formula.printed):
            return f"{where} their ratio does not tend to 1: {there} and the formula {value}"
        return f"{where} the limit is not {value}: {there}"
    if proportional := formula.entry.proportional_in:
        return f"{where} its log has slope {value} in {lettered(proportional)}, not {right}"
    gives = f"gives {value}" if math.isfinite(failure.printed) else "has no finite real value"
    return f"{where} it {gives}, but {formula.subject} is {right}"


def _told_apart(first: float, second: float) -> tuple[str, str]:
    for digits in (4, 8):
        texts = f"{first:.{digits}g}", f"{second:.{digits}g}"
        if texts[0] != texts[1]:
            break
    return texts[0].replace("inf", "∞"), texts[1]


def domains_text(domains: dict[str, Domain]) -> str:
    parts = []
    for variable, domain in domains.items():
        if domain.ends:
            ends = " to ".join(map(to_text, domain.ends))
            form = {"whole": "whole {} from {}", "real": "{} from {}", "fixed": "{} = {}"}
            parts.append(lettered(form[domain.kind].format(variable, ends)))
    return listed(parts)


def narrowing(formula: Formula) -> str:
    narrowed = formula.settings[0].narrowed
    return domains_text({spell(v): narrowed[spell(v)] for v in formula.entry.holds_for})


def _route(formula: Formula) -> str:
    assert formula.reference is not None
    kinds = {node.kind for node in walk(formula.reference)}
    if ways := [words for kind, words in _ROUTES.items() if kind in kinds]:
        return f"found by {listed(ways)}"
    return "computed by toppleone" if formula.reference.kind != "number" else "which is exact"


def how(formula: Formula, trial: Trial) -> str:
    models = listed([s.model.label for s in formula.settings if s.model])
    ranges = domains_text(formula.settings[0].domains)
    compared = f"compared with {formula.subject}, {_route(formula)}"
    test = f"the two must agree to {-math.log10(TOLERANCE):.0f} digits"
    if formula.limit:
        test = f"it must be the limit or the leading term {limit_text(formula.limit)}"
    elif formula.entry.proportional_in:
        test = f"their logs must have the same slope in {lettered(formula.entry.proportional_in)}"
    count = len(trial.comparisons)
    outcome = f"this held at {trial.agreements} of {count} points"
    if count == 1:
        outcome = ""
    elif len(trial.failures) == COUNTEREXAMPLES:
        outcome = "checking stopped at the second counterexample"
    return sentence(
        compared + (f", for {models}" if models else "") + (f", with {ranges}" if ranges else ""),
        test,
        outcome,
    )


def mathml(formula: Formula, right: Node | None) -> str:
    if right is None:
        return ""
    if formula.limit:
        relation = "∼" if formula.limit.variable in free_names(right) else "→"
        return equation(formula.left, relation, right, limit_text(formula.limit))
    return equation(formula.left, "∝" if formula.entry.proportional_in else "=", right)
