"""What Truemper's algorithm shows: labels, tight arcs and the set R."""

from algorithms.core.display import UNUSED
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.views import Fact, Lens, Mark, NodeLook
from algorithms.generalized.display import (
    FULL,
    FULL_NOT_TIGHT,
    NOT_TIGHT,
    PLAIN,
    PLAIN_FLOW,
    TIGHT,
    GainDisplay,
)
from algorithms.generalized.events.search import Scaling
from algorithms.generalized.highest_gain.quantities import best_gain
from algorithms.generalized.quantities import FLOW, MU, is_priced
from algorithms.generalized.rational import plain
from algorithms.generalized.relabelled import relabelled

SCALED = Mark("the set R", "flow", stroke="heavy")


def inflow(state: State, v: Node) -> Num:
    """∇f at a node, in the input's units."""
    now = relabelled(state)
    return plain(now.net[v] * now.mu[v]) if v in now.mu else 0


class HighestGainDisplay(GainDisplay):
    """Inner nodes never hold flow, so they show only their labels."""

    arc_marks = (TIGHT, NOT_TIGHT, FULL, FULL_NOT_TIGHT)
    node_marks = (SCALED,)
    what_scaling_does = "multiplies μ by α on the set R"

    def status(self, state: State) -> list[Fact]:
        gain = best_gain(state)
        return [*([] if gain is None else [Fact("gain ≤", gain)]), Fact("value", inflow(state, state.t))]

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        net = inflow(state, v)
        amount = self.signed(state, net / MU.of(state)[v] if net and lens.scaled else net, lens)
        scaled = isinstance(state.event, Scaling) and v in state.event.nodes
        return NodeLook(self.label(state, v, lens), amount, tinted=scaled)

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        return [Fact("net inflow", inflow(state, v)), *super().node_facts(state, v)]

    def mark(self, state: State, i: int) -> Mark:
        v, w, u, _ = state.network.arcs[i]
        f = FLOW.of(state).get(i, 0)
        if u == 0 or w == state.s:
            return UNUSED
        if not (is_priced(state, v) and is_priced(state, w)):
            return FULL if f == u else PLAIN_FLOW if f else PLAIN
        if i in relabelled(state).tight:
            return FULL if f == u else TIGHT
        return FULL_NOT_TIGHT if f == u else NOT_TIGHT
