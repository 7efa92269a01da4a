"""Every regenerated table compiles with no package, fits its page, and loses nothing."""

import random
import re

import pytest
from typesetting import needs_pdflatex, pasted, typeset

from toppleone.audit.records import PaperAudit, Table, TableRow
from toppleone.report.latex import MATH, ems, tex
from toppleone.report.tables import write_tables

pytestmark = needs_pdflatex
WORDS = [
    "Δ",
    "θ̂",
    "≈",
    "√n",
    "−2ℓ",
    "x̄",
    "W*",
    "[a]",
    "Marshall-Olkin",
    "χ²",
    "Łódź",
    "中文",
    "α₁",
    "W" * 45,
]


def table_of(labels, headers, rows, **more):
    body = [
        TableRow(labels=row[: len(labels)], cells=[], regenerated=row[len(labels) :])
        for row in rows
    ]
    return Table(
        **{"item": "table-1", "caption": "", "in_text": False} | more,
        label_headers=labels,
        headers=headers,
        rows=body,
    )


def latex_of(table, folder):
    write_tables(PaperAudit(id="a", title="", authors="", tables=[table]), folder)
    return (folder / "table-1.tex").read_text()


def random_table(rng):
    def words(most):
        return " ".join(rng.choices(WORDS, k=rng.randint(1, most)))

    labels, columns, rows = rng.choice([0, 1, 3, 9]), rng.choice([1, 6, 17]), rng.choice([2, 50])
    cells = iter(range(10_001, 99_999))
    table = table_of(
        [words(1) for _ in range(labels)],
        headers := [words(2) for _ in range(columns)],
        [
            [words(2) for _ in range(labels)] + [f"{next(cells)}.5" for _ in headers]
            for _ in range(rows)
        ],
        caption=words(20),
        levels=rng.choice([[], [[WORDS[at // 3] for at in range(columns)], headers]]),
    )
    table.rows[1].heading = words(6)
    return table


@pytest.mark.parametrize("points", [10, 12])
def test_wide_long_and_wordy_tables_fit_and_keep_every_number(points, tmp_path):
    tables = [random_table(random.Random(seed + points)) for seed in range(0, 32, 4)]
    text = typeset(pasted([latex_of(table, tmp_path) for table in tables], points), tmp_path)
    numbers = [cell for table in tables for row in table.rows for cell in row.regenerated]
    assert sorted(re.findall(r"\d{5}\.5", text)) == sorted(numbers)


def test_thousands_of_rows(tmp_path):
    table = table_of(["n"], ["x"], [[str(n), "0.5"] for n in range(2500)])
    assert "2499 0.5" in typeset(pasted([latex_of(table, tmp_path)]), tmp_path)


def test_any_character_compiles_and_is_no_wider_than_estimated(tmp_path):
    codes = (
        *range(0x400),
        *range(0x1E00, 0x1E40),
        *range(0x2000, 0x2270),
        0xFB01,
        0x1D6FC,
        0x1F600,
    )
    signs = [*map(chr, codes), *(sign + "\u0302" for sign in (*MATH, "x", "%", "ǘ", "²"))]
    boxes = [rf"\hbox to {ems(sign * 20) + 0.5}em{{{tex(sign * 20, 999)}\hfil}}" for sign in signs]
    assert "U+1F600" in typeset(pasted(["\n".join(boxes)]), tmp_path)


def test_text_stays_text(tmp_path):
    words = r"\input{/no/file} 100% a&b #1 $x$ a--b <i> [2pt] ^^5c"
    table = table_of([words], ["x"], [["[2pt]", "1"], ["*", "2"]], caption=words)
    text = typeset(pasted([latex_of(table, tmp_path)]), tmp_path)
    assert r"\input{/no/file} 100% a&b #1 $x$ a--b <i> [2pt]" in text
    assert "[2pt] 1 * 2" in text


@pytest.mark.slow
def test_the_tables_of_the_bundled_papers(real_results, tmp_path):
    files = [file for file in real_results.glob("*/*.tex") if file.stem != "errata"]
    text = typeset(pasted(file.read_text() for file in files), tmp_path)
    assert text.count("regenerated") == len(files) > 15
