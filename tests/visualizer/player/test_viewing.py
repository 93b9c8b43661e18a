import random
from dataclasses import replace

import pytest
from textual import events

from algorithms import Network
from algorithms.core.numbers import short
from scenarios.course import lesson
from scenarios.load import load
from scenarios.scenario import Bookmark, Caption, Scenario
from tests.support import CLRS, make_run
from tests.support.player import SIZES, in_loop, playing
from visualizer.frame import moves
from visualizer.frame.compose import compose, panel_content
from visualizer.frame.keys import ACTIONS, BY_KEY, EDITING_BY_KEY, Command
from visualizer.frame.panels.checks import results_of
from visualizer.frame.panels.plot import Series, plot
from visualizer.frame.session import Session
from visualizer.scene.highlights import Choice
from visualizer.text.rows import plain, span, wrap
from visualizer.timeline import Timeline

ANSWERS = ["", "3", "-2", "1/0", "2^900", "a", "s t 4", "k=4", "e(a)", "x.toml", "[b]", "lmes", "Plot"]


def test_every_key_has_one_action():
    assert len(BY_KEY) == sum(len(action.keys.split(",")) for action in ACTIONS)


@in_loop
async def test_keys_and_the_scrub_bar_move_through_the_run():
    async with playing(replace(lesson("clrs"), captions=())) as seat:
        await seat.press("right", "right", "right", "left")
        assert seat.step == 2
        await seat.press("g")
        await seat.enter("three")
        assert "Write a step's number" in seat.text
        await seat.enter("4")
        assert seat.step == 4 and "v1 pushes 12 to v3" in seat.text and "12/12" in seat.text
        await seat.press("r")
        assert "0|12" in seat.text
        await seat.press("end")
        assert "Maximum flow 23" in seat.text and "12 + 7 + 4 = 23" in seat.text
        await seat.click(0, action="seek")
        assert seat.step == 0


@in_loop
async def test_play_runs_to_the_end_and_pauses():
    async with playing(lesson("clrs")) as seat:
        await seat.press(*["plus"] * 9, "space")
        while seat.player.playback.playing:
            await seat.pilot.pause(0.02)
        assert seat.step == len(seat.session.timeline.events) > 0


@in_loop
async def test_a_click_shows_exact_values():
    network = Network.of([("s", "a", "4^30-1"), ("a", "t", 5)])
    async with playing(Scenario(network)) as seat:
        await seat.click("arc", 0)
        assert "arc s→a" in seat.text and str(4**30 - 1) in seat.text


@in_loop
async def test_a_small_screen_folds_panels_into_tabs_and_follows_a_resize():
    async with playing(lesson("clrs"), (80, 24)) as seat:
        assert "Lemma 2.1" not in seat.text
        await seat.click("Checks", action="panel")
        assert "Lemma 2.1" in seat.text and "v1" in seat.text
        await seat.press("m")
        assert results_of("fifo")[0].statement in seat.text and "0/16" not in seat.text
        await seat.press("escape")
        await seat.pilot.resize_terminal(120, 40)
        await seat.settle()
        assert seat.player.frame.wide and len(seat.player.frame.rows) == 40


@in_loop
async def test_the_palette_finds_an_action():
    async with playing(lesson("clrs")) as seat:
        await seat.press("ctrl+p")
        await seat.enter("residual view")
        assert seat.session.settings.lens.residual
        await seat.burst("ctrl+p", "Plot", "enter")
        assert seat.session.settings.panel == "Plot"


@in_loop
async def test_keys_typed_ahead_go_where_the_keys_before_them_lead():
    async with playing(lesson("clrs")) as seat:
        seat.app.app_focus = False  # as in a browser, before the first key
        await seat.burst("g7", "enter", "right", "kquite dx", "backspace", "one", "enter", "right")
        assert seat.step == 9 and seat.session.captions[8].text == "quite done"
        await seat.burst("g", "escape", "right", "q", "escape", "right", "q", "down", "enter", "g")
        assert seat.step == 11 and seat.app.return_code == 0


@pytest.mark.parametrize("size", SIZES, ids=str)
@in_loop
async def test_tab_comes_round_to_every_panel(size):
    async with playing(lesson("frf-classroom"), size) as seat:
        seen = []
        for _ in range(2 * len(seat.session.tabs()) + 2):
            seat.tap("tab")
            seen.append(seat.session.settings.panel)
        assert seen == [*seat.session.tabs(), None] * 2


