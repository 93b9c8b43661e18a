"""The forest, the logarithmic ruler and the heights."""

from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, log2
from algorithms.core.state import State
from algorithms.core.views import (
    Block,
    Cell,
    Gauge,
    Gauges,
    Heights,
    Lens,
    Panel,
    Role,
    Ruler,
    Table,
    Tick,
    Tinted,
    Tree,
)
from algorithms.orlin_gong.analysis import inner_nodes
from algorithms.orlin_gong.display import excess_levels
from algorithms.orlin_gong.enhanced import reading
from algorithms.orlin_gong.enhanced.events import TurnAbundant
from algorithms.orlin_gong.enhanced.forest_events import FrfAdd, FrfFlow

FLAVOUR_ROLES: dict[str, Role] = {"violating": "bad", "special": "special", "normal": "plain"}
_SIZE_ROLES: dict[str, Role] = {"small": "muted", "medium": "flow", "large": "abundant"}
_MOST_POINTS = 40


def _number(state: State, x: Num, lens: Lens) -> str:
    return state.algorithm.display.number(state, x, lens)


def _name(state: State, v: Node) -> Tinted:
    return Tinted(state.name(v), FLAVOUR_ROLES.get(reading.flavour(state, v), "forest"))


def _trees(state: State, lens: Lens) -> list[Block]:
    F, event = reading.forest(state), state.event
    lit = event.pairs if isinstance(event, FrfFlow | FrfAdd) else ()

    def note(v: Node) -> str:
        if F.is_root(v):
            return f"root, Reserve {_number(state, F.reserve(v), lens)}"
        if v not in F.needed:
            return reading.flavour(state, v)
        left = reading.phases_left(state, v)
        due = (
            "paid" if reading.flavour(state, v) != "violating" else f"pull in {left}" if left else "pull now"
        )
        return f"NeededFlow {_number(state, F.needed[v], lens)}, {due}"

    # Deepest first, as a tree may be too deep to recurse through.
    trees: dict[Node, Tree] = {}
    for v in sorted(F.arc_into, key=lambda v: -len(F.path(v))):
        trees[v] = Tree(_name(state, v), note(v), [trees[w] for w in F.children(v)], F.arc_into[v] in lit)
    return [trees[root] for root in F.roots()]


def _countdowns(state: State, lens: Lens) -> list[Block]:
    """Each wait of 2Q phases, as a bar that is full when the pull is due."""
    wait, gauges = 2 * state.params["Q"], []
    for v in sorted(reading.forest(state).needed):
        gone = wait - reading.phases_left(state, v)
        gauges.append(Gauge(state.name(v), divide(gone, wait), f"{gone} of {wait} phases", "forest"))
    if not gauges:
        return []
    K = _number(state, reading.scale(state).K, lens)
    return ["", Tinted(f"Δ/k = {K} falls to NeededFlow:", "muted"), Gauges(gauges)]


def _deciding(state: State, v: Node, lens: Lens) -> str:
    """The inequality that gives v its class."""
    if reading.awaits_class(state, v):
        return "about to change"
    if reading.flavour(state, v) == "special":
        found = state.table("survey")[v]
        return f"|IMB|={_number(state, abs(found.imbalance), lens)} ≤ ε⁴Δ={_number(state, found.limit, lens)}"
    e, buffer = state.e(v), reading.scale(state).buffer
    return f"e={_number(state, e, lens)} {'≥' if e >= buffer else '<'} εΔ={_number(state, buffer, lens)}"


def _forest(state: State, lens: Lens) -> list[Block]:
    trees = _trees(state, lens) or [Tinted("The flow-return forest is empty.", "muted")]
    if not reading.is_running(state):
        return trees
    classes: list[list[Cell]] = []
    for v in inner_nodes(state):
        flavour = reading.flavour(state, v)
        classes.append([_name(state, v), Tinted(flavour, FLAVOUR_ROLES[flavour]), _deciding(state, v, lens)])
    return [*trees, *_countdowns(state, lens), "", Table(("", "class", "because"), classes)]


