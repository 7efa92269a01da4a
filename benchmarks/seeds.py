"""How many verdicts another seed changes, and whether the run had marked them as on the edge."""

import argparse

import yaml

from toppleone import shipped
from toppleone.audit.calculator import Calculator
from toppleone.audit.judge import judge_paper
from toppleone.audit.records import Verdict
from toppleone.papers.folder import load_paper
from toppleone.papers.paper import Paper
from toppleone.pipeline.settings import paper_folders
from toppleone.recompute.results import Results


def verdicts_at(papers: list[Paper], seed: int) -> list[Verdict]:
    audits = (judge_paper(paper, Calculator.for_paper(paper, Results(), seed)) for paper in papers)
    return [verdict for audit in audits for verdict in audit.verdicts]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=10, help="compare with the seeds 1 to this")
    seeds = range(1, parser.parse_args().seeds + 1)
    config = yaml.safe_load((shipped.ROOT / "config" / "config.yaml").read_text(encoding="utf-8"))
    papers = [load_paper(folder) for folder in paper_folders(config)]
    base = verdicts_at(papers, config["seed"])
    # A simulated figure that does not settle has no standard error, so go by its table.
    studies = {(v.paper, v.item) for v in base if v.standard_error is not None}
    simulated = {i for i, v in enumerate(base) if (v.paper, v.item) in studies}
    print(f"{len(simulated)} simulated verdicts, {sum(v.edge for v in base)} of them marked")
    ever: set[int] = set()
    for seed in seeds:
        other = verdicts_at(papers, seed)
        changed = {i for i, verdict in enumerate(base) if verdict.verdict != other[i].verdict}
        reversed_ = sum(
            {base[i].verdict, other[i].verdict} == {"match", "mismatch"} for i in changed
        )
        print(f"seed {seed}: {len(changed)} change, {reversed_} between match and mismatch")
        ever |= changed
    unmarked = sum(not base[i].edge for i in ever)
    deterministic = sum(base[i].kind == "number" for i in ever - simulated)
    print(f"{len(ever)} ever change: {unmarked} unmarked, {deterministic} deterministic")


if __name__ == "__main__":
    main()
