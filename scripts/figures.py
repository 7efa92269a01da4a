"""Draw a paper's figures."""

from pathlib import Path

from toppleone.figures.draw import draw_figures
from toppleone.papers.design import Design
from toppleone.pipeline.stage import load, run_stage
from toppleone.recompute.results import Results


def main(design: Path, out: Path, *fitted: Path) -> None:
    wanted = load(Design, design)
    assert wanted.figures is not None
    records = (record for file in fitted for record in load(Results, file).fits)
    fits = {(r.dataset, r.model): r.model_dump() for r in records if not r.method.estimator}
    samples = {name: sample.values for name, sample in wanted.samples.items()}
    draw_figures(wanted.figures, dict(wanted.models), samples, fits, out)


if __name__ == "__main__":
    run_stage(main)
