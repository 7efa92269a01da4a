"""The verdict on a claim in a paper's prose."""

import numpy as np

from toppleone.audit.calculator import Calculator
from toppleone.audit.numbers import judge_rounded
from toppleone.audit.printed_fit import Point
from toppleone.audit.study_claims import judge_study_claim
from toppleone.audit.value import Judgement
from toppleone.audit.wording import counted, listed, sentence, setting, short
from toppleone.papers.inputs import Inputs
from toppleone.papers.paper import Cell, Paper
from toppleone.papers.printed import read_number
from toppleone.papers.statements import Best, Fits, Shapes, Statement, Value
from toppleone.quantities import QUANTITIES
from toppleone.quantities.shapes import shape_named, survey_shapes

TEST_LEVEL = 0.05
SAME_SHAPE = {"unimodal": "upside-down bathtub", "u-shaped": "bathtub"}


def judge_statement(statement: Statement, paper: Paper, calculator: Calculator) -> Judgement:
    if statement.unverifiable:
        return Judgement("unverifiable", None, sentence(statement.unverifiable))
    if statement.best:
        return _judge_best(statement.best, calculator)
    if statement.fits:
        return _judge_fits(statement.fits, calculator)
    if statement.value:
        return _judge_value(statement.value, calculator)
    if statement.shapes:
        return _judge_shapes(statement.shapes, calculator)
    return judge_study_claim(statement, paper, calculator)


def judge_shape_cell(cell: Cell, calculator: Calculator) -> Judgement:
    assert cell.printed is not None
    if cell.inputs.unverifiable:
        return Judgement("unverifiable", None, sentence(cell.inputs.unverifiable))
    claim = {
        "of": cell.inputs.name.removesuffix("_shape"),
        "always": [shape_named(cell.printed.text)],
    }
    return _judge_shapes(Shapes.model_validate(claim | {"regions": [cell.inputs]}), calculator)


def wins(claim: Best, criterion: str, scores: dict[str, float]) -> bool:
    sign = -1 if QUANTITIES[criterion].better == "higher" else 1
    return max(sign * scores[m] for m in claim.models) < min(sign * scores[m] for m in claim.among)


def _judge_best(claim: Best, calculator: Calculator) -> Judgement:
    basis = "The models are fitted again and ranked by each criterion."
    rankings, leader, lost, unknown = {}, {}, [], []
    for criterion in (*claim.by, *claim.also):
        words = QUANTITIES[criterion].words
        scores = {}
        for label in (*claim.models, *claim.among):
            value = calculator.value(Inputs(quantity=criterion, dataset=claim.dataset, model=label))
            if value.number is not None:
                scores[label] = value.number
            elif criterion in claim.by:
                unknown.append(f"The {words} of {label} is not available. {value.undefined}")
        if len(scores) == len({*claim.models, *claim.among}):
            higher = QUANTITIES[criterion].better == "higher"
            order = sorted(scores, key=scores.__getitem__, reverse=higher)
            rankings[criterion] = f"by {words}: " + ", ".join(f"{m} {scores[m]:.2f}" for m in order)
            leader[criterion] = order[0]
            lost += [] if wins(claim, criterion, scores) else [criterion]
    if failed := [criterion for criterion in lost if criterion in claim.by]:
        note = f"Best first, {'; '.join(rankings[c] for c in failed)}."
        leaders = {leader[criterion] for criterion in failed}
        headline = f"The model comparison changes: {listed(claim.models)} does not come first"
        if len(claim.models) > 1:
            headline = f"The model comparison changes: {listed(claim.models)} are not the best"
        elif len(leaders) == 1:
            by = listed(QUANTITIES[criterion].words for criterion in failed)
            headline = (
                f"The model comparison reverses: by {by}, {leaders.pop()} beats {claim.models[0]}"
            )
        return Judgement("mismatch", "fails", note, basis, headline=headline)
    if unknown:
        return Judgement("unverifiable", None, unknown[0], basis)
    if lost:
        held = listed(QUANTITIES[criterion].words for criterion in claim.by)
        against = listed(QUANTITIES[criterion].words for criterion in lost)
        note = f"It holds by {held}, but not by {against} ({'; '.join(rankings[c] for c in lost)})."
        return Judgement("close", "holds", note, basis)
    return Judgement("match", "holds", f"Best first, {'; '.join(rankings.values())}.", basis)


