"""The pair (f, μ) in a state's tables, and the relabelled quantities that follow from it (survey §2.2).

    mu      node → μ                 flow    arc → f, where it is not zero
    gain    arc → γ^μ                x       arc → f^μ, where it is not zero
    b       merged node → b^μ        net     merged node → ∇f^μ
    excess  merged node → ∇f^μ − b^μ

The members of a merged node keep their own labels and are scaled together. So a contraction
rewrites no gain: an arc's γ^μ is the same before and after it, and relabelled demands simply add up.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from algorithms.core.network import Network, Node, Pair
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.state import State

Amounts = tuple[tuple[int, Num], ...]  # (arc, amount), as events carry a flow


class Graph(NamedTuple):
    """The contracted graph on the labelled nodes: no loops, and of parallel arcs the highest gain."""

    others: tuple[Node, ...]  # every node but the sink
    ends: dict[int, Pair]
    arc: dict[Pair, int]
    out: dict[Node, list[tuple[int, Node]]]  # (arc, head)
    into: dict[Node, list[tuple[int, Node]]]  # (arc, tail)
    degree: dict[Node, int]


_EMPTY = Graph((), {}, {}, {}, {}, {})


def graph_of(state: State) -> Graph:
    graph: Graph = state.vars.get("graph", _EMPTY)
    return graph


def demand(network: Network, v: Node) -> Num:
    """The sink and the source are unconstrained, whatever the input says."""
    return network.demands[v] if network.demands and v not in (network.sink, network.source) else 0


def has_capacities(network: Network) -> bool:
    return any(arc.capacity is not None for arc in network.arcs)


def net_flow(network: Network, flow: Mapping[int, Num]) -> list[Num]:
    """∇f: what arrives at each node, less what leaves it."""
    net: list[Num] = [0] * network.n
    for i, f in flow.items():
        v, w, _, gain = network.arcs[i]
        net[v] -= f
        net[w] += gain * f
    return [tidy(amount) for amount in net]


def amounts(flow: Mapping[int, Num]) -> Amounts:
    return tuple((i, tidy(f)) for i, f in sorted(flow.items()) if f)


def rewrite(state: State, name: str, entries: Iterable[tuple[Any, Any]]) -> None:
    """Make a table hold exactly these entries."""
    table, new = state.table(name), dict(entries)
    for key in [key for key in table if key not in new]:
        state.drop(table, key)
    for key, value in new.items():
        if table.get(key) != value:
            state.put(table, key, value)


def relabel(state: State) -> None:
    """Derive everything afresh from μ, f and the merged nodes."""
    mu, arcs = state.table("mu"), state.network.arcs
    labelled = [(i, arc) for i, arc in enumerate(arcs) if arc.tail in mu and arc.head in mu]
    rewrite(state, "gain", ((i, divide(gain * mu[v], mu[w])) for i, (v, w, _, gain) in labelled))
    state.put(state.vars, "graph", _contracted(state))
    b: dict[Node, Num] = {v: 0 for v in state.nodes() if v in mu}
    for v in mu:
        if state.rep[v] != state.t:
            b[state.rep[v]] += divide(demand(state.network, v), mu[v])
    rewrite(state, "b", ((v, tidy(total)) for v, total in b.items()))
    flow = state.table("flow").items()
    rewrite(state, "x", ((i, divide(f, mu[arcs[i].tail])) for i, f in flow if arcs[i].tail in mu))
    net: dict[Node, Num] = dict.fromkeys(b, 0)
    for v, amount in enumerate(net_flow(state.network, state.table("flow"))):
        if amount and v in mu:
            net[state.rep[v]] += divide(amount, mu[v])
    rewrite(state, "net", ((v, tidy(total)) for v, total in net.items()))
    rewrite(state, "excess", ((v, tidy(total - b[v])) for v, total in net.items()))


def _contracted(state: State) -> Graph:
    gain, rep = state.table("gain"), state.rep
    best: dict[Pair, int] = {}
    for i in sorted(gain):
        v, w, _, _ = state.network.arcs[i]
        pair = rep[v], rep[w]
        if pair[0] != pair[1] and (pair not in best or gain[i] > gain[best[pair]]):
            best[pair] = i
    nodes = [v for v in state.nodes() if v in state.table("mu")]
    ends = dict(sorted((i, pair) for pair, i in best.items()))
    out: dict[Node, list[tuple[int, Node]]] = {v: [] for v in nodes}
    into: dict[Node, list[tuple[int, Node]]] = {v: [] for v in nodes}
    for i, (v, w) in ends.items():
        out[v].append((i, w))
        into[w].append((i, v))
    degree = {v: len(out[v]) + len(into[v]) for v in nodes}
    return Graph(tuple(v for v in nodes if v != state.t), ends, best, out, into, degree)


def install(state: State, x: Iterable[tuple[int, Num]]) -> None:
    """Replace the whole flow by one given in relabelled units."""
    mu, arcs = state.table("mu"), state.network.arcs
    rewrite(state, "flow", ((i, tidy(amount * mu[arcs[i].tail])) for i, amount in x if amount))
    relabel(state)


def add_flow(state: State, i: int, amount: Num) -> None:
    """Change f^μ on one arc. The excess at its ends is left to `add_net`."""
    x, flow = state.table("x"), state.table("flow")
    if total := tidy(x.get(i, 0) + amount):
        state.put(x, i, total)
        state.put(flow, i, tidy(total * state.table("mu")[state.network.arcs[i].tail]))
    else:
        state.drop(x, i)
        state.drop(flow, i)


def add_net(state: State, v: Node, amount: Num) -> None:
    for table in (state.table("net"), state.table("excess")):
        state.put(table, v, tidy(table[v] + amount))


def node_name(state: State, v: Node) -> str:
    """`{a,b}` for a merged node, or `{a+5}` if that is long."""
    name, members = state.name(v), state.members(v)
    if len(members) == 1 or len(name) <= 13:
        return name
    return f"{{{state.network.nodes[members[0]]}+{len(members) - 1}}}"


def arc_name(state: State, i: int) -> str:
    return state.path(*state.network.arcs[i][:2])


def set_name(state: State, nodes: Iterable[Node], most: int = 6) -> str:
    """`{a, b}` by the plain names, with the end of a long set left out."""
    names = [state.network.nodes[v] for v in sorted(nodes)]
    if len(names) > most:
        names[most - 1 :] = [f"+{len(names) - most + 1}"]
    return "{" + ", ".join(names) + "}" if names else "∅"


def spread(state: State, nodes: Iterable[Node]) -> tuple[Node, ...]:
    """The input nodes that these merged nodes hold."""
    return tuple(member for v in nodes for member in state.members(v))
