"""The tables of `toppleone fit`, for the terminal and for the page alike."""

import math
import textwrap
from dataclasses import dataclass

from toppleone.api.comparison import Candidate
from toppleone.cli.fit_analysis import Analysis

WIDTH = 100
ABSENT = "-"


@dataclass(frozen=True)
class Table:
    title: str
    headers: list[str]
    rows: list[list[str]]
    words: tuple[int, ...]  # the columns that are set flush left
    legend: str = ""


def fixed(value: float | None, decimals: int) -> str:
    if value is None:
        return ABSENT
    return f"{value:z.{decimals}f}" if math.isfinite(value) else "unbounded"


def p_value(value: float | None) -> str:
    return "<0.001" if value is not None and value < 0.001 else fixed(value, 3)


def significant(value: float, digits: int) -> str:
    return f"{value:#.{digits}g}".removesuffix(".")


def digits_needed(estimate: float, se: float) -> int:
    """Five, or as many more as the standard error warrants.

    >>> digits_needed(0.01653, 0.003), digits_needed(1000000.123456, 0.02)
    (5, 10)
    """
    spread = math.floor(math.log10(abs(estimate) or se)) - math.floor(math.log10(se))
    return min(max(5, spread + 2), 15)


def ranking(analysis: Analysis) -> Table:
    headers = ["", "model", "k", "loglik", "AIC", "dAIC", "BIC"]
    legend = "dAIC is the AIC above the lowest; models within about 2 fit equally well."
    complete = analysis.data.complete is not None
    if complete:
        headers += ["A*", "W*", "KS", "KS p"]
        legend += " KS p ignores that the parameters were estimated, so it is too high"
        legend += "." if analysis.seed is not None else "; --bootstrap allows for that."

    def row(each: Candidate) -> list[str]:
        found = each.record()
        cells = [str(each.rank), each.model.id, str(each.fit.k), fixed(each.fit.loglik, 4)]
        cells += [fixed(found[name], 2) for name in ("aic", "delta_aic", "bic")]
        if complete:
            cells += [fixed(found[name], 4) for name in ("a_star", "w_star", "ks")]
            cells.append(p_value(found["ks_p"]))
        return cells

    return Table("Ranked by AIC", headers, list(map(row, analysis.ranked)), (1,), legend)


def without_estimate(analysis: Analysis) -> Table:
    rows = [
        [
            c.model.id,
            c.fit.status,
            fixed(c.record()["loglik"], 4),
            fixed(c.delta_aic, 2),
            c.fit.limit,
        ]
        for c in analysis.candidates
        if not c.rank
    ]
    legend = "boundary: the likelihood has no maximum; loglik is what it tends to in the limit."
    legend = legend if any(row[1] == "boundary" for row in rows) else ""
    rows += [[name, "skipped", ABSENT, ABSENT, why] for name, why in analysis.skipped.items()]
    headers = ["model", "status", "loglik", "dAIC", "why"]
    return Table("Without an estimate, so not ranked", headers, rows, (0, 1, 4), legend)


def estimates(analysis: Analysis) -> Table:
    level = f"{100 * analysis.level:g}%"
    profiled = any(each.profile for each in analysis.ranked)
    headers = ["model", "parameter", "estimate", "SE", f"Wald {level}"]
    rows, strays = [], False
    for each in analysis.ranked:
        wald = each.fit.wald(analysis.level)
        for index, parameter in enumerate(each.model.parameters):
            name = parameter.name
            se = each.fit.se[name]
            digits = digits_needed(each.fit.params[name], se)
            spans = [wald[name], each.profile[name]] if profiled else [wald[name]]
            cells = [" to ".join(significant(end, digits) for end in span) for span in spans]
            if wald[name][0] <= parameter.low or wald[name][1] >= parameter.high:
                cells[0], strays = f"(!) {cells[0]}", True
            value = significant(each.fit.params[name], digits)
            error = significant(se, 3)
            rows.append(["" if index else each.model.id, name, value, error, *cells])
    legend = ""
    if strays:
        legend = "(!) leaves the parameter's range: the normal approximation is poor here"
        legend += ", so use the profile interval." if profiled else "; --profile does better."
    return Table("Estimates", headers + [f"profile {level}"] * profiled, rows, (0, 1), legend)


def bootstrap(analysis: Analysis) -> Table:
    rows = [
        [
            each.model.id,
            *(p_value(each.bootstrap[name]) for name in ("ks", "a2", "w2")),
            *(f"{each.bootstrap[name]:,}" for name in ("replications", "boundary", "failed")),
        ]
        for each in analysis.ranked
        if each.bootstrap
    ]
    headers = ["model", "KS p", "A2 p", "W2 p", "samples", "boundary", "failed"]
    legend = f"Each sample was drawn from the fitted model and fitted again (seed {analysis.seed})."
    return Table("Bootstrap goodness of fit", headers, rows, (0,), legend)


def tables(analysis: Analysis) -> list[Table]:
    made = (make(analysis) for make in (ranking, without_estimate, bootstrap, estimates))
    return [table for table in made if table.rows]


def describe_sample(analysis: Analysis) -> str:
    data = analysis.data
    size = f"{data.n:,} values"
    if data.failures < data.n:
        size = f"{data.n:,} units ({data.failures:,} failed, {data.n - data.failures:,} censored)"
    return f"{size} from {data.times.min():.10g} to {data.times.max():.10g}"


def table_as_text(table: Table) -> str:
    rows = [table.headers, *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [table.title]
    for row in rows:
        cells = (
            cell.ljust(width) if index in table.words else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        lines.append(f"  {'  '.join(cells)}".rstrip())
    return "\n".join(lines + textwrap.wrap(table.legend, WIDTH))


def as_text(analysis: Analysis) -> str:
    notes = (textwrap.fill(f"Note: {note}", WIDTH) for note in analysis.notes())
    opening = "\n".join([f"{analysis.file}: {describe_sample(analysis)}", *notes])
    return "\n\n".join([opening, *map(table_as_text, tables(analysis))])