def _judge_fits(claim: Fits, calculator: Calculator) -> Judgement:
    basis = f"The K-S test at the {TEST_LEVEL:.0%} level."
    if not claim.params:
        basis += " It is lenient, as it ignores that the parameters were estimated."
    tested, rejected, unknown = [], [], []
    for label in claim.models:
        if claim.params:
            x = calculator.samples[claim.dataset]
            statistics = Point(calculator.models[label], claim.params, x).statistics
        else:
            statistics = calculator.fit(claim.dataset, label).statistics
        if "ks_p" not in statistics:
            unknown.append(label)
            continue
        tested.append(f"{label} (K-S {statistics['ks']:.2f}, p = {short(statistics['ks_p'], 2)})")
        rejected += tested[-1:] if statistics["ks_p"] < TEST_LEVEL else []
    if rejected:
        note = f"The data reject {listed(rejected)}{_at_another_scale(claim, calculator)}."
        return Judgement("mismatch", "fails", note, basis)
    passed = f"the data do not reject {listed(tested)}" if tested else ""
    if unknown:
        note = "; ".join(filter(None, [f"There is no fit of {listed(unknown)} to test", passed]))
        return Judgement("unverifiable", None, sentence(note), basis)
    return Judgement("match", "holds", sentence(passed), basis)


def _at_another_scale(claim: Fits, calculator: Calculator) -> str:
    """In fairness to a claim that is tested at given values: is only the scale at fault?"""
    model, x = calculator.models[claim.models[0]], calculator.samples[claim.dataset]
    if not claim.params or len(claim.models) > 1 or not model.model.scale_parameter:
        return ""
    factor = float(np.median(x) / model.distribution(claim.params).ppf(0.5))
    p = Point(model, claim.params, x / factor).statistics.get("ks_p", 0) if factor > 0 else 0
    rescued = f", but not the same shape at {short(factor, 2)} times the scale (p = {short(p, 2)})"
    return rescued if p >= TEST_LEVEL else ""


def _judge_value(claim: Value, calculator: Calculator) -> Judgement:
    value = calculator.value(claim.of)
    if value.undefined or value.number is None:
        return Judgement("unverifiable", None, sentence(value.undefined), edge=value.edge)
    noise = 4 * (value.standard_error or 0.0)
    asked, margins = [], []
    if claim.at_least is not None:
        asked.append(f"at least {short(claim.at_least)}")
        margins.append(value.number - claim.at_least)
    if claim.at_most is not None:
        asked.append(f"at most {short(claim.at_most)}")
        margins.append(claim.at_most - value.number)
    if claim.equals is not None and (printed := read_number(claim.equals)):
        asked.append(claim.equals)
        distance = abs((printed.value or 0.0) - value.number)
        margins.append(noise if judge_rounded(printed, value.number).agrees else -distance)
    words = claim.of.declared.words
    note = f"The {words} is {short(value.number, 5)}, where the claim needs {listed(asked)}."
    if abs(min(margins)) < noise:
        return Judgement(
            "unverifiable", None, f"{note[:-1]}; the simulation cannot decide.", edge=True
        )
    holds = min(margins) >= 0
    return Judgement("match" if holds else "mismatch", "holds" if holds else "fails", note)


def _judge_shapes(claim: Shapes, calculator: Calculator) -> Judgement:
    examples: dict[str, str] = {}
    counts: dict[str, int] = {}
    for region in claim.regions:
        for shape, points in survey_shapes(region, calculator.models[str(region.model)]).items():
            examples.setdefault(shape, f"{region.model} at {setting(points[0])}")
            counts[shape] = counts.get(shape, 0) + len(points)
    found, total = "; ".join(sorted(examples)), sum(counts.values())
    basis = (
        f"The shape is classified at {counted(total, 'point')} of the region, far into both tails."
    )

    def plain(shape: str) -> str:
        return SAME_SHAPE.get(shape, shape)

    if claim.attains:
        shown = {plain(shape): example for shape, example in examples.items()}
        if absent := [shape for shape in claim.attains if plain(shape) not in shown]:
            note = (
                f"No point tried gives a {listed(absent)} {claim.of}, which does not rule it out."
            )
            return Judgement("unverifiable", found, note, basis)
        note = "; ".join(f"{shape} for {shown[plain(shape)]}" for shape in claim.attains)
        return Judgement("match", found, sentence(note), basis)
    others = [shape for shape in examples if plain(shape) not in map(plain, claim.always)]
    if not others:
        return Judgement("match", found, "", basis)
    worst = max(others, key=lambda shape: (shape != "other", counts[shape]))
    shape = "of another shape" if worst == "other" else worst
    shape = f"{'an' if shape[0] == 'u' else 'a'} {shape}" if shape.endswith("bathtub") else shape
    failing = sum(counts[other] for other in others)
    note = (
        f"The {claim.of} is {shape} for {examples[worst]}; the claim fails at {failing} of "
        f"{total} points."
    )
    return Judgement("mismatch", found, note, basis)
