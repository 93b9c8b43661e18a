import random

import pytest

from algorithms import InputError
from algorithms.core.events import Push
from algorithms.core.numbers import exact
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.course import lesson, lessons
from scenarios.scenario import Scenario
from tests.support import CLRS, make_run, net
from tests.support.player import in_loop, playing
from visualizer.classroom import drive
from visualizer.classroom.predict import questions
from visualizer.player.modes.mode import Watch
from visualizer.timeline import Timeline

PREFLOW = ["dinic", *(name for name in algorithm_names() if "relabel" in get_algorithm(name).lines)]


@in_loop
async def test_predict_asks_for_node_arc_amount_and_label():
    async with playing(lesson("clrs"), (80, 24)) as seat:
        await seat.press("p", *["plus"] * 9, "space")
        while seat.player.playback.playing:
            await seat.pilot.pause(0.02)
        await seat.settle()
        assert "Which node acts next?" in seat.text
        await seat.enter("v3")
        assert "✗" in seat.text and "v3" in seat.text and seat.step == 3
        await seat.click("node", 1)
        assert "Along the arc to which node?" in seat.text
        await seat.enter("s")
        assert "v1→s is not admissible: d(v1) = 2 but d(s) + 1 = 7" in seat.text
        await seat.click("arc", 2)
        await seat.enter("16")
        assert "16 is too much" in seat.text and "room for 12" in seat.text
        await seat.enter("12")
        assert seat.step == 4 and "3 of 6 right" in seat.text
        await seat.press("right")
        await seat.enter("v1")
        await seat.enter("7")
        assert seat.step == 5 and seat.session.timeline.event.kind == "relabel"


@in_loop
async def test_a_question_stays_until_the_run_moves_and_the_log_keeps_its_answer():
    async with playing(lesson("clrs")) as seat:
        await seat.burst("g3", "enter", "p")
        await seat.click("Log", action="panel")
        await seat.burst("ctrl+p", "residual view", "enter")
        assert "Which node acts next?" in seat.text and "push 12" not in seat.text
        await seat.click("arc", 2)
        await seat.enter("v3")
        await seat.click("node", 3)
        assert "How much" in seat.text and "2 of 2 right" in seat.text and "✗" not in seat.text
        await seat.click("Log", action="panel")
        await seat.press("up")
        assert seat.step == 2 and "How much" not in seat.text


@pytest.mark.parametrize(("name", "rule"), [("lmes", "divides it by k = "), ("wave-scaling", "halves it")])
def test_a_wrong_delta_gets_the_rule(name, rule):
    timeline = Timeline(make_run(CLRS, name))
    timeline.record()
    timeline.seek(timeline.phases[1] - 1)
    (question,) = questions(timeline.state, timeline.events[timeline.step])
    assert rule in question.judge("99").why


def test_a_question_uses_the_algorithms_own_symbol_for_its_scale(monkeypatch):
    monkeypatch.setattr(get_algorithm("capacity-scaling").display, "scale_symbol", "δ")
    timeline = Timeline(make_run(CLRS, "capacity-scaling"))
    timeline.record()
    asked = [
        q.text
        for (_, root), e in zip(timeline.replay(), timeline.events, strict=False)
        for q in questions(root, e)
    ]
    assert any(text.endswith("next δ?") for text in asked) and not any("Δ" in text for text in asked)


@in_loop
async def test_drive_says_how_it_starts_and_takes_the_last_move_back():
    async with playing(Scenario(net("sa 1, at 1"))) as seat:
        await seat.press("d")
        assert "usual start" in seat.text
        await seat.enter("a t")
        assert "Maximum flow 1" in seat.text and "no node is active" in seat.text
        await seat.press("left")
        assert "Your move:" in seat.text


def first_push(name, network):
    timeline = Timeline(make_run(network, name))
    timeline.record()
    timeline.seek([type(event) for event in timeline.events].index(Push))
    return questions(timeline.state, timeline.events[timeline.step])


def test_predict_accepts_every_answer_that_the_rule_allows():
    network = net("sa 2, sb 2, ac 1, ad 1, bc 1, ct 5, dt 5")
    node, arc, _ = first_push("push-relabel", network)
    assert [node.judge(name).right for name in "sabct"] == [False, True, True, False, False]
    assert [arc.judge(name).right for name in ("c", "d", "a->d", "s")] == [True, True, True, False]
    assert [first_push("fifo", network)[0].judge(name).right for name in "ab"] == [True, False]
    assert [first_push("highest-label", network)[0].judge(name).right for name in "ab"] == [True, True]
    with pytest.raises(InputError, match="no node 'z'"):
        node.judge("z")


@pytest.mark.parametrize("name", algorithm_names())
def test_the_selection_rule_allows_what_the_run_does_and_any_answer_gets_a_verdict(name):
    gains = get_algorithm(name).problem.has_gains
    own = next(entry.name for entry in lessons() if entry.algorithm == name)
    network = lesson(own).network if gains else net("sa 3, sb 2, ab 2, at 1, bt 3")
    timeline = Timeline(make_run(network, name))
    timeline.record(upto=300)
    asked = 0
    for (_, root), event in zip(timeline.replay(), timeline.events[:300], strict=False):
        state = root.target(event)
        for question in questions(state, event):
            asked += 1
            about_nodes = "node" in question.text
            answers = state.network.nodes if about_nodes else [exact(getattr(event, "amount", 1)), "99"]
            verdicts = [question.judge(answer) for answer in answers]
            assert all(verdict.why for verdict in verdicts)
            assert not about_nodes or any(verdict.right for verdict in verdicts)
    assert asked


@in_loop
async def test_drive_takes_moves_by_key_and_mouse_and_refuses_illegal_ones():
    async with playing(lesson("clrs"), (80, 24)) as seat:
        await seat.press("d")
        for order, rule in (
            ("v3 t", "v3 has no excess"),
            ("v1", "but v1→v3 is admissible"),
            ("v2 v1", "A push needs an admissible arc"),
            ("v1 v3 5", "which is 12 here"),
        ):
            await seat.enter(order)
            assert rule in seat.text
        await seat.enter("v1 v3")
        assert "v1 pushes 12 to v3" in seat.text
        await seat.click("node", 2)
        await seat.click("node", 4)
        assert "v2 pushes 13 to v4" in seat.text
        await seat.click("node", 1)
        await seat.click("node", 1)
        assert "v1 is relabelled from 2 to 7" in seat.text
        await seat.press("escape")
        assert seat.step == 0 and seat.session.timeline.run.algorithm.name == "fifo"


@pytest.mark.parametrize("name", PREFLOW)
def test_a_push_relabel_run_can_be_taken_over_after_any_kind_of_step_and_finished(name):
    watched = Timeline(make_run(CLRS, name))
    rng = random.Random(1)
    seen = set()
    for step, state in watched.replay():
        if step % 4 and type(state.event) in seen:
            continue
        seen.add(type(state.event))
        timeline = drive.take_over(state)
        while waiting := timeline.state.active():
            v, now = rng.choice(waiting), timeline.state
            down = [w for w in now.neighbours(v) if now.admissible(v, w)]
            timeline = drive.move(timeline, " ".join(CLRS.nodes[x] for x in (v, *down[:1])))
        assert not timeline.violations and timeline.head.result().value == 23


@in_loop
async def test_drive_refuses_gains():
    async with playing(Scenario(lesson("leaky-pipes").network)) as seat:
        await seat.press("d")
        assert "has gains or demands" in seat.text and isinstance(seat.player.mode, Watch)
