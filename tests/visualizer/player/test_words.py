"""Explanations, terms, the Code and Checks panels, and the way through the course."""

from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace

import pytest

from algorithms.core.checks import Check, Comparison
from algorithms.core.events import Note
from algorithms.core.glossary import Term
from algorithms.core.results import PaperResult
from algorithms.core.run import Run
from algorithms.core.spec import Algorithm, Counter, Line, flag
from algorithms.core.views import Panel
from algorithms.registry import papers
from scenarios.course import chapters, lesson, lesson_names
from scenarios.load import load
from scenarios.scenario import Caption, Scenario
from tests.support import CLRS
from tests.support.player import SIZES, in_loop, playing
from visualizer.cli import main
from visualizer.frame import bars, moves, words
from visualizer.frame.compose import compose, panel_content
from visualizer.frame.keys import Command
from visualizer.frame.panels.checks import closeness
from visualizer.frame.regions import Box, Frame
from visualizer.frame.session import Session
from visualizer.frame.tabs import put_tabs
from visualizer.text.rows import plain

PADDING = tuple(Line(f"  line {i} of no interest") for i in range(12))
CODE = (
    Line("Main()"),
    Line("  prepare", "prepare"),
    Line("  Sweep(), twice"),
    Line("  polish the result", when=lambda params: params["polish"]),
    Line("  Tidy()"),
    *PADDING,
    Line("Sweep()"),
    Line("  begin", "sweep"),
    Line("  for each node v: Lift(v)"),
    Line("Tidy()"),
    Line("  begin", "tidy"),
    Line("  Lift(t), once"),
    Line("Lift(v)"),
    Line("  raise v as far as the slack σ of its arcs allows", "lift", "There was slack."),
    Line("Polish()", when=lambda params: params["polish"]),
    Line("  rub"),
)
SLACK = Term(
    "slack", "Room to rise.", "Else v is stuck.", "§9", ("σ",), "σ = 2n", (), lambda s: f"σ = {s.steps}."
)
BOUNDED = Check(
    "bounded", "Lemma 9", "Steps are few.", lambda state, event: None, ("note",),
    measure=lambda state: Comparison("steps", state.steps, "≤", "2n", 2 * state.n) if state.steps else None,
)  # fmt: skip
TOY = Algorithm(
    "toy",
    "Toy",
    "A citation",
    lambda network, params: (Note(f"Do {at}.", at=at) for at in ("prepare", "sweep", "lift", "tidy", "lift")),
    CODE,
    (BOUNDED,),
    (flag("polish", "Polish"),),
    (Counter("notes", lambda state: state.steps, lambda state: 4, "m/2"),),
    terms=(SLACK,),
)


def toy(algorithm=TOY, step=3, **params):
    return Scenario(CLRS, prepared=Run.of(CLRS, algorithm, params), step=step)


def at_its_step(scenario):
    session = Session(scenario)
    session.seek(scenario.step)
    return session


def flowing(rows):
    return " ".join(plain(rows).split())


def test_a_step_is_explained_in_full_with_the_values_of_its_terms():
    passages = words.explanation(at_its_step(toy()), ["the value"])
    said = {heading: " ".join(paragraphs) for heading, paragraphs, _ in passages}
    assert said["What happened"] == "Do lift."
    assert (
        said["Why it was allowed"].startswith("There was slack.") and "raise v" in said["Why it was allowed"]
    )
    assert said["What was checked"] == "✓ Steps are few. (Lemma 9)"
    assert all(
        part in said["slack (σ)"] for part in ("Room to rise.", "σ = 2n", "Now: σ = 3.", "Else v is", "§9")
    )
    assert "value" in said
    lifting = replace(TOY, terms=(SLACK._replace(spellings=("lift",)),))
    assert ("What it is for", ("Slack: Room to rise. Else v is stuck.",), None) in words.explanation(
        at_its_step(toy(lifting))
    )


