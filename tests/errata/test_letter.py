import re

import pytest
from invented_audit import HOSTILE, invented_audit
from typesetting import needs_pdflatex, typeset

from toppleone.audit.records import PaperAudit
from toppleone.errata.letter import errata_tex, errata_text
from toppleone.pipeline.stage import load
from toppleone.report.shares import Share, shares


def test_a_root_is_one_entry_with_its_consequence_under_it():
    text = errata_text(invented_audit())
    assert re.findall(r"^### (.*)", text, re.MULTILINE) == [
        "1. Two columns are swapped",
        "2. The cdf has 2 for 3",
    ]
    assert text.index("### 1.") < text.index("B fits best") < text.index("### 2.")
    assert "| A fits best. | reversed (point 1) |" in text
    assert "| 2.50 | 2.00 |" in text
    assert "Should read: `x/3`" in text


def test_shares_count_roots_and_keep_supplied_causes_apart():
    halves = Share(found=0, supplied=1, unexplained=1)
    assert shares(invented_audit()) == {"by_findings": halves, "by_cells": halves}


@needs_pdflatex
def test_any_text_is_typeset_as_text(tmp_path):
    extra = HOSTILE + r" \input{/no/file} 5% " + "W" * 90
    assert typeset(errata_tex(invented_audit(extra)), tmp_path).count(r"\input{/no/file} 5%") > 9


@needs_pdflatex
def test_a_paper_without_results(tmp_path):
    audit = PaperAudit(id="a", title="A", authors="")
    assert "Nothing has been checked" in typeset(errata_tex(audit), tmp_path)


@needs_pdflatex
@pytest.mark.slow
def test_the_letters_of_the_bundled_papers_hold_every_correction(real_results, tmp_path):
    for folder in (file.parent for file in real_results.glob("*/audit.json")):
        verdicts = load(PaperAudit, folder / "audit.json").verdicts
        wanted = {v.corrected.lstrip("-") for v in verdicts if v.kind == "number" and v.corrected}
        typeset_text = typeset((folder / "errata.tex").read_text(), tmp_path)
        for text in (typeset_text, (folder / "errata.md").read_text()):
            assert wanted
            assert {value for value in wanted if value not in text} == set()
        assert not re.search(r"\de\+(0[7-9]|[1-9]\d)", " ".join(wanted))


def test_a_point_whose_cells_all_pass_is_still_listed():
    audit = invented_audit()
    twice = audit.findings[0].model_copy(
        update={"id": "twice", "root": "", "consequence": "cosmetic", "title": "A row is repeated"}
    )
    audit.findings.append(twice)
    assert "| 3. | Table 1 | A row is repeated. |" in errata_text(audit)
