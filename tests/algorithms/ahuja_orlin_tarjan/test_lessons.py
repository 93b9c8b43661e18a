"""The comparisons that the lessons' last captions make."""

import operator
from dataclasses import replace
from fractions import Fraction

import pytest

from algorithms.ahuja_orlin_tarjan.preflow.quantities import label_sum
from algorithms.ahuja_orlin_tarjan.scaling.quantities import phi
from algorithms.core.run import Replay
from algorithms.core.views import Lens
from scenarios.course import lesson
from tests.algorithms.ahuja_orlin_tarjan.instances import first_violation
from tests.support import checked, net
from visualizer.frame.compose import compose
from visualizer.frame.narration import paragraphs
from visualizer.frame.session import Session
from visualizer.text.rows import plain

# The lesson, the run it is compared with, what is counted, and the two counts.
CLAIMS = [
    ("highest-first", "fifo", {}, "push", 4, 10),
    ("gap", "highest-label", {}, "push", 8, 14),
    ("gap", "highest-label", {}, "relabel", 4, 8),
    ("global-relabel", "highest-label", {"labels": "zero"}, "push", 8, 20),
    ("global-relabel", "highest-label", {"labels": "zero"}, "relabel", 6, 20),
    ("large-excess-first", "fifo", {}, "non-saturating", 4, 11),
    ("stack", "excess-scaling", {"k": 8}, "push", 9, 13),
    ("wave", "excess-scaling", {}, "push", 5, 7),
    ("wave", "excess-scaling", {}, "phase", 1, 5),
    ("dynamic-trees", "wave-scaling", {}, "push", 7, 9),
    ("gap-in-a-grid", "highest-label", {}, "step", 107, 742),
    ("feeders", "excess-scaling", {}, "phase", 2, 7),
]


def count(network, algorithm, params, counted):
    replay = checked(network, algorithm, params)
    return replay.steps if counted == "step" else (replay.state.left or replay.state).counts[counted]


@pytest.mark.parametrize(("name", "rival", "params", "counted", "ours", "theirs"), CLAIMS)
def test_the_idea_pays_off_as_the_caption_says(name, rival, params, counted, ours, theirs):
    scenario = lesson(name)
    assert count(scenario.network, scenario.algorithm, scenario.params, counted) == ours
    assert count(scenario.network, rival, params, counted) == theirs
    assert {str(ours), str(theirs)} <= set(
        scenario.captions[-1].text.replace(".", " ").replace(",", " ").split()
    )


@pytest.mark.parametrize(
    ("name", "step", "check"),
    [
        ("stops-too-soon", 3, "exact-levels"),
        ("right-by-luck", 5, "push-amount"),
        ("rising-too-far", 4, "relabel-rule"),
        ("no-holdback", 9, "push-amount"),
    ],
)
def test_the_bug_is_where_the_caption_says(name, step, check):
    violation = first_violation(lesson(name).run())
    assert (violation.step, violation.check.name) == (step, check)


@pytest.mark.parametrize(
    "name", ["greedy-paths", "rising-too-far", "no-holdback", "stops-too-soon", "right-by-luck"]
)
def test_a_failed_check_leaves_room_for_the_caption_and_the_narration(name):
    session = Session(lesson(name))
    for step in sorted(session.captions):
        session.seek(step)
        session.showing = ""
        screen = "".join(plain(compose(session, 80, 24).rows).split())
        for paragraph in paragraphs(session):
            assert "".join(plain([paragraph]).split()) in screen, step


def test_the_lucky_bug_does_not_show_on_the_network_that_its_caption_suggests():
    scenario = lesson("right-by-luck")
    narrower = net("sa 7, sb 1, ab 8, bt 6, bc 8, ct 8")
    assert first_violation(replace(scenario.run(), network=narrower)) is None


def test_an_excess_is_neither_large_nor_small_until_there_is_a_delta():
    replay = Replay(lesson("large-excess-first").run())
    node = replay.run.algorithm.display.node
    marks = [node(replay.state, 1, Lens()).mark for _ in replay]
    assert [mark.meaning for mark in marks[1:5]] == ["active", "active", "large excess", "small excess"]


RELATIONS = {"≤": operator.le, "=": operator.eq, "≥": operator.ge, ">": operator.gt}


@pytest.mark.parametrize("name", ["gap", "large-excess-first", "dynamic-trees", "holdback"])
def test_every_measure_is_shown_at_some_step_and_is_true_whenever_it_is(name):
    replay, shown = Replay(lesson(name).run()), set()
    measured = [check for check in replay.run.algorithm.checks if check.measure]
    for _ in replay:
        for check in measured:
            if sides := check.measure(replay.state):
                assert RELATIONS[sides.relation](sides.value, sides.bound), (replay.steps, sides)
                shown.add(check.name)
    assert shown == {check.name for check in measured}


def test_the_potential_has_the_values_that_the_captions_work_out():
    replay = Replay(lesson("large-excess-first").run())
    values = [phi(replay.state) for _ in replay]
    assert values[6:9] == [Fraction(38, 16), Fraction(25, 16), Fraction(25, 8)]


def test_the_label_sum_has_the_values_that_the_captions_work_out():
    replay = Replay(lesson("clrs").run())
    values = [label_sum(replay.state) for _ in replay]
    assert values[27:31] == [6, 5, 5, 7]
