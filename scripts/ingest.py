"""Read a paper's data sets and printed results, checked against the schema."""

from pathlib import Path

from toppleone.papers.folder import load_paper
from toppleone.pipeline.stage import run_stage, save


def main(source: Path, out: Path) -> None:
    save(load_paper(source), out)


if __name__ == "__main__":
    run_stage(main)
