"""The options by which `fit` and `plan --lot` read a data file."""

import argparse
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from toppleone.sample import Sample

OPTIONS = ("column", "event", "count", "sheet", "decimal")


def add_options(add: Callable[..., object]) -> None:
    add("--column", metavar="NAME", help="the column of times: its name, its position, or `all`")
    add(
        "--event",
        metavar="COLUMN[=VALUE]",
        help="the column that flags failures, where VALUE (default 1) means failed; or `none`",
    )
    add("--count", metavar="COLUMN", help="the column that repeats rows; or `none`")
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--decimal", choices=("point", "comma"), help="the decimal mark, if it is left open")


def read(path: Path, args: argparse.Namespace) -> "Sample":
    from toppleone.readers import read_sample

    sample = read_sample(path, **{name: getattr(args, name) for name in OPTIONS})
    warn(args, (f"{path}: {doubt}" for doubt in sample.warnings))
    return sample


def warn(args: argparse.Namespace, doubts: Iterable[str]) -> None:
    for doubt in doubts:
        print(f"toppleone {args.command}: warning: {doubt}", file=sys.stderr)
