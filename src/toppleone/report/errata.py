"""errata.md: the corrections to one paper, written for its journal."""

from collections.abc import Iterator
from itertools import count

from toppleone import markdown
from toppleone.audit.records import CONSEQUENCES, Finding, PaperAudit, Verdict, item_title
from toppleone.audit.wording import counted, items_in_words, short, telling
from toppleone.markdown import escaped
from toppleone.papers.printed import read_number

HEADINGS = (
    "Corrections that change a conclusion",
    "Corrections that change a result",
    "Minor corrections",
)
LONGEST_IN_PLACE = 12  # rows; a longer list of cells goes to the appendix


def errata_text(audit: PaperAudit) -> str:
    return "\n\n".join(_blocks(audit)) + "\n"


def _blocks(audit: PaperAudit) -> Iterator[str]:
    wrong = {v.key: v for v in audit.verdicts if v.verdict == "mismatch"}
    unchecked = sum(v.verdict == "unverifiable" for v in audit.verdicts)
    yield f"# Proposed corrections to “{escaped(audit.title)}”"
    yield escaped(". ".join(filter(None, [audit.authors.removesuffix("."), audit.source]))) + "."
    yield (
        "We recomputed the paper's numbers, formulas and checkable statements from the "
        "inputs that "
        f"it states. Of {counted(len(audit.verdicts), 'result')}, "
        f"{len(audit.verdicts) - len(wrong) - unchecked:,} are confirmed, {unchecked:,} "
        "could not be "
        f"checked and {len(wrong):,} differ by more than rounding or simulation error allows. "
        f"Where a cause is named, computing with it gave the printed values, or showed them to be "
        f"impossible."
    )
    if audit.transcription:
        yield f"Source of the printed values: {escaped(audit.transcription)}"
    if not audit.findings:
        yield "No correction is needed." if audit.verdicts else "Nothing has been checked."
    numbers, appendix = count(1), []
    for consequence, heading in zip(CONSEQUENCES, HEADINGS, strict=True):
        findings = [finding for finding in audit.findings if finding.consequence == consequence]
        if findings:
            yield f"## {heading}"
        for finding in findings:
            number = next(numbers)
            own = [
                wrong[key]
                for key in finding.cells
                if key in wrong and wrong[key].finding == finding.id
            ]
            yield f"### {number}. {escaped(finding.title)}"
            yield f"Concerns {escaped(items_in_words(key[0] for key in finding.cells))}."
            yield _reasons(finding, own)
            if len(cells := [v for v in own if v.kind == "number"]) > LONGEST_IN_PLACE:
                yield f"The {len(cells)} corrected values are in the appendix."
                appendix += [f"### Values for correction {number}", _corrections(cells)]
            elif cells:
                yield _corrections(cells)
    if notes := [f"- {item_title(t.item)}: {escaped(t.note)}" for t in audit.tables if t.note]:
        yield from ["## How the tables were read", "\n".join(notes)]
    if appendix:
        yield from ["## Appendix", *appendix]


def _reasons(finding: Finding, own: list[Verdict]) -> str:
    if not own or own[0].kind != "formula":
        return "\n".join(f"- {escaped(line)}" for line in finding.evidence)
    lines = []
    for verdict in own:
        lines.append(f"- {escaped(f'{item_title(verdict.item)}, {verdict.row}. {verdict.note}')}")
        lines.append(f"  - Printed: {markdown.code(verdict.printed)}")
        if isinstance(verdict.reproduced_as, str):
            lines.append(f"  - Should read: {markdown.code(verdict.reproduced_as)}")
    return "\n".join(lines)


def _corrected(verdict: Verdict) -> str:
    if not isinstance(verdict.recomputed, int | float):
        return "not defined"
    value = telling(verdict.recomputed, read_number(verdict.printed))
    if verdict.standard_error is None:
        return value
    if verdict.low is None:
        return "to be simulated again"
    return f"{value} (Monte Carlo SE {short(verdict.standard_error, 2)})"


def _corrections(cells: list[Verdict]) -> str:
    rows = ([item_title(v.item), v.row, v.column, v.printed, _corrected(v)] for v in cells)
    return markdown.table(["Where", "Row", "Column", "Printed", "For the stated inputs"], rows)
