"""Group the mismatches into findings, and rank them by consequence."""

import hashlib
import math
import re
from collections.abc import Iterator

from toppleone.audit.judge import statement_keys
from toppleone.audit.pictures import pictures_of
from toppleone.audit.readings import CAUSES
from toppleone.audit.readings.case import Case, printed_of, value_of
from toppleone.audit.readings.cause import Cause, Proposal
from toppleone.audit.readings.definitions import nearly_redefined
from toppleone.audit.records import (
    CONSEQUENCES,
    Consequence,
    Finding,
    Key,
    PaperAudit,
    Verdict,
    item_title,
)
from toppleone.audit.statements import judge_statement, wins
from toppleone.audit.telling import name_of, tell
from toppleone.audit.wording import counted, in_clause, items_in_words, short, telling
from toppleone.papers.paper import Cell
from toppleone.papers.statements import Best

REFUTED = "counterexample"
Accepted = list[tuple[Cause, Proposal]]
EXAMPLES = 4


def attach_findings(audit: PaperAudit, case: Case, accepted: Accepted) -> None:
    verdicts = {verdict.key: verdict for verdict in audit.verdicts}
    findings = [*_explained(case, accepted, verdicts), *_unexplained(case, verdicts)]
    findings += [*_formulas(audit, case), *_statements(audit, case)]
    findings.sort(key=lambda f: (CONSEQUENCES.index(f.consequence), _precedence(f), -len(f.cells)))
    for finding in findings:
        for key in finding.cells:
            if not verdicts[key].finding or verdicts[key].cause == finding.cause:
                verdicts[key].finding = finding.id
    audit.findings = findings


def _precedence(finding: Finding) -> int:
    """Within a rank: a failed conclusion itself, then what has a cause, then the rest."""
    if finding.cause == REFUTED and finding.consequence == CONSEQUENCES[0]:
        return 0
    return 1 if finding.cause else 2


def _finding(
    case: Case,
    cause: str,
    consequence: Consequence,
    title: str,
    evidence: list[str],
    cells: list[Key],
    picture: str = "",
) -> Finding:
    # The id goes into links, so it must not change with the ranking.
    digest = hashlib.sha256(repr((cause, cells[0])).encode()).hexdigest()[:6]
    return Finding(
        id=f"{cause or 'unexplained'}-{digest}",
        paper=case.paper.about.id,
        cause=cause,
        consequence=consequence,
        title=title,
        evidence=list(dict.fromkeys(filter(None, evidence))),
        cells=cells,
        pictures=pictures_of(case, picture, cells, bool(cause)),
    )


def _explained(case: Case, accepted: Accepted, verdicts: dict[Key, Verdict]) -> Iterator[Finding]:
    """Proposals of one cause make one finding if they agree in the facts that its title names."""
    groups: dict[tuple[Cause, str], list[Proposal]] = {}
    for cause, found in accepted:
        named = [found.facts[name] for name in re.findall(r"{(\w+)", cause.title)]
        groups.setdefault((cause, repr(named)), []).append(found)
    for (cause, _), group in groups.items():
        name, evidence, cells = tell(cause.id, group[0].facts), [], []
        for found in group:
            best = sorted(found.trial.examples, key=lambda example: -example[0])[:2]
            facts = {**found.facts, "shown": [shown for _, shown in best] or None}
            evidence += [tell(line, facts) for line in cause.evidence]
            cells += [*found.trial.reproduced, *found.also]
            for key, value in found.trial.reproduced.items():
                verdicts[key].cause, verdicts[key].reproduced_as = name, value
                if value is None:
                    _add_guess(case, verdicts[key])
        overturned = [] if any(p.inherited for p in group) else list(_overturned(case, cells))
        if "size" in group[0].facts and group[0].amended:
            overturned += _overturned_on_sample(case, cells)
        consequence = CONSEQUENCES[0 if overturned else 1 + all(p.cosmetic for p in group)]
        title = tell(cause.title, group[0].facts)
        yield _finding(case, name, consequence, title, evidence + overturned, cells, cause.picture)


def _add_guess(case: Case, verdict: Verdict) -> None:
    if guess := nearly_redefined(case, case.judge.cells[verdict.key]):
        words = f"a guess, not shown: “{guess[0].title}” would give {short(guess[1], 5)}"
        verdict.note = f"{verdict.note.removesuffix('.')}; {words}."


def _comparisons(case: Case) -> Iterator[tuple[str, Best]]:
    return ((s.says, s.best) for s in case.paper.statements if s.best and s.conclusion)


def _overturned(case: Case, keys: list[Key]) -> Iterator[str]:
    """The printed comparisons that turn round once these cells, and only these, are corrected."""
    for says, claim in _comparisons(case):
        for criterion in claim.by:
            cells = {
                str(c.inputs.model): c
                for c in case.stated.cells.values()
                if (c.inputs.name, c.inputs.dataset) == (criterion, claim.dataset)
                if printed_of(c).value is not None
            }
            if not cells.keys() >= {*claim.models, *claim.among}:
                continue
            printed = {model: value_of(cell) for model, cell in cells.items()}
            true = {m: v for m, c in cells.items() if (v := case.stated[c.key].number) is not None}
            mended = printed | {m: value for m, value in true.items() if cells[m].key in keys}
            turns = wins(claim, criterion, printed) and not wins(claim, criterion, mended)
            if turns and not wins(claim, criterion, printed | true):
                yield f"Correcting this alone overturns the conclusion that {in_clause(says)}."
                break


