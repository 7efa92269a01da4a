"""Compile LaTeX as a user would, and read the pages back."""

import os
import re
import shutil
import subprocess

import pypdfium2
import pytest

needs_pdflatex = pytest.mark.skipif(
    not shutil.which("pdflatex") and not os.environ.get("TOPPLEONE_REQUIRE_TOOLS"),
    reason="pdflatex is not installed",
)


def pasted(fragments, points=10):
    body = "\n\\clearpage\n".join(fragments)
    return f"\\documentclass[{points}pt]{{article}}\n\\begin{{document}}\n{body}\n\\end{{document}}"


def typeset(source, folder):
    """The text of the PDF. Nothing may be missing from it, or stick out by over 10 points."""
    (folder / "page.tex").write_text(source, encoding="ascii")
    command = ["pdflatex", "-no-shell-escape", "-interaction=batchmode", "-halt-on-error", "page"]
    status = subprocess.run(command, cwd=folder, capture_output=True, check=False).returncode
    log = (folder / "page.log").read_text(errors="replace")
    assert status == 0, log[-1500:]
    assert "Missing character" not in log
    beyond = re.findall(r"(?:Overfull \\.box \(|too large for page by )([\d.]+)pt(.*)", log)
    assert all(float(points) <= 10 for points, _ in beyond), sorted(beyond)[-9:]
    document = pypdfium2.PdfDocument(folder / "page.pdf")
    return " ".join(" ".join(page.get_textpage().get_text_range().split()) for page in document)
