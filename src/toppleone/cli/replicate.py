"""`toppleone replicate`: the whole workflow on the bundled papers."""

import argparse
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        default=Path(),
        metavar="DIR",
        help="use DIR/results/ (default: here)",
    )


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_output(parser)
    parser.epilog = "Whatever follows -- goes to Snakemake, as in: -- --config seed=7"


def run_workflow(args: argparse.Namespace, config: Mapping[str, Any]) -> int:
    from toppleone.pipeline.launch import launch, only_asks
    from toppleone.pipeline.settings import Settings
    from toppleone.pipeline.stage import load
    from toppleone.report.verdicts import summary_of, summary_text

    launch(args.output, config, args.snakemake_args, stdout_is_free=not args.json)
    results = args.output / "results"
    finished = all((results / name).is_file() for name in ("run.json", "report.html"))
    if finished and not only_asks(args.snakemake_args):
        summary = summary_of(results, list(load(Settings, results / "run.json").papers))
        print(json.dumps(summary, indent=1) if args.json else summary_text(summary))
    elif args.json:
        print(json.dumps({"papers": {}, "report": None, "verdicts": None}))
    return 0


def run(args: argparse.Namespace) -> int:
    return run_workflow(args, {})
