"""The panels of generalized flow: what stops a scaling, the way to a contraction, and the prices."""

from collections.abc import Callable
from typing import NamedTuple

from algorithms.core.numbers import Num, divide, magnitude, tidy
from algorithms.core.state import State
from algorithms.core.views import Block, Cell, Gauge, Gauges, Lens, Role, Table, Tinted
from algorithms.generalized.derivation import derivation_of
from algorithms.generalized.duality import dual_bound, spanning_trees
from algorithms.generalized.events.search import limit_words
from algorithms.generalized.names import arc_name, input_name, multiple_of_delta, node_name, part_name
from algorithms.generalized.problem import prices
from algorithms.generalized.quantities import (
    FLOODED_NODES,
    FLOW,
    IS_FIRST_PHASE,
    MU,
    SCALING,
    demand,
    is_searching,
)
from algorithms.generalized.rational import plain
from algorithms.generalized.relabelled import relabelled

_MOST_ROWS = 12
_FEW_ARCS = 4


class Threshold(NamedTuple):
    """The level at which a node is plentiful, or an arc abundant."""

    formula: str
    at: Callable[[int], Num]  # of a node or of an arc
    sign: str = "≥"  # or ">", if reaching it is not enough

    def is_met(self, amount: Num, index: int) -> bool:
        """Whether this amount meets the threshold of this node or arc."""
        return amount > self.at(index) if self.sign == ">" else amount >= self.at(index)


def scaling_panel(state: State, what_it_does: str) -> list[Block]:
    """§5.3, Figure 3: the values of α at which something happens, in order."""
    scaling = SCALING.get(state)
    if scaling is None or not (candidates := scaling.candidates()):
        return [f"A scaling {what_it_does}. This panel will list what happens as α grows from 1."]
    stop = scaling.limits[0][0] if scaling.limits else scaling.alpha
    rows: list[list[Cell]] = []
    for limit in candidates:
        role: Role = "current" if limit[0] == stop else "plain" if limit[0] < stop else "muted"
        words = limit_words(state, limit).removeprefix("the ") + " ◀" * (limit[0] == stop)
        rows.append([Tinted(state.show(limit[0], 7), role), Tinted(words, role)])
    when = "α grows" if state.event is scaling else "Last time, α grew"
    return [
        Tinted(f"{when} from 1 to {state.show(scaling.alpha, 10)}", "heading"),
        Table(("at α", "what happens"), rows),
        Tinted(f"◀ stops the scaling, which {what_it_does}.", "muted"),
    ]


def progress_panel(state: State, plentiful: Threshold, abundant: Threshold) -> list[Block]:
    """How near each node is to plentiful, and each arc to abundant."""
    if not is_searching(state):
        return ["During the search, this panel shows how near each arc is to being contracted."]
    now = relabelled(state)
    per = "" if state.delta is None else " in Δ"
    nodes = [_gauge(state, node_name(state, v), magnitude(b), plentiful, v) for v, b in now.b.items() if b]
    arcs = [_gauge(state, part_name(state, i), now.x.get(i, 0), abundant, i) for i in now.graph.ends]
    return [
        *_limited_arcs(state),
        Tinted(f"f^μ{per}, abundant if {abundant.sign} {abundant.formula}", "heading"),
        *fullest(arcs),
        Tinted(f"|b^μ|{per}, plentiful if {plentiful.sign} {plentiful.formula}", "heading"),
        *fullest(nodes),
    ]


def _limited_arcs(state: State) -> list[Block]:
    """In a small derived network, how the demand of each node that stands for an arc is being paid."""
    arc_nodes, network, flow = derivation_of(state).arc_nodes, state.network, FLOW.of(state)
    if IS_FIRST_PHASE.get(state) or len(arc_nodes) > _FEW_ARCS:
        return []
    rows = []
    for v, name in arc_nodes.items():
        if len(state.members(v)) == 1:
            paid = [flow.get(i, 0) * arc.gain for i, arc in enumerate(network.arcs) if arc.head == v]
            rows.append([name, *(state.show(x, 6) for x in (*paid, demand(network, v)))])
    return [Table(("arc", "delivers", "slack", "demand"), rows)] if rows else []


