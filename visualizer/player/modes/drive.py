"""Drive mode, in which the user chooses each push and relabel."""

from typing import TYPE_CHECKING

from scenarios.scenario import Scenario
from visualizer.classroom import drive
from visualizer.frame.session import Session, Settings, Task
from visualizer.player.modes.question import QuestionMode
from visualizer.scene.highlights import Choice

if TYPE_CHECKING:
    from visualizer.player.screen import Player


class Drive(QuestionMode):
    """The user's own run, which takes the place of the watched one until the mode is left."""

    # These commands are about the scenario, so they end the run that the user took over.
    ended_by = (
        "caption", "bookmark", "save", "edit", "predict", "switch", "parameters", "reload", "lesson", "quit",
    )  # fmt: skip

    def __init__(self, player: "Player") -> None:
        self.watched = watched = player.session  # the run that is suspended
        before = watched.timeline.state
        timeline = drive.take_over(before)
        title, positions = watched.scenario.title, watched.scenario.positions
        player.session = Session(Scenario(timeline.run.network, title=title, positions=positions), timeline)
        player.session.settings = Settings(watched.settings.lens._replace(scaled=False), folding=False)
        super().__init__(player)
        if None in before.label:
            player.say("This run has no labels now, so push-relabel begins at its usual start.")
        elif any(timeline.state.d(v) != before.d(v) for v in range(before.n) if v != before.s):
            player.say("The labels did not suit push-relabel: the flow is kept, and they are made exact.")

    def leave(self) -> None:
        self.player.session = self.watched

    @property
    def question(self) -> str:
        return "Your move:" if self.session.timeline.state.active() else ""

    @property
    def hint(self) -> str:
        if self.question:
            return "Drive: type a b to push, a to relabel, or click two nodes · ← undo · Esc leaves"
        return "Drive: no node is active · ← → step · Esc returns to the run"

    def step(self, direction: int) -> Task:
        self.forget()
        event = self.session.timeline.event
        if direction < 0 and event and event.kind == "done":
            yield from super().step(direction)  # the end of the run came with the last move
        yield from super().step(direction)

    def judge(self, answer: str) -> None:
        self.session.timeline, self.verdict = drive.move(self.session.timeline, answer), None

    def choose(self, item: Choice, depth: int) -> None:
        """A click on an arc pushes. Two clicks push from one node to the other, or relabel the one node."""
        state, first = self.session.timeline.state, self.session.choice(0)
        names = state.network.nodes
        if not self.question:
            super().choose(item, depth)
        elif item.kind == "arc":
            v, w, _, _ = state.shape.arcs[item.index]
            v, w = (w, v) if state.admissible(w, v) else (v, w)
            self.answer(f"{names[v]} {names[w]}")
        elif first is None:
            self.session.chosen, self.verdict = (0, item), None
        else:
            self.answer(" ".join(names[v] for v in dict.fromkeys((first.index, item.index))))
