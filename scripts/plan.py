"""Compute the life-test plans."""

from pathlib import Path

from toppleone.papers.design import Design
from toppleone.pipeline.stage import load, run_stage, save
from toppleone.quantities import planned
from toppleone.recompute.values import run_values


def main(design: Path, out: Path) -> None:
    save(run_values(load(Design, design), planned.DECLARED), out)


if __name__ == "__main__":
    run_stage(main)
