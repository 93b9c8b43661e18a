"""The lists that answer "why is this so?". Choosing a row jumps to its step."""

from collections.abc import Generator, Iterator
from functools import partial
from itertools import groupby

from algorithms.core.checks import Violation
from algorithms.core.events import Focus
from algorithms.core.state import State
from visualizer.debugger.history import Change, Value, changes, depth_of
from visualizer.frame.keys import Command
from visualizer.player.dialogs import Item
from visualizer.scene.highlights import Choice
from visualizer.text.rows import fit, span, wrap
from visualizer.text.styles import Row
from visualizer.timeline import Timeline

_MOST_CHANGES = 5000  # listing more would hold up the screen
Listing = Generator[str, None, list[Item]]  # reports its progress on the way


def of_failure(timeline: Timeline, failed: list[Violation], width: int) -> Listing:
    """For each number in the witnesses: its change at this step, if any, and the one before."""
    state, witnesses = timeline.acting_state, [violation.witness for violation in failed]
    places = [Focus(*witness[1:]) for witness in witnesses if any(witness[1:])]
    if not places and timeline.event:
        places = [timeline.event.focus(state)]
    nodes = dict.fromkeys(v for place in places for v in place.nodes)
    pairs = dict.fromkeys(pair for place in places for pair in place.pairs)
    arcs = dict.fromkeys(i for place in places for i in place.arcs)
    told = " ".join(witness.message for witness in witnesses)
    depth = depth_of(timeline, state) or 0
    found = yield from _gathered(
        changes(timeline, nodes, pairs, arcs, timeline.step, depth=depth, scale="Δ" in told)
    )
    latest = {(c.quantity, c.step == timeline.step): c for c in found if not isinstance(c.after, str | None)}
    items = []
    for _, check, witness in failed:
        items += _said([span(f"✗ {check.name}: {witness.message}", "bad", True)], width)
    if not latest:
        return [*items, *_said([span("No step changed a number that it involves.", "muted")], width)]
    items.append(Item("The steps that last changed these numbers"))
    for change in sorted(latest.values(), key=lambda change: -change.step):
        items.append(_step(timeline, state, [change], width))
    note = "These values follow from the reported steps. A faulty program may have kept others."
    return [*items, *_said([span(note, "muted")], width)]


def of_choice(timeline: Timeline, state: State, choice: Choice, width: int) -> Listing:
    """The verdicts on a node or an arc with their reasons, then every step so far that changed it."""
    display, i = state.algorithm.display, choice.index
    if choice.kind == "node":
        name, facts, nodes, arcs = f"node {state.name(i)}", display.node_facts(state, i), [i], []
    else:
        name, facts = f"arc {state.path(*state.shape.arcs[i][:2])}", display.arc_facts(state, i)
        nodes, arcs = [], [i]
    items = [Item(f"The {name} now")]
    for title, value in facts:
        if isinstance(value, str):
            items += _said([span(f"{title} ", "muted"), span(value)], width)
    numbers = [
        (span(f"{title} ", "muted"), span(f"{figure(state, x)}  "))
        for title, x in facts
        if not isinstance(x, str)
    ]
    items += _said([piece for pair in numbers for piece in pair], width)
    depth = depth_of(timeline, state)
    if depth is None:
        return [*items, Item("No step has run on this network: it is derived from the other.")]
    found = yield from _gathered(changes(timeline, nodes, (), arcs, timeline.step, depth=depth))
    items.append(Item("The steps that changed it, latest first" if found else "No step has changed it yet."))
    latest = sorted(found[-_MOST_CHANGES:], key=lambda change: -change.step)
    for _, together in groupby(latest, lambda change: change.step):
        bare = [c._replace(quantity=c.quantity.rpartition(": ")[2]) for c in together]  # the item is known
        items.append(_step(timeline, state, bare, width))
    if len(found) > _MOST_CHANGES:
        items.append(Item(f"{len(found) - _MOST_CHANGES:,} earlier changes are left out."))
    return items


def figure(state: State, value: Value) -> str:
    """A quantity's value, short enough for a row of a list."""
    return "none" if value is None else value if isinstance(value, str) else state.show(value, 12)


def _gathered(steps: Iterator[Change | None]) -> Generator[str, None, list[Change]]:
    found = []
    for change in steps:
        if change:
            found.append(change)
        else:
            yield f"Looking back: {len(found):,} changes"
    return found


def _said(row: Row, width: int) -> list[Item]:
    return [Item("", None, line) for line in wrap(row, width, 2)] if row else []


def _step(timeline: Timeline, state: State, together: list[Change], width: int) -> Item:
    step = together[0].step
    title = timeline.title(step)
    words = f"{step} {title} " + " ".join(change.quantity for change in together)
    return Item(words, Command("seek", (step,)), partial(_row, timeline, state, title, together, width))


def _row(timeline: Timeline, state: State, title: str, together: list[Change], width: int) -> Row:
    row = [span(f"{together[0].step:>{len(str(timeline.step)) + 1}}  ", "current", True)]
    row += [*fit([span(title, "muted")], width // 3), span("  ")]
    for _, quantity, before, after in together:
        was = "" if before in (None, "") else f"{figure(state, before)} → "
        row += span(f"{quantity} ", "flow"), span(f"{was}{figure(state, after)}  ")
    return row
