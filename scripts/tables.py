"""Write a paper's regenerated tables, its errata and its corrected folder."""

from pathlib import Path

from toppleone.audit.records import PaperAudit
from toppleone.errata.folder import write_corrected
from toppleone.errata.letter import errata_tex, errata_text
from toppleone.files import write_text
from toppleone.papers.paper import Paper
from toppleone.pipeline.stage import load, run_stage
from toppleone.report.tables import write_tables


def main(audited: Path, ingested: Path, source: Path, *supplements: str) -> None:
    audit = load(PaperAudit, audited)
    write_tables(audit, audited.parent, supplements)
    write_text(audited.parent / "errata.md", errata_text(audit))
    write_text(audited.parent / "errata.tex", errata_tex(audit))
    write_corrected(audit, load(Paper, ingested), source, audited.parent / "corrected")


if __name__ == "__main__":
    run_stage(main)
