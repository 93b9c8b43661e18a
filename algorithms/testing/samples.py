"""Small networks that try an algorithm hard. Node 0 is the source and node n − 1 the sink."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import count, pairwise
from random import Random

from algorithms.core.network import Arc, Network, Node
from algorithms.core.numbers import Num, tidy

INNER_NAMES = "abcdefghijklmnopqr"
MOST_NODES = len(INNER_NAMES) + 2

Capacities = Callable[[], Num | None]


def networks(seed: int, generalized: bool = False, most_nodes: int = MOST_NODES) -> Iterator[Network]:
    """An endless, repeatable stream. Most have at most 8 nodes, and the first few at most 5."""
    # Each stream has its own random numbers, so that a change to one leaves the other as it was.
    rng, rare = Random(f"shapes {seed}"), Random(f"rare shapes {seed}")
    for made, network in enumerate(_mixed(seed, generalized, most_nodes), 1):
        yield network
        if not generalized and most_nodes >= 6 and made % 6 == 0:
            n = rng.randint(6, min(12, most_nodes))
            yield Network(names(n), tuple(_bipartite(rng, n)), 0, n - 1)
        if not generalized and most_nodes >= 7 and made % 40 == 0:
            n = rng.randint(7, min(16, most_nodes))
            yield Network(names(n), tuple(_rings(rng, n)), 0, n - 1)
        if not generalized and most_nodes >= 9 and made % 40 == 30:
            n = rare.randint(9, min(12, most_nodes))
            yield Network(names(n), tuple(_shared_trunk(rare, n)), 0, n - 1)
        if generalized and most_nodes >= 5 and made % 40 == 30:
            yield Network(names(5), tuple(_limited_cycle(rare)), 0, 4)


def whole_networks(seed: int, max_capacity: int, most_nodes: int = MOST_NODES) -> Iterator[Network]:
    """A stream for everyday code: whole capacities up to `max_capacity`, and an arc at every node."""
    rng = Random(seed)
    for made in count():
        n = min(most_nodes, rng.randint(2, 5) if made < 10 else rng.choice((4, 5, 6, 6, 7, 8, 8, 9, 10, 12)))
        if made % 50 == 49:
            n = rng.randint(min(13, most_nodes), most_nodes)
        top = min(max_capacity, rng.choice((1, 3, 10, 100, max_capacity, max_capacity)))
        shape = rng.choice((_ends, _ends, _any_ends, _layers, _layers, _matching, _matching))
        least = rng.choice((1, 1, 1, 1, (top + 1) // 2, 0))
        if shape is _matching:
            least = top = 1
        arcs = tuple(Arc(v, w, rng.randint(least, top)) for v, w in shape(rng, n))
        if is_whole(network := Network(names(n), arcs, 0, n - 1), max_capacity):
            yield network


def simplified(network: Network) -> Network:
    """The network without its loops, and with only the first arc between any two nodes."""
    first: dict[frozenset[Node], Arc] = {}
    for arc in network.arcs:
        if arc.tail != arc.head:
            first.setdefault(frozenset(arc[:2]), arc)
    return replace(network, arcs=tuple(first.values()))


def is_whole(network: Network, max_capacity: int) -> bool:
    """Whether `whole_networks` could have made it. Code that knows nodes only by their arcs can read it."""
    touched = {v for arc in network.arcs if arc.tail != arc.head for v in arc[:2]}
    whole = all(isinstance(u, int) and u <= max_capacity for _, _, u, _ in network.arcs)
    return whole and len(touched) == network.n


def _mixed(seed: int, generalized: bool, most_nodes: int) -> Iterator[Network]:
    rng = Random(seed)
    for made in count():
        n = rng.choice((2, 3, 4, 4, 5, 5) if made < 20 else (3, 4, 4, 5, 5, 5, 6, 6, 6, 7, 7, 8, 8))
        if made % 25 == 24:
            n = rng.randint(9, 12 if generalized or made % 100 < 99 else MOST_NODES)
        n = min(n, most_nodes)
        if generalized:
            yield _with_gains(rng, n)
        else:
            build = rng.choice((_scattered, _scattered, _scattered, _paths, _paths, _rails, _two_way))
            yield Network(names(n), tuple(build(rng, n)), 0, n - 1)


def names(n: int, source: bool = True) -> tuple[str, ...]:
    """s, a, b, … and t."""
    return (*"s"[:source], *INNER_NAMES[: n - 1 - source], "t")


def _capacities(rng: Random) -> Capacities:
    """Scaling algorithms behave quite differently once capacities differ by many powers of k."""
    top, few = rng.choice((12, 20, 32, 60)), rng.randint(1, 3)
    levels = [rng.randint(0, top) for _ in range(few)] + [top]
    families: list[Capacities] = [
        lambda: rng.randint(1, 4),
        lambda: rng.randint(0, 20),
        lambda: rng.randint(1, 100),
        lambda: rng.randint(1, 2 ** rng.randint(1, top)),
        lambda: max(1, 4 ** rng.randint(0, top) + rng.randint(-3, 3)),
        lambda: max(1, 4 ** rng.choice(levels) + rng.randint(-3, 3)),
        lambda: rng.choice(
            (None, 0, 1, rng.randint(1, 9), tidy(Fraction(rng.randint(1, 30), rng.randint(1, 6))))
        ),
    ]
    return rng.choice(families)


def _path(rng: Random, n: int) -> list[tuple[Node, Node]]:
    return list(pairwise([0, *rng.sample(range(1, n - 1), rng.randint(min(1, n - 2), n - 2)), n - 1]))


def _ends(rng: Random, n: int) -> list[tuple[Node, Node]]:
    """Mostly arcs that can carry flow; at times loops, parallel arcs and an unreachable sink too."""
    if rng.random() < 0.15:
        return [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, 3 * n))]
    useful = [(v, w) for v in range(n - 1) for w in range(1, n) if v != w]
    most = len(useful) if rng.random() < 0.2 and n <= 12 else min(len(useful), 2 * n)
    ends = list(dict.fromkeys(_path(rng, n) + rng.sample(useful, rng.randint(0, most))))
    rng.shuffle(ends)
    return ends


def _any_ends(rng: Random, n: int) -> list[tuple[Node, Node]]:
    """A path among arbitrary arcs: loops, parallel and opposite arcs, and arcs into the source."""
    ends = _path(rng, n) + [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(1, 3 * n))]
    rng.shuffle(ends)
    return ends


def _layers(rng: Random, n: int) -> list[tuple[Node, Node]]:
    """Short arcs along a hidden order. Paths are long, so a run has many phases and its labels have gaps."""
    order = [0, *rng.sample(range(1, n - 1), n - 2), n - 1]
    reach, back = rng.randint(2, 4), rng.choice((0, 0.1, 0.3))
    ends = [
        (v, w)
        for i, v in enumerate(order)
        for j, w in enumerate(order)
        if 0 < abs(j - i) <= reach and rng.random() < (0.65 if j > i else back)
    ]
    rng.shuffle(ends)
    return ends


def _matching(rng: Random, n: int) -> list[tuple[Node, Node]]:
    """A bipartite matching in shuffled order. A first choice is often wrong, so flow must be cancelled."""
    if n < 6:
        return _ends(rng, n)
    inner = rng.sample(range(1, n - 1), n - 2)
    left, right = inner[: len(inner) // 2], inner[len(inner) // 2 :]
    middle = [*zip(left, right, strict=False), *((v, rng.choice(right)) for v in left)]
    ends = [*((0, v) for v in left), *dict.fromkeys(middle), *((w, n - 1) for w in right)]
    rng.shuffle(ends)
    return ends


def _bipartite(rng: Random, n: int) -> list[Arc]:
    return [Arc(v, w, 1) for v, w in _matching(rng, n)]


def _scattered(rng: Random, n: int) -> list[Arc]:
    capacity = _capacities(rng)
    return [Arc(v, w, capacity()) for v, w in _ends(rng, n)]


def _paths(rng: Random, n: int) -> list[Arc]:
    """A sum of paths, slightly perturbed: what can leave a node very nearly equals what can enter it."""
    total: dict[tuple[Node, Node], int] = {}
    top = rng.choice((2, 8, 16, 22, 32, 48))
    for _ in range(rng.randint(1, 4)):
        amount = rng.choice((1, 1, 2, 3)) * 4 ** rng.choice((top, top, rng.randint(0, top)))
        for ends in _path(rng, n):
            total[ends] = total.get(ends, 0) + amount
    for ends in rng.sample(list(total), min(len(total), rng.randint(1, 3))):
        total[ends] += rng.choice((-1, 1)) * rng.choice((1, 1, 2, 4 ** rng.randint(0, top // 2)))
    for ends in _ends(rng, n)[: rng.randint(0, 2)]:
        total.setdefault(ends, 4 ** rng.randint(0, top))
    return [Arc(v, w, max(0, u)) for (v, w), u in total.items()]


def _rails(rng: Random, n: int) -> list[Arc]:
    """A line of wide arcs, then of narrow ones with wide opposites, whose inner nodes can be bypassed."""
    if n < 5:
        return _scattered(rng, n)
    wide, turn = rng.choice((20, 20, 4**10, 4**30)), rng.randint(2, n - 3)
    arcs = [Arc(0, 1, rng.randint(5, 9)), Arc(turn, n - 1, rng.randint(1, 4)), Arc(n - 2, n - 1, wide)]
    arcs += [Arc(v, v + 1, wide) for v in range(1, turn)]
    for v in range(turn, n - 2):
        arcs += Arc(v, v + 1, rng.randint(3, 5)), Arc(v + 1, v, wide)
    return arcs + [Arc(v, w, rng.randint(1, 9)) for v, w in _ends(rng, n)[: rng.choice((0, 0, 1, 3))]]


def _two_way(rng: Random, n: int) -> list[Arc]:
    """Opposite arcs whose capacities are all of one size, so that flow has reason to turn back."""
    least = rng.choice((2, 4, 10, 100))
    ends = dict.fromkeys(_path(rng, n) + _path(rng, n))
    ends |= dict.fromkeys((w, v) for v, w in ends if v != 0 and w != n - 1)
    return [Arc(v, w, rng.randint(1 if w == n - 1 else least, 2 * least)) for v, w in ends]


def _rings(rng: Random, n: int) -> list[Arc]:
    """Nodes that can each pass on a little more than they get, joined in rings or hanging from one node.

    A wider path beside them sets the first Δ, so that under Enhanced LMES all of them overdraw in one phase.
    """
    size, side, sink = 8 ** rng.randint(14, 24), n - 2, n - 1
    over = {v: rng.choice((1, 1, 1, 1, 2)) for v in range(2, side)}
    wide = size * rng.choice((8, 16, 64))
    arcs = [arc for v, x in over.items() for arc in (Arc(0, v, size), Arc(v, 1, size + x))]
    arcs += Arc(1, sink, len(over) * size + sum(over.values())), Arc(0, side, wide), Arc(side, sink, wide)

    def ring(nodes: range, capacity: int) -> list[Arc]:
        return [Arc(v, w, capacity) for v, w in pairwise([*nodes, nodes[0]]) if v != w]

    match rng.randrange(4):
        case 0:
            return [*arcs, Arc(0, 1, 2 ** rng.randint(1, size.bit_length() // 2))]
        case 1:
            small = [
                arc for first in range(2, side - 2, 3) for arc in ring(range(first, first + 3), 4 * size)
            ]
            return arcs + small + ring(range(2, side, 3), 2 * size)
    return arcs + ring(range(2, side), 2 * size)


def _shared_trunk(rng: Random, n: int) -> list[Arc]:
    """Two narrow inlets and two narrow outlets, joined by one wide path.

    Orlin's algorithm gives each inlet a pseudo-arc to each outlet, and their flows can close a cycle.
    """
    narrow = [(0, 1), (0, 2), (n - 3, n - 1), (n - 2, n - 1)]
    wide = [(1, 3), (2, 3), *pairwise(range(3, n - 3)), (n - 4, n - 3), (n - 4, n - 2)]
    return [Arc(v, w, rng.randint(4, 9)) for v, w in narrow] + [Arc(v, w, 100) for v, w in wide]


def _limited_cycle(rng: Random) -> list[Arc]:
    """A cycle of limited arcs that gets more than it can pass on. Its gain may be below, at or above 1."""
    gains: list[Num] = [1, 1, Fraction(1, 2), 2]
    arcs = [Arc(v, w, rng.randint(2, 9), rng.choice(gains)) for v, w in ((1, 2), (2, 3), (3, 1), (0, 1))]
    return [*arcs, Arc(rng.randint(1, 3), 4, 1)]


def _with_gains(rng: Random, n: int) -> Network:
    """Gains are losses on top of prices, so that few networks have a cycle that makes flow from nothing."""
    prices = [Fraction(rng.choice((1, 1, 2, 3, 4, 6))) for _ in range(n)]
    losses = [Fraction(1), Fraction(1, 2), Fraction(2, 3), Fraction(3, 4), Fraction(9, 10), Fraction(1, 5)]
    losses += rng.choice(([], [], [], [Fraction(3, 2)], [Fraction(1, 4**10), 1 - Fraction(1, 4**10)]))
    top = rng.choice((0, 0, 0, 3, 12))

    def amount() -> int:
        return rng.randint(1, 20) << 2 * rng.randint(0, top)

    ends = _ends(rng, n)
    if n <= 6 and rng.random() < 0.3:  # each capacity costs these algorithms a node
        limits, source, demands = [amount() if not v or rng.random() < 0.5 else None for v, _ in ends], 0, []
    else:
        ends += [(n - 1, w) for w in range(n - 1) if rng.random() < 0.3]
        limits, source = [None] * len(ends), None
        demands = [rng.choice((-3, -2, -1, 0, 1, 1)) * amount() for _ in range(n - 1)] + [0]
    arcs = tuple(
        Arc(v, w, u, tidy(rng.choice(losses) * prices[v] / prices[w]))
        for (v, w), u in zip(ends, limits, strict=True)
    )
    return Network(names(n, source is not None), arcs, source, n - 1, tuple(demands) if any(demands) else ())
