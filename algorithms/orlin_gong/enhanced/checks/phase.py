"""The paper's claims, each asserted at the moments at which it holds.

Some are weakened, because sound runs break their printed form; docs/orlin-gong-findings.md lists them.
"""

from collections.abc import Callable
from dataclasses import replace

from algorithms.core.checks import Check, Test, Witness, each_pair
from algorithms.core.events import Contract, Event, Expand, Push, Relabel, Send
from algorithms.core.network import Node
from algorithms.core.standard import ADMISSIBLE_PUSH, CAPACITY, LABELS_RISE, NO_RESIDUAL_PATH, label_bound
from algorithms.core.state import State
from algorithms.orlin_gong import checks
from algorithms.orlin_gong.enhanced import quantities
from algorithms.orlin_gong.enhanced.events.phase import ContractCycle
from algorithms.orlin_gong.enhanced.quantities import (
    IMBALANCED_SINCE,
    NEEDED_FLOW,
    PART_COUNT,
    PROGRESS_PHASE,
    RELABEL_COUNT,
    SPECIAL_NODES,
    SURVEY,
    flavour,
    modified_excess,
    scale,
)
from algorithms.orlin_gong.enhanced.scale import ceil_log, is_guaranteed, patience
from algorithms.orlin_gong.quantities import in_phase, inner_nodes

SELECTIONS = ("push", "relabel", "frf_push")
NodeTest = Callable[[State, Node], str | None]


# Moments


def guaranteed(state: State, event: object = None) -> bool:
    return is_guaranteed(state.n, state.params)


def after_upkeep(state: State, event: Event) -> bool:
    """The last event was neither a push nor a relabel, so the forest or the classes may have changed."""
    return not isinstance(state.event, (Push, Relabel)) and in_phase(state)


def after_flow(state: State, event: Event) -> bool:
    """The last event may have changed an excess or a class."""
    return not isinstance(state.event, Relabel) and in_phase(state)


def has_special_nodes(state: State, event: Event) -> bool:
    return bool(SPECIAL_NODES.of(state)) and after_flow(state, event)


def at_rest(
    name: str, place: str, statement: str, test: Test, when: Callable[[State, Event], bool] = after_flow
) -> Check:
    """Due whenever a node is selected or a phase ends: not in the middle of the forest's upkeep."""
    return Check(name, place, statement, test, (*SELECTIONS, *checks.PHASE_ENDS), when, before=True)


def every_node(test: NodeTest) -> Test:
    """Over the inner nodes; straight after a push or relabel, over those that it changed."""

    def over_nodes(state: State, event: Event) -> Witness | None:
        last = state.event
        if isinstance(last, Push):
            nodes = [state.rep[last.source], state.rep[last.target]]
        else:
            nodes = [] if isinstance(last, Relabel) else state.nodes()
        for v in nodes:
            if not state.is_terminal(v) and (text := test(state, v)):
                return Witness(text, (v,))
        return None

    return over_nodes


def _is_classified(state: State, event: Event) -> bool:
    """This event is the first after a phase's classes were announced."""
    opening = ("phase", "abundant", "classify")
    return state.event is not None and state.event.kind in opening and event.kind not in opening[1:]


# Arcs


def _within_capacity(state: State, event: Event) -> Witness | None:
    """A contraction moves no flow, and an expansion only on its own arcs."""
    if isinstance(event, Contract):
        return None
    return CAPACITY.test(state, Send(event.moves) if isinstance(event, Expand) else event)


def _invariant_2(state: State, v: Node, w: Node) -> Witness | None:
    r, K = state.r(v, w), scale(state).K
    if r.numerator * K.denominator % (K.numerator * r.denominator) == 0:
        return None
    back = state.r(w, v)
    if r >= back or state.rep[v] == state.rep[w] or quantities.is_roomy(state, v, w):
        return None
    return Witness(
        f"r({state.path(v, w)}) = {state.show(r)} is less than its reverse, {state.show(back)}, "
        f"but is no multiple of Δ/k = {state.show(K)}.",
        pairs=((v, w),),
    )


def _abundant_has_room(state: State, v: Node, w: Node) -> Witness | None:
    if state.r(v, w) <= 0 and quantities.is_abundant(state, v, w):
        return Witness(
            f"{state.path(v, w)} is abundant, but r = {state.show(state.r(v, w))}.", pairs=((v, w),)
        )
    return None


def _abundance_is_right(state: State, event: Event) -> Witness | None:
    for v, w in state.pairs():
        marked = quantities.is_abundant(state, v, w)
        if state.rep[v] != state.rep[w] and marked != quantities.qualifies(state, v, w):
            return Witness(
                f"{state.path(v, w)} is {'' if marked else 'not '}held to be abundant, but has "
                f"r = {state.show(state.r(v, w))} against MΔ = {state.show(scale(state).abundant)}.",
                pairs=((v, w),),
            )
    return None


def _cycle_is_abundant(state: State, event: ContractCycle) -> Witness | None:
    for (v, w), (onward, _) in zip(event.pairs, event.pairs[1:] + event.pairs[:1], strict=True):
        if not quantities.is_abundant(state, v, w) or state.rep[w] != state.rep[onward]:
            return Witness(f"{state.path(v, w)} is not on a cycle of abundant arcs.", pairs=((v, w),))
    return None


# Nodes


def _excess(state: State, v: Node) -> str:
    return f"e({state.name(v)}) = {state.show(state.e(v))}"


def _flavour_is_right(state: State, v: Node) -> str | None:
    if not quantities.awaits_class(state, v):
        return None
    held = "held" if v in SPECIAL_NODES.of(state) else "not held"
    return f"{state.name(v)} is {held} to be special, but {quantities.why_special(state, v)}."


