"""The scenario being worked on: its file, its saved copy, and its undo and redo stacks."""

from collections.abc import Callable

from algorithms.core.errors import InputError
from scenarios.scenario import Scenario
from visualizer.player.saving import stamp


class Document:
    """A scenario with its history of changes."""

    def __init__(
        self, scenario: Scenario, reopen: Callable[[], Scenario] | None = None, file: str = ""
    ) -> None:
        """`reopen` reads the input again. `file` is the scenario file that it came from, if any."""
        self.scenario, self.reopen = scenario, reopen
        self.edited = False  # whether the editor has changed it since it was opened
        self.discarding = False  # the user has just agreed to lose what is unsaved
        self.recovered = False  # it comes from a recovery copy, and has not been saved since
        self._done: list[Scenario] = []  # the scenario before each change
        self._undone: list[Scenario] = []
        self.mark_saved(file)

    def mark_saved(self, file: str) -> None:
        """Note that the scenario is now as it stands in the file, or as it was opened."""
        self.saved, self.file, self.stamp = self.scenario, file, stamp(file)
        self.recovered = False

    @property
    def unsaved(self) -> bool:
        """Whether the scenario differs from its saved copy.

        Until something is edited, another algorithm, parameter or fault does not count as a difference.
        """
        now = self.scenario
        if self.edited or self.recovered:
            return self.recovered or now != self.saved
        return now not in (self.saved, self.saved.with_algorithm(now.algorithm, now.params, now.fault))

    def change(self, scenario: Scenario) -> None:
        """Take a new version. What was undone can no longer be redone."""
        self._done.append(self.scenario)
        self._undone.clear()
        self.scenario = scenario

    def undo(self) -> Scenario:
        if not self._done:
            raise InputError("There is nothing to undo.")
        self._undone.append(self.scenario)
        self.scenario = self._done.pop()
        return self.scenario

    def redo(self) -> Scenario:
        if not self._undone:
            raise InputError("There is nothing to redo.")
        self._done.append(self.scenario)
        self.scenario = self._undone.pop()
        return self.scenario
