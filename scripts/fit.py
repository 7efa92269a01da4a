"""Fit each model to its data, and summarise the data."""

from pathlib import Path

from toppleone.papers.design import Design
from toppleone.pipeline.stage import load, run_stage, save
from toppleone.recompute.fits import run_fits


def main(design: Path, out: Path) -> None:
    save(run_fits(load(Design, design)), out)


if __name__ == "__main__":
    run_stage(main)
