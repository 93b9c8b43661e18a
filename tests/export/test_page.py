import random

import pytest

from scenarios.course import lesson
from tests.export.support import HOSTILE, browser_page, svg_texts
from visualizer.export.page import changes
from visualizer.ink import printable
from visualizer.player.session import Session


@pytest.fixture(scope="module")
def browser():
    with browser_page(has_touch=True, viewport={"width": 900, "height": 700}) as opened:
        yield opened


def test_changes_rebuild_the_next_list():
    rng = random.Random(0)
    for _ in range(200):
        before, after = ([rng.randrange(3) for _ in range(rng.randrange(30))] for _ in range(2))
        parts = ([c] if isinstance(c, int) else before[c[0] : sum(c)] for c in changes(before, after))
        assert [item for part in parts for item in part] == after
    assert changes(range(10), [0, 1, 2, 3, 77, 5, 6, 7, 8, 9]) == [(0, 4), 77, (5, 5)]


@pytest.mark.parametrize("look", ["figure", "terminal"])
def test_200_steps_take_less_than_a_megabyte(export, capsys, look):
    path = export("two-paths:alpha=200", "a.html", "-a", "lmes", "--steps", "1:200", "--look", look)
    assert "Wrote 200 steps" in capsys.readouterr().err and path.stat().st_size < 1_000_000


def test_keys_and_touch_step_both_ways_offline(export, browser):
    page, requests, errors = browser
    session = Session(lesson("clrs"))
    session.timeline.record()
    marks, last = [step for step in sorted(session.captions) if step], len(session.timeline.events)
    address = export("clrs", "a.html").as_uri()
    requests.clear()
    page.goto(address)

    def step():
        return int(page.inner_text("#status").split()[1])

    def swipe(start, end):
        touch = page.context.new_cdp_session(page)
        for kind, points in (("Start", [start]), ("Move", [(start + end) / 2]), ("Move", [end]), ("End", [])):
            event = {"type": f"touch{kind}", "touchPoints": [{"x": x, "y": 300} for x in points]}
            touch.send("Input.dispatchTouchEvent", event)

    route = [("ArrowLeft", 0), ("ArrowRight", 1), ("End", last), ("ArrowLeft", last - 1), ("Home", 0)]
    for key, expected in [*route, ("PageDown", marks[0]), ("PageDown", marks[1]), ("PageUp", marks[0])]:
        page.keyboard.press(key)
        assert step() == expected, key
    assert page.inner_text("#caption") == session.captions[marks[0]].text
    page.touchscreen.tap(700, 300)
    assert step() == marks[0] + 1
    page.touchscreen.tap(100, 300)
    assert step() == marks[0]
    page.tap("#next")
    assert step() == marks[0] + 1
    swipe(600, 300)
    assert step() == marks[0] + 2
    swipe(400, 700)
    assert step() == marks[0] + 1

    page.goto(address + "#9")
    page.wait_for_function("() => document.getElementById('status').textContent.startsWith('step 9 ')")
    drawn = svg_texts(export("clrs", "a.svg", "--step", "9", "--bare"))
    assert page.locator("#picture text").all_text_contents()[: len(drawn)] == drawn
    page.keyboard.press("Space")
    page.wait_for_function("() => Number(document.getElementById('scrub').value) > 9")
    assert {request.partition("#")[0] for request in requests} == {address} and not errors


@pytest.mark.parametrize("look", ["figure", "terminal"])
def test_names_stay_text(export, hostile, browser, look):
    page, _, errors = browser
    page.goto(export(hostile, "a.html", "--steps", "0:2", "--look", look, "--size", "160x70").as_uri())
    assert page.text_content("#caption").startswith("<img src=x") and "@@data@@" in page.title()
    page.keyboard.press("End")
    shown = " ".join(page.locator("#picture text").all_text_contents())
    assert all(printable(name) in shown for name in (HOSTILE if look == "figure" else HOSTILE[:4]))
    assert page.locator("b, img").count() == 0 and page.locator("script").count() == 2 and not errors
