"""How numbers and long fields are stored never shows to those who read them."""

from dataclasses import fields, is_dataclass
from fractions import Fraction

import pytest

import algorithms
from algorithms.core.events import Labels, Send
from algorithms.core.numbers import Rational
from algorithms.generalized.relabelled import relabelled
from scenarios.load import load
from tests.support import checked, make_run, net
from visualizer.timeline import Timeline

THIRDS = net("sa 7/3, sb 5/2, ab 1/7, at 4/3, bt 9/5")


def types_in(value):
    if is_dataclass(value):
        value = [getattr(value, field.name) for field in fields(value)]
    if isinstance(value, dict):
        value = list(value.values())
    return set().union(*map(types_in, value)) if isinstance(value, tuple | list) else {type(value)}


@pytest.mark.parametrize("name", algorithms.algorithm_names())
def test_events_and_results_hold_the_standard_fractions(name):
    network = THIRDS if name not in ("vegh", "olver-vegh") else net("sa 7/3, at 4/3")
    found = types_in([algorithms.solve(network, name, check=True), *algorithms.events(network, name)])
    assert Fraction in found and found <= {int, Fraction, bool, str, type(None)}


def test_enhanced_lmes_is_replayed_in_compiled_fractions():
    assert Rational in types_in(checked(THIRDS, "enhanced-lmes").state.residuals)
    assert Rational not in types_in(checked(THIRDS, "lmes").state.residuals)


def test_a_packed_field_reads_as_before():
    moves = tuple((v, v + 1, Fraction(3**9000, v + 2)) for v in range(3))
    for make, value in ((Send, moves), (Labels, (None, *range(40)))):
        event = make(value)
        event.pack()
        event.pack()
        assert isinstance(event.stored()[1], bytes)
        assert event == make(value) and types_in(event) == types_in(make(value))


def test_an_event_of_a_users_own_class_is_not_packed():
    class Mine(Send):
        __slots__ = ()

    moves = ((0, 1, lambda: "cannot be pickled"),)
    event = Mine(moves)
    event.pack()
    assert event.moves is moves


def test_a_recording_packs_long_fields_and_leaves_short_ones():
    run = make_run(load("grid:n=5").network, "edmonds-karp")
    timeline = Timeline(run)
    timeline.record()
    assert timeline.events == list(run.events())
    stored = {event.kind: type(event.stored()[1]) for event in timeline.events}
    assert (stored["labels"], stored["augment"]) == (bytes, tuple)


def test_a_past_relabelled_problem_is_forgotten_and_derived_again():
    timeline = Timeline(make_run(net("sa 4 1/2, at 9 1/3, st 1 1/7"), "highest-gain"))
    timeline.seek(4)
    then = relabelled(timeline.state)
    derived = then.gain, then.x, then.e
    timeline.seek(5)
    timeline.seek(6)
    assert "gain" not in vars(then)
    assert any(then.x.values()) and (then.gain, then.x, then.e) == derived
