"""From trials to verdicts."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

from toppleone.audit.formulas import wording
from toppleone.audit.formulas.comparison import Comparison
from toppleone.audit.formulas.library import Library
from toppleone.audit.formulas.repair import repair
from toppleone.audit.formulas.trial import Bench, Trial
from toppleone.audit.records import Outcome, Verdict
from toppleone.expressions.calculus import DivergenceError
from toppleone.expressions.evaluate import MAX_WORK, Budget, LimitError
from toppleone.expressions.greek import lettered
from toppleone.expressions.tree import ONE, Node, number, to_text, walk
from toppleone.papers.formula_schema import Domain, Formula, FormulaSet
from toppleone.papers.models import PaperModel

PAPER_WORK = 25 * MAX_WORK
SEARCH_WORK = MAX_WORK / 2
WHOLE = Domain("whole", (ONE, number(4)))
SLIP, DIVERGENT = "formula-slip", "divergent-series"


@dataclass
class Judgement:
    verdict: Outcome
    clauses: list[str] = field(default_factory=list)
    cause: str = ""
    corrected: Node | None = None
    basis: str = ""


def judge_formulas(
    paper_id: str, formulas: FormulaSet, models: dict[str, PaperModel] | None = None
) -> list[Verdict]:
    """One verdict for each formula. They hold their models since loading, so `models` is unused."""
    judge = _Judge()
    return [_verdict(paper_id, formula, judge(formula)) for formula in formulas.formulas]


def _verdict(paper_id: str, formula: Formula, judgement: Judgement) -> Verdict:
    corrected = judgement.corrected
    return Verdict(
        paper=paper_id,
        item=formula.entry.item,
        row=formula.row,
        column="formula",
        kind="formula",
        printed=" ".join(formula.entry.printed.split()),
        recomputed=formula.reference and to_text(formula.reference),
        verdict=judgement.verdict,
        cause=judgement.cause,
        reproduced_as=to_text(corrected) if corrected and judgement.cause else None,
        note=wording.sentence(*judgement.clauses, formula.entry.note),
        basis=judgement.basis,
        printed_mathml=wording.mathml(formula, formula.printed),
        corrected_mathml=wording.mathml(formula, corrected),
    )


class _Judge:
    def __init__(self) -> None:
        self.library = Library()
        self.work_left: float = PAPER_WORK

    @contextmanager
    def allowing(self, work: float) -> Iterator[None]:
        if self.work_left <= 0:
            raise LimitError("comes after formulas that have used up the work allowed for a paper")
        self.library.budget = Budget(work)
        try:
            yield
        finally:
            self.work_left -= work - self.library.budget.left

    @contextmanager
    def trying(self, work: float = MAX_WORK) -> Iterator[None]:
        """For what only adds to a verdict, and may therefore be given up."""
        self.library.budget = Budget(min(work, self.work_left))
        before = self.library.budget.left
        with suppress(LimitError, DivergenceError):
            yield
        self.work_left -= before - self.library.budget.left

    def __call__(self, formula: Formula) -> Judgement:
        entry, printed = formula.entry, formula.printed
        if entry.unverifiable or printed is None:
            return self.unverifiable(formula, entry.unverifiable)
        bench = Bench(formula, self.library)
        try:
            with self.allowing(MAX_WORK):
                trial = bench.run(printed)
                if trial.fails and _has_rounded_constant(printed, trial):
                    trial = bench.run(printed, to_the_end=True)
        except LimitError as error:
            return self.unverifiable(formula, f"it {error}", entry.extraction)
        except DivergenceError:
            return self.unverifiable(formula, "one of its ranges is a series that diverges")
        if trial.holds:
            judgement = Judgement("match")
        elif not trial.fails:
            judgement = Judgement("unverifiable", [_undecided(formula, trial)])
        elif _has_rounded_constant(printed, trial):
            judgement = Judgement("close", ["it is within 0.1%, as its rounded constant allows"])
        else:
            judgement = self.mismatch(formula, printed, bench, trial)
        judgement.basis = wording.basis(formula, trial)
        return judgement

    def unverifiable(self, formula: Formula, *reasons: str) -> Judgement:
        judgement = Judgement("unverifiable", list(reasons))
        if formula.corrected:
            with self.trying():
                if Bench(formula, self.library).run(formula.corrected).holds:
                    judgement.corrected = formula.corrected
                    judgement.clauses.append(f"read as {to_text(formula.corrected)} it holds")
        return judgement

    def mismatch(self, formula: Formula, printed: Node, bench: Bench, trial: Trial) -> Judgement:
        failure = _clearest(trial)
        judgement = Judgement("mismatch", [wording.counterexample(failure, formula)])
        if formula.corrected:
            with self.trying():
                if bench.run(formula.corrected).holds:
                    judgement.corrected = formula.corrected
        if failure.divergence:
            judgement.cause = DIVERGENT
            judgement.clauses += self.for_whole_values(formula, printed, bench)
        elif not judgement.corrected:
            if formula.corrected:
                judgement.clauses.append(
                    "the correction in the paper's folder does not hold either"
                )
            if printed.args and failure.reference != 0:  # any edit that vanishes would equal 0
                with self.trying(SEARCH_WORK):
                    judgement.corrected = repair(printed, bench, failure)
        if judgement.corrected and formula.entry.extraction:
            judgement.clauses.append(f"read as {to_text(judgement.corrected)} it holds")
        elif judgement.corrected:
            judgement.cause = judgement.cause or SLIP
            judgement.clauses.append("the corrected form holds")
        if formula.entry.holds_for:
            with self.trying():
                if bench.narrowed().run(printed).holds:
                    judgement.clauses.append(f"it holds for {wording.narrowing(formula)}")
        if formula.entry.extraction:
            judgement.verdict, judgement.cause = "unverifiable", ""
            judgement.clauses.append(
                f"the extracted text may be at fault: {formula.entry.extraction}"
            )
        return judgement

    def for_whole_values(self, formula: Formula, printed: Node, bench: Bench) -> list[str]:
        """A binomial series ends where its exponent is whole: does the formula hold there?"""
        for symbol in _whole_candidates(formula):
            whole, values = bench.with_domain(symbol, WHOLE), f"{lettered(symbol)} = 1, 2, 3 and 4"
            with self.trying(SEARCH_WORK):
                trial = whole.run(printed)
                if trial.holds:
                    return [f"it holds for the whole values {values}"]
                if trial.fails and formula.corrected and whole.run(formula.corrected).holds:
                    return [
                        f"it fails for whole {lettered(symbol)} too, where it should read "
                        f"{to_text(formula.corrected)} (checked for {values})"
                    ]
        return []


def _whole_candidates(formula: Formula) -> list[str]:
    """The parameters in the top of a binomial coefficient or under a gamma function."""
    trees = [formula.printed, *(definition.body for definition in formula.definitions.values())]
    calls = [
        n for tree in trees if tree for n in walk(tree) if n.text in ("binom", "Gamma") and n.args
    ]
    inside = {node.text for call in calls for node in walk(call.args[0]) if node.kind == "name"}
    first = formula.settings[0].model
    return [
        symbol
        for symbol in (first.symbols if first else ())
        if symbol in inside and all(_admits_whole(s.model, symbol) for s in formula.settings)
    ]


def _admits_whole(model: PaperModel | None, symbol: str) -> bool:
    if model is None or symbol not in model.symbols:
        return False
    low, high = model.range_of(symbol)
    return low < 1 and high > 4


def _gap(failure: Comparison) -> float:
    return abs(failure.printed - failure.reference) / (abs(failure.reference) or 1)


def _clearest(trial: Trial) -> Comparison:
    """A divergence if there is one, else the first value that is plainly off."""
    return min(trial.failures, key=lambda c: (c.divergence is None, not _gap(c) > 0.05))


def _has_rounded_constant(printed: Node, trial: Trial) -> bool:
    decimals = [n.text.partition(".")[2] for n in walk(printed) if n.kind == "number"]
    return any(len(d) >= 3 for d in decimals) and all(_gap(c) < 1e-3 for c in trial.failures)


def _undecided(formula: Formula, trial: Trial) -> str:
    if trial.failures:
        return f"only one point is against it: {wording.counterexample(trial.failures[0], formula)}"
    count = len(trial.comparisons)
    return f"at {count - trial.agreements} of {count} points a side cannot be computed accurately"
