"""The bookkeeping of §5 and §14.5-14.6, read from the replayed state: kinds of push, and potentials."""

from collections.abc import Callable
from dataclasses import replace

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event, Phase, Push
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide
from algorithms.core.standard import VALID_LABELS
from algorithms.core.state import State

CITATION = "Orlin and Gong, A Fast Max Flow Algorithm"
# The lines of Enhanced-LMES-Push whose pushes are neither large nor medium (Lemma 11.3).
_ALIGNING = ("push-07", "push-08")


def inner_nodes(state: State) -> list[Node]:
    return [v for v in state.nodes() if not state.is_terminal(v)]


def is_scaling(state: State, event: object = None) -> bool:
    return "settled" not in state.vars


def push_size(state: State, push: Push) -> str:
    """Of the push just made."""
    if state.r(push.source, push.target) == 0:
        return "saturating"
    if push.at in _ALIGNING or state.delta is None:
        return "aligning"
    return "large" if 2 * push.amount >= state.delta else "medium"


def watch_pushes(state: State, event: Event) -> None:
    """An observer: this phase's flow and large pushes, and the ℓ and P of Lemma 5.3."""
    known = state.vars
    if isinstance(event, Push):
        size = push_size(state, event)
        state.count(size)
        state.put(known, "moved", known.get("moved", 0) + event.amount)
        if size == "large":
            state.put(known, "large_pushes", known.get("large_pushes", 0) + 1)
        elif size == "medium":
            v = state.rep[event.source]
            state.put(known, "ell", min(ell(state), state.d(v)))
            state.put(state.table("medium_push_in"), v, state.counts.get("phase"))
    elif isinstance(event, Phase):
        for name in ("moved", "large_pushes", "ell"):
            state.drop(known, name)


def ell(state: State) -> int:
    """ℓ: the lowest label from which this phase has made a medium push."""
    return int(state.vars.get("ell", state.n + 1))


def label_potential(state: State, excess: Callable[[Node], Num]) -> Num | None:
    """Φ1, or Φ3 if the excess leaves out reserves."""
    if not state.delta:
        return None
    return divide(sum(excess(v) * state.d(v) for v in inner_nodes(state)), state.delta)


def medium_potential(state: State, excess: Callable[[Node], Num]) -> Num | None:
    """Φ2, or Φ4 if the excess leaves out reserves."""
    if not state.delta:
        return None
    low, phase, pushed = ell(state), state.counts.get("phase", 0), state.table("medium_push_in")
    P = [v for v in inner_nodes(state) if state.d(v) > low or (state.d(v) == low and pushed.get(v) == phase)]
    return divide(sum(excess(v) * (state.d(v) - low + 1) for v in P), state.delta)


def moved(state: State) -> Num:
    """The flow that this phase has moved, in multiples of Δ."""
    return divide(state.vars.get("moved", 0), state.delta or 1)


def phase_flow(place: str, factor: int, due: tuple[str, ...]) -> Check:
    def test(state: State, event: Event) -> Witness | None:
        total, bound = state.vars.get("moved", 0), factor * state.n**2 * (state.delta or 0)
        if total < bound:
            return None
        return Witness(f"This phase has moved {state.show(total)} ≥ {factor}n²Δ = {state.show(bound)}.")

    return Check("phase-flow", place, f"A phase moves less than {factor}n²Δ of flow.", test, due)


def selection(place: str, symbol: str, spare: Callable[[State, Node], Num]) -> Check:
    """The part of the selection rule that can be judged from the nodes of one step."""

    def test(state: State, event: Event) -> Witness | None:
        v, delta = event.focus(state).nodes[0], state.delta or 0
        if state.is_terminal(v) or spare(state, v) * state.params["k"] < delta:
            shown = f"{symbol}({state.name(v)}) = {state.show(spare(state, v))}"
            return Witness(f"{state.name(v)} is selected, but is no large or medium node: {shown}.", (v,))
        if isinstance(event, Push):
            w = event.target
            if not state.is_terminal(w) and 2 * spare(state, w) >= delta:
                shown = f"{symbol}({state.name(w)}) = {state.show(spare(state, w))} ≥ Δ/2"
                return Witness(f"{state.name(v)} is selected, but {shown} comes first.", (v, w))
        return None

    statement = "Only a large or medium node is selected, and it never pushes to a large one."
    return Check("selection", place, statement, test, ("push", "relabel", "frf_push"), before=True)


def selection_rule(
    symbol: str, spare: Callable[[State, Node], Num]
) -> Callable[[State, Node], Witness | None]:
    """Why LMES-Select-Node cannot choose a node now. It looks at every node, so it is no per-step check."""

    def forbids(state: State, v: Node) -> Witness | None:
        delta, v = state.delta or 0, state.rep[v]
        ready = [w for w in inner_nodes(state) if delta and spare(state, w) * state.params["k"] >= delta]
        if v not in ready:
            return Witness(f"{state.name(v)} is not an inner node with {symbol} ≥ Δ/k.", (v,))
        large = [w for w in ready if 2 * spare(state, w) >= delta]
        best = min(large, key=state.d) if large else max(ready, key=state.d)
        if v in (large or ready) and state.d(v) == state.d(best):
            return None
        rule = "The lowest large node" if large else "No node is large, so the highest medium one"
        return Witness(f"{rule} goes first: {state.name(best)}, at label {state.d(best)}.", (v, best))

    return forbids


def phase_end(place: str, symbol: str, spare: Callable[[State, Node], Num]) -> Check:
    def test(state: State, event: Event) -> Witness | None:
        K = divide(state.delta or 0, state.params["k"])
        for v in inner_nodes(state):
            if spare(state, v) >= K:
                shown = f"{symbol}({state.name(v)}) = {state.show(spare(state, v))} ≥ Δ/k = {state.show(K)}"
                return Witness(f"The phase ends although {shown}.", (v,))
        return None

    statement = f"A phase ends with every {symbol} below Δ/k."
    return Check("phase-end", place, statement, test, PHASE_ENDS, in_phase, before=True)


def in_phase(state: State, event: object = None) -> bool:
    """A phase has begun, and Δ is still that phase's."""
    return "phase" in state.counts and state.event is not None and state.event.kind != "delta_jump"


def _value_kept(state: State, event: Event) -> Witness | None:
    was, now = state.vars["settled"], state.e(state.t)
    if was == now:
        return None
    return Witness(
        f"The value was {state.show(was)} when scaling ended, and is now {state.show(now)}.", (state.t,)
    )


PHASE_ENDS = ("phase", "delta_jump", "settled")
INVARIANT_1 = replace(VALID_LABELS, place="Invariant 1", when=is_scaling)
VALUE_KEPT = Check(
    "value-kept", "§2, App. A", "Once every excess is 0, no later step changes the value.", _value_kept,
    when=lambda state, event: not is_scaling(state),
)  # fmt: skip
