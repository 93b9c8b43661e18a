"""What the screen says: numbers, marks, panels, the inspector, and the lessons."""

import re

import pytest

from algorithms.core.numbers import parse
from algorithms.core.spec import UNPROVED
from algorithms.core.views import Lens, Ruler, Tree
from algorithms.orlin_gong.enhanced.display import ABUNDANT, FOREST, SPECIAL, VIOLATING
from algorithms.registry import get_algorithm
from scenarios.load import load
from tests.algorithms.orlin_gong.instances import instance, steps
from tests.support import describe_every_step
from visualizer.frame.compose import compose
from visualizer.frame.panels.standard import counts
from visualizer.frame.session import Session
from visualizer.text.rows import plain


def at(lesson, anchor, nth=1):
    """A lesson's session, at the nth event of a pseudo-code line."""
    session = Session(load(lesson))
    session.timeline.record()
    session.seek([i for i, event in enumerate(session.timeline.events, 1) if event.at == anchor][nth - 1])
    return session


def screen(session, width, height):
    return "\n".join("".join(piece.text for piece in row) for row in compose(session, width, height).rows)


def blocks(state, title, kind):
    panel = next(panel for panel in state.algorithm.display.panels if panel.title == title)
    return [block for block in panel.build(state, Lens()) if isinstance(block, kind)]


def facts(state, name):
    return dict(state.algorithm.display.node_facts(state, state.network.index[name]))


def labels(state, lens=None):
    display, inputs = state.algorithm.display, len(state.network.arcs)
    shown = (i for i in range(len(state.shape.arcs)) if i < inputs or not display.hides(state, i))
    return [(look.text, look.backward) for look in (display.arc(state, i, lens or Lens()) for i in shown)]


def test_an_abundant_arc_is_labelled_for_the_direction_that_is_abundant():
    state = at("small-special", "abundant").timeline.state
    assert labels(state) == [("ample", True), ("ample, 32 left", True)]
    assert labels(state, Lens(residual=True)) == [("256|0", True), ("224|32", True)]


def test_an_added_arc_shows_only_its_flow():
    assert labels(at("small-contraction", "buffer").timeline.state)[-1] == ("4 added", False)


@pytest.mark.parametrize("lesson", ["section-7-2-lmes", "section-7-2-alpha10", "section-7-2-jump"])
def test_a_small_screen_has_room_for_the_added_arcs_beside_a_panel(lesson):
    session = Session(load(lesson))
    for step, caption in session.captions.items():
        session.seek(step)
        session.show(caption.panel or None)
        assert "no room" not in screen(session, 80, 24)


def test_the_forest_shows_in_its_panel_and_in_the_network():
    state = at("small-whole-story", "graft", 2).timeline.state
    trees = [
        (t.text.text, t.note, [(c.text.text, c.note, c.lit) for c in t.children])
        for t in blocks(state, "Forest", Tree)
    ]
    assert trees == [
        ("b", "root; excess 32; Reserve 4", [("a", "debt 1; NeededFlow 4; pull in 4 phases", False)]),
        ("t", "root; Reserve 4", [("c", "debt 1; NeededFlow 4; pull in 4 phases", True)]),
    ]
    display = state.algorithm.display
    marks = [display.arc(state, i, Lens()).mark for i in range(6)]
    assert marks == [ABUNDANT, ABUNDANT, FOREST, ABUNDANT, ABUNDANT, FOREST]
    a = display.node(state, state.network.index["a"], Lens())
    assert a.mark is VIOLATING and a.bar < 0


def test_a_pull_highlights_its_path_in_both():
    state = at("frf-depth2", "pull").timeline.state
    [root] = blocks(state, "Forest", Tree)
    assert root.children[0].lit and root.children[0].children[0].lit
    assert [state.path(*pair) for pair in state.event.focus(state).pairs] == ["t→b", "b→a"]
    assert state.algorithm.display.node(state, state.network.index["b"], Lens()).mark is SPECIAL


def test_the_ruler_follows_an_arc_from_small_to_abundant():
    story = []
    for _, state in steps(load("frf-medium-arc").network):
        for ruler in blocks(state, "Ruler", Ruler):
            for point in ruler.points:
                if point.name in ("a→b", "r(a→b)") and ruler.thresholds:
                    reached = [tick.name for tick in ruler.thresholds if point.value >= tick.value]
                    story.append((point.name, "ε⁵Δ small" in reached, "2MΔ large" in reached))
    assert list(dict.fromkeys(story))[:4] == [
        ("a→b", False, False), ("a→b", True, False), ("a→b", True, True), ("r(a→b)", True, True),
    ]  # fmt: skip


def test_the_ruler_shows_a_jump():
    [ruler] = blocks(at("frf-two-roots", "gamma-2").timeline.state, "Ruler", Ruler)
    assert ruler.moved == (4**23, 4**11)


def test_the_inspector_gives_the_deciding_inequality():
    special = facts(at("frf-pull", "classify").timeline.state, "a")
    assert (special["class"], special["because"]) == (
        "special",
        "it has no medium arc, and imbalance |IMB| = 1 ≤ ε⁴Δ = 4",
    )
    violating = facts(at("frf-pull", "graft").timeline.state, "a")
    assert violating["because"] == "e = -1 < εΔ = 4^5; not special, as its imbalance |IMB| = 1 > ε⁴Δ = 1/4"
    assert (violating["class"], violating["NeededFlow"], violating["phases until its pull"]) == (
        "violating",
        16,
        4,
    )


def test_no_inequality_in_the_inspector_is_false_while_delta_moves():
    compared = 0
    for _, state in steps(instance("frf-two-roots"), params={"powers": True}):
        for name in "234":
            known = facts(state, name)
            for left, sign, right in re.findall(
                r"= (\S+) ([≤≥<>]) \S+ = ([^\s;]+)", known.get("because", "")
            ):
                if "≈" not in left + right:
                    x, y = parse(left), parse(right)
                    assert {"≤": x <= y, "≥": x >= y, "<": x < y, ">": x > y}[sign], known
                    compared += 1
            if known.get("class") == "special":
                assert ">" not in known["because"] or "about to change" in known["because"]
    assert compared > 300


@pytest.mark.parametrize("name", ["lmes", "enhanced-lmes"])
def test_a_changed_line_says_why(name):
    changed = [line for line in get_algorithm(name).code if line.printed]
    assert changed and all(line.reason for line in changed)


@pytest.mark.parametrize("lesson", ["frf-two-roots", "frf-classroom", "section-7-2-jump"])
def test_every_step_of_a_lesson_can_be_described(lesson):
    describe_every_step(load(lesson).run())


@pytest.mark.parametrize(("name", "unproved"), [("large-medium", 1), ("small-pull", 5)])
def test_a_bound_with_our_own_constants_says_so(name, unproved):
    session = Session(load(name))
    assert " ".join(plain(counts(session, 72, 99).rows).split()).count(UNPROVED) == unproved
