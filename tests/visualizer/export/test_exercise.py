import re
from itertools import pairwise

import pytest

from algorithms import algorithm_names
from algorithms.core.events import Augment
from algorithms.core.run import finish
from scenarios.load import load
from tests.support import make_run, net
from visualizer.classroom.choices import path_choices
from visualizer.classroom.exercise import find_exercise
from visualizer.cli import main
from visualizer.export import tex
from visualizer.export.exercise import ExerciseWriter
from visualizer.timeline import Timeline


@pytest.mark.parametrize("name", algorithm_names())
def test_every_algorithm_has_exercises(name):
    exercise, other = find_exercise(name, 1), find_exercise(name, 2)
    network = exercise.scenario.network
    assert network != other.scenario.network and exercise == find_exercise(name, 1)
    assert network.n <= 6 and not finish(exercise.scenario.run(), check=True).violations
    questions = [question for step in exercise.steps for question in step.questions]
    assert questions and all(
        sum(answer.right and answer.taken for answer in q.answers) == 1 for q in questions
    )
    source = "".join(ExerciseWriter(exercise).sheet(solution=True))
    assert source.isascii() and not tex.lacking(source)


@pytest.mark.parametrize(
    ("name", "happens"),
    [
        (
            "dinic",
            lambda e, arcs: (
                e.kind == "augment" and any((w, v) in arcs for v, w in zip(e.path, e.path[1:], strict=False))
            ),
        ),
        ("fifo", lambda e, arcs: e.kind == "push" and e.target == 0),
        ("lmes", lambda e, arcs: e.kind == "phase"),
        ("olver-vegh", lambda e, arcs: e.kind == "mu_scale"),
        ("vegh", lambda e, arcs: e.kind == "mu_scale" and e.nodes),
        ("goldberg-rao", lambda e, arcs: e.kind == "special"),
        ("orlin", lambda e, arcs: any(arc.kind == "A2" for arc in getattr(e, "arcs", ()))),
    ],
)
def test_the_idea_happens_among_the_steps_asked_about(name, happens):
    for seed in (3, 4):
        scenario, steps, _ = find_exercise(name, seed)
        events, arcs = list(scenario.run().events()), {arc[:2] for arc in scenario.network.arcs}
        assert any(happens(events[step.number - 1], arcs) for step in steps)


@pytest.mark.parametrize("name", ["goldberg-rao", "enhanced-lmes", "dinic"])
def test_a_sheet_gives_the_flow_and_capacity_of_every_arc(name):
    for seed in (1, 2):
        writer = ExerciseWriter(find_exercise(name, seed))
        shown = [
            shape.text for shape in writer.pictures(writer.first, 800)[0].shapes if hasattr(shape, "text")
        ]
        state = writer.session.timeline.state
        for i, arc in enumerate(state.shape.arcs):
            if i < len(state.network.arcs) or state.flow(i):
                assert any(text.endswith(f"{state.flow(i)}/{arc.capacity}") for text in shown)


@pytest.mark.parametrize("seed", range(1, 7))
def test_a_question_about_delta_shows_the_old_one_and_is_not_asked_twice_running(seed):
    writer = ExerciseWriter(find_exercise("capacity-scaling", seed))
    parts = [part for part in writer.page(False).split("<h2>Question")[1:] if "next Δ" in part]
    for part in parts:
        shown, right = re.search(r"Δ = (\d+)", part)[1], re.search(r'data-right="1"[^>]*>(\d+)', part)[1]
        assert int(shown) == 2 * int(right)
    prompts = [step.prompt for step in writer.exercise.steps if step.prompt]
    assert parts and not any("next Δ" in a and a == b for a, b in pairwise(prompts))
    assert "The first phase has" in "".join(writer.sheet(False))


def test_every_path_that_the_rule_allows_is_right():
    timeline = Timeline(make_run(net("sa 1, sb 1, ab 1, at 1, bt 1"), "edmonds-karp"))
    timeline.seek(1)
    answers = path_choices(timeline.state, Augment((0, 1, 3), 1)).answers
    assert {a.text: a.right for a in answers} == {
        "s→a→t": True,
        "s→b→t": True,
        "s→a→b→t": False,
        "s→b→a→t": False,
    }


def test_a_scenario_opens_just_before_the_condition_holds(tmp_path):
    path = tmp_path / "a.toml"
    assert main(["exercise", "-a", "fifo", "--until", "d(a) > n", "-o", str(path)]) == 0
    scenario = load(path)
    timeline, a = Timeline(scenario.run()), scenario.network.index["a"]
    high = [step for step, state in timeline.replay() if state.d(a) > state.n]
    assert 0 < high[0] - scenario.step <= 7 and not scenario.summary


@pytest.mark.parametrize(
    ("words", "cause"), [("-a fifo -o a.pdf", "must end in"), ("-a fifi -o a.tex", "no algorithm")]
)
def test_refusals(words, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["exercise", *words.split()]) == 2 and cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
