"""Write a paper's regenerated tables and its errata."""

from pathlib import Path

from toppleone.audit.records import PaperAudit
from toppleone.files import write_text
from toppleone.pipeline.stage import load, run_stage
from toppleone.report.errata import errata_text
from toppleone.report.tables import write_tables


def main(audited: Path, *supplements: str) -> None:
    audit = load(PaperAudit, audited)
    write_tables(audit, audited.parent, supplements)
    write_text(audited.parent / "errata.md", errata_text(audit))


if __name__ == "__main__":
    run_stage(main)
