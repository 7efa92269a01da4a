"""Compute the life-test plans."""

from pathlib import Path

from toppleone.papers.design import Design
from toppleone.pipeline.stage import load, run_stage, save
from toppleone.recompute.plans import run_plans


def main(design: Path, out: Path) -> None:
    save(run_plans(load(Design, design)), out)


if __name__ == "__main__":
    run_stage(main)
