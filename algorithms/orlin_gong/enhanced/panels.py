"""The forest, the logarithmic ruler and the heights."""

from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, log2
from algorithms.core.state import State
from algorithms.core.views import Block, Chips, Heights, Lens, Panel, Role, Ruler, Tick, Tinted, Tree
from algorithms.orlin_gong.analysis import inner_nodes
from algorithms.orlin_gong.enhanced import reading
from algorithms.orlin_gong.enhanced.forest_events import FrfAdd, FrfFlow
from algorithms.orlin_gong.lmes_spec import excess_levels

FLAVOUR_ROLES: dict[str, Role] = {"violating": "bad", "special": "special", "normal": "plain"}
_SIZE_ROLES: dict[str, Role] = {"small": "muted", "medium": "flow", "large": "abundant"}
_MOST_POINTS = 40


def _trees(state: State, lens: Lens) -> list[Block]:
    F, event = reading.forest(state), state.event
    lit = event.pairs if isinstance(event, FrfFlow | FrfAdd) else ()

    def number(x: Num) -> str:
        return state.algorithm.display.number(state, x, lens)

    def note(v: Node) -> str:
        if F.is_root(v):
            return f"Reserve {number(F.reserve(v))}"
        if v not in F.needed:
            return reading.flavour(state, v)
        left = reading.phases_left(state, v)
        due = f"pull in {left}" if left else "pull now"
        return f"Needed {number(F.needed[v])}, {due if reading.flavour(state, v) == 'violating' else 'cured'}"

    # Deepest first, as a tree may be too deep to recurse through.
    trees: dict[Node, Tree] = {}
    for v in sorted(F.arc_into, key=lambda v: -len(F.path(v))):
        name = Tinted(state.name(v), FLAVOUR_ROLES.get(reading.flavour(state, v), "forest"))
        trees[v] = Tree(name, note(v), [trees[w] for w in F.children(v)], F.arc_into[v] in lit)
    return [trees[root] for root in F.roots()]


def _forest(state: State, lens: Lens) -> list[Block]:
    if not reading.is_running(state):
        return ["The flow-return forest is empty."]
    blocks = _trees(state, lens)
    if blocks:
        K = state.algorithm.display.number(state, reading.scale(state).K, lens)
        blocks.append(Tinted(f"Δ/k = {K} falls each phase; a pull is due when it is NeededFlow.", "muted"))
    else:
        blocks.append("The forest is empty.")
    flavours = {v: reading.flavour(state, v) for v in inner_nodes(state)}
    for flavour, role in FLAVOUR_ROLES.items():
        if names := [Tinted(state.name(v), role) for v in flavours if flavours[v] == flavour]:
            blocks.append(Chips(flavour.capitalize(), names))
    return blocks


def _points(state: State) -> list[Tick]:
    """The arcs' bi-capacities, and the excesses."""
    at, points = state.vars.get("scale"), []
    for v, w in reading.input_pairs(state):
        both = reading.bi_capacity(state, v, w)
        points.append(Tick(state.path(v, w), both, _SIZE_ROLES[at.size(both)] if at else "plain"))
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
    blocks.append(
        Tinted("An arc stands at its bi-capacity; at s and t that includes an added arc's nU.", "muted")
    )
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
