"""The introduction and the glossary of Orlin's algorithm."""

from collections.abc import Callable

from algorithms.core.glossary import Term
from algorithms.core.numbers import divide
from algorithms.core.state import State
from algorithms.core.terms import acting_node
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_PSEUDO,
    ABUNDANT_SINCE,
    CLOSURE,
    COMPACT,
    CUT,
    LOST,
    OPERATIONS,
    ORIGINAL,
    PHASES,
    REPLAYED,
    SOLVED,
    STANDINGS,
    SWEEP_SOURCES,
    TRANSFERRED,
    TRANSFERS,
    TREE,
    arc_count,
    cause,
    gamma,
    this_phase,
    why_case,
)
from algorithms.orlin.goldberg_rao.terms import FLOW_BOUND_TERM, merged_nodes
from algorithms.orlin.words import count, listed, node_set, ratio

INTRODUCTION = """\
Goldberg-Rao halves a bound on the remaining flow in each round, so its time grows with the number of digits \
in the capacities. Orlin's algorithm removes that dependence. It too holds a cut, whose room Δ bounds the \
flow still to come, and each phase divides Δ by at least 8m.

The new idea is that at any one scale most of the network does not matter. An arc with room for 2Δ can never \
fill, and an arc far below Δ can wait for a later phase. A node that touches only such arcs, or passes on as \
much as it can take in, decides nothing. The phase leaves it out, and puts one pseudo-arc in place of each \
path through it. What remains is the compact network, on the critical nodes.

The phase solves that small network, and maps the flow and the cut back. An arc can make its ends critical \
in only a few phases, and a node that is out of balance soon merges with a neighbour. So all phases together \
solve only O(m) nodes, whatever the capacities are. On sparse networks that gives a running time of O(nm)."""

Value = Callable[[State], str | None]


def _in_phase(value: Value) -> Value:
    """A value that is defined only once a phase has begun."""
    return lambda state: value(state) if PHASES.of(state) else None


def _classified(value: Value) -> Value:
    """A value that is defined only once this phase's nodes have been classified."""
    return lambda state: value(state) if STANDINGS.is_set(state) else None


def _delta(state: State) -> str:
    return f"Δ = {state.tell(this_phase(state).delta)} in phase {state.counts['phase']}."


def _arc_count(state: State) -> str | None:
    return (
        f"m = {arc_count(state)}, for {count(state.network.arcs, 'arc')} in the input."
        if arc_count(state)
        else None
    )


def _abundant(state: State) -> str:
    arcs = listed(state.path(*pair) for pair in sorted(ABUNDANT_SINCE.of(state))) or "none"
    return f"2Δ = {state.tell(2 * this_phase(state).delta)}. Abundant so far: {arcs}."


def _anti_abundant(state: State) -> str:
    abundant = ABUNDANT_SINCE.of(state)
    arcs = (state.path(w, v) for v, w in sorted(abundant) if (w, v) not in abundant and state.r(w, v))
    return f"Anti-abundant, and with room: {listed(arcs) or 'none'}."


def _medium(state: State) -> str:
    return f"Γ/(64m³) {ratio(state, gamma(state), 64 * arc_count(state) ** 3)}."


def _imbalance(state: State) -> str:
    text = f"Γ/(16m²) {ratio(state, gamma(state), 16 * arc_count(state) ** 2)}."
    v = acting_node(state)
    if v is not None and (found := STANDINGS.of(state).get(v)):
        return f"{text} The imbalance of {state.name(v)} is {state.tell(found.imbalance)}."
    return text


def _nodes(critical: bool, halved: bool = False) -> Value:
    def value(state: State) -> str:
        scale = divide(gamma(state), 2) if halved else gamma(state)
        nodes = [v for v in STANDINGS.of(state) if bool(cause(state, v, scale)) == critical]
        return f"In this phase: {listed(map(state.name, nodes), 8) or 'none'}."

    return _classified(value)


def _arcs(kind: str) -> Value:
    def value(state: State) -> str | None:
        if not COMPACT.is_set(state):
            return None
        arcs = (
            f"{state.path(v, w)} ({state.show(u)})" for k, v, w, u, _ in COMPACT.of(state).arcs if k == kind
        )
        return f"In this phase, with their capacities: {listed(arcs) or 'none'}."

    return value


def _compact(state: State) -> str | None:
    return f"It has the nodes {node_set(state, COMPACT.of(state).nodes)}." if COMPACT.is_set(state) else None


def _lost(state: State) -> str:
    limit = ratio(state, gamma(state), 16 * arc_count(state))
    return f"This phase has lost {state.tell(LOST.of(state))}, and Γ/(16m) {limit}."


def _induced(state: State) -> str | None:
    return (
        f"This phase's flow has the value {state.tell(SOLVED.of(state)[0])}."
        if SOLVED.is_set(state)
        else None
    )


