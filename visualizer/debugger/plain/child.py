"""The child process. It reads pickled requests from standard input, and writes pickled replies."""

import faulthandler
import inspect
import os
import pickle
import signal
import sys
from collections import Counter
from collections.abc import Callable
from types import FrameType

from visualizer.debugger.plain.cells import reader
from visualizer.debugger.plain.plan import Graph, Hints, Place, Plan, Refusal
from visualizer.debugger.plain.probe import learn
from visualizer.debugger.plain.source import Source
from visualizer.debugger.plain.steps import Grouper, Step
from visualizer.debugger.plain.tracer import NOWHERE, Stalled, Tracer

_MOST_REPEATS = 8  # of one flow with the same labels, before the run is said to go round in circles
_LARGE = 100  # with more nodes and arcs than this, the set-up is not followed line by line
_ORPHAN_SECONDS = 120  # the parent ends a silent child long before this, unless it has itself been killed


def follow(source: Source, plan: Plan, graph: Graph, send: Callable[[Step], None]) -> None:
    """Run the code on the graph and send its steps. The last is "end" or "halt"."""
    n, m = graph.n, len(graph.arcs)
    allowed = 5000 + 5 * plan.lines + 20 * n * (n * n + m)
    tracer = Tracer(source, allowed if plan.flow else allowed * (n + m))
    grouper = _watch(tracer, plan, graph, send) if plan.flow else None
    outcome = tracer.run(plan.call, graph, plan.first)
    if grouper:
        grouper.emit = send
        if not outcome.error:
            tracer.after_line(NOWHERE, sys._getframe())
        grouper.finish(crashed=bool(outcome.error) and not outcome.stalled)
    if outcome.error:
        send(("halt", outcome.line, outcome.error))
    else:
        send(("end", outcome.line, outcome.answers.get(plan.answer or "")))


def _watch(tracer: Tracer, plan: Plan, graph: Graph, send: Callable[[Step], None]) -> Grouper:
    assert plan.flow
    read_flow = reader(plan.flow, graph, tracer)
    read_labels = reader(plan.labels, graph, tracer) if plan.labels else lambda: None
    states: Counter[int] = Counter()
    moved = False

    def emit(step: Step) -> None:
        nonlocal moved
        moved |= step[0] in ("push", "augment")
        send(step)

    def after_line(place: Place, frame: FrameType) -> None:
        nonlocal moved
        if (labels := read_labels()) is not None and labels != grouper.labels:
            grouper.see_labels(labels, tracer.line_of(place, frame))
        if (cells := read_flow()) is None or cells == grouper.cells:
            return
        if place in tracer.quiet and not grouper.started:  # the set-up, seen only now that it is over
            grouper.cells = cells
            return
        grouper.see_flow(cells, place, tracer.line_of(place, frame))
        if grouper.started:
            tracer.quiet, tracer.ahead = plan.quiet, frozenset()
        if moved:
            moved = False
            tracer.progress()
            state = hash((frozenset(cells.items()), frozenset(grouper.labels.items())))
            states[state] += 1
            if states[state] > _MOST_REPEATS:
                raise Stalled("the same flow comes back again and again; this looks like an endless loop.")

    grouper = Grouper(graph, plan, emit)
    tracer.after_line, tracer.on_print, tracer.quiet = after_line, grouper.see_print, plan.quiet
    if graph.n + len(graph.arcs) > _LARGE:
        tracer.quiet, tracer.ahead = plan.quiet | (plan.setting_up - plan.moving), plan.moving
    return grouper


def _learn(source: Source, name: str, hints: Hints) -> Step:
    if name and not hints.call:
        named = vars(source.load()).get(name)
        if callable(named) and inspect.isgeneratorfunction(inspect.unwrap(named)):
            return ("generator",)
    return "plan", learn(source, name, hints).packed()


def main() -> None:
    """Serve the parent until it closes the pipe."""
    # The pipes move aside, so that nothing which the user's code reads or writes can touch them.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    faulthandler.enable()
    if hasattr(faulthandler, "register"):
        faulthandler.register(signal.SIGTERM, chain=True)  # tells the parent at which line the code hangs
    alarm = getattr(signal, "alarm", lambda seconds: 0)
    for name in [name for name in sys.modules if name.partition(".")[0] == "visualizer"]:
        del sys.modules[name]
    sys.dont_write_bytecode = True
    sys.setrecursionlimit(10_000)

    def send(step: Step) -> None:
        alarm(0)
        try:
            replies.write(pickle.dumps(step))
            replies.flush()
        except OSError:
            os._exit(0)
        alarm(_ORPHAN_SECONDS)

    file, text = pickle.load(requests)
    sys.argv = [file]
    source = Source(file, text)
    while requests.peek(1):
        kind, *details = pickle.load(requests)
        alarm(_ORPHAN_SECONDS)
        try:
            if kind == "learn":
                send(_learn(source, details[0], Hints(*details[1])))
            else:
                follow(source, Plan.unpacked(details[0]), Graph(*details[1]), send)
        except Refusal as refusal:
            send(("halt", refusal.args[1], refusal.args[0]))
        alarm(0)
    os._exit(0)  # without waiting for any thread that the user's code started
