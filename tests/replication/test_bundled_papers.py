"""The full run, against values from an independent recomputation in plain SciPy."""

import csv
import json
import re
import shutil
from collections import Counter
from xml.etree import ElementTree

import pytest
from commands import replace_in, toppleone, verdict_rows
from synthetic import audit_of

from toppleone.audit.records import CONSEQUENCES
from toppleone.shipped import PAPERS

TLQE, TLG, TYPE1, MOETL = "sebastian-tlqe", "tahir-tlg", "sebastian-type1", "talaat-moetl"
TABLES = {
    TLQE: ["table-1"],
    TLG: [f"table-{n}" for n in range(1, 8)],
    TYPE1: [f"table-{n}" for n in range(1, 9)],
    MOETL: ["table-1", "table-2", "figure-4"],
}
FIGURES = dict.fromkeys(TABLES, (1, 2, 3, 4, 5)) | {MOETL: (1, 2, 3, 5, "mode")}


@pytest.fixture(scope="module")
def rows(real_results):
    return verdict_rows(real_results)


def select(rows, paper, item, **wanted):
    wanted |= {"paper": paper, "item": item}
    return [row for row in rows if all(row[name] == text for name, text in wanted.items())]


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def test_every_table_and_figure_is_written(real_results):
    for paper, items in TABLES.items():
        for item in items:
            printed, regenerated = (
                read_csv(root / paper / f"{item}.csv") for root in (PAPERS, real_results)
            )
            assert regenerated[0] == printed[0]
            assert [row[0] for row in regenerated[: len(printed)]] == [row[0] for row in printed]
            assert (real_results / paper / f"{item}.tex").read_text().count(r"\\") >= len(printed)
        for number in FIGURES[paper]:
            assert (
                ElementTree.parse(real_results / paper / f"figure-{number}.svg")
                .getroot()
                .tag.endswith("svg")
            )
            assert (real_results / paper / f"figure-{number}.pdf").read_bytes().startswith(b"%PDF")


def test_every_transcribed_number_has_a_verdict(rows, real_results):
    """Counted from the files themselves, without the loader that the run used."""
    for paper in TABLES:
        labels = {
            t["item"]: t["label_headers"]
            for t in json.loads((real_results / paper / "audit.json").read_text())["tables"]
        }
        for file in set((PAPERS / paper).glob("*.csv")) - {PAPERS / paper / "expected.csv"}:
            header, *body = read_csv(file)
            results = [
                text
                for row in body
                for title, text in zip(header, row, strict=True)
                if title not in labels[file.stem]
            ]
            printed = Counter(re.findall(r"-?\d[\d.]*", " ".join(results)))
            judged = Counter(
                row["printed"] for row in select(rows, paper, file.stem, kind="number")
            )
            judged.pop("?", None)
            assert printed == judged, file
    assert 1400 < sum(row["kind"] == "number" for row in rows) < 1550


def test_the_rows_keep_the_contract(rows):
    assert " ".join(rows[0]) == (
        "paper item row column kind printed recomputed low high verdict cause reproduced_as note "
        "finding corrected basis"
    )
    assert len({(r["paper"], r["item"], r["row"], r["column"]) for r in rows}) == len(rows)
    for row in rows:
        assert row["note"] or row["verdict"] == "match"
        assert row["verdict"] == "mismatch" or not row["cause"]
        if row["kind"] == "number" and row["low"]:
            inside = (
                float(row["low"]) - 1e-12 <= float(row["printed"]) <= float(row["high"]) + 1e-12
            )
            assert inside == (row["verdict"] == "match"), row
    decided = Counter(row["kind"] for row in rows if row["verdict"] != "unverifiable")
    assert decided["formula"] >= 80
    assert decided["statement"] >= 20


@pytest.mark.parametrize(
    ("paper", "dataset", "model", "loglik"),
    [
        (TLQE, "ball-bearings", "TLE", -117.4342),
        (TLQE, "ball-bearings", "TLqE", -117.4176),
        (TLG, "carbon-fibres", "TLW", -70.0492),
        (TLG, "carbon-fibres", "TLGa", -70.0667),
        (TLG, "carbon-fibres", "TLL", -70.3489),
        (TLG, "guinea-pigs", "TLW", -390.1087),
        (TLG, "guinea-pigs", "TLL", -389.9335),
        (TLG, "wheaton-river", "TLW", -251.0251),
        (TLG, "wheaton-river", "TLGa", -250.8125),
        (TLG, "wheaton-river", "TLL", -251.1867),
        (TYPE1, "air-conditioning", "Type 1 TLqE", -979.0216),
        (TYPE1, "air-conditioning", "TLE", -982.1857),
        (TYPE1, "air-conditioning", "E", -982.7354),
        (MOETL, "components", "TL", 15.6167),
        (MOETL, "components", "MOETL", 16.5625),
    ],
)
def test_the_fits(real_results, paper, dataset, model, loglik):
    (row,) = (r for r in read_csv(real_results / paper / "fits.csv") if r[:2] == [dataset, model])
    assert row[2] == "converged"
    assert float(row[3]) == pytest.approx(loglik, abs=1e-4)


def test_a_likelihood_without_a_maximum_gives_no_estimate(real_results, rows):
    (row,) = (
        r for r in read_csv(real_results / TLG / "fits.csv") if r[:2] == ["guinea-pigs", "TLGa"]
    )
    assert (row[2], round(float(row[3]), 2)) == ("boundary", -390.39)
    assert {r["recomputed"] for r in select(rows, TLG, "table-4", row="TLGa")} == {""}


