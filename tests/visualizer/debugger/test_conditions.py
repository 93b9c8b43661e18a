from dataclasses import replace
from fractions import Fraction

import pytest

from algorithms.core.errors import InputError
from algorithms.core.events import Contract, Done, Enter, Labels, Leave, Phase, Push, Relabel
from algorithms.core.network import Network
from algorithms.core.spec import Potential
from algorithms.registry import algorithm_names
from tests.support import CLRS, make_run, net
from visualizer.debugger.conditions import parse_breakpoint, parse_condition, parse_watch
from visualizer.timeline import Timeline

S, A, B, T = range(4)
EVENTS = [
    Labels((4, 1, 1, 0)),
    Phase(8),
    Push(S, A, 5),
    Push(A, T, 2),
    Relabel(A, 3),
    Phase(4),
    Push(A, S, 1),
    Push(S, B, 1),
    Done(),
]


def scripted(network=None, events=EVENTS):
    run = make_run(network or net("sa 5, sb 1, at 2, bt 1/2"), "lmes", {"k": 4})
    algorithm = replace(
        run.algorithm, potentials=(Potential("Φ₁", lambda state: state.e(A) + 100),), observers=()
    )
    return replace(run, algorithm=algorithm, recorded=lambda: events)


def steps(text, run=None):
    run = run or scripted()
    condition = parse_condition(text, run)
    return [step for step, state in Timeline(run, check=False).replay() if condition.holds(state)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("push", [3, 4, 7, 8]),
        ("phase", [2, 6]),
        ("a", [3, 4, 5, 7]),
        ("s->a", [3, 7]),
        (" a → t ", [4]),
        ("push and not a", [8]),
        ("relabel or push and b", [5, 8]),
        ("(relabel or push) and b", [8]),
        ("e(a) > delta/2 and d(a) >= 3", [6]),
        ("phase and phase = 2", [6]),
        ("3 <= step < 5", [3, 4]),
        ("step % 4 == 1", [1, 5, 9]),
        ("r(a,s) = 5", [3, 4, 5, 6]),
        ("f(s->a) = u(s, a) - 1", [7, 8, 9]),
        ("Δ = k", [6, 7, 8, 9]),
        ("Φ₁ = 105 and phi1 = 105", [3]),
        ("d(a) != 1", [5, 6, 7, 8, 9]),
        ("1/e(b) > 0", [8, 9]),
        ("delta > 0 and step < 3", [2]),
        ("2^2^(step*99) > 1", [0]),
    ],
)
def test_a_condition_holds_at_exactly_these_steps(text, expected):
    assert steps(text) == expected


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 + 2*3 - 4", 3),
        ("-2^2", -4),
        ("2**3^2", 512),
        ("2^-1 + 0.1", Fraction(3, 5)),
        ("1/3*3", 1),
        ("max(e(a), 1, n) + min(m, 9) + abs(-2)", 10),
        ("u(b,t)", Fraction(1, 2)),
        ("+".join(["2^(300000+step)*0"] * 99), None),
        ("value", 2),
        ("done", 1),
        ("1/(step - 9) + 1", None),
        ("+".join(["step"] * 300), 2700),
    ],
)
def test_watches_are_exact(text, value):
    timeline = Timeline(scripted(), check=False)
    timeline.seek(99)
    assert parse_watch(text, timeline.run).value(timeline.state) == value


@pytest.mark.parametrize(
    "name",
    [
        "New York",
        "3",
        "-1",
        "a-b",
        "x,y",
        "f(x)",
        'say "hi"',
        "it's",
        "東京",
        "v.1",
        "a->b",
        "and",
        "push",
        "k",
    ],
)
def test_any_node_name_can_be_written(name):
    run = scripted(Network.of([("s", name, 5), ("s", "b", 1), (name, "t", 2), ("b", "t", 1)]))
    quoted = '"' + name.replace('"', '""') + '"'
    for written in (name, quoted):
        assert steps(f"e({written}) = 5 and r(s, {written}) = 0", run) == [3]
        assert steps(f"{written}->t", run) == [4]
        assert steps(f"s->{written} and step > 3", run) == [7]
    assert steps(quoted, run) == [3, 4, 5, 7]
    assert steps(name, run) == ([3, 4, 7, 8] if name == "push" else [3, 4, 5, 7])


