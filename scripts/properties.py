"""Compute quantiles, moments, modes and shapes."""

from pathlib import Path

from toppleone.papers.design import Design
from toppleone.pipeline.stage import load, run_stage, save
from toppleone.quantities import shapes, theoretical, written
from toppleone.recompute.values import run_values


def main(design: Path, out: Path) -> None:
    declared = *theoretical.DECLARED, *written.DECLARED, *shapes.DECLARED
    save(run_values(load(Design, design), declared), out)


if __name__ == "__main__":
    run_stage(main)
