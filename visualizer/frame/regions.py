"""A frame: the rows of the screen, and what a click on each part of it does."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from visualizer.frame.keys import Command
from visualizer.text.rows import cells
from visualizer.text.styles import Row


class Box(NamedTuple):
    """A rectangle of terminal cells."""

    x: int
    y: int
    width: int
    height: int

    def holds(self, x: int, y: int) -> bool:
        return 0 <= x - self.x < self.width and 0 <= y - self.y < self.height


@dataclass
class Frame:
    """Boxes are placed from left to right, so a row is the pieces put on it in order."""

    rows: list[Row]
    wide: bool = False
    targets: list[tuple[Box, Callable[[int, int], Command | None]]] = field(default_factory=list)
    panels: dict[str, tuple[Box, int]] = field(default_factory=dict)  # each one shown, with its first row
    term_at: Callable[[int, int], Command | None] = lambda x, y: None  # finds those not underlined, too

    def put(self, box: Box, rows: Sequence[Row]) -> None:
        for y, row in enumerate(rows[: box.height], box.y):
            self.rows[y] += row

    def click(self, box: Box, command: Command) -> None:
        self.targets.append((box, lambda x, y: command))

    def command(self, x: int, y: int) -> Command | None:
        """What a click on that cell does. An underlined term comes before whatever lies around it."""
        end = 0
        for text, style in self.rows[y] if 0 <= y < len(self.rows) else ():
            end += cells(text)
            if style.term and end - cells(text) <= x < end:
                return Command("term", (style.term,))
        hits = (find(x - box.x, y - box.y) for box, find in self.targets if box.holds(x, y))
        command = next(filter(None, hits), None)
        if command is None or command.action == "help":  # the legend opens the help, but for its terms
            return self.term_at(x, y) or command
        return command
