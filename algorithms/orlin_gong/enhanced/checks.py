"""The paper's claims, each asserted at the moments at which it holds.

Some are weakened, because sound runs break their printed form; docs/orlin-gong.md lists them.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from algorithms.core.checks import Check, Test, Witness, each_pair
from algorithms.core.events import Event, Push, Relabel
from algorithms.core.network import Node
from algorithms.core.standard import ADMISSIBLE_PUSH, CAPACITY, LABELS_RISE, NO_RESIDUAL_PATH, label_bound
from algorithms.core.state import State
from algorithms.orlin_gong import analysis
from algorithms.orlin_gong.enhanced import reading
from algorithms.orlin_gong.enhanced.events import ContractCycle, EnhancedPhase
from algorithms.orlin_gong.enhanced.forest_events import FrfFlow, FrfRelease
from algorithms.orlin_gong.enhanced.reading import flavour, modified_excess, scale
from algorithms.orlin_gong.enhanced.scale import ceil_log, is_guaranteed, patience

NodeTest = Callable[[State, Node], str | None]


def watch_nodes(state: State, event: Event) -> None:
    """An observer: what decides each node's flavour, and how long each has been in its condition."""
    if isinstance(event, Relabel):
        relabels = state.table("relabels")
        state.put(relabels, event.node, relabels.get(event.node, 0) + 1)
    elif isinstance(event, FrfFlow):
        state.put(state.vars, "moved", state.vars.get("moved", 0) + event.moves[0][2])
    elif isinstance(event, FrfRelease):
        state.drop(state.table("violating_for"), event.node)
    elif isinstance(event, EnhancedPhase):
        _watch_phase(state)
    elif isinstance(event, ContractCycle):
        w, parts, streaks = event.nodes[0], state.table("parts"), state.table("violating_for")
        state.put(state.table("survey"), w, reading.survey(state, w, reading.is_abundant))
        state.put(parts, w, sum(parts.get(v, 1) for v in event.nodes))
        state.put(streaks, w, max(streaks.get(v, 0) for v in event.nodes))
        state.drop(state.table("imbalanced_since"), w)


def _watch_phase(state: State) -> None:
    since, streaks = state.table("imbalanced_since"), state.table("violating_for")
    for v in analysis.inner_nodes(state):
        found = reading.survey(state, v, reading.qualifies)
        state.put(state.table("survey"), v, found)
        state.drop(state.table("parts"), v)
        if found.bi_abundant:
            state.drop(since, v)
        elif not (found.special or found.medium or v in since):
            state.put(since, v, state.counts["phase"])
        if v in state.table("needed"):
            state.put(streaks, v, streaks.get(v, 0) + 1)
        else:
            state.drop(streaks, v)


# Moments


def guaranteed(state: State, event: object = None) -> bool:
    return is_guaranteed(state.n, state.params)


def at_rest(name: str, place: str, statement: str, test: Test, proved_only: bool = False) -> Check:
    """Due whenever a node is selected or a phase ends: not in the middle of the forest's upkeep."""

    def when(state: State, event: Event) -> bool:
        return analysis.in_phase(state) and (not proved_only or guaranteed(state))

    due = ("push", "relabel", "frf_push", *analysis.PHASE_ENDS)
    return Check(name, place, statement, test, due, when, before=True)


def every_node(test: NodeTest) -> Test:
    """Over the inner nodes; straight after a push or relabel, over those that it changed."""

    def unsettled(state: State) -> Iterator[Node]:
        if isinstance(state.event, Push):
            ends = state.event.source, state.event.target
            yield from (state.rep[v] for v in ends if not state.is_terminal(v))
        elif not isinstance(state.event, Relabel):
            yield from analysis.inner_nodes(state)

    def over_nodes(state: State, event: Event) -> Witness | None:
        return next((Witness(text, (v,)) for v in unsettled(state) if (text := test(state, v))), None)

    return over_nodes


def _is_classified(state: State, event: Event) -> bool:
    """This event is the first after a phase's classes were announced."""
    opening = ("phase", "abundant", "classify")
    return state.event is not None and state.event.kind in opening and event.kind not in opening[1:]


# Arcs


def _invariant_2(state: State, v: Node, w: Node) -> Witness | None:
    r, back, K = state.r(v, w), state.r(w, v), scale(state).K
    if r >= back or r % K == 0 or state.rep[v] == state.rep[w] or reading.is_roomy(state, v, w):
        return None
    return Witness(
        f"r({state.path(v, w)}) = {state.show(r)} is less than its reverse, {state.show(back)}, "
        f"but is no multiple of Δ/k = {state.show(K)}.",
        pairs=((v, w),),
    )


