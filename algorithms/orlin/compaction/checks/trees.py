"""Appendix B: the operations on dynamic trees, judged on plain parent pointers."""

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event
from algorithms.core.state import State
from algorithms.orlin.compaction.checks.phase import end_of
from algorithms.orlin.compaction.events.compact import INDUCE
from algorithms.orlin.compaction.events.trees import (
    CutTreeArc,
    LinkPseudoArc,
    LinkTreeArc,
    ReplayAddValue,
    ReplayCut,
    ReplayLink,
    ShiftOnTree,
    TransferOnTree,
    TreeArcEvent,
)
from algorithms.orlin.compaction.forest import child_of, to_root, tree_value
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_PSEUDO,
    COMPACT,
    OPERATIONS,
    REPLAYED,
    TREE,
    compact_flow,
    gives_capacity,
    unmapped,
    untransferred,
)


def _link(state: State, event: TreeArcEvent) -> Witness | None:
    pair = v, w = event.source, event.target
    arc, ends = state.path(v, w), (state.rep[v], state.rep[w])
    if to_root(state, ends[0])[-1] == to_root(state, ends[1])[-1]:
        return Witness(f"Both ends of {arc} are in one tree already.", ends)
    if isinstance(event, LinkPseudoArc):
        has_flow = compact_flow(state, ABUNDANT_PSEUDO, v, w) > 0
        return None if has_flow else Witness(f"The pseudo-arc {arc} carries no flow.", ends)
    if ends[0] in TREE.of(state):
        return Witness(f"{state.name(v)} is not a root.", ends[:1], (pair,))
    if isinstance(event, LinkTreeArc):
        q = untransferred(state, v, w) if gives_capacity(state, v, w) else 0
        if not 0 < q == event.value:
            return Witness(
                f"{arc} is linked with {state.show(event.value)}, but has {state.show(q)} to give.",
                pairs=(pair,),
            )
    return None


def _cut(state: State, event: TreeArcEvent) -> Witness | None:
    pair = event.source, event.target
    if (child := child_of(state, pair)) is None:
        return Witness(f"{state.path(*pair)} is in no tree.", pair)
    value, due = tree_value(state, TREE.of(state)[child]), event.flow if isinstance(event, ReplayCut) else 0
    if value == due:
        return None
    return Witness(
        f"{state.path(*pair)} is cut with the value {state.show(value)}, not {state.show(due)}.", pair
    )


def _tree_path(state: State, event: TransferOnTree | ReplayAddValue | ShiftOnTree) -> Witness | None:
    if isinstance(event, ShiftOnTree):
        ends = event.source, event.target
        joined = to_root(state, ends[0])[-1] == to_root(state, ends[1])[-1]
    else:
        ends = event.start, event.end
        joined = ends[0] != ends[1] == to_root(state, ends[0])[-1]
    return None if joined else Witness(f"No tree path leads from {' to '.join(map(state.name, ends))}.", ends)


def _replay(state: State, event: Event) -> Witness | None:
    k = REPLAYED.get(state, 0)
    recorded = OPERATIONS.of(state).get(k)
    if isinstance(event, ReplayAddValue):
        if isinstance(recorded, TransferOnTree) and (recorded.start, recorded.end) == (
            event.start,
            event.end,
        ):
            due = min(recorded.amount, unmapped(state, event.start, event.end))
            if event.amount == due:
                return None
            return Witness(f"The path gets {state.show(event.amount)}, but should get {state.show(due)}.")
    elif (
        isinstance(event, TreeArcEvent)
        and isinstance(recorded, LinkTreeArc | CutTreeArc)
        and (recorded.kind, recorded.source, recorded.target) == (event.kind, event.source, event.target)
    ):
        return None
    was = recorded.title(state) if recorded else "not made"
    return Witness(f"Operation {k + 1} of the transfer was {was}, but the replay has {event.title(state)}.")


def _complete(state: State, event: Event) -> Witness | None:
    done, recorded = REPLAYED.get(state, 0), len(OPERATIONS.of(state))
    if done != recorded:
        return Witness(f"{done} of the {recorded} operations have been replayed.")
    linked = {arc.pair for arc in TREE.of(state).values()}
    pseudo = (arc[1:3] for arc in COMPACT.of(state).arcs if arc.kind == ABUNDANT_PSEUDO)
    if wrong := linked ^ {ends for ends in pseudo if compact_flow(state, ABUNDANT_PSEUDO, *ends)}:
        pair = min(wrong)
        fault = (
            "is linked, but is no pseudo-arc with flow" if pair in linked else "has flow, but is in no tree"
        )
        return Witness(f"{state.path(*pair)} {fault}.", pair)
    return None


def _ends_on_trees(state: State, event: Event) -> bool:
    return state.params["dynamic-trees"] and end_of(INDUCE)(state, event)


TREE_CHECKS = (
    Check("tree-link", "Appendix A", "A link joins two trees, by an arc that has capacity to give or flow.",
          _link, ("link",), before=True),
    Check("tree-cut", "Appendix B", "An arc is cut at the value 0, or in the replay with its flow.",
          _cut, ("cut",), before=True),
    Check("tree-path", "Appendix A", "add-value acts on a path within one tree.",
          _tree_path, ("transfer", "induce", "shift"),
          lambda _, event: isinstance(event, TransferOnTree | ReplayAddValue | ShiftOnTree), before=True),
    Check("replay", "Theorem 5",
          "The replay repeats the operation list, and gives each path as much flow as it gave capacity, or "
          "the rest.",
          _replay, ("link", "cut", "induce"),
          lambda _, event: isinstance(event, ReplayLink | ReplayAddValue | ReplayCut), before=True),
    Check("trees-complete", "Theorems 5 and 6",
          "The whole list is replayed, and the trees hold exactly the abundant pseudo-arcs with flow.",
          _complete, ("return",), _ends_on_trees),
)  # fmt: skip
