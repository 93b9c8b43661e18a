"""The solvers' own working state: the contracted graph in relabelled units (survey §2.2 and §3.1).

It is separate from the replayed state, so that a mistake in it cannot hide from the checks.
"""

from collections.abc import Collection, Mapping

from algorithms.core.network import Network, Node, Pair
from algorithms.core.numbers import Num
from algorithms.generalized.quantities import demand
from algorithms.generalized.rational import Rational, rational
from algorithms.generalized.tight import TightFlow


class Working:
    """Labels μ and a relabelled flow x. Only the nodes that have a label take part."""

    others: list[Node]  # the merged nodes but the sink
    ends: dict[int, Pair]  # no loops, and of parallel arcs only the one of highest gain
    arc: dict[Pair, int]
    out: dict[Node, list[tuple[int, Node]]]  # (arc, head)
    into: dict[Node, list[tuple[int, Node]]]  # (arc, tail)
    degree: dict[Node, int]
    gain: dict[int, Rational]  # γ^μ
    tight: set[int]
    b: dict[Node, Rational]  # b^μ
    x: dict[int, Num]  # f^μ, where it is not zero
    net: dict[Node, Num]  # ∇f^μ

    def __init__(self, network: Network, labels: Mapping[Node, Num]) -> None:
        self.network, self.t = network, network.sink
        self.mu = {v: rational(labels[v]) for v in sorted(labels)}
        self.members = {v: [v] for v in self.mu}
        self.relabel()

    def relabel(self) -> None:
        """Build the contracted graph from μ and the merged nodes, without any flow."""
        mu = self.mu
        rep = {member: v for v, members in self.members.items() for member in members}
        self.arc, gains = {}, {}
        for i, (v, w, _, gain) in enumerate(self.network.arcs):
            if v in mu and w in mu and rep[v] != rep[w]:
                gains[i], pair = mu[v] * rational(gain) / mu[w], (rep[v], rep[w])
                if pair not in self.arc or gains[i] > gains[self.arc[pair]]:
                    self.arc[pair] = i
        self.ends = dict(sorted((i, pair) for pair, i in self.arc.items()))
        self.gain = {i: gains[i] for i in self.ends}
        self.tight = {i for i, gain in self.gain.items() if gain == 1}
        self.out, self.into = {v: [] for v in self.members}, {v: [] for v in self.members}
        for i, (v, w) in self.ends.items():
            self.out[v].append((i, w))
            self.into[w].append((i, v))
        self.degree = {v: len(self.out[v]) + len(self.into[v]) for v in self.members}
        self.others = [v for v in self.members if v != self.t]
        self.b = dict.fromkeys(self.members, Rational(0))
        for v in self.others:
            for member in self.members[v]:
                self.b[v] += rational(demand(self.network, member)) / mu[member]
        self.set_flow({})

    def excess(self, v: Node) -> Rational:
        """e^μ of a merged node."""
        return self.net[v] - self.b[v]

    def set_flow(self, x: Mapping[int, Num]) -> None:
        """Replace the whole flow."""
        self.x = {i: amount for i, amount in x.items() if amount}
        self.net = dict.fromkeys(self.members, 0)
        for i, amount in self.x.items():
            v, w = self.ends[i]
            self.net[v] -= amount
            self.net[w] += amount if i in self.tight else self.gain[i] * amount

    def send(self, path: tuple[Node, ...], arcs: tuple[int, ...], amount: Num) -> None:
        """Move flow along tight arcs, forwards or backwards."""
        for v, i in zip(path, arcs, strict=False):
            self.x[i] = self.x.get(i, 0) + (amount if self.ends[i][0] == v else -amount)
            if not self.x[i]:
                del self.x[i]
        self.net[path[0]] -= amount
        self.net[path[-1]] += amount

    def scale_labels(self, nodes: Collection[Node], factor: Rational) -> None:
        """Multiply μ by the factor on these merged nodes. What becomes of x is left to the caller."""
        mu, b = self.mu, self.b
        for v in nodes:
            b[v] /= factor
            for member in self.members[v]:
                mu[member] *= factor
        for i, (v, w) in self.ends.items():
            if (v in nodes) != (w in nodes):
                self.gain[i] = self.gain[i] * factor if v in nodes else self.gain[i] / factor
                (self.tight.add if self.gain[i] == 1 else self.tight.discard)(i)

    def merge(self, survivor: Node, other: Node) -> None:
        """Flow on arcs that are not tight is dropped, and arcs that become parallel pool theirs."""
        kept = [(self.ends[i], amount) for i, amount in self.x.items() if i in self.tight]
        self.members[survivor] += self.members.pop(other)
        self.relabel()
        x: dict[int, Num] = {}
        for (v, w), amount in kept:
            i = self.arc.get((survivor if v == other else v, survivor if w == other else w))
            if i is not None:
                x[i] = x.get(i, 0) + amount
        self.set_flow(x)

    def zero_flow(self, nodes: Collection[Node] | None = None) -> TightFlow:
        """The zero flow on the tight arcs among these merged nodes, or among all."""
        inside = dict.fromkeys(self.members if nodes is None else nodes)
        ends = {
            i: (v, w) for i, (v, w) in self.ends.items() if i in self.tight and v in inside and w in inside
        }
        return TightFlow(ends, inside, self.t)

    def demands(self, nodes: Collection[Node] | None = None) -> dict[Node, Rational]:
        """b^μ on these merged nodes, or on all, without the sink."""
        return {v: self.b[v] for v in self.others if nodes is None or v in nodes}

    def tight_flow(self, nodes: Collection[Node] | None = None) -> dict[int, Num]:
        """Meet the demands of these nodes along tight arcs, then send what is left toward the sink."""
        flow, b = self.zero_flow(nodes), self.demands(nodes)
        flow.fill(b)
        flow.drain(b)
        return flow.x

    def is_safe(self) -> bool:
        """Whether some feasible flow uses tight arcs only."""
        return not self.zero_flow().fill(self.demands())
