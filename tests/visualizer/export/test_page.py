import random
import re

import pytest

from scenarios.course import lesson
from tests.visualizer.export.support import HOSTILE, browser_page, svg_texts
from visualizer.cli import main
from visualizer.export.page import changes
from visualizer.export.writers import Export
from visualizer.frame.session import Session
from visualizer.text.styles import printable


@pytest.fixture(scope="module")
def browser():
    with browser_page(has_touch=True, viewport={"width": 900, "height": 700}) as opened:
        yield opened


def visit(page, address):
    page.goto(address)
    page.wait_for_selector("body[data-ready]")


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
    address = export("clrs", "a.html", "--delay", "0.02").as_uri()
    requests.clear()
    visit(page, address)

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
    assert page.inner_text("#caption") == Export(session, marks).contents[0].caption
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
    page.click("#views button")
    drawn = svg_texts(export("clrs", "a.svg", "--step", "9", "--bare", "--view", "network"))
    assert page.locator("#picture text").all_text_contents()[: len(drawn)] == drawn
    page.locator("#views button").first.blur()
    page.keyboard.press("Space")
    page.wait_for_function("() => Number(document.getElementById('scrub').value) > 9")
    assert {request.partition("#")[0] for request in requests} == {address} and not errors


@pytest.mark.parametrize("look", ["figure", "terminal"])
def test_names_stay_text(export, hostile, browser, look):
    page, _, errors = browser
    visit(page, export(hostile, "a.html", "--steps", "0:2", "--look", look, "--size", "160x70").as_uri())
    assert page.text_content("#caption").startswith("<img src=x") and "@@data@@" in page.title()
    page.keyboard.press("End")
    shown = " ".join(page.locator("#picture text").all_text_contents())
    assert all(printable(name) in shown for name in (HOSTILE if look == "figure" else HOSTILE[:4]))
    assert page.locator("b, img").count() == 0 and page.locator("script").count() == 2 and not errors


def test_the_page_has_code_views_checks_terms_and_questions(export, browser):
    page, _, errors = browser
    visit(page, export("right-by-luck", "a.html").as_uri())
    timeline = Session(lesson("right-by-luck")).timeline
    timeline.record()
    wrong = timeline.violations[0].step
    push = timeline.events[wrong - 1]
    for _ in range(wrong - 1):
        page.keyboard.press("ArrowRight")
    assert page.inner_text("#checked") == "Checks: all hold"
    assert page.locator("#views button").all_inner_texts() == ["network", "heights", "overview"]
    page.keyboard.press("p")
    page.keyboard.press("ArrowRight")
    names = timeline.run.network.nodes
    page.click("#answers button:text-is('c')")
    assert page.inner_text("#verdict").startswith("Not quite. ") and page.is_visible("#asking")
    for answer in (names[push.source], names[push.target], push.amount):
        page.click(f"#answers button:text-is('{answer}')")
    assert page.inner_text("#verdict").startswith("Right. ") and f"step {wrong} " in page.inner_text(
        "#status"
    )
    assert "failed" in page.inner_text("#checked")
    assert page.get_attribute("#code [aria-current]", "data-at") == push.at
    page.locator("#explanation dfn").first.tap()
    assert "Why it is needed" in page.inner_text("#entry") and not errors


def test_questions_terms_and_views_work_by_keyboard_alone(export, browser):
    page, _, errors = browser
    visit(page, export("first-preflow", "a.html").as_uri())

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    def tab_to(selector):
        for _ in range(40):
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
            press("Tab")
        pytest.fail(f"Tab does not reach {selector}")

    press("ArrowRight", "ArrowRight")
    view = page.inner_text("#views [aria-pressed=true]")
    press("v")
    assert page.inner_text("#views [aria-pressed=true]") != view
    tab_to("#words dfn")
    assert page.is_visible("#entry")
    press("Escape", "p", "ArrowRight")
    assert not page.is_visible("#entry") and page.is_visible("#asking")
    for _ in range(20):
        press("Enter")
        if not page.is_visible("#asking"):
            break
        if page.inner_text("#verdict").startswith("Not quite"):
            press("Tab")
    assert page.inner_text("#status").startswith("step 3 ") and not errors


SMALLEST_TEXT = """() => Math.min(...[...document.querySelectorAll("svg text, p, dt, button")]
    .filter(node => node.checkVisibility() && node.textContent)
    .map(node => parseFloat(getComputedStyle(node).fontSize) * (node.getScreenCTM?.().a ?? 1)))"""


def test_a_site_has_no_dead_link_and_reads_on_a_phone(tmp_path, hostile, browser):
    page, requests, errors = browser
    site = tmp_path / "a folder" / "site"
    assert main(["course", "-o", str(site), "matching", "small-pull", str(hostile)]) == 0
    page.set_viewport_size({"width": 390, "height": 760})
    requests.clear()
    found = [(site / "index.html").as_uri()]
    for address in found:
        (visit if "lesson-" in address else type(page).goto)(page, address)
        links = page.eval_on_selector_all("a", "links => links.map(a => a.href.split('#')[0])")
        found += [link for link in dict.fromkeys(links) if link not in found]
        for key in ["PageDown", "v"] * 4 if "lesson-" in address else ["Home"]:
            page.keyboard.press(key)
            assert page.evaluate(SMALLEST_TEXT) >= 11, address
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, address
    page.set_viewport_size({"width": 900, "height": 700})
    assert set(found) == {file.as_uri() for file in site.iterdir()} and len(found) == 6
    assert {request.partition("#")[0] for request in requests} == set(found) and not errors


def test_an_exercise_is_answered_wrongly_and_rightly(tmp_path, browser):
    page, _, errors = browser
    path = tmp_path / "homework.html"
    assert main(["exercise", "-a", "edmonds-karp", "-o", str(path)]) == 0
    page.goto(path.as_uri())
    page.locator("button[data-right='0']").first.click()
    assert re.fullmatch(r"Not quite\. .*(room|level).*", page.locator("[role=status]").first.inner_text())
    assert page.locator("section:visible").count() == 1
    questions = page.locator("section:has(button)")
    for question in questions.all():
        question.locator("button[data-right='1']").last.click()
    assert (
        page.inner_text("#score").startswith(f"{questions.count() - 1} of {questions.count()}") and not errors
    )
