"""The panels of Orlin's algorithm."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from algorithms.core.events import Focus
from algorithms.core.network import Network, Node
from algorithms.core.numbers import magnitude
from algorithms.core.state import State
from algorithms.core.views import (
    Block,
    Cell,
    Chips,
    Lens,
    Panel,
    Table,
    Tinted,
    Tree,
)
from algorithms.orlin.compaction.events.compact import SOLVERS, TRANSFER, CompactNetwork, stands_for
from algorithms.orlin.compaction.events.trees import ShiftOnTree, TreeArcEvent
from algorithms.orlin.compaction.forest import tree_value
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_PSEUDO,
    ARC_ROUTES,
    COMPACT,
    LOST,
    OPERATIONS,
    PHASES,
    REPLAYED,
    SOLVED,
    STANDINGS,
    TRANSFERS,
    TREE,
    TREE_USE,
    Standing,
    arc_count,
    cause,
    compact_flow,
    gamma,
    this_phase,
    why_case,
)
from algorithms.orlin.compaction.subroutines import PSEUDO_MARKS, SUBROUTINES
from algorithms.orlin.words import ratio, route


def compact_state(state: State) -> State | None:
    """This phase's compact network: before, during or after its solver's run."""
    if state.inner or SOLVED.is_set(state):
        return state.inner or state.left
    if not COMPACT.is_set(state):
        return None
    compact: CompactNetwork = COMPACT.of(state)
    unsolved = _unsolved(compact.build(state.network), SOLVERS[this_phase(state).case or 1])
    compact.annotate(state, unsolved)
    return unsolved


@lru_cache(maxsize=2)
def _unsolved(network: Network, solver: str) -> State:
    algorithm = SUBROUTINES[solver]
    return State(network, algorithm, algorithm.resolve(network, {}))


def compact_panel(state: State, lens: Lens) -> Sequence[Block]:
    """The transfers, and then each arc of the compact network with what it stands for."""
    inner = compact_state(state)
    if inner is None:
        return _transfers(state, lens)
    arcs = COMPACT.of(state).arcs
    order = sorted(range(len(arcs)), key=lambda i: (arcs[i].kind not in PSEUDO_MARKS, arcs[i].kind))
    rows: list[list[Cell]] = []
    for i in order:
        kind, v, w, _, _ = arcs[i]
        name: Cell = Tinted(kind, PSEUDO_MARKS[kind].role) if kind in PSEUDO_MARKS else kind
        label = inner.algorithm.display.arc(inner, i, lens._replace(scaled=False)).text
        rows.append([name, state.path(v, w), label, ARC_ROUTES.of(inner)[i]])
    table = Table(
        ("", "arc", "room" if lens.residual else "flow", "stands for"),
        rows,
        paths=[stands_for(state, arcs[i]) for i in order],
    )
    return [table if rows else "The compact network has no arcs.", *_lost(state)]


def _transfers(state: State, lens: Lens) -> Sequence[Block]:
    transfers = TRANSFERS.get(state, ())
    if not transfers:
        return ["The compact network is built once the phase has chosen its case."]
    rows: list[list[Cell]] = [
        [
            route(state, path.pairs),
            state.show(path.amount, lens.width),
            Tinted("lost", "bad") if path.lost else state.path(*path.ends(state.rep)),
        ]
        for path in transfers
    ]
    current = len(rows) - 1 if TRANSFER in state.calls else None
    return [Table(("path", "gives", "to"), rows, current, [path.pairs for path in transfers]), *_lost(state)]


def _lost(state: State) -> list[Block]:
    if not LOST.of(state):
        return []
    limit = ratio(state, gamma(state), 16 * arc_count(state))
    return [f"Capacity lost: {state.show(LOST.of(state))}, where Γ/(16m) {limit}."]


def phases_panel(state: State, lens: Lens) -> Sequence[Block]:
    """Why this case was chosen, and the figures of every phase."""
    rows = [
        [
            str(k),
            state.show(phase.delta, lens.width),
            "" if phase.gamma is None else state.show(phase.gamma, lens.width),
            str(phase.C or "") + (f"→{phase.size}" if phase.size not in (None, phase.C) else ""),
            str(phase.case or ""),
        ]
        for k, phase in sorted(PHASES.of(state).items())
    ]
    if not rows:
        return ["No phase has begun."]
    note = "Δ bounds the flow to come. Amounts far below Γ may wait. C counts critical nodes, with s and t."
    return [
        *([why_case(state)] if this_phase(state).case else []),
        Table(("#", "Δ", "Γ", "C", "case"), rows, len(rows) - 1),
        Tinted(note, "muted"),
    ]


def why_critical(state: State, node: Node) -> str:
    """In full, with the thresholds."""
    found: Standing = STANDINGS.of(state)[node]
    scale, m = gamma(state), arc_count(state)
    medium, tilt = (ratio(state, scale, k) for k in (64 * m**3, 16 * m**2))
    size, reason = state.show(magnitude(found.imbalance)), cause(state, node, scale)
    if reason == "terminal":
        return "critical: the source and the sink always are"
    if reason == "medium" and found.pair:
        return (
            f"critical: {state.path(*found.pair)} is medium. It is abundant neither way, "
            f"and its two rooms add up to {state.show(found.weight)} ≥ Γ/(64m³) {medium}"
        )
    if reason:
        return f"critical: its anti-abundant capacity in and out differs by {size} > Γ/(16m²) {tilt}"
    kept = "; case 1 keeps it all the same" * (this_phase(state).case == 1)
    return f"compactible: it has no medium arc, and its imbalance has size {size} ≤ Γ/(16m²) {tilt}{kept}"


def nodes_panel(state: State, lens: Lens) -> Sequence[Block]:
    """Each node's imbalance, and why it is critical."""
    if not STANDINGS.is_set(state):
        return ["Nodes are classed as critical or compactible once abundant arcs are contracted."]
    rows: list[list[Cell]] = []
    standings: dict[Node, Standing] = STANDINGS.of(state)
    for v, found in standings.items():
        why: dict[str, Cell] = {
            "terminal": "source" if v == state.s else "sink",
            "medium": f"medium {state.path(*found.pair or ())}",
            "imbalance": "imbalance",
            "": Tinted("compactible", "muted"),
        }
        rows.append(
            [state.name(v), why[cause(state, v, gamma(state))], state.show(found.imbalance, lens.width)]
        )
    paths = [(found.pair,) if found.pair else () for found in standings.values()]
    return [
        Table(("node", "critical as", "imbalance"), rows, paths=paths),
        Tinted("Imbalance is room out less room in. Only its size counts.", "muted"),
    ]


