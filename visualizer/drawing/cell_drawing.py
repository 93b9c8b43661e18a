"""A finished drawing, in terminal cells."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from algorithms.core.views import Mark
from visualizer.drawing.moves import Move
from visualizer.scene.highlights import Choice
from visualizer.text.styles import Row

_UPRIGHT = " │┃║╎╏┊┋"


class LineKind(NamedTuple):
    """A way in which an arc is drawn, as far as the legend tells them apart."""

    mark: Mark
    flowing: bool = False
    backward: bool = False


@dataclass(frozen=True)
class CellDrawing:
    rows: list[Row]  # exactly as high and as wide as asked
    note: str = ""  # what is left out
    marks: frozenset[Mark] = frozenset()  # those in use, for the legend
    owners: Sequence[Sequence[Choice | None]] = field(default=(), repr=False)  # by row and cell
    moves: Sequence[Move] = field(default=(), repr=False)  # how the step that led here is shown in motion
    lines: frozenset[LineKind] = frozenset()  # those in use
    labels: tuple[tuple[str, str], ...] = ()  # a sample of each form of the arcs' labels, and its meaning
    counted_group: str = ""  # a merged node in sight whose name counts its members, such as {a+3}
    framed: bool = True  # whether the nodes have frames

    def at(self, x: int, y: int) -> Choice | None:
        """The node or arc drawn in this cell."""
        inside = 0 <= y < len(self.owners) and 0 <= x < len(self.owners[y])
        return self.owners[y][x] if inside else None

    def spare_rows(self) -> list[int]:
        """The rows that hold nothing but upright lines, in the order in which they are best given up."""
        spare = [
            y
            for y in reversed(range(len(self.rows)))
            if not any(piece.text.strip(_UPRIGHT) for piece in self.rows[y])
            and not any(
                owner and owner.kind == "node" for owners in self.owners[y : y + 1] for owner in owners
            )
        ]
        return sorted(spare, key=lambda y: not all(piece.text.isspace() for piece in self.rows[y]))

    def without(self, rows: Container[int]) -> "CellDrawing":
        """The drawing with these rows taken out. Apply its moves first: they keep their old rows."""
        kept = [row for y, row in enumerate(self.rows) if y not in rows]
        return replace(self, rows=kept, owners=[o for y, o in enumerate(self.owners) if y not in rows])
