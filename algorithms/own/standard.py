"""The standard checks, adapted to the ways in which correct programs differ from the paper.

A program may set up in any order, push 0, and relabel without changing the label. It may do a gap or a
global relabel node by node, so a run of relabels is judged as a whole. It may do what it likes with the
labels of nodes that can no longer reach the sink. Labels are taken to start at 0, and at n for the source.
"""

from collections.abc import Iterable
from dataclasses import replace

from algorithms.core import standard
from algorithms.core.checks import Check, Witness
from algorithms.core.events import Done, Event, Labels, Note, Push, Relabel
from algorithms.core.network import Pair
from algorithms.core.state import State
from algorithms.core.variables import OLD_LABEL
from algorithms.own.events import Returned, Unpaired
from algorithms.own.quantities import (
    ANNOUNCED,
    DUE,
    PENDING,
    SET_UP_AT,
    SETTLED,
    LabelChange,
    live_distances,
)
from algorithms.own.verdict import RETURNED_VALUE, with_cause


def follow_labels(state: State, event: Event) -> None:
    """An observer that notes where the set-up ends, and where each run of relabels does."""
    if isinstance(event, Push | Relabel) and None in state.label and "labels" not in state.counts:
        start = [state.n if v == state.s else 0 for v in range(state.n)]
        state.assign("label", [start[v] if d is None else d for v, d in enumerate(state.label)])
        SETTLED.rewrite(state, enumerate(start))
    settled, pending = SETTLED.of(state), PENDING.of(state)
    changed: Iterable[int] = ()
    if isinstance(event, Relabel):
        changed = (event.node,)
    elif isinstance(event, Labels):
        changed = [v for v, d in enumerate(state.label) if d != settled.get(v) or v in pending]
    if _setting_up(state, event):
        for v in changed:
            state.put(settled, v, state.label[v])
        if isinstance(event, Relabel):
            state.put(ANNOUNCED.of(state), event.node, True)
        return
    if not SET_UP_AT.is_set(state):
        SET_UP_AT.set(state, state.steps + 1)
    for v in changed:
        change = LabelChange(v, settled.get(v), state.steps + 1, event.at)
        if isinstance(event, Relabel) and v in pending and event.label == OLD_LABEL.of(state):
            change = pending[v]._replace(repeats=pending[v].repeats + 1)
        state.put(pending, v, change)
    DUE.clear(state)
    if isinstance(event, Relabel):
        ends = (
            pending[event.node].repeats > state.n
        )  # the program is stuck, so no later step will end the run
    else:
        ends = bool(pending) and not _changes_nothing(event)
    if ends:
        DUE.set(state, tuple(sorted(pending.values(), key=lambda change: (change.step, change.node))))
        for v in pending:
            state.put(settled, v, state.label[v])
        PENDING.clear(state)


def _changes_nothing(event: Event) -> bool:
    return isinstance(event, Note | Returned) or (isinstance(event, Push) and event.amount == 0)


def _setting_up(state: State, event: Event) -> bool:
    """Until another node acts, the source may still have arcs to fill, and labels may be announced."""
    if SET_UP_AT.is_set(state):
        return False
    if isinstance(event, Done):
        return event.status != "optimal"  # an unbounded network is answered before the algorithm starts
    if isinstance(event, Relabel):
        first = event.node not in ANNOUNCED.of(state)
        return first and (event.node == state.s or event.label == 0 or not any(state.excess))
    return not isinstance(event, Push) or event.source == state.s or event.amount == 0


def _invalid(state: State, pairs: Iterable[Pair]) -> Witness | None:
    broken = [(w, witness) for v, w in pairs if (witness := standard.valid_label(state, v, w))]
    live = live_distances(state) if broken else {}
    return next((witness for w, witness in broken if w in live), None)


def _traced(state: State, witness: Witness, change: LabelChange) -> Witness:
    """The witness, with the earlier step that set the label."""
    if change.step == state.steps:
        return witness
    line = f" (line {change.line})" if change.line else ""
    return witness._replace(
        message=f"{witness.message} Step {change.step}{line} set d({state.name(change.node)})."
    )


