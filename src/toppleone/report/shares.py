"""How much of what is wrong has a cause: by findings and by cells, found and supplied apart."""

from collections.abc import Iterable
from dataclasses import dataclass

from toppleone.audit.records import PaperAudit


@dataclass(frozen=True)
class Share:
    found: int  # by the audit
    supplied: int  # by the folder or the command line, and confirmed by the audit
    unexplained: int

    @classmethod
    def of(cls, causes_and_bases: Iterable[tuple[str, str]]) -> "Share":
        kinds = [(basis or "found") if cause else "" for cause, basis in causes_and_bases]
        return cls(*map(kinds.count, ("found", "supplied", "")))

    @property
    def total(self) -> int:
        return self.found + self.supplied + self.unexplained


def shares(*audits: PaperAudit) -> dict[str, Share]:
    """A root counts once. A statement that fails needs no cause, and is left out."""
    roots, wrong = [], []
    for audit in audits:
        own = [v for v in audit.verdicts if v.verdict == "mismatch" and v.kind != "statement"]
        counted = {verdict.finding for verdict in own}
        counted |= {finding.root for finding in audit.findings if finding.id in counted}
        roots += [finding for finding in audit.roots if finding.id in counted]
        wrong += own
    return {
        "by_findings": Share.of((finding.cause, finding.basis) for finding in roots),
        "by_cells": Share.of((verdict.cause, verdict.basis) for verdict in wrong),
    }


def shares_in_words(*audits: PaperAudit) -> str:
    findings, cells = shares(*audits).values()
    if not cells.total:
        return ""

    def both(part: str) -> str:
        return " and ".join(
            f"{getattr(share, part):,} of {share.total:,} {noun}{'s' * (share.total != 1)} "
            f"({getattr(share, part) / max(share.total, 1):.0%})"
            for share, noun in ((findings, "finding"), (cells, "result"))
        )

    text = f"Among numbers and formulas, the audit found the cause of {both('found')}."
    if cells.supplied:
        text += f" It confirmed a cause or correction that was supplied for {both('supplied')}."
    return text
