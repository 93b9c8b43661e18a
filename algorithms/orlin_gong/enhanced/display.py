"""What Enhanced LMES shows: its marks, its facts and its panels."""

from algorithms.core.display import Display
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, log2, magnitude
from algorithms.core.state import State
from algorithms.core.views import (
    ArcLook,
    Block,
    Cell,
    Fact,
    Heights,
    Lens,
    Mark,
    NodeLook,
    Panel,
    Role,
    Ruler,
    Table,
    Tick,
    Tinted,
    Tree,
)
from algorithms.orlin_gong.display import (
    LARGE,
    MEDIUM,
    ScalingDisplay,
    excess_levels,
    excess_mark,
    why_excess,
)
from algorithms.orlin_gong.enhanced import quantities
from algorithms.orlin_gong.enhanced.events.forest import FrfAdd, FrfFlow
from algorithms.orlin_gong.enhanced.events.phase import TurnAbundant
from algorithms.orlin_gong.enhanced.quantities import EARLIER_SCALE, SCALE, SURVEY
from algorithms.orlin_gong.enhanced.scale import is_guaranteed, paper_q
from algorithms.orlin_gong.enhanced.values import spare_formula, why_abundant, why_size
from algorithms.orlin_gong.quantities import inner_nodes

FLAVOUR_ROLES: dict[str, Role] = {"violating": "bad", "special": "special", "normal": "plain"}
_SIZE_ROLES: dict[str, Role] = {"small": "muted", "medium": "flow", "large": "abundant"}
_MOST_POINTS = 40
_LABEL_WIDTH = 18


def _number(state: State, x: Num, lens: Lens) -> str:
    return state.algorithm.display.number(state, x, lens)


def _name(state: State, v: Node) -> Tinted:
    return Tinted(state.name(v), FLAVOUR_ROLES.get(quantities.flavour(state, v), "forest"))


def _trees(state: State, lens: Lens) -> list[Block]:
    F, event = quantities.forest(state), state.event
    used = event.pairs if isinstance(event, FrfFlow | FrfAdd) else ()

    def note(v: Node) -> str:
        e = state.e(v)
        holds = f"debt {_number(state, -e, lens)}" if e < 0 else f"excess {_number(state, e, lens)}"
        if F.is_root(v):
            reserve = f"Reserve {_number(state, F.reserve(v), lens)}"
            return f"root; {reserve}" if state.is_terminal(v) else f"root; {holds}; {reserve}"
        if v not in F.needed:
            return f"{quantities.flavour(state, v)}; {holds}"
        waits = quantities.flavour(state, v) == "violating"
        due = f"pull {quantities.due_in(state, v)}" if waits else "cured"
        return f"{holds}; NeededFlow {_number(state, F.needed[v], lens)}; {due}"

    def fill(v: Node) -> Num | None:
        """Against the buffer, so that a debt grows on screen as Δ falls."""
        if state.is_terminal(v):
            return None
        return max(-1, min(1, divide(state.e(v), quantities.scale(state).buffer)))

    # Deepest first, as a tree may be too deep to recurse through.
    trees: dict[Node, Tree] = {}
    for v in sorted(F.arc_into, key=lambda v: -len(F.path(v))):
        below = [trees[w] for w in F.children(v)]
        trees[v] = Tree(_name(state, v), note(v), below, F.arc_into[v] in used, node=v, fill=fill(v))
    return [trees[root] for root in F.roots()]


def _countdown(state: State, lens: Lens) -> list[Block]:
    if not quantities.forest(state).needed:
        return []
    K = _number(state, quantities.scale(state).K, lens)
    return [Tinted(f"A pull is due when Δ/k, now {K}, has fallen to the NeededFlow.", "muted")]


def _deciding(state: State, v: Node, lens: Lens) -> str:
    """The inequality that gives v its class."""
    if quantities.awaits_class(state, v):
        return "about to change"

    def equals(name: str, x: Num) -> str:
        return f"{name} = {_number(state, x, lens)}".replace("= ≈", "≈ ")

    if quantities.flavour(state, v) == "special":
        found = SURVEY.of(state)[v]
        return f"{equals('|IMB|', magnitude(found.imbalance))} ≤ {equals('ε⁴Δ', found.limit)}"
    e, buffer = state.e(v), quantities.scale(state).buffer
    return f"{equals('e', e)} {'≥' if e >= buffer else '<'} {equals('εΔ', buffer)}"


