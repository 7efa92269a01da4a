"""The command, on the example and on bad input, under a cap on time and memory."""

import json
import resource
import sys
import zlib

import pypdfium2
import pytest
from commands import REPOSITORY, TOPPLEONE, run
from manuscripts.invented import document, judged, table

from toppleone.cli.main import main
from toppleone.manuscripts import limits
from toppleone.papers.folder import load_paper

EXAMPLE = REPOSITORY / "examples" / "invented-manuscript"
TABLE = table("Runs.", [["Shift", "ARL"], ["0.5", "120.31"], ["1.0", "12.07"]])
#: Imports each of its arguments in one process, and prints the status, the output and the time.
EACH = """
import contextlib, io, json, sys, time
from toppleone.cli.main import main
for file in sys.argv[1:]:
    start, output = time.process_time(), io.StringIO()
    with contextlib.redirect_stdout(output):
        status = main(["import", file, "-o", file + "-draft", "--json"])
    print(json.dumps([status, json.loads(output.getvalue()), time.process_time() - start]))
"""


def pdf(content, trailer=b""):
    """One page. A reader rebuilds the table of offsets."""
    packed = zlib.compress(content)
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R>>",
        b"<</Filter/FlateDecode/Length %d>>stream\n%s\nendstream" % (len(packed), packed),
    ]
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % pair for pair in enumerate(objects, 1))
    return b"%PDF-1.4\n" + body + b"trailer\n<</Root 1 0 R" + trailer + b">>\n%%EOF"


def many_pages(path):
    with pypdfium2.PdfDocument.new() as blank:
        for _ in range(limits.PAGES + 1):
            blank.new_page(100, 100).close()
        blank.save(path)


SCAN = b"q 600 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q"
LOCK = b"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O(%s)/U(%s)>>/ID[(a)(a)]" % (b"o" * 32, b"u" * 32)
DOUBLING = "".join(
    rf"\def\{a}{{\{b}\{b}\{b}}}" for a, b in zip("ABCDEFGIJKMNQRT", "BCDEFGIJKMNQRTU", strict=True)
)
REFUSED = {
    "scan.pdf": (pdf(SCAN), "no readable text layer"),
    "locked.pdf": (pdf(SCAN, LOCK), "encrypted"),
    "cut.pdf": (b"%PDF-1.4\n1 0 obj", "damaged"),
    "long.pdf": (many_pages, "301 pages, over the limit of 300"),
    "page.pdf": (b"<html>Please log in</html>", "not a PDF"),
    "word.docx": (b"PK\x03\x04word/document.xml", "save it as a PDF"),
    "word.doc": (b"\xd0\xcf\x11\xe0\xa1\xb1", "a Word file"),
    "image.tex": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not readable as a LaTeX source"),
    "empty.tex": (b"", "empty"),
    "notes.tex": (b"Only some notes.", "neither a PDF nor a LaTeX source"),
    "large.tex": (document("word " * 500_000), "over the limit of 2,000,000 bytes"),
    "absent.tex": (None, "no such file"),
}
GAPS = {
    "missing.tex": (r"\input{gone}", "The input gone (line 5) is missing"),
    "outside.tex": (r"\input{../beside}", "lies outside the manuscript's folder"),
    "itself.tex": (r"\input{itself}", "includes itself"),
    "endless.tex": (r"\def\again{x\again}\again", r"\again expands without end"),
    "tripling.tex": (DOUBLING + r"\A", r"\A expands without end"),
    "wide.tex": (table("Wide.", [["1.5"] * 99] * 2), "more than 2,000 rows, 60 columns"),
    "unclosed.tex": (r"\begin{tabular}{cc} 1 & 2", "never ends"),
    "picture.tex": (r"\begin{table}\caption{Fits}\includegraphics{a}\end{table}", "type it in"),
}
STRAINS = {
    "braces.tex": "{" * 100_000,
    "dollars.tex": r"$F(x) = \[ " * 10_000,
    "digits.tex": "The data: " + "1" * 100_000,
    "brackets.tex": "$$F(x) = " + "(" * 900 + "x" + ")" * 900 + "$$",
    "nested.tex": r"\begin{tabular}{cc} 1 & 2 & 3 & 4 &" * 300 + r"\end{tabular}" * 300,
    "cell.tex": table("Long.", [["n", "Bias"], ["1" * 20_000, "1e99"], ["1e400", "(" * 20_000]]),
}


def capped():
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_DATA, (2 * 10**9, 2 * 10**9))


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bad") / "sent"
    folder.mkdir()
    (folder.parent / "beside.tex").write_text(TABLE)
    files = {name: content for name, (content, _) in REFUSED.items()}
    files |= {
        name: document(f"{body}\n" + TABLE * (name != "unclosed.tex"))
        for name, (body, _) in GAPS.items()
    }
    files |= {name: document(TABLE + body) for name, body in STRAINS.items()}
    for name, content in files.items():
        if callable(content):
            content(folder / name)
        elif content is not None:
            (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    done = run(sys.executable, "-c", EACH, *files, cwd=folder, preexec_fn=capped, timeout=120)
    found = dict(zip(files, map(json.loads, done.stdout.splitlines()), strict=True))
    return {name: (*outcome, folder / f"{name}-draft") for name, outcome in found.items()}


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_names_the_file_and_the_cause(name, outcomes):
    status, output, seconds, folder = outcomes[name]
    assert (status, folder.exists()) == (2, False)
    assert name in output["error"]
    assert REFUSED[name][1] in output["error"]
    assert seconds < 5


@pytest.mark.parametrize("name", GAPS)
def test_a_gap_is_listed_and_the_rest_is_read(name, outcomes):
    status, output, seconds, folder = outcomes[name]
    assert (status, len(output["tables"])) == (0, {"unclosed.tex": 0}.get(name, 1))
    assert any(GAPS[name][1] in line for line in load_paper(folder).about.not_checked)
    assert seconds < 10


@pytest.mark.parametrize("name", STRAINS)
def test_a_strange_source_ends_soon(name, outcomes):
    status, output, seconds, _ = outcomes[name]
    assert (status, output["tables"][0]["item"]) == (0, "table-1")
    assert seconds < 10


def test_a_pdf_that_takes_too_long_is_given_up(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(limits, "PDF_SECONDS", 0)
    assert main(["import", str(EXAMPLE / "manuscript.pdf"), "-o", str(tmp_path / "new")]) == 2
    assert "could not be read within 0 seconds" in capsys.readouterr().err


def test_a_folder_is_never_overwritten(tmp_path):
    (tmp_path / "paper.yaml").write_text("mine")
    done = run(*TOPPLEONE, "import", EXAMPLE / "manuscript.tex", "-o", tmp_path, status=2)
    assert str(tmp_path) in done.stderr
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [
        ("paper.yaml", "mine")
    ]


@pytest.mark.parametrize("form", ["tex", "pdf"])
def test_the_example(form, tmp_path, capsys):
    folder = tmp_path / "a draft"
    assert main(["import", str(EXAMPLE / f"manuscript.{form}"), "-o", str(folder)]) == 0
    assert capsys.readouterr().out.endswith(f"Next: toppleone audit '{folder}'\n")
    verdicts = judged(load_paper(folder))
    assert (verdicts["mismatch"], verdicts["unverifiable"]) == (["2.614", "343.55"], ["0.0330"])
