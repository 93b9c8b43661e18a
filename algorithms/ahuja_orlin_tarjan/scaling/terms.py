"""The glossary and the introductions of the scaling algorithms."""

from collections.abc import Callable

from algorithms.ahuja_orlin_tarjan.preflow.events import listed
from algorithms.ahuja_orlin_tarjan.preflow.quantities import large_nodes
from algorithms.ahuja_orlin_tarjan.preflow.terms import QUEUE, SHARED_TERMS
from algorithms.ahuja_orlin_tarjan.scaling import quantities
from algorithms.ahuja_orlin_tarjan.scaling.feeders import uses_feeders
from algorithms.ahuja_orlin_tarjan.scaling.quantities import CAPACITY_BOUND, MISSING_FLOW, PARENT, WAVE_LIST
from algorithms.core.glossary import Term
from algorithms.core.numbers import Num, divide
from algorithms.core.state import State
from algorithms.core.terms import COMMON_TERMS, acting_node

_3, _4, _5, _7 = (f"Ahuja, Orlin and Tarjan, §{section}" for section in (3, 4, 5, 7))
Value = Callable[[State], str | None]


def equals(symbol: str, quantity: Callable[[State], Num | None]) -> Value:
    """A term's value of the form `Φ = 3/2.`, for as long as the quantity is defined."""
    return lambda state: None if (x := quantity(state)) is None else f"{symbol} = {state.tell(x)}."


def _large(state: State) -> str | None:
    if state.delta is None:
        return None
    k, large = state.params.get("k", 2), large_nodes(state)
    least = f"{state.show(state.delta)}/{k} = {state.tell(divide(state.delta, k))}"
    return f"Above Δ/k = {least}: {listed(state, large) or 'no node'}."


def _current_arc(state: State) -> str | None:
    v = acting_node(state)
    w = None if v is None or state.is_terminal(v) else quantities.current_head(state, v)
    return None if v is None or w is None else f"The current arc of {state.name(v)} is {state.path(v, w)}."


def _total(state: State) -> str | None:
    if state.delta is None:
        return None
    total, threshold = quantities.total_excess(state), quantities.wave_threshold(state)
    worked = f"{state.n} × {state.show(state.delta)} ÷ {state.show(state.params['l'])}"
    return f"It is {state.tell(total)}, against nΔ/l = {worked} = {state.tell(threshold)}."


def _root(state: State) -> str | None:
    if (v := acting_node(state)) is None:
        return None
    path = quantities.to_root(state, v)
    return f"{state.name(v)} is a root." if len(path) == 1 else f"The way to the root is {state.path(*path)}."


def _so_far(name: str, *kinds: str) -> Value:
    return lambda state: f"{name} so far: {' and '.join(f'{state.counts.get(k, 0):,} {k}' for k in kinds)}."