@in_loop
async def test_what_looks_clickable_is():
    async with playing(lesson("clrs"), (80, 24)) as seat:
        await seat.press("right", "right")
        await seat.click_on("i explain")
        assert "What happened" in seat.text
        await seat.press("escape")
        await seat.click_on("v4")
        assert seat.session.choice(0) == ("node", 4)
        await seat.click_on("✓ checks")
        await seat.click_on("Checks")
        assert seat.session.settings.panel == "Checks" and seat.session.settings.maximised
        await seat.click_on("↓")
        assert seat.player.frame.panels["Checks"][1] > 0
        await seat.click_on("↑")
        assert seat.player.frame.panels["Checks"][1] == 0
        await seat.press("f")
        await seat.click_on("Every round")
        await seat.click(None, action="panel")
        await seat.press("z")
        await seat.click_on("z leaves")
        assert not seat.session.settings.presenting and seat.session.settings.panel is None


def test_a_click_on_a_mark_of_the_scrub_bar_goes_to_its_very_step():
    session = Session(replace(load("fifo-hard:n=40"), bookmarks=(Bookmark("here", 333),)))
    session.timeline.record()
    frame = compose(session, 80, 24)
    assert frame.command(plain(frame.rows[18:19]).index("▼"), 18) == Command("seek", (333,))


def test_a_caption_at_a_failed_check_comes_before_the_rule():
    session = Session(Scenario(CLRS, "fifo", fault="relabel-too-high"))
    list(moves.to_end(session))
    session.captions[session.timeline.step] = Caption("Look at this. " * 6 + "Here.")
    assert "Here." in plain(compose(session, 80, 24).rows)


def test_a_long_message_is_shown_whole():
    session = Session(lesson("clrs"))
    session.message = "This is not a preflow: " + "and so on " * 12 + "to the end."
    assert "to the end." in plain(compose(session, 80, 24).rows)


def test_thousands_of_digits_do_not_bury_the_other_facts():
    digits = "7" * 3000
    session = Session(Scenario(Network.of([("s", "t", digits)])))
    session.seek(1)
    session.chosen = 0, Choice("arc", 0)
    rows = panel_content(session, "Inspect", 36, 15).rows
    assert "residual t→s" in plain(rows[:15]) and digits in "".join(plain(rows).split())


def test_a_plot_tells_zero_from_a_negative_value():
    rows = plain(plot([Series("x", 0, [(0, 2), (1, 0), (2, -2)])], 3, 3, 12, 6, short)).split("\n")
    assert [row[8:11] for row in rows[1:]] == ["●  ", "   ", "┄●┄", "   ", "  ●"]


def test_a_line_is_not_broken_where_only_the_style_changes():
    assert plain(wrap([span("a strong "), span("component", bold=True), span(", too")], 18)).endswith(
        "\ncomponent, too"
    )


def test_a_short_formula_is_not_broken_across_lines():
    assert plain(wrap([span("x" * 57 + " Δ = 16.")], 60)).split("\n")[1] == "Δ = 16."


