"""A panel's full content, and the part of it that fits."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from visualizer.frame.keys import Command
from visualizer.text.rows import fit, span
from visualizer.text.styles import Row


@dataclass
class PanelContent:
    """All the rows of a panel, and what a click on each does."""

    rows: list[Row] = field(default_factory=list)
    current: int = 0  # the row to keep in view
    first: int | None = None  # the row to show at the top, in place of following `current`
    needed: int | None = None  # the rows that matter, if the rest is only there to fill the room
    pinned: int = 0  # so many rows at the top stay in sight while the rest follows `current`
    commands: dict[int, Command] = field(default_factory=dict)  # by row
    spots: dict[int, Callable[[int], Command | None]] = field(default_factory=dict)  # by row, then column

    def add(self, rows: Iterable[Row], current: bool = False, command: Command | None = None) -> None:
        first = len(self.rows)
        self.rows += rows
        if current:
            self.current = (first + len(self.rows) - 1) // 2
        if command:
            self.commands |= dict.fromkeys(range(first, len(self.rows)), command)

    def command(self, x: int, y: int) -> Command | None:
        return self.spots[y](x) if y in self.spots else self.commands.get(y)

    def top(self, height: int, wanted: int | None = None) -> int:
        """The first row shown. It moves by half pages, so that text does not slide at every step."""
        wanted = self.first if wanted is None else wanted
        if wanted is None:
            free, current = height - self.pinned, self.current - self.pinned
            half = max(1, free // 2)
            wanted = 0 if current < free - 2 else (current - free // 4) // half * half
            if self.needed:  # rows that only fill the room push none that matter out of sight
                wanted = min(wanted, self.needed - 1 - height)
        return max(0, min(wanted, len(self.rows) - height))

    def row_at(self, y: int, top: int) -> int:
        """The row that stands at that height in the window."""
        return y if y < self.pinned else top + y

    def window(self, width: int, height: int, top: int) -> list[Row]:
        rows = self.rows[: self.pinned] + self.rows[top + self.pinned : top + height]
        return [fit(rows[y] if y < len(rows) else [], width) for y in range(height)]

    def beyond(self, height: int, top: int) -> Row:
        """How many rows are out of sight."""
        counts = (("↑", top), ("↓", len(self.rows) - top - height))
        text = " ".join(f"{arrow}{count}" for arrow, count in counts if count > 0)
        return [span(f" {text} more ", "muted")] if text else []
