"""What a drawing is asked to light, and what it returns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from algorithms.core.checks import Witness
from algorithms.core.events import Focus
from algorithms.core.network import Pair
from algorithms.core.views import Mark
from visualizer.ink import Row


class Choice(NamedTuple):
    kind: Literal["node", "arc"]
    index: int  # type: ignore[assignment]  # hides tuple.index, which nobody needs here


class Lights(NamedTuple):
    focus: Focus = Focus()  # the current step
    witness: Witness | None = None  # of a failed check
    chosen: Choice | None = None
    path: tuple[Pair, ...] = ()  # chosen in a panel


@dataclass(frozen=True)
class Scene:
    rows: list[Row]  # exactly as high and as wide as asked
    note: str = ""  # what is left out
    marks: frozenset[Mark] = frozenset()  # those in use, for the legend
    owners: Sequence[Sequence[Choice | None]] = field(default=(), repr=False)  # by row and cell

    def at(self, x: int, y: int) -> Choice | None:
        """The node or arc drawn in this cell."""
        inside = 0 <= y < len(self.owners) and 0 <= x < len(self.owners[y])
        return self.owners[y][x] if inside else None
