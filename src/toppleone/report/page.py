"""Write results/report.html: one file that needs no network, and no scripts to be read."""

import base64
import hashlib
from collections import Counter
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from toppleone.audit.records import OUTCOMES, STANDING, Picture, item_title
from toppleone.audit.wording import counted
from toppleone.figures.svg import embeddable
from toppleone.files import read_json, write_text
from toppleone.report import numbers, provenance, rule_graph
from toppleone.report.verdicts import read_audit
from toppleone.report.view import PaperView, tally
from toppleone.shipped import ROOT

TEMPLATES = ROOT / "report"
STYLE_SHEETS = ("page.css", "results.css", "print.css")
SCRIPTS = ("filter.js", "detail.js", "links.js")
SYMBOLS = {"match": "✓", "close": "≈", "mismatch": "≠", "unverifiable": "?"}


def write_report(results: Path, paper_ids: list[str], run: dict[str, Any]) -> None:
    """Render the audits and figures of `paper_ids` in `results`.

    `run` holds "seed", "replications" (None unless overridden), the "command" that made the
    results, and the "rule_graph", which maps each rule to those that it depends on.
    """
    papers = [PaperView(read_audit(results, name), run["command"]) for name in paper_ids]
    drawing_ids = (f"svg{number}" for number in count())
    script = _joined(SCRIPTS)

    def draw(picture: Picture) -> Markup:
        from toppleone.report.pictures import picture_svg

        return Markup(picture_svg(picture, next(drawing_ids)))

    page = _environment().get_template("report.html.j2")
    html = page.render(
        papers=papers,
        kinds=sum((paper.kinds for paper in papers), Counter()),
        figures={name: list(_figures(results / name, drawing_ids)) for name in paper_ids},
        details={r.anchor: r.detail() for paper in papers for r in paper.results.values()},
        draw=draw,
        run=run,
        graph=rule_graph.lay_out(run["rule_graph"]),
        commit=provenance.source_commit(ROOT),
        versions=provenance.package_versions(),
        verdicts_csv=_base64((results / "verdicts.csv").read_bytes()),
        style=_joined(STYLE_SHEETS),
        script=script,
        script_hash=_base64(hashlib.sha256(script.encode()).digest()),
    )
    write_text(results / "report.html", html)


def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {
        "OUTCOMES": OUTCOMES,
        "STANDING": STANDING,
        "SYMBOLS": SYMBOLS,
        "BOX_HEIGHT": rule_graph.BOX_HEIGHT,
        "accepted_range": numbers.accepted_range,
    }
    environment.filters |= {
        "counted": counted,
        "written": numbers.written,
        "grouped": "{:,}".format,
        "item_title": item_title,
        "tally": tally,
    }
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return environment


def _figures(folder: Path, drawing_ids: Iterator[str]) -> Iterator[dict[str, str]]:
    for figure in read_json(folder / "figures.json")["figures"]:
        svg = (folder / f"{figure['item']}.svg").read_text(encoding="utf-8")
        name = f"{item_title(figure['item'])}, as its caption describes"
        yield figure | {"svg": Markup(embeddable(svg, next(drawing_ids), name))}


def _joined(names: tuple[str, ...]) -> Markup:
    return Markup("\n".join((TEMPLATES / name).read_text(encoding="utf-8") for name in names))


def _base64(content: bytes) -> str:
    return base64.b64encode(content).decode()
