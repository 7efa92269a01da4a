"""Each regenerated table as CSV and LaTeX."""

import re
import unicodedata
from pathlib import Path

from toppleone.audit.records import PaperAudit, Table, item_title
from toppleone.files import write_text
from toppleone.papers.models import spelled_out
from toppleone.spreadsheet import csv_text

TEX = {character: f"\\{character}" for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "|": r"\textbar{}",
    "<": "$<$",
    ">": "$>$",
    "[": "{[}",  # after \\, a bracket or a star would be read as its argument
    "*": "{*}",
    "ℓ": r"$\ell$",
    "−": "$-$",
    "±": r"$\pm$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "²": "$^2$",
    "³": "$^3$",
    "ο": "o",
}
NEGATIVE = re.compile(r"(?<![\w.])-(?=\d)")


def tex(text: str) -> str:
    r"""
    >>> print(tex(r"t/λ0 < -1 & \input{x}"))
    t/$\lambda$0 $<$ $-$1 \& \textbackslash{}input\{x\}
    """

    def character(c: str) -> str:
        if c in TEX:
            return TEX[c]
        if "α" <= c <= "ω" and c != "ς":
            return f"$\\{spelled_out(c)}$"
        return " " if unicodedata.category(c).startswith("C") else c

    return "".join(map(character, NEGATIVE.sub("−", text)))


def _latex(table: Table) -> str:
    def line(cells: list[str]) -> str:
        return " & ".join(map(tex, cells)) + r" \\"

    labels, results = len(table.label_headers), len(table.headers)
    spanner = "& " * labels + rf"\multicolumn{{{results}}}{{c}}{{{tex(table.spanner)}}} \\"
    lines = [
        r"\begin{table}",
        r"\centering\small",
        rf"\caption{{{tex(f'{item_title(table.item)}, regenerated. {table.caption}')}}}",
        rf"\begin{{tabular}}{{{'l' * labels}{'r' * results}}}",
        r"\hline",
        *([spanner] if table.spanner else []),
        line(table.label_headers + table.headers),
        r"\hline",
        *(line(row.labels + row.regenerated) for row in table.rows),
        r"\hline",
        r"\end{tabular}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def write_tables(audit: PaperAudit, folder: Path) -> None:
    for table in (table for table in audit.tables if not table.in_text):
        rows = [row.labels + row.regenerated for row in table.rows]
        write_text(
            folder / f"{table.item}.csv", csv_text([table.label_headers + table.headers, *rows])
        )
        write_text(folder / f"{table.item}.tex", _latex(table))
    for extra in audit.supplements:
        write_text(folder / f"{extra.name}.csv", csv_text([extra.headers, *extra.rows]))
