"""Small networks that try an algorithm hard, how to shrink one, and a pytest helper built on both."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import count, islice, pairwise
from random import Random
from typing import Any

from algorithms.core.network import Arc, Network, Node
from algorithms.core.numbers import Num, bits, exact, tidy
from algorithms.core.run import Replay, Run
from algorithms.own import as_algorithm

__all__ = ["assert_invariants"]

MAX_STEPS = 50_000  # of one run on a generated network
INNER_NAMES = "abcdefghijklmnopqr"
MOST_NODES = len(INNER_NAMES) + 2


def assert_invariants(
    solve: Callable[..., Any], *, tries: int = 200, seed: int = 0, params: Mapping[str, Any] | None = None
) -> None:
    """Assert that `solve` passes its checks and finds a maximum flow on generated networks.

    The AssertionError gives a shrunk network, the step and the check.
    """
    __tracebackhide__ = True  # pytest then points at the caller
    algorithm = as_algorithm(solve, solve.__name__)

    def failure(network: Network) -> str:
        replay = Replay(Run.of(network, algorithm, params))
        for event in islice(replay, MAX_STEPS):
            for step, check, witness in replay.violations:
                line = f" (yielded at line {event.at})" if event.at and event.kind != "halt" else ""
                return f"step {step}{line} fails {check.name}: {witness.message}\n  {check.statement}"
        return "" if "done" in replay.state.vars else f"there is no answer after {MAX_STEPS:,} steps"

    for network in islice(networks(seed), tries):
        if failure(network):
            *_, smallest = shrink(network, lambda smaller: bool(failure(smaller)))
            raise AssertionError(f"{solve.__name__}: {failure(smallest)}\n  on {as_code(smallest)}")


def as_code(network: Network) -> str:
    """A max-flow network as a call that builds it."""

    def written(u: Num | None) -> object:
        return "inf" if u is None else u if isinstance(u, int) else exact(u)

    arcs = [(network.nodes[v], network.nodes[w], written(u)) for v, w, u, _ in network.arcs]
    return f"Network.of({arcs}, nodes={list(network.nodes)})"


# Generating. Node 0 is the source and node n − 1 the sink.

Capacities = Callable[[], Num | None]


def networks(seed: int, generalized: bool = False, most_nodes: int = MOST_NODES) -> Iterator[Network]:
    """An endless, repeatable stream. Most have at most 8 nodes, and the first few at most 5."""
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


# Shrinking


def size(network: Network) -> tuple[Num, ...]:
    """Fewer nodes, then fewer arcs, then shorter, rounder and smaller numbers."""
    numbers = _numbers(network)
    length = sum(x.numerator.bit_length() + 2 * x.denominator.bit_length() for x in numbers)
    terms = sum((abs(x.numerator) ^ 3 * abs(x.numerator)).bit_count() for x in numbers if bits(x) > 10)
    unlimited = 0 if network.generalized else sum(arc.capacity is None for arc in network.arcs)
    return network.n, len(network.arcs), unlimited, length + 4 * terms, sum(map(abs, numbers))


def shrink(network: Network, keeps: Callable[[Network], bool], tries: int = 2000) -> Iterator[Network]:
    """The smallest network so far, after each try: stop whenever you like. It is a local minimum at best."""
    seen = {network}
    yield network
    improved = True
    while improved:
        improved = False
        for moves in (_fewer_nodes, _fewer_arcs, _shorter_numbers, _simpler_numbers):
            # After a success, carry on from the same place: the moves before it have just failed.
            options, i = list(moves(network)), 0
            while i < len(options) and len(seen) <= tries:
                smaller = options[i]
                i += 1
                if smaller not in seen and size(smaller) < size(network):
                    seen.add(smaller)
                    if keeps(smaller):
                        network, improved = smaller, True
                        options, i = list(moves(network)), i - 1
                    yield network
    renamed = replace(network, nodes=names(network.n, network.source is not None))
    if renamed != network and keeps(renamed):
        yield renamed


def _fewer_nodes(network: Network) -> Iterator[Network]:
    inner = [v for v in range(network.n) if v not in (network.source, network.sink)]
    for v in inner:
        yield _without(network, v, None)
    for v in inner:
        for w in dict.fromkeys(x for arc in network.arcs if v in arc[:2] for x in arc[:2] if x != v):
            yield _without(network, v, w)


def _without(network: Network, gone: Node, heir: Node | None) -> Network:
    """The node is deleted, or hands its arcs to another."""

    def moved(v: Node) -> Node:
        v = heir if v == gone and heir is not None else v
        return v - (v > gone)

    arcs = tuple(
        arc._replace(tail=moved(arc.tail), head=moved(arc.head))
        for arc in network.arcs
        if gone not in arc[:2] or (heir is not None and moved(arc.tail) != moved(arc.head))
    )
    source = None if network.source is None else moved(network.source)
    nodes, demands = network.nodes, network.demands[:gone] + network.demands[gone + 1 :]
    return Network(
        nodes[:gone] + nodes[gone + 1 :], arcs, source, moved(network.sink), demands if any(demands) else ()
    )


def _fewer_arcs(network: Network) -> Iterator[Network]:
    arcs = network.arcs
    for width in (len(arcs) // 4, 1) if len(arcs) >= 12 else (1,):
        for i in range(0, len(arcs), width):
            yield replace(network, arcs=arcs[:i] + arcs[i + width :])


def _numbers(network: Network) -> list[Num]:
    return [x for arc in network.arcs for x in arc[2:] if x is not None] + list(network.demands)


def _mapped(network: Network, change: Callable[[Num], Num]) -> Network:
    """Every capacity and demand changes alike."""
    arcs = [a if a.capacity is None else a._replace(capacity=change(a.capacity)) for a in network.arcs]
    demands = tuple(change(b) if b >= 0 else -change(-b) for b in network.demands)
    return replace(network, arcs=tuple(arcs), demands=demands if any(demands) else ())


def _shorter_numbers(network: Network) -> Iterator[Network]:
    """Moves that keep near-equal numbers near-equal, which no change to one number can."""
    values = sorted({abs(x) for x in (*(arc.capacity or 0 for arc in network.arcs), *network.demands, 0)})
    yield _mapped(network, values.index)
    longest = bits(values[-1])
    for width in (64, 32, 16, 8, 4, 2, 1):
        for low in sorted({0, 4, longest // 4, longest // 2, max(0, longest - width - 3)}):
            if low + width < longest:
                yield _mapped(network, lambda x: _squeezed(int(x), low, width))  # noqa: B023
    for value in values[1:]:
        for simpler in _simpler(value):
            yield _mapped(network, lambda x: simpler if x == value else x)  # noqa: B023


def _squeezed(x: int, low: int, width: int) -> int:
    """x with `width` binary places taken out above the lowest ones: 4^30 − 1 becomes 4^20 − 1."""
    top = (x + (1 << low + width - 1)) >> low + width
    rest = x - (top << low + width)
    return max(min(x, 1), (top << low) + (rest if abs(rest) <= 1 << low else rest >> width))


def _simpler_numbers(network: Network) -> Iterator[Network]:
    arcs, demands = network.arcs, network.demands
    for i, arc in enumerate(arcs):
        limits: list[Num | None] = [None] if network.generalized else []
        limits += [1, 10, 100] if arc.capacity is None else _simpler(arc.capacity)
        gains: list[Num] = [] if arc.gain == 1 else [1, 2, Fraction(1, 2), 3, Fraction(1, 3), Fraction(2, 3)]
        for new in (*(arc._replace(capacity=u) for u in limits), *(arc._replace(gain=g) for g in gains)):
            yield replace(network, arcs=(*arcs[:i], new, *arcs[i + 1 :]))
    for v, b in enumerate(demands):
        for simpler in (0, *_simpler(abs(b))) if b else ():
            changed = (*demands[:v], simpler if b > 0 else -simpler, *demands[v + 1 :])
            yield replace(network, demands=changed if any(changed) else ())


def _simpler(x: Num) -> list[Num]:
    whole = max(1, int(x))
    length = whole.bit_length()
    power = 1 << (whole + whole // 3).bit_length() - 1
    rounded = [power, power - 1, power + 1] if length > 6 else [whole - 1, whole]
    return [y for y in dict.fromkeys([1, 2, whole >> length // 2, whole // 2, *rounded]) if y and y != x]
