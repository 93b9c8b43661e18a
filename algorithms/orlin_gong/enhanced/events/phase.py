"""The events of a scaling phase. Those of the flow-return forest are in forest.py."""

from collections.abc import Iterable

from algorithms.core.events import Contract, Focus, Phase, event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, compiled
from algorithms.core.state import State
from algorithms.core.variables import DELTA
from algorithms.orlin_gong.enhanced import quantities
from algorithms.orlin_gong.enhanced.quantities import (
    ABUNDANT_ARCS,
    ARC_INTO,
    EARLIER_SCALE,
    NEEDED_FLOW,
    PROGRESS_PHASE,
    SCALE,
    SPECIAL_NODES,
    listed,
)
from algorithms.orlin_gong.events import Bookkeeping, Settled
from algorithms.orlin_gong.quantities import MOVED


def _set_delta(state: State, delta: Num) -> None:
    EARLIER_SCALE.set(state, SCALE.get(state))
    SCALE.set(state, quantities.thresholds(state, delta))
    DELTA.set(state, compiled(delta))
    MOVED.clear(state)


def _note_progress(state: State) -> None:
    PROGRESS_PHASE.set(state, state.counts.get("phase", 0))


@event("first_delta")
class FirstDelta(Bookkeeping):
    delta: Num

    def apply(self, state: State) -> None:
        _set_delta(state, self.delta)

    def title(self, state: State) -> str:
        return f"Δ := {state.show(self.delta)}"

    def explain(self, state: State) -> str:
        k, Q, M = (state.params[name] for name in ("k", "Q", "M"))
        constants = f"k = {k}, Q = {Q}, ε = 1/{state.show(k**Q)} and M = {state.show(M)}"
        rounded = f" rounded up to a power of {k}" if state.params["powers"] else ""
        return f"Δ starts at {state.show(self.delta)}, the largest excess{rounded}. Here {constants}."


@event("phase")
class EnhancedPhase(Phase):
    def apply(self, state: State) -> None:
        if self.delta is not None and self.delta != state.delta:
            _set_delta(state, self.delta)

    def explain(self, state: State) -> str:
        now, before = quantities.scale(state), EARLIER_SCALE.of(state)
        turned: dict[str, list[str]] = {}
        for v, w in quantities.input_pairs(state) if before else ():
            size = now.size(both := quantities.bi_capacity(state, v, w))
            if before and size != before.size(both):
                turned.setdefault(size, []).append(state.path(v, w))
        news = [f"Now {size} arcs: {listed(arcs)}." for size, arcs in turned.items()]
        if waiting := [(quantities.phases_left(state, v), v) for v in NEEDED_FLOW.of(state)]:
            _, v = min(waiting)
            news.append(f"The pull to {state.name(v)} is due {quantities.due_in(state, v)}.")
        return " ".join([Phase.explain(self, state), *news])

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return state.pairs()


@event("delta_jump")
class DeltaJump(Bookkeeping):
    """Δ skips useless phases. The excess of `node` decides how far; `at` says by which rule."""

    delta: Num
    node: Node

    def apply(self, state: State) -> None:
        _set_delta(state, self.delta)

    def title(self, state: State) -> str:
        return f"Δ jumps to {state.show(self.delta)}"

    def explain(self, state: State) -> str:
        was = state.show((EARLIER_SCALE.of(state) or SCALE.of(state)).delta)
        return f"Δ jumps from {was} to {state.show(self.delta)}: the phases between would do nothing."

    def focus(self, state: State) -> Focus:
        return Focus((self.node,))


@event("abundant")
class TurnAbundant(Bookkeeping):
    pairs: tuple[Pair, ...]

    def apply(self, state: State) -> None:
        for pair in self.pairs:
            state.put(ABUNDANT_ARCS.of(state), pair, True)
        _note_progress(state)

    def title(self, state: State) -> str:
        return "abundant: " + listed([state.path(*pair) for pair in self.pairs], 2)

    def explain(self, state: State) -> str:
        arcs = listed([state.path(*pair) for pair in self.pairs], 4)
        least = state.show(quantities.scale(state).abundant)
        return f"Now abundant: {arcs}, with room of at least MΔ = {least}."

    def focus(self, state: State) -> Focus:
        return Focus(pairs=self.pairs)


@event("classify")
class TurnSpecial(Bookkeeping):
    """Nodes start or stop being special."""

    gained: tuple[Node, ...]
    lost: tuple[Node, ...]

    def apply(self, state: State) -> None:
        special = SPECIAL_NODES.of(state)
        for v in self.gained:
            state.put(special, v, True)
        for v in self.lost:
            state.drop(special, v)

    def title(self, state: State) -> str:
        changes = (("special", self.gained), ("not special", self.lost))
        names = state.network.nodes
        return "; ".join(f"{word}: {listed([names[v] for v in vs], 2)}" for word, vs in changes if vs)

    def explain(self, state: State) -> str:
        v, *others = *self.lost, *self.gained
        change = f"is no longer special, but {quantities.flavour(state, v)}" if self.lost else "turns special"
        also = listed([f"{state.name(w)} turns {quantities.flavour(state, w)}" for w in others], 2)
        why = f"{state.name(v)} {change}: {quantities.why_special(state, v)}."
        return f"{why} Also {also}." if also else why

    def focus(self, state: State) -> Focus:
        return Focus((*self.lost, *self.gained))


@event("cycle")
class CycleFound(Bookkeeping):
    """An abundant cycle, about to be contracted."""

    pairs: tuple[Pair, ...]

    def title(self, state: State) -> str:
        return "abundant cycle " + state.path(*(v for v, _ in self.pairs), self.pairs[0][0])

    def explain(self, state: State) -> str:
        cycle = quantities.route(state, self.pairs)
        return f"{cycle} is a cycle of abundant arcs, so no minimum cut can split it."

    def focus(self, state: State) -> Focus:
        return Focus(tuple(v for v, _ in self.pairs), self.pairs)


@event("contract")
class ContractCycle(Contract):
    """The merged node is labelled and classified, and takes over any place in the forest."""

    labels: tuple[int, ...] = ()
    special: bool = False

    def apply(self, state: State) -> None:
        Contract.apply(self, state)
        merged, (arc_into, needed, _) = self.nodes[0], quantities.forest(state)
        for v in self.nodes:
            state.drop(SPECIAL_NODES.of(state), v)
        for v in self.nodes[1:]:
            for table in (arc_into, needed):
                if v in table:
                    state.put(table, merged, table[v])
                    state.drop(table, v)
        if merged in arc_into and state.is_terminal(merged):
            state.put(arc_into, merged, None)
            state.drop(needed, merged)
        if self.special:
            state.put(SPECIAL_NODES.of(state), merged, True)
        state.assign("label", list(self.labels))
        _note_progress(state)

    def explain(self, state: State) -> str:
        v = self.nodes[0]
        if state.is_terminal(v):
            what = "the sink" if v == state.t else "the source"
        else:
            what = f"{quantities.flavour(state, v)} with excess {state.show(state.e(v))}"
        return (
            f"The cycle becomes one node, {state.name(v)}, which is {what}. "
            f"All labels are set afresh for the {len(state.nodes())} nodes left."
        )


@event("settled")
class EnhancedSettled(Settled):
    def apply(self, state: State) -> None:
        Settled.apply(self, state)
        for table in (SPECIAL_NODES, ABUNDANT_ARCS, ARC_INTO, NEEDED_FLOW):
            table.clear(state)
