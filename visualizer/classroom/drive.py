"""Generic push-relabel with the user choosing every move."""

from dataclasses import replace
from itertools import islice, takewhile

from algorithms.ahuja_orlin_tarjan.preflow.heuristics import exact_labels
from algorithms.core.errors import InputError
from algorithms.core.events import Done, Event, Labels, Push, Relabel, Send
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num, parse
from algorithms.core.run import Run
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.registry import get_algorithm
from visualizer.classroom.predict import node_named
from visualizer.timeline import Timeline

_MOST_SHOWN = 8  # pushes out of the source that stay steps of their own


def take_over(state: State) -> Timeline:
    """A run that starts from this state's preflow and labels, or from the usual start if it has no labels."""
    algorithm = replace(get_algorithm("push-relabel"), title="Push-relabel, by hand")
    run = Run.of(state.network, algorithm)
    if None in state.label:
        start = list(takewhile(lambda event: not isinstance(event, Labels), run.events()))
        if isinstance(start[-1], Done):
            raise InputError("This network has no run to take over.")
        events = list(islice(run.events(), len(start) + 1))
        if len(start) > _MOST_SHOWN:  # every move replays these, so many become one
            events[:-1] = [Send(tuple((e.source, e.target, e.amount) for e in start if isinstance(e, Push)))]
        return _played(run, events)
    flows = ((arc.tail, arc.head, _flow(state, i)) for i, arc in enumerate(state.network.arcs))
    preflow = Send(tuple(move for move in flows if move[2]))
    labels = [state.n if v == state.s else label for v, label in enumerate(state.label)]
    timeline = _played(run, [preflow, Labels(tuple(labels))])
    if timeline.violations:
        timeline = _played(run, _with_fresh_labels(state.network, preflow))
    if timeline.violations:
        raise InputError(f"This is not a preflow: {timeline.violations[0].witness.message}")
    return timeline


def _flow(state: State, arc: int) -> Num:
    """An algorithm that rounds a capacity up may send more than the input allows, which is left out."""
    given = state.network.capacities[arc]
    return min(state.flow(arc), given) if state.shape.capacities[arc] > given else state.flow(arc)


def _with_fresh_labels(network: Network, preflow: Send) -> list[Event]:
    """Labels that suit a contracted or layered network need not be valid here: keep only the flow."""
    r, (s, t) = network.residual(), network.terminals
    for v, w, amount in preflow.moves:
        r[v][w], r[w][v] = r[v][w] - amount, r[w][v] + amount
    flood = tuple((s, w, room) for w, room in r[s].items() if room > 0)
    for _, w, room in flood:
        r[s][w], r[w][s] = 0, r[w][s] + room
    return [Send(preflow.moves + flood), Labels(tuple(exact_labels(r, s, t)), at="labels")]


def move(timeline: Timeline, order: str) -> Timeline:
    """The run up to the cursor and then the order: `a` relabels a, and `a b` pushes from a to b."""
    state = timeline.state
    if None in state.label:
        raise InputError("Step forward first: the labels are not set yet.")
    return _played(timeline.run, [*timeline.events[: timeline.step], _read(state, order)])


def _read(state: State, order: str) -> Event:
    index = state.network.index
    if order in index:
        return _relabel(state, index[order])
    # Names may hold blanks, so try every place at which the order could divide.
    text = order.replace("->", " ").replace("→", " ")
    for cut in range(len(text)):
        if text[cut] == " " and text[:cut].strip() in index and text[cut:].strip() in index:
            return _push(state, index[text[:cut].strip()], index[text[cut:].strip()])
    words = text.split()
    for name in words[:2]:
        node_named(state, name)
    if len(words) != 3:
        raise InputError("Write two nodes to push, or one to relabel.")
    push = _push(state, index[words[0]], index[words[1]])
    if parse(words[2]) != push.amount:
        raise InputError(
            f"A push moves min(excess, residual capacity), which is {state.show(push.amount)} here."
        )
    return push


def _require_active(state: State, v: Node) -> None:
    if state.is_terminal(v):
        raise InputError("Only an active node may act, and the source and the sink are never active.")
    if state.e(v) <= 0:
        raise InputError(f"Only an active node may act, and {state.name(v)} has no excess.")


def _push(state: State, v: Node, w: Node) -> Push:
    _require_active(state, v)
    if not state.admissible(v, w):
        why = state.algorithm.display.why_admissible(state, v, w)
        raise InputError(f"A push needs an admissible arc, and {state.path(v, w)} is {why}.")
    return Push(v, w, min(state.e(v), state.r(v, w)), at="push")


def _relabel(state: State, v: Node) -> Relabel:
    _require_active(state, v)
    for w in state.neighbours(v):
        if state.admissible(v, w):
            raise InputError(
                f"A relabel needs a node with no admissible arc, but {state.path(v, w)} is admissible."
            )
    return Relabel(v, 1 + min(state.d(w) for w in state.neighbours(v) if state.r(v, w) > 0), at="relabel")


def _played(run: Run, events: list[Event]) -> Timeline:
    """A timeline of just these events, and of the end of the run if they leave no node active."""
    state = run.start()
    for event in events:
        state.apply(event)
    if not state.active():
        side = search(
            run.network.terminals[:1], lambda v: (w for w in state.neighbours(v) if state.r(v, w) > 0)
        )
        events = [*events, Done(cut=tuple(sorted(side)), at="done")]
    timeline = Timeline(replace(run, recorded=lambda: events), limit=len(events))
    timeline.seek(len(events))
    timeline.cut_short = ""
    return timeline