_TREE_VALUES = {
    "transfer": "q is the capacity that a node's arc to its parent has left to give.",
    "replay": "Each node shows the flow that its arc to its parent has gathered.",
    "cycles": "Arrows point as the pseudo-arcs do, not always to the root. Each node names the pseudo-arc "
    "to its parent, and shows that arc's flow.",
}
_DEEPEST = 40


def forest_panel(state: State, lens: Lens) -> Sequence[Block]:
    """The dynamic trees, each with its root on top, and the operation list."""
    tree, use = TREE.of(state), TREE_USE.get(state, "transfer")
    focus = state.event.focus(state) if state.event else Focus()
    used = set(focus.pairs)
    if use == "cycles":  # the tree arcs are then pseudo-arcs, which a step names by their ends
        used = {pair for v, w in pairwise(focus.nodes) for pair in ((v, w), (w, v))}
    children: dict[Node, list[Node]] = {}
    if isinstance(state.event, TreeArcEvent):  # both ends of a cut arc stay in sight
        children = {state.rep[state.event.source]: [], state.rep[state.event.target]: []}
    for v, arc in sorted(tree.items()):
        children.setdefault(arc.parent, []).append(v)

    def block(v: Node, depth: int = 0) -> Tree:
        below = [block(w, depth + 1) for w in children.get(v, ())] if depth < _DEEPEST else []
        name = state.name(v)
        if (arc := tree.get(v)) is None:
            return Tree(name, "root", below, node=v)
        value = state.show(tree_value(state, arc), lens.width)
        note = f"q = {value}" if use == "transfer" else f"flow {value}"
        if use == "cycles":
            note = f"{state.path(*arc.pair)}: {value}"
        upward = use != "cycles" or arc.pair[0] == v
        return Tree(
            name,
            note + "; more below" * (bool(children.get(v)) and not below),
            below,
            arc.pair in used,
            upward,
            v,
        )

    roots = [block(v) for v in sorted(children) if v not in tree]
    blocks: list[Block] = [*roots, _TREE_VALUES[use]] if roots else ["No arc is linked."]
    if isinstance(state.event, ShiftOnTree):
        ends = state.event.source, state.event.target
        left = state.show(compact_flow(state, ABUNDANT_PSEUDO, *ends), lens.width)
        closing = f"{state.path(*ends)} closes the cycle, but is in no tree. Its flow is now {left}."
        blocks.insert(len(roots), Tinted(closing, "current"))
    if (operations := OPERATIONS.of(state)) and use != "cycles":
        now = REPLAYED.get(state, len(operations))
        shown = range(max(0, now - 4), min(len(operations), now + 2))
        names = [f"{k + 1}. {operations[k].title(state)}" for k in shown]
        blocks.append(Chips("Operation list", names, now - 1 - shown.start))
    return blocks


PANELS = (
    Panel("Phases", phases_panel, ("phase", "case", "new_cut")),
    Panel("Compact", compact_panel, ("transfer", "compact", "whole_network", "leave", "induce")),
    Panel("Critical", nodes_panel, ("classify",)),
    Panel("Forest", forest_panel, ("link", "cut"), when=lambda params: params["dynamic-trees"]),
)
