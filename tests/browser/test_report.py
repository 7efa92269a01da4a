"""Drive the report of a real run. What to expect is read from that run's verdicts.csv."""

import csv
import re

import pytest
from invented_audit import HOSTILE, invented_audit, report_of

from toppleone.report.anchors import result_anchor

NARROW = {"width": 390, "height": 844}
SHOWN_RESULTS = """[...document.querySelectorAll('.cell:not(.dimmed), .formula, .statement')]
    .filter(element => element.checkVisibility()).map(element => element.id)"""
UNFOLD = """() => {
    for (const fold of document.querySelectorAll('details')) fold.open = true;
    for (const s of document.querySelectorAll('section')) s.style.contentVisibility = 'visible';
}"""
# axe takes minutes over 50,000 elements. Rows and entries built alike pass or fail alike, so one
# of each build is kept; the insides of a drawing or formula are hidden behind its own role.
DROP_REPEATS = """() => {
    for (const drawing of document.querySelectorAll('svg, math')) drawing.replaceChildren('x');
    const seen = new Set();
    const repeated = 'tbody tr, .claims > li, .ledger li, .cell-list a, .finding, .printed';
    for (const element of [...document.querySelectorAll(repeated)].reverse()) {
        const parts = [element, ...element.querySelectorAll('*')];
        const kinds = new Set(parts.map(part => `${part.localName}.${part.getAttribute('class')}`));
        const build = [...kinds].sort().join();
        const needed = element.querySelector('.cell[tabindex="0"]') && element.matches('tr');
        if (seen.has(build) && !needed) element.remove();
        seen.add(build);
    }
}"""
CRAMPED_CELLS = """[...document.querySelectorAll('.cell')]
    .filter(cell => cell.scrollWidth > cell.clientWidth).length"""
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@pytest.fixture(scope="module")
def report(chromium, real_results):
    return real_results / "report.html"


@pytest.fixture(scope="module")
def rows(report):
    with (report.parent / "verdicts.csv").open(encoding="utf-8-sig", newline="") as file:
        return {
            result_anchor(row["paper"], (row["item"], row["row"], row["column"])): row
            for row in csv.DictReader(file)
        }


@pytest.fixture(scope="module")
def explained(rows):
    """The id of a table cell that is wrong for a known cause."""
    return next(
        anchor
        for anchor, row in rows.items()
        if row["item"].startswith("table")
        and row["verdict"] == "mismatch"
        and all(row[name] for name in ("cause", "low", "reproduced_as"))
    )


def by_id(page, anchor):
    return page.locator(f'[id="{anchor}"]')


def expect(locator):
    from playwright.sync_api import expect

    return expect(locator)


def test_the_file_is_small_enough_to_mail(report):
    assert report.stat().st_size < 6_000_000


def test_first_screen_links_and_download(visit, report, rows):
    page = visit(report)
    papers = sorted({row["paper"] for row in rows.values()})
    assert page.locator(".card").count() == len(papers)
    for paper in papers:
        card = page.locator(".card", has_text=paper)
        wrong = sum(r["paper"] == paper and r["verdict"] == "mismatch" for r in rows.values())
        expect(card.locator(".tally")).to_contain_text(f"{wrong:,} mismatch")
        for part in (".standing .badge", ".bar", ".headlines li"):
            expect(card.locator(part).first).to_be_in_viewport()

    ids = page.evaluate("[...document.querySelectorAll('[id]')].map(element => element.id)")
    links = page.evaluate(
        "[...document.querySelectorAll('[href]')].map(link => link.getAttribute('href'))"
    )
    assert len(ids) == len(set(ids))
    assert set(rows) <= set(ids)
    assert {link[1:] for link in links if not link.startswith("data:")} <= set(ids)

    with page.expect_download() as download:
        page.locator("a[download]").click()
    assert download.value.path().read_bytes() == (report.parent / "verdicts.csv").read_bytes()


def test_filter_and_search(visit, report, rows, explained):
    page = visit(report)

    def shows(**wanted):
        expected = {a for a, row in rows.items() if all(row[k] in v for k, v in wanted.items())}
        expect(page.locator("#filter-count")).to_contain_text(f"Showing {len(expected):,} of")
        assert set(page.evaluate(SHOWN_RESULTS)) == expected

    page.click(".toggles .mismatch")
    shows(verdict=["mismatch"])
    page.click(".toggles .unverifiable")
    shows(verdict=["mismatch", "unverifiable"])
    page.click("#clear")
    expect(page.locator("#overview")).to_be_visible()

    target = rows[explained]
    page.fill("#search", f"{target['paper']} {target['item'].replace('-', ' ').title()}")
    shows(paper=[target["paper"]], item=[target["item"]])
    page.fill("#search", target["printed"].lstrip("'"))
    page.press("#search", "Enter")
    found = page.evaluate(SHOWN_RESULTS)
    assert explained in found
    assert len(found) < len(rows) / 10
    page.fill("#search", "no such words anywhere")
    shows(paper=[])

    page.evaluate("anchor => location.hash = anchor", explained)  # a link lifts the filter
    expect(by_id(page, explained)).to_be_in_viewport()
    expect(page.locator("#search")).to_have_value("")