def _abundant_has_room(state: State, v: Node, w: Node) -> Witness | None:
    if reading.is_abundant(state, v, w) and state.r(v, w) <= 0:
        return Witness(
            f"{state.path(v, w)} is abundant, but r = {state.show(state.r(v, w))}.", pairs=((v, w),)
        )
    return None


def _abundance_is_right(state: State, event: Event) -> Witness | None:
    for v, w in state.pairs():
        marked = reading.is_abundant(state, v, w)
        if state.rep[v] != state.rep[w] and marked != reading.qualifies(state, v, w):
            return Witness(
                f"{state.path(v, w)} is {'' if marked else 'not '}held to be abundant, but has "
                f"r = {state.show(state.r(v, w))} against MΔ = {state.show(scale(state).abundant)}.",
                pairs=((v, w),),
            )
    return None


def _cycle_is_abundant(state: State, event: ContractCycle) -> Witness | None:
    for (v, w), (onward, _) in zip(event.pairs, event.pairs[1:] + event.pairs[:1], strict=True):
        if not reading.is_abundant(state, v, w) or state.rep[w] != state.rep[onward]:
            return Witness(f"{state.path(v, w)} is not on a cycle of abundant arcs.", pairs=((v, w),))
    return None


# Nodes


def _excess(state: State, v: Node) -> str:
    return f"e({state.name(v)}) = {state.show(state.e(v))}"


def _flavour_is_right(state: State, v: Node) -> str | None:
    if not reading.awaits_class(state, v):
        return None
    held = "held" if v in state.table("special") else "not held"
    return f"{state.name(v)} is {held} to be special, but {reading.why_special(state, v)}."


def _debt_is_small(state: State, v: Node) -> str | None:
    buffer = scale(state).buffer
    return f"{_excess(state, v)} < −εΔ = {state.show(-buffer)}." if state.e(v) < -buffer else None


def _special_is_solvent(state: State, v: Node) -> str | None:
    if v in state.table("special") and state.e(v) < -scale(state).overdraft:
        return f"{_excess(state, v)} < −1.5ε⁴Δ = {state.show(-scale(state).overdraft)}, yet it is special."
    return None


def _has_roomy_arc(state: State, v: Node) -> bool:
    return any(reading.is_roomy(state, i, j) for i, j in reading.arcs_out(state, v))


def _special_is_aligned(state: State, v: Node) -> str | None:
    at = scale(state)
    if v not in state.table("special"):
        return None
    rest = (state.e(v) + at.overdraft) % at.K
    if rest <= 3 * at.balanced or _has_roomy_arc(state, v):
        return None
    return f"Mod(ê({state.name(v)}), Δ/k) = {state.show(rest)} > 3ε⁴Δ = {state.show(3 * at.balanced)}."


def _excess_is_bounded(state: State, v: Node) -> str | None:
    at, spare = scale(state), modified_excess(state, v)
    if spare < at.delta or state.counts["phase"] == 1:
        return None
    parts = state.table("parts").get(v, 1)
    bound = parts * (at.delta + state.params["k"] * at.buffer)
    if spare < bound:
        return None
    return f"ê({state.name(v)}) = {state.show(spare)} ≥ {parts}·(1+kε)Δ = {state.show(bound)}."


def _normal_keeps_buffer(state: State, v: Node) -> str | None:
    least = state.params["k"] * scale(state).buffer
    if v in state.table("special") or v in state.table("needed") or state.e(v) >= least:
        return None
    return f"{state.name(v)} was normal, but starts with {_excess(state, v)} < kεΔ = {state.show(least)}."


def _special_starts_empty(state: State, v: Node) -> str | None:
    stays = flavour(state, v) == "special" and state.table("survey")[v].special
    if not stays or state.e(v) <= scale(state).balanced or _has_roomy_arc(state, v):
        return None
    return (
        f"{state.name(v)} stays special, but {_excess(state, v)} > ε⁴Δ = {state.show(scale(state).balanced)}."
    )


def _contraction_lemma(state: State, v: Node) -> str | None:
    k, Q, M = (state.params[name] for name in ("k", "Q", "M"))
    waited = state.counts["phase"] - state.table("imbalanced_since").get(v, state.counts["phase"])
    if waited < 5 * Q + ceil_log(M, k):
        return None
    return f"{state.name(v)} was imbalanced {waited} phases ago, and still has no bi-abundant arc."


