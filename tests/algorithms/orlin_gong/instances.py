"""The instance files, and seeded networks from three families of capacities."""

import json
import random
import re
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from algorithms.core.network import Network
from algorithms.core.run import Replay, Run
from algorithms.registry import get_algorithm
from scenarios.load import load
from tests.support import PUBLIC, make_run

DATA = Path(__file__).parents[2] / "data" / "enhanced-lmes"
NAMES = sorted(path.stem for path in DATA.glob("*.max"))


def instance(name):
    return load(str(DATA / f"{name}.max")).network


def stated(name, pattern):
    """A number from the file's comments."""
    comments = (DATA / f"{name}.max").read_text(encoding="utf-8").replace("\nc ", " ")
    return int(re.search(pattern, comments)[1])


def _random_arcs(rng, n, capacity):
    return [(*rng.sample(range(n), 2), capacity()) for _ in range(rng.randint(n, 3 * n))]


def small(rng, n):
    return _random_arcs(rng, n, lambda: rng.randint(0, 20))


def near_powers(rng, n):
    exponents = [rng.randint(0, rng.choice((40, 300))) for _ in range(rng.randint(1, 4))]
    return _random_arcs(rng, n, lambda: max(0, 4 ** rng.choice(exponents) + rng.randint(-3, 3)))


def perturbed_paths(rng, n):
    """Nodes whose capacities in and out almost balance: these wake the forest."""
    capacities = {}
    for _ in range(rng.randint(1, 4)):
        path = [0, *rng.sample(range(1, n - 1), rng.randint(1, n - 2)), n - 1]
        size = 4 ** rng.randint(0, 45)
        for arc in pairwise(path):
            capacities[arc] = capacities.get(arc, 0) + size
    return [(v, w, max(0, u + rng.choice((0, 0, 1, -1, -4)))) for (v, w), u in capacities.items()]


def _debtors(rng, count):
    """Nodes 2, 3, … that can each pass on a little more than they get, through node 1 to the sink.

    A wider path beside them sets the first Δ, so that all of them overdraw in the same phase.
    """
    size, side, sink = 8 ** rng.randint(14, 24), count + 2, count + 3
    over = [rng.choice((1, 1, 1, 1, 2)) for _ in range(count)]
    arcs = [arc for v, x in enumerate(over, 2) for arc in ((0, v, size), (v, 1, size + x))]
    wide = size * rng.choice((8, 16, 64))
    return [*arcs, (1, sink, count * size + sum(over)), (0, side, wide), (side, sink, wide)], size


def _cycle(nodes, capacity):
    return [(v, w, capacity) for v, w in pairwise([*nodes, nodes[0]])]


def ring(rng, count):
    """Debtors on a cycle of wide arcs, which FRF-Add contracts."""
    arcs, size = _debtors(rng, count)
    return arcs + _cycle(range(2, count + 2), 2 * size)


def nested_rings(rng, count):
    """Rings of three debtors, which a further ring joins."""
    arcs, size = _debtors(rng, count)
    for first in range(2, count, 3):
        arcs += _cycle(range(first, first + 3), 4 * size)
    return arcs + _cycle(range(2, count + 2, 3), 2 * size)


def one_root(rng, count):
    """Debtors that all hang from node 1, which an arc from the source keeps normal."""
    arcs, size = _debtors(rng, count)
    return [*arcs, (0, 1, 2 ** rng.randint(1, size.bit_length() // 2))]


def in_debt(shape, seed, most_debtors=12):
    rng = random.Random(seed)
    count = rng.randint(3, most_debtors)
    return Network.of(shape(rng, count), 0, count + 3, nodes=range(count + 4))


FAMILIES = (small, near_powers, perturbed_paths)


def generated(family, seed, most_nodes=7):
    rng = random.Random(seed)
    n = rng.randint(3, most_nodes)
    return Network.of(family(rng, n), 0, n - 1, nodes=range(n))


def public_dimacs():
    """(file, value) of the public DIMACS files of up to 1,000 arcs."""
    if not PUBLIC.is_dir():
        return []
    index = json.loads((PUBLIC / "index.json").read_text(encoding="utf-8"))
    return [(x["file"], int(x["value"])) for x in index if x["format"] == "dimacs" and x["arcs"] <= 1000]


def steps(network, name="enhanced-lmes", params=None):
    """Each event with the state that it leaves, every check on. The state is one object, changed in place."""
    replay = Replay(make_run(network, name, params))
    for event in replay:
        assert not replay.violations, (replay.violations[0], network)
        yield event, replay.state


def run_by(solver, network, name="enhanced-lmes", params=None):
    """A run whose events come from another solver, and are judged by the named algorithm's checks."""
    return Run.of(network, replace(get_algorithm(name), solve=solver), params)
