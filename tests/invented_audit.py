"""A small invented audit for the report's tests, with `extra` added to every text of a folder."""

from toppleone.audit.records import (
    Finding,
    NotChecked,
    PaperAudit,
    Picture,
    Series,
    Supplement,
    Table,
    TableRow,
    Verdict,
)
from toppleone.files import write_json, write_text
from toppleone.report.page import write_report

HOSTILE = (
    '</script></title><!--"\'><img src="x" class="planted" onerror="document.title=1">'
    "{{ 7 * 7 }} $\\nosuch$ & \x01 漢"
)
RUN = {
    "seed": 7,
    "replications": None,
    "command": "toppleone audit 'my paper'",
    "rule_graph": {"fit": ["ingest"], "judge": ["fit", "ingest"], "report": ["judge"]},
}
MATHML = "<math><mfrac><mi>x</mi><mn>{}</mn></mfrac></math>"


def invented_audit(extra=""):
    def verdict(item, row, column, printed, outcome, kind="number", **more):
        note = "" if outcome == "match" else f"A note on {printed}.{extra}"
        return Verdict(
            paper="invented",
            item=item,
            row=row + extra,
            column=column + extra,
            kind=kind,
            printed=printed + extra,
            verdict=outcome,
            note=note,
            how="Half a unit of the last digit." + extra,
            **more,
        )

    explained = {"cause": "swapped" + extra, "reproduced_as": 2.5003, "finding": "swap" + extra}
    cells = [
        verdict("table-1", "A", "α", "1.50", "match", recomputed=1.501, low=1.496, high=1.506),
        verdict(
            "table-1",
            "A",
            "β",
            "2.50",
            "mismatch",
            recomputed=2.0,
            low=1.995,
            high=2.005,
            corrected="2.00",
            basis="supplied",
            **explained,
        ),
        verdict(
            "table-1", "B", "α", "0.33", "close", recomputed=0.338, edge=True, standard_error=0.002
        ),
        verdict(
            "table-1",
            "B",
            "β",
            "4366",
            "unverifiable",
            recomputed="none" + extra,
            guess="B is the Burr." + extra,
        ),
    ]
    claim = verdict(
        "section-4",
        "1",
        "",
        "A fits best.",
        "mismatch",
        "statement",
        conclusion=True,
        grade="reversed",
        finding="falls" + extra,
    )
    formula = verdict(
        "eq-2",
        "cdf",
        "",
        "x/2",
        "mismatch",
        "formula",
        printed_mathml=MATHML.format(2),
        corrected_mathml=MATHML.format(3),
        corrected="x/3" + extra,
        finding="slip" + extra,
    )
    others = [
        verdict("section-2", "1", "", "The hazard rises.", "match", "statement"),
        verdict("eq-3", "pdf", "", "x/4", "match", "formula", printed_mathml=MATHML.format(4)),
        verdict("eq-4", "mgf", "", "a sum without limits", "unverifiable", "formula"),
        verdict("section-5", "n", "", "214", "match", recomputed=214),
    ]
    picture = Picture(
        caption="Two fits." + extra,
        x_label="Time" + extra,
        y_label="Probability" + extra,
        series=[
            Series(label=extra + "Data", style="steps", x=[1, 2, 3], y=[0.3, 0.6, 1]),
            Series(label=extra + "Fitted", style="line", x=[1, 3], y=[0.2, 0.9]),
            Series(label=extra + "Printed", style="points", x=[2], y=[0.1], error=[0.05]),
        ],
    )

    def finding(name, cause, consequence, title, listed, pictures=(), **more):
        return Finding(
            id=name + extra,
            paper="invented",
            cause=cause,
            consequence=consequence,
            title=title + extra,
            evidence=[f"The evidence for {name}.{extra}"],
            cells=[v.key for v in listed],
            pictures=list(pictures),
            **more,
        )

    return PaperAudit(
        id="invented",
        title="An invented paper" + extra,
        authors="Nobody" + extra,
        source="Nowhere" + extra,
        transcription="Made up for a test." + extra,
        datasets={"lamps" + extra: "Invented lifetimes." + extra},
        not_checked=["The references." + extra],
        checksums={"paper.yaml" + extra: "ab" * 32},
        tables=[
            Table(
                item="table-1",
                caption="Estimates." + extra,
                note="Under the table." + extra,
                in_text=False,
                label_headers=["Model" + extra],
                headers=["α" + extra, "β" + extra, "Rank"],
                levels=[["Parameter" + extra] * 2 + [""], ["α" + extra, "β" + extra, "Rank"]],
                page="12" + extra,
                not_checked=[NotChecked(what="Rank" + extra, reason="Undefined." + extra, count=2)],
                rows=[
                    TableRow(
                        labels=[a.row],
                        cells=[[a.key], [b.key], []],
                        regenerated=["", "", ""],
                        unchecked=["", "", "1" + extra],
                        heading=f"Part {a.row}",
                    )
                    for a, b in (cells[:2], cells[2:])
                ],
            )
        ],
        supplements=[
            Supplement(
                name="fits",
                caption="Fits." + extra,
                headers=["model" + extra, "AIC", "SE"],
                rows=[["A" + extra, -12.3456789, None]],
            )
        ],
        verdicts=[*cells, claim, formula, *others],
        findings=[
            finding(
                "swap",
                "swapped" + extra,
                "changes a conclusion",
                "Two columns are swapped",
                [cells[1]],
                [picture],
                basis="supplied",
                grade="reversed",
                alike=["other" + extra],
            ),
            finding(
                "falls",
                "counterexample",
                "changes a conclusion",
                "B fits best",
                [claim],
                root="swap" + extra,
                grade="reversed",
            ),
            finding("slip", "", "cosmetic", "The cdf has 2 for 3", [formula]),
        ],
    )


def report_of(audit, results, **run):
    """Write the audit's report into `results` and return its path."""
    write_json(results / audit.id / "audit.json", audit.model_dump(mode="json"))
    if not (results / audit.id / "figures.json").exists():
        write_json(results / audit.id / "figures.json", {"figures": []})
    write_text(results / "verdicts.csv", "paper,item\ninvented,table-1\n")
    write_report(results, [audit.id], RUN | run)
    return results / "report.html"
