"""The start from the zero flow (survey §4.1), which needs no first phase."""

from collections.abc import Collection
from dataclasses import replace

from algorithms.core.network import Arc, Network, Node
from algorithms.core.numbers import Num, divide, tidy
from algorithms.generalized.flooding import raise_labels
from algorithms.generalized.quantities import demand, net_flow


def zero_flow_labels(
    network: Network, nodes: Collection[Node], slack: Collection[int]
) -> dict[Node, Num] | str:
    """μ = 1/(the highest gain of a path to the sink) on these nodes, or the reason why that is no start.

    With no flow on the user's arcs, each slack arc carries a whole capacity. The paths are those of that
    flow's residual network, which has the slack arcs both ways. So they are tight, and the labels are safe.
    """
    t, slack_arcs = network.sink, {i: network.arcs[i] for i in slack}
    net = net_flow(network, {i: demand(network, arc.head) for i, arc in slack_arcs.items()})
    if t not in nodes:
        return "the sink can be given any amount"
    if any(net[v] < demand(network, v) for v in nodes if v != t):
        return "it leaves a demand unmet"
    backwards = (Arc(w, v, None) for v, w, _, _ in slack_arcs.values())
    residual = replace(network, arcs=(*network.arcs, *backwards))
    feasible, cycle = raise_labels(residual, dict.fromkeys(nodes, 1))
    if cycle:
        return "a cycle has a gain above 1"
    turned = replace(network, arcs=tuple(Arc(w, v, None, gain) for v, w, _, gain in residual.arcs))
    best, _ = raise_labels(turned, {v: int(v == t) for v in nodes})
    mu = {v: divide(1, gain) for v, gain in best.items() if gain}
    # The other nodes have no path to the sink. Their labels only have to be high enough for the arcs to them.
    rest = {v: label for v, label in feasible.items() if v not in mu}
    entering = [divide(gain * mu[v], rest[w]) for v, w, _, gain in residual.arcs if v in mu and w in rest]
    return mu | {v: tidy(label * max(entering, default=1)) for v, label in rest.items()}
