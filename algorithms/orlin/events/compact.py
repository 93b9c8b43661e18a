"""Building the compact network, and running a solver on it."""

from collections.abc import Sequence
from typing import NamedTuple

from algorithms.core.events import Call, Enter, Event, Focus, Leave, event
from algorithms.core.network import Arc, Network, Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.orlin.reading import arc_count, gamma, is_left_out, this_phase
from algorithms.orlin.residual import lit
from algorithms.orlin.words import count, listed, node_set, route

ORIGINAL, ABUNDANT_PSEUDO, TRANSFERRED = "A1", "A2", "A3"
TRANSFER, INDUCE = "transfer-capacity", "transform-flows"
SOLVERS = {1: "_compact-goldberg-rao", 2: "_compact-goldberg-rao", 3: "_compact-fifo"}

Path = tuple[Pair, ...]  # arcs that join up once nodes are merged


class CompactArc(NamedTuple):
    kind: str  # A1, A2 or A3
    source: Node
    target: Node
    capacity: Num
    pairs: Path  # the residual arcs that it stands for


@event("call")
class BeginProcedure(Call):
    def explain(self, state: State) -> str:
        return f"{self.text} begins."


@event("transfer")
class TransferCapacity(Event):
    """An anti-abundant path gives up `amount`: to a pseudo-arc, unless it is lost."""

    pairs: Path
    amount: Num
    lost: bool

    def ends(self, rep: Sequence[Node]) -> Pair:
        return rep[self.pairs[0][0]], rep[self.pairs[-1][1]]

    def apply(self, state: State) -> None:
        taken = state.table("transferred")
        for pair in self.pairs:
            state.put(taken, pair, taken.get(pair, 0) + self.amount)
        state.put(state.vars, "transfers", (*state.vars["transfers"], self))
        if self.lost:
            state.put(state.vars, "lost", state.vars["lost"] + self.amount)

    def title(self, state: State) -> str:
        return (
            f"{'lose' if self.lost else 'transfer'} {state.show(self.amount)} on {route(state, self.pairs)}"
        )

    def explain(self, state: State) -> str:
        (v, w), amount, path = self.ends(state.rep), state.show(self.amount), route(state, self.pairs)
        if not self.lost:
            return (
                f"{path} joins two critical nodes, so it hands {amount} to the pseudo-arc "
                f"{state.name(v)}→{state.name(w)}. The capacity q that its arcs have left falls by {amount}."
            )
        fault = f"starts at {state.name(v)}" if is_left_out(state, v) else f"ends at {state.name(w)}"
        return f"{path} {fault}, which is compactible, so its capacity {amount} is lost to this phase."

    def focus(self, state: State) -> Focus:
        return lit(state, self.pairs, self.ends(state.rep))


@event("compact")
class CompactNetwork(Event):
    nodes: tuple[Node, ...]
    arcs: tuple[CompactArc, ...]

    def build(self, original: Network) -> Network:
        """A merged node takes its root's name."""
        index = {v: k for k, v in enumerate(self.nodes)}
        arcs = tuple(Arc(index[v], index[w], capacity) for _, v, w, capacity, _ in self.arcs)
        s, t = original.terminals
        return Network(tuple(original.nodes[v] for v in self.nodes), arcs, index[s], index[t])

    def annotate(self, outer: State, inner: State) -> None:
        """Tell a fresh state of this network what its nodes and arcs are."""
        inner.vars["kinds"] = tuple(arc.kind for arc in self.arcs)
        inner.vars["routes"] = tuple(describe(outer, arc) for arc in self.arcs)
        inner.vars["names"] = tuple(map(outer.name, self.nodes))

    def apply(self, state: State) -> None:
        state.put(state.vars, "compact", self)

    def title(self, state: State) -> str:
        return f"compact network on {len(self.nodes)} nodes"

    def explain(self, state: State) -> str:
        kinds = [arc.kind for arc in self.arcs]
        return (
            f"The compact network keeps {len(self.nodes)} of {len(state.nodes())} nodes. Its arcs: "
            f"{kinds.count(ORIGINAL)} original (A1), {kinds.count(ABUNDANT_PSEUDO)} for abundant paths (A2), "
            f"{kinds.count(TRANSFERRED)} of transferred capacity (A3)."
        )

    def focus(self, state: State) -> Focus:
        return Focus(self.nodes)


def describe(state: State, arc: CompactArc) -> str:
    """What an arc of the compact network stands for, in a few characters."""
    kind, v, w, _, pairs = arc
    if kind == ORIGINAL:
        return listed((state.path(*pair) for pair in pairs), 3)
    if kind == ABUNDANT_PSEUDO:
        return route(state, pairs)
    paths = (path for path in state.vars["transfers"] if not path.lost and path.ends(state.rep) == (v, w))
    return listed((route(state, path.pairs) for path in paths), 2)


@event("whole_network")
class WholeNetwork(CompactNetwork):
    """Case 1 compacts nothing: its solver gets the contracted residual network."""

    def title(self, state: State) -> str:
        return f"residual network on {len(self.nodes)} nodes"

    def explain(self, state: State) -> str:
        size = f"{len(self.nodes)} nodes and {count(self.arcs, 'arc')}"
        return f"The solver gets the whole residual network: {size}."


@event("enter")
class EnterCompact(Enter):
    def apply(self, state: State) -> None:
        Enter.apply(self, state)
        state.vars["compact"].annotate(state, state.inner)

    def title(self, state: State) -> str:
        return "run " + ("FIFO push-relabel" if self.algorithm == SOLVERS[3] else "Goldberg-Rao")

    def explain(self, state: State) -> str:
        case = this_phase(state).case
        if case == 3:
            return f"FIFO push-relabel now finds an exact maximum flow on these {self.network.n} nodes alone."
        share = 8 if case == 1 else 16
        return (
            f"Goldberg-Rao now runs on these {self.network.n} nodes alone, until at most "
            f"Γ/({share}m) = {state.show(gamma(state))}/{share * arc_count(state)} is left to send."
        )


@event("leave")
class LeaveCompact(Leave):
    def apply(self, state: State) -> None:
        inner = state.innermost
        side = inner.vars["done"].cut if "done" in inner.vars else inner.vars["cut"]
        state.put(state.vars, "solved", (inner.excess[inner.t], tuple(sorted(side))))
        Leave.apply(self, state)

    def explain(self, state: State) -> str:
        value, side = state.vars["solved"]
        cut = node_set(state, (state.vars["compact"].nodes[k] for k in side))
        if not value:
            return f"The solver sent nothing. Only its cut, {cut}, has to be mapped back."
        return (
            f"The solver found a flow of {state.show(value)} and the cut {cut}. Both must now be mapped back."
        )
