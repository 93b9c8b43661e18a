"""The pseudo-code of §3-5 and §7, and why each of its steps is allowed."""

from itertools import pairwise

from algorithms.ahuja_orlin_tarjan.preflow.events import listed
from algorithms.ahuja_orlin_tarjan.preflow.pseudocode import DONE, NEW_LABEL, START, why_relabel
from algorithms.ahuja_orlin_tarjan.preflow.quantities import HOLDBACK, available, large_nodes
from algorithms.ahuja_orlin_tarjan.scaling import events, quantities
from algorithms.ahuja_orlin_tarjan.scaling.events import Link, Stack, route
from algorithms.ahuja_orlin_tarjan.scaling.feeders import uses_feeders
from algorithms.ahuja_orlin_tarjan.scaling.quantities import WAVE_LIST
from algorithms.core.events import Event, Push, Relabel
from algorithms.core.numbers import divide
from algorithms.core.spec import Line, Params
from algorithms.core.state import State


def _fraction(state: State, k: int) -> str:
    return f"Δ/{k} = {state.show(divide(state.delta or 0, k))}"


def _large(state: State) -> str:
    return _fraction(state, state.params.get("k", 2))


def _excess(state: State) -> str:
    return "available excess" if HOLDBACK.get(state) else "excess"


def why_phase(state: State, event: Event) -> str:
    """What counts as large in this phase, and which nodes have that much."""
    large = large_nodes(state)
    rule = f"An {_excess(state)} above {_large(state)} now counts as large"
    if not large:
        return f"{rule}, but no node has that much."
    return f"{rule}. There is that much at {listed(state, large)}."


def _limits(state: State, push: Push) -> str:
    """The quantities that limited a push, as they stood before it."""
    path, amount = route(state, push), push.amount
    room = min(state.r(v, w) for v, w in pairwise(path)) + amount
    had = f"the {_excess(state)} ({state.show(state.excess[path[0]] + amount - HOLDBACK.get(state, 0))})"
    fits = f"the {'room' if len(path) == 2 else 'least room on the path'} ({state.show(room)})"
    if state.is_terminal(x := path[-1]):
        return f"A push must take the smaller of {had} and {fits}."
    space = state.show((state.delta or 0) - max(0, available(state, x) - amount))
    free = f"{state.name(x)}'s space below Δ ({space}{', holdback aside' * bool(HOLDBACK.get(state, 0))})"
    return f"A push must take the least of {had}, {fits} and {free}."


def _why_push(state: State, push: Push) -> str:
    return f"{_limits(state, push)} No node with large excess stood lower than {state.name(push.source)}."


def _why_stack_push(state: State, push: Push) -> str:
    size = {
        "big": " This one is big: at least Δ/2.",
        "little": " This one is little: less than Δ/2.",
        "saturating": "",
    }[events.push_kind(state, push)]
    v = push.source
    popped = "" if available(state, v) else f" {state.name(v)} is done and leaves the stack."
    return f"{_limits(state, push)}{size}{popped}"


def _why_stack_relabel(state: State, relabel: Relabel) -> str:
    return f"{why_relabel(state, relabel)} It leaves the stack."


def _why_stack(state: State, event: Stack) -> str:
    waits, x = state.name(quantities.stack(state)[-2]), state.name(event.node)
    return f"It has more than {_fraction(state, 2)} to push, so {waits} waits until {x} has made space."


def _why_wave(state: State, event: Event) -> str:
    total, threshold = quantities.total_excess(state), quantities.wave_threshold(state)
    if event.kind == "wave":
        return f"It visits the list L, from the highest label down: {listed(state, WAVE_LIST.of(state), 8)}."
    if total == 0:
        return f"No {_excess(state)} is left."
    amount = f"The total {_excess(state)}, {state.show(total)},"
    if total < threshold:
        return f"{amount} is below nΔ/l = {state.show(threshold)}, so this phase needs no more waves."
    return f"{amount} is not below nΔ/l = {state.show(threshold)}, so another wave follows."


def _why_link(state: State, link: Link) -> str:
    size, z = quantities.tree_size(state, link.parent), state.params["z"]
    return (
        f"{state.name(link.child)} is empty, and its next excess would go the same way. "
        f"The joined tree has {size} nodes, and the limit is z = {z}."
    )


def _why_feed(state: State, event: Event) -> str:
    assert state.inner is not None
    size = state.inner.network.capacities[-1]
    return (
        f"Each feeder carries at most U* = {state.show(size)}, so Δ can start that low. "
        "Together they can carry all the flow that is missing."
    )


def _starts_from_flow(params: Params) -> bool:
    return bool(params["start-paths"])


def _with_feeders(name: str) -> tuple[Line, ...]:
    return (
        Line("With-Feeders(s, t)", when=uses_feeders),
        Line(
            "  up to start-paths times: augment along a widest path",
            "start-path",
            "No augmenting path has more room. Flow that is found now need not be found by scaling.",
            reason="The paper leaves the heuristic for the starting flow open.",
            when=_starts_from_flow,
        ),
        Line(
            "  U1 := the flow's value; U2 := the capacity of a small cut",
            "upper-bound",
            "The reason is that all flow must cross that cut.",
            reason="The paper leaves the heuristic for the upper bound open.",
            when=_starts_from_flow,
        ),
        Line(
            "  U1 := 0; U2 := the capacity of the arcs out of s",
            when=lambda params: params["u-star"] and not _starts_from_flow(params),
        ),
        Line("  U* := max(4, min(U, ⌈(U2 − U1)/n⌉))", when=uses_feeders),
        Line(
            "  add a new source s0 and n feeders to the residual network",
            "feed",
            _why_feed,
            when=uses_feeders,
        ),
        Line("  join s0 to each feeder, and each feeder to s, by arcs of capacity U*", when=uses_feeders),
        Line(f"  {name}(s0, t), with U* for U", when=uses_feeders),
        Line(
            "  add the flow that it found to the input's arcs",
            "unfeed",
            "The feeders could carry all that was missing, so this flow is maximum for the input too.",
            when=uses_feeders,
        ),
    )


