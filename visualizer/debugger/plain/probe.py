"""Learning how to call the user's code and how to follow it, by running it on small test networks."""

import dis
import re
from collections import Counter
from functools import lru_cache
from types import CodeType, FrameType
from typing import NamedTuple

from visualizer.debugger.plain.calls import Entry, entries
from visualizer.debugger.plain.cells import Reading, Snapshot, reader, snapshot
from visualizer.debugger.plain.layouts import flow_layouts, label_layouts
from visualizer.debugger.plain.plan import Graph, Hints, Layout, Place, Plan, Refusal
from visualizer.debugger.plain.source import Source
from visualizer.debugger.plain.steps import Grouper, Step
from visualizer.debugger.plain.tracer import Number, Outcome, Tracer

# Most wrong programs still solve the first network. In the second, the shortest path takes an arc that a
# maximum flow uses less, so flow must be cancelled. The third is the second in the opposite order.
_EASY = Graph(5, ((0, 1, 90), (1, 4, 40), (0, 2, 60), (2, 3, 80), (3, 4, 110)))
_TRAP = Graph(
    8,
    (
        (0, 1, 110), (0, 3, 130), (1, 2, 120), (2, 7, 100), (3, 4, 90), (4, 2, 80), (1, 5, 70), (5, 6, 140),
        (6, 7, 150),
    ),
)  # fmt: skip
_MIRROR = Graph(8, tuple((v and 7 - v, w if w == 7 else 7 - w, u) for v, w, u in reversed(_TRAP.arcs)))
_VALUES = {_EASY: 100, _TRAP: 170, _MIRROR: 170}
_LINES = 60_000  # for a test network, unless the code needs more to set up
_MORE_LINES = 1_000_000


class _Trial(NamedTuple):
    plan: Plan
    solved: int  # how many of the test networks
    outcome: Outcome  # on the first of them


def learn(source: Source, name: str, hints: Hints) -> Plan:
    """The plan for the likeliest function that works. Its `flow` is None if only the value can be read."""
    if hints.call:
        found = [Entry("the call", [hints.call], True)]
    else:
        found = list(entries(source, source.load(), name))
    failures: list[_Trial] = []
    value_only = None
    for entry in found:
        trials = _trials(source, entry, _LINES)
        stalled = next((trial.plan for trial in trials if trial.outcome.stalled), None)
        if stalled and entry.likely and not any(trial.solved for trial in trials):
            patient = _try(source, stalled.call, stalled.first, _MORE_LINES)
            trials = trials if patient.outcome.stalled else [patient, *trials]
        usable = [trial for trial in trials if entry.likely or trial.solved == len(_VALUES)]
        best = [trial for trial in usable if trial.solved == max(other.solved for other in usable)]
        followed = [
            result
            for trial in best[: 1 if best and best[0].solved else 6]
            if (result := _follow(source, trial, hints))
        ]
        if followed:
            return min(followed, key=lambda result: result[0])[1]
        if best and best[0].solved:
            value_only = value_only or best[0].plan
        failures += trials[:1]
    if value_only:
        return value_only
    raise _refusal(failures)


def _refusal(failures: list[_Trial]) -> Refusal:
    advice = "Name the function, as in FILE.py:NAME, or give the call, as in --call 'solve(matrix, s, t)'."
    if not failures:
        return Refusal(f"nothing in it looks like a function that takes a network. {advice}", None)
    plan, _, outcome = failures[0]
    what = f"fails: {outcome.error}" if outcome.error else "moves no flow and gives no right value"
    tried = plan.call.replace("\n", "; ")
    return Refusal(
        f"on a test network, `{tried}` {what.rstrip('.')}. {advice}", (outcome.error and outcome.line) or None
    )


def _trials(source: Source, entry: Entry, allowed: int) -> list[_Trial]:
    """The entry's calls, the most promising first."""
    trials = []
    for first in (0, 1):
        for call in entry.calls:
            trials.append(_try(source, call, first, allowed))
            if trials[-1].solved == len(_VALUES):
                return trials[-1:]
    return sorted(trials, key=_promise)


def _promise(trial: _Trial) -> tuple[int, ...]:
    """Among calls that fail, the one that got furthest is likeliest to be the right one."""
    failed = bool(trial.outcome.error)
    return -trial.solved, failed, not trial.outcome.stalled, -trial.plan.lines * failed


