import pytest

from algorithms.core.views import Lens
from algorithms.generalized.quantities import MU
from algorithms.generalized.relabelled import relabelled
from scenarios.course import lesson, lesson_names
from scenarios.load import load
from visualizer.frame.session import Session
from visualizer.scene.marks import CURRENT, FAULT
from visualizer.scene.scene import Scene
from visualizer.timeline import Timeline


def moved(before, after):
    """Each arc whose flow differs between two whole states, and whether it fell."""
    flow, found = after.algorithm.problem.flow, {}
    for i, arc in enumerate(after.shape.arcs):
        old, new = flow(before, i) if i < len(before.shape.arcs) else 0, flow(after, i)
        rescaled = MU.of(before).get(arc.tail) != MU.of(after).get(arc.tail)
        if old != new and not (rescaled and relabelled(before).x.get(i) == relabelled(after).x.get(i)):
            found[i] = new < old
    return found


@pytest.mark.parametrize("name", lesson_names())
def test_the_highlighted_arcs_are_those_whose_flow_changed(name):
    timeline = Timeline(lesson(name).run(), check=False)
    timeline.record()
    for step, event in enumerate(timeline.events, 1):
        before = timeline.state.target(event).copy()
        timeline.seek(step)
        after = timeline.acting_state.copy()
        scene = Scene.of(timeline, Lens())
        arcs = scene.highlights.arcs
        assert timeline.acting_state == after
        if event.kind in ("enter", "leave") and after.network.generalized:
            continue  # the flow shown changes between its own and the mirrored one, but none moves
        if event.kind != "mu_scale" and (changed := moved(before, after)):
            assert arcs == {i: (CURRENT, fell) for i, fell in changed.items()}, step
        else:
            # The certificate is checked even when the other checks are off.
            naming = {CURRENT: [event.focus(after)], FAULT: [failure.witness for failure in scene.failures]}
            for i, (mark, _) in arcs.items():
                ends = set(after.shape.arcs[i][:2])
                assert any(i in by.arcs or ends in map(set, by.pairs) for by in naming[mark]), step


def test_flow_that_falls_to_nothing_is_highlighted():
    timeline = Timeline(lesson("section-7-2-alpha10").run())
    timeline.seek(6)
    scene = Scene.of(timeline, Lens())
    assert "b→t" in [scene.state.path(*scene.state.shape.arcs[i][:2]) for i in scene.highlights.arcs]


def test_a_step_shows_the_same_however_it_is_reached():
    timeline = Timeline(load("grid:n=8").run(), check=False)
    forwards = []
    for step in range(600):
        timeline.seek(step)
        forwards.append(timeline.flow_changes())
    assert len(timeline.events) > 512 and any(forwards)
    for step in (*reversed(range(600)), 512, 0, 256, 599, 257):
        timeline.seek(step)
        assert timeline.flow_changes() == forwards[step]


def test_generalized_flow_stays_on_the_users_network_and_o_shows_the_derived_one():
    session = Session(lesson("currency-arbitrage"))
    timeline, mirrored, depths = session.timeline, 0, set()
    timeline.record()
    for step in range(0, len(timeline.events), 3):
        session.seek(step)
        assert session.front() == 0, step
        depths.add(len(session.states()) - 1)
        if timeline.acting_state is not timeline.state and timeline.flow_changes():
            mirrored += bool(session.scene(0).highlights.arcs)
            session.settings.show_outer = True
            assert session.states()[session.front()] is timeline.state.innermost
            session.settings.show_outer = False
    assert mirrored and max(depths) >= 1


def session_at(name, step):
    session = Session(load(name))
    session.timeline.record(upto=step)
    session.seek(step)
    return session


def test_opposite_arcs_do_not_count_their_room_twice():
    scene = session_at("gr-without-special-arcs", 12).scene(0)
    assert (scene.arc(2).look.text, scene.arc(4).look.text) == ("1 back", "0/5")


def test_fading_flow_is_not_drawn_as_sent_back():
    scene = session_at("vegh-reserve", 45).scene(0)
    assert not scene.changes
    assert (scene.arc(0).mark.meaning, scene.arc(0).backward) == ("not tight", False)


def test_a_merged_node_says_whose_labels_it_shows():
    look = session_at("vegh-short", 20).scene(0).whole_node(0).look
    assert (look.label, look.extra) == ("μ(t)=1", "μ(i)=2")


def test_a_flow_within_a_merged_node_reads_as_open():
    assert session_at("currency-arbitrage", 47).scene(0).arc(2).look.text == "open ×2"


def test_a_shift_shows_its_pseudo_arcs():
    assert session_at("bit-sweeps", 66).front() == 1
    assert session_at("tree-cycles", 59).front() == 0  # whose forest has them
