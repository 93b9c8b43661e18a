"""The pseudo-code of Enhanced LMES. Lines that depart from the manuscript say what it prints, and why."""

from algorithms.core.events import Push, Relabel
from algorithms.core.spec import Line
from algorithms.core.state import State
from algorithms.orlin_gong import pseudocode as shared
from algorithms.orlin_gong.enhanced.events import DeltaJump
from algorithms.orlin_gong.enhanced.forest_events import FrfFlow, FrfSearch
from algorithms.orlin_gong.enhanced.reading import flavour, modified_excess, scale


def _why_push(state: State, push: Push) -> str:
    i, at = push.source, scale(state)
    large = modified_excess(state, i) + push.amount >= at.half
    D = "Δ/2" if large else "ê rounded down to a multiple of Δ/k"
    rule = {
        "push-04": "the arc has less room than D",
        "push-07": "it stops where both residuals are equal",
        "push-08": "from equal residuals, it leaves a multiple of Δ/k",
    }.get(push.at, f"it sends D = {D}")
    text = f"{state.name(i)} is {flavour(state, i)} with {'large' if large else 'medium'} ê: {rule}."
    if state.e(i) < 0:
        text += f" A special node may overdraw: e = {state.show(state.e(i))}."
    return text


def _why_relabel(state: State, relabel: Relabel) -> str:
    spare = modified_excess(state, relabel.node)
    size = "large" if spare >= scale(state).half else "medium"
    return f"Its ê = {state.show(spare)} is {size}, and no residual arc led one level down."


def _why_jump(state: State, jump: DeltaJump) -> str:
    name, e = state.name(jump.node), state.show(state.e(jump.node))
    if jump.at == "gamma-1":
        return f"At Γ1 the largest excess, e({name}) = {e}, can move again."
    return f"At Γ2 = −e/ε³ the debt e({name}) = {e} makes {name} violating."


def _why_search(state: State, search: FrfSearch) -> str:
    if not search.pairs:
        return "An eligible arc is abundant, and climbs at most one label."
    first = state.rep[search.pairs[0][0]]
    name, eligible = state.name(first), "Each arc is abundant and climbs at most one label"
    if any(state.rep[w] == first for _, w in search.pairs):
        return f"{eligible}; the walk meets {name} twice."
    if state.is_terminal(first):
        return f"{eligible}, and the terminal {name} can always lend."
    if first in state.table("arc_into"):
        return f"{eligible}, and {name} is in the forest."
    if state.e(first) >= scale(state).buffer:
        return f"{eligible}, and {name} can lend: e = {state.show(state.e(first))} ≥ εΔ."
    return f"No FRF-eligible arc enters {name}."


def _why_frf_push(state: State, push: FrfFlow) -> str:
    return f"{state.name(push.ends[0])} has ê ≥ Δ/k and is in the forest, so it pays a violating leaf first."


