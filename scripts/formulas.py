"""Judge a paper's formulas."""

from pathlib import Path

from toppleone.audit.formulas import judge_formulas
from toppleone.audit.records import Verdicts
from toppleone.papers.design import Design
from toppleone.papers.formulas import load_formulas
from toppleone.pipeline.stage import load, run_stage, save


def main(design: Path, source: Path, out: Path) -> None:
    wanted = load(Design, design)
    formulas = load_formulas(source, dict(wanted.models))
    save(Verdicts(judge_formulas(wanted.paper, formulas)), out)


if __name__ == "__main__":
    run_stage(main)
