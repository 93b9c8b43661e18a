"""Building the compact network, and running a solver on it."""

from collections.abc import Sequence
from typing import NamedTuple

from algorithms.core.events import Call, Enter, Event, Focus, Leave, event
from algorithms.core.network import Arc, Network, Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.variables import ANSWER
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_PSEUDO,
    ARC_KINDS,
    ARC_ROUTES,
    COMPACT,
    COMPACT_INDEX,
    CUT,
    LOST,
    NODE_NAMES,
    ORIGINAL,
    PHASE_REP,
    SOLVED,
    TRANSFERRED,
    TRANSFERRED_CAPACITY,
    TRANSFERS,
    arc_count,
    gamma,
    is_left_out,
    this_phase,
)
from algorithms.orlin.goldberg_rao.quantities import ASKED
from algorithms.orlin.residual import highlight
from algorithms.orlin.words import count, listed, ratio, route

TRANSFER, INDUCE = "transfer-capacity", "transform-flows"
SOLVERS = {1: "_compact-goldberg-rao", 2: "_compact-goldberg-rao", 3: "_compact-fifo"}

Path = tuple[Pair, ...]  # arcs that join up once nodes are merged


class CompactArc(NamedTuple):
    """An arc of the compact network."""

    kind: str  # A1, A2 or A3
    source: Node
    target: Node
    capacity: Num
    pairs: Path  # the residual arcs that it stands for


@event("call")
class BeginProcedure(Call):
    """One of the paper's procedures begins."""

    def explain(self, state: State) -> str:
        return f"{self.text} begins."


@event("transfer")
class TransferCapacity(Event):
    """An anti-abundant path gives up `amount`: to a pseudo-arc, unless it is lost."""

    pairs: Path
    amount: Num
    lost: bool

    def ends(self, rep: Sequence[Node]) -> Pair:
        """The merged nodes at which the path starts and ends."""
        return rep[self.pairs[0][0]], rep[self.pairs[-1][1]]

    def apply(self, state: State) -> None:
        taken = TRANSFERRED_CAPACITY.of(state)
        for pair in self.pairs:
            state.put(taken, pair, taken.get(pair, 0) + self.amount)
        TRANSFERS.set(state, (*TRANSFERS.of(state), self))
        if self.lost:
            LOST.set(state, LOST.of(state) + self.amount)

    def title(self, state: State) -> str:
        return (
            f"{'lose' if self.lost else 'transfer'} {state.show(self.amount)} on {route(state, self.pairs)}"
        )

    def explain(self, state: State) -> str:
        (v, w), amount, path = self.ends(state.rep), state.show(self.amount), route(state, self.pairs)
        if not self.lost:
            return (
                f"{path} joins two critical nodes, so it hands {amount} to the pseudo-arc "
                f"{state.name(v)}→{state.name(w)}."
            )
        fault = f"starts at {state.name(v)}" if is_left_out(state, v) else f"ends at {state.name(w)}"
        return f"{path} {fault}, which is compactible, so its capacity {amount} is lost to this phase."

    def focus(self, state: State) -> Focus:
        return highlight(state, self.pairs, self.ends(state.rep))


@event("compact")
class CompactNetwork(Event):
    """The network on the critical nodes, which this phase will solve."""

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
        inner.notation = outer.notation
        ARC_KINDS.set(inner, tuple(arc.kind for arc in self.arcs))
        ARC_ROUTES.set(inner, tuple(describe(outer, arc) for arc in self.arcs))
        NODE_NAMES.set(inner, tuple(map(outer.name, self.nodes)))

    def apply(self, state: State) -> None:
        COMPACT.set(state, self)
        COMPACT_INDEX.set(state, {v: k for k, v in enumerate(self.nodes)})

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


def _ends_in(state: State, path: TransferCapacity) -> Pair:
    """The path's ends as they were merged in this phase, even after the expansion."""
    return path.ends(PHASE_REP.of(state))


def describe(state: State, arc: CompactArc) -> str:
    """What an arc of the compact network stands for, in a few characters."""
    kind, v, w, _, pairs = arc
    if kind == ORIGINAL:
        return listed((state.path(*pair) for pair in pairs), 3)
    if kind == ABUNDANT_PSEUDO:
        return route(state, pairs)
    paths = (path for path in TRANSFERS.of(state) if not path.lost and _ends_in(state, path) == (v, w))
    return listed((route(state, path.pairs) for path in paths), 2)


@event("whole_network")
class WholeNetwork(CompactNetwork):
    """Case 1 compacts nothing: its solver gets the contracted residual network."""

    def title(self, state: State) -> str:
        return f"residual network on {len(self.nodes)} nodes"

    def explain(self, state: State) -> str:
        size = f"{len(self.nodes)} nodes and {count(self.arcs, 'arc')}"
        return f"The solver gets the whole residual network: {size}."


def stands_for(state: State, arc: CompactArc) -> Path:
    """The residual arcs behind a compact arc. On dynamic trees an A3 arc lists none, so its transfers do."""
    if arc.pairs or arc.kind != TRANSFERRED:
        return arc.pairs
    paths = (path for path in TRANSFERS.of(state) if not path.lost and _ends_in(state, path) == arc[1:3])
    return tuple(dict.fromkeys(pair for path in paths for pair in path.pairs))


def _share(state: State) -> int:
    """Goldberg-Rao may leave Γ/(8m) in case 1. In case 2, half of that is kept for the lost capacity."""
    return 8 if this_phase(state).case == 1 else 16


@event("enter")
class EnterCompact(Enter):
    """The case's solver starts on the compact network."""

    def apply(self, state: State) -> None:
        Enter.apply(self, state)
        compact, inner, unit = COMPACT.of(state), state.innermost, state.network.unit
        compact.annotate(state, inner)
        side = frozenset(k for k, v in enumerate(compact.nodes) if v in CUT.of(state))
        ASKED.set(inner, (side, gamma(state) // (_share(state) * arc_count(state) * unit) * unit))

    def title(self, state: State) -> str:
        return "run " + ("FIFO push-relabel" if self.algorithm == SOLVERS[3] else "Goldberg-Rao")

    def explain(self, state: State) -> str:
        case = this_phase(state).case
        if case == 3:
            return f"FIFO push-relabel now finds an exact maximum flow on these {self.network.n} nodes alone."
        share = _share(state)
        return (
            f"Goldberg-Rao now runs on these {self.network.n} nodes alone, until at most "
            f"Γ/({share}m) {ratio(state, gamma(state), share * arc_count(state))} is left to send."
        )


@event("leave")
class LeaveCompact(Leave):
    """The solver has finished, and leaves a flow and a cut."""

    def apply(self, state: State) -> None:
        inner = state.innermost
        side = ANSWER.of(inner).cut if ANSWER.is_set(inner) else CUT.of(inner)
        SOLVED.set(state, (inner.excess[inner.t], tuple(sorted(side))))
        Leave.apply(self, state)

    def explain(self, state: State) -> str:
        value, side = SOLVED.of(state)
        cut = "{" + listed((state.name(COMPACT.of(state).nodes[k]) for k in side), 6) + "}"
        if not value:
            return f"The solver sent nothing, but it found the cut {cut}."
        return f"The solver found a flow of {state.show(value)} and the cut {cut}."
