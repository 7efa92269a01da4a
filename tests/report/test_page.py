import re
import subprocess
from html.parser import HTMLParser
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from invented_audit import HOSTILE, invented_audit, report_of

from toppleone.audit.records import PaperAudit, Picture, Series
from toppleone.report import anchors, numbers, provenance, rule_graph
from toppleone.report.pictures import picture_svg


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.elements = []
        self.html = path.read_text(encoding="utf-8")
        self.feed(self.html)

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def values(self, name):
        return [attributes[name] for _, attributes in self.elements if name in attributes]


@pytest.mark.parametrize("extra", ["", HOSTILE])
def test_every_verdict_has_one_place_and_every_link_a_target(tmp_path, extra):
    audit = invented_audit(extra)
    page = Page(report_of(audit, tmp_path))
    ids = page.values("id")
    assert len(ids) == len(set(ids))
    assert {anchors.result_anchor(audit.id, v.key) for v in audit.verdicts} <= set(ids)
    assert {link[1:] for link in page.values("href") if link.startswith("#")} <= set(ids)
    assert "planted" not in page.values("class")
    assert [tag for tag, _ in page.elements].count("script") == 2


def test_the_page_shows_roots_grades_and_what_was_left_out(tmp_path):
    html = report_of(invented_audit(), tmp_path).read_text()
    text = " ".join(re.sub("<[^>]*>", " ", html.partition("<main>")[2]).split())
    for words in (
        "2 findings, the gravest first",
        "F1a B fits best follows from F1",
        "1 reversed",
        "supplied for 1 of 2 findings (50%)",
        "2 printed numbers not checked. 1 guess to confirm.",
        "Estimates. (page 12)",
        "Table 1 , Rank (2 numbers): Undefined.",
        "B is the Burr. (1 result",
    ):
        assert words in text
    assert '<th colspan="2">Parameter</th>' in html


def test_the_same_results_give_the_same_bytes(tmp_path):
    first, second = (report_of(invented_audit(), tmp_path / name).read_text() for name in "ab")
    assert first == second


def test_a_paper_with_nothing_in_it_has_no_empty_sections(tmp_path):
    audit = PaperAudit(id="method", title="Empty", authors="Nobody")
    page = Page(report_of(audit, tmp_path, rule_graph={}))
    ids = page.values("id")
    assert [name for name in ids if ":" in name] == [
        "method:paper",
        "method:findings",
        "method:coverage",
    ]
    assert {link[1:] for link in page.values("href") if link.startswith("#")} <= set(ids)
    assert "No conclusion was checked" in page.html


def test_only_an_override_of_the_replications_is_flagged(tmp_path):
    audit = invented_audit().model_copy(update={"findings": []})
    assert "ran with" not in Page(report_of(audit, tmp_path)).html
    assert "ran with 2,000 replications" in Page(report_of(audit, tmp_path, replications=2000)).html


def test_links_keep_their_addresses():
    """People quote these. The digest is from `printf '["TLE", "AIC"]' | sha256sum`."""
    assert anchors.result_anchor("p", ("table-1", "TLE", "AIC")) == "p/table-1/a17077e1ca"
    assert anchors.table_anchor("p", "table-1") == "p/table-1"
    assert anchors.finding_anchor("p", "swapped") == "p:finding:swapped"


@settings(derandomize=True, deadline=None)
@given(st.floats(-1e6, 1e6).filter(lambda x: abs(x) > 1e-5), st.integers(0, 6))
def test_a_recomputed_value_is_shown_at_least_as_finely_as_the_printed_one(value, places):
    shown = float(numbers.beside(f"{value * 1.5:.{places}f}", value).replace("−", "-"))
    assert abs(shown - value) <= min(0.5001 * 10**-places, 0.051 * abs(value)) + 1e-9


@pytest.mark.parametrize("y", [[], [0.0, 0.0], [-1.0, 1e200], [1e-9, 1e-3]])
@pytest.mark.parametrize("log", [False, True])
def test_awkward_pictures_are_drawn_without_mathtext_or_warnings(y, log):
    series = Series(label="_first", style="dashed", x=[1, 2][: len(y)], y=y)
    picture = Picture(
        caption="", x_label="x", y_label="y", series=[series], log_x=log, log_y=log, diagonal=log
    )
    svg = picture_svg(picture, "p")
    assert "_first" in svg
    assert "mathdefault" not in svg


def test_rule_graph_keeps_long_arrows_clear_of_boxes():
    graph = {"a": [], "b": ["a"], "c": ["b"], "side": ["a"], "end": ["c", "side", "a"]}
    drawing = rule_graph.lay_out(graph)
    boxes = {box.name: box for box in drawing.boxes}
    assert set(boxes) == set(graph)
    assert all(boxes[before].x < boxes[rule].x for rule in graph for before in graph[rule])
    for one, other in combinations(drawing.boxes, 2):
        assert one.x != other.x or abs(one.y - other.y) > rule_graph.BOX_HEIGHT
    heads, (passing,) = (
        [a for a in drawing.arrows if ("m" in a) is kind] for kind in (True, False)
    )
    assert len(heads) == 5  # a -> end is implied
    assert abs(float(re.findall(r"[\d.]+", passing)[-2]) - boxes["c"].y) > rule_graph.BOX_HEIGHT


def test_the_commit_is_the_checkouts_own_and_never_an_enclosing_ones(tmp_path):
    def git(*arguments):
        identity = ["-c", "user.name=t", "-c", "user.email=t@example.org"]
        return subprocess.check_output(["git", *identity, *arguments], cwd=tmp_path, text=True)

    (tmp_path / "site-packages").mkdir()
    (tmp_path / "file").write_text("one")
    git("init", "-q")
    git("add", "file")
    git("commit", "-qm", "First")
    head = git("rev-parse", "HEAD").strip()
    assert provenance.source_commit(tmp_path) == head
    assert provenance.source_commit(tmp_path / "site-packages") != head
    (tmp_path / "file").write_text("changed")
    assert provenance.source_commit(tmp_path) == f"{head}, with uncommitted changes"
