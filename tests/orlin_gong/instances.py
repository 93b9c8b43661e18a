"""The instance files, and seeded networks from three families of capacities."""

import random
import re
from itertools import pairwise
from pathlib import Path

from algorithms.core.network import Network
from scenarios.load import load

DATA = Path(__file__).parents[1] / "data" / "enhanced-lmes"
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


FAMILIES = (small, near_powers, perturbed_paths)


def generated(family, seed, most_nodes=7):
    rng = random.Random(seed)
    n = rng.randint(3, most_nodes)
    return Network.of(family(rng, n), 0, n - 1, nodes=range(n))