def _gauge(state: State, name: str, amount: Num, threshold: Threshold, index: int) -> Gauge:
    level = threshold.at(index)
    fill = plain(min(1, divide(amount, level))) if level else int(amount > 0)
    role: Role = "abundant" if threshold.is_met(amount, index) else "flow"
    sign = " < " if amount < level else " = " if amount == level else " > "
    note = sign.join(
        multiple_of_delta(state, x) if state.delta else state.show(x, 5) for x in (amount, level)
    )
    return Gauge(name.removeprefix("the "), fill, note, role)


def fullest(rows: list[Gauge]) -> list[Block]:
    """All the rows, or the fullest of many."""
    if len(rows) <= _MOST_ROWS:
        return [Gauges(rows)]
    rest = Tinted(f"and {len(rows) - _MOST_ROWS} with shorter bars", "muted")
    return [Gauges(sorted(rows, key=lambda row: -row.fill)[:_MOST_ROWS]), rest]


def prices_panel(state: State, lens: Lens) -> list[Block]:
    """What a unit at each node is worth at the sink, and the bound that follows."""
    state = state.innermost
    if not MU.of(state):
        return ["The price of a node v is μ(t)/μ(v): what an amount of 1 there is worth at the sink t."]
    if derivation_of(state).nodes:
        return _prices_of_inner_run(state)
    return [*_trees(state), *_prices(state)]


def _prices_of_inner_run(state: State) -> list[Block]:
    """The demands of a derived network are not the user's, so only the prices of their nodes are listed."""
    y, arc_nodes = prices(state), derivation_of(state).arc_nodes
    rows = [[input_name(state, v), state.show(y[v], 9)] for v in range(state.n) if v not in arc_nodes]
    unit = "in loans saved" if IS_FIRST_PHASE.get(state) else "at the sink"
    return [
        Table(("node", "price"), rows),
        Tinted(f"A price is what an amount of 1 is worth {unit}.", "muted"),
    ]


def _prices(state: State) -> list[Block]:
    network, y = state.network, prices(state)
    rows = [
        [
            input_name(state, v),
            state.show(y[v], 7),
            *(state.show(number, 7) if b else "" for number in (-b, tidy(-b * y[v]))),
        ]
        for v in range(state.n)
        for b in [demand(network, v)]
    ]
    rows += [
        [arc_name(state, i), *(state.show(number, 7) for number in (added, u, tidy(u * added)))]
        for i, (v, w, u, gain) in enumerate(network.arcs)
        if u and (added := tidy(gain * y[w] - y[v])) > 0
    ]
    blocks: list[Block] = [Table(("at", "price", "amount", "worth"), rows)]
    if (bound := dual_bound(state)) is not None:
        blocks.append(Tinted(f"At most {state.show(bound, 10)} can arrive", "heading"))
    if state.t in FLOODED_NODES.of(state):
        blocks.append(Tinted("The sink can be given any amount, so more there is worth nothing.", "muted"))
    elif not y[state.t]:
        blocks.append(Tinted("These prices count worth in loans saved, and not at the sink.", "muted"))
    if any(row[2] for row in rows):
        blocks.append(Tinted("An amount is a capacity or a supply. A demand counts as negative.", "muted"))
    if len(rows) > state.n:
        blocks.append(Tinted("An arc's price is the worth that it adds to each 1 that enters it.", "muted"))
    return blocks


def _trees(state: State) -> list[Block]:
    """Example 3.1: each spanning tree, taken as tight, fixes the labels."""
    network = state.network
    trees = () if FLOODED_NODES.of(state) else spanning_trees(network)
    if len(trees) < 2 or not any(tree.violated is None for tree in trees):
        return []
    others = [v for v in range(state.n) if v != state.t]
    rows: list[list[Cell]] = [
        [
            " ".join(state.path(*network.arcs[i][:2]) for i in tree.arcs),
            ", ".join(state.show(tree.mu[v], 5) for v in others),
            state.show(-tree.objective, 7) if tree.violated is None else Tinted("infeasible", "bad"),
        ]
        for tree in trees
    ]
    tight = [k for k, tree in enumerate(trees) if relabelled(state).tight.issuperset(tree.arcs)]
    header = ("tight tree", f"μ({', '.join(network.nodes[v] for v in others)})", "bound")
    paths = [tuple(network.arcs[i][:2] for i in tree.arcs) for tree in trees]
    supposing = Tinted("If these arcs were the tight ones:", "heading")
    return [supposing, Table(header, rows, tight[0] if tight else None, paths), " "]
