"""`toppleone audit`: the same workflow on one paper's folder."""

import argparse
import shlex
import sys
from pathlib import Path

from toppleone.cli import replicate
from toppleone.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", type=Path, metavar="PAPER_DIR", help="a folder, or a bundled paper's id"
    )
    parser.add_argument(
        "--dataset",
        action="append",
        default=[],
        metavar="NAME=FILE",
        help="a candidate for the sample that the results for data set NAME really belong to",
    )
    replicate.add_arguments(parser)


def _candidates(arguments: list[str]) -> dict[str, Path]:
    candidates = {}
    for argument in arguments:
        name, _, file = argument.partition("=")
        if not name or not file:
            raise InputError(f"--dataset {argument}: expected NAME=FILE")
        if name in candidates:
            raise InputError(f"--dataset {argument}: {name} is given twice")
        candidates[name] = Path(file)
    return candidates


def run(args: argparse.Namespace) -> int:
    from toppleone.papers.datasets import read_complete_sample
    from toppleone.papers.folder import load_paper
    from toppleone.pipeline.settings import paper_folders

    candidates = _candidates(args.dataset)
    folder = args.folder if args.folder.exists() else paper_folders({"papers": str(args.folder)})[0]
    paper = load_paper(folder)
    command = ["toppleone", "audit", str(args.folder)]
    for name, file in candidates.items():
        read_complete_sample(file)
        command += ["--dataset", f"{name}={file}"]
        if name not in paper.datasets:
            print(
                f"The paper has no data set {name}; {file} is tried for each one.", file=sys.stderr
            )
    config = {
        "papers": [str(folder.resolve())],
        "candidates": {name: str(file.resolve()) for name, file in candidates.items()},
        "command": shlex.join(command),
    }
    return replicate.run_workflow(args, config)
