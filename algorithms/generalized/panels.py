"""The side panels: the rising water of a scaling, the gauges toward a contraction, and the dual."""

from collections.abc import Callable
from typing import NamedTuple

from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.state import State
from algorithms.core.views import Block, Cell, Chips, Gauge, Gauges, Lens, Role, Table, Tinted
from algorithms.generalized.duality import dual_bound, spanning_trees
from algorithms.generalized.events import Limit
from algorithms.generalized.problem import prices
from algorithms.generalized.relabelled import arc_name, demand, graph_of, node_name
from algorithms.generalized.vegh_events import is_low

_MOST_ROWS = 12


class Threshold(NamedTuple):
    formula: str
    at: Callable[[int], Num]  # of a node or of an arc
    sign: str = "≥"  # or ">", if reaching it is not enough

    def is_met(self, amount: Num, index: int) -> bool:
        return amount > self.at(index) if self.sign == ">" else amount >= self.at(index)


def water_panel(state: State, introduction: str) -> list[Block]:
    """§5.3, Figure 3: α rises like water until it reaches the lowest ledge."""
    scaling = state.vars.get("scaling")
    sets = _sets(state) if state.delta is not None and state.vars.get("stage") == "search" else []
    if scaling is None or not scaling.limits:
        return [*sets, f"In a scaling, {introduction}. α rises like water, up to the first event in its way."]
    limits, first = scaling.limits, scaling.limits[0][0]
    rows = [
        Gauge(
            _ledge(state, limit),
            _height(limit[0], first),
            state.show(limit[0], 7) + " ◀" * (limit[0] == first),
            "current" if limit[0] == first else "muted",
        )
        for limit in limits
    ]
    when = "α rises" if state.event is scaling else "Last time α rose"
    heading = Tinted(f"{when} from 1 to {state.show(scaling.alpha, 10)}", "heading")
    water = Gauges(rows, _height(scaling.alpha, first))
    return [heading, water, Tinted("┃ the water  ◀ what stops it", "muted"), *sets]


def _ledge(state: State, limit: Limit) -> str:
    _, what, index = limit
    if what == "excess":
        return f"e^μ({node_name(state, index)}) = 1"
    return f"{arc_name(state, index) if what == 'tight' else node_name(state, index)} {what}"


def _height(alpha: Num, first: Num) -> Num:
    """The lowest ledge stands at a third, however near 1 it is. Far ones crowd toward the end."""
    return divide(alpha - 1, alpha - 1 + 2 * (first - 1)) if min(alpha, first) > 1 else 0


def _sets(state: State) -> list[Block]:
    nodes = graph_of(state).degree
    sets = {
        "high H": sorted(state.table("high")),
        "reached R": sorted(state.vars.get("R", ())),
        "low": [v for v in nodes if is_low(state, v)],
    }
    chips = [Chips(title, [node_name(state, v) for v in members]) for title, members in sets.items()]
    return ["After this step:", *chips]


def gauges_panel(state: State, plentiful: Threshold, abundant: Threshold) -> list[Block]:
    if state.vars.get("stage") != "search":
        return [
            "During the search, each node's |b^μ| grows toward plentiful, and each arc's f^μ toward abundant."
        ]
    graph, b, x = graph_of(state), state.table("b"), state.table("x")
    level = abundant.at(0)
    abundant = abundant._replace(at=lambda i: level)  # it is the same for all arcs, and slow to find
    per = "" if state.delta is None else ", in Δ"
    nodes = [_gauge(state, node_name(state, v), abs(b[v]), plentiful, v) for v in graph.others]
    arcs = [_gauge(state, arc_name(state, i), x.get(i, 0), abundant, i) for i in graph.ends]
    return [
        Tinted(f"Plentiful: |b^μ| {plentiful.sign} {plentiful.formula}{per}", "heading"),
        *_fullest(nodes),
        Tinted(f"Abundant: f^μ {abundant.sign} {abundant.formula}{per}", "heading"),
        *_fullest(arcs),
    ]


def _gauge(state: State, name: str, amount: Num, threshold: Threshold, index: int) -> Gauge:
    level = threshold.at(index)
    fill = min(1, divide(amount, level)) if level else int(amount > 0)
    role: Role = "abundant" if threshold.is_met(amount, index) else "flow"
    sign = " < " if amount < level else " = " if amount == level else " > "
    note = sign.join(state.show(divide(x, state.delta or 1), 5) for x in (amount, level))
    return Gauge(name, fill, note, role)


def _fullest(rows: list[Gauge]) -> list[Block]:
    if len(rows) <= _MOST_ROWS:
        return [Gauges(rows)]
    rest = Tinted(f"and {len(rows) - _MOST_ROWS} emptier ones", "muted")
    return [Gauges(sorted(rows, key=lambda row: -row.fill)[:_MOST_ROWS]), rest]


def dual_panel(state: State, lens: Lens) -> list[Block]:
    return [*_trees(state), *_prices(state)]


def _prices(state: State) -> list[Block]:
    if not state.table("mu"):
        return [Tinted("A unit at node i will be worth μ(t)/μ(i) at the sink.", "muted")]
    network, y = state.network, prices(state)
    rows = [
        [name, *(state.show(number, 7) for number in (y[v], -b, tidy(-b * y[v])))]
        for v, name in enumerate(network.nodes)
        for b in [demand(network, v)]
    ]
    rows += [
        [arc_name(state, i), *(state.show(number, 7) for number in (rent, u, tidy(u * rent)))]
        for i, (v, w, u, gain) in enumerate(network.arcs)
        if u and (rent := tidy(gain * y[w] - y[v])) > 0
    ]
    blocks: list[Block] = [Table(("at", "price", "amount", "worth"), rows)]
    if (bound := dual_bound(state)) is not None:
        offset = state.vars.get("offset")
        paid = f", with {state.show(offset, 8)} paid to the sink in advance" if offset else ""
        blocks.append(Tinted(f"Dual bound {state.show(bound, 10)}{paid}", "heading"))
    return blocks


def _trees(state: State) -> list[Block]:
    """Example 3.1: each spanning tree, taken as tight, fixes the labels."""
    network, gain = state.network, state.table("gain")
    trees = () if state.table("flooded") else spanning_trees(network)
    if len(trees) < 2 or not any(tree.violated is None for tree in trees):
        return []
    others = [v for v in range(state.n) if v != state.t]
    rows: list[list[Cell]] = [
        [
            " ".join(arc_name(state, i) for i in tree.arcs),
            ",".join(state.show(tree.mu[v], 5) for v in others),
            state.show(tree.objective, 7) if tree.violated is None else Tinted("infeasible", "bad"),
        ]
        for tree in trees
    ]
    tight = [k for k, tree in enumerate(trees) if all(gain.get(i) == 1 for i in tree.arcs)]
    header = ("tight tree", f"μ({','.join(network.nodes[v] for v in others)})", "Σ b/μ")
    paths = [tuple(network.arcs[i][:2] for i in tree.arcs) for tree in trees]
    return [Table(header, rows, tight[0] if tight else None, paths), " "]