def _overturned_on_sample(case: Case, keys: list[Key]) -> Iterator[str]:
    """A comparison may hold on the printed data and fail on the data that were analysed."""
    datasets = {case.stated.cells[key].inputs.dataset for key in keys}
    for statement in case.paper.statements:
        if statement.best and statement.conclusion and statement.best.dataset in datasets:
            stated, there = (
                judge_statement(statement, case.paper, judge.calculator)
                for judge in (case.stated, case.judge)
            )
            if stated.agrees and there.outcome == "mismatch":
                claim = in_clause(statement.says)
                yield f"On that sample it does not hold that {claim}. {there.note}"


def _size_of_error(case: Case, cell: Cell) -> float:
    true, printed = case.judge[cell.key].number, value_of(cell)
    if true is None or true * printed <= 0:
        return math.inf
    return round(abs(math.log(abs(printed)) - math.log(abs(true))), 6)


def _contrast(case: Case, cell: Cell) -> str:
    stated, now = case.stated[cell.key], case.judge[cell.key]
    start = f"{name_of(cell)} is printed as {printed_of(cell).text}"
    if stated.number is None:
        return f"{start}. {stated.note}"
    text = f"{start}, and recomputed as {telling(stated.number, cell.printed)}"
    if now.number is not None and now.number != stated.number:
        text += f" ({telling(now.number, cell.printed)} once the other findings are allowed for)"
    return f"{text}."


def _unexplained(case: Case, verdicts: dict[Key, Verdict]) -> Iterator[Finding]:
    by_item: dict[str, list[Cell]] = {}
    for cell in case.open_among(case.stated.cells.values()):
        by_item.setdefault(cell.item, []).append(cell)
        _add_guess(case, verdicts[cell.key])
    if not by_item:
        return
    most = max(EXAMPLES // len(by_item), 1)
    worst = (sorted(cells, key=lambda c: -_size_of_error(case, c)) for cells in by_item.values())
    evidence = [f"{item_title(c.item)}: {_contrast(case, c)}" for own in worst for c in own[:most]]
    keys = [cell.key for cells in by_item.values() for cell in cells]
    overturned = list(_overturned(case, keys))
    title = f"No cause was found for {counted(len(keys), 'value')}"
    consequence = CONSEQUENCES[0 if overturned else 1]
    yield _finding(case, "", consequence, title, evidence + overturned, keys, "fit")


def _formulas(audit: PaperAudit, case: Case) -> Iterator[Finding]:
    by_cause: dict[str, list[Verdict]] = {}
    for verdict in audit.verdicts:
        if verdict.kind == "formula" and verdict.verdict == "mismatch":
            by_cause.setdefault(verdict.cause, []).append(verdict)
    for cause, wrong in by_cause.items():
        evidence = [f"{item_title(v.item)}, {v.row}: {v.note}" for v in wrong[:EXAMPLES]]
        if len(wrong) > EXAMPLES:
            rest = items_in_words(v.item for v in wrong[EXAMPLES:])
            evidence.append(f"The others are in {rest}.")
        template = next((c.title for c in CAUSES if c.id == cause), "{count:#formula} in doubt")
        title = tell(template, {"count": len(wrong)})
        yield _finding(case, cause, CONSEQUENCES[1], title, evidence, [v.key for v in wrong])


def _statements(audit: PaperAudit, case: Case) -> Iterator[Finding]:
    statements = dict(statement_keys(case.paper))
    wrong = [v for v in audit.verdicts if v.kind == "statement" and v.verdict == "mismatch"]
    for verdict in (v for v in wrong if v.conclusion):
        judgement = judge_statement(statements[verdict.key], case.paper, case.stated.calculator)
        claim = in_clause(verdict.printed)
        evidence = [
            f"The paper concludes that {claim}." if judgement.headline else "",
            verdict.note,
        ]
        title = judgement.headline or f"It does not hold that {claim}"
        yield _finding(case, REFUTED, CONSEQUENCES[0], title, evidence, [verdict.key])
    if others := [v for v in wrong if not v.conclusion]:
        evidence = [
            f"{item_title(v.item)}{'' if v.key in statements else f', row {v.row}'}, in "
            f"effect: {v.printed.removesuffix('.')}. {v.note}"
            for v in others
        ]
        title = f"{len(others)} statements do not hold"
        if len(others) == 1 and others[0].key not in statements:
            title = "A printed shape does not hold"
        elif len(others) == 1:
            title = f"It does not hold that {in_clause(others[0].printed)}"
        yield _finding(case, REFUTED, CONSEQUENCES[1], title, evidence, [v.key for v in others])
