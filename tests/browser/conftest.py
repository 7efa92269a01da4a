"""The system's Chromium. Without one these tests skip, or fail if TOPPLEONE_REQUIRE_BROWSER=1."""

import os
import shutil

import pytest

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
WIDE = {"width": 1440, "height": 900}


def without_browser(reason):
    if os.environ.get("TOPPLEONE_REQUIRE_BROWSER") == "1":
        pytest.fail(f"TOPPLEONE_REQUIRE_BROWSER=1, but {reason}", pytrace=False)
    pytest.skip(f"browser tests not run: {reason}")


@pytest.fixture(scope="session")
def chromium():
    chosen = os.environ.get("TOPPLEONE_CHROMIUM")
    path = next(filter(None, map(shutil.which, [chosen] if chosen else BROWSERS)), None)
    if path is None:
        without_browser("no Chromium was found; install it or set TOPPLEONE_CHROMIUM to its path")
    return path


@pytest.fixture(scope="module")
def browser(chromium):
    try:
        from playwright.sync_api import expect, sync_playwright
    except ImportError:
        without_browser("playwright is not installed")
    expect.set_options(timeout=30_000)  # the other tests may keep every core busy
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield browser
        browser.close()


@pytest.fixture
def visit(browser):
    """Open a file offline. The test fails if the page logs an error or asks for anything else."""
    contexts, complaints = [], []

    def open_page(path, fragment="", **options):
        contexts.append(browser.new_context(offline=True, **{"viewport": WIDE} | options))
        page, address = contexts[-1].new_page(), path.resolve().as_uri()
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.on("request", lambda r: r.url.startswith(address) or complaints.append(r.url))
        page.goto(address + fragment)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert complaints == []
