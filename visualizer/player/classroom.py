"""The player's layer for the class: predict mode and drive mode. Both take typed or clicked answers."""

from typing import Any

from textual import events

from algorithms.core.errors import InputError
from algorithms.core.network import Node
from scenarios.scenario import Scenario
from visualizer.classroom import drive
from visualizer.classroom.predict import Question, Verdict, questions
from visualizer.drawing.picture import Choice
from visualizer.panels.sheet import Command
from visualizer.player.authoring import Authoring
from visualizer.player.frame import Frame
from visualizer.player.session import Prompt, Session
from visualizer.rows import span

_LONGEST_ANSWER = 120
# These are about the scenario, so they end a run that was taken over.
_END_DRIVING = (
    "caption", "bookmark", "save", "edit", "predict", "switch", "parameters", "reload", "lesson", "quit",
)  # fmt: skip


class Classroom(Authoring):
    mode = ""  # "predict" or "drive"
    typed = ""
    verdict: Verdict | None = None
    asked: tuple[Question, ...] = ()  # still open about the next step
    score = (0, 0)  # right, and answered
    watched: Session | None = None  # the run that was taken over
    _place: tuple[object, int] = (None, 0)  # the state and step that the question and the verdict are about

    def _stay(self) -> None:
        self._place = self.session.timeline.state, self.session.timeline.step

    def _forget_if_moved(self) -> None:
        timeline = self.session.timeline
        if not self.mode or self._place[0] is not timeline.state or self._place[1] != timeline.step:
            self.asked, self.verdict, self.typed = (), None, ""
            self._stay()

    def picture(self, width: int, height: int) -> Frame:
        self._forget_if_moved()
        self.session.prompt = self._prompt()
        return super().picture(width, height)

    def _driving(self) -> bool:
        return self.mode == "drive" and bool(drive.active(self.session.timeline.state))

    def _prompt(self) -> Prompt | None:
        if not self.mode:
            return None
        said = []
        if self.verdict:
            role: Any = "good" if self.verdict.right else "bad"
            said = [
                span(" ✓ " if self.verdict.right else " ✗ ", role, True, True),
                span(f" {self.verdict.why}", role),
            ]
        if self.mode == "drive":
            if not self._driving():
                return Prompt(said, "", "", "Drive: no node is active · ← → step · Esc returns to the run")
            hint = "Drive: type a b to push, a to relabel, or click two nodes · ← undo · Esc leaves"
            return Prompt(said, "Your move:", self.typed, hint)
        keys = (
            "type or click, Enter answers · → reveals"
            if self.asked
            else "→ steps, space plays to the next question"
        )
        hint = f"Predict: {keys} · Esc leaves · {self.score[0]} of {self.score[1]} right"
        return Prompt(said, self.asked[0].text if self.asked else "", self.typed, hint)

    def typing(self, event: events.Key) -> bool:
        self._forget_if_moved()
        if not (self.asked or self._driving()):
            return False
        if event.key == "enter":
            self.perform(Command("answer", (self.typed.strip(),)))
        elif event.key == "backspace":
            self.typed = self.typed[:-1]
        elif event.is_printable and event.character and (self.typed or event.character != "?"):
            self.typed = (self.typed + event.character).lstrip()[:_LONGEST_ANSWER]
        else:
            return False
        self.redraw()
        return True

    def perform(self, command: Command) -> None:
        self._forget_if_moved()
        if self.mode == "drive" and command.action in _END_DRIVING:
            self._leave()
        super().perform(command)

    def open(self, scenario: Scenario) -> None:
        self._leave()
        super().open(scenario)

    def _leave(self) -> None:
        self.session, self.mode, self.watched = self.watched or self.session, "", None

    def do_back(self) -> None:
        if self.mode and self.typed:
            self.typed = ""
        elif self.mode:
            self._leave()
        else:
            super().do_back()

    def do_predict(self) -> None:
        self.pause()
        self.mode, self.score = "" if self.mode else "predict", (0, 0)
        if self.mode:
            self._ask_next()

    def do_drive(self) -> None:
        if self.mode == "drive":
            self._leave()
            return
        watched = self.session
        timeline = drive.take_over(watched.timeline.state)
        self.pause()
        scenario = Scenario(
            timeline.run.network, title=watched.scenario.title, positions=watched.scenario.positions
        )
        self.session = Session(scenario, timeline)
        self.session.lens, self.session.folding = watched.lens._replace(scaled=False), False
        self.mode, self.watched = "drive", watched
        before = watched.timeline.state
        if None in before.label:
            self.say("This run has no labels now, so push-relabel begins at its usual start.")
        elif any(timeline.state.d(v) != before.d(v) for v in range(before.n) if v != before.s):
            self.say("The labels did not suit push-relabel: the flow is kept, and they are made exact.")

    def _ask_next(self) -> bool:
        timeline = self.session.timeline
        self._stay()
        timeline.record(upto=timeline.step + 1)
        if timeline.step < len(timeline.events):
            event = timeline.events[timeline.step]
            self.asked = tuple(questions(timeline.state.target(event), event))
        return bool(self.asked)

    def do_step(self, direction: int) -> None:
        revealing, self.asked, self.verdict, self.typed = bool(self.asked), (), None, ""
        if self.mode != "predict":
            timeline = self.session.timeline
            if self.mode and direction < 0 and timeline.event and timeline.event.kind == "done":
                super().do_step(direction)  # the end of the run came with the last move
            super().do_step(direction)
        elif direction < 0 or revealing or not self._ask_next():
            self.session.seek(self.session.timeline.step + direction)

    def advance(self) -> bool:
        if self.mode != "predict":
            return super().advance()
        self.do_step(1)
        return not self.asked

    def do_answer(self, answer: str) -> None:
        self.typed, self.session.chosen = "", None
        if not answer:
            return
        try:
            if self.mode == "drive":
                self.session.timeline, self.verdict = drive.move(self.session.timeline, answer), None
                return
            self.verdict = self.asked[0].judge(answer)
        except InputError as error:
            self.verdict = Verdict(False, str(error))
            return
        self.score = self.score[0] + self.verdict.right, self.score[1] + 1
        if self.verdict.right:
            self.asked = self.asked[1:]
            if not self.asked:
                self.session.seek(self.session.timeline.step + 1)
                self._stay()

    def do_choose(self, kind: Any, index: int, depth: int | None = None) -> None:
        """While a question about a node is open, a click answers it."""
        if not (self.asked[0].clicked if self.asked else self._driving()):
            super().do_choose(kind, index, depth)
            return
        state = self.session.states()[self.session.front() if depth is None else depth]
        names, first = state.network.nodes, self.session.choice(0)
        ends: tuple[Node, ...] = state.shape.arcs[index][:2] if kind == "arc" else (index,)
        if self.asked:
            about = self.asked[0].about
            self.do_answer(names[ends[-1] if about is not None and ends[0] == about else ends[0]])
        elif kind == "arc":
            v, w = ends[::-1] if state.admissible(ends[1], ends[0]) else ends
            self.do_answer(f"{names[v]} {names[w]}")
        elif first is None:
            self.session.chosen, self.verdict = (0, Choice("node", index)), None
        else:
            self.do_answer(names[index] if first.index == index else f"{names[first.index]} {names[index]}")
