"""The corrected folder holds every erratum, and an audit of it confirms each."""

import csv
import random
import shutil

import pytest
from commands import REPOSITORY, replace_in
from openpyxl import Workbook
from scipy.stats import binom, expon

from toppleone.audit.calculator import Calculator
from toppleone.audit.explain import explain_paper
from toppleone.audit.formulas import judge_formulas
from toppleone.audit.judge import judge_paper
from toppleone.audit.records import PaperAudit
from toppleone.errata.corrections import attach_corrections
from toppleone.errata.folder import write_corrected
from toppleone.errata.letter import errata_text
from toppleone.papers.folder import load_paper
from toppleone.papers.formulas import load_formulas
from toppleone.pipeline.settings import Settings
from toppleone.pipeline.stage import load
from toppleone.recompute.results import Results, combined

HEAD = "format: 1\nid: a\ntitle: A\nauthors: B\nmodels: {E: exponential}\n"
FIT = """datasets: {lives: {file: lives.txt}}
tables:
  - item: table-1  # kept
    given: {dataset: lives}
    labels: {Model: model}
    columns: {rate: {quantity: [estimate, se], parameter: lambda}, -l: neg_loglik, AIC: aic}
"""
# For 1, 2, 4 and 9 the rate is 1/4, its SE 1/8, and -l = 4 + 4 ln 4 = 9.5452.
RIGHT = {"rate": "0.250", "rate SE": "0.125", "AIC": "21.09"}
LAYOUTS = {
    "plain.csv": "Model,rate,-l,AIC\nE,0.520 (0.215),9.545,12.09\n",
    "decimal commas.csv": "Model;rate;-l;AIC\nE;0,520 (0,215);9,545;12,09\n",
    "errors below.tsv": "Model\trate\t-l\tAIC\nE\t0.520\t9.545\t12.09\n\t(0.215)\t\t\n",
    "spaces.txt": "# from page 3\nModel rate -l AIC\nE 0.520 (0.215) 9.545 12.09\n",
    "marks.csv": "Table 1. Fits,,,\nModel,rate,-l,AIC\nE,**0.520** [0.215],9.545,12.09*\n",
    "book.xlsx": [["Model", "rate", "-l", "AIC"], ["E", "0.520 (0.215)", 9.545, 12.09]],
}
PLANS = """tables:
  - item: table-1
    given: {quantity: sample_size, model: E, confidence: 0.9}
    labels: {c: accept}
    across: {input: ratio}
  - item: table-2
    given: {quantity: minimum_ratio, risk: 0.05, model: E, confidence: 0.9}
    labels: {c: accept}
    across: {input: ratio}
    n_from: table-1
  - item: table-3
    given: {quantity: oc, model: E, confidence: 0.9, ratio: 0.5}
    labels: {c: accept, n: n}
    across: {input: quality}
"""


def judged(folder, results=None, seed=1):
    paper = load_paper(folder)
    calculator = Calculator.for_paper(paper, results or Results(), seed)
    return paper, judge_paper(paper, calculator), calculator


def corrected(folder):
    paper, audit, calculator = judged(folder)
    audit = explain_paper(paper, audit, calculator, {})
    attach_corrections(audit, paper, calculator)
    write_corrected(audit, paper, folder, folder.with_name("corrected"))
    return audit, judged(folder.with_name("corrected"))[1]


def assert_applied(before, after):
    now = {verdict.key: verdict for verdict in after.verdicts}
    relabelled = {(label.item, label.row) for label in before.relabellings}
    for old in before.verdicts:
        if old.kind == "number" and old.key[:2] not in relabelled:
            assert now[old.key].printed == (old.corrected or old.printed)
            assert (now[old.key].verdict == "mismatch") == bool(old.no_value), old.key
        elif old.corrected and old.key in now:
            assert now[old.key].verdict != "mismatch", old.key


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "paper").mkdir()
    (tmp_path / "paper" / "lives.txt").write_text("1\n2\n4\n9\n")
    return tmp_path / "paper"


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_table_in_any_form(name, folder):
    described = HEAD + FIT + f"    file: {name}\n"
    (folder / "paper.yaml").write_text(described)
    if name.endswith(".xlsx"):
        book = Workbook()
        for row in LAYOUTS[name]:
            book.active.append(row)
        book.active["C2"].number_format, book.active["D2"].number_format = "0.000", "0.00"
        book.save(folder / name)
    else:
        (folder / name).write_text(LAYOUTS[name])
    before, after = corrected(folder)
    assert {v.column: v.corrected for v in before.verdicts if v.corrected} == RIGHT
    assert {verdict.verdict for verdict in after.verdicts} == {"match"}
    assert_applied(before, after)
    assert (folder.with_name("corrected") / "paper.yaml").read_text() == described


