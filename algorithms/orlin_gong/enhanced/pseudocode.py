"""The pseudo-code of Enhanced LMES. Lines that depart from the manuscript say what it prints, and why."""

from algorithms.core.events import Push, Relabel
from algorithms.core.spec import Line
from algorithms.core.state import State
from algorithms.orlin_gong.enhanced.events.forest import FrfFlow, FrfSearch
from algorithms.orlin_gong.enhanced.events.phase import DeltaJump
from algorithms.orlin_gong.enhanced.quantities import ARC_INTO, modified_excess, scale
from algorithms.orlin_gong.enhanced.scale import is_guaranteed
from algorithms.orlin_gong.pseudocode import (
    ADD_ARCS,
    ADMISSIBLE_PRINTED,
    ADMISSIBLE_REASON,
    DONE,
    LABELS,
    REMOVE_ARCS,
    SATURATE,
    SETTLED,
)

_POWERS = "Our own option, which keeps the numbers short."


def _why_push(state: State, push: Push) -> str:
    i, at = push.source, scale(state)
    large = modified_excess(state, i) + push.amount >= at.half
    rule = {
        "push-04": "sends all that fits",
        "push-07": "stops where the arc has equal room both ways",
        "push-08": "leaves whole units of Δ/k as room",
    }.get(push.at, "sends Δ/2" if large else "sends its whole units of Δ/k")
    text = f"It was the {'lowest large' if large else 'highest medium'} node, and {rule}."
    if state.e(i) < 0:
        text += f" Being special, it may overdraw: e = {state.show(state.e(i))}."
    return text


def _why_relabel(state: State, relabel: Relabel) -> str:
    spare = modified_excess(state, relabel.node)
    size = "large" if spare >= scale(state).half else "medium"
    return f"It must push, as ê = {state.show(spare)} is {size}, but no arc with room led one level down."


def _why_abundant(state: State, event: object) -> str:
    if is_guaranteed(state.n, state.params):
        return "All phases from here on move less than 10n²Δ < MΔ, so such an arc never fills up."
    return "Such an arc is taken never to fill up, which the paper's larger M would guarantee."


def _why_jump(state: State, jump: DeltaJump) -> str:
    name, e = state.name(jump.node), state.show(state.e(jump.node))
    if jump.at == "gamma-1":
        return f"At Γ1 the largest excess, e({name}) = {e}, can move again."
    return f"At Γ2 the debt e({name}) = {e} is no longer tiny, so the forest can start to repay it."


def _why_search(state: State, search: FrfSearch) -> str:
    if not search.pairs:
        return "An eligible arc is abundant, and climbs at most one label."
    first = state.rep[search.pairs[0][0]]
    name, eligible = state.name(first), "Each arc is abundant and climbs at most one label"
    if any(state.rep[w] == first for _, w in search.pairs):
        return f"{eligible}; the walk meets {name} twice."
    if state.is_terminal(first):
        return f"{eligible}, and the terminal {name} can always lend."
    if first in ARC_INTO.of(state):
        return f"{eligible}, and {name} is in the forest."
    if state.e(first) >= scale(state).buffer:
        return f"{eligible}, and {name} can lend: e = {state.show(state.e(first))} ≥ εΔ."
    return f"No FRF-eligible arc enters {name}."


def _why_frf_push(state: State, push: FrfFlow) -> str:
    return f"{state.name(push.ends[0])} has a unit to push, and a node of the forest must pay a leaf first."