@pytest.mark.parametrize(
    ("text", "cause", "pointed_at"),
    [
        ("e(z) > 1", "no node 'z'", "z)"),
        ("z->a", "no node 'z'", "z->"),
        ("a->z", "no node 'z'", "z"),
        ("e(a) > detla", "did you mean 'delta'", "detla"),
        ("relable", "did you mean 'relabel'", "relable"),
        ("g(a) > 1", "no function 'g'", "g("),
        ("mu(a) > 1", "no function 'mu'; it has e, d, r, f, u,", "mu("),
        ("r(a) > 1", "two nodes", ")"),
        ("e(a, b) > 1", "one node", ","),
        ("e(a) >", "expected a number", ""),
        ("", "expected a number", ""),
        ("e(a) + 1", "not a condition", "e(a)"),
        ("push and a > 1", "not a number", "a >"),
        ("(push", "expected )", ""),
        ("push)", "closes nothing", ")"),
        ("push a", "expected an operator", "a"),
        ("'a", "never closed", "'a"),
        ("step > 1/0", "divided by zero", "1/0"),
        ("step > 2^2^99", "at most 100,000 digits", "2^2^99"),
        ("step > 1e999999999", "at most 100,000 digits", "1e9"),
        ("+".join(["2^300000*0"] * 99) + " > 0", "too much arithmetic", "2^300000"),
        ("step > 2^(1/2)", "whole number", "2^("),
        ("(" * 500 + "push" + ")" * 500, "nested", "((("),
        ("not " * 400 + "push", "nested", "not"),
        ("-" * 900 + "1 > 0", "nested", "---"),
        ("__import__('os').getcwd()", "no function", "__import__"),
    ],
)
def test_a_wrong_condition_gets_a_pointed_error(text, cause, pointed_at):
    with pytest.raises(InputError) as caught:
        parse_condition(text, scripted())
    message, shown, caret = str(caught.value).split("\n")
    rest = shown[caret.index("^") :]
    assert cause in message
    assert rest.startswith(pointed_at) if pointed_at else not rest


def test_events_of_an_inner_run_count_and_use_its_names():
    inner = Network.of([("s", "b", 1), ("b", "t", 1)])
    events = [Push(S, A, 1), Enter("in", inner), Push(0, 1, 1), Leave("out"), Push(S, A, 1), Done()]
    run = scripted(events=events)
    assert steps("push", run) == [1, 3, 5]
    assert steps("b", run) == [3]
    assert steps("enter or leave", run) == [2, 4]
    assert steps("step = 5", run) == [5]


def test_a_merged_node_is_touched_through_any_member():
    assert steps("b", scripted(events=[Contract((A, B)), Relabel(A, 2), Done()])) == [1, 2]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("d(a) >= 3", [5]),
        ("n = 4", [1]),
        ("not e(a) = 3", [1, 7]),
        ("push and d(a) >= 3", [7, 8]),
        ("a", [3, 4, 5, 7]),
    ],
)
def test_a_breakpoint_on_quantities_stops_only_where_it_turns_true(text, expected):
    timeline = Timeline(scripted(), check=False)
    stops = parse_breakpoint(text, timeline)
    assert [step for step, state in timeline.replay() if stops(state)] == expected
    assert [step for step in range(9, -1, -1) if stops(next(timeline.replay(step))[1])] == expected[::-1]


def test_in_generalized_flow_the_excess_is_the_relabelled_one():
    run = make_run(net("sa 5, at 2"), "olver-vegh")
    excess, timeline = parse_watch("e(a)", run).value, Timeline(run, check=False)
    values = [excess(state) for _, state in timeline.replay()]
    assert values[0] is None and any(values)
    with pytest.raises(InputError, match="no function 'd'; it has e, mu, f, u"):
        parse_watch("d(a)", run)


def test_step_survives_going_back():
    timeline = Timeline(scripted(), check=False)
    timeline.seek(8)
    timeline.seek(3)
    assert parse_watch("step", timeline.run).value(timeline.state) == 3


@pytest.mark.parametrize("name", algorithm_names())
def test_every_potential_and_counter_can_be_watched(name):
    timeline = Timeline(make_run(CLRS, name), check=False)
    timeline.seek(10**6)
    run, state = timeline.run, timeline.state
    for quantity in (*run.algorithm.potentials, *run.algorithm.counters):
        quoted = '"' + quantity.name + '"'
        assert parse_watch(f"{quoted} + 0", run).value(state) == quantity.value(state), quantity.name
    assert parse_watch("value", run).value(state) == 23
    assert parse_watch("f(c,t) + f(d,t)", run).value(state) == 23