MAIN = (
    Line("Enhanced-LMES"),
    Line(
        "  Q := max(2, ⌈log_k 4n⌉)",
        printed="Q = ⌈log_k 4n⌉",
        reason="With k ≥ 4n that is 1, and one pull need not cure a violating node.",
    ),
    shared.ADD_ARCS,
    Line("  Initialize"),
    Line("  while some e(v) ≠ 0"),
    Line("    ScalingPhase"),
    Line("  every excess is 0", "settled"),
    Line("  expand cycles, last to first", "expand", "Abundant arcs have room to balance the parts."),
    *shared.REMOVE_ARCS,
    Line(
        "  round fractional cycles",
        "round",
        "This step is ours, not the paper's; the value stays.",
        reason="Our own step: Δ falls below 1, so whole capacities can end with a fractional flow.",
    ),
    shared.DONE,
)
INITIALIZE = (
    Line("Initialize"),
    shared.SATURATE,
    shared.LABELS,
    Line(
        "  Δ := the largest inner excess",
        "first-delta",
        printed="06: Δ := max e(i) over all nodes",
        reason="What an arc from s to t leaves at the sink never moves, so it need not set the scale.",
    ),
    Line("  where r(i,j) < r(j,i),"),
    Line(
        "    send Mod(r(i,j), Δ/k)", "align", "Each smaller residual is now a multiple of Δ/k: Invariant 2."
    ),
    Line(
        "  while e(i) < εΔ: t sends Δ/k",
        "buffer",
        "The sink lends in units of Δ/k until every node holds its buffer εΔ.",
        printed="08: for each i with e(i) < εΔ, send Δ/k in (t,i)",
        reason="Line 07 can leave e(i) negative, and then one Δ/k is not enough.",
    ),
)
SCALING_PHASE = (
    Line("ScalingPhase"),
    Line("  size the arcs against Δ", "phase"),
    Line("  abundant: large and r ≥ MΔ", "abundant", "No later phase can fill such an arc."),
    Line("  special: no medium arc, IMB≈0", "classify"),
    Line("  FRF-Add violating nodes ∉ F", "frf-add"),
    Line(
        "  those in F get NeededFlow too",
        "deadline",
        printed="02: while there is a newly violating node v ∉ F, do FRF-Add",
        reason="A node inside F can turn violating as well, and would never be pulled.",
    ),
    Line("  FRF-Pull if NeededFlow = Δ/k", "pull", "Its NeededFlow equals Δ/k, so the root must pay now."),
    Line("  Delete-and-Merge"),
    Line("  while some ê(v) ≥ Δ/k"),
    Line("    v := lowest with ê ≥ Δ/2,"),
    Line("      or highest with ê ≥ Δ/k"),
    Line("    if v ∈ F: FRF-Push to a leaf", "frf-push", _why_frf_push),
    Line(
        "      reset the path's current arcs",
        printed="§3: a current arc is reset only by a relabel",
        reason="Flow down (i,j) can make (j,i) admissible behind j's pointer; a pull resets them too.",
    ),
    Line("    else Push/Relabel(v)"),
    Line("    Delete-and-Merge"),
    Line("  Get-Next-Scaling-Parameter"),
)
PUSH_RELABEL = (
    Line("Push/Relabel(i)"),
    Line("  if no i→j is admissible", printed=shared.ADMISSIBLE_PRINTED, reason=shared.ADMISSIBLE_REASON),
    Line(
        "    d(i) := d(i) + 1; return",
        "relabel",
        _why_relabel,
        printed="04: the push follows a relabel too",
        reason="A relabelled node may no longer be the one to select; pushing anyway breaks Lemma 14.5.",
    ),
    Line("  D := min(ê(i), Δ/2), rounded"),
    Line("    down to a multiple of Δ/k"),
    Line("  r := r(i,j); r' := r(j,i); send"),
    Line("    r         if r < D", "push-04", _why_push),
    Line("    D         if r − r' ≥ 2D", "push-05", _why_push),
    Line("    D         if r < r'", "push-06", _why_push),
    Line(
        "    (r−r')/2  if r > r'",
        "push-07",
        _why_push,
        printed="07: if 0 ≤ r − r' < 2D, send (r − r')/2",
        reason="With r = r' that sends 0 for ever, and line 08 is never reached.",
    ),
    Line(
        "    else D − Mod(−r, Δ/k)",
        "push-08",
        _why_push,
        printed="08: send D − Mod(r, Δ/k)",
        reason="The printed sign doubles the remainder instead of removing it, which breaks Invariant 2.",
    ),
)
FOREST = (
    Line("FRF-Add(v)"),
    Line("  W := FRF-Reverse-DFS(v)", "search", _why_search),
    Line("  if a cycle: Contract; again"),
    Line("  F := F ∪ W; violating i ∈ W get"),
    Line(
        "    NeededFlow(i) := ε²Δ/k",
        "graft",
        printed="13: NeededFlow(i) := ε²Δ",
        reason="§7.4 and §12.2 say ε²Δ/k. Both work; the printed line pulls one phase sooner.",
    ),
    Line("Delete-and-Merge", "delete-and-merge"),
    Line("  repeat the first that applies"),
    Line(
        "    v is cured: NeededFlow := 0",
        "release",
        printed="NeededFlow(v) is released when the leaf v is deleted",
        reason="A cured inner node would keep a NeededFlow that outgrows Δ/k.",
    ),
    Line(
        "      early, ê(root) ≥ Δ/k: pull",
        "extra-pull",
        "It was cured before its pull fell due, and the root must not grow by the freed Reserve.",
        printed="FRF-Delete 06: if w ∈ V(Δ) and ê(w) ≥ Δ/k, where w is the root",
        reason="It must mean v ∈ V(Δ): a root has no NeededFlow, so the pull would never run.",
    ),
    Line("    cured leaf: FRF-Delete", "delete"),
    Line("    bi-abundant arc, not both"),
    Line("      ends in F: Contract"),
    Line("Contract(W)"),
    Line("  W is a cycle of abundant arcs", "cycle"),
    Line(
        "  merge; keep any NeededFlow",
        "contract",
        printed="§13.1 does not say what a merged node inherits",
        reason="It takes its part's place in F. A fresh deadline could put the pull off for ever.",
    ),
    Line(
        "  d := distance to t, counting",
        printed="§9.1: d(v) is the distance to t in the residual network",
        reason="That can lift a node in debt until no FRF-eligible arc enters it, and Lemma 12.5 fails.",
    ),
    Line("    eligible arcs reversed too"),
)
GET_NEXT = (
    Line("Get-Next-Scaling-Parameter"),
    Line("  Γ1 := max e(v)", "gamma-1", _why_jump),
    Line(
        "  Γ2 := max −e(v)/ε³",
        "gamma-2",
        _why_jump,
        printed="03: Γ2 := max −ε³·e(v)",
        reason="That jumps so far that the debt dwarfs Δ, and no pull can repay it.",
    ),
    Line("  Γ := max(Γ1, Γ2)"),
    Line(
        "  if F = ∅ and 0 < Γ < Δ/kM",
        printed="05: if Γ < Δ/(kM)",
        reason="A jump while F is not empty passes the phase in which a pull is due.",
    ),
    Line("    Δ := Γ, else Δ := Δ/k"),
)
CODE = (*MAIN, *INITIALIZE, *SCALING_PHASE, *PUSH_RELABEL, *FOREST, *GET_NEXT)