@in_loop
async def test_without_colour_a_list_still_shows_its_choice(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with playing(lesson("clrs")) as seat:
        await seat.press("s", "down")
        segments = (s for strip in seat.app.screen._compositor.render_strips() for s in strip)
        marked = "".join(text for text, style, _ in segments if style and style.reverse)
        assert "highest-label" in marked and "fifo" not in marked


@in_loop
async def test_a_long_way_shows_progress_and_can_be_cancelled():
    async with playing(load("fifo-hard:n=3000")) as seat:
        seat.player.perform(Command("end"))
        assert "Running: step" in seat.session.message
        await seat.press("escape")
        assert "Cancelled" in seat.text and not seat.session.timeline.finished
        assert "left out" in seat.text or "not shown" in seat.text or " of 3," in seat.text


def test_recording_stops_at_its_cap_and_says_so():
    session = Session(Scenario(CLRS), Timeline(make_run(CLRS, "fifo"), limit=5))
    list(moves.to_end(session))
    assert session.timeline.step == 5
    assert "its cap of 5 steps" in plain(compose(session, 80, 24).rows)


@pytest.mark.parametrize("name", ["olver-vegh-short", "section-7-2-lmes"])
def test_repeated_rounds_fold_into_one_step_that_opens(name):
    session = Session(lesson(name))
    session.timeline.record()
    while not session.fold:
        assert session.timeline.step < len(session.timeline.events)
        moves.step(session, 1)
    fold = session.fold
    assert f"{fold.rounds} more rounds like this" in plain(compose(session, 80, 24).rows)
    moves.step(session, -1)
    assert session.timeline.step == fold.start
    list(moves.open_fold(session))
    moves.step(session, 1)
    assert session.timeline.step == fold.start + 2


@pytest.mark.parametrize(
    ("name", "opens", "closes"), [("lecture-8", "enter", "leave"), ("frf-pull", "call", "return")]
)
def test_a_procedure_or_inner_run_can_be_stepped_over(name, opens, closes):
    session = Session(lesson(name))
    timeline = session.timeline
    timeline.record()
    before = [event.kind for event in timeline.events].index(opens)
    session.seek(before)
    depth = timeline.state.depth
    list(moves.step_over(session, 1))
    after = timeline.step
    assert timeline.event.kind == closes and timeline.state.depth == depth
    list(moves.step_over(session, -1))
    assert timeline.step == before
    session.seek(before + 1)
    list(moves.step_over(session, 1, out=True))
    assert timeline.step == after


@pytest.mark.parametrize("size", SIZES, ids=str)
@in_loop
async def test_hostile_names_stay_text(size):
    names = ["[bold]x", "<b>", "\x1b[2Jz", "[/]"]
    arcs = [("s", name, 2) for name in names] + [(name, "t", 1) for name in names]
    async with playing(Scenario(Network.of(arcs), title="[red]title[/]"), size) as seat:
        await seat.press(*["right"] * 4)
        assert "[bold]x pushes" in seat.text
        for key in ("slash", "escape", "n", "n", "w", "escape", "i", "escape", "e"):
            await seat.press(key)
            assert "\x1b" not in seat.text
        assert "[red]title[/]" in seat.text
        await seat.press("slash")
        assert "[bold]x" in seat.text and "[/]" in seat.text


@in_loop
async def test_ascii_and_no_color(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with playing(lesson("frf-two-roots"), ascii=True) as seat:
        for key in ("pagedown", "pagedown", "pagedown", "tab", "question_mark"):
            await seat.press(key)
            assert seat.text.isascii(), {c for c in seat.text if not c.isascii()}
            segments = [segment for strip in seat.app.screen._compositor.render_strips() for segment in strip]
            colours = [colour for _, style, _ in segments if style for colour in (style.color, style.bgcolor)]
            assert all(colour is None or colour.is_default for colour in colours)


@in_loop
async def test_a_guest_cannot_touch_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with playing(lesson("clrs"), guest=True) as seat:
        for key in ("ctrl+s", "R", "e", "ctrl+s"):
            await seat.press(key)
            assert seat.app.screen is seat.player
        assert "cannot open, save or run files" in seat.text
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["clrs", "frf-two-roots", "lecture-8", "leaky-pipes", "grid:n=12"])
@in_loop
async def test_random_keys_clicks_and_resizes_raise_nothing(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rng = random.Random(name)
    keys = sorted({*BY_KEY, *EDITING_BY_KEY} - {"q", "ctrl+c", "ctrl+q"})
    async with playing(load(name)) as seat:
        for _ in range(36):
            width, height = seat.app.size
            if rng.random() < 0.06:
                await seat.pilot.resize_terminal(
                    *rng.choice([*SIZES, (rng.randint(1, 150), rng.randint(1, 50))])
                )
            elif rng.random() < 0.1:
                await seat.pilot.click(offset=(rng.randrange(width), rng.randrange(height)))
            else:
                answer = [*rng.choice(ANSWERS), "enter", "escape"] * (seat.app.screen is not seat.player)
                for key in answer or rng.choices(keys, k=3):
                    seat.app.post_message(events.Key(key, key if len(key) == 1 else None))
                await seat.pilot.pause(0)
                while seat.app.typed_ahead:
                    await seat.pilot.pause(0)
        assert seat.app.is_running


def test_tabs_keep_their_whole_names_before_the_hint_does():
    session = Session(lesson("lecture-8"))
    assert set(plain(compose(session, 80, 24).rows[-1:]).split()) >= set(session.tabs())
