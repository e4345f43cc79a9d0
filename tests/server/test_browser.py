"""The real Neo4j Browser in headless Chromium. OKBGRAPH_SCREENSHOT names a file for a picture of it."""

import os
import shutil
from pathlib import Path
from urllib.parse import urlsplit

import pytest

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
EXAMPLE = Path(__file__).parents[2] / "examples" / "triples.tsv"

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")


@pytest.fixture
def page():
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)
        page = browser.new_page(viewport={"width": 1200, "height": 760})
        page.set_default_timeout(90_000)
        yield page
        browser.close()


def run_from_guide(page, text):
    page.locator("pre.runnable", has_text=text).first.locator("i").click()


def test_browser_opens_with_the_guide_and_the_style_and_calls_nobody(endpoint, kb, page):
    if endpoint.browser_url is None:
        pytest.skip("only the local server has the guide")
    kb.ingest(EXAMPLE)
    outside = []

    def keep_local(route):
        if urlsplit(route.request.url).hostname == "127.0.0.1":
            route.continue_()
        else:
            outside.append(route.request.url)
            route.abort()

    page.route("**/*", keep_local)
    page.goto(endpoint.browser_url)
    page.get_by_test_id("password").fill(endpoint.password)
    page.get_by_test_id("connect").click()
    run_from_guide(page, ":param")
    page.get_by_test_id("rawParamData").wait_for()
    run_from_guide(page, "CALL db.index.fulltext")

    drawing = page.locator("svg.neod3viz")
    drawing.locator("g.relationship text", has_text="discovered").first.wait_for()
    assert drawing.locator("g.node", has_text="Warsaw").count() == 1
    assert "#2f6fb7" in {circle.get_attribute("fill").lower() for circle in drawing.locator("circle.b-outline").all()}
    assert outside == []

    if picture := os.environ.get("OKBGRAPH_SCREENSHOT"):
        # Untangles the one pair of edges that cross.
        drawing.locator("g.node", has_text="Nobel").drag_to(drawing, target_position={"x": 320, "y": 170})
        page.wait_for_timeout(5000)
        page.get_by_label("zoom-to-fit").click()
        page.mouse.move(0, 0)
        page.get_by_test_id("frame").first.screenshot(path=picture)