def test_a_cell_opens_by_mouse_and_leads_to_its_finding_and_back(visit, report, rows, explained):
    page, row = visit(report), rows[explained]
    by_id(page, explained).click()
    detail = page.locator("#detail")
    assert page.url.endswith(f"#{explained}")
    shown = detail.locator("[data-field=recomputed]").inner_text().replace("−", "-")
    assert float(shown) == pytest.approx(float(row["recomputed"]), rel=1e-7)
    command = f"-- results/{row['paper']}/audit.json --forcerun judge"
    for words in (row["note"], row["cause"], "Printed − recomputed", "Would have matched", command):
        assert words in detail.inner_text()

    detail.locator("#detail-findings a").first.click()
    finding = page.locator(".finding:target")
    expect(finding.locator(".evidence")).to_be_in_viewport()
    expect(detail).to_be_hidden()
    finding.locator(f'[data-marks][href="#{explained.rpartition("/")[0]}"]').click()
    expect(by_id(page, explained)).to_have_class(re.compile("marked"))
    page.go_back()
    finding.evaluate("f => f.querySelectorAll('details').forEach(fold => fold.open = true)")
    finding.locator(f'a[href="#{explained}"]').click()
    expect(detail).to_be_visible()
    expect(by_id(page, explained)).to_be_in_viewport()


def test_far_links_land_on_their_targets(visit, report):
    page = visit(report)
    for kind in (".redrawn", ".fold .formula", ".fold .finding", ".printed", ".statement"):
        for target in (page.locator(kind).last, page.locator(kind).first):
            target.evaluate("element => location.hash = element.id")
            page.wait_for_timeout(100)  # sections near it are laid out only now, and may push it
            expect(target).to_be_in_viewport()
            assert target.bounding_box()["y"] == pytest.approx(68, abs=20)


def test_a_table_works_by_keyboard(visit, report):
    page = visit(report)
    table = page.locator(".printed", has=page.locator("tbody tr:nth-child(30)")).first
    below_right = table.locator("tbody tr:nth-child(2) .cell").nth(1)
    table.locator("h4 a").focus()
    for key in ("Tab", "ArrowDown", "Enter", "ArrowRight"):
        page.keyboard.press(key)
    expect(page.locator("#detail")).to_be_focused()
    assert page.url.endswith(f"#{below_right.get_attribute('id')}")
    page.keyboard.press("Escape")
    expect(page.locator("#detail")).to_be_hidden()
    expect(below_right).to_be_focused()
    page.keyboard.press("Tab")
    expect(table.locator(".cell:focus")).to_have_count(0)


def test_no_serious_accessibility_violation(visit, report, explained):
    from axe_playwright_python.sync_playwright import Axe

    page = visit(report, f"#{explained}")
    expect(page.locator("#detail")).to_be_visible()
    page.evaluate(DROP_REPEATS)
    page.evaluate(UNFOLD)
    violations = Axe().run(page).response["violations"]
    grave = [v for v in violations if v["impact"] in ("serious", "critical")]
    assert [(v["id"], v["nodes"][0]["html"]) for v in grave] == []


def test_readable_with_scripts_off(visit, report, rows, explained):
    page = visit(report, java_script_enabled=False)
    expect(page.locator("#filters")).to_be_hidden()
    cell = by_id(page, explained)
    assert re.search(r"≠ −?\d", cell.text_content())
    ledger = page.locator(".printed", has=cell).locator(".ledger")
    ledger.locator("summary").click()
    assert rows[explained]["note"] in ledger.inner_text()
    for part in (".evidence", "math", ".redrawn svg", ".pictures svg", ".rule-graph svg"):
        assert page.locator(f"{part}:visible").count() > 0


def test_a_phone_scrolls_tables_but_not_the_page(visit, report, explained):
    page = visit(report, f"#{explained}", viewport=NARROW)
    cell, detail = by_id(page, explained).bounding_box(), page.locator("#detail").bounding_box()
    assert 0 <= cell["y"] < cell["y"] + cell["height"] <= detail["y"]
    page.evaluate(UNFOLD)
    assert page.evaluate(OVERFLOW) == 0
    assert page.evaluate(CRAMPED_CELLS) == 0
    assert page.evaluate(
        "[...document.querySelectorAll('.scroll')].some(s => s.scrollWidth > s.clientWidth)"
    )


def test_nothing_is_wider_than_a_printed_page(visit, report):
    page = visit(report)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 688, "height": 1000})  # A4 less its margins
    assert page.evaluate(OVERFLOW) == 0
    expect(page.locator(".toolbar")).to_be_hidden()
    assert page.locator(".evidence:visible").count() == page.locator(".finding").count()


def test_hostile_text_stays_text(visit, tmp_path):
    page = visit(report_of(invented_audit(HOSTILE), tmp_path), viewport=NARROW)
    page.locator(".cell.mismatch").click()
    assert page.locator("[data-field=printed]").text_content() == "2.50" + HOSTILE
    assert HOSTILE in page.locator("h1").text_content()
    assert page.locator("img, .planted").count() == 0
    page.fill("#search", "(<img [")
    expect(page.locator("#filter-count")).to_contain_text("Showing 0 of 10")
    page.click("#clear")
    page.evaluate(UNFOLD)
    assert page.evaluate(OVERFLOW) == 0
