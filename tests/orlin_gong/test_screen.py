"""What the screen says: numbers, marks, panels, the inspector, and the lessons."""

import re
from fractions import Fraction

import pytest

from algorithms.core.numbers import parse
from algorithms.core.views import Lens, Ruler, Tree
from algorithms.orlin_gong.enhanced.display import ABUNDANT, FOREST, SPECIAL, VIOLATING
from algorithms.orlin_gong.notation import in_powers, suits_powers
from algorithms.registry import get_algorithm
from scenarios.load import load
from tests.orlin_gong.instances import instance, steps
from tests.support import describe_every_step
from visualizer.player.frame import compose
from visualizer.player.session import Session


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


@pytest.mark.parametrize(
    ("number", "width", "text"),
    [
        ("4^9", 8, "4^9"),
        ("4^9-1", 8, "4^9-1"),
        ("-4^9-1", 8, "-4^9-1"),
        ("256", 8, "256"),
        ("4^13-4^9+1", 12, "4^13-4^9+1"),
        ("-4^13+4^9-1", 12, "-4^13+4^9-1"),
        ("4^13-4^9+1", 8, "66846721"),
        ("12288", 8, "12288"),
        ("4^-6", 8, "4^-6"),
        ("2*4^30-16", 12, "2·4^30-16"),
        ("2*4^30-16", 8, "≈2·4^30"),
        ("-2*4^30-4^7", 8, "≈-2·4^30"),
    ],
)
def test_numbers_are_written_in_powers_of_k(number, width, text):
    assert in_powers(parse(number), width, 4) == text


def test_a_number_is_exact_unless_it_is_marked():
    values = [sign * (m * Fraction(k) ** e + rest) for sign in (1, -1) for k in (2, 4) for m in (1, 3, 7)
              for e in (-9, -1, 0, 2, 6, 13, 40) for rest in (0, 1, -9, 4**5, Fraction(1, 3))]  # fmt: skip
    for x in values:
        for width, k in ((5, 4), (8, 2), (8, 4), (16, 4), (12, 64)):
            text = in_powers(x, width, k)
            assert abs(parse(text.lstrip("≈")) - x) <= (abs(x) / 2 if "≈" in text else 0), (x, text)


def test_no_slash_follows_a_fractional_flow():
    assert "1+4^-5:2" in screen(at("section-7-2-jump", "contract"), 80, 24)
    text = screen(at("frf-medium-arc", "contract"), 80, 24)
    assert "4^-4:nU" in text and "full-4^-4:4^15" in text
    scaled = at("frf-two-roots", "pull")
    scaled.lens = Lens(scaled=True)
    assert "193Δ:256Δ" in screen(scaled, 120, 40)


@pytest.mark.parametrize("lesson", ["section-7-2-lmes", "section-7-2-alpha10", "section-7-2-jump"])
def test_a_small_screen_has_room_for_the_added_arcs_beside_a_panel(lesson):
    session = Session(load(lesson))
    for step, caption in session.captions.items():
        session.seek(step)
        session.show(caption.panel or None)
        assert "no room" not in screen(session, 80, 24)


def test_decimal_capacities_stay_decimal():
    assert suits_powers(4**10, 4) and suits_powers(3 * 4**30 - 1, 4)
    assert not suits_powers(2049, 2) and not suits_powers(2 * 10**9, 4)


@pytest.mark.parametrize("size", [(80, 24), (120, 40)])
@pytest.mark.parametrize(
    ("anchor", "panel", "shown"),
    [
        (
            "pull",
            "Forest",
            ["full-16/4^30", "full-12224", "+63", "+64", "+15", "Reserve 16", "NeededFlow 16"],
        ),
        ("contract", None, ["{s,a}", "full-12286/4^30-1", "full-12288/4^30", "12289/4^7", "full-2/4^30"]),
    ],
)
def test_every_arc_of_the_whole_story_is_exact_on_screen(anchor, panel, shown, size):
    session = at("frf-two-roots", anchor)
    session.show(panel)
    text = screen(session, *size)
    assert [piece for piece in shown if piece not in text] == []
    assert not re.search(r"≈\S*[/:]|[/:]≈|\d…", text)


def test_the_forest_shows_in_its_panel_and_in_the_network():
    state = at("frf-two-roots", "graft", 2).timeline.state
    trees = [
        (t.text.text, t.note, [(c.text.text, c.note, c.lit) for c in t.children])
        for t in blocks(state, "Forest", Tree)
    ]
    assert trees == [
        ("b", "root, Reserve 16", [("a", "NeededFlow 16, pull in 6", False)]),
        ("t", "root, Reserve 16", [("c", "NeededFlow 16, pull in 6", True)]),
    ]
    display = state.algorithm.display
    marks = [display.arc(state, i, Lens()).mark for i in range(6)]
    assert marks == [ABUNDANT, ABUNDANT, ABUNDANT, FOREST, ABUNDANT, FOREST]
    a = display.node(state, state.network.index["a"], Lens())
    assert a.mark is VIOLATING and a.bar < 0


def test_a_pull_lights_its_path_in_both():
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
    assert ruler.moved == (4**23, 4**9)


def test_the_inspector_gives_the_deciding_inequality():
    special = facts(at("frf-pull", "classify").timeline.state, "a")
    assert (special["class"], special["because"]) == (
        "special",
        "it has no medium arc, and |IMB| = 1 ≤ ε⁴Δ = 4",
    )
    violating = facts(at("frf-pull", "graft").timeline.state, "a")
    assert violating["because"] == "e = -1 < εΔ = 4^5; not special, as |IMB| = 1 > ε⁴Δ = 0.25"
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
