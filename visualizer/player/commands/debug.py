"""Commands that choose nodes and arcs, ask why, and set breakpoints and watches."""

from functools import partial
from typing import TYPE_CHECKING, Any

from algorithms.core.errors import InputError
from algorithms.core.views import Fact
from visualizer.frame import moves
from visualizer.frame.keys import Command
from visualizer.frame.session import Breakpoint, Session, Task, Watch
from visualizer.player.commands.table import command
from visualizer.player.dialogs import Ask, Choose, Item
from visualizer.player.why import figure, of_choice, of_failure
from visualizer.scene.highlights import Choice
from visualizer.text.rows import span
from visualizer.text.styles import Row

if TYPE_CHECKING:
    from visualizer.player.screen import Player


@command
def choose(player: "Player", kind: Any, index: int, depth: int | None = None) -> None:
    player.mode.choose(Choice(kind, index), player.session.front() if depth is None else depth)


@command
def next_item(player: "Player", kind: str, direction: int) -> None:
    session, depth = player.session, player.session.front()
    state, chosen = session.states()[depth], session.choice(depth)
    items = state.nodes() if kind == "node" else list(range(len(state.shape.arcs)))
    if chosen and chosen.kind == kind and chosen.index in items:
        choose(player, kind, items[(items.index(chosen.index) + direction) % len(items)])
    elif items:
        choose(player, kind, items[0 if direction > 0 else -1])


@command
def find(player: "Player") -> None:
    state = player.session.states()[player.session.front()]
    display = state.algorithm.display

    def row(title: str, facts: Any, index: int) -> Row:
        numbers: list[Fact] = [fact for fact in facts(state, index) if not isinstance(fact.value, str)]
        figures = [(span(f" {name} ", "muted"), span(f"{figure(state, x):<9}")) for name, x in numbers[:3]]
        return [span(f"{title:<18}", bold=True), *(piece for figure in figures for piece in figure)]

    nodes = [("node", v, f"node {name}", display.node_facts) for v, name in enumerate(state.network.nodes)]
    arcs = [
        ("arc", i, f"arc {state.path(*a[:2])}", display.arc_facts) for i, a in enumerate(state.shape.arcs)
    ]
    items = [
        Item(title, Command("choose", (kind, index)), partial(row, title, facts, index))
        for kind, index, title, facts in (*nodes, *arcs)
    ]
    player.ask(Choose(f"{state.n:,} nodes and {len(arcs):,} arcs", items))


@command
def why(player: "Player") -> Task:
    """At a failed check, what last changed each quantity involved; and all changes of the chosen item."""
    session, timeline = player.session, player.session.timeline
    state, choice = session.inspected()
    failed = timeline.violations_at(timeline.step)
    width = min(96, player.size.width * 96 // 100) - 6
    items: list[Item] = []
    if choice and (session.chosen or not failed):
        items += yield from of_choice(timeline, state, choice, width)
    if failed:
        items[:0] = yield from of_failure(timeline, failed, width)
    if items:
        player.ask(Choose(f"Why is this so at step {timeline.step:,}?", items))
    else:
        player.say("Choose a node or an arc first: click it, or press n, a or /.")


@command
def breakpoint(player: "Player") -> None:
    def read(text: str) -> Command:
        return Command("set_breakpoint", (player.session.breakpoint(text) if text else None,))

    advice = "An event kind (relabel), a node, an arc (a->b), or a condition: e(a) > delta/2 and d(a) >= 3"
    player.ask(Ask("Breakpoint", advice + _listed([b.text for b in player.session.breakpoints]), read))


@command
def set_breakpoint(player: "Player", new: Breakpoint | None) -> None:
    points = player.session.breakpoints
    kept = [old for old in points if new and old.text != new.text]
    points[:] = [*kept, new] if new and len(kept) == len(points) else kept
    listed = "; ".join(point.text for point in points)
    player.say(f"Breakpoints: {listed}. c continues, C goes back." if points else "No breakpoints.")


@command
def watch(player: "Player") -> None:
    from visualizer.debugger.conditions import parse_watch

    def read(text: str) -> Command:
        return Command(
            "set_watch",
            (Watch(text, parse_watch(text, player.session.timeline.run).value) if text else None,),
        )

    advice = "An expression to plot over the run, such as e(a) or d(a) - d(b)"
    player.ask(Ask("Watch", advice + _listed([watch.text for watch in player.session.watches]), read))


@command
def set_watch(player: "Player", new: Watch | None) -> Task:
    watches = player.session.watches
    kept = [old for old in watches if new and old.text != new.text]
    watches[:] = [new, *kept] if new and len(kept) == len(watches) else kept
    player.session.show("Plot")
    return moves.sample(player.session)


def carry_over(old: Session, new: Session) -> str:
    """Give a new run the breakpoints and watches of the old one. Returns a message about any that rest.

    One that names something that the new run lacks is kept, and works again in a run that has it.
    """
    if not (old.breakpoints or old.watches):
        return ""
    from visualizer.debugger.conditions import parse_watch

    resting = []
    for text, _ in old.breakpoints:
        try:
            new.breakpoints.append(new.breakpoint(text))
        except InputError:
            new.breakpoints.append(Breakpoint(text, lambda state: False))
            resting.append(f"the breakpoint {text}")
    for watched in old.watches:
        try:
            new.watches.append(Watch(watched.text, parse_watch(watched.text, new.timeline.run).value))
        except InputError:
            new.watches.append(Watch(watched.text, lambda state: None))
            resting.append(f"the watch {watched.text}")
    return f"Kept, but without meaning in this run: {', '.join(resting)}." if resting else ""


def _listed(texts: list[str]) -> str:
    return (
        f"\nSet now: {'; '.join(texts)}\nRepeat one to remove it; an empty line removes all." if texts else ""
    )