def _try(source: Source, call: str, first: int, allowed: int) -> _Trial:
    tracer = Tracer(source, allowed)
    outcome = tracer.run(call, _EASY, first)
    answers = outcome.answers
    right = [where for where, x in answers.items() if x == _VALUES[_EASY]]
    obvious = [where for where in answers if re.fullmatch(r"result(\[\d\])?", where)]
    if call.startswith("script(") and answers:
        obvious = list(answers)
    answer = "result" if "result" in answers else next(iter(right + obvious), None)
    plan, solved = Plan(call, first, answer, lines=0 if outcome.stalled else tracer.count), 0
    for graph, value in _VALUES.items():
        result = (
            outcome if graph is _EASY else Tracer(source, _LINES + 20 * plan.lines).run(call, graph, first)
        )
        if answer and result.answers.get(answer) == value:
            solved += 1
        elif result.error or answer:
            what = "fails" if result.error else "gives a wrong value"
            plan = plan._replace(doubt=f"It {what} on a test network")
        if not solved:
            break
    return _Trial(plan, solved, outcome)


@lru_cache(maxsize=256)
def _storing_lines(code: CodeType) -> frozenset[int | None]:
    stores = ("STORE_SUBSCR", "STORE_ATTR", "DELETE_SUBSCR")
    return frozenset(
        i.positions.lineno for i in dis.get_instructions(code) if i.positions and i.opname in stores
    )


def _sample(source: Source, plan: Plan, graph: Graph) -> tuple[list[Snapshot], Outcome, int]:
    """Snapshots before the 1st, 2nd, 4th, 8th, … run of each line that stores, and likewise at returns."""
    tracer = Tracer(source, _allowance(plan))
    snapshots: list[Snapshot] = []
    times: Counter[object] = Counter()

    def count(what: object) -> None:
        times[what] += 1
        if times[what].bit_count() == 1 or tracer.count > tracer.allowed:
            snapshots.append(snapshot(tracer))

    def after_line(_: Place, frame: FrameType) -> None:
        if frame.f_lineno in _storing_lines(frame.f_code):
            count((frame.f_code, frame.f_lineno))

    tracer.after_line = after_line
    tracer.on_return = lambda frame: count(frame.f_code)
    outcome = tracer.run(plan.call, graph, plan.first)
    tracer.active.clear()
    return [*snapshots, snapshot(tracer)], outcome, tracer.count


def _allowance(plan: Plan) -> int:
    return _LINES // 3 + min(20 * plan.lines, 2 * plan.lines + _MORE_LINES)


class _Change(NamedTuple):
    place: Place
    layout: Layout
    reading: Reading


def _record(
    source: Source, plan: Plan, graph: Graph, layouts: list[Layout]
) -> tuple[list[_Change], set[Place]]:
    """Every change to the layouts' cells, and every line that ran."""
    tracer = Tracer(source, _allowance(plan))
    readers = [(layout, reader(layout, graph, tracer)) for layout in layouts]
    latest: list[Reading] = [{} for _ in layouts]
    changes: list[_Change] = []
    times: Counter[Place] = Counter()
    loud: set[Place] = set()

    def after_line(place: Place, _: FrameType) -> None:
        times[place] += 1
        for i, (layout, read) in enumerate(readers):
            if (reading := read()) is not None and reading != latest[i]:
                latest[i] = reading
                loud.add(place)
                changes.append(_Change(place, layout, reading))
        if times[place] == 300 and place not in loud:
            tracer.quiet |= {place}

    tracer.after_line = after_line
    tracer.run(plan.call, graph, plan.first)
    return changes, set(times)


def _is_named(layout: Layout, name: str) -> bool:
    words = set(re.findall(r"\w+", layout.shown))
    return set(re.findall(r"\w+", name)) - {"self"} <= words


