"""The player's second layer: choosing nodes and arcs, asking why, breakpoints and watches."""

from functools import partial
from typing import Any

from algorithms.core.views import Fact
from visualizer.drawing.picture import Choice
from visualizer.ink import Row
from visualizer.panels.sheet import Command
from visualizer.player import moves
from visualizer.player.dialogs import Ask, Choose, Item
from visualizer.player.session import Breakpoint, Task, Watch
from visualizer.player.viewer import Viewer
from visualizer.player.why import figure, of_choice, of_failure
from visualizer.rows import span


class Inspecting(Viewer):
    def do_choose(self, kind: Any, index: int, depth: int | None = None) -> None:
        session = self.session
        session.chosen = session.front() if depth is None else depth, Choice(kind, index)
        session.show("Inspect")
        session.scroll.pop("Inspect", None)

    def do_next_item(self, kind: str, direction: int) -> None:
        session, depth = self.session, self.session.front()
        state, chosen = session.states()[depth], session.choice(depth)
        items = state.nodes() if kind == "node" else list(range(len(state.shape.arcs)))
        if chosen and chosen.kind == kind and chosen.index in items:
            self.do_choose(kind, items[(items.index(chosen.index) + direction) % len(items)])
        elif items:
            self.do_choose(kind, items[0 if direction > 0 else -1])

    def do_find(self) -> None:
        state = self.session.states()[self.session.front()]
        display = state.algorithm.display

        def row(title: str, facts: Any, index: int) -> Row:
            numbers: list[Fact] = [fact for fact in facts(state, index) if not isinstance(fact.value, str)]
            figures = [
                (span(f" {name} ", "muted"), span(f"{figure(state, x):<9}")) for name, x in numbers[:3]
            ]
            return [span(f"{title:<18}", bold=True), *(piece for figure in figures for piece in figure)]

        nodes = [
            ("node", v, f"node {name}", display.node_facts) for v, name in enumerate(state.network.nodes)
        ]
        arcs = [
            ("arc", i, f"arc {state.path(*a[:2])}", display.arc_facts) for i, a in enumerate(state.shape.arcs)
        ]
        items = [
            Item(title, Command("choose", (kind, index)), partial(row, title, facts, index))
            for kind, index, title, facts in (*nodes, *arcs)
        ]
        self.ask(Choose(f"{state.n:,} nodes and {len(arcs):,} arcs", items))

    def do_why(self) -> Task:
        """At a failed check, what last changed each quantity involved; and all changes of the chosen item."""
        session, timeline = self.session, self.session.timeline
        state, choice = session.inspected()
        failed = timeline.violations_at(timeline.step)
        width = min(96, self.size.width * 96 // 100) - 6
        items: list[Item] = []
        if choice and (session.chosen or not failed):
            items += yield from of_choice(timeline, state, choice, width)
        if failed:
            items[:0] = yield from of_failure(timeline, failed, width)
        if items:
            self.ask(Choose(f"Why is this so at step {timeline.step:,}?", items))
        else:
            self.say("Choose a node or an arc first: click it, or press n, a or /.")

    def do_jump(self) -> None:
        session = self.session
        places = [(step, "◆", caption.text) for step, caption in session.captions.items()]
        places += [(mark.step, "▼", mark.name) for mark in session.scenario.bookmarks]
        places += [(v.step, "✗", f"{v.check.name}: {v.witness.message}") for v in session.timeline.violations]
        places += [(step, "•", session.timeline.title(step)) for step in session.timeline.phases[:2000]]
        items = [
            Item(f"{step:>6} {sign} {text}", Command("seek", (step,))) for step, sign, text in sorted(places)
        ]
        self.ask(Choose("Captions, bookmarks, phases and failed checks", items))

    def breakpoint(self, text: str) -> Breakpoint:
        from visualizer.debugger.conditions import parse_breakpoint

        return Breakpoint(text, parse_breakpoint(text, self.session.timeline))

    def do_breakpoint(self) -> None:
        def read(text: str) -> Command:
            return Command("set_breakpoint", (self.breakpoint(text) if text else None,))

        advice = (
            "An event kind (relabel), a node, an arc (a->b), or a condition: e(a) > delta/2 and d(a) >= 3"
        )
        self.ask(Ask("Breakpoint", advice + _listed([b.text for b in self.session.breakpoints]), read))

    def do_set_breakpoint(self, new: Breakpoint | None) -> None:
        points = self.session.breakpoints
        kept = [old for old in points if new and old.text != new.text]
        points[:] = [*kept, new] if new and len(kept) == len(points) else kept
        listed = "; ".join(point.text for point in points)
        self.say(f"Breakpoints: {listed}. c continues, C goes back." if points else "No breakpoints.")

    def do_resume(self, direction: int) -> Task:
        return moves.resume(self.session, direction)

    def do_watch(self) -> None:
        from visualizer.debugger.conditions import parse_watch

        def read(text: str) -> Command:
            return Command(
                "set_watch",
                (Watch(text, parse_watch(text, self.session.timeline.run).value) if text else None,),
            )

        advice = "An expression to plot over the run, such as e(a) or d(a) - d(b)"
        self.ask(Ask("Watch", advice + _listed([watch.text for watch in self.session.watches]), read))

    def do_set_watch(self, new: Watch | None) -> Task:
        watches = self.session.watches
        kept = [old for old in watches if new and old.text != new.text]
        watches[:] = [new, *kept] if new and len(kept) == len(watches) else kept
        self.session.show("Plot")
        return self.do_replot()


def _listed(texts: list[str]) -> str:
    return (
        f"\nSet now: {'; '.join(texts)}\nRepeat one to remove it; an empty line removes all." if texts else ""
    )
