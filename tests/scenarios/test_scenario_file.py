"""The scenario file, a stored format."""

from dataclasses import fields, replace
from fractions import Fraction
from pathlib import Path

import pytest

from algorithms.core.errors import InputError
from algorithms.core.network import Network
from scenarios import course
from scenarios.load import load
from scenarios.scenario import Bookmark, Caption, Scenario
from scenarios.scenario_file import dumps, loads
from tests.scenarios.reading import read, refusal
from tests.support import net

FROZEN = Path(__file__).with_name("version-1.toml")
NETWORK = '[network]\nsource = "s"\nsink = "t"\narcs = [\n  ["s", "a", 3],\n  ["a", "t", 4],\n]\n'
SMALL = 'version = 1\nalgorithm = "lmes"\n' + NETWORK


def test_version_1_keeps_opening():
    arcs = [
        ("s", "New York", 4**30 - 1),
        ("s", "7", Fraction(1, 10), Fraction(2, 3)),
        ("s", "7", 1000, Fraction(3, 2)),
        ("New York", "t", None),
        ("7", "t", None, 2),
        ("t", "t", 1000),
    ]
    demands = {"New York": -2, "7": Fraction(1, 3)}
    second = "At the second augmentation through New York."
    scenario = load(FROZEN)
    assert scenario == Scenario(
        Network.of(arcs, nodes=["s", "New York", "7", "alone"], demands=demands),
        algorithm="vegh",
        params={"filtration": "false", "short-fractions": "true"},
        fault="keep-delta",
        title="Every field",
        goal='Say "Δ" on\ntwo lines.',
        positions={"s": (0, 1), "New York": (1.5, -2)},
        captions=(Caption("At the start."), Caption(second, "augment", 2, "augment", "New York", "Checks")),
        bookmarks=(Bookmark("look here", 5),),
        step=3,
    )
    assert scenario.run().params["filtration"] is False


def test_the_frozen_file_uses_every_stored_field():
    scenario = load(FROZEN.with_name("version-1-with-summary.toml"))
    for record in scenario, scenario.network, scenario.captions[1], scenario.bookmarks[0]:
        assert all(getattr(record, f.name) != f.default for f in fields(record) if f.compare)


def test_what_is_written_reads_back():
    odd = replace(load(FROZEN), title='\x7f\x1b"""\\ \u2028😀')
    for scenario in [odd, *map(course.lesson, course.lesson_names())]:
        assert loads(dumps(scenario)) == scenario


def test_a_long_number_is_written_as_a_power():
    text = dumps(Scenario(net("sa 4^300-1, at 1/3, st 0.25")))
    assert '["s", "a", "2^600-1"]' in text and '"1/3"' in text and '"0.25"' in text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_scenario_saved_on_windows(encoding):
    text = '# é\ntitle = "Végh"\n' + SMALL
    assert read(text.replace("\n", "\r\n").encode(encoding)) == loads(text)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("version = 1\n", "", "line 1: a scenario starts with `version = 1`"),
        ("version = 1", "version = 2\nnew = 1", "line 1: this scenario is of version 2"),
        ('"lmes"', '"lms"', "line 2: there is no algorithm 'lms'"),
        ('"lmes"', '"mine.py:solve"', "a scenario never runs code"),
        ('"lmes"', '"lmes"\nfault = "x"', "line 3: lmes has no fault 'x'"),
        ('"lmes"', '"lmes"\nparams = { k = 3 }', "line 3: parameter k of lmes must be a power of 2"),
        ('"lmes"', '"lmes"\nstep = -1', "line 3: `step` must be at least 0"),
        ("algorithm", "algoritm", "line 2: unknown key 'algoritm'; did you mean `algorithm`?"),
        ('sink = "t"', 'sink = "T"', "line 5: the sink 'T' is not a node; did you mean t?"),
        ('sink = "t"', 'sink = "s"', "line 5: the source and the sink are the same"),
        ('sink = "t"', "", "line 3: `network.sink` is missing"),
        ('sink = "t"', 'sink = "t"\nnodes = ["a", "a"]', "line 6: node 'a' is listed twice"),
        ('sink = "t"', 'sink = "t"\ndemands = { b = 1 }', "line 6: the demand's name 'b' is not a node"),
        (", 4]", "]", "line 8: an arc is written"),
        (", 4]", ", -4]", "line 8: arc a→t has a negative capacity"),
        (", 4]", ", true]", "line 8: an entry of `network.arcs` must be"),
        (", 4]", ", nan]", "line 8: 'nan' is not a number"),
        (", 4]", ", 4^30-1]", "a number such as 4^30-1 or 1/2 goes in quotes"),
        (", 4]", f", {'9' * 5000}]", "must be put in quotes"),
        ("\n]\n", "\n]\n[positions]\ns = [1]", "line 11: a position is written [x, y]"),
        (
            "\n]\n",
            '\n]\n[[captions]]\ntext = ""\n[[captions]]\nnth = 1',
            "line 12: `captions.text` is missing",
        ),
    ],
    ids=lambda text: text[:30],
)
def test_a_mistake_is_laid_at_its_line(old, new, message):
    assert message in refusal(SMALL.replace(old, new))


def test_a_scenario_opens_even_if_its_algorithm_refuses_the_network():
    scenario = loads(SMALL.replace("4]", "4, 2]") + "[params]\nk = 2")
    with pytest.raises(InputError, match="vegh"):
        scenario.run()
    assert scenario.with_algorithm("vegh", {}).run().algorithm.name == "vegh"