def _follow(source: Source, trial: _Trial, hints: Hints) -> tuple[tuple[int, ...], Plan] | None:
    """The call's plan with its best layouts, and how badly they fit. None if no flow is found."""
    plan, is_right = trial.plan, trial.solved == len(_VALUES)
    for graph in (_TRAP, _EASY):
        snapshots, outcome, lines = _sample(source, plan, graph)
        value = outcome.answers.get(plan.answer or "", _VALUES[graph])
        flows = [x for x in flow_layouts(snapshots, graph, value, is_right) if _is_named(x, hints.flow)][:5]
        if not flows:
            continue
        labels = [] if hints.labels == "none" else label_layouts(snapshots, graph, flows[0].first)
        labels = [x for x in labels if _is_named(x, hints.labels)][:10]
        changes, ran = _record(source, plan, graph, flows + labels)
        fitted = [_fit(plan._replace(flow=flow), graph, changes, labels, value) for flow in flows]
        misfit, best = min(fitted, key=lambda result: result[0])
        if misfit[1] or (is_right and misfit[0]):
            continue  # these cells do not hold the flow whose value the code returns
        if hints.labels not in ("", "none") and not best.labels:
            raise Refusal(f"{hints.labels} does not behave like the labels of a push-relabel algorithm", None)
        loud = {change.place for change in changes if change.layout in (best.flow, best.labels)}
        if outcome.stalled:
            lines = plan.lines
        return (*misfit, graph is _EASY), best._replace(quiet=frozenset(ran - loud), lines=lines)
    return None


def _fit(
    plan: Plan, graph: Graph, changes: list[_Change], labels: list[Layout], value: Number
) -> tuple[tuple[int, ...], Plan]:
    """Complete the plan from the recorded changes, and say how badly its flow fits. Zeros are best."""
    assert plan.flow
    capacity, own = graph.capacities(), [change for change in changes if change.layout == plan.flow]
    built = 0
    if plan.flow.kind in ("residual", "spare") and own:
        matches = [sum(change.reading.get(arc) == u for arc, u in capacity.items()) for change in own]
        built = max(range(len(own)), key=lambda i: (matches[i], -i)) + 1
        building = {change.place for change in own[:built]}
        while built < len(own) and own[built].place in building and matches[built] == matches[built - 1]:
            built += 1  # the last arc's reverse
    plan = plan._replace(
        setting_up=frozenset(change.place for change in own[:built]),
        moving=frozenset(change.place for change in own[built:]),
        preflow=True,
    )
    steps = _replay(plan, graph, changes)
    pushes = [step[2:] for step in steps if step[0] == "push"]
    excess: list[Number] = [0] * graph.n
    holders, overdrawn = 0, False
    for v, w, x in pushes:
        excess[v] -= x
        excess[w] += x
        holders = max(holders, sum(e > 0 for e in excess[1:-1]))
        overdrawn |= min(excess[1:]) < 0
    # A path that is applied arc by arc leaves excess at one node at a time, or starts at the sink.
    if holders >= 2 and pushes[0][0] == 0:
        shares = {x: _downhill(_replay(plan._replace(labels=x), graph, changes), graph.n) for x in labels}
        best = max(shares, key=lambda x: shares[x][0], default=None)
        if best and shares[best][0] > 0.5:
            plan = plan._replace(labels=best, lagging=shares[best][1])
        plan = plan._replace(preflow=bool(plan.labels) or not overdrawn)
    else:
        plan = plan._replace(preflow=False)
    faults = sum(step[0] in ("unpaired", "misread") for step in steps)
    return (excess[-1] != value, not pushes, faults, min(excess[1:]) < 0, excess[-1] != _VALUES[graph]), plan


def _replay(plan: Plan, graph: Graph, changes: list[_Change]) -> list[Step]:
    steps: list[Step] = []
    grouper = Grouper(graph, plan, steps.append)
    for place, layout, reading in changes:
        if layout == plan.flow:
            grouper.see_flow(reading, place, 0)
        elif layout == plan.labels:
            grouper.see_labels(reading, 0)
    grouper.finish()
    return steps


def _downhill(steps: list[Step], n: int) -> tuple[float, bool]:
    """How well the labels explain the pushes, from 0 to 1, and whether they are stored late."""
    labels: list[int | None] = [0] * n
    pushes = []  # each with the labels that it found
    for kind, _, *numbers in steps:
        if kind == "labels":
            labels = list(numbers[0])
        elif kind == "relabel":
            labels[numbers[0]] = numbers[1]
        elif kind == "push" and numbers[0]:
            pushes.append((numbers[0], numbers[1], labels[:]))
    scores, lagging = [], False
    for i, (v, w, found) in enumerate(pushes):
        above, below = found[v], found[w]
        if above is None or below is None or found[-1] != 0:
            scores.append(0.0)
            continue
        stored = next((later for x, _, later in pushes[i:] if x != v), labels)[v]
        late = above <= below < (stored or 0)
        lagging |= late
        # A faulty program may push further down, or on the level.
        scores.append(1 if late or above == below + 1 else 0.7 if above > below else 0.3 * (above == below))
    return sum(scores) / max(1, len(scores)), lagging and min(scores) == 1