def write_plans(folder, size, ratio):
    """Tables that are right for the sample size `size` with c = 0; the smallest one is 5."""
    (folder / "paper.yaml").write_text(HEAD + PLANS)
    (folder / "table-1.csv").write_text(f"c,0.5\n0,{size}\n")
    (folder / "table-2.csv").write_text(f"c,{ratio}\n0,{least_ratio(size, ratio)}\n")
    (folder / "table-3.csv").write_text(f"c,n,2\n0,{size},{acceptance(size)}\n")


def least_ratio(size, ratio):
    return f"{size * ratio / expon.ppf(0.05):.2f}"


def acceptance(size):
    return f"{binom.cdf(0, size, expon.cdf(0.25)):.4f}"


def test_what_is_tabulated_at_a_wrong_sample_size_follows_the_right_one(folder):
    write_plans(folder, 8, 0.5)
    before, after = corrected(folder)
    assert [verdict.verdict for verdict in before.verdicts] == ["mismatch", "match", "match"]
    assert [v.corrected for v in before.verdicts] == ["5", least_ratio(5, 0.5), acceptance(5)]
    assert [verdict.verdict for verdict in after.verdicts] == ["match"] * 3
    assert after.verdicts[2].row == "c=0, n=5"
    assert f"{least_ratio(5, 0.5)} at n = 5" in errata_text(before)


def test_a_size_that_is_corrected_for_another_plan_is_not_passed_on(folder):
    write_plans(folder, 6, 0.4)  # 6 is right for 0.4
    before, after = corrected(folder)
    assert [verdict.corrected for verdict in before.verdicts[:2]] == ["5", ""]
    assert [verdict.verdict for verdict in after.verdicts] == ["match"] * 3


@pytest.mark.parametrize("seed", range(3))
def test_random_errors_are_all_mended(seed, tmp_path):
    folder = shutil.copytree(REPOSITORY / "data" / "template", tmp_path / "paper")
    rng, paper = random.Random(seed), load_paper(folder)
    for table in paper.tables:
        printed = sorted({cell.printed.text for cell in table.cells if "." in cell.printed.text})
        for text in rng.sample(printed, min(5, len(printed))):
            new = f"{float(text) * rng.uniform(0.5, 0.9):.4f}"
            replace_in(folder / f"{table.spec.item}.csv", text, new)
    before, after = corrected(folder)
    assert sum(bool(verdict.corrected) for verdict in before.verdicts) >= 4
    assert not any(verdict.no_value for verdict in before.verdicts)
    assert_applied(before, after)


@pytest.mark.slow
def test_the_bundled_papers(real_results):
    settings = load(Settings, real_results / "run.json")
    for name in settings.papers:
        own = real_results / name
        stages = (own / "stages" / f"{s}.json" for s in ("fit", "simulate", "plan", "properties"))
        results = combined(load(Results, file) for file in stages if file.exists())
        paper, after, _ = judged(own / "corrected", results, settings.seed)
        formulas = load_formulas(own / "corrected", dict(paper.models))
        after.verdicts += judge_formulas(name, formulas)
        assert_applied(load(PaperAudit, own / "audit.json"), after)
    with (real_results / "verdicts.csv").open(encoding="utf-8") as file:
        rows = {(r["item"], r["row"], r["column"]): r for r in csv.DictReader(file)}
    ratio = rows["table-5", "p*=0.99, c=1", "t/λ0=0.903"]["corrected"]
    assert float(ratio) == pytest.approx(6.656, abs=5e-4)
    numbers = [row for row in rows.values() if row["kind"] == "number" and row["corrected"]]
    assert max(abs(float(row["corrected"])) for row in numbers) < 1e4
