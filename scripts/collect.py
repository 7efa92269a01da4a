"""Gather the verdicts and the findings of all papers."""

from pathlib import Path

from pydantic import Json

from toppleone.pipeline.settings import Settings
from toppleone.pipeline.stage import run_stage, save
from toppleone.report.verdicts import read_audit, write_verdicts


def main(settings: Json[Settings], out: Path) -> None:
    write_verdicts(out.parent, [read_audit(out.parent, paper) for paper in settings.papers])
    save(settings, out)


if __name__ == "__main__":
    run_stage(main)
