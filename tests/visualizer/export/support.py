"""What the tests of exports and of serving share."""

import shutil
from contextlib import contextmanager
from xml.etree import ElementTree

import pytest
import tomli_w

HOSTILE = ["[bold]x", "<b>", "a_1%", "=1+1", "</script>", "\\end{x}#$&^~", "\"'`--|", "é→中", "e\x1b[31m"]
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


def scenario_file(folder, arcs, **fields):
    path = folder / "scenario.toml"
    network = {"source": "s", "sink": "t", "arcs": arcs}
    path.write_text(tomli_w.dumps({"version": 1, **fields, "network": network}), encoding="utf-8")
    return path


def svg_texts(path):
    return [node.text for node in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


@contextmanager
def browser_page(**options):
    """A page of headless Chromium, with lists of its requests and errors."""
    playwright = pytest.importorskip("playwright.sync_api")
    program = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not program:
        pytest.skip("Chromium is not installed")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=program, args=QUIET)
        page = browser.new_page(**options)
        page.set_default_timeout(90_000)
        requests, errors = [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        yield page, requests, errors
        browser.close()
