"""The pseudo-code of §3-5, and why each of its steps is allowed."""

from itertools import pairwise

from algorithms.ahuja_orlin_tarjan import scaling_folds as folds
from algorithms.ahuja_orlin_tarjan.preflow_events import listed
from algorithms.ahuja_orlin_tarjan.preflow_spec import DONE, START, why_relabel
from algorithms.ahuja_orlin_tarjan.scaling_events import Link, Stack, route
from algorithms.ahuja_orlin_tarjan.selection import buckets
from algorithms.core.events import Event, Push, Relabel
from algorithms.core.numbers import divide
from algorithms.core.spec import Line
from algorithms.core.state import State


def _fraction(state: State, k: int) -> str:
    return f"Δ/{k} = {state.show(divide(state.delta or 0, k))}"


def _large(state: State) -> str:
    return _fraction(state, state.params.get("k", 2))


def _why_phase(state: State, event: Event) -> str:
    large = [v for nodes in buckets(state).values() for v in nodes]
    if not large:
        return f"No excess is large, that is, above {_large(state)}."
    return f"Large, with excess above {_large(state)}: {listed(state, large)}."


def _limits(state: State, push: Push) -> str:
    path, amount = route(state, push), push.amount
    room = min(state.r(v, w) for v, w in pairwise(path)) + amount
    terms = f"excess {state.show(state.e(path[0]) + amount)}, room {state.show(room)}"
    if not state.is_terminal(x := path[-1]):
        terms += f", Δ − e({state.name(x)}) = {state.show((state.delta or 0) - state.e(x) + amount)}"
    return f"min({terms})"


def _why_push(state: State, push: Push) -> str:
    return f"No large excess was lower. It moves {_limits(state, push)}."


def _why_stack_push(state: State, push: Push) -> str:
    kind = folds.push_kind(state, push)
    size = {"big": ", a big push (≥ Δ/2)", "little": ", a little push (< Δ/2)", "saturating": ""}[kind]
    popped = "" if state.e(push.source) else f" {state.name(push.source)} is empty and leaves the stack."
    return f"Case 2b: {_limits(state, push)}{size}.{popped}"


def _why_stack_relabel(state: State, relabel: Relabel) -> str:
    return f"Case 1b: no arc was admissible, so {state.name(relabel.node)} rises and leaves the stack."


def _why_stack(state: State, event: Stack) -> str:
    waits = state.name(folds.stack(state)[-2])
    return f"Case 2a: that is above {_fraction(state, 2)}, so {waits} waits until it has made room."


def _why_wave(state: State, event: Event) -> str:
    total, threshold = folds.total_excess(state), folds.wave_threshold(state)
    if event.kind == "wave":
        return f"It sweeps L, from the highest label down: {listed(state, state.vars['L'], 8)}."
    if total == 0:
        return "No excess is left."
    sign, then = (
        ("<", "this phase needs no more waves") if total < threshold else ("≥", "another wave follows")
    )
    return f"The total excess is {state.show(total)} {sign} nΔ/l = {state.show(threshold)}, so {then}."


def _why_link(state: State, link: Link) -> str:
    size, z = folds.tree_size(state, link.parent), state.params["z"]
    return f"{state.name(link.child)} is empty, and the joined tree has {size} ≤ z = {z} nodes."


def _frame(title: str, k: str, *phase: Line) -> tuple[Line, ...]:
    return (
        Line(title),
        Line(
            f"  Δ := least power of {k} ≥ U",
            "bound",
            "Δ will start at the first power of the scaling factor that is as large.",
        ),
        *START,
        Line("  while some node is active", "phase", _why_phase),
        *phase,
        Line(f"    Δ := Δ/{k}"),
        DONE,
    )


def _stack_steps(name: str, x: str, then: tuple[Line, ...], *push: Line) -> tuple[Line, ...]:
    return (
        Line(f"{name}(r)"),
        Line("  S := [r]; while S has a top v"),
        Line("   1a skip to an admissible v→w", "next", "Case 1a: the arcs before it are not admissible."),
        Line("   1b none: relabel v; pop v", "relabel", _why_stack_relabel),
        *then,
        Line(f"   2a e({x}) > Δ/2, {x} ≠ t: stack {x}", "stack", _why_stack),
        *push,
    )


_U_STAR = (
    Line("With u-star (§7)"),
    Line(
        "  feed s by n arcs of U*; solve",
        "feed",
        "Together they carry all that can leave the old source, but none starts with more than U*.",
    ),
    Line(
        "  copy the flow to the input",
        "unfeed",
        "The input's arcs take the flow that was found with the feeders.",
    ),
)
_STACK = _stack_steps(
    "Stack-Push/Relabel",
    "w",
    (),
    Line("   2b else push; pop v if empty", "push", _why_stack_push),
)


def _waves(step: str) -> tuple[Line, ...]:
    return (
        Line("    repeat: L := nodes, top down", "wave", _why_wave),
        Line("      for active, unrelabelled r"),
        Line(
            f"        {step}(r)",
            "sweep",
            "It is the next active node of L that this wave has not relabelled.",
        ),
        Line("    until total excess < nΔ/l"),
        Line("    while some e(r) > Δ/2"),
        Line(
            f"      {step}(r)", "select", lambda s, _: f"The waves are over, but that is above {_large(s)}."
        ),
    )


EXCESS_SCALING = (
    *_frame(
        "Excess scaling",
        "k",
        Line("    v := lowest with e(v) > Δ/k"),
        Line("      if some v→w is admissible"),
        Line("        push min(e, r, Δ − e(w))", "push", _why_push),
        Line("      else relabel v", "relabel", why_relabel),
        Line("    until there is no such v"),
    ),
    *_U_STAR,
)
STACK_SCALING = (
    *_frame(
        "Stack scaling",
        "k",
        Line("    while some e(r) > Δ/k"),
        Line(
            "      Stack-Push/Relabel(highest)",
            "select",
            lambda s, _: f"It is the highest node above {_large(s)}.",
        ),
    ),
    *_STACK,
    *_U_STAR,
)
WAVE_SCALING = (*_frame("Wave scaling", "2", *_waves("Stack-Push/Relabel")), *_STACK, *_U_STAR)
TREE_SCALING = (
    *_frame("Tree scaling", "2", *_waves("Tree-Push/Relabel")),
    *_stack_steps(
        "Tree-Push/Relabel",
        "x",
        (
            Line(
                "      and cut its children",
                "orphan",
                "Case 1b: its parent has risen, so the arc is no longer admissible.",
            ),
            Line("   2  x := find-root(w)"),
        ),
        Line(
            "   2b else push from v up to x",
            "push",
            _why_stack_push,
            printed="ε = min{e(v), u_f(v,w), find-min(w)}",
            reason="find-min returns a vertex; the bound is that vertex's value.",
        ),
        Line("      cut the tree arcs now full", "cut", "The tree push has filled it."),
        Line("      v empty: pop; link if ≤ z", "link", _why_link),
    ),
    *_U_STAR,
)
