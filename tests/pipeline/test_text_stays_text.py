import csv

from typesetting import needs_pdflatex, typeset

from toppleone.audit.records import Finding, PaperAudit, Table, TableRow, Verdict
from toppleone.errata.letter import errata_tex, errata_text
from toppleone.report.tables import write_tables
from toppleone.report.verdicts import write_verdicts

TEXT = r"=1+1 & \input{x} <b>[a](b) | 100%"
KEY = ("table-1", TEXT, TEXT)
AUDIT = PaperAudit(
    id="a",
    title=TEXT,
    authors=TEXT,
    tables=[
        Table(
            item="table-1",
            caption=TEXT,
            in_text=False,
            label_headers=[TEXT],
            headers=["x"],
            rows=[TableRow(labels=[TEXT], cells=[[KEY]], regenerated=["-1.50"])],
        )
    ],
    verdicts=[
        Verdict(
            paper="a",
            item="table-1",
            row=TEXT,
            column=TEXT,
            kind="number",
            printed="-1.20",
            recomputed=-1.5,
            verdict="mismatch",
            finding="f",
            corrected="-1.50",
        )
    ],
    findings=[
        Finding(
            id="f",
            paper="a",
            cause="",
            consequence="cosmetic",
            title=TEXT,
            evidence=[TEXT],
            cells=[KEY],
        )
    ],
)


def test_in_csv_and_latex(tmp_path):
    write_tables(AUDIT, tmp_path)
    write_verdicts(tmp_path, [AUDIT])
    assert list(csv.reader((tmp_path / "table-1.csv").read_text().splitlines()))[1] == [
        f"'{TEXT}",
        "-1.50",
    ]
    (row,) = csv.DictReader((tmp_path / "verdicts.csv").read_text().splitlines())
    assert (row["row"], row["printed"]) == (f"'{TEXT}", "-1.20")
    escaped = r"=1+1 \& $\backslash$input$\{$x$\}$ $<$b$>${[}a](b) $|$ 100\%"
    assert escaped in (tmp_path / "table-1.tex").read_text()


def test_in_the_errata():
    text = errata_text(AUDIT)
    assert "<b>" not in text
    assert "[a](b)" not in text
    assert r"\| 100% | -1.20 should read -1.50." in text


@needs_pdflatex
def test_in_the_typeset_errata(tmp_path):
    assert TEXT in typeset(errata_tex(AUDIT), tmp_path)
