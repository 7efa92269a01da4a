"""The errata as a letter: what matters first, one entry for a root, then the small things."""

from collections import defaultdict
from collections.abc import Iterator

from toppleone.audit.records import CONSEQUENCES, Finding, Key, PaperAudit, Table, Verdict
from toppleone.audit.records import item_title as title_of
from toppleone.audit.wording import counted, items_in_words, listed, short
from toppleone.errata.writers import Latex, Markdown
from toppleone.report.shares import shares_in_words

LONGEST_IN_PLACE = 12  # values; with more, their tables are given whole in the appendix
NO_VALUE = "no value"
GRAVE, NUMBERS, FORMULAS, SMALL = (
    "Points that bear on a conclusion",
    "Points that change results",
    "Formulas",
    "Smaller points",
)


def errata_text(audit: PaperAudit) -> str:
    return _Letter(audit, Markdown()).text()


def errata_tex(audit: PaperAudit) -> str:
    return _Letter(audit, Latex()).text()


class _Letter:
    def __init__(self, audit: PaperAudit, writer: Markdown) -> None:
        self.audit, self.write = audit, writer
        self.verdicts = {verdict.key: verdict for verdict in audit.verdicts}
        self.root_id = {finding.id: finding.root or finding.id for finding in audit.findings}
        self.own: dict[str, list[Verdict]] = defaultdict(list)  # by root: all that has to change
        for verdict in audit.verdicts:
            if verdict.verdict == "mismatch" or verdict.corrected:
                self.own[self.root_of(verdict.key)].append(verdict)
        self.sections: dict[str, list[Finding]] = {GRAVE: [], NUMBERS: [], FORMULAS: [], SMALL: []}
        for root in audit.roots:
            self.sections[self.section_of(root)].append(root)
        ordered = (root for roots in self.sections.values() for root in roots)
        self.numbers = {root.id: number for number, root in enumerate(ordered, 1)}
        self.given_whole = {v.item for v in self.own[""] if v.kind == "number"}

    def root_of(self, key: Key) -> str:
        verdict = self.verdicts[key]
        if not verdict.finding and verdict.corrected_with:
            verdict = self.verdicts[verdict.corrected_with]
        return self.root_id.get(verdict.finding, "")

    def section_of(self, root: Finding) -> str:
        own = self.own[root.id]
        if root.consequence == CONSEQUENCES[0]:
            return GRAVE
        if any(verdict.kind == "formula" for verdict in own):
            return FORMULAS
        minor = root.consequence == CONSEQUENCES[2] and len(own) <= LONGEST_IN_PLACE
        alone = all(finding.root != root.id for finding in self.audit.findings)
        relabels = any(self.root_of(r.corrected_with) == root.id for r in self.audit.relabellings)
        return SMALL if alone and not relabels and (minor or len(own) == 1) else NUMBERS

    def text(self) -> str:
        parts = [*self.opening()]
        for heading, roots in self.sections.items():
            if roots:
                parts.append(self.write.heading(2, heading))
                entries = (part for root in roots for part in self.entry(root))
                parts += [self.small_points(roots)] if heading == SMALL else entries
        return self.write.document([*parts, *self.closing(), *self.appendix()])

    def opening(self) -> Iterator[str]:
        audit, write = self.audit, self.write
        outcomes = [verdict.verdict for verdict in audit.verdicts]
        wrong, unchecked = outcomes.count("mismatch"), outcomes.count("unverifiable")
        yield write.heading(1, f"Proposed corrections to “{audit.title}”")
        yield write.paragraph("; ".join(filter(None, [audit.authors, audit.source])))
        yield write.paragraph("Dear authors and editor,")
        counts = [f"could confirm {len(outcomes) - wrong - unchecked:,}"]
        counts += [f"could not check {unchecked:,}"] if unchecked else []
        counts += [f"obtained something different for {wrong:,}"] if wrong else []
        verdict = (
            f"The differences come down to the {counted(len(self.numbers), 'point')} below, which "
            f"we offer for your consideration."
            if self.numbers
            else "No correction is needed."
        )
        yield write.paragraph(
            f"We have recomputed the paper's numbers, formulas and checkable statements from the "
            f"inputs that it states. Of {counted(len(outcomes), 'result')}, we {listed(counts)}. "
            f"{verdict} We worked from a transcription, so please check each point against your "
            f"own copy."
            if outcomes
            else "Nothing has been checked."
        )
        if conclusions := [verdict for verdict in audit.verdicts if verdict.conclusion]:
            widths = {"Conclusion, in our words": 0.68, "On recomputing": 0.32}
            yield write.grid(widths, ([v.printed, self.standing(v)] for v in conclusions))
        if any(verdict.corrected and verdict.kind == "number" for verdict in audit.verdicts):
            yield write.paragraph(
                "The corrected values keep the data, labels and definitions as printed, and agree "
                "with one another. Where printed values belong to other data or other labels, you "
                "may prefer to correct those instead."
            )

    def standing(self, verdict: Verdict) -> str:
        number = self.numbers.get(self.root_of(verdict.key))
        return f"{verdict.standing} (point {number})" if number else verdict.standing

    def entry(self, root: Finding) -> Iterator[str]:
        write, own = self.write, self.own[root.id]
        yield write.heading(3, f"{self.numbers[root.id]}. {root.title}")
        items = {verdict.item for verdict in own}
        concerns = f"This concerns {items_in_words(items)}." if items else ""
        named = len(items) == 1 and title_of(min(items)) in root.title
        lines = ["" if named else concerns, *root.evidence, self.supplied(root)]
        yield write.paragraph(" ".join(filter(None, lines)))
        for verdict in own:
            if verdict.kind == "formula" and (verdict.corrected or verdict.key == root.cells[0]):
                if verdict.key != root.cells[0]:
                    yield write.paragraph(f"{title_of(verdict.item)}, {verdict.row}:")
                yield write.formula(verdict)
        for finding in self.audit.findings:
            if finding.root == root.id:
                lead = f"A consequence: {finding.title.removesuffix('.')}."
                yield write.paragraph(" ".join(finding.evidence), lead)
        yield from self.values(root, [verdict for verdict in own if verdict.kind == "number"])

    def supplied(self, root: Finding) -> str:
        if root.basis != "supplied" or self.verdicts[root.cells[0]].kind == "formula":
            return ""
        return "We supplied this explanation, and the computation bore it out."

    def values(self, root: Finding, cells: list[Verdict]) -> Iterator[str]:
        write = self.write
        for label in self.audit.relabellings:
            if self.root_of(label.corrected_with) == root.id:
                row = [v for v in self.verdicts.values() if v.key[:2] == (label.item, label.row)]
                then = "follow it" if any(v.corrected for v in row) else "are then right as printed"
                yield write.paragraph(
                    f"In {title_of(label.item)}, row {label.row}, {label.header} should read "
                    f"{label.corrected}, as in {title_of(label.corrected_with[0])}; the row's "
                    f"values {then}."
                )
        explained = {self.root_of(v.corrected_with) for v in cells if v.corrected_with}
        if (standing := [v for v in cells if v.stands]) and explained != {root.id}:
            where = items_in_words(verdict.item for verdict in standing)
            count = counted(len(standing), "value")
            yield write.paragraph(f"{count} of {where} can stay once the other points are mended.")
        cells = [verdict for verdict in cells if not verdict.stands]
        if len(cells) > LONGEST_IN_PLACE:
            self.given_whole |= {verdict.item for verdict in cells}
            where = items_in_words(verdict.item for verdict in cells)
            resized = sum(bool(verdict.corrected_at) for verdict in cells)
            at = f", {resized} of them at corrected sample sizes" if resized else ""
            yield write.paragraph(f"{len(cells)} values change{at}: see {where} in the appendix.")
        elif cells:
            widths = {"Where": 0.52, "Printed": 0.16, "Should read": 0.32}
            yield write.grid(widths, ([_place(v), v.printed, _replacement(v)] for v in cells))
        if reason := _why_no_value(cells):
            yield write.paragraph(reason)

    def small_points(self, roots: list[Finding]) -> str:
        rows = []
        for root in roots:
            number = f"{self.numbers[root.id]}."
            if not self.own[root.id]:  # its cells pass, or count under a graver point
                rows.append([number, title_of(root.cells[0][0]), f"{root.title}."])
            for verdict in self.own[root.id]:
                if verdict.kind == "number":
                    what = f"{verdict.printed} should read {_replacement(verdict)}."
                    if not verdict.corrected:
                        what = f"Printed as {verdict.printed}. {_why_no_value([verdict])}"
                    why = f" {root.title}." if root.cause else " We found no cause."
                    rows.append([number, _place(verdict), what + why * bool(number)])
                else:
                    rows.append([number, title_of(verdict.item), f"{root.title}. {verdict.note}"])
                number = ""
        return self.write.grid({"Point": 0.08, "Where": 0.27, "Remark": 0.65}, rows)

    def closing(self) -> Iterator[str]:
        audit, write = self.audit, self.write
        yield write.heading(2, "How we checked")
        yield write.paragraph(
            "Differences due to rounding, simulation error or ordinary software count as agreement."
            " Where we name a cause, computing with it gave the printed values or showed them to be"
            " impossible; that shows how they can arise, not what was done. "
            + shares_in_words(audit)
        )
        notes = [f"The transcription: {audit.transcription}"] if audit.transcription else []
        notes += [f"{title_of(table.item)}: {table.note}" for table in audit.tables if table.note]
        notes += [f"Not checked: {gap}" for gap in audit.not_checked]
        notes += [
            f"Not checked: {title_of(table.item)}, {gap.what} ({counted(gap.count, 'number')}). "
            f"{gap.reason}"
            for table in audit.tables
            for gap in table.not_checked
        ]
        if notes:
            yield write.bullets(notes)
        yield write.paragraph(
            "We hope that these notes are of use, and would be glad to be corrected in turn."
        )
        yield write.paragraph("Yours sincerely,")

    def appendix(self) -> Iterator[str]:
        if tables := [table for table in self.audit.tables if table.item in self.given_whole]:
            yield self.write.page_break + self.write.heading(2, "Appendix: the corrected tables")
            yield self.write.paragraph(
                f"Changes are in bold; “{NO_VALUE}” replaces a figure for which we can give none. "
                f"Everything else is as printed."
            )
        for table in tables:
            corrected, bold = self.corrected_table(table)
            yield self.write.table(corrected, f"{title_of(table.item)}, corrected", bold)

    def corrected_table(self, table: Table) -> tuple[Table, set[tuple[int, int]]]:
        table, bold = table.model_copy(deep=True), set()
        for label in self.audit.relabellings:
            if label.item == table.item:
                table.rows[label.place[0]].labels[label.place[1]] = label.corrected
                bold.add(label.place)
        for index, row in enumerate(table.rows):
            for at, keys in enumerate(row.cells):
                own = [self.verdicts[key] for key in keys]
                texts = [v.corrected or (NO_VALUE if v.no_value else v.printed) for v in own]
                if texts != [verdict.printed for verdict in own]:
                    bold.add((index, len(row.labels) + at))
                texts = texts or row.unchecked[at : at + 1]
                lead = [] if row.regenerated[at].startswith("(") else texts[:1]
                rest = ", ".join(texts[len(lead) :])
                row.regenerated[at] = " ".join(lead + [f"({rest})"] * bool(rest))
        return table, bold


def _place(verdict: Verdict) -> str:
    return f"{title_of(verdict.item)}: {verdict.row}; {verdict.column}"


def _replacement(verdict: Verdict) -> str:
    if not verdict.corrected:
        return NO_VALUE
    if verdict.standard_error:
        return f"{verdict.corrected} (Monte Carlo SE {short(verdict.standard_error, 2)})"
    return " at ".join(filter(None, [verdict.corrected, verdict.corrected_at]))


def _why_no_value(cells: list[Verdict]) -> str:
    lacking = [verdict for verdict in cells if verdict.no_value]
    reasons = list(dict.fromkeys(verdict.no_value for verdict in lacking))
    if not lacking:
        return ""
    example = f" At {lacking[0].row}, for example:" if len(reasons) > 1 else ""
    which = "it" if len(cells) == 1 else f"{len(lacking)} of them"
    return f"We can offer no replacement for {which}.{example} {reasons[0]}"
