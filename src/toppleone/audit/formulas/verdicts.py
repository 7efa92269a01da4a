"""From trials to verdicts."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

from toppleone.audit.formulas import wording
from toppleone.audit.formulas.comparison import Comparison
from toppleone.audit.formulas.repair import repair
from toppleone.audit.formulas.trial import Bench, Trial, inverts
from toppleone.audit.records import Basis, Outcome, Verdict
from toppleone.audit.wording import sentence
from toppleone.expressions.calculus import DivergenceError
from toppleone.expressions.evaluate import MAX_WORK, Budget, LimitError
from toppleone.expressions.greek import lettered
from toppleone.expressions.names import signature
from toppleone.expressions.tree import ONE, Node, number, to_text, walk
from toppleone.papers.formula_schema import Domain, Formula, FormulaSet
from toppleone.papers.models import PaperModel
from toppleone.properties.library import Library

PAPER_WORK = 25 * MAX_WORK
SEARCH_WORK = MAX_WORK / 2
WHOLE = Domain("whole", (ONE, number(4)))
SLIP, DIVERGENT = "formula-slip", "divergent-series"
INVERSION_WEIGHT = 4  # a model without a closed-form quantile is dearer than it is charged

Found = TypeVar("Found")


@dataclass
class Judgement:
    verdict: Outcome
    clauses: list[str] = field(default_factory=list)
    cause: str = ""
    corrected: Node | None = None
    how: str = ""
    divergence: DivergenceError | None = None
    right_when_whole: Node | None = None  # of a divergent formula that has a slip as well


def judge_formulas(paper_id: str, formulas: FormulaSet) -> list[Verdict]:
    judge = _Judge()
    verdicts, by_series = [], defaultdict(list)
    for formula in formulas.formulas:
        judgement = judge(formula)
        verdicts.append(_verdict(paper_id, formula, judgement))
        if (found := judgement.divergence) and found.series:
            by_series[_written_out(found.series, formula)].append((found.inside, verdicts[-1]))
    for users in by_series.values():
        # The root prints the series itself; the others reach it through a definition.
        _, root = min(users, key=lambda user: bool(user[0]))
        for _, verdict in users:
            verdict.follows = None if verdict is root else root.key
    return verdicts


def _written_out(tree: Node, formula: Formula) -> tuple[object, ...]:
    """A tree with the definitions that it uses: one text may mean two things in two entries."""
    used = (formula.definitions.get(signature(node)) for node in walk(tree))
    return tree, *(definition for definition in used if definition)


def _verdict(paper_id: str, formula: Formula, judgement: Judgement) -> Verdict:
    corrected = judgement.corrected
    mended = to_text(corrected) if corrected and judgement.cause else ""
    basis: Basis = "supplied" if mended and corrected is formula.corrected else "found"
    in_part = judgement.right_when_whole
    return Verdict(
        paper=paper_id,
        item=formula.entry.item,
        row=formula.row,
        column="formula",
        kind="formula",
        printed=" ".join(formula.entry.printed.split()),
        recomputed=to_text(formula.reference) if formula.reference else None,
        verdict=judgement.verdict,
        cause=judgement.cause,
        reproduced_as=to_text(in_part) if in_part else mended or None,
        corrected=mended,
        basis=basis if judgement.cause else "",
        note=sentence(*judgement.clauses, formula.entry.note),
        how=judgement.how,
        printed_mathml=wording.mathml(formula, formula.printed),
        corrected_mathml=wording.mathml(formula, corrected),
    )


class _Judge:
    def __init__(self) -> None:
        self.library = Library()
        self.work_left: float = PAPER_WORK
        self.weight = 1

    @contextmanager
    def allowing(self, work: float) -> Iterator[None]:
        if self.work_left <= 0:
            raise LimitError("comes after formulas that have used up the work allowed for a paper")
        self.library.budget = Budget(work)
        try:
            yield
        finally:
            self.work_left -= self.weight * min(work, work - self.library.budget.left)

    def attempt(self, task: Callable[[], Found], work: float = MAX_WORK) -> Found | None:
        """For what only adds to a verdict, and may therefore be given up."""
        with suppress(LimitError, DivergenceError), self.allowing(work):
            return task()
        return None

    def holds(self, bench: Bench, tree: Node | None) -> bool:
        return tree is not None and bool(self.attempt(lambda: bench.run(tree).holds))

    def __call__(self, formula: Formula) -> Judgement:
        entry, printed = formula.entry, formula.printed
        self.weight = INVERSION_WEIGHT if any(map(inverts, formula.settings)) else 1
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
        judgement.how = wording.how(formula, trial)
        return judgement

    def unverifiable(self, formula: Formula, *reasons: str) -> Judgement:
        judgement = Judgement("unverifiable", list(reasons))
        if formula.corrected and self.holds(Bench(formula, self.library), formula.corrected):
            judgement.corrected = formula.corrected
            judgement.clauses.append(f"read as {to_text(formula.corrected)} it holds")
        return judgement

    def mismatch(self, formula: Formula, printed: Node, bench: Bench, trial: Trial) -> Judgement:
        failure, doubt = _clearest(trial), formula.entry.extraction
        clauses = [wording.counterexample(failure, formula)]
        corrected = formula.corrected if self.holds(bench, formula.corrected) else None
        in_part = None
        if failure.divergence:
            remarks, in_part = self.for_whole_values(formula, printed, bench)
            clauses += remarks
        elif not corrected:
            if formula.corrected:
                clauses.append("the correction in the paper's folder does not hold either")
            if printed.args and failure.reference != 0:  # any edit that vanishes would equal 0
                corrected = self.attempt(lambda: repair(printed, bench, failure), SEARCH_WORK)
        if corrected:
            mended = f"read as {to_text(corrected)} it" if doubt else "the corrected form"
            clauses.append(f"{mended} holds")
        if formula.entry.holds_for and self.holds(bench.narrowed(), printed):
            clauses.append(f"it holds for {wording.narrowing(formula)}")
        if doubt:
            clauses.append(f"the extracted text may be at fault: {doubt}")
            return Judgement("unverifiable", clauses, "", corrected)
        cause = DIVERGENT if failure.divergence else SLIP if corrected else ""
        return Judgement("mismatch", clauses, cause, corrected, "", failure.divergence, in_part)

    def for_whole_values(
        self, formula: Formula, printed: Node, bench: Bench
    ) -> tuple[list[str], Node | None]:
        """A binomial series ends where its exponent is whole: does the formula hold there?"""
        for symbol in _whole_candidates(formula):
            whole, values = bench.with_domain(symbol, WHOLE), f"{lettered(symbol)} = 1, 2, 3 and 4"
            trial = self.attempt(partial(whole.run, printed), SEARCH_WORK)
            if trial and trial.holds:
                return [f"it holds for the whole values {values}"], None
            if trial and trial.fails and formula.corrected and self.holds(whole, formula.corrected):
                return [
                    f"it fails for whole {lettered(symbol)} too, where it should read "
                    f"{to_text(formula.corrected)} (checked for {values})"
                ], formula.corrected
        return [], None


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
    return (
        f"at {count - trial.agreements} of {count} points the right value does not exist or a side "
        "cannot be computed accurately"
    )
