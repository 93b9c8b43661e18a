"""Rows of cells, from text, a spreadsheet or JSON."""

from typing import NamedTuple

from scenarios.formats.draft import Draft
from scenarios.formats.text import shown
from scenarios.formats.values import is_integer
from scenarios.formats.ways import FORWARD


class Row(NamedTuple):
    line: int | None
    cells: list[str]
    comment: bool = False
    way: str = FORWARD  # what an arrow between the first two cells said

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def integers(self) -> list[int]:
        """The row's numbers if all its cells are whole numbers, and otherwise an empty list."""
        filled = self.filled
        return [int(cell) for cell in filled] if all(map(is_integer, filled)) else []


def trimmed(rows: list[Row]) -> list[Row]:
    """Drop empty rows, the empty columns on the left, and each row's empty cells on the right."""
    rows = [row for row in rows if any(row.cells)]
    for row in rows:
        while not row.cells[-1]:
            row.cells.pop()
    starts = (next(i for i, cell in enumerate(row.cells) if cell) for row in rows if len(row.cells) > 1)
    margin = min(starts, default=0)
    return [row._replace(cells=row.cells[margin:] or row.cells) for row in rows] if margin else rows


def skip_title(row: Row, draft: Draft) -> None:
    draft.remarks.append(f"skipped line {row.line}, {shown(' '.join(row.filled))}, as a title")
