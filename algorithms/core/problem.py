"""What counts as an answer, and its proof. Generalized flow subclasses Problem."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from algorithms.core.checks import Witness
from algorithms.core.errors import InputError
from algorithms.core.events import Done, Event, Note
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num, plain, short
from algorithms.core.search import path_to, search
from algorithms.core.state import Journal, State
from algorithms.core.variables import ANSWER


@dataclass(frozen=True)
class Answer:
    status: str  # optimal, unbounded, infeasible or stopped
    value: Num | None
    flow: tuple[Num, ...]  # one per input arc
    cut: tuple[str, ...] | None = None
    labels: dict[str, Num | None] | None = None  # μ; None is infinite
    witness: dict[str, object] = field(default_factory=dict)  # ready for JSON


def misplaced_terminal(side: Collection[Node], s: Node, t: Node) -> Witness:
    """Why `side` is not the source side of a cut."""
    wrong = "the sink on the source side" if t in side else "the source on the sink side"
    return Witness(f"The cut has {wrong}, so it limits no flow.", (s, t))


def unequal_cut(state: State, capacity: Num, value: Num) -> Witness:
    """Why the answer's cut does not prove the flow to be maximum. It marks that cut."""
    cut, network = ANSWER.of(state).cut, state.network
    side, sizes = set(cut), network.capacities
    leaving = tuple(
        i for i, (v, w, u, _) in enumerate(network.arcs) if u != 0 and v in side and w not in side
    )
    total = state.show(capacity)
    if 0 < len(leaving) <= 4:
        terms = " + ".join(f"{state.show(sizes[i])} ({state.path(*network.arcs[i][:2])})" for i in leaving)
        total = terms if len(leaving) == 1 else f"{terms} = {total}"
    said = f"The cut around {_named_side(state)} has capacity {total}, but the flow is {state.show(value)}."
    return Witness(said, tuple(cut), arcs=leaving)


def _named_side(state: State) -> str:
    """The source side of the answer's cut."""
    names = [state.network.nodes[v] for v in ANSWER.of(state).cut]
    return "{" + ", ".join(names) + "}" if len(names) <= 8 else f"the {len(names)} nodes of the source side"


class Problem:
    """Maximum flow."""

    name = "max-flow"
    has_gains = False
    certificate = "An answer needs a proof: a legal flow, and a cut of equal capacity."

    def accept(self, network: Network, algorithm: str) -> None:
        if network.generalized:
            raise InputError(
                f"{algorithm} solves ordinary maximum flow, but this network has gains or demands; "
                "use highest-gain, olver-vegh or vegh"
            )

    def prelude(self, network: Network) -> Iterable[Event]:
        """Events before the algorithm's own. If the last is Done, the algorithm is not run."""
        unlimited: dict[int, list[int]] = {}
        for arc, stand_in in zip(network.arcs, network.capacities, strict=True):
            if arc.capacity is None:
                unlimited.setdefault(arc.tail, []).append(arc.head)
                ample = stand_in
        if unlimited:
            s, t = network.terminals
            reached = search([s], lambda v: unlimited.get(v, ()))
            if t in reached:
                yield Done("unbounded", witness=path_to(t, reached))
            else:
                yield Note(
                    f"No path from source to sink is unlimited, so ∞ may stand for {short(ample)}: "
                    "one more than all finite capacities together."
                )

    def flow(self, state: State, arc: int) -> Num:
        """The flow on one arc, in the input's units."""
        return state.flow(arc)

    def arcs_touched(self, state: State, changes: Journal) -> Iterable[int]:
        """The arcs whose flow these journalled changes may have moved, in the order of the changes."""
        for where, key, _ in changes:
            if where is state.residuals:
                yield from state.shape.bundles[key]
            elif where is state.__dict__ and key == "residuals":
                yield from range(len(state.shape.arcs))

    def answer(self, state: State) -> Answer:
        done: Done | None = ANSWER.get(state)
        names = state.network.nodes
        flow = tuple(map(state.flow, range(len(state.network.arcs))))
        if done is None:
            return Answer("stopped", plain(state.e(state.t)), flow)
        if done.status != "optimal":
            return Answer(done.status, None, flow, witness={"path": [names[v] for v in done.witness]})
        return Answer("optimal", plain(state.excess[state.t]), flow, tuple(names[v] for v in done.cut))

    def verify(self, state: State) -> Witness | None:
        """Judge the answer against the input network alone."""
        network, done = state.network, ANSWER.of(state)
        s, t = network.terminals
        if done.status != "optimal":
            unlimited = {(arc.tail, arc.head) for arc in network.arcs if arc.capacity is None}
            ends = done.witness[:1] + done.witness[-1:]
            if done.status == "unbounded" and ends == (s, t) and unlimited.issuperset(pairwise(done.witness)):
                return None
            return Witness(f"The run ends as {done.status}, but shows no unlimited path from source to sink.")
        answer, side = self.answer(state), set(done.cut)
        net: list[Num] = [0] * network.n
        capacity: Num = 0
        for i, ((v, w, u, _), x) in enumerate(zip(network.arcs, answer.flow, strict=True)):
            if x < 0 or (u is not None and x > u):
                return Witness(f"{state.path(v, w)} carries {state.show(x)}, beyond its capacity.", arcs=(i,))
            net[v] -= x
            net[w] += x
            if v in side and w not in side:
                if u is None or x < u:
                    said = f"{state.path(v, w)} leaves the cut around {_named_side(state)}, but is not full."
                    return Witness(said, arcs=(i,))
                capacity += u
        for v, surplus in enumerate(net):
            if surplus and v not in (s, t):
                return Witness(f"Inflow minus outflow is {state.show(surplus)} at {state.name(v)}.", (v,))
        if s not in side or t in side:
            return misplaced_terminal(side, s, t)
        if not capacity == net[t] == answer.value:
            return unequal_cut(state, capacity, net[t])
        return None

    def conclude(self, state: State) -> str:
        """Why the answer is right, in words."""
        done: Done = ANSWER.of(state)
        if witness := self.verify(state):
            return f"The run ends without a proof. {witness.message}"
        if done.status != "optimal":
            return f"Every arc of {state.path(*done.witness)} is unlimited, so the flow is unbounded."
        side, value = set(done.cut), state.show(state.excess[state.t], 24)
        sizes = [u for v, w, u, _ in state.network.arcs if u and v in side and w not in side]
        terms = " + ".join(map(state.show, sizes))
        total = f"{terms} = " if 1 < len(sizes) <= 5 and terms.replace(" ", "") != value else ""
        return (
            f"Maximum flow {value}. The arcs leaving {_named_side(state)} are full and hold {total}{value}. "
            "All flow must cross this cut, so none can be larger."
        )


MAX_FLOW = Problem()