_SCALING_TERMS = (
    Term(
        "excess bound",
        "The most excess that any inner node may hold in this phase. Each phase divides it by k. Working "
        "from large amounts down to small ones in this way is called excess scaling.",
        "Once Δ is below 1, no whole-number excess is left and the run ends. Without the bound, excess "
        "could pile up at a node that cannot pass it on, and would have to come back in many small pushes.",
        _3,
        ("Δ",),
        "e(v) ≤ Δ",
        ("excess scaling", "scaling", "scale", "bound"),
        equals("Δ", lambda state: state.delta),
    ),
    Term(
        "scaling factor",
        "The number by which each phase divides Δ. With waves it is always 2.",
        "A larger factor means fewer phases, but lets smaller amounts count as large, so each phase may "
        "need more pushes.",
        _3,
        ("k",),
        value=equals("k", lambda state: state.params.get("k", 2)),
    ),
    Term(
        "large excess",
        "An excess above Δ/k. Any other is a small excess, and may wait for a later phase.",
        "A phase ends when no excess is large, which is what allows Δ to be divided by k. Moving large "
        "excess first makes each push count: otherwise many pushes could each carry almost nothing.",
        _3,
        formula="e(v) > Δ/k",
        spellings=("small excess", "large excesses", "small excesses"),
        value=_large,
    ),
    Term(
        "largest capacity",
        "The largest capacity of any arc, with parallel arcs added up.",
        "The source's first step gives no node more than this, so Δ starts here, and about log U phases "
        "bring it down to 1. A smaller start would break the rule that no excess passes Δ.",
        _3,
        ("U",),
        value=equals("U", lambda state: None if uses_feeders(state.params) else CAPACITY_BOUND.get(state)),
    ),
    Term(
        "excess potential",
        "Every excess, measured in multiples of Δ, times the height at which it stands, all added up.",
        "A push of Δ/k goes one level down and so lowers Φ by 1/k. Φ never exceeds 2n², and only relabels "
        "and new phases raise it. That is what bounds the non-saturating pushes.",
        f"{_3}, Lemma 3.1",
        ("Φ",),
        "Φ = Σ e(v)·d(v)/Δ over the active nodes v",
        value=equals("Φ", quantities.phi),
    ),
    QUEUE,
    *SHARED_TERMS,
)

_FEEDER_TERMS = (
    Term(
        "feeder",
        "One of n new nodes through which a new source supplies the old one, each by a narrow arc.",
        "The first step fills the source's arcs, so Δ must start as high as they are wide. The feeders "
        "split the supply into n small parts, so Δ can start at U* however wide the other arcs are.",
        _7,
    ),
    Term(
        "new source",
        "The node that takes the source's place when feeders are added.",
        "The first step fills its arcs and not the old source's, so those may be of any width.",
        _7,
        ("s0",),
    ),
    Term(
        "tighter bound",
        "The capacity of each feeder: an nth of the flow that can still be missing. It is at least 4 only "
        "because the paper's bounds need log log U to be positive.",
        "It takes the place of U in the number of phases. If it were smaller, the feeders together could "
        "not carry all the missing flow, and the answer might be too small.",
        _7,
        ("U*",),
        "U* = max(4, min(U, ⌈(U2 − U1)/n⌉))",
        ("u-star",),
        equals("U*", lambda state: CAPACITY_BOUND.get(state) if uses_feeders(state.params) else None),
    ),
    Term(
        "starting flow",
        "A flow that is found quickly before scaling begins. Its value is U1. Here it comes from a few "
        "widest paths, which are augmenting paths with as much room as any.",
        "Scaling then has to find only what is missing, in the residual network. Without it U1 is 0, and "
        "Δ must start high enough for the whole flow.",
        _7,
        ("U1",),
        spellings=("widest path", "start-paths"),
        value=equals("U1", lambda s: s.e(s.t) if "augment" in s.counts and "send" not in s.counts else None),
    ),
    Term(
        "upper bound",
        "The capacity of some cut, which no flow can exceed.",
        "It shows that at most U2 − U1 is still missing, and so how narrow the feeders may safely be.",
        _7,
        ("U2",),
        value=equals("U2 − U1", MISSING_FLOW.get),
    ),
)

_STACK_TERMS = (
    Term(
        "stack",
        "A path of nodes, each waiting to push to the next. Only the last one, the top, acts. A node goes "
        "on the stack if it is about to receive a push while it holds more than Δ/2.",
        "Such a node has little space left below Δ, so a push to it could be tiny. Letting it push first "
        "clears the way. Every push then fills its arc, empties its node or moves at least Δ/2.",
        _3,
        ("S",),
        spellings=("stack scaling",),
        value=lambda state: f"From the bottom: {listed(state, quantities.stack(state), 8) or 'no node'}.",
    ),
    Term(
        "current arc",
        "The place that a node has reached in its list of arcs. It goes back to the start after a relabel.",
        "An arc that is not admissible stays so until its tail is relabelled. Without this bookmark, every "
        "push would search the whole list again.",
        "Ahuja, Orlin and Tarjan, §2",
        spellings=("next arc",),
        value=_current_arc,
    ),
    Term(
        "big push",
        "A non-saturating push that moves at least Δ/2. Any other is a little push, and it always empties "
        "its node. A little push that also leaves the stack empty is an emptying push.",
        "The proof counts them separately. A big push lowers Φ by a half whatever k is, and a node makes "
        "at most one little push each time that it is on the stack.",
        f"{_3}, Lemma 3.2",
        spellings=("big pushes", "little push", "little pushes", "emptying push", "emptying pushes"),
        value=_so_far("Pushes", "big", "little"),
    ),
)