def _forest(state: State, lens: Lens) -> list[Block]:
    trees = _trees(state, lens) or [Tinted("The flow-return forest is empty.", "muted")]
    if not quantities.is_running(state):
        return trees
    classes: list[list[Cell]] = []
    nodes = inner_nodes(state)
    for v in nodes[:_MOST_POINTS]:
        flavour = quantities.flavour(state, v)
        classes.append([_name(state, v), Tinted(flavour, FLAVOUR_ROLES[flavour]), _deciding(state, v, lens)])
    blocks = [*trees, *_countdown(state, lens), "", Table(("", "class", "because"), classes)]
    if len(nodes) > len(classes):
        blocks.append(Tinted(f"{len(nodes) - len(classes)} more nodes are not listed.", "muted"))
    return blocks


def _is_placed_by_residuals(state: State, v: Node, w: Node) -> bool:
    return quantities.is_abundant(state, v, w) or quantities.is_abundant(state, w, v)


def _arc_points(state: State) -> list[Tick]:
    """An arc stands at its bi-capacity until it is abundant. Then it is the residuals that matter."""
    at, points, settled = SCALE.get(state), list[Tick](), list[Tick]()
    news = state.event.pairs if isinstance(state.event, TurnAbundant) else ()
    for v, w in quantities.input_pairs(state):
        if not _is_placed_by_residuals(state, v, w):
            both = quantities.bi_capacity(state, v, w)
            points.append(Tick(state.path(v, w), both, _SIZE_ROLES[at.size(both)] if at else "plain"))
            continue
        for arc in ((v, w), (w, v)):
            r, abundant = state.r(*arc), quantities.is_abundant(state, *arc)
            tick = Tick(f"r({state.path(*arc)})", r, "abundant" if abundant else "plain")
            (settled if abundant and arc not in news else points).append(tick)
    # Of the arcs that are already abundant, only the one nearest to the limit is of interest.
    return points + sorted(settled, key=lambda tick: tick.value)[:1]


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
    at, before = quantities.scale(state), EARLIER_SCALE.of(state)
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
        Ruler(thresholds, points[:_MOST_POINTS], span, (before.delta, at.delta) if before and fell else None)
    ]
    if not all(_is_placed_by_residuals(state, *arc) for arc in quantities.input_pairs(state)):
        blocks.append(Tinted("An arc stands at its capacity both ways, added arcs included.", "muted"))
    if len(points) > _MOST_POINTS:
        blocks.append(Tinted(f"{len(points) - _MOST_POINTS} points farther from Δ are left out.", "muted"))
    return blocks


def _heights(state: State, lens: Lens) -> list[Block]:
    if not quantities.is_running(state):
        return [Heights(excess_levels(state))]

    def spare(v: Node) -> Num:
        return state.e(v) if state.is_terminal(v) else quantities.modified_excess(state, v)

    return [Heights(excess_levels(state), spare), Tinted("Bars show the modified excess ê.", "muted")]


_FOREST_KINDS = ("frf_search", "frf_add", "frf_pull", "frf_push", "frf_release", "frf_delete", "classify")
PANELS = (
    Panel("Ruler", _ruler, ("phase", "delta_jump", "abundant", "first_delta")),
    Panel("Forest", _forest, _FOREST_KINDS),
    Panel("Heights", _heights, ("relabel",)),
)

ABUNDANT = Mark("abundant", "abundant", stroke="heavy-dotted")
BI_ABUNDANT = Mark("bi-abundant", "abundant", "↔", "heavy-dotted")
FOREST = Mark("forest arc", "forest", "♣", "heavy-dashed")
SPECIAL = Mark("special", "special", "◇")
VIOLATING = Mark("violating", "bad", "!")


