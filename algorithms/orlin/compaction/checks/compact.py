"""§6: the transfer of capacity, and the compact network."""

from itertools import pairwise

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, divide, magnitude
from algorithms.core.state import State
from algorithms.orlin.compaction.checks.phase import abundance_graph
from algorithms.orlin.compaction.events.compact import (
    SOLVERS,
    CompactNetwork,
    EnterCompact,
)
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_PSEUDO,
    ABUNDANT_SINCE,
    COMPACT,
    CUT,
    LOST,
    ORIGINAL,
    SOLVED,
    STANDINGS,
    TRANSFERRED,
    TRANSFERRED_CAPACITY,
    TRANSFERS,
    TREE,
    arc_count,
    gamma,
    gives_capacity,
    is_abundant,
    is_left_out,
    this_phase,
    untransferred,
)
from algorithms.orlin.words import node_set, route


def _transfer_path(state: State, _: Event) -> Witness | None:
    event = TRANSFERS.of(state)[-1]  # it has the path, even on dynamic trees
    rep, path = state.rep, route(state, event.pairs)
    for k, (v, w) in enumerate(event.pairs):
        if not is_abundant(state, w, v):
            return Witness(f"{state.path(v, w)} is not anti-abundant.", pairs=((v, w),))
        if (taken := TRANSFERRED_CAPACITY.of(state)[v, w]) > state.r(v, w):
            return Witness(
                f"{state.path(v, w)} gives {state.show(taken)} but has {state.show(state.r(v, w))}.",
                pairs=((v, w),),
            )
        if k and (rep[event.pairs[k - 1][1]] != rep[v] or not is_left_out(state, v)):
            return Witness(
                f"{path} does not pass through a compactible node at {state.name(v)}.", (v,), event.pairs
            )
    if event.lost != any(is_left_out(state, v) for v in event.ends(rep)):
        return Witness(
            f"The capacity of {path} is wrongly {'lost' if event.lost else 'kept'}.", pairs=event.pairs
        )
    return None


def _left_to_give(state: State, node: Node, outwards: bool) -> Pair | None:
    """An arc of H at this node whose q is not yet 0."""
    pairs = ((v, w) if outwards else (w, v) for v in state.members(node) for w in state.neighbours(v))
    return next((p for p in pairs if gives_capacity(state, *p) and untransferred(state, *p) > 0), None)


def _transfer_rule(state: State, _: Event) -> Witness | None:
    event = TRANSFERS.of(state)[-1]
    path, (start, end) = route(state, event.pairs), event.ends(state.rep)
    if not all(gives_capacity(state, *pair) for pair in event.pairs):
        return Witness(f"{path} has an arc with nothing to transfer.", pairs=event.pairs)
    if event.amount <= 0 or min(untransferred(state, *pair) for pair in event.pairs) > 0:
        return Witness(
            f"{path} gives {state.show(event.amount)}, which is not all it has.", pairs=event.pairs
        )
    if pair := _left_to_give(state, start, outwards=False):
        return Witness(f"{path} starts while {state.path(*pair)} still has capacity to give.", pairs=(pair,))
    if is_left_out(state, end) and (pair := _left_to_give(state, end, outwards=True)):
        return Witness(f"{path} stops, although it could go on over {state.path(*pair)}.", pairs=(pair,))
    return None


def _transfer_complete(state: State, event: Event) -> Witness | None:
    for w, v in sorted(ABUNDANT_SINCE.of(state)):
        if gives_capacity(state, v, w) and (q := untransferred(state, v, w)):
            return Witness(f"{state.path(v, w)} still has {state.show(q)} to give.", pairs=((v, w),))
    linked = tuple(arc.pair for _, arc in sorted(TREE.of(state).items()))
    return Witness(f"{state.path(*linked[0])} is empty, but was never cut.", pairs=linked) if linked else None


def _lost(state: State) -> Comparison | None:
    if not TRANSFERS.get(state):
        return None
    return Comparison("lost", LOST.of(state), "<", "Γ/(16m)", divide(gamma(state), 16 * arc_count(state)))


def _lost_capacity(state: State, event: Event) -> Witness | None:
    nodes = tuple(v for v in state.nodes() if is_left_out(state, v))
    lost, imbalance = LOST.of(state), sum(magnitude(STANDINGS.of(state)[v].imbalance) for v in nodes)
    if lost <= imbalance and 16 * arc_count(state) * lost < gamma(state):
        return None
    return Witness(
        f"{state.show(lost)} is lost, with imbalances of {state.show(imbalance)} in all "
        f"and Γ/(16m) = {state.show(gamma(state))}/{16 * arc_count(state)}.",
        nodes,
    )