_WAVE_ONLY_TERMS = (
    Term(
        "wave",
        "One visit to every inner node, from the highest label down. Each active node pushes until it is "
        "empty or relabelled, however small its excess is.",
        "Flow runs downhill, so it stays ahead of the wave, and only relabelled nodes keep any. Without "
        "waves, a phase could end with nearly Δ/2 at every node, which the next phase must pay to move.",
        _4,
        spellings=("wave scaling", "sweep"),
        value=lambda state: f"Waves so far: {state.counts.get('wave', 0):,}.",
    ),
    Term(
        "wave list",
        "The inner nodes in the order in which a wave visits them: highest label first.",
        "Every admissible arc leads to a later node of the list. In any other order, excess could land on "
        "a node that the wave has already passed.",
        _4,
        ("L",),
        value=lambda state: f"L is {listed(state, L, 8)}." if (L := WAVE_LIST.get(state)) else None,
    ),
    Term(
        "total excess",
        "The sum of the excesses of all active nodes. Waves repeat until it is below nΔ/l.",
        "A wave costs n visits, which pays only if it gets much done. If this much is left after a wave, at "
        "least n/l nodes were relabelled in it, and relabels are limited. So waves are too.",
        f"{_4}, Lemma 4.2",
        formula="Σ e(v) over the active nodes v",
        value=_total,
    ),
    Term(
        "wave threshold",
        "The setting that decides when a phase has had enough waves: when the average excess is below Δ/l.",
        "A larger l means more waves, but less excess for the later phases. The two costs balance when l is "
        "the square root of log U.",
        f"{_4}, Theorem 4.3",
        ("l",),
        value=equals("l", lambda state: state.params["l"]),
    ),
)

