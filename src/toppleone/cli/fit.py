"""`toppleone fit`: fit and rank models on the user's own data."""

import argparse
import json
import math
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from toppleone.errors import InputError

if TYPE_CHECKING:
    from toppleone.distributions import Model

MOST_REPLICATIONS = 1_000_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="CSV, TSV, xlsx or pasted numbers")
    add = parser.add_argument_group(
        "reading", "Columns `event` (1 failed, 0 still running) and `count` are used if present."
    ).add_argument
    add("--column", metavar="NAME", help="the column of times: its name, its position, or `all`")
    add(
        "--decimal", choices=("point", "comma"), help="the decimal mark, if the file leaves it open"
    )
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add = parser.add_argument_group(
        "models", "By default, every named model and baseline whose support suits the data."
    ).add_argument
    add(
        "--model",
        action="append",
        metavar="ID",
        help="such as tlw or 'topp-leone(lomax)'; repeatable",
    )
    add(
        "--cdf",
        metavar="FORMULA",
        help="a model given by its cdf in x, such as '1 - exp(-(x/s)^k)'",
    )
    add(
        "--range",
        action="append",
        metavar="NAME[=LOW:HIGH]",
        help="a parameter of --cdf and its range (default 0:inf); one for each",
    )
    add("--support", metavar="LOW:HIGH", help="the support of --cdf (default 0:inf)")
    add = parser.add_argument_group("more results").add_argument
    add("--profile", action="store_true", help="add profile-likelihood intervals")
    add("--level", type=float, default=0.95, metavar="P", help="of the intervals (default 0.95)")
    add("--bootstrap", type=int, metavar="N", help="add p-values from N refitted samples, say 999")
    add("--seed", type=int, default=0, metavar="N", help="of the bootstrap (default 0)")
    add("--html", type=Path, metavar="FILE", help="write a page with the table and plots")


def check_options(args: argparse.Namespace) -> None:
    if not 0 < args.level < 1:
        raise InputError(f"--level lies between 0 and 1, as 0.95 does, and {args.level:g} does not")
    if args.bootstrap is not None and not 1 <= args.bootstrap <= MOST_REPLICATIONS:
        raise InputError(f"--bootstrap takes 1 to {MOST_REPLICATIONS:,} samples")
    if args.seed < 0:
        raise InputError("--seed must not be negative")
    if args.cdf is None and (args.range or args.support):
        raise InputError("--range and --support belong to a model given by --cdf")
    if args.html and args.html.is_dir():
        raise InputError(f"--html names a file, and {args.html} is a folder")
    if args.html and args.html.exists() and args.file.exists() and args.html.samefile(args.file):
        raise InputError(f"--html would overwrite the data in {args.file}")


def interval(text: str, option: str) -> tuple[float | str, float | str]:
    def end(word: str) -> float | str:
        try:
            return float(word)
        except ValueError:
            return word

    ends = [word.strip() for word in text.split(":")]
    if len(ends) != 2 or not all(ends):
        raise InputError(f"{option} takes LOW:HIGH, such as 0:inf, not {text!r}")
    return end(ends[0]), end(ends[1])


def formula_model(cdf: str, ranges: list[str], support: str | None) -> "Model":
    from toppleone.distributions.formula import FormulaModel

    parameters = {}
    for text in ranges:
        name, _, ends = map(str.strip, text.partition("="))
        low, high = interval(ends, "--range") if ends else (0.0, math.inf)
        if isinstance(low, str) or isinstance(high, str):
            raise InputError(f"the range of {name} needs two numbers, not {ends!r}")
        if name in parameters:
            raise InputError(f"--range gives {name} twice")
        parameters[name] = low, high
    return FormulaModel(cdf, parameters, interval(support or "0:inf", "--support"), "formula")


def run(args: argparse.Namespace) -> int:
    check_options(args)
    from toppleone.cli.fit_analysis import analyse
    from toppleone.cli.fit_tables import as_text
    from toppleone.distributions import get_model
    from toppleone.readers import read_sample

    models = [get_model(name) for name in args.model or ()]
    if args.cdf is not None:
        models.append(formula_model(args.cdf, args.range or [], args.support))
    sample = read_sample(args.file, args.column, decimal=args.decimal, sheet=args.sheet)
    analysis = analyse(sample, str(args.file), models, args.level)
    if args.bootstrap:
        analysis.add_bootstrap(args.bootstrap, args.seed)
    if args.profile:
        analysis.add_profiles()
    if args.html:
        from toppleone.cli.fit_page import write_page

        write_page(analysis, args.html)
    if args.json:
        print(json.dumps(analysis.as_json(), indent=1, allow_nan=False))
    else:
        text = as_text(analysis) + (f"\n\nPlots: {args.html}" if args.html else "")
        encoding = sys.stdout.encoding or "utf-8"
        print(text.encode(encoding, errors="backslashreplace").decode(encoding))
    return 0