def _is_placed_by_residuals(state: State, v: Node, w: Node) -> bool:
    return reading.is_abundant(state, v, w) or reading.is_abundant(state, w, v)


def _arc_points(state: State) -> list[Tick]:
    """An arc stands at its bi-capacity until it is abundant. Then it is the residuals that matter."""
    at, points, settled = state.vars.get("scale"), [], []
    news = state.event.pairs if isinstance(state.event, TurnAbundant) else ()
    for v, w in reading.input_pairs(state):
        if not _is_placed_by_residuals(state, v, w):
            both = reading.bi_capacity(state, v, w)
            points.append(Tick(state.path(v, w), both, _SIZE_ROLES[at.size(both)] if at else "plain"))
            continue
        for arc in ((v, w), (w, v)):
            r, abundant = state.r(*arc), reading.is_abundant(state, *arc)
            if abundant and arc not in news:
                settled.append(r)
            else:
                points.append(Tick(f"r({state.path(*arc)})", r, "abundant" if abundant else "plain"))
    return [*points, Tick(f"{len(settled)} abundant", min(settled), "abundant")] if settled else points


def _points(state: State) -> list[Tick]:
    points = _arc_points(state)
    for v in inner_nodes(state):
        e, name = state.e(v), f"e({state.name(v)})"
        points.append(Tick(name, e, "active") if e > 0 else Tick(f"−{name}", -e, "bad"))
    return [point for point in points if point.value > 0]


def _ruler(state: State, lens: Lens) -> list[Block]:
    sizes = [u for u in state.network.capacities if u]
    if not sizes:
        return ["No arc has any capacity."]
    k, Q, M = (state.params[name] for name in ("k", "Q", "M"))
    span = divide(min(sizes), k ** (5 * Q)), 2 * M * state.n * max(sizes)
    points = _points(state)
    if state.delta is None:
        return [Ruler((), points[:_MOST_POINTS], span)]
    at, before = reading.scale(state), state.vars["earlier_scale"]
    thresholds = (
        Tick("2MΔ large", at.large, "abundant"),
        Tick("MΔ abundant", at.abundant, "abundant"),
        Tick("Δ", at.delta, "heading"),
        Tick("εΔ buffer", at.buffer, "bad"),
        Tick("ε⁴Δ special", at.balanced, "special"),
        Tick("ε⁵Δ small", at.small, "muted"),
    )
    points.sort(key=lambda point: abs(log2(point.value) - log2(at.delta)))
    fell = before and state.event is not None and state.event.kind in ("phase", "delta_jump")
    blocks: list[Block] = [
        Ruler(thresholds, points[:_MOST_POINTS], span, (before.delta, at.delta) if fell else None)
    ]
    if not all(_is_placed_by_residuals(state, *arc) for arc in reading.input_pairs(state)):
        blocks.append(Tinted("An arc stands at its bi-capacity, with nU added at s and t.", "muted"))
    if len(points) > _MOST_POINTS:
        blocks.append(Tinted(f"{len(points) - _MOST_POINTS} points farther from Δ are left out.", "muted"))
    return blocks


def _heights(state: State, lens: Lens) -> list[Block]:
    if not reading.is_running(state):
        return [Heights(excess_levels(state))]

    def spare(v: Node) -> Num:
        return state.e(v) if state.is_terminal(v) else reading.modified_excess(state, v)

    return [Heights(excess_levels(state), spare), Tinted("Bars show the modified excess ê.", "muted")]


_FOREST_KINDS = ("frf_search", "frf_add", "frf_pull", "frf_push", "frf_release", "frf_delete", "classify")
PANELS = (
    Panel("Ruler", _ruler, ("phase", "delta_jump", "abundant", "first_delta")),
    Panel("Forest", _forest, _FOREST_KINDS),
    Panel("Heights", _heights, ("relabel",)),
)
