"""The side panels of Orlin's algorithm."""

from collections.abc import Sequence
from functools import lru_cache

from algorithms.core.network import Network, Node
from algorithms.core.numbers import divide, magnitude
from algorithms.core.state import State
from algorithms.core.views import Block, Cell, Lens, Panel, Table, Tinted
from algorithms.orlin.events.compact import SOLVERS, TRANSFER, CompactNetwork
from algorithms.orlin.inner import PSEUDO_MARKS
from algorithms.orlin.reading import Standing, arc_count, cause, gamma, this_phase, why_case
from algorithms.orlin.words import route
from algorithms.registry import get_algorithm


def compact_state(state: State) -> State | None:
    """This phase's compact network: before, during or after its solver's run."""
    if state.inner or "solved" in state.vars:
        return state.inner or state.left
    if "compact" not in state.vars:
        return None
    compact: CompactNetwork = state.vars["compact"]
    unsolved = _unsolved(compact.build(state.network), SOLVERS[this_phase(state).case or 1])
    compact.annotate(state, unsolved)
    return unsolved


@lru_cache(maxsize=2)
def _unsolved(network: Network, solver: str) -> State:
    algorithm = get_algorithm(solver, hidden=True)
    return State(network, algorithm, algorithm.resolve(network, {}))


def compact_panel(state: State, lens: Lens) -> Sequence[Block]:
    inner = compact_state(state)
    if inner is None:
        return _transfers(state, lens)
    arcs = state.vars["compact"].arcs
    order = sorted(range(len(arcs)), key=lambda i: (arcs[i].kind not in PSEUDO_MARKS, arcs[i].kind))
    rows: list[list[Cell]] = []
    for i in order:
        kind, v, w, _, _ = arcs[i]
        name: Cell = Tinted(kind, PSEUDO_MARKS[kind].role) if kind in PSEUDO_MARKS else kind
        label = inner.algorithm.display.arc(inner, i, lens._replace(scaled=False)).text
        rows.append([name, state.path(v, w), label, inner.vars["routes"][i]])
    table = Table(
        ("", "arc", "room" if lens.residual else "flow", "stands for"),
        rows,
        paths=[arcs[i].pairs for i in order],
    )
    return [table if rows else "The compact network has no arcs.", *_lost(state)]


def _transfers(state: State, lens: Lens) -> Sequence[Block]:
    transfers = state.vars.get("transfers", ())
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
    if not state.vars["lost"]:
        return []
    limit = divide(gamma(state), 16 * arc_count(state))
    return [f"Capacity lost: {state.show(state.vars['lost'])}, where Γ/(16m) = {state.show(limit, 8)}."]


def phases_panel(state: State, lens: Lens) -> Sequence[Block]:
    rows = [
        [
            str(k),
            state.show(phase.delta, lens.width),
            "" if phase.gamma is None else state.show(phase.gamma, lens.width),
            str(phase.C or "") + (f"→{phase.size}" if phase.size not in (None, phase.C) else ""),
            str(phase.case or ""),
        ]
        for k, phase in sorted(state.table("phases").items())
    ]
    return [
        *([why_case(state)] if this_phase(state).case else []),
        Table(("#", "Δ", "Γ", "C", "case"), rows, len(rows) - 1) if rows else "No phase has begun.",
        Tinted("Lists stand in for dynamic trees, so the O(nm) time is not attained.", "muted"),
    ]


def why_critical(state: State, node: Node) -> str:
    """In full, with the thresholds."""
    found: Standing = state.vars["standings"][node]
    scale, m = gamma(state), arc_count(state)
    medium, tilt = (f"{state.show(scale)}/{k}" for k in (64 * m**3, 16 * m**2))
    size, reason = state.show(magnitude(found.imbalance)), cause(state, node, scale)
    if reason == "terminal":
        return "critical: the source and the sink always are"
    if reason == "medium" and found.pair:
        return (
            f"critical: {state.path(*found.pair)} is medium. It is abundant neither way, "
            f"and its two rooms add up to {state.show(found.weight)} ≥ Γ/(64m³) = {medium}"
        )
    if reason:
        return f"critical: its anti-abundant capacity in and out differs by {size} > Γ/(16m²) = {tilt}"
    kept = "; case 1 keeps it all the same" * (this_phase(state).case == 1)
    return f"compactible: it has no medium arc, and its imbalance is {size} ≤ Γ/(16m²) = {tilt}{kept}"


def nodes_panel(state: State, lens: Lens) -> Sequence[Block]:
    if "standings" not in state.vars:
        return ["Nodes are classed as critical or compactible once abundant arcs are contracted."]
    rows: list[list[Cell]] = []
    standings: dict[Node, Standing] = state.vars["standings"]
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
    return [Table(("node", "critical as", "imbalance"), rows, paths=paths)]


PANELS = (
    Panel("Phases", phases_panel, ("phase", "case", "new_cut")),
    Panel("Compact", compact_panel, ("transfer", "compact", "whole_network", "leave", "induce")),
    Panel("Critical", nodes_panel, ("classify",)),
)
