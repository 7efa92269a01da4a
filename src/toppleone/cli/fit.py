"""`toppleone fit`: fit and rank models on the user's own data."""

import argparse
import json
from pathlib import Path

from toppleone.cli import fit_reading
from toppleone.errors import InputError

MOST_REPLICATIONS = 1_000_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, nargs="?", metavar="FILE", help="CSV, TSV, xlsx or pasted numbers")
    about = "The usual columns of failure flags and counts are found unaided."
    fit_reading.add_options(parser.add_argument_group("reading", about).add_argument)
    about = "By default, each of the usual models whose support suits the data."
    add = parser.add_argument_group("models", about).add_argument
    add("--list-models", nargs="*", metavar="WORD", help="list the catalogue, or search it")
    add(
        "--model",
        action="append",
        metavar="ID",
        help="such as tlw, 'topp-leone(lomax)' or 'transmuted(formula)'; repeatable",
    )
    add(
        "--cdf",
        metavar="FORMULA",
        help="a model given by its cdf in x, such as '1 - exp(-(x/s)^k)'",
    )
    add("--pdf", metavar="FORMULA", help="a model given by its density alone")
    add(
        "--range",
        action="append",
        metavar="NAME[=LOW:HIGH]",
        help="a parameter of the formula and its range (default 0:inf); one for each",
    )
    add("--support", metavar="LOW:HIGH", help="the support of the formula (default 0:inf)")
    add("--known", action="append", metavar="NAME=VALUE", help="hold a parameter fixed; repeatable")
    add = parser.add_argument_group("estimator").add_argument
    ids = "mle (default), mps, ls, wls, cvm, ad, rad, percentile or bayes"
    add("--estimator", metavar="ID", help=ids)
    add("--prior", metavar="PRIOR", help="for bayes: jeffreys, 'gamma(2, 1)', 'a ~ 1/a; b ~ flat'")
    add("--loss", metavar="LOSS", help="for bayes: squared (default), 'linex(0.5)', entropy, ...")
    add = parser.add_argument_group("more results").add_argument
    add("--profile", action="store_true", help="add profile-likelihood intervals")
    add("--level", type=float, default=0.95, metavar="P", help="of the intervals (default 0.95)")
    add("--bootstrap", type=int, metavar="N", help="add p-values from N refitted samples, say 999")
    add("--seed", type=int, default=0, metavar="N", help="of the bootstrap (default 0)")
    add("--html", type=Path, metavar="FILE", help="write a page with the table and plots")


def check_options(args: argparse.Namespace) -> None:
    if args.file is None:
        raise InputError("name the FILE that holds the data, or give --list-models")
    if not 0 < args.level < 1:
        raise InputError(f"--level lies between 0 and 1, as 0.95 does, and {args.level:g} does not")
    if args.bootstrap is not None and not 1 <= args.bootstrap <= MOST_REPLICATIONS:
        raise InputError(f"--bootstrap takes 1 to {MOST_REPLICATIONS:,} samples")
    if args.seed < 0:
        raise InputError("--seed must not be negative")
    if args.cdf is not None and args.pdf is not None:
        raise InputError("give the model by --cdf or by --pdf, not by both")
    if args.cdf is None and args.pdf is None and (args.range or args.support):
        raise InputError("--range and --support belong to a model given by --cdf or --pdf")
    if args.html and args.html.is_dir():
        raise InputError(f"--html names a file, and {args.html} is a folder")
    if args.html and args.html.exists() and args.file.exists() and args.html.samefile(args.file):
        raise InputError(f"--html would overwrite the data in {args.file}")


def run(args: argparse.Namespace) -> int:
    from toppleone.analysis.choice import holding
    from toppleone.analysis.method import MLE, Method
    from toppleone.analysis.summary import analyse
    from toppleone.analysis.tables import as_text
    from toppleone.cli import fit_models

    if args.list_models is not None:
        found = fit_models.catalogue(" ".join(args.list_models))
        as_json = json.dumps({"models": found}, indent=1)
        print(as_json if args.json else fit_models.catalogue_as_text(found))
        return 0
    check_options(args)
    method = Method.of(args.estimator, args.prior, args.loss, args.level)
    if method.estimator != MLE and (args.profile or args.bootstrap):
        raise InputError("--profile and --bootstrap belong to the estimator mle")
    known = fit_models.known_values(args.known or [])
    models = holding(fit_models.asked_for(args, known), known)
    sample = fit_reading.read(args.file, args)
    analysis = analyse(sample, str(args.file), models, method, known)
    fit_reading.warn(args, analysis.warnings[len(sample.warnings) :])
    if args.bootstrap:
        analysis.add_bootstrap(args.bootstrap, args.seed)
    if args.profile:
        analysis.add_profiles()
    if args.html:
        from toppleone.analysis.page import write_page

        write_page(analysis, args.html)
    if args.json:
        print(json.dumps(analysis.as_json(), indent=1, allow_nan=False))
    else:
        print(as_text(analysis) + (f"\n\nPlots: {args.html}" if args.html else ""))
    return 0
