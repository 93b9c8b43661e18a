"""What the replayed state says about an improvement phase. Checks, explanations and panels read it here."""

from typing import NamedTuple

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, log2, magnitude
from algorithms.core.state import State


class PhaseRecord(NamedTuple):
    delta: Num
    C: int | None = None  # Δ-critical nodes
    case: int | None = None
    gamma: Num | None = None
    size: int | None = None  # Γ-critical nodes


class Standing(NamedTuple):
    """What decides whether a node is critical."""

    imbalance: Num = 0  # r̂_out − r̂_in of §5
    weight: Num = 0  # of its heaviest pair that is abundant in neither direction
    pair: Pair | None = None


def this_phase(state: State) -> PhaseRecord:
    record: PhaseRecord = state.table("phases").get(state.counts.get("phase"), PhaseRecord(0))
    return record


def gamma(state: State) -> Num:
    """Γ, which is Δ until a case is chosen."""
    record = this_phase(state)
    return record.gamma or record.delta


def arc_count(state: State) -> int:
    return int(state.vars.get("m", 0))


def is_abundant(state: State, v: Node, w: Node) -> bool:
    return (v, w) in state.table("abundant")


def weight(state: State, v: Node, w: Node) -> Num:
    return state.r(v, w) + state.r(w, v)


def is_medium(state: State, weighing: Num, scale: Num) -> bool:
    return 64 * arc_count(state) ** 3 * weighing >= scale


def arc_class(state: State, v: Node, w: Node) -> str:
    if is_abundant(state, v, w):
        return "abundant"
    if is_abundant(state, w, v):
        return "anti-abundant"
    return "medium" if is_medium(state, weight(state, v, w), gamma(state)) else "small"


def standing(state: State, node: Node) -> Standing:
    imbalance: Num = 0
    heaviest: tuple[Num, Pair | None] = 0, None
    for v in state.members(node):
        for w in state.neighbours(v):
            if state.rep[w] == node:
                continue
            if is_abundant(state, w, v):
                imbalance += state.r(v, w)
            elif is_abundant(state, v, w):
                imbalance -= state.r(w, v)
            elif weight(state, v, w) > heaviest[0]:
                heaviest = weight(state, v, w), (v, w) if state.u(v, w) else (w, v)
    return Standing(imbalance, *heaviest)


def cause(state: State, node: Node, scale: Num) -> str:
    """What makes the node critical with Γ = scale: `terminal`, `medium` or `imbalance`; "" if nothing."""
    found: Standing = state.vars["standings"][node]
    if node in (state.s, state.t):
        return "terminal"
    if is_medium(state, found.weight, scale):
        return "medium"
    return "imbalance" if 16 * arc_count(state) ** 2 * magnitude(found.imbalance) > scale else ""


def pending(state: State, v: Node, w: Node) -> Num:
    """This phase's net flow from v to w. It stays readable after r is updated, until the next phase."""
    amount: Num = state.table("induced").get((v, w), 0)
    return amount


def is_left_out(state: State, v: Node) -> bool:
    """Whether v is, or lies in, a compactible node of this phase."""
    return v in state.vars.get("compactible", ())


def why_case(state: State) -> str:
    """C against the paper's two thresholds."""
    C, m, case = this_phase(state).C or 0, arc_count(state), this_phase(state).case
    low, high = _threshold("m^(1/3)", m, 1 / 3, C), _threshold("m^(9/16)", m, 9 / 16, C)
    if m > C**3:
        due, reason = 3, f"C = {C} < {low}"
    elif C == 2:
        due, reason = 3, "C = 2, as only s and t are critical"
    elif m**9 <= C**16:
        due, reason = 1, f"C = {C} ≥ {high}"
    else:
        due, reason = 2, f"{low} ≤ C = {C} < {high}"
    return (
        f"Case {due}: {reason}." if case == due else f"Case {case} is forced; {reason} calls for case {due}."
    )


def _threshold(name: str, m: int, exponent: float, C: int) -> str:
    """Rounded for the eye only, with enough digits to tell it from C."""
    value = 2 ** (log2(m) * exponent)
    digits = next((k for k in range(1, 7) if round(value, k) != C), 1)
    return f"{name} ≈ {value:.{digits}f}"
