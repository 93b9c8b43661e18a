"""Why is this so? The steps that changed a node's or an arc's quantities."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.views import Fact
from visualizer.debugger.quantities import arcs_from, flow, is_generalized, label, nested
from visualizer.timeline import Timeline

Value = Num | str | None  # None: the quantity does not exist at that step


class Change(NamedTuple):
    """One quantity's change at one step."""

    step: int
    quantity: str  # such as `e(a)` or `r(a,b)`
    before: Value
    after: Value


def changes(
    timeline: Timeline,
    nodes: Iterable[Node] = (),
    pairs: Iterable[Pair] = (),
    arcs: Iterable[int] = (),
    last: int | None = None,
    *,
    depth: int = 0,
    scale: bool = False,
) -> Iterator[Change | None]:
    """Every change up to step `last` or the run's end, in order. The cursor stays put.

    None follows each step, so that a caller can stay responsive. The items belong to the run that is
    open at the cursor `depth` levels down, and the history is that of this one run. `scale` adds Δ.
    """
    nodes, pairs, arcs = tuple(nodes), tuple(pairs), tuple(arcs)

    def read(state: State) -> dict[str, Value]:
        return _quantities(state, nodes, pairs, arcs) | ({"Δ": state.delta} if scale else {})

    first = _entered(timeline, depth)
    return _changes(timeline.replay(timeline.checkpoint_before(first), last), first, depth, read)


def depth_of(timeline: Timeline, state: State) -> int | None:
    """None for a network that is only drawn beside a run, and so has no events of its own."""
    return next((depth for depth, open_run in enumerate(nested(timeline.state)) if open_run is state), None)


def _changes(
    steps: Iterator[tuple[int, State]], first: int, depth: int, read: Callable[[State], dict[str, Value]]
) -> Iterator[Change | None]:
    before: dict[str, Value] | None = None
    for step, root in steps:
        if step < first:
            yield None
            continue
        state = next(islice(nested(root), depth, None), None)
        if state is None:
            return
        if before is None or state.inner is None or state.inner.event is None:  # else it stands still
            now = read(state)
            if before is not None and now != before:
                for name in now | before:
                    old, new = before.get(name), now.get(name)
                    if old != new and (old, new) != ("", None):  # its opposite verdict tells of that
                        yield Change(step, name, old, new)
            before = now
        yield None


def _entered(timeline: Timeline, depth: int) -> int:
    """The step at which the run that is open at this depth began."""
    step, level = timeline.step, len(list(nested(timeline.state))) - 1
    while depth:
        kind = timeline.events[step - 1].kind
        level += (kind == "leave") - (kind == "enter")
        if level < depth:
            return step
        step -= 1
    return 0


def _quantities(
    state: State, nodes: tuple[Node, ...], pairs: tuple[Pair, ...], arcs: tuple[int, ...]
) -> dict[str, Value]:
    found: dict[str, Value] = {}
    names = state.network.nodes
    for v in nodes:
        found |= _of_node(state, v)
    for v, w in pairs:
        if is_generalized(state):
            arcs += (*arcs_from(state, v, w), *arcs_from(state, w, v))
        else:
            found[f"r({names[v]},{names[w]})"] = state.r(v, w)
    for i in arcs:
        if i < len(state.shape.arcs):
            found |= _of_arc(state, i)
    return found


def _of_node(state: State, v: Node) -> dict[str, Value]:
    name = state.network.nodes[v]
    found: dict[str, Value] = {f"node {name}": state.name(v)}
    if is_generalized(state):
        found[f"μ({name})"] = label(state, v)
    else:
        found |= {f"e({name})": state.e(v), f"d({name})": state.label[v]}
    for title, value in _facts(state.algorithm.display.node_facts, state, v):
        if f"{title.rpartition(' ')[2]}({name})" not in found:  # `excess e` is e(v) over again
            found[f"{name}: {title}"] = value
    return found


def _of_arc(state: State, i: int) -> dict[str, Value]:
    v, w, _, _ = state.shape.arcs[i]
    tail, head = state.network.nodes[v], state.network.nodes[w]
    twins = state.between(v, w)
    which = f" #{twins.index(i) + 1}" if len(twins) > 1 and i in twins else ""
    found: dict[str, Value] = {f"f({tail},{head}){which}": flow(state, i)}
    if i in state.shape.dropped:
        found[f"arc {tail}→{head}"] = "set aside"
    residuals = {f"residual {a}→{b}": f"r({a},{b})" for a, b in ((tail, head), (head, tail))}
    facts = _facts(state.algorithm.display.arc_facts, state, i)
    for title, value in sorted(facts, key=lambda fact: fact.name in residuals):
        if title not in ("flow", "flow in"):
            named = title if "→" in title else f"{tail}→{head}{which}: {title}"
            found[residuals.get(title, named)] = value
    return found


def _facts(ask: Callable[[State, int], list[Fact]], state: State, item: int) -> list[Fact]:
    try:
        facts = ask(state, item)
    except Exception:  # a wrong run can reach states that no display foresaw
        return []
    return [Fact(name.partition(" = ")[0], _verdict(x) if isinstance(x, str) else x) for name, x in facts]


def _verdict(text: str) -> str:
    """`not admissible` of `not admissible: d(a) = 2 but …`. A reason only repeats other quantities.

    Where the text is all reason, the fact's name is the verdict, as in `tight`, and this is empty.
    """
    verdict = text.partition(": ")[0]
    return "" if re.search(r"[=<>≤≥]|(\w\w\s.*){3}", verdict) else verdict
