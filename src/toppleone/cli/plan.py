"""`toppleone plan`: design a time-truncated life test, and decide on a lot."""

import argparse
import json
import re
from collections.abc import Callable
from dataclasses import asdict
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import TYPE_CHECKING, Any

from toppleone.cli import fit_reading
from toppleone.cli.plan_text import describe
from toppleone.errors import InputError
from toppleone.files import write_text

if TYPE_CHECKING:
    from toppleone.plans import Plan

_TABLE_AXES = ("ratios", "confidences", "accepts", "qualities")

EXAMPLE = (
    "example: toppleone plan --model tlqe --param alpha=2 --param q=1.1 "
    "--ratio 0.602 --confidence 0.75 --accept 2"
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = EXAMPLE
    add = parser.add_argument_group("the lifetime model").add_argument
    add("--model", required=True, metavar="ID", help="tlqe, weibull, 'topp-leone(lomax)', ...")
    add(
        "--param",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="once for each shape parameter; the scale or rate is not needed",
    )

    add = parser.add_argument_group("the test: --ratio, or any two of the first three").add_argument
    add("--ratio", metavar="R", help="test time / required life")
    add("--test-time", metavar="T", help="how long the test lasts")
    add("--life", metavar="L", help="the required life, in the same unit")
    add(
        "--on",
        default="scale",
        metavar="WHAT",
        help="what life means: scale (default), mean, median, or a percentile as B10, 10%% or 0.1",
    )

    add = parser.add_argument_group(
        "the plan: --confidence with --accept, --quality or --n; or --n with --accept"
    ).add_argument
    add("--confidence", metavar="P", help="probability of rejecting a lot below the requirement")
    add("--accept", metavar="C", help="the most failures allowed")
    add("--quality", metavar="K", help="a lot with K times the required life should be accepted")
    add("--n", metavar="N", help="the number of units, if that is fixed")
    add(
        "--producer-risk",
        default="0.05",
        metavar="P",
        help="probability of rejecting a good lot (default 0.05)",
    )
    add(
        "--law",
        type=str.lower,
        choices=("binomial", "poisson"),
        default="binomial",
        help="of the number of failures (default binomial, which is exact)",
    )

    add = parser.add_argument_group("deciding on a lot").add_argument
    add("--lot", type=Path, metavar="FILE", help="observed times, with any flags and counts")
    fit_reading.add_options(add)

    add = parser.add_argument_group("the full tables").add_argument
    add("--tables", type=Path, metavar="DIR", help="write them to this folder, as CSV")
    for axis in _TABLE_AXES:
        add(f"--{axis}", metavar="A,B,...", help=f"the {axis} to tabulate")


def _decimal(flag: str, text: str) -> Decimal:
    try:
        value = Decimal(text.replace("−", "-"))
    except InvalidOperation:
        hint = " (write decimals with a point, and no separators)" if "," in text else ""
        raise InputError(f"{flag} needs a number, not {text!r}{hint}") from None
    if not value.is_finite() or abs(value.adjusted()) > 307:
        raise InputError(
            f"{flag} needs a finite number between 1e-307 and 1e307 in size, not {text}"
        )
    return value


def _number(flag: str, text: str) -> float:
    return float(_decimal(flag, text))


def _fraction(flag: str, text: str) -> float:
    percent = text.endswith("%")
    value = _decimal(flag, text.removesuffix("%")) / (100 if percent else 1)
    if not 0 < float(value) < 1:
        hint = (
            f" (did you mean {value / 100} or {value}%?)" if 1 < value < 100 and not percent else ""
        )
        raise InputError(f"{flag} must lie strictly between 0 and 1, not {text}{hint}")
    return float(value)


def _measure(text: str) -> str | float:
    word = text.strip().lower()
    if word in ("scale", "mean", "median"):
        return word
    if not re.fullmatch(r"[bp]?[\d.]+(e-?\d+)?%?", word):
        raise InputError(
            f"--on must be scale, mean, median or a percentile (B10, 10% or 0.1), not {text!r}"
        )
    return _fraction("--on", f"{word[1:].removesuffix('%')}%" if word[0] in "bp" else word)


def _params(pairs: list[str]) -> dict[str, float]:
    params: dict[str, float] = {}
    for pair in pairs:
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not (name and equals) or "=" in value:
            raise InputError(f"each --param takes one NAME=VALUE, such as alpha=2, not {pair!r}")
        if name.lower() in params:
            raise InputError(f"--param {name} is given twice")
        params[name.lower()] = _number(f"--param {name}", value)
    return params


def _options(
    args: argparse.Namespace, read: Callable[[str, str], Any], *names: str
) -> dict[str, Any]:
    given = {name: getattr(args, name) for name in names if getattr(args, name) is not None}
    return {name: read(f"--{name.replace('_', '-')}", text) for name, text in given.items()}


def _list_of(read: Callable[[str, str], float]) -> Callable[[str, str], list[float]]:
    return lambda flag, text: [read(flag, item.strip()) for item in text.split(",")]


def _check_flags(args: argparse.Namespace) -> None:
    for axis in _TABLE_AXES:
        if getattr(args, axis) is not None and args.tables is None:
            raise InputError(f"--{axis} is for the tables: add --tables DIR")
    if args.tables is not None:
        existing = next(path for path in (args.tables, *args.tables.parents) if path.exists())
        if not existing.is_dir():
            raise InputError(f"--tables needs a folder, and {existing} is a file")
    for option in fit_reading.OPTIONS:
        if getattr(args, option) is not None and args.lot is None:
            raise InputError(f"--{option} is for the file of observed times: add --lot FILE")
    if args.lot is not None and args.test_time is None and args.life is None:
        raise InputError("--lot needs --test-time or --life, in the unit of the file's times")


def _write_tables(design: "Plan", args: argparse.Namespace) -> list[str]:
    tables = design.tables(
        **_options(args, _list_of(_number), "ratios", "accepts", "qualities"),
        **_options(args, _list_of(_fraction), "confidences"),
    )
    paths = []
    for name, table in tables.items():
        axis = table.columns.name
        table.columns = [f"{axis}={value:.15g}" for value in table.columns]
        paths.append(args.tables / f"{name.replace('_', '-')}.csv")
        write_text(paths[-1], table.to_csv(lineterminator="\n"))
    return [str(path) for path in paths]


def _decide(design: "Plan", args: argparse.Namespace) -> dict[str, Any]:
    sample = fit_reading.read(args.lot, args)
    try:
        decision = design.decide(sample.times, sample.event, sample.count)
    except InputError as error:
        raise InputError(f"{args.lot}: {error}") from None
    told = {"notes": list(sample.notes), "warnings": list(sample.warnings)}
    return {"accepted": decision.accepted, **asdict(decision), **told}


def run(args: argparse.Namespace) -> int:
    from toppleone.plans import plan

    _check_flags(args)
    params = _params(args.param)
    design = plan(
        args.model,
        params,
        on=_measure(args.on),
        law=args.law,
        **_options(args, _number, "ratio", "test_time", "life", "accept", "n", "quality"),
        **_options(args, _fraction, "confidence", "producer_risk"),
    )
    result = design.to_dict()
    result["notes"] = [
        f"{name} sets the scale, which the requirement replaces: its value plays no part."
        for name in params
        if name not in result["params"]
    ] + design.notes()
    if args.lot is not None:
        result["lot"] = _decide(design, args)
    if args.tables is not None:
        result["tables"] = _write_tables(design, args)
    print(json.dumps(result, indent=1, allow_nan=False) if args.json else describe(result))
    return 0