def _due_arcs(state: State) -> dict[tuple[str, Node, Node], Num]:
    """The compact network by its definition."""
    due: dict[tuple[str, Node, Node], Num] = {}
    rep, kept = state.rep, [v for v in state.nodes() if not is_left_out(state, v)]
    tails, heads = set(kept) - {state.t}, set(kept) - {state.s}
    parts = [
        (ORIGINAL, rep[v], rep[w], room)
        for v, slots in enumerate(state.shape.slot)
        for w, slot in slots.items()
        if (room := state.residuals[slot]) and rep[v] in tails and rep[w] in heads and rep[v] != rep[w]
    ]
    parts += [
        (TRANSFERRED, path.ends(rep)[0], path.ends(rep)[1], path.amount)
        for path in TRANSFERS.of(state)
        if not path.lost
    ]
    if this_phase(state).case != 1:
        graph, inner = abundance_graph(state), {v for v in kept if not state.is_terminal(v)}
        ample = 2 * this_phase(state).delta
        parts += [
            (ABUNDANT_PSEUDO, v, w, ample) for v in inner for w in graph.reached(v) if w in inner and w != v
        ]
    for kind, v, w, amount in parts:
        due[kind, v, w] = due.get((kind, v, w), 0) + amount
    return due


def _compact_arcs(state: State, event: CompactNetwork) -> Witness | None:
    due, built = _due_arcs(state), {arc[:3]: arc.capacity for arc in event.arcs}
    for arc in () if due == built else sorted(due.keys() | built.keys()):
        if due.get(arc) != built.get(arc):
            kind, v, w = arc
            found = f"has {state.show(built[arc])}" if arc in built else "is missing"
            return Witness(
                f"The {kind} arc {state.name(v)}→{state.name(w)} should have "
                f"capacity {state.show(due.get(arc, 0))}, but {found}.",
                (v, w),
            )
    for kind, v, w, _, path in event.arcs:
        if kind == ABUNDANT_PSEUDO:
            steps = pairwise([(v, v), *path, (w, w)])
            joined = all(state.rep[a[1]] == state.rep[b[0]] for a, b in steps)
            if not (joined and all(is_abundant(state, *pair) for pair in path)):
                return Witness(
                    f"{route(state, path)} is no abundant path for {state.path(v, w)}.", (v, w), path
                )
    return None


def compact_cut(compact: CompactNetwork, side: frozenset[Node]) -> Num:
    """The capacity of the compact arcs that leave this side."""
    return sum(capacity for _, v, w, capacity, _ in compact.arcs if v in side and w not in side)


def _old_cut(state: State, event: CompactNetwork) -> Witness | None:
    room, delta = compact_cut(event, CUT.of(state)), this_phase(state).delta
    if room <= delta:
        return None
    return Witness(f"In the compact network the old cut holds {state.show(room)} > Δ = {state.show(delta)}.")


def _old_cut_room(state: State) -> Comparison | None:
    if not COMPACT.is_set(state) or SOLVED.is_set(state):
        return None
    return Comparison(
        "the old cut", compact_cut(COMPACT.of(state), CUT.of(state)), "≤", "Δ", this_phase(state).delta
    )


def _solver_input(state: State, event: EnterCompact) -> Witness | None:
    if event.algorithm != SOLVERS[case := this_phase(state).case or 0]:
        return Witness(f"This is not the solver of case {case}.")
    kept = tuple(v for v in state.nodes() if not is_left_out(state, v))
    compact = COMPACT.of(state)
    if compact.nodes == kept and event.network == compact.build(state.network):
        return None
    return Witness(f"The solver's network is not the compact one on {node_set(state, kept)}.", kept)


_BUILT = ("compact", "whole_network")
COMPACT_CHECKS = (
    Check("transfer-path", "§6", "A transfer takes unused anti-abundant capacity through compactible nodes.",
          _transfer_path, ("transfer",)),
    Check("transfer-rule", "§6",
          "A transfer runs from a node with nothing coming in, as far as it can, and takes all that it can.",
          _transfer_rule, ("transfer",)),
    Check("transfer-complete", "§6", "Every arc gives up all of its q, to a pseudo-arc or as a loss.",
          _transfer_complete, ("compact",)),
    Check("lost-capacity", "Lemma 3", "The capacity lost is at most the imbalances, and below Γ/(16m).",
          _lost_capacity, ("compact",), measure=_lost),
    Check("compact-arcs", "§6", "The compact network has exactly the arcs of A1, A2 and A3.",
          _compact_arcs, _BUILT),
    Check("old-cut", "§6", "In the compact network the old cut holds at most Δ.",
          _old_cut, _BUILT, measure=_old_cut_room),
    Check("solver-input", "§7", "The case's solver gets the compact network and nothing else.",
          _solver_input, ("enter",)),
)  # fmt: skip
