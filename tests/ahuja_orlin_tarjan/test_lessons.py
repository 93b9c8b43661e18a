"""The comparisons that the lessons' last captions make."""

import pytest

from scenarios.course import lesson
from tests.ahuja_orlin_tarjan.instances import first_violation
from tests.support import checked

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
]


@pytest.mark.parametrize(("name", "rival", "params", "counted", "ours", "theirs"), CLAIMS)
def test_the_idea_pays_off_as_the_caption_says(name, rival, params, counted, ours, theirs):
    scenario = lesson(name)
    state = checked(scenario.network, scenario.algorithm, scenario.params).state
    assert state.counts[counted] == ours
    assert ours in [counter.value(state) for counter in state.algorithm.counters]  # so the class can see it
    assert checked(scenario.network, rival, params).state.counts[counted] == theirs
    assert {str(ours), str(theirs)} <= set(scenario.captions[-1].text.replace(".", " ").split())


@pytest.mark.parametrize(
    ("name", "step", "check"), [("stops-too-soon", 3, "exact-levels"), ("right-by-luck", 5, "push-amount")]
)
def test_the_bug_is_where_the_caption_says(name, step, check):
    violation = first_violation(lesson(name).run())
    assert (violation.step, violation.check.name) == (step, check)