def _closure(state: State) -> str | None:
    pairs = sum(row.bit_count() for row in CLOSURE.of(state).values())
    return f"It holds {count(pairs, 'pair')}." if state.params["reach"] == "closure" else None


def _sources(state: State) -> str | None:
    if not SWEEP_SOURCES.is_set(state):
        return None
    return f"From the left, the bits stand for {listed(map(state.name, SWEEP_SOURCES.of(state)), 8)}."


def _operations(state: State) -> str | None:
    entries = len(OPERATIONS.of(state))
    return f"Entries: {entries}. Replayed so far: {REPLAYED.get(state, 0)}." if entries else None


TERMS = (
    Term(
        "phase bound",
        "The room left across the cut at the start of a phase of Orlin's algorithm. At most Δ more can ever "
        "be sent.",
        "It sets the scale of the phase. Without it, no arc could be known to be too wide to fill, or too "
        "narrow to matter yet.",
        "§3, Lemma 1",
        ("Δ",),
        "Δ = r(S), the sum of r(v,w) over v in S and w outside S",
        ("bound", "flow bound"),
        _in_phase(_delta),
    ),
    FLOW_BOUND_TERM._replace(
        name="bound F",
        meaning=f"{FLOW_BOUND_TERM.meaning} On a node during a sweep, F is a mask instead.",
        spellings=(),
    ),
    Term(
        "improvement phase",
        "One pass that contracts, compacts and solves the network, and ends with a better flow and cut.",
        "It divides Δ by at least 8m, so an arc passes from small to abundant within a few phases. If Δ were "
        "only halved, each arc would stay medium for many more of them.",
        "§3",
        formula="the next Δ ≤ Γ/(8m)",
        spellings=("phase", "improve-approx-2"),
        value=_in_phase(lambda state: f"This is phase {state.counts['phase']}."),
    ),
    Term(
        "number of arcs",
        "The arcs as the paper counts them. Every arc between inner nodes has its reverse, and every inner "
        "node has an arc from s and one to t. Those not in the input have capacity 0 and are not drawn.",
        "The thresholds divide by m so that small errors stay small when summed over all arcs or all nodes. "
        "The input's own count can be less than the number of nodes, and those sums would then be too large.",
        "§2",
        ("m",),
        "m = 2·(adjacent pairs of inner nodes) + 2(n − 2), plus 1 for an arc s→t",
        value=_arc_count,
    ),
    Term(
        "set aside",
        "Arcs into the source or out of the sink are taken out of use at the start. The log calls this "
        "reshape.",
        "Flow on them could only go round a cycle, and the paper's networks have none of them.",
        "§2",
        spellings=("reshape",),
    ),
    Term(
        "abundant",
        "An arc with room for 2Δ. At most Δ will ever be sent, so it can never fill, and it stays abundant.",
        "Its capacity can be ignored for the rest of the run. With room for only Δ, it could be full at the "
        "end of the phase, and would not be abundant in the next.",
        "§4, Lemma 2",
        formula="r(v,w) ≥ 2Δ",
        value=_in_phase(_abundant),
    ),
    Term(
        "anti-abundant",
        "An arc that is not abundant, but whose reverse is. A nearly full arc of large capacity is one.",
        "A cut with little room is never left by an abundant arc, so a path of these arcs leaves it at most "
        "once. That is why the path can be replaced by one arc without changing the room of any such cut.",
        "§5, Lemma 5",
        formula="r(v,w) < 2Δ ≤ r(w,v)",
        value=_in_phase(_anti_abundant),
    ),
    Term(
        "medium",
        "An arc that is abundant in neither direction is medium, unless its capacity is tiny. Then it is "
        "small.",
        "A medium arc could fill and could matter, so both of its ends must stay. All small arcs together "
        "carry too little to matter in this phase. An arc is medium in at most 3 phases, which bounds the "
        "work.",
        "§5, Theorem 1",
        formula="medium if r(v,w) + r(w,v) ≥ Γ/(64m³), and small otherwise",
        spellings=("small arc",),
        value=_in_phase(_medium),
    ),
    Term(
        "imbalance",
        "The room on the anti-abundant arcs that leave a node, less the room on those that enter it. Only "
        "its size counts, not its sign.",
        "It is the capacity that cannot be joined into paths through the node, and so is lost if the node is "
        "left out. A node with a large imbalance must stay, or the phase could miss too much flow.",
        "§5",
        formula="critical if |room out − room in| > Γ/(16m²)",
        value=_classified(_imbalance),
    ),
    Term(
        "critical",
        "The nodes that a phase must keep: s, t, the ends of medium arcs, and nodes with a large imbalance. "
        "C is their number.",
        "Only at these nodes can much flow be held up. Over a whole run there are only O(m) of them, so "
        "solving on them alone is what makes the time independent of the capacities. The paper calls a node "
        "special if only its imbalance makes it critical.",
        "§5, Theorem 1",
        ("C",),
        spellings=("classify", "special node"),
        value=_nodes(True),
    ),
    Term(
        "compactible",
        "A node that is not critical, so that a phase can leave it out.",
        "Its arcs are abundant, small, or anti-abundant and nearly in balance, so almost all that can enter "
        "it can leave again. Keeping it would make every phase pay for the whole network.",
        "§5",
        value=_nodes(False),
    ),
    Term(
        "scale",
        "A phase may overlook amounts far below Γ, and must leave at most Γ/(8m) to send. Γ equals Δ, unless "
        "very few nodes are critical. Then it is made as small as it can be while they stay few.",
        "A smaller Γ keeps more nodes but ends the phase with a smaller bound. With Γ always Δ, many phases "
        "could each scan the whole network to solve only a few nodes. The paper calls it the compactness "
        "parameter.",
        "§5, §7, Lemma 7",
        ("Γ",),
        "Γ ≤ Δ",
        ("compactness parameter",),
        _in_phase(
            lambda state: f"Γ = {state.tell(gamma(state))}, and Δ = {state.tell(this_phase(state).delta)}."
        ),
    ),
    Term(
        "nearly critical",
        "A node that would be critical with Γ/2 in place of Γ. Every critical node is one.",
        "It is how the phases are counted. Each but the last has at least m^(1/3) such nodes, and a whole "
        "run has only O(m). Without them, a phase of case 3 might have no inner node to pay for it.",
        "§7, Lemma 7",
        value=_nodes(True, halved=True),
    ),
    Term(
        "case",
        "How a phase is solved. Case 1 runs Goldberg-Rao on all nodes, case 2 runs it on the compact "
        "network, and case 3 solves a very small compact network exactly.",
        "Each is the cheapest for its number of critical nodes. A compact network can have C² arcs, so with "
        "many critical nodes it would be larger than the network that it replaces.",
        "§7, Lemma 9",
        formula="case 3 if C < m^(1/3) or C = 2; otherwise case 1 if C ≥ m^(9/16), and case 2 if not",
        spellings=("whole network",),
        value=_in_phase(lambda state: why_case(state) if this_phase(state).case else None),
    ),
    Term(
        "contraction",
        "Treating several nodes as one, written {a,b}. A phase contracts each cycle of abundant arcs, and "
        "merges into s or t the nodes that abundant paths join to it.",
        "A cut between such nodes has room for 2Δ, so it is not minimum, and nothing is lost. Without "
        "contraction the network would never shrink, and a node could stay critical for ever.",
        "§4",
        spellings=("contract", "contracted", "merge", "merged"),
        value=merged_nodes,
    ),
    Term(
        "compact network",
        "The network that a phase solves: the critical nodes, the arcs between them, and pseudo-arcs. "
        "Building it is called compaction.",
        "It is small, yet it carries all but Γ/(16m) of the flow. Contraction alone could not do this, "
        "because it removes only cycles, and a long path of wide arcs would stay.",
        "§6, Theorem 2",
        spellings=("compact", "compaction", "compacted"),
        value=_compact,
    ),
    Term(
        "original arc",
        "An arc of the compact network that joins two critical nodes in the input too. It keeps its room.",
        "These include all the medium arcs. Without them the solver would miss the arcs most likely to fill.",
        "§6",
        ("A1",),
        value=_arcs(ORIGINAL),
    ),
    Term(
        "pseudo-arc",
        "An arc of the compact network that stands for a path. An abundant pseudo-arc (A2) stands for a path "
        "of abundant arcs, and has capacity 2Δ.",
        "It keeps a route open when the nodes on it are left out. Without it the solver would find too "
        "little flow, and its cut would be left by an abundant arc.",
        "§6",
        ("A2",),
        spellings=("abundant pseudo-arc",),
        value=_arcs(ABUNDANT_PSEUDO),
    ),
    Term(
        "transferred arc",
        "A pseudo-arc (A3) that stands for paths of anti-abundant arcs, and has the capacity that they gave "
        "it.",
        "Such paths can fill, so their pseudo-arc needs their true capacity. With 2Δ in its place, the "
        "solver's flow would not fit when it was mapped back.",
        "§6",
        ("A3",),
        spellings=("anti-abundant pseudo-arc",),
        value=_arcs(TRANSFERRED),
    ),
    Term(
        "transfer",
        "Moving capacity from a path of anti-abundant arcs to a pseudo-arc. q is what an arc has left to "
        "give.",
        "Paths may share an arc, so each one subtracts what it takes. Without q the same room could be "
        "promised twice, and the arc would overflow.",
        "§6",
        ("q",),
        "amount = the least q on the path",
        ("transfer-capacity", "transferred"),
        _in_phase(lambda state: f"This phase has made {count(TRANSFERS.of(state), 'transfer')}."),
    ),
    Term(
        "lost capacity",
        "The capacity of a transfer path that starts or ends at a compactible node. No pseudo-arc gets it.",
        "It is the price of leaving nodes out. It is at most their imbalances, which are tiny, and it is "
        "still there for the next phase. A larger loss would keep Δ from falling by 8m.",
        "§6, Lemma 3",
        formula="lost < Γ/(16m)",
        spellings=("lost", "hidden room"),
        value=_in_phase(_lost),
    ),
    Term(
        "induced flow",
        "The solver's flow y, mapped back: each pseudo-arc hands its flow to the paths that it stands for.",
        "Pseudo-arcs do not exist in the input. Without this step the phase would have no real flow to add.",
        "§6, Lemma 4",
        ("y",),
        spellings=("induce", "map back", "mapped back", "transform-flows"),
        value=_induced,
    ),
    Term(
        "induced cut",
        "The solver's cut, with every node that its source side reaches by abundant arcs. It is the next S.",
        "The nodes that were left out need a side too. If an abundant arc left the cut, its room would be 2Δ "
        "or more, and the bound would rise instead of falling.",
        "§6, Lemma 6",
        spellings=("new cut",),
        value=_in_phase(lambda state: f"S = {node_set(state, sorted(CUT.of(state)))}."),
    ),
    Term(
        "cancelling",
        "Taking out of the phase's flow whatever only goes round a cycle. The value stays the same.",
        "Mapping back can send flow over one arc twice. Without cycles no arc carries more than Δ, which is "
        "what keeps an abundant arc abundant.",
        "not in the paper; Lemmas 2 and 4 need it",
        spellings=("cancel", "cancelled"),
    ),
    Term(
        "closure",
        "A table of which nodes reach which by abundant paths, kept up to date for the whole run. a⇒b means "
        "that a reaches b.",
        "Each phase reads its abundant pseudo-arcs from it. Searching again from every critical node would "
        "take O(m) each time, where the table costs O(nm) in all.",
        "§4",
        ("⇒",),
        spellings=("transitive closure",),
        value=_in_phase(_closure),
    ),
    Term(
        "shift",
        "Moving flow round a cycle of abundant pseudo-arcs until one is empty. In the end those with flow "
        "form a forest: they contain no cycle, in either direction.",
        "Each one with flow costs a walk along its path. A forest has fewer than C arcs, where there could "
        "otherwise be C².",
        "Appendix B.3, Theorem 6",
        spellings=("forest", "flows-around-cycles"),
    ),
    Term(
        "sweep",
        "One pass over the abundant arcs in topological order, in which an arc comes after all that lead to "
        "it. A forward sweep searches from K nodes at once, and a backward sweep routes K pseudo-arcs.",
        "It takes the place of the closure, which is the slowest part on very sparse networks. With one "
        "search for each node, the work would be K times as much.",
        "§8",
        ("K",),
        "K = ⌊(log₂ n)/3⌋, at least 2",
        ("sweep forward", "sweep backward", "forward-search", "backward-search", "topological order"),
        lambda state: f"K = {state.params['K']}." if state.params.get("reach") == "sweeps" else None,
    ),
    Term(
        "mask",
        "K bits at a node, one for each source of a sweep. F(j) says which sources reach j, and B(j) says "
        "whose paths go through j.",
        "A machine handles all K bits in one operation. Separate sets would cost K operations on each arc.",
        "§8",
        ("B", "F(j)", "F(i)", "F(i,j)"),
        value=_sources,
    ),
    Term(
        "dynamic tree",
        "A tree of arcs that lead to one node, its root. To link is to add an arc, and to cut is to remove "
        "one. Finding the least value on a path, or adding to all of its values, takes O(log n) time on "
        "average.",
        "Many transfer paths can share one long stretch. On lists each of them would walk it again, which "
        "can take O(nm) in a single phase. In a tree each arc is linked once and cut once.",
        "Appendix A",
        spellings=("link", "linked", "root", "tree", "add-value"),
        value=lambda state: (
            f"{count(TREE.of(state), 'arc')} linked now." if state.params.get("dynamic-trees") else None
        ),
    ),
    Term(
        "operation list",
        "The record of the transfer's links, subtractions and cuts. Replaying it rebuilds each path in turn.",
        "Flow must go back onto the paths that gave the capacity. Storing those paths would take as long as "
        "walking them, and the time saved by the trees would be lost.",
        "Appendix B.2, Theorem 5",
        spellings=("OpList", "replay"),
        value=_operations,
    ),
)