# The run


def _few_relabels(state: State, event: Relabel) -> Witness | None:
    count = state.table("relabels")[event.node]
    if count <= state.n + 1:
        return None
    return Witness(
        f"{state.name(event.node)} has been relabelled {count} times; n = {state.n}.", (event.node,)
    )


def _makes_progress(state: State, event: Event) -> Witness | None:
    quiet = state.counts["phase"] - state.vars.get("progress_phase", 0)
    if quiet <= patience(state.params):
        return None
    owing = tuple(v for v in analysis.inner_nodes(state) if state.e(v))
    return Witness(f"{quiet} phases have passed without a new abundant arc or a contraction.", owing)


def nodes_left(state: State) -> int:
    return state.n - sum(len(members) - 1 for members in state.groups.values())


def _later_phase(state: State, event: Event) -> bool:
    return state.counts["phase"] > 1


FLOWS = ("push", "frf_push", "frf_pull")
CHECKS = (
    replace(CAPACITY, place="§2"),
    analysis.INVARIANT_1,
    Check(
        "invariant-2",
        "Invariant 2",
        "The smaller residual of a pair is a multiple of Δ/k, unless both are at least MΔ/2.",
        each_pair(_invariant_2),
        ("phase", *FLOWS),
    ),
    replace(ADMISSIBLE_PUSH, place="§3"),
    replace(LABELS_RISE, place="Lemma 9.1", statement="A label falls only in a contraction."),
    replace(label_bound("§9.1", "n' + 1", lambda state: nodes_left(state) + 1), due=("relabel", "contract")),
    Check(
        "relabels", "Lemma 9.1", "No node is relabelled more than n + 1 times.", _few_relabels, ("relabel",)
    ),
    replace(NO_RESIDUAL_PATH, place="Lemma 3.1", due=("labels", "contract", "done", *FLOWS)),
    analysis.selection("§11.4", "ê", modified_excess),
    analysis.phase_end("§11.4", "ê", modified_excess),
    Check(
        "abundant-stays",
        "Corollary 14.7",
        "The abundant arcs are the large ones with r ≥ MΔ, and one that is abundant stays so.",
        _abundance_is_right,
        when=_is_classified,
        before=True,
    ),
    Check(
        "abundant-room",
        "Corollary 14.7",
        "An abundant arc never fills up.",
        each_pair(_abundant_has_room),
        FLOWS,
    ),
    Check(
        "abundant-cycle",
        "§9",
        "Only a cycle of abundant arcs is contracted.",
        _cycle_is_abundant,
        ("contract",),
        before=True,
    ),
    Check(
        "special",
        "§11.1",
        "The special nodes are those with no medium arc and |IMB| ≤ ε⁴Δ.",
        every_node(_flavour_is_right),
        when=_is_classified,
        before=True,
    ),
    at_rest("debt", "Corollary 12.9", "No excess is below −εΔ.", every_node(_debt_is_small)),
    at_rest("special-debt", "§11.1 S4", "A special node has ê ≥ 0.", every_node(_special_is_solvent)),
    at_rest(
        "special-aligned",
        "Lemma 11.1",
        "A special node's ê is within 3ε⁴Δ of a multiple of Δ/k, unless an arc has MΔ/2 both ways.",
        every_node(_special_is_aligned),
        proved_only=True,
    ),
    at_rest(
        "excess-bound",
        "Lemma 14.5",
        "After phase 1, ê < (1+kε)Δ, times the parts merged in this phase.",
        every_node(_excess_is_bounded),
    ),
    Check(
        "buffer",
        "Lemma 11.2",
        "A node that was normal starts a phase with ê ≥ (k−1)εΔ.",
        every_node(_normal_keeps_buffer),
        ("phase",),
        _later_phase,
    ),
    Check(
        "special-empty",
        "Lemma 14.9",
        "A node that stays special starts a phase with e ≤ ε⁴Δ.",
        every_node(_special_starts_empty),
        ("phase",),
        guaranteed,
    ),
    Check(
        "contraction-lemma",
        "Lemma 10.7",
        "An imbalanced node gets a bi-abundant arc within 7Q phases.",
        every_node(_contraction_lemma),
        ("phase",),
        guaranteed,
    ),
    analysis.phase_flow("Lemma 14.6", 5, FLOWS),
    Check(
        "progress",
        "Corollary 14.3",
        "Every O(Q) phases, an arc turns abundant or a cycle is contracted.",
        _makes_progress,
        ("phase",),
    ),
    analysis.VALUE_KEPT,
)