def _debt_is_small(state: State, v: Node) -> str | None:
    e = quantities.excess(state, v)
    if e >= 0 or e >= -(buffer := scale(state).buffer):
        return None
    return f"{_excess(state, v)} < −εΔ = {state.show(-buffer)}."


def _special_is_solvent(state: State, v: Node) -> str | None:
    if v in SPECIAL_NODES.of(state) and state.e(v) < -scale(state).overdraft:
        return f"{_excess(state, v)} < −1.5ε⁴Δ = {state.show(-scale(state).overdraft)}, yet it is special."
    return None


def _special_is_aligned(state: State, v: Node) -> str | None:
    at = scale(state)
    if v not in SPECIAL_NODES.of(state):
        return None
    rest = (state.e(v) + at.overdraft) % at.K
    if rest <= 3 * at.balanced or quantities.has_roomy_arc(state, v):
        return None
    return f"Mod(ê({state.name(v)}), Δ/k) = {state.show(rest)} > 3ε⁴Δ = {state.show(3 * at.balanced)}."


def _excess_is_bounded(state: State, v: Node) -> str | None:
    at = scale(state)
    if quantities.excess(state, v) < at.delta or state.counts["phase"] == 1:
        return None
    spare = modified_excess(state, v)
    parts = PART_COUNT.of(state).get(v, 1)
    bound = parts * (at.delta + state.params["k"] * at.buffer)
    if spare < bound:
        return None
    return f"ê({state.name(v)}) = {state.show(spare)} ≥ {parts}·(1+kε)Δ = {state.show(bound)}."


def _normal_keeps_buffer(state: State, v: Node) -> str | None:
    least = state.params["k"] * scale(state).buffer
    if v in SPECIAL_NODES.of(state) or v in NEEDED_FLOW.of(state) or state.e(v) >= least:
        return None
    return f"{state.name(v)} was normal, but starts with {_excess(state, v)} < kεΔ = {state.show(least)}."


def _special_starts_empty(state: State, v: Node) -> str | None:
    stays = flavour(state, v) == "special" and SURVEY.of(state)[v].special
    if not stays or state.e(v) <= scale(state).balanced or quantities.has_roomy_arc(state, v):
        return None
    return (
        f"{state.name(v)} stays special, but {_excess(state, v)} > ε⁴Δ = {state.show(scale(state).balanced)}."
    )


def _contraction_lemma(state: State, v: Node) -> str | None:
    k, Q, M = (state.params[name] for name in ("k", "Q", "M"))
    waited = state.counts["phase"] - IMBALANCED_SINCE.of(state).get(v, state.counts["phase"])
    if waited < 5 * Q + ceil_log(M, k):
        return None
    return f"{state.name(v)} was imbalanced {waited} phases ago, and still has no bi-abundant arc."


def _imbalance_drifts_little(state: State, event: Event) -> Witness | None:
    for v in inner_nodes(state):
        drift, small = quantities.imbalance_drift(state, v) or (0, 0)
        if not -small <= drift <= small:
            shown = f"{state.show(drift)}, but its small arcs hold only {state.show(small)}"
            return Witness(f"IMB({state.name(v)}) has changed by {shown}.", (v,))
    return None


# The run


def _few_relabels(state: State, event: Relabel) -> Witness | None:
    count = RELABEL_COUNT.of(state)[event.node]
    if count <= state.n + 1:
        return None
    return Witness(
        f"{state.name(event.node)} has been relabelled {count} times; n = {state.n}.", (event.node,)
    )


def _makes_progress(state: State, event: Event) -> Witness | None:
    quiet = state.counts["phase"] - PROGRESS_PHASE.get(state, 0)
    if quiet <= patience(state.params):
        return None
    owing = tuple(v for v in inner_nodes(state) if state.e(v))
    return Witness(f"{quiet} phases have passed without a new abundant arc or a contraction.", owing)


def nodes_left(state: State) -> int:
    return state.n - sum(len(members) - 1 for members in state.groups.values())


def _later_phase(state: State, event: Event) -> bool:
    return state.counts["phase"] > 1


FLOWS = ("push", "frf_push", "frf_pull")
CHECKS = (
    replace(CAPACITY, place="§2", test=_within_capacity),
    checks.INVARIANT_1,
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
    checks.selection("§11.4", "ê", modified_excess),
    checks.phase_end("§11.4", "ê", modified_excess),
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
        when=lambda state, event: isinstance(state.event, ContractCycle) or _is_classified(state, event),
        before=True,
    ),
    at_rest("debt", "Corollary 12.9", "No excess is below −εΔ.", every_node(_debt_is_small)),
    at_rest(
        "special-debt",
        "§11.1 S4",
        "A special node has ê ≥ 0.",
        every_node(_special_is_solvent),
        has_special_nodes,
    ),
    at_rest(
        "special-aligned",
        "Lemma 11.1",
        "A special node's ê is within 3ε⁴Δ of a multiple of Δ/k, unless an arc has MΔ/2 both ways.",
        every_node(_special_is_aligned),
        lambda state, event: has_special_nodes(state, event) and guaranteed(state),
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
    Check(
        "imbalance-drift",
        "Lemma 10.2",
        "Without a medium or bi-abundant arc, a node's imbalance changes only by flow on its small arcs.",
        _imbalance_drifts_little,
        checks.PHASE_ENDS,
        in_phase,
        before=True,
    ),
    checks.phase_flow("Lemma 14.6", 5, FLOWS),
    Check(
        "progress",
        "Corollary 14.3",
        "Every O(Q) phases, an arc turns abundant or a cycle is contracted.",
        _makes_progress,
        ("phase",),
    ),
    checks.VALUE_KEPT,
    *checks.RULES,
)
