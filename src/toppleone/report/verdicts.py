"""verdicts.csv, findings.json and the closing summary: the results of all papers together."""

from dataclasses import asdict
from pathlib import Path
from typing import Any, get_args

from toppleone.audit.records import OUTCOMES, STANDING, Grade, PaperAudit, count_outcomes
from toppleone.files import write_json, write_text
from toppleone.report.shares import shares
from toppleone.spreadsheet import csv_text

COLUMNS = (
    *("paper", "item", "row", "column", "kind", "printed", "recomputed", "low", "high"),
    *("verdict", "cause", "reproduced_as", "note", "finding", "corrected", "basis"),
)


def read_audit(results: Path, paper: str) -> PaperAudit:
    return PaperAudit.model_validate_json((results / paper / "audit.json").read_bytes())


def write_verdicts(results: Path, audits: list[PaperAudit]) -> None:
    rows = ([getattr(v, name) for name in COLUMNS] for audit in audits for v in audit.verdicts)
    write_text(results / "verdicts.csv", csv_text([COLUMNS, *rows]))
    findings = [
        finding.model_dump(exclude={"pictures", "cells", "facts"})
        | {"cells": [dict(zip(COLUMNS[1:4], key, strict=True)) for key in finding.cells]}
        for audit in audits
        for finding in audit.findings
    ]
    write_json(results / "findings.json", {"format": 1, "findings": findings})


def summary_of(results: Path, papers: list[str]) -> dict[str, Any]:
    def counts(audit: PaperAudit) -> dict[str, Any]:
        standings = [STANDING[v.verdict] for v in audit.verdicts if v.conclusion]
        grades = [verdict.standing for verdict in audit.verdicts if verdict.conclusion]
        return count_outcomes(audit.verdicts) | {
            "explained": sum(v.verdict == "mismatch" and bool(v.cause) for v in audit.verdicts),
            "findings": len(audit.roots),
            "conclusions": {word: standings.count(word) for word in STANDING.values()},
            "not_checked": audit.numbers_not_checked,
            "guesses": len(audit.guesses),
            "grades": {grade: grades.count(grade) for grade in get_args(Grade)},
            "causes": {name: asdict(share) for name, share in shares(audit).items()},
        }

    return {
        "papers": {paper: counts(read_audit(results, paper)) for paper in papers},
        "report": str((results / "report.html").absolute()),
        "verdicts": str((results / "verdicts.csv").absolute()),
    }


def summary_text(summary: dict[str, Any]) -> str:
    width = max(map(len, ["paper", *summary["papers"]]))
    columns = (*OUTCOMES, "findings")
    lines = ["  ".join(["paper".ljust(width), *columns, "conclusions that fail"])]
    for paper, counts in summary["papers"].items():
        standings = counts["conclusions"]
        figures = [str(counts[name]).rjust(len(name)) for name in columns]
        failing = f"{standings['fails']} of {sum(standings.values())}"
        lines.append("  ".join([paper.ljust(width), *figures, failing]))
    lines.append("")
    for paper, counts in summary["papers"].items():
        gaps = {
            "Printed numbers not checked": counts["not_checked"],
            "Guesses to confirm": counts["guesses"],
        }
        lines += [f"{words} in {paper}: {count:,}" for words, count in gaps.items() if count]
    return "\n".join(["", *lines, f"Report: {summary['report']}"])