class EnhancedDisplay(ScalingDisplay):
    arc_marks = (FOREST, ABUNDANT, BI_ABUNDANT, *Display.arc_marks)
    node_marks = (SPECIAL, VIOLATING, LARGE, MEDIUM)
    panels = PANELS
    label_words = (*ScalingDisplay.label_words, ("ample", "abundant"))

    def notice(self, state: State) -> str:
        if is_guaranteed(state.n, state.params):
            return ""
        k, Q, M = (state.params[name] for name in ("k", "Q", "M"))
        own = paper_q(state.n, k)
        needs = f"it needs Q={own}, M={state.show(k ** (2 * own))}"
        return f"The paper's guarantee does not apply: Q={Q}, M={state.show(M)} ({needs})."

    def label_width(self, state: State, lens: Lens) -> int:
        # Flows turn fractional whatever the capacities are.
        return 2 * lens.width + 1 if lens.residual else _LABEL_WIDTH

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        look = super().node(state, v, lens)
        if state.is_terminal(v) or not quantities.is_running(state):
            return look._replace(mark=None)
        flavour = quantities.flavour(state, v)
        mark = {"special": SPECIAL, "violating": VIOLATING}.get(flavour)
        return look._replace(mark=mark or excess_mark(state, quantities.modified_excess(state, v)))

    def arc(self, state: State, i: int, lens: Lens) -> ArcLook:
        """An abundant arc is drawn the way that it is abundant, and its label speaks of that direction."""
        look = super().arc(state, i, lens)
        v, w, _, _ = state.shape.arcs[i]
        added = i >= len(state.network.arcs)
        if look.mark not in (ABUNDANT, FOREST) or (added and state.flow(i) and not look.backward):
            return look
        tail, head = (w, v) if look.backward else (v, w)
        if lens.residual:
            back = self.number(state, state.r(head, tail), lens)
            return look._replace(text=f"{self.number(state, state.r(tail, head), lens)}|{back}")
        # The room in the tight direction is what the arc has left, or else the flow that it has sent.
        rest = state.shape.capacities[i] - state.flow(i) if look.backward else state.flow(i)
        tight = f", {self.number(state, rest, lens)} {'left' if look.backward else 'sent'}"
        text = "ample" + (tight if rest and not added else "")
        return look._replace(text=text, own_text=True, against=look.text)

    def hides(self, state: State, i: int) -> bool:
        """The forest may use an added arc before it carries flow, and no input arc then shows it."""
        v, w, _, _ = state.shape.arcs[i]
        if not super().hides(state, i):
            return False
        return bool(state.between(w, v)) or self.arc_mark(state, i, 0, 0)[0] is not FOREST

    def arc_mark(self, state: State, i: int, x: Num, u: Num) -> tuple[Mark, bool]:
        v, w, _, _ = state.shape.arcs[i]
        if i not in state.shape.dropped and state.rep[v] != state.rep[w]:
            arc_into = quantities.forest(state).arc_into
            if arc_into.get(state.rep[w]) == (v, w):
                return FOREST, False
            if arc_into.get(state.rep[v]) == (w, v):
                return FOREST, True
            out, back = quantities.is_abundant(state, v, w), quantities.is_abundant(state, w, v)
            if out or back:
                return BI_ABUNDANT if out and back else ABUNDANT, not out
        return super().arc_mark(state, i, x, u)

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        facts, v = super().node_facts(state, v), state.rep[v]
        if not quantities.is_running(state):
            return facts
        own = [] if state.is_terminal(v) else _flavour_facts(state, v)
        return [*own[:2], *facts, *own[2:], *_forest_facts(state, v)]

    def arc_facts(self, state: State, i: int) -> list[Fact]:
        facts = super().arc_facts(state, i)
        v, w, _, _ = state.shape.arcs[i]
        if not quantities.is_running(state) or v == w or i in state.shape.dropped:
            return facts
        if state.rep[v] == state.rep[w]:
            return [*facts, Fact("frozen", f"it lies inside {state.name(v)} until that is expanded")]
        abundance = [Fact(state.path(a, b), why_abundant(state, a, b)) for a, b in ((v, w), (w, v))]
        return [*facts, Fact("size", why_size(state, v, w)), *abundance]


def _flavour_facts(state: State, v: Node) -> list[Fact]:
    at, flavour, spare = (
        quantities.scale(state),
        quantities.flavour(state, v),
        quantities.modified_excess(state, v),
    )
    e, buffer = f"e = {state.show(state.e(v))}", f"εΔ = {state.show(at.buffer)}"
    balance = quantities.why_special(state, v)
    if quantities.forest(state).is_root(v):
        why = f"it is a root of the forest, with {e} and {buffer}"
    elif flavour == "special":
        why = balance
    else:
        why = f"{e} {'≥' if flavour == 'normal' else '<'} {buffer}; not special, as {balance}"
    if quantities.awaits_class(state, v):
        why = f"that is its class of the last phase, and is about to change: now {balance}"
    return [
        Fact("class", flavour),
        Fact("because", why),
        Fact(f"ê = {spare_formula(state, v)}", spare),
        Fact("ê is", why_excess(state, "ê", spare)),
    ]


def _forest_facts(state: State, v: Node) -> list[Fact]:
    F = quantities.forest(state)
    if not F.holds(v):
        return []
    if F.is_root(v):
        return [Fact("Reserve", F.reserve(v))]
    facts = [Fact("forest path", quantities.route(state, F.path(v)))]
    if v in F.needed:
        facts += (
            Fact("NeededFlow", F.needed[v]),
            Fact("phases until its pull", quantities.phases_left(state, v)),
        )
    return facts
