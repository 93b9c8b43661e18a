"""The events of Enhanced LMES, but for the forest's."""

from collections.abc import Iterable

from algorithms.core.events import Contract, Event, Focus, Phase, event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.orlin_gong.enhanced import reading
from algorithms.orlin_gong.enhanced.reading import listed
from algorithms.orlin_gong.enhanced.scale import Scale
from algorithms.orlin_gong.events import Settled


def _set_delta(state: State, delta: Num) -> None:
    state.put(state.vars, "earlier_scale", state.vars.get("scale"))
    state.put(state.vars, "scale", Scale.of(delta, state.params))
    state.put(state.vars, "delta", delta)
    state.drop(state.vars, "moved")


def _note_progress(state: State) -> None:
    state.put(state.vars, "progress_phase", state.counts.get("phase", 0))


@event("first_delta")
class FirstDelta(Event):
    delta: Num

    def apply(self, state: State) -> None:
        _set_delta(state, self.delta)

    def title(self, state: State) -> str:
        return f"Δ := {state.show(self.delta)}"

    def explain(self, state: State) -> str:
        k, Q, M = (state.params[name] for name in ("k", "Q", "M"))
        constants = f"k = {k}, Q = {Q}, ε = {k}^-{Q} and M = {state.show(M)}"
        rounded = f" rounded up to a power of {k}" if state.params["powers"] else ""
        return f"Δ starts at {state.show(self.delta)}, the largest excess{rounded}. Here {constants}."


@event("phase")
class EnhancedPhase(Phase):
    def apply(self, state: State) -> None:
        if self.delta is not None and self.delta != state.delta:
            _set_delta(state, self.delta)

    def explain(self, state: State) -> str:
        now, before = reading.scale(state), state.vars["earlier_scale"]
        turned: dict[str, list[str]] = {}
        for v, w in reading.input_pairs(state) if before else ():
            size = now.size(both := reading.bi_capacity(state, v, w))
            if size != before.size(both):
                turned.setdefault(size, []).append(state.path(v, w))
        news = [f"Now {size}: {listed(arcs)}." for size, arcs in turned.items()]
        if waiting := [(reading.phases_left(state, v), v) for v in state.table("needed")]:
            left, v = min(waiting)
            when = f"in {left} phase{'s' * (left > 1)}" if left else "now"
            news.append(f"The pull to {state.name(v)} is due {when}.")
        levels = f"Δ/k = {state.show(now.K)} is the unit of flow, εΔ = {state.show(now.buffer)} the buffer."
        return " ".join([Phase.explain(self, state), *(news or [levels])])

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return state.pairs()


@event("delta_jump")
class DeltaJump(Event):
    """Δ skips useless phases. The excess of `node` decides how far; `at` says by which rule."""

    delta: Num
    node: Node

    def apply(self, state: State) -> None:
        _set_delta(state, self.delta)

    def title(self, state: State) -> str:
        return f"Δ jumps to {state.show(self.delta)}"

    def explain(self, state: State) -> str:
        was = state.show(state.vars["earlier_scale"].delta)
        return f"Δ jumps from {was} to {state.show(self.delta)}: the phases between would do nothing."

    def focus(self, state: State) -> Focus:
        return Focus((self.node,))


@event("abundant")
class TurnAbundant(Event):
    pairs: tuple[Pair, ...]

    def apply(self, state: State) -> None:
        for pair in self.pairs:
            state.put(state.table("abundant"), pair, True)
        _note_progress(state)

    def title(self, state: State) -> str:
        return "abundant: " + listed([state.path(*pair) for pair in self.pairs], 2)

    def explain(self, state: State) -> str:
        arcs = listed([state.path(*pair) for pair in self.pairs], 4)
        return f"Now abundant: {arcs}, with r ≥ MΔ = {state.show(reading.scale(state).abundant)}."

    def focus(self, state: State) -> Focus:
        return Focus(pairs=self.pairs)


@event("classify")
class TurnSpecial(Event):
    """Nodes start or stop being special."""

    gained: tuple[Node, ...]
    lost: tuple[Node, ...]

    def apply(self, state: State) -> None:
        special = state.table("special")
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
        change = f"is no longer special, but {reading.flavour(state, v)}" if self.lost else "turns special"
        also = listed([f"{state.name(w)} turns {reading.flavour(state, w)}" for w in others], 2)
        return f"{state.name(v)} {change}: {reading.why_special(state, v)}." + (
            f" Also {also}." if also else ""
        )

    def focus(self, state: State) -> Focus:
        return Focus((*self.lost, *self.gained))


@event("cycle")
class CycleFound(Event):
    """An abundant cycle, about to be contracted."""

    pairs: tuple[Pair, ...]

    def title(self, state: State) -> str:
        return "abundant cycle " + state.path(*(v for v, _ in self.pairs), self.pairs[0][0])

    def explain(self, state: State) -> str:
        return (
            f"{reading.route(state, self.pairs)} is a cycle of abundant arcs, so no minimum cut can split it."
        )

    def focus(self, state: State) -> Focus:
        return Focus(tuple(v for v, _ in self.pairs), self.pairs)


@event("contract")
class ContractCycle(Contract):
    """The merged node is labelled and classified, and takes over any place in the forest."""

    labels: tuple[int, ...] = ()
    special: bool = False

    def apply(self, state: State) -> None:
        Contract.apply(self, state)
        merged, (arc_into, needed, _) = self.nodes[0], reading.forest(state)
        for v in self.nodes:
            state.drop(state.table("special"), v)
        for v in self.nodes[1:]:
            for table in (arc_into, needed):
                if v in table:
                    state.put(table, merged, table[v])
                    state.drop(table, v)
        if merged in arc_into and state.is_terminal(merged):
            state.put(arc_into, merged, None)
            state.drop(needed, merged)
        if self.special:
            state.put(state.table("special"), merged, True)
        state.assign("label", list(self.labels))
        _note_progress(state)

    def explain(self, state: State) -> str:
        v = self.nodes[0]
        if state.is_terminal(v):
            what = "the sink" if v == state.t else "the source"
        else:
            what = f"{reading.flavour(state, v)} with excess {state.show(state.e(v))}"
        return (
            f"The cycle becomes one node, {state.name(v)}, which is {what}. "
            f"All labels are set afresh for the {len(state.nodes())} nodes left."
        )


@event("settled")
class EnhancedSettled(Settled):
    def apply(self, state: State) -> None:
        Settled.apply(self, state)
        for table in map(state.table, ("special", "abundant", "arc_into", "needed")):
            for key in list(table):
                state.drop(table, key)