def test_only_the_first_mention_of_a_new_term_is_underlined_but_any_can_be_clicked():
    session = at_its_step(
        replace(toy(), captions=(Caption("The flow has slack, and more slack.", "note", 3),))
    )
    frame = compose(session, 120, 40)
    assert [text for row in frame.rows for text, style in row if style.term] == ["slack"]
    lines = plain(frame.rows).split("\n")
    for text, offset, name in ("more slack", 6, "slack"), ("The flow", 5, "flow"), ("σ", 0, "slack"):
        y = next(y for y, line in enumerate(lines) if text in line)
        assert frame.command(lines[y].index(text) + offset, y) == Command("term", (name,))


@in_loop
async def test_a_term_opens_from_the_narration_the_explanation_and_the_palette():
    async with playing(toy(), (80, 24)) as seat:
        await seat.click_on("slack")
        assert "Glossary" in seat.text and "Now: σ = 3." in seat.text
        await seat.burst("escape", "ctrl+p", "sigma", "enter")
        assert "Why it is needed: Else v is stuck." in seat.text
        await seat.press("escape", "i")
        lines = [strip.text for strip in seat.app.screen._compositor.render_strips()]
        y = next(y for y, line in enumerate(lines) if "There was slack" in line and "│" in line)
        await seat.pilot.click(offset=(lines[y].index("slack"), y))
        await seat.settle()
        assert seat.app.screen.heading == "Glossary"


@pytest.mark.parametrize(
    ("step", "caller"), [(3, ["▷  Sweep(), twice", " Sweep()", "▷  for each node v: Lift(v)"]),
                         (5, ["▷  Tidy()", " Tidy()", "▷  Lift(t), once"])],
)  # fmt: skip
def test_the_running_procedure_stands_under_its_callers(step, caller):
    lines = plain(panel_content(at_its_step(toy(step=step)), "Code", 36, 12).rows).split("\n")
    assert lines[:5] == [" Main()", *caller, " Lift(v)"]
    assert lines[5:7] == ["▶  raise v as far as the slack σ of", "      its arcs allows"]


def test_the_callers_and_the_heading_stay_in_sight_above_a_long_procedure():
    at = CODE.index(Line("Lift(v)")) + 1
    session = at_its_step(toy(replace(TOY, code=(*CODE[:at], *PADDING, *PADDING, *CODE[at:]))))
    content = panel_content(session, "Code", 36, 9)
    lines = plain(content.window(36, 9, content.top(9))).split("\n")
    assert lines[:2] == [" Main ▷ Sweep ▷", " Lift(v)"] and any(line.startswith("▶") for line in lines)


@pytest.mark.parametrize("polish", [False, True])
def test_the_lines_of_an_option_that_is_off_are_hidden(polish):
    text = plain(panel_content(at_its_step(toy(polish=polish)), "Code", 60, 40).rows)
    assert [word in text for word in ("polish the result", "Polish()", "rub")] == [polish] * 3


def test_a_short_upper_panel_leaves_its_room_to_the_lower():
    class Brief(type(TOY.display)):
        panels = (Panel("Brief", lambda state, lens: ["One line."]),)

    frame = compose(at_its_step(toy(replace(TOY, display=Brief()))), 120, 40)
    assert frame.panels["Brief"][0].height <= 3 and frame.panels["Code"][0].height >= len(CODE) - 3


@pytest.mark.parametrize("current", ["Network", "Compact", "Inspect"])
def test_no_tab_is_cut(current):
    names, frame = ["Network", "Phases", "Compact", "Critical", "Inspect"], Frame([[]])
    put_tabs(
        frame, Box(0, 0, 24, 1), [(name, Command("panel", (name,))) for name in names], current, "", fill=" "
    )
    shown = plain(frame.rows).split()
    assert current in shown and set(shown) < {*names, "‹", "›"}
    arrow = next(x for x, c in enumerate(plain(frame.rows)) if c in "‹›")
    assert frame.command(arrow, 0).arguments[0] not in shown


@pytest.mark.parametrize("size", SIZES, ids=str)
def test_the_longest_caption_leaves_the_narration_readable(size):
    caption, told = ("Some words of a caption. " * 10)[:226] + "End.", "Words on the step. " * 13 + "Done."
    talker = replace(TOY, solve=lambda network, params: [Note(told)])
    session = at_its_step(replace(toy(talker, 1), captions=(Caption(caption, "note"),)))
    assert caption in (text := flowing(compose(session, *size).rows)) and told in text


