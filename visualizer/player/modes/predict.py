"""Predict mode, which asks the class about each step before it is shown."""

from typing import TYPE_CHECKING

from algorithms.core.network import Node
from visualizer.classroom.predict import Question, questions
from visualizer.frame import moves
from visualizer.frame.session import Task
from visualizer.player.modes.question import QuestionMode
from visualizer.scene.highlights import Choice
from visualizer.timeline import Work

if TYPE_CHECKING:
    from visualizer.player.screen import Player


class Predict(QuestionMode):
    """Asks about the next step, and keeps the score."""

    def __init__(self, player: "Player") -> None:
        super().__init__(player)
        self.asked: tuple[Question, ...] = ()  # still open about the next step
        self.right = self.answered = 0
        self._ask_next()

    @property
    def question(self) -> str:
        return self.asked[0].text if self.asked else ""

    @property
    def hint(self) -> str:
        keys = "type or click, Enter answers · → reveals"
        if not self.asked:
            keys = "→ steps, space plays to the next question"
        return f"Predict: {keys} · Esc leaves · {self.right} of {self.answered} right"

    def forget(self) -> None:
        super().forget()
        self.asked = ()

    def step(self, direction: int) -> Task:
        self.forget_if_moved()
        revealing = bool(self.asked)
        self.forget()
        target = self.session.timeline.step + direction
        yield from self.session.timeline.recording(target)
        if direction < 0 or revealing or not self._ask_next():
            yield from moves.go_to(self.session, target)

    def advance(self) -> Work[bool]:
        yield from self.step(1)
        return not self.asked

    def judge(self, answer: str) -> None:
        self.verdict = self.asked[0].judge(answer)
        self.right, self.answered = self.right + self.verdict.right, self.answered + 1
        if self.verdict.right:
            self.asked = self.asked[1:]
            if not self.asked:
                self.session.seek(self.session.timeline.step + 1)
                self.stay()

    def choose(self, item: Choice, depth: int) -> None:
        """While a question about a node is open, a click answers it."""
        self.forget_if_moved()
        if not (self.asked and self.asked[0].clicked):
            super().choose(item, depth)
            return
        state, about = self.session.states()[depth], self.asked[0].about
        ends: tuple[Node, ...] = state.shape.arcs[item.index][:2] if item.kind == "arc" else (item.index,)
        self.answer(state.network.nodes[ends[-1] if ends[0] == about else ends[0]])

    def _ask_next(self) -> bool:
        timeline = self.session.timeline
        self.stay()
        timeline.record(timeline.step + 1, seconds=0)
        if timeline.step < len(timeline.events):
            event = timeline.events[timeline.step]
            self.asked = tuple(questions(timeline.state.target(event), event))
        return bool(self.asked)
