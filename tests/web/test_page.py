"""The review page, in headless Chromium."""

import shutil
import socket
import time
from urllib.parse import urlsplit

import pytest
import requests

import okbgraph
from okbgraph.web.server import serving
from tests.support.invariants import check_invariants
from tests.support.review import MARKUP, entity_ids, fill

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture
def page():
    if CHROMIUM is None:
        pytest.skip("Chromium is not installed")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)
        page = browser.new_page(viewport={"width": 360, "height": 700}, color_scheme="dark")
        page.set_default_timeout(90_000)
        yield page
        browser.close()


def shows(page, text):
    page.get_by_text(text).locator("visible=true").first.wait_for()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def press(page, key, text):
    page.keyboard.press(key)
    shows(page, text)


def decided(kb):
    return sorted((row["action"], row["a"], row["b"]) for row in kb.rows("decisions"))


def wait_until_applied(kb):
    deadline = time.monotonic() + 90
    while kb.status().pending:
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_a_sitting_by_keyboard_in_a_narrow_window(kb, graph, page):
    fill(kb, graph)
    errors, hosts = [], set()
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", lambda error: errors.append(error))
    page.on("request", lambda request: hosts.add(urlsplit(request.url).netloc))
    with serving(kb._session) as address:
        # The lock of another writer keeps the answers from being applied, but not from being stored.
        with kb._session.writing():
            page.goto(f"{address}&threshold=0.3")
            shows(page, "would join about 2 pairs")
            press(page, "r", "Two piers shelter Port Quay")
            shows(page, "another command is writing")
            shows(page, "merges no two spellings")
            assert set(page.locator(".sentence mark").all_inner_texts()) == {"Harl", "Port Quay"}
            press(page, "n", "<script>document.title=2</script>")
            assert decided(kb) == [("split", "Harl", "Port Quay")]
            assert (page.title(), page.locator("main img, main script, main b").count()) == ("Queue · okbgraph", 0)
            press(page, "u", "Two piers shelter Port Quay")
            assert decided(kb) == []
            press(page, "s", MARKUP)
            press(page, "y", "the same thing in both places")
            press(page, "s", "read backwards")
            press(page, "y", "Except for the 2 that you skipped")
        wait_until_applied(kb)
        assert entity_ids(kb, "Edwin Sarn")["menu"] in entity_ids(kb, MARKUP).values()

        page.get_by_role("link", name="Decisions").click()
        page.get_by_role("button", name="Withdraw: merge relation").click()
        shows(page, "Withdrew: merge relation 'has' with the inverse of 'belong to'")

        page.keyboard.press("/")
        page.keyboard.type("har\n")
        page.get_by_role("link", name="Harl").click()
        page.get_by_label("The other entity's name").fill("quay")
        page.keyboard.press("Enter")
        page.get_by_role("button", name="Merge in").click()
        shows(page, "2 spellings")
        assert set(page.locator(".cluster svg svg text").all_text_contents()) == {"Harl", "Port Quay"}
        page.get_by_role("button", name="Take out: Port Quay").click()
        shows(page, "contradict")
        page.locator("summary", has_text="Harl").click()
        page.get_by_role("button", name="Take out this use: Harl in letters").click()
        shows(page, "Stored: split 'Harl' in 'letters'")
        assert (errors, hosts) == ([], {urlsplit(address).netloc})
    shows(page, "The review has stopped")
    harl = entity_ids(kb, "Harl")
    assert entity_ids(kb, "Port Quay")["guide"] == harl["atlas"] != harl["letters"]
    check_invariants(kb)


def test_only_the_holder_of_the_address_gets_in(tmp_path):
    with okbgraph.open(tmp_path / "none") as kb, serving(kb._session) as address:
        own = requests.get(address)
        assert "The store is empty" in own.text
        assert own.headers["Content-Security-Policy"].startswith("default-src 'none'; script-src 'self';")
        assert urlsplit(address).hostname == "127.0.0.1"
        undo = address.replace("/?", "/undo?")
        refused = [
            requests.get(address.partition("?")[0]),
            requests.get(address[:-1] + "é"),
            requests.get(address, headers={"Host": "review.example"}),
            requests.get(address, headers={"Sec-Fetch-Site": "same-site"}),
            requests.post(undo, headers={"Origin": "http://127.0.0.1:1"}),
            requests.post(undo, headers={"Origin": "null"}),
        ]
        assert {response.status_code for response in refused} == {403}
        with pytest.raises(okbgraph.InputError, match="Cannot listen"):
            kb.review_page(port=urlsplit(address).port)
    assert not (tmp_path / "none").exists()


def test_a_server_that_is_down_is_said_to_be():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        uri = f"bolt://127.0.0.1:{closed.getsockname()[1]}"
        with okbgraph.open(uri=uri) as kb, serving(kb._session) as address:
            response = requests.get(address)
    assert response.status_code == 503
    assert "Neo4j does not answer" in response.text