def test_the_studies_run_at_full_size(real_results):
    for paper, cells, replications in ((TLG, 16, "1000"), (MOETL, 15, "10000")):
        body = read_csv(real_results / paper / "simulations.csv")[1:]
        assert len({(row[1], row[2]) for row in body}) == cells
        assert {row[4] for row in body} == {replications}


@pytest.mark.parametrize(
    ("item", "counts"),
    [
        ("table-2", {"match": 222, "mismatch": 42}),
        ("table-3", {"match": 219, "mismatch": 45}),
        ("table-4", {"match": 153, "close": 8, "mismatch": 7}),
        ("table-5", {"mismatch": 264}),
    ],
)
def test_the_counts_in_the_plan_tables(rows, item, counts):
    assert Counter(row["verdict"] for row in select(rows, TYPE1, item)) == counts


@pytest.mark.parametrize(
    ("paper", "item", "printed", "recomputed"),
    [
        (TLQE, "section-3.3", "0.3201", "0.3208"),
        (TLQE, "section-3.3", "0.0017", "0.0018"),
        (TYPE1, "table-5", "2.5084", "2.4528"),
        (TYPE1, "section-5", "214", "179"),
        (MOETL, "section-3.3", "0.55", "0.656"),
        (MOETL, "section-6", "0.1869", "0.110"),
        (MOETL, "table-2", "0.901", "0.511"),
        (MOETL, "table-2", "-3.461", "-29.23"),
    ],
)
def test_single_values(rows, paper, item, printed, recomputed):
    value = float(select(rows, paper, item, printed=printed)[0]["recomputed"])
    assert f"{value:.{len(recomputed.partition('.')[2])}f}" == recomputed


@pytest.mark.parametrize(
    ("paper", "item", "cause", "count"),
    [
        (TLQE, "table-1", "value-dropped", 1),
        (TLQE, "table-1", "bic-without-factor-2", 2),
        (TLQE, "table-1", "above-maximum", 1),
        (TLG, "section-8", "moment-convention", 3),
        (TLG, "table-2", "rate-for-scale", 3),
        (TLG, "table-5", "another-sample", 18),
        (TLG, "table-7", "naive-formula", 4),
        (TLG, "table-1", "mse-below-bias-squared", 9),
        (TYPE1, "table-2", "mislabelled-input", 31),
        (TYPE1, "table-2", "repeats-neighbour", 10),
        (TYPE1, "table-4", "mislabelled-input", 7),
        (TYPE1, "table-5", "coarse-search", 255),
        (MOETL, "figure-4", "swapped-parameters", 10),
        (MOETL, "table-2", "interval-width", 6),
    ],
)
def test_the_causes(rows, paper, item, cause, count):
    assert len(select(rows, paper, item, cause=cause)) == count


def test_the_findings(real_results, rows):
    findings = json.loads((real_results / "findings.json").read_text())["findings"]
    told = json.dumps(findings, ensure_ascii=False)
    for words in (
        "t/λ0 = 0.241",
        "n = 11",
        "α = 9, θ = 3",
        "α = 0.3, θ = 3",
        "α = 0.3, θ = 4",
        "α = 2, θ = 0.5",
        "α = 3, θ = 2",
        "67.8",
        "is 957.7",
        "prints one row twice",
    ):
        assert words in told
    assert select(rows, TLG, "table-6", row="TLW", column="α")[0]["cause"] == "stopped-short"
    assert [f["paper"] for f in findings if "comparison reverses" in f["title"]] == [TLQE]
    assert [f["paper"] for f in findings if "no longer supported" in f["title"]] == [MOETL]
    listed = {(f["paper"], *cell.values()) for f in findings for cell in f["cells"]}
    assert listed >= {tuple(row.values())[:4] for row in rows if row["verdict"] == "mismatch"}
    for paper in TABLES:
        ranks = [CONSEQUENCES.index(f["consequence"]) for f in findings if f["paper"] == paper]
        assert ranks == sorted(ranks)
        letter = (real_results / paper / "errata.md").read_text()
        roots = sum(f["paper"] == paper and not f["root"] for f in findings)
        assert f"the {roots} points below" in letter


def test_unreadable_cells_stand_as_they_are(rows):
    for text in ("4366", "2975", "0.0.03"):
        assert [r["verdict"] for r in select(rows, MOETL, "table-1", printed=text)] == [
            "unverifiable"
        ]


def test_the_run_agrees_with_the_expected_verdicts(real_results):
    answer = json.loads(toppleone("check", "-o", real_results.parent, "--json").stdout)
    assert answer["changes"] == []


@pytest.mark.slow
def test_no_accusation_rests_on_the_doubtful_label(rows, tmp_path):
    """The extraction gives the fifth block's θ as 1.31 and as 1.51."""
    folder = shutil.copytree(PAPERS / MOETL, tmp_path / MOETL)
    replace_in(folder / "table-1.csv", "0.01,1.31", "0.01,1.51")
    other = [v.verdict for v in audit_of(folder).verdicts if "θ=1.51" in v.row]
    stated = [row["verdict"] for row in select(rows, MOETL, "table-1") if "θ=1.31" in row["row"]]
    assert len(stated) == 30
    assert other == stated
