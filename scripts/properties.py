"""Compute quantiles, moments, modes and shapes."""

from pathlib import Path

from toppleone.papers.design import Design
from toppleone.pipeline.stage import load, run_stage, save
from toppleone.recompute.properties import run_properties


def main(design: Path, out: Path) -> None:
    save(run_properties(load(Design, design)), out)


if __name__ == "__main__":
    run_stage(main)
