"""A panel's full content, and the part of it that fits."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from visualizer.ink import Row
from visualizer.rows import fit, span


class Command(NamedTuple):
    """What a click does: an action of the player, with its arguments."""

    action: str
    arguments: tuple[object, ...] = ()


@dataclass
class Sheet:
    rows: list[Row] = field(default_factory=list)
    current: int = 0  # the row to keep in view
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
        if wanted is None:
            half = max(1, height // 2)
            wanted = 0 if self.current < height - 2 else (self.current - height // 4) // half * half
        return max(0, min(wanted, len(self.rows) - height))

    def window(self, width: int, height: int, top: int) -> list[Row]:
        rows = self.rows[top : top + height]
        return [fit(rows[y] if y < len(rows) else [], width) for y in range(height)]

    def beyond(self, height: int, top: int) -> Row:
        """How many rows are out of sight."""
        counts = (("↑", top), ("↓", len(self.rows) - top - height))
        text = " ".join(f"{arrow}{count}" for arrow, count in counts if count > 0)
        return [span(f" {text} more ", "muted")] if text else []
