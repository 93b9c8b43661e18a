"""Networks and helpers for the tests of the preflow, scaling and augmenting-path algorithms."""

import json
from fractions import Fraction
from itertools import islice

import pytest

from algorithms.core.run import Replay
from scenarios.load import load
from tests.support import PUBLIC, failed_checks, net, random_network

_CAPACITIES = (
    lambda rng: rng.randint(0, 20),
    lambda rng: rng.randint(1, 9) * 10 ** rng.randint(0, 9),
    lambda rng: Fraction(rng.randint(0, 30), rng.randint(1, 6)),
    lambda rng: rng.randint(0, 2),
)

# Each with its value.
AWKWARD = [
    pytest.param(net("sa 2, sa 3, at 1, at 9"), 5, id="parallel"),
    pytest.param(net("sa 5, as 7, ab 4, ba 6, bt 9, tb 2"), 4, id="antiparallel"),
    pytest.param(net("ss 3, sa 5, aa 9, at 4, tt 1"), 4, id="loops"),
    pytest.param(net("sa 0, at 5, st 0"), 0, id="zero"),
    pytest.param(net("sa 0.1, sb 0.2, at 1/3, bt 1/7"), Fraction(17, 70), id="fractions"),
    pytest.param(net("sa 5, ab 3, ct 4"), 0, id="unreachable"),
    pytest.param(net("st 7"), 7, id="direct"),
    pytest.param(net("sa inf, ab 3, bt inf, at 2"), 5, id="unlimited"),
    pytest.param(net("sa 2^200+1, ab 2^200, bt 2^200-1, at 1"), 2**200, id="huge"),
]


def mixed_network(seed, most_nodes=11):
    """Small, far-apart, fractional and near-unit capacities by turns."""
    return random_network(seed, _CAPACITIES[seed % 4], most_nodes)


def public_dimacs(wanted):
    """(file name, network, published value) of the public DIMACS files whose index entry is wanted."""
    index = json.loads((PUBLIC / "index.json").read_text(encoding="utf-8"))
    entries = [entry for entry in index if entry["format"] == "dimacs" and wanted(entry)]
    assert entries
    return [(e["file"], load(str(PUBLIC / e["file"])).network, int(e["value"])) for e in entries]


def failing(run, kept, *wrong):
    """The checks that fail when the run's first `kept` events are followed by these."""
    return failed_checks(run, [*islice(run.events(), kept), *wrong])


def first_violation(run, most_steps=2000):
    replay = Replay(run)
    for _ in islice(replay, most_steps):
        if replay.violations:
            return replay.violations[0]
    return None
