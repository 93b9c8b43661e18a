"""Networks with gains, and a linear-programming oracle."""

import random
from fractions import Fraction
from pathlib import Path

from algorithms.core.network import Network
from scenarios.load import load

DATA = Path(__file__).parents[2] / "data" / "generalized"
NAMES = sorted(path.stem for path in DATA.glob("*.json"))
ALGORITHMS = ["olver-vegh", "vegh"]
VARIANTS = [
    ("olver-vegh", {}),
    ("olver-vegh", {"early": True}),
    ("vegh", {}),
    ("vegh", {"short-fractions": False}),
]
NEW_VARIANTS = [
    ("olver-vegh", {"one-pass": True}),
    ("olver-vegh", {"one-pass": True, "early": True, "start": "zero"}),
    ("vegh", {"start": "zero"}),
]
_GAINS = [Fraction(text) for text in ("1", "1", "1/2", "1/3", "2/3", "3/4", "1/5", "9/10", "3/2", "2")]


def stored(name):
    return load(str(DATA / f"{name}.json")).network


def gains(text, **demands):
    """`gains("ab 1/2, bt 2", a=-8)`: one-letter nodes, no capacities and no source."""
    arcs = [(ends[0], ends[1], None, gain) for ends, gain in map(str.split, text.split(","))]
    return Network.of(arcs, None, "t", demands=demands)


def random_gains(seed, nodes=None):
    """Loops, parallel arcs, gain cycles and dead ends all occur; one network in three has capacities."""
    rng = random.Random(seed)
    n = nodes or rng.randint(2, 6)
    capacitated = seed % 3 == 0
    source = 0 if capacitated and rng.random() < 0.8 else None
    arcs = [
        (
            rng.randrange(n),
            rng.randrange(n),
            rng.choice([None, 0, Fraction(5, 2), *range(1, 9)]) if capacitated else None,
            rng.choice(_GAINS),
        )
        for _ in range(rng.randint(n - 1, (2 if capacitated else 3) * n))
    ]
    demands = {
        v: rng.choice([0, -rng.randint(1, 20), -rng.randint(1, 20), rng.randint(1, 6)]) for v in range(n)
    }
    return Network.of(arcs, source, n - 1, nodes=range(n), demands=demands if rng.random() < 0.9 else None)


def lossy(seed, nodes=None):
    """A source and capacities, without demands or a cycle of gain above 1. Single gains may exceed 1."""
    rng = random.Random(seed)
    n = nodes or rng.randint(2, 7)
    price = [rng.randint(1, 3) for _ in range(n)]
    arcs = [
        (v, w, rng.choice([None, 0, *range(1, 13)]), Fraction(rng.randint(2, 4) * price[v], 4 * price[w]))
        for v, w in ((rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(n, 4 * n)))
    ]
    return Network.of(arcs, 0, n - 1, nodes=range(n))


def linear_program(network):
    """The status and the value, in floating point."""
    from scipy.optimize import linprog  # slow to import, and the benchmark needs only the networks

    columns = len(network.arcs) + 1  # one to spare, for a network without arcs
    net = [[0.0] * columns for _ in network.nodes]
    for i, (v, w, _, gain) in enumerate(network.arcs):
        net[v][i] -= 1
        net[w][i] += float(gain)
    inner = [v for v in range(network.n) if v not in (network.source, network.sink)]
    constraints = {
        "A_ub": [[-a for a in net[v]] for v in inner] or None,
        "b_ub": [-float(network.demands[v]) if network.demands else 0 for v in inner] or None,
        "bounds": [(0, None if u is None else float(u)) for _, _, u, _ in network.arcs] + [(0, 0)],
    }
    best = linprog([-a for a in net[network.sink]], **constraints)
    if best.status == 0:
        return "optimal", -best.fun
    feasible = linprog([0] * columns, **constraints).status == 0
    return "unbounded" if feasible else "infeasible", None


def market(seed, nodes=12, capacities=False):
    """A connected network of three arcs a node, whose optimum takes a real search to find.

    Gains are losses on top of prices, so no cycle makes flow. Every node reaches the sink, and the
    sink or the source can meet every demand. With capacities there is a source, and two arcs a node.
    """
    rng = random.Random(seed)
    t, source = nodes - 1, 0 if capacities else None
    ends = dict.fromkeys((v, rng.randint(v + 1, min(t, v + 3))) for v in range(t))
    demands = {} if capacities else {v: rng.choice([-1, -1, -1, 0, 1]) * rng.randint(1, 50) for v in range(t)}
    ends |= dict.fromkeys(
        [(0, 1), (0, 2), (0, 3)] if capacities else [(t, v) for v in demands if demands[v] > 0]
    )
    while len(ends) < (2 if capacities else 3) * nodes:
        ends[tuple(rng.sample(range(capacities, nodes), 2))] = None
    price = [rng.randint(1, 6) for _ in range(nodes)]
    arcs = [
        (
            v,
            w,
            rng.randint(1, 50) if capacities else None,
            Fraction(rng.randint(10, 20) * price[v], 20 * price[w]),
        )
        for v, w in ends
    ]
    return Network.of(arcs, source, t, nodes=range(nodes), demands=demands)
