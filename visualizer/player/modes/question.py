"""What predict mode and drive mode share: a question below the network, and a typed answer."""

from typing import TYPE_CHECKING

from algorithms.core.errors import InputError
from algorithms.core.views import Role
from visualizer.classroom.predict import Verdict
from visualizer.frame.keys import Command
from visualizer.frame.regions import Frame
from visualizer.frame.session import Prompt
from visualizer.player.modes.mode import Mode
from visualizer.text.rows import span

if TYPE_CHECKING:
    from visualizer.player.screen import Player


_LONGEST_ANSWER = 120


class QuestionMode(Mode):
    """A mode that shows a question and takes a typed answer."""

    def __init__(self, player: "Player") -> None:
        super().__init__(player)
        self.typed = ""
        self.verdict: Verdict | None = None  # on the last answer
        self.stay()

    @property
    def question(self) -> str:
        """What is asked now, or "" if nothing is."""
        raise NotImplementedError

    @property
    def hint(self) -> str:
        """The keys, for the bottom row."""
        raise NotImplementedError

    def judge(self, answer: str) -> None:
        """Act on an answer. One that cannot be read raises InputError."""
        raise NotImplementedError

    def stay(self) -> None:
        """Tie the question and the verdict to the step at the cursor."""
        self._place = self.session.timeline, self.session.timeline.step

    def forget(self) -> None:
        self.verdict, self.typed = None, ""

    def forget_if_moved(self) -> None:
        if self._place != (self.session.timeline, self.session.timeline.step):
            self.forget()
            self.stay()

    def leave(self) -> None:
        self.session.prompt = None

    def frame(self, width: int, height: int) -> Frame:
        self.forget_if_moved()
        said = []
        if self.verdict:
            role: Role = "good" if self.verdict.right else "bad"
            sign = span(" ✓ " if self.verdict.right else " ✗ ", role, True, True)
            said = [sign, span(f" {self.verdict.why}", role)]
        self.session.prompt = Prompt(said, self.question, self.typed, self.hint)
        return super().frame(width, height)

    def type_key(self, key: str, character: str | None) -> bool:
        self.forget_if_moved()
        if not self.question:
            return False
        if key == "enter":
            self.player.perform(Command("answer", (self.typed.strip(),)))
        elif key == "backspace":
            self.typed = self.typed[:-1]
        elif character and (self.typed or character != "?"):
            self.typed = (self.typed + character).lstrip()[:_LONGEST_ANSWER]
        else:
            return False
        return True

    def back(self) -> None:
        if self.typed:
            self.typed = ""
        else:
            self.player.leave_mode()

    def answer(self, text: str) -> None:
        self.typed, self.session.chosen = "", None
        try:
            if text:
                self.judge(text)
        except InputError as error:
            self.verdict = Verdict(False, str(error))
