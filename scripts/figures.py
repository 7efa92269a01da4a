"""Draw a paper's figures."""

from pathlib import Path

from toppleone.figures.draw import draw_figures
from toppleone.papers.design import Design
from toppleone.pipeline.stage import load, run_stage
from toppleone.recompute.results import Results


def main(design: Path, out: Path, *fitted: Path) -> None:
    wanted = load(Design, design)
    assert wanted.figures is not None
    fits = {
        (f.dataset, f.model): f.model_dump() for file in fitted for f in load(Results, file).fits
    }
    samples = {name: sample.values for name, sample in wanted.samples.items()}
    draw_figures(wanted.figures, dict(wanted.models), samples, fits, out)


if __name__ == "__main__":
    run_stage(main)