def _valid_labels(state: State, event: Event) -> Witness | None:
    pairs: Iterable[Pair] = () if _changes_nothing(event) else event.changed_pairs(state)
    if SET_UP_AT.of(state) == state.steps:
        pairs = state.pairs()
    if isinstance(event, Relabel) and not DUE.is_set(state):
        v, pairs = event.node, list(pairs)
        # Further relabels may yet mend the arcs at v, unless the label exceeds v's distance to the sink.
        # A label of n or more may be the blank from which a global relabel starts.
        witness = _invalid(state, (pair for pair in pairs if pair[0] == v))
        if witness and live_distances(state).get(v, state.n) < event.label < state.n:
            return witness
        return _invalid(state, (pair for pair in pairs if v not in pair))
    for change in DUE.get(state, ()):
        v = change.node
        if witness := _invalid(state, (p for w in state.neighbours(v) for p in ((v, w), (w, v)))):
            return _traced(state, witness, change)
    return _invalid(state, pairs)


def _labels_rise(state: State, event: Event) -> Witness | None:
    changes = DUE.get(state, ())
    # A label of 0 may be the blank from which a global relabel starts.
    if isinstance(event, Relabel) and event.label > 0 and not changes:
        changes = (PENDING.of(state)[event.node],)
    for change in changes:
        v, old, new = change.node, change.old, state.label[change.node]
        if old is not None and new is not None and new < old and v in live_distances(state):
            return _traced(state, Witness(f"d({state.name(v)}) falls from {old} to {new}.", (v,)), change)
    return None


def _admissible_push(state: State, push: Push) -> Witness | None:
    witness = standard.ADMISSIBLE_PUSH.test(state, push) if push.amount else None
    return witness if witness and (push.amount < 0 or push.source in live_distances(state)) else None


_LABEL_BOUND = standard.label_bound("Lemma 2.1", "2n − 1", lambda state: 2 * state.n - 1)


def _label_bound(state: State, event: Event) -> Witness | None:
    """Programs often mark a node that is cut off with a label beyond all others."""
    for v in event.changed_nodes(state):
        if state.d(v) >= 2 * state.n and (v == state.s or state.e(v) > 0):
            return _LABEL_BOUND.test(state, Relabel(v, state.d(v)))
    return None


def _unpaired(state: State, event: Unpaired) -> Witness:
    return Witness(event.text, pairs=((event.source, event.target),))


def _once_set_up(check: Check) -> Check:
    """Silent during the set-up. An invariant is then judged at once, whichever event ends it."""

    def due(state: State, event: Event) -> bool:
        begun = SET_UP_AT.get(state)
        if begun is None or begun == state.steps:
            return begun is not None
        return (not check.due or event.kind in check.due) and (not check.when or check.when(state, event))

    return replace(check, when=due, due=None)


def _cited(*group: Check) -> tuple[Check, ...]:
    return tuple(replace(check, place=f"Ahuja, Orlin and Tarjan, {check.place}") for check in group)


REVERSE_ARC = Check(
    "reverse-arc",
    "the residual network",
    "Sending x along v→w lowers r(v,w) by x and raises r(w,v) by x.",
    _unpaired,
    ("unpaired",),
)
FLOW = (
    *_cited(
        replace(standard.CAPACITY, test=lambda s, event: with_cause(s, standard.CAPACITY.test(s, event))),
        standard.NON_NEGATIVE_EXCESS,
    ),
    RETURNED_VALUE,
)
LABELS = _cited(
    _once_set_up(replace(standard.VALID_LABELS, test=_valid_labels)),
    _once_set_up(Check("labels-rise", "Lemma 2.1", "No label ever falls.", _labels_rise)),
    replace(standard.ADMISSIBLE_PUSH, test=_admissible_push),
)
PUSH_RELABEL = (
    *FLOW,
    *LABELS,
    *_cited(_once_set_up(standard.NO_RESIDUAL_PATH), replace(_LABEL_BOUND, test=_label_bound)),
)
EXCESS_SCALING = PUSH_RELABEL + _cited(standard.EXCESS_BOUND)
STANDARD = {check.name: check for check in (*EXCESS_SCALING, REVERSE_ARC)}
