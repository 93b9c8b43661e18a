"""The terms of Enhanced LMES, worked out with the numbers of one step."""

from collections.abc import Callable

from algorithms.core.network import Node
from algorithms.core.numbers import divide
from algorithms.core.state import State
from algorithms.core.terms import acting_node, acting_pair
from algorithms.orlin_gong.enhanced import quantities as q
from algorithms.orlin_gong.quantities import inner_nodes

Value = Callable[[State], str | None]


def _running(value: Value) -> Value:
    return lambda state: value(state) if q.is_running(state) else None


def _of_node(value: Callable[[State, Node], str | None]) -> Value:
    """For the node at which the step happened, or else for the first inner node."""

    def of_state(state: State) -> str | None:
        v = acting_node(state)
        if v is None or state.is_terminal(v):
            v = next(iter(inner_nodes(state)), None)
        return None if v is None else value(state, state.rep[v])

    return _running(of_state)


def _of_arc(value: Callable[[State, Node, Node], str]) -> Value:
    """For the arc that the step used, or else for the first arc of the input."""

    def of_state(state: State) -> str | None:
        arc = acting_pair(state) or next(iter(q.input_pairs(state)), None)
        if arc is None or state.rep[arc[0]] == state.rep[arc[1]]:
            return None
        return f"{state.path(*arc)} is {value(state, *arc)}."

    return _running(of_state)


def nodes_of_class(flavour: str) -> Value:
    """Which nodes are special, normal or violating."""

    def value(state: State) -> str:
        names = [state.name(v) for v in inner_nodes(state) if q.flavour(state, v) == flavour]
        return f"{flavour.capitalize()} now: {q.listed(names, 6)}." if names else f"No node is {flavour} now."

    return _running(value)


def why_size(state: State, v: Node, w: Node) -> str:
    """Small, medium or large, with the inequality."""
    at, size = q.scale(state), q.arc_size(state, v, w)
    shown = f"bi-capacity {state.show(q.bi_capacity(state, v, w))}"
    small, large = f"ε⁵Δ = {state.show(at.small)}", f"2MΔ = {state.show(at.large)}"
    reasons = {"small": f"{shown} < {small}", "medium": f"{small} ≤ {shown} < {large}"}
    return f"{size}: {reasons.get(size, f'{shown} ≥ {large}')}"


def why_abundant(state: State, v: Node, w: Node) -> str:
    """Abundant, anti-abundant or neither, with the numbers."""
    now = f"r = {state.show(state.r(v, w))} now, MΔ = {state.show(q.scale(state).abundant)}"
    if q.is_abundant(state, v, w):
        kind = "bi-abundant" if q.is_abundant(state, w, v) else "abundant"
        return f"{kind}: r ≥ MΔ when the phase began ({now}); {why_eligible(state, v, w)}"
    if q.is_abundant(state, w, v):
        return f"anti-abundant: r < MΔ when the phase began ({now}), and its reverse is abundant"
    if q.qualifies(state, v, w):
        return f"about to be abundant: it is large, and {now}"
    size = q.arc_size(state, v, w)
    return f"not abundant: {now}" if size == "large" else f"not abundant: the arc is {size}, not large"


def why_eligible(state: State, v: Node, w: Node) -> str:
    """Eligible for the forest or not, with the labels."""
    if not q.is_abundant(state, v, w):
        return "not eligible, as it is not abundant"
    verdict = "eligible" if q.is_eligible(state, v, w) else "not eligible"
    return f"{verdict}: it leads from label {state.d(v)} to {state.d(w)}"


def spare_formula(state: State, v: Node) -> str:
    """Which formula gives ê(v)."""
    if q.forest(state).is_root(v):
        return "e − Reserve − εΔ"
    return "e + 1.5ε⁴Δ" if q.flavour(state, v) == "special" else "e − εΔ"


def _spare(state: State, v: Node) -> str:
    spare, name = state.tell(q.modified_excess(state, v)), state.name(v)
    return f"e({name}) = {state.tell(state.e(v))}, so ê({name}) = {spare_formula(state, v)} = {spare}."


def _imbalance(state: State, v: Node) -> str | None:
    found = q.SURVEY.of(state).get(v)
    if found is None:
        return None
    return (
        f"When it was last classified, IMB({state.name(v)}) = {state.tell(found.imbalance)}, "
        f"against ε⁴Δ = {state.tell(found.limit)}."
    )


def _debts(state: State) -> str:
    owed = [f"{state.name(v)} owes {state.tell(-state.e(v))}" for v in inner_nodes(state) if state.e(v) < 0]
    return f"{q.listed(owed)}." if owed else "No node is in debt now."


def _trees(state: State) -> str:
    F = q.forest(state)
    paths = [q.route(state, path) for v in F.leaves() if (path := F.path(v))]
    return f"Its paths from root to leaf: {q.listed(paths)}." if paths else "The forest has no arc now."


def _needed(state: State) -> str:
    waiting = [
        f"NeededFlow({state.name(v)}) = {state.tell(amount)}, due {q.due_in(state, v)}"
        for v, amount in sorted(q.NEEDED_FLOW.of(state).items())
    ]
    return (
        f"{q.listed(waiting)}." if waiting else f"A node would get {state.tell(q.scale(state).needed)} now."
    )


def _reserves(state: State) -> str | None:
    held = [f"Reserve({state.name(v)}) = {state.tell(q.reserve(state, v))}" for v in q.forest(state).roots()]
    return f"{q.listed(held)}." if held else None


def _gamma(state: State) -> str:
    k, Q, M = (state.params[name] for name in ("k", "Q", "M"))
    excesses = [0, *map(state.e, inner_nodes(state))]
    return (
        f"Now Γ1 = {state.tell(max(excesses))} and Γ2 = {state.tell(-min(excesses) * k ** (4 * Q - 1))}, "
        f"against Δ/kM = {state.tell(divide(q.scale(state).K, M))}."
    )


def _merged(state: State) -> str:
    names = [state.name(v) for v in sorted(state.groups)]
    return f"Merged now: {q.listed(names)}." if names else "No nodes are merged now."


def threshold(symbol: str, field: str) -> Value:
    """One of the phase's thresholds."""
    return lambda state: (
        f"{symbol} = {state.tell(getattr(at, field))}." if (at := q.SCALE.get(state)) else None
    )


ARC_SIZE, ABUNDANCE, ELIGIBILITY = map(_of_arc, (why_size, why_abundant, why_eligible))
SPARE, IMBALANCE = _of_node(_spare), _of_node(_imbalance)
DEBTS, TREES, NEEDED, RESERVES, GAMMA = map(_running, (_debts, _trees, _needed, _reserves, _gamma))
MERGED = _merged
