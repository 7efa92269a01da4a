"""Check a paper's folder, and keep what it printed apart from what the stages must compute."""

from pathlib import Path

from toppleone.papers.design import designs_of
from toppleone.papers.folder import load_folder
from toppleone.pipeline.stage import run_stage, save


def main(source: Path, work: Path) -> None:
    folder = load_folder(source)
    for stage, design in designs_of(folder.paper, folder.figures).items():
        save(design, work / "design" / f"{stage}.json")
    save(folder.paper, work / "paper.json")


if __name__ == "__main__":
    run_stage(main)
