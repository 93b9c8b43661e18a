"""Making a network smaller while it keeps a property, such as that a check fails on it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction

from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num, bits, magnitude
from algorithms.testing.samples import names


def size(network: Network) -> tuple[Num, ...]:
    """Fewer nodes, then fewer arcs, then shorter, rounder and smaller numbers."""
    numbers = _numbers(network)
    length = sum(x.numerator.bit_length() + 2 * x.denominator.bit_length() for x in numbers)
    terms = sum((abs(x.numerator) ^ 3 * abs(x.numerator)).bit_count() for x in numbers if bits(x) > 10)
    unlimited = 0 if network.generalized else sum(arc.capacity is None for arc in network.arcs)
    return network.n, len(network.arcs), unlimited, length + 4 * terms, sum(map(magnitude, numbers))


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
    values = sorted(
        {magnitude(x) for x in (*(arc.capacity or 0 for arc in network.arcs), *network.demands, 0)}
    )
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
        for simpler in (0, *_simpler(magnitude(b))) if b else ():
            changed = (*demands[:v], simpler if b > 0 else -simpler, *demands[v + 1 :])
            yield replace(network, demands=changed if any(changed) else ())


def _simpler(x: Num) -> list[Num]:
    whole = max(1, int(x))
    length = whole.bit_length()
    power = 1 << (whole + whole // 3).bit_length() - 1
    rounded = [power, power - 1, power + 1] if length > 6 else [whole - 1, whole]
    return [y for y in dict.fromkeys([1, 2, whole >> length // 2, whole // 2, *rounded]) if y and y != x]
