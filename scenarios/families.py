"""Instance families: networks built from a size and a seed, written `name:key=value,key=value`."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from random import Random
from typing import NamedTuple

from algorithms.core.errors import InputError
from algorithms.core.network import Network
from algorithms.core.numbers import parse, power, short
from scenarios.scenario import Scenario

MAX_ARCS = 1_000_000
MAX_CAPACITY_BITS = 200_000_000  # of all arcs together

Arcs = list[tuple[str, str, int]]
Positions = dict[str, tuple[float, float]]


class Family(NamedTuple):
    name: str
    meaning: str
    defaults: Mapping[str, int]
    build: Callable[..., Scenario]  # takes every key of `defaults` by name


def _at_least(least: int, **values: int) -> None:
    for name, value in values.items():
        if value < least:
            raise InputError(f"{name} must be at least {least}, not {short(value)}")


def _afford(arcs: int, capacity: int = 1) -> None:
    if arcs > MAX_ARCS:
        raise InputError(f"that would be {short(arcs)} arcs; a family may have at most {MAX_ARCS:,}")
    if arcs * capacity.bit_length() > MAX_CAPACITY_BITS:
        raise InputError(f"{arcs:,} capacities of that size would not fit in memory; lower one of the two")


def _scenario(title: str, arcs: Arcs, positions: Positions, algorithm: str | None = None) -> Scenario:
    return Scenario(Network.of(arcs, nodes=positions), algorithm, title=title, positions=positions)


def _columns(columns: list[list[str]]) -> Positions:
    """Place the nodes in centred columns, from left to right between s and t."""
    return {
        name: (x, y - (len(column) - 1) / 2)
        for x, column in enumerate([["s"], *columns, ["t"]])
        for y, name in enumerate(column)
    }


def two_paths(alpha: int, k: int) -> Scenario:
    """Orlin and Gong, §7.2."""
    _at_least(0, alpha=alpha)
    _at_least(2, k=k)
    wide = int(power(k, alpha))
    arcs = [("s", "a", wide), ("s", "b", 1), ("a", "t", wide), ("b", "t", 1)]
    return _scenario(f"Two paths, of capacity {short(k)}^{alpha} and 1", arcs, _columns([["a", "b"]]))


def random(n: int, m: int, capacity: int, seed: int) -> Scenario:
    """A random path through all the nodes, so that none is idle, and distinct random arcs beside it."""
    _at_least(2, n=n)
    _at_least(1, capacity=capacity)
    _at_least(0, m=m)
    _afford(max(n, m), capacity)
    possible = (n - 1) * (n - 2) + 1  # no arc enters s or leaves t
    m = m or min(2 * n, possible)
    _afford(m, capacity)
    if not n - 1 <= m <= possible:
        raise InputError(f"with n = {n}, m must be from {n - 1} to {possible}")
    rng = Random(seed)
    pairs = dict.fromkeys(pairwise([0, *rng.sample(range(1, n - 1), n - 2), n - 1]))
    while len(pairs) < m:
        v, w = rng.randrange(n - 1), rng.randrange(1, n)
        if v != w:
            pairs[v, w] = None
    names = ["s", *(f"v{i}" for i in range(1, n - 1)), "t"]
    arcs = [(names[v], names[w], rng.randint(1, capacity)) for v, w in sorted(pairs)]
    return Scenario(Network.of(arcs, nodes=names), title=f"A random network of {n} nodes and {m} arcs")


def layered(n: int, width: int, degree: int, capacity: int, seed: int) -> Scenario:
    _at_least(1, n=n, width=width, degree=degree, capacity=capacity)
    degree = min(degree, width)
    _afford((n - 1) * width * degree + 2 * width, capacity)
    rng = Random(seed)
    layers = [[f"v{x * width + y + 1}" for y in range(width)] for x in range(n)]
    pairs = [("s", w) for w in layers[0]]
    for left, right in pairwise(layers):
        for y, v in enumerate(left):
            shifts = [0, *rng.sample(range(1, width), degree - 1)]
            pairs += [(v, right[(y + shift) % width]) for shift in shifts]
    pairs += [(v, "t") for v in layers[-1]]
    arcs = [(v, w, rng.randint(1, capacity)) for v, w in pairs]
    return _scenario(f"{n} layers of {width} nodes", arcs, _columns(layers))


def grid(n: int, capacity: int, seed: int) -> Scenario:
    """Arcs lead to the right, and up or down at random."""
    _at_least(1, n=n, capacity=capacity)
    _afford(2 * n * n, capacity)
    rng = Random(seed)
    columns = [[f"v{x * n + y + 1}" for y in range(n)] for x in range(n)]
    pairs = [pair for row in zip(*columns, strict=True) for pair in pairwise(["s", *row, "t"])]
    pairs += [(v, w) if rng.randrange(2) else (w, v) for column in columns for v, w in pairwise(column)]
    arcs = [(v, w, rng.randint(1, capacity)) for v, w in pairs]
    return _scenario(f"A grid of {n} by {n} nodes", arcs, _columns(columns))


def bipartite(n: int, degree: int, seed: int) -> Scenario:
    _at_least(1, n=n, degree=degree)
    degree = min(degree, n)
    _afford(n * (degree + 2))
    rng = Random(seed)
    left, right = ([f"{side}{i + 1}" for i in range(n)] for side in "ab")
    pairs = [("s", v) for v in left]
    pairs += [(v, right[j]) for v in left for j in sorted(rng.sample(range(n), degree))]
    pairs += [(w, "t") for w in right]
    return _scenario(f"Matching {n} with {n}", [(v, w, 1) for v, w in pairs], _columns([left, right]))


def fifo_hard(n: int, seed: int) -> Scenario:
    """A chain that s feeds at every node, the one nearest the sink first.

    FIFO moves each load one arc a pass, and they never meet: n(n+1)/2 pushes. Highest-label makes n.
    """
    _at_least(1, n=n)
    _afford(2 * n)
    rng = Random(seed)
    chain = [f"v{i + 1}" for i in range(n)]
    arcs = [("s", v, rng.randint(1, 3)) for v in reversed(chain)]
    arcs += [(v, w, 3 * n + 1) for v, w in pairwise([*chain, "t"])]
    positions: Positions = {"s": ((n - 1) // 2, 0), "t": (n - 1, 2)}
    positions |= {v: (x, 1) for x, v in enumerate(chain)}
    return _scenario(f"Hard for FIFO: {n} loads on one chain", arcs, positions, "fifo")


def highest_label_hard(n: int, seed: int) -> Scenario:
    """n nodes beside the sink, each of which must send the rest of its load down one long chain.

    A load that has risen to the chain's top stays highest all the way down, so each travels alone:
    n² + n + 1 pushes. Under FIFO they rise together and travel as one.
    """
    _at_least(1, n=n)
    _afford(4 * n)
    rng = Random(seed)
    loaded, chain = ([f"{side}{i + 1}" for i in range(n)] for side in "ac")
    arcs = [arc for v in loaded for arc in (("s", v, rng.randint(2, 4)), (v, "t", 1), (v, chain[0], 4))]
    arcs += [(v, w, 3 * n + 1) for v, w in pairwise([*chain, "t"])]
    positions: Positions = {"s": (0, (n - 1) / 2), **{v: (1, y) for y, v in enumerate(loaded)}}
    positions |= {v: (2 + x, 0) for x, v in enumerate(chain)} | {"t": (n + 1, n - 1)}
    return _scenario(f"Hard for highest-label: {n} lone loads", arcs, positions, "highest-label")


FAMILIES = {
    family.name: family
    for family in (
        Family(
            "two-paths",
            "one path of capacity k^alpha beside one of capacity 1",
            {"alpha": 10, "k": 4},
            two_paths,
        ),
        Family(
            "random",
            "n nodes and m random arcs (m=0 means 2n)",
            {"n": 8, "m": 0, "capacity": 20, "seed": 1},
            random,
        ),
        Family(
            "layered",
            "n layers, with arcs from each to the next",
            {"n": 3, "width": 3, "degree": 2, "capacity": 20, "seed": 1},
            layered,
        ),
        Family(
            "grid", "an n by n grid, crossed from left to right", {"n": 3, "capacity": 20, "seed": 1}, grid
        ),
        Family(
            "bipartite",
            "a matching between n nodes and n others",
            {"n": 4, "degree": 2, "seed": 1},
            bipartite,
        ),
        Family("fifo-hard", "a chain on which FIFO makes n(n+1)/2 pushes", {"n": 5, "seed": 1}, fifo_hard),
        Family(
            "highest-label-hard",
            "a chain on which highest-label makes over n² pushes",
            {"n": 3, "seed": 1},
            highest_label_hard,
        ),
    )
}


def family(text: str) -> Scenario:
    """Build the network that a name such as `two-paths` or `two-paths:alpha=100,k=4` describes."""
    name, _, settings = text.partition(":")
    if name not in FAMILIES:
        raise InputError(f"there is no family {name[:40]!r}; choose from {', '.join(FAMILIES)}")
    chosen = FAMILIES[name]
    try:
        return chosen.build(**{**chosen.defaults, **_read(settings, chosen)})
    except InputError as error:
        raise InputError(error.cause, f"family {name}") from None


def _read(settings: str, chosen: Family) -> dict[str, int]:
    values: dict[str, int] = {}
    for setting in filter(str.strip, settings.split(",")):
        key, equals, text = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(f"write a setting as name=value, not {setting[:40]!r}")
        if key not in chosen.defaults:
            raise InputError(f"there is no setting {key[:40]!r}; it has {', '.join(chosen.defaults)}")
        if key in values:
            raise InputError(f"{key} is set twice")
        value = parse(text)
        if not isinstance(value, int):
            raise InputError(f"{key} must be a whole number, not {text[:40]!r}")
        values[key] = value
    return values