def test_a_result_is_shown_with_both_sides_and_how_close_it_comes(monkeypatch):
    results = [PaperResult(f"Lemma {i}", "Padding.", ("toy",), ("bounded",)) for i in range(9)]
    results += [PaperResult("Lemma 9", "Few notes are made.", ("toy",), ("bounded",), ("notes",))]
    monkeypatch.setattr("visualizer.frame.panels.checks.results_of", lambda name: results)
    session = at_its_step(toy())
    session.result = "Lemma 9"
    content = panel_content(session, "Checks", 36, 9)
    text = flowing(content.window(36, 9, content.top(9)))
    assert "Few notes are made." in text and "Padding" not in flowing(content.rows)
    assert "steps = 3 ≤ 2n = 12" in text and "25% of the bound" in text
    assert "notes = 3 ≤ m/2 = 4" in text and "75% of the bound" in text
    session.seek(5)
    assert (
        "✗ Lemma 9" in (text := flowing(panel_content(session, "Checks", 36, 9).rows))
        and "5 is not ≤" in text
    )


def panel_text(name, step, title):
    session = at_its_step(replace(lesson(name), step=step))
    return flowing(panel_content(session, title, 38, 30).rows)


def test_the_checks_panel_tells_an_earlier_failure_from_the_numbers_of_this_step():
    assert "It fails at this step: e(b) = 10 > Δ = 8." in panel_text("right-by-luck", 5, "Checks")
    text = panel_text("right-by-luck", 6, "Checks")
    assert "It failed earlier, at step 5: e(b) = 10 > Δ = 8. Now e(b) = 4 ≤ Δ = 8" in text
    assert "No arc carries more than its capacity." in text and "feeder-rule" not in text


@pytest.mark.parametrize(("name", "listed"), [("right-by-luck", False), ("starting-flow", True)])
def test_the_checks_of_an_option_are_listed_only_while_it_is_on(name, listed):
    text = panel_text(name, 0, "Checks")
    assert [check in text for check in ("start-path", "upper-bound", "feeder-rule", "copy-rule")] == [
        listed
    ] * 4


def test_a_count_is_in_digits_in_a_run_that_writes_powers():
    session = at_its_step(replace(lesson("frf-two-roots"), step=9))
    state = session.timeline.state
    bound = next(c.bound(state) for c in state.algorithm.counters if c.name == "phases")
    assert "^" in state.show(bound)
    assert f"≤ {bound} " in panel_text("frf-two-roots", 9, "Counts") and f"= {bound} " in panel_text(
        "frf-two-roots", 9, "Checks"
    )


def test_the_plots_that_a_caption_names_come_first():
    assert panel_text("why-an-epoch-ends", 9, "Plot").lstrip().startswith("Φ = 0")


def test_a_comparison_that_two_results_share_is_shown_once():
    text = panel_text("wave-in-a-grid", 57, "Checks")
    assert text.count("waves = 1 ≤") == 1 and "waves: see Lemma 4.2" in text


def test_the_counts_panel_explains_its_bounds_and_parameters():
    text = panel_text("gap", 7, "Counts")
    assert "count so far ≤ its bound" in text and "bound: (n−2)(2n−1)" in text
    assert "gap=true on: lift" in text and "global-relabel=false off: it would make" in text


@pytest.mark.parametrize(("name", "faulty"), [("greedy-paths", True), ("residual-network", False)])
def test_the_code_panel_says_when_the_run_does_not_follow_it(name, faulty):
    assert ("The run has a planted fault." in panel_text(name, 2, "Code")) == faulty


def test_a_cut_that_proves_nothing_is_named_and_marked():
    session = at_its_step(replace(lesson("stops-too-soon"), step=4))
    witness, network = session.timeline.violations[-1].witness, session.scenario.network
    assert "around {s, b, c} has capacity 6 (s→a) + 6 (c→t) = 12, but the flow is 6." in witness.message
    assert ([network.nodes[v] for v in witness.nodes], witness.arcs) == (["s", "b", "c"], (0, 5))


