"""Capacities as demands (survey §2.1), and the way back to the user's own arcs."""

from algorithms.core.network import Arc, Network, Node
from algorithms.core.numbers import Num, divide, tidy
from algorithms.generalized.quantities import demand, net_flow


def fresh_name(wanted: str, taken: dict[str, Node]) -> str:
    """The wanted name, with as many primes as make it new."""
    while wanted in taken:
        wanted += "'"
    return wanted


class Reduction:
    """An arc i→j of capacity u becomes a node with demand γu, which i and j supply between them.

    j is paid γu in advance, so what it sends to the new node is the capacity left unused.
    """

    def __init__(self, network: Network) -> None:
        self.original = network
        s, t = network.source, network.sink
        needs_source = any(u is None and s in (v, w) for v, w, u, _ in network.arcs)
        self.nodes = [v for v in range(network.n) if v != s or needs_source]  # by their new numbers
        self.carrier: dict[int, int] = {}  # the new arc that carries each old arc's flow
        self.slack: dict[int, int] = {}  # the new arc that carries what each old arc leaves unused
        self.full: dict[int, Num] = {}  # arcs that some optimal flow is known to fill
        number = {v: k for k, v in enumerate(self.nodes)}
        names = {network.nodes[v]: k for v, k in number.items()}
        b = [demand(network, v) for v in self.nodes]
        arcs: list[Arc] = []
        for i, (v, w, u, gain) in enumerate(network.arcs):
            if u is None:
                self.carrier[i] = len(arcs)
                arcs.append(Arc(number[v], number[w], None, gain))
            elif u == 0 or w == s or (v == w and gain <= 1):
                continue
            elif v in (s, w):
                self.full[i] = u
                b[number[w]] -= gain * u - (u if v == w else 0)
            else:
                self.carrier[i], self.slack[i] = len(arcs), len(arcs) + 1
                names[fresh_name(f"{network.nodes[v]}:{network.nodes[w]}", names)] = len(b)
                arcs += Arc(number[v], len(b), None, gain), Arc(number[w], len(b), None, 1)
                b[number[w]] -= gain * u
                b.append(gain * u)
        self.offset = tidy(-b[number[t]])  # paid to the sink in advance: the two values differ by it
        b[number[t]] = 0
        source = None if s is None else number.get(s)
        self.network = Network(tuple(names), tuple(arcs), source, number[t], tuple(map(tidy, b)))

    def flow(self, reduced: dict[int, Num]) -> dict[int, Num]:
        """The flow on the old arcs that a flow on the new ones stands for."""
        flow = dict(self.full)
        for i, j in self.carrier.items():
            u = self.original.arcs[i].capacity
            flow[i] = reduced.get(j, 0) if u is None else min(u, reduced.get(j, 0))
        return flow

    def arcs(self, reduced: tuple[int, ...]) -> tuple[int, ...]:
        """The old arcs whose flow these new ones carry."""
        carried = {j: i for i, j in self.carrier.items()}
        return tuple(carried[j] for j in reduced)


def without_surplus(network: Network, given: dict[int, Num]) -> dict[int, Num]:
    """The flow, less what is sent to a node only to be discarded there. The sink loses nothing."""
    flow = dict(given)
    net = net_flow(network, flow)
    inner = [v for v in range(network.n) if v not in (network.source, network.sink)]
    keep = {v: max(0, demand(network, v)) for v in inner}
    into: list[list[int]] = [[] for _ in network.nodes]
    for i in sorted(flow):
        into[network.arcs[i].head].append(i)
    while (v := next((v for v in inner if net[v] > keep[v]), None)) is not None:
        shares, most = _origin(network, flow, into, net, v, net[v] - keep[v])
        amount = min(most + [divide(flow[i], share) for i, share in shares.items()])
        assert amount > 0, "a surplus must come from somewhere"
        for i, share in shares.items():
            tail, head, _, gain = network.arcs[i]
            flow[i] = tidy(flow[i] - amount * share)
            net[tail] += amount * share
            net[head] -= amount * share * gain
    return flow


def _origin(
    network: Network, flow: dict[int, Num], into: list[list[int]], net: list[Num], v: Node, surplus: Num
) -> tuple[dict[int, Num], list[Num]]:
    """Walk back from v along arcs with flow, to the source, a supply or a cycle.

    Returns the flow on each arc that brings v one unit, and limits on how many units to withdraw.
    """
    shares: dict[int, Num] = {}
    needed: dict[Node, Num] = {v: 1}
    for _ in network.nodes:  # the walk meets a node again within that many arcs
        i = next(i for i in into[v] if flow[i])
        tail, _, _, gain = network.arcs[i]
        shares[i] = share = divide(needed[v], gain)
        if tail == network.source or net[tail] < 0:
            return shares, [surplus] if tail == network.source else [surplus, divide(-net[tail], share)]
        if tail in needed:
            break
        needed[v := tail] = share
    cycle = list(shares)[list(needed).index(tail) :]
    if share >= needed[tail]:  # the cycle generates nothing: empty one of its arcs
        return {i: shares[i] for i in cycle}, []
    turns = divide(needed[tail], needed[tail] - share)
    return shares | {i: shares[i] * turns for i in cycle}, [surplus]
