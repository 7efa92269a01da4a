"""Render the HTML report."""

from pathlib import Path

from pydantic import Json

from toppleone.pipeline.settings import Settings
from toppleone.pipeline.stage import load, run_stage
from toppleone.report.page import write_report


def main(run: Path, rule_graph: Json[dict[str, list[str]]]) -> None:
    settings = load(Settings, run)
    write_report(
        run.parent, list(settings.papers), settings.model_dump() | {"rule_graph": rule_graph}
    )


if __name__ == "__main__":
    run_stage(main)
