"""A state at one step of a recorded run, which can move to nearby steps."""

from collections.abc import Sequence
from contextlib import AbstractContextManager

from algorithms.core.events import Event
from algorithms.core.state import Journal, State


class Cursor:
    """It keeps a journal of its changes since it was made, so that a step back only undoes them."""

    def __init__(self, start: State, step: int) -> None:
        self.state, self.step = start.copy(), step
        self._journal: Journal = []
        self._marks: list[int] = []  # the journal's length before each step that can be undone
        self.state.journal = self._journal

    @property
    def earliest(self) -> int:
        """The earliest step that it can go back to."""
        return self.step - len(self._marks)

    @property
    def changes(self) -> Journal:
        """What the latest step changed."""
        return self._journal[self._marks[-1] :] if self._marks else []

    def forward(self, events: Sequence[Event]) -> None:
        """Apply the next event."""
        self._marks.append(len(self._journal))
        self.state.apply(events[self.step])
        self.step += 1

    def back_to(self, step: int) -> None:
        """Undo the steps after that one."""
        if step < self.step:
            keep = step - self.earliest
            self.state.undo(self._marks[keep])
            del self._marks[keep:]
            self.step = step

    def forget(self) -> None:
        """Empty the journal, which would otherwise grow for as long as the cursor moves forward."""
        del self._journal[:], self._marks[:]


def before_latest_step(root: State) -> AbstractContextManager[None]:
    """Within the block, a cursor's state reads as it did one step earlier."""
    journal = root.journal or []
    # State.apply ends each step by counting it.
    start = len(journal) - 1
    while start > 0 and not (journal[start - 1][0] is root.__dict__ and journal[start - 1][1] == "steps"):
        start -= 1
    return root.rewound(journal[max(0, start) :])