MAIN = (
    Line("Enhanced-LMES(network, k)"),
    Line(
        "  Q := max(2, ⌈log_k 4n⌉); ε := 1/k^Q; M := 1/ε²",
        printed="Q = ⌈log_k 4n⌉",
        reason="With k ≥ 4n that is 1, and one pull need not cure a violating node.",
    ),
    ADD_ARCS,
    Line("  Initialize()"),
    Line("  while some inner node has e ≠ 0"),
    Line("    ScalingPhase(Δ)"),
    Line("    Get-Next-Scaling-Parameter(Δ)"),
    SETTLED,
    Line("  for each merged node, last to first"),
    Line(
        "    expand it, and send round its cycle the least flow that balances every part",
        "expand",
        "The arcs of its cycle are abundant, so they have room to balance the parts.",
    ),
    *REMOVE_ARCS,
    Line(
        "  while some arcs with fractional flow form a cycle, shift flow round it until one is whole",
        "round",
        "This makes one more arc whole, and the value stays the same.",
        reason="Our own step: Δ falls below 1, so whole capacities can end with a fractional flow.",
    ),
    DONE,
)
INITIALIZE = (
    Line("Initialize()"),
    SATURATE,
    LABELS,
    Line(
        "  Δ := the largest excess of an inner node",
        "first-delta",
        "So no excess is above Δ.",
        printed="06: Δ := max e(i) over all nodes",
        reason="What an arc from s to t leaves at the sink never moves, so it need not set the scale.",
    ),
    Line("  round Δ up to a power of k", reason=_POWERS, when=lambda params: params["powers"]),
    Line("  for each arc i→j with r(i,j) < r(j,i)"),
    Line(
        "    send the remainder Mod(r(i,j), Δ/k) from i to j",
        "align",
        "That was the remainder. Each arc's direction with less room now has whole units of Δ/k.",
    ),
    Line("  for each inner node i"),
    Line(
        "    while e(i) < εΔ, send Δ/k from t to i",
        "buffer",
        "The sink lends whole units of Δ/k, until every node holds its buffer εΔ.",
        printed="08: for each i with e(i) < εΔ, send Δ/k in (t,i)",
        reason="Line 07 can leave e(i) negative, and then one Δ/k is not enough.",
    ),
)
SCALING_PHASE = (
    Line("ScalingPhase(Δ)"),
    Line(
        "  an arc is small, medium or large by its bi-capacity: small < ε⁵Δ ≤ medium < 2MΔ ≤ large",
        "phase",
        lambda state, event: f"Flow moves in units of Δ/k = {state.show(scale(state).K)}.",
    ),
    Line(
        "  mark i→j abundant if it is large and r(i,j) ≥ MΔ",
        "abundant",
        _why_abundant,
    ),
    Line(
        "  mark v special if it has no medium arc and |IMB(v)| ≤ ε⁴Δ",
        "classify",
        lambda state, event: (
            "Only special nodes need no buffer." if event.lost else "A special node may empty itself."
        ),
    ),
    Line("  for each violating v (not special, e(v) < εΔ) without a NeededFlow"),
    Line(
        "    if v is not in the forest F, FRF-Add(v)",
        "frf-add",
        lambda state, event: (
            "FRF-Add finds it a lender." if event.kind == "call" else "It now waits for flow."
        ),
    ),
    Line(
        "    else NeededFlow(v) := ε²Δ/k",
        "deadline",
        "It has a path from a root, and needs only a deadline.",
        printed="02: while there is a newly violating node v ∉ F, do FRF-Add",
        reason="A node inside F can turn violating as well, and would never be pulled.",
    ),
    Line("  for each violating v with NeededFlow(v) = Δ/k"),
    Line(
        "    FRF-Pull: send Δ/k from v's root down to v",
        "pull",
        "The unit Δ/k has fallen to its NeededFlow, so the root must pay now.",
    ),
    Line("  Delete-and-Merge()"),
    Line("  ê(v) is e(v) + 1.5ε⁴Δ if v is special and no root, else e(v) − εΔ − Reserve(v)"),
    Line("  while some inner node has ê ≥ Δ/k"),
    Line("    if some node is large (ê ≥ Δ/2), v := the large node with the lowest label"),
    Line("    else v := the medium node (ê ≥ Δ/k) with the highest label"),
    Line("    if v is in F, FRF-Push: send Δ/k from v down to a leaf", "frf-push", _why_frf_push),
    Line(
        "      (after this, or a pull, reset the current arcs on the path)",
        printed="§3: a current arc is reset only by a relabel",
        reason="Flow down (i,j) can make (j,i) admissible behind j's pointer.",
    ),
    Line("    else Push/Relabel(v)"),
    Line("    Delete-and-Merge()"),
)
PUSH_RELABEL = (
    Line("Push/Relabel(i)"),
    Line(
        "  look for an admissible arc i→j: r(i,j) > 0 and d(i) = d(j) + 1",
        printed=ADMISSIBLE_PRINTED,
        reason=ADMISSIBLE_REASON,
    ),
    Line(
        "  if there is none, relabel: d(i) := d(i) + 1, and return",
        "relabel",
        _why_relabel,
        printed="04: the push follows a relabel too",
        reason="A relabelled node may no longer be the one to select; pushing anyway breaks Lemma 14.5.",
    ),
    Line("  D := min(ê(i), Δ/2), rounded down to a multiple of Δ/k"),
    Line("  if r(i,j) < D, push r(i,j)", "push-04", _why_push),
    Line("  else if r(i,j) − r(j,i) ≥ 2D, push D", "push-05", _why_push),
    Line("  else if r(i,j) < r(j,i), push D", "push-06", _why_push),
    Line(
        "  else if r(i,j) > r(j,i), push half their difference",
        "push-07",
        _why_push,
        printed="07: if 0 ≤ r(i,j) − r(j,i) < 2D, send half the difference",
        reason="With equal residuals that sends 0 for ever, and line 08 is never reached.",
    ),
    Line(
        "  else push D − Mod(−r(i,j), Δ/k)",
        "push-08",
        _why_push,
        printed="08: send D − Mod(r(i,j), Δ/k)",
        reason="The printed sign doubles the remainder instead of removing it, which breaks Invariant 2.",
    ),
)
FOREST = (
    Line("FRF-Add(v)"),
    Line("  an arc i→j is eligible if it is abundant and d(j) ≤ d(i) + 1"),
    Line(
        "  W := a walk back from v along eligible arcs, until it closes a cycle or meets F, s, t or a node "
        "with e ≥ εΔ",
        "search",
        _why_search,
    ),
    Line("  if W closes a cycle, Contract(that cycle), and start again if v still violates"),
    Line("  add the path W to F; its first node is a root, unless it was in F"),
    Line(
        "  NeededFlow(i) := ε²Δ/k for each violating i on W",
        "graft",
        "Until then the root holds that much as its Reserve.",
        printed="13: NeededFlow(i) := ε²Δ",
        reason="§7.4 and §12.2 say ε²Δ/k. Both work; the printed line pulls one phase sooner.",
    ),
    Line("  Reserve(root) is the sum of the NeededFlow in its tree"),
    Line("Delete-and-Merge()", "delete-and-merge", "Pushing goes on only when the forest is tidy."),
    Line("  repeat the first case that applies, until none does"),
    Line(
        "    some v with a NeededFlow no longer violates: release it, NeededFlow(v) := 0",
        "release",
        "The root need not hold flow back for it any more.",
        printed="NeededFlow(v) is released when the leaf v is deleted",
        reason="A cured inner node would keep a NeededFlow that outgrows Δ/k.",
    ),
    Line(
        "      if that was less than Δ/k, and v's root is an inner node with ê ≥ Δ/k, FRF-Pull to v",
        "extra-pull",
        "It was cured early. The root gives up a unit, so that the freed Reserve does not raise its ê.",
        printed="FRF-Delete 06: if w ∈ V(Δ) and ê(w) ≥ Δ/k, where w is the root",
        reason="It must mean v ∈ V(Δ): a root has no NeededFlow, so the pull would never run.",
    ),
    Line(
        "    some leaf of F does not violate: FRF-Delete it from F",
        "delete",
        "No payment needs to pass through it any more.",
    ),
    Line("    some bi-abundant arc has an end outside F: Contract(the arc and its reverse)"),
    Line("      then give each violating node a NeededFlow, as at the start of a phase"),
    Line("Contract(W)"),
    Line("  W is a cycle of abundant arcs", "cycle", "Its nodes can therefore act as one."),
    Line(
        "  merge its nodes into one, with the sum of their excesses; it keeps a part's place "
        "in F and NeededFlow",
        "contract",
        "The old labels may not be valid for the merged node.",
        printed="§13.1 does not say what a merged node inherits",
        reason="It takes its part's place in F. A fresh deadline could put the pull off for ever.",
    ),
    Line("  mark it special or not, as at the start of a phase"),
    Line("  d(s) := the number of nodes left"),
    Line(
        "  d(v) := v's distance to t along arcs with room and reversed eligible arcs, or "
        "d(s) + 1 if it has none",
        printed="§9.1: d(v) is the distance to t in the residual network",
        reason="That can lift a node in debt until no FRF-eligible arc enters it, and Lemma 12.5 fails.",
    ),
)
GET_NEXT = (
    Line("Get-Next-Scaling-Parameter(Δ)"),
    Line("  Γ1 := the largest excess e(v) of an inner node", "gamma-1", _why_jump),
    Line(
        "  Γ2 := the largest debt −e(v), divided by kε⁴",
        "gamma-2",
        _why_jump,
        printed="03: Γ2 := max −ε³·e(v)",
        reason="That jumps so far that the debt dwarfs Δ. Even −e/ε³ is too far for the "
        "debts of a whole cycle.",
    ),
    Line("  Γ := max(Γ1, Γ2)"),
    Line(
        "  if F is empty and 0 < Γ < Δ/kM, jump: Δ := Γ",
        printed="05: if Γ < Δ/(kM)",
        reason="A jump while F is not empty passes the phase in which a pull is due.",
    ),
    Line("    round Δ up to a power of k", reason=_POWERS, when=lambda params: params["powers"]),
    Line("  else Δ := Δ/k"),
)
CODE = (*MAIN, *INITIALIZE, *SCALING_PHASE, *PUSH_RELABEL, *FOREST, *GET_NEXT)