def test_view_opens_a_lesson_with_the_checks_panel_on_a_result(monkeypatch):
    result = next(
        result for paper in papers() for result in paper.results if result.checks and result.examples
    )
    opened = []
    monkeypatch.setattr(
        "visualizer.player.launch.start", lambda begin, *_: begin(SimpleNamespace(show=opened.append))
    )
    assert main(["view", "--result", result.item.lower(), "-a", result.algorithms[0]]) == 0
    session = opened[0].session
    session.seek(session.scenario.step)
    frame = compose(session, 80, 24)
    box, _ = frame.panels["Checks"]
    beside = " ".join(line[box.x :] for line in plain(frame.rows[box.y : box.y + box.height]).split("\n"))
    assert result.item in beside and " ".join(result.statement.split()[:4]) in " ".join(beside.split())
    assert main(["view", "--result", "Lemma 99"]) == 2


@pytest.mark.parametrize(
    ("value", "relation", "bound", "share", "said"),
    [
        (8, "≤", 8, 1, "exactly at the bound"),
        (1, "<", 4**900, Fraction(1, 4**900), "under 1% of the bound"),
        (12, "≥", 4, Fraction(1, 3), "3 times the minimum"),
        (-1, "≥", -4, Fraction(1, 4), "25% of the bound"),
        (5, "≥", 0, None, "5 to spare"),
        (5, "=", 5, None, ""),
    ],
    ids=lambda x: str(x)[:9],
)
def test_closeness(value, relation, bound, share, said):
    assert closeness(toy().run().start(), Comparison("a", value, relation, "b", bound)) == (share, said)


@pytest.mark.parametrize("size", SIZES, ids=str)
@in_loop
async def test_a_chapter_opens_with_its_introduction_and_the_keys_still_work(size):
    chapter = chapters()[0]
    async with playing(lesson(chapter.lessons[0]), size, introduced=True) as seat:
        opening = " ".join(chapter.introduction.split()[:4])
        assert opening in seat.text and chapter.title in seat.text
        await seat.press("right")
        assert seat.step == 1 and opening not in seat.text
        await seat.press("end", "end", "enter")  # End stops at a failed check first
        assert seat.session.scenario == lesson(lesson_names()[1]) and opening not in seat.text
        await seat.burst("ctrl+p", "introduction", "enter")
        assert opening in seat.text


def test_every_new_term_of_a_chapter_is_explained_in_its_introduction():
    for chapter in chapters():
        passages = words.introduction(Session(lesson(chapter.lessons[0]), lazy=True))
        assert sum(passage.term is not None for passage in passages) == len(chapter.terms), chapter.title


def test_a_summary_that_does_not_fit_beside_the_last_step_follows_it():
    summary = "This much was learnt. " * 20 + "All of it."
    session = Session(replace(lesson(lesson_names()[1]), summary=summary))
    session.seek(99)
    assert summary in flowing(compose(session, 120, 40).rows)
    assert "→ summary" in flowing(compose(session, 80, 24).rows)
    list(moves.to_mark(session, 1))
    text = flowing(compose(session, 80, 24).rows)
    assert summary in text and f"next lesson: {lesson(lesson_names()[2]).title}" in text
    assert "next lesson" not in flowing(compose(at_its_step(lesson(lesson_names()[-1])), 80, 24).rows)


def test_a_lesson_marks_a_failed_check_only_once_it_is_reached():
    session = Session(load("skip-medium-nodes"))
    session.timeline.record()
    assert "✗" not in plain([bars.scrub_bar(session, 78)])
    session.seek(12)
    assert "✗" in plain([bars.scrub_bar(session, 78)])


def test_the_header_shows_a_title_whole_or_not_at_all():
    session = Session(load("endless-buffer"))
    assert "A buffer that never empties" in plain([bars.header(session, 80)])
    session.seek(7)
    header = plain([bars.header(session, 80)])
    assert "A buffer" not in header and "…" not in header and "phase 1" in header