EXCESS_TERMS = (*_SCALING_TERMS, *_FEEDER_TERMS)
STACK_TERMS = (
    *_STACK_TERMS,
    Term(
        "second potential",
        "Like Φ, but only for the nodes that this phase has passed on its way down, and with heights "
        "counted from the lowest label at which a stack has started.",
        "It bounds the emptying pushes. Counted with Φ alone, they would cost a factor of k in every "
        "phase, and a large k would gain nothing.",
        f"{_3}, Lemma 3.2",
        ("Φ2",),
        "Φ2 = Σ e(v)·(d(v) − lowest start + 1)/Δ over those nodes",
        value=equals("Φ2", quantities.phi_2),
    ),
    *EXCESS_TERMS,
)
WAVE_CORE_TERMS = (*_WAVE_ONLY_TERMS, *_STACK_TERMS, *_SCALING_TERMS)
WAVE_TERMS = (*WAVE_CORE_TERMS, *_FEEDER_TERMS)
TREE_TERMS = (
    Term(
        "dynamic tree",
        "A set of admissible arcs, called tree arcs, that all lead towards one node. It is kept in a data "
        "structure that can work on a whole path at once. All the trees together are the forest.",
        "Excess tends to take the same way many times. The tree remembers that way, so it costs one "
        "operation of about log z time and not one push for every arc.",
        _5,
        spellings=("tree", "tree arc", "forest", "tree scaling"),
        value=lambda state: f"Tree arcs now: {len(PARENT.of(state)):,}.",
    ),
    Term(
        "root",
        "The lowest node of a tree, to which all its arcs lead. A node without tree arcs is its own root.",
        "Excess that enters a tree goes straight to the root, so only roots are ever active. Excess left "
        "on the way would have to be pushed arc by arc.",
        _5,
        ("x",),
        value=_root,
    ),
    Term(
        "tree push",
        "A push over one arc and then over every tree arc from there to the root, all in one step.",
        "It is where the trees save time. It is safe because every tree arc is admissible, and it moves no "
        "more than the narrowest of them has room for.",
        _5,
        spellings=("tree pushes",),
    ),
    Term(
        "link",
        "To make an arc a tree arc, which hangs the tree of its tail below its head. It is done when a push "
        "empties a node and leaves room on the arc.",
        "The next excess at that node would take the same arc. Without links no tree would grow, and the "
        "algorithm would be wave scaling.",
        _5,
        spellings=("linked",),
        value=lambda state: f"Links so far: {state.counts.get('link', 0):,}.",
    ),
    Term(
        "cut",
        "To take an arc out of its tree, because it is full or its head has been relabelled. This has "
        "nothing to do with the minimum cut at the end of the run.",
        "Such an arc is no longer admissible. Left in the tree, it would block every push or carry flow "
        "uphill.",
        _5,
        value=lambda state: f"Cuts so far: {state.counts.get('cut', 0):,}.",
    ),
    *(term._replace(name="minimum cut") for term in COMMON_TERMS if term.name == "cut"),
    Term(
        "tree size limit",
        "The most nodes that one tree may have.",
        "An operation on a tree takes about log z time. Small trees save few pushes, and without a limit "
        "every push would cost log n.",
        f"{_5}, Theorem 5.4",
        ("z",),
        value=equals("z", lambda state: state.params["z"]),
    ),
    *WAVE_TERMS,
)

PUSH_RELABEL = """\
This is a push-relabel algorithm. The source first fills its arcs, and what a node has received but not \
sent on is its excess. Every node has a label, or height. A node with excess pushes it along an admissible \
arc, one that has room and leads one level down, and is relabelled to a greater height if it has none. When \
no excess is left, the flow is maximum."""

_SCALING = """\
Most of the time goes on non-saturating pushes, those that leave room on their arc, because each may carry \
almost nothing. Excess scaling works in phases. In a phase no node may hold more than a bound Δ, and an \
excess above Δ/k is large, where k is the scaling factor. A phase ends when no excess is large, and then Δ \
is divided by k."""

EXCESS_INTRODUCTION = f"""{PUSH_RELABEL}

{_SCALING}

Only large excess moves, and the lowest goes first, so the receiver always has space. Every non-saturating \
push therefore carries at least Δ/k. With k = 2 the time is O(nm + n² log U), where U is the largest \
capacity."""

STACK_INTRODUCTION = f"""{PUSH_RELABEL}

{_SCALING}

A larger k means fewer phases, but smaller pushes. Stack scaling takes the highest large excess first, so \
that excesses merge on the way down. If the receiver already holds more than Δ/2, it goes on a stack and \
pushes first. That lets k grow, and the time falls to O(nm + n² log U / log log U), where U is the largest \
capacity."""

_WAVES = """\
Here k is 2, and each phase begins with waves. A wave visits every node from the highest label down, and \
moves all the excess that it can, large or small. A receiver that holds more than Δ/2 goes on a stack and \
pushes first. Waves repeat until little excess is left in all, so the next phase has little to do."""

WAVE_INTRODUCTION = f"""{PUSH_RELABEL}

{_SCALING}

{_WAVES} The time is O(nm + n² √log U), where U is the largest capacity."""

TREE_INTRODUCTION = f"""{PUSH_RELABEL}

{_SCALING}

{_WAVES}

Tree scaling also remembers the arcs that it has pushed along, as trees of at most z nodes. Excess that \
enters a tree crosses the whole path to its root in one step. An arc is cut from its tree when it is no \
longer admissible. The time is O(nm log((n/m) √log U + 2)), where U is the largest capacity."""