def _frame(name: str, k: str, *phase: Line) -> tuple[Line, ...]:
    return (
        *_with_feeders(name),
        Line(f"{name}(s, t)"),
        Line(
            f"  Δ := the least power of {k} that is at least U",
            "bound",
            lambda state, _: (
                "Filling the source's arcs gives no node more than that, so the excess bound Δ can start at "
                f"the first power of {state.params.get('k', 2)} that is at least as large."
            ),
        ),
        Line("  Start()"),
        Line("  while some node is active, run a phase:", "phase", why_phase),
        *phase,
        Line(f"    Δ := Δ/{k}"),
        DONE,
    )


def _stack_steps(name: str, *rest: Line) -> tuple[Line, ...]:
    return (
        Line(f"{name}(v)"),
        Line("  S := a stack that holds only v"),
        Line("  while S is not empty:"),
        Line("    v := the top of S"),
        Line(
            "    move v's current arc v→w on until it is admissible (Case 1a)",
            "next",
            "The arcs before it in the node's list are not admissible, and cannot be until it is relabelled.",
        ),
        Line("    if no arc is left (Case 1b):"),
        Line(f"      relabel v: {NEW_LABEL}", "relabel", _why_stack_relabel),
        Line("      make v's first arc current"),
        Line("      take v off S"),
        *rest,
    )


def stack_procedure(e: str = "e") -> tuple[Line, ...]:
    """Stack-Push/Relabel, with `e` as the symbol for what a node has to push."""
    return _stack_steps(
        "Stack-Push/Relabel",
        Line(f"    else if w ≠ t and {e}(w) > Δ/2 (Case 2a): put w on S", "stack", _why_stack),
        Line("    else (Case 2b):"),
        Line(
            f"      push min({e}(v), r(v,w), Δ − {e}(w)) from v to w; drop the last term if w = t",
            "push",
            _why_stack_push,
        ),
        Line(f"      if {e}(v) = 0: take v off S"),
    )


def waves_procedure(step: str, e: str = "e") -> tuple[Line, ...]:
    """A phase of wave scaling, which calls the procedure `step`."""
    return (
        Line("Waves()"),
        Line("  repeat a wave:", "wave", _why_wave),
        Line("    L := the inner nodes, highest label first"),
        Line("    for each v in L that is active and that this wave has not relabelled:"),
        Line(
            f"      {step}(v)",
            "sweep",
            "It is the next active node in the list L. A wave moves its excess however small that is.",
        ),
        Line(f"  until the total {'excess' if e == 'e' else 'available excess'} is below nΔ/l"),
        Line(f"  while some node v has {e}(v) > Δ/2:"),
        Line(
            f"    {step}(v)",
            "select",
            lambda state, _: (
                f"The waves are over, but it has more than {_large(state)} to push, which the next "
                "phase would not allow."
            ),
        ),
    )


EXCESS_SCALING = (
    *_frame(
        "Excess-Scaling",
        "k",
        Line("    while some node has large excess, e(v) > Δ/k:"),
        Line("      v := such a node with the lowest label"),
        Line("      if some arc v→w is admissible:"),
        Line(
            "        push min(e(v), r(v,w), Δ − e(w)) from v to w; drop the last term if w = t",
            "push",
            _why_push,
        ),
        Line(f"      else relabel v: {NEW_LABEL}", "relabel", why_relabel),
    ),
    *START,
)
STACK_SCALING = (
    *_frame(
        "Stack-Scaling",
        "k",
        Line("    while some node has large excess, e(v) > Δ/k:"),
        Line("      v := such a node with the highest label"),
        Line(
            "      Stack-Push/Relabel(v)",
            "select",
            lambda state, _: f"It is the highest node whose excess is large, that is, above {_large(state)}.",
        ),
    ),
    *stack_procedure(),
    *START,
)
WAVE_SCALING = (
    *_frame("Wave-Scaling", "2", Line("    Waves()")),
    *waves_procedure("Stack-Push/Relabel"),
    *stack_procedure(),
    *START,
)
TREE_SCALING = (
    *_frame("Tree-Scaling", "2", Line("    Waves()")),
    *waves_procedure("Tree-Push/Relabel"),
    *_stack_steps(
        "Tree-Push/Relabel",
        Line(
            "      cut every tree arc that leads into v",
            "orphan",
            "The node that it leads to has risen, so it no longer leads downhill, and no flow may use it.",
        ),
        Line("    else, with x := the root of w's tree:"),
        Line("      if x ≠ t and e(x) > Δ/2 (Case 2a): put x on S", "stack", _why_stack),
        Line("      else (Case 2b):"),
        Line(
            "        send min(e(v), the least room on the way, Δ − e(x)) over v→w and the tree arcs from w "
            "to x; drop the last term if x = t",
            "push",
            _why_stack_push,
            printed="ε = min{e(v), u_f(v,w), find-min(w)}",
            reason="find-min returns a vertex; the bound is that vertex's value.",
        ),
        Line(
            "        cut every tree arc that this has filled",
            "cut",
            "The tree push has filled it, and a full arc would block every later push through the tree.",
        ),
        Line("        if e(v) = 0: take v off S"),
        Line(
            "        if e(v) = 0, r(v,w) > 0, and the trees of v and w have at most z nodes together: "
            "link v→w",
            "link",
            _why_link,
        ),
    ),
    *START,
)
