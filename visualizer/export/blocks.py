"""The blocks of which panels are made, such as tables and gauges, typeset as parts of a figure."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from algorithms.core.numbers import Num, log2
from algorithms.core.state import State
from algorithms.core.views import Block, Cell, Chips, Gauges, Role, Ruler, Table, Tick, Tinted, Tree
from visualizer.export.content import ContentReader
from visualizer.export.painter import ShapePainter
from visualizer.export.shapes import (
    NOTHING,
    SMALLEST,
    Bezier,
    Curve,
    Part,
    Point,
    Rect,
    Rectangle,
    Shape,
    Text,
    centred,
    moved,
    stacked,
    text_width,
    wrap,
)
from visualizer.text.styles import TextStyle, how_many

LINE = 16
_MOST_ITEMS = 60  # of one list, around its current item
_COLUMN_GAP, _INSET, _BAR = 10, 3, 84
_RAISED = re.compile(r"[\^⁰¹²³⁴⁵⁶⁷⁸⁹]")
T = TypeVar("T")


@dataclass
class Rows:
    """One block. If there is too little room, the rows furthest from the current one go."""

    rows: list[Part]
    heading: Part = NOTHING
    current: int = 0
    left_out: int = 0
    explains: bool = False  # it only explains the others, so it goes first
    note: Part = field(init=False, default=NOTHING)

    @property
    def parts(self) -> list[Part]:
        return [part for part in (self.heading, *self.rows, self.note) if part.height]


def _near(items: Sequence[T], current: int | None) -> tuple[Sequence[T], int | None]:
    first = max(0, (current or 0) - _MOST_ITEMS // 2)
    return items[first : first + _MOST_ITEMS], None if current is None else current - first


class Typesetter:
    """Sets blocks in a column of at most the given width."""

    def __init__(self, reader: ContentReader, painter: ShapePainter, state: State, width: float) -> None:
        self.reader, self.painter, self.state, self.width = reader, painter, state, width

    def column(self, blocks: Sequence[Rows], height: float) -> Part:
        """One below another. To keep to the height it closes up, drops explanations and shortens lists."""

        def tall(leading: float) -> float:
            rows = sum(part.height + leading for block in blocks for part in block.parts)
            return rows + 2 * leading * (len(blocks) - 1) - leading

        blocks = [block for block in blocks if block.parts]
        for block in blocks:
            self._note(block)
        while blocks and tall(0) > height:
            longest = max(blocks, key=lambda block: len(block.rows))
            if spare := [block for block in blocks if block.explains]:
                blocks = [block for block in blocks if block is not spare[-1]]
            elif len(longest.rows) > 2:
                top = 2 * longest.current >= len(longest.rows)
                del longest.rows[0 if top else -1]
                longest.current, longest.left_out = longest.current - top, longest.left_out + 1
                self._note(longest)
            else:
                blocks = blocks[:-1]
        leading = next((x for x in (3, 2, 1) if tall(x) <= height), 0)
        return stacked([stacked(block.parts, leading) for block in blocks], 3 * leading)

    def _note(self, block: Rows) -> None:
        if block.left_out:
            block.note = self.line(f"{how_many(block.left_out, 'more row')} left out", "muted")

    def line(self, text: str, role: Role = "plain", bold: bool = False, indent: float = 0) -> Part:
        """The text is already spelt for a figure. Raised characters get room of their own."""
        lift = 2 * bool(_RAISED.search(text))
        at = complex(_INSET + indent, 12.5 + lift)
        shape = Text(at, text, self.painter.colour(role), SMALLEST, "start", bold)
        return Part([shape] if text else [], at.real + text_width(text, SMALLEST, bold) + _INSET, LINE + lift)

    def lines(self, cell: Cell, bold: bool = False, width: float = 0, indent: float = 0) -> list[Part]:
        text, role = Tinted(cell, "plain") if isinstance(cell, str) else cell
        room = max(30, (width or self.width) - indent - 2 * _INSET)
        return [self.line(x, role, bold, indent) for x in wrap(self.reader.prose(text), room, SMALLEST, bold)]

    def lit(self, row: Part, width: float) -> Part:
        ground = Rect(complex(width, row.height) / 2, width, row.height)
        return Part([Rectangle(ground, self.painter.wash("current"), 3), *row.shapes], width, row.height)

    def block(self, block: Block) -> Rows:
        match block:
            case str() | Tinted():
                return Rows(self.lines(block), explains=isinstance(block, Tinted) and block.role == "muted")
            case Table():
                return self._table(block)
            case Chips():
                return self._chips(block)
            case Gauges():
                return self._gauges(block)
            case Ruler():
                return self._ruler(block)
            case Tree():
                return self._outline(block)
        return Rows([])

    def _cell(self, cell: Cell, width: float = 0, bold: bool = False) -> Part:
        return stacked(self.lines(cell, bold, width), 0)

    def _across(self, cells: Sequence[Part], widths: Sequence[float]) -> Part:
        """Cells of one line share their baseline, even if one has raised characters."""
        low = max((cell.height for cell in cells if cell.height < 2 * LINE), default=LINE)
        shapes: list[Shape] = []
        left = 0.0
        for cell, width in zip(cells, widths, strict=False):
            shapes += moved(cell.shapes, complex(left, max(0, low - cell.height)))
            left += width + _COLUMN_GAP
        return Part(shapes, max(0, left - _COLUMN_GAP), max([low, *(cell.height for cell in cells)]))

    def _table(self, table: Table) -> Rows:
        shown, current = _near(table.rows, table.current)
        grid: list[Sequence[Cell]] = [[Tinted(name, "heading") for name in table.header], *shown]
        widths = [
            max(self._cell(row[x]).width + 1 for row in grid if x < len(row))
            for x in range(max(map(len, grid)))
        ]
        # A number is never cut: the widest columns wrap.
        while (over := sum(widths) + _COLUMN_GAP * (len(widths) - 1) - self.width) > 0 and max(widths) > 40:
            widths[widths.index(max(widths))] -= min(over + 0.1, 8)
        heading, *rows = (
            self._across([self._cell(*pair) for pair in zip(row, widths, strict=False)], widths)
            for row in grid
        )
        if current is not None and current < len(rows):
            rows[current] = self.lit(rows[current], rows[current].width)
        return Rows(rows, heading if heading.shapes else NOTHING, current or 0, len(table.rows) - len(shown))

    def _chips(self, chips: Chips) -> Rows:
        shown, current = _near(chips.items, chips.current)
        items = [self._cell(Tinted(chips.title, "heading"))]
        items += [self._chip(item, k == current) for k, item in enumerate(shown)]
        if (rest := len(chips.items) - len(shown)) or not shown:
            items.append(self.line(f"and {rest:,} more" if rest else "empty", "muted"))
        rows, lit = [NOTHING], 0
        for k, item in enumerate(items, -1):
            if rows[-1].width and rows[-1].width + 5 + item.width > self.width:
                rows.append(NOTHING)
            shapes, left, height = rows[-1]
            left += 5 * bool(left)
            rows[-1] = Part(
                shapes + moved(item.shapes, left), left + item.width, max(height, item.height + 2)
            )
            lit = len(rows) - 1 if k == current else lit
        return Rows(rows, current=lit)

    def _chip(self, item: Cell, current: bool) -> Part:
        text, role = Tinted(item, "plain") if isinstance(item, str) else item
        style = TextStyle("current", True, True) if current else TextStyle(role, wash=True)
        colour, ground = self.painter.palette.colours(style)
        text = self.reader.name(self.reader.prose(text))
        box = complex(text_width(text, SMALLEST, current) + 8, LINE)
        shapes: list[Shape] = [
            Rectangle(Rect(box / 2, box.real, LINE), ground, 4),
            centred(box / 2, text, colour, SMALLEST, current),
        ]
        return Part(shapes, box.real, LINE)

    def _strip(self, left: float, right: float, height: float, colour: str) -> Shape:
        return Rectangle(Rect(complex((left + right) / 2, LINE / 2), right - left, height), colour)

    def _gauges(self, gauges: Gauges) -> Rows:
        shown, colour = gauges.rows[:_MOST_ITEMS], self.painter.colour
        names = [self._cell(row.name, self.width / 2, row.role == "current") for row in shown]
        first = max((name.width for name in names), default=0)
        notes = [self._cell(row.note, self.width - first - _BAR / 2 - 2 * _COLUMN_GAP) for row in shown]
        last = max((note.width for note in notes), default=0)
        size = min(_BAR, self.width - first - last - 2 * _COLUMN_GAP)
        rows = []
        for row, name, note in zip(shown, names, notes, strict=True):
            bar = [self._strip(0, size, 10, self.painter.palette.surface)]
            if row.fill > 0:
                bar.append(self._strip(0, max(1.5, size * float(min(1, row.fill))), 10, colour(row.role)))
            if gauges.water is not None:
                x = size * float(max(0, min(1, gauges.water)))
                bar.append(self._strip(x - 1, x + 1, LINE, colour("current")))
            rows.append(self._across([name, Part(bar, size, LINE), note], [first, size, last]))
        current = next((k for k, row in enumerate(shown) if row.role == "current"), 0)
        return Rows(rows, current=current, left_out=len(gauges.rows) - len(shown))

    def _ruler(self, ruler: Ruler) -> Rows:
        """The largest first. A quantity equal to a threshold has reached it, so it stands above."""
        alike: dict[Num, list[Tick]] = {}
        for tick in (tick for tick in ruler.points if tick.value > 0):
            alike.setdefault(tick.value, []).append(tick)
        entries = [(value, True, ticks) for value, ticks in sorted(alike.items())[-_MOST_ITEMS:]]
        entries += [(tick.value, False, [tick]) for tick in ruler.thresholds if tick.value > 0]
        if not entries:
            return Rows([])
        entries.sort(key=lambda entry: entry[:2], reverse=True)
        ends = [log2(x) for x in (entries[0][0], entries[-1][0], *(ruler.span or ()), *(ruler.moved or ()))]
        state, painter, lens = self.state, self.painter, self.reader.session.settings.lens

        def place(value: Num) -> float:
            return 4 + (log2(value) - min(ends)) / (max(ends) - min(ends) or 1) * (_BAR - 8)

        grid = []
        for value, is_point, ticks in entries:
            role = ticks[0].role if is_point or ticks[0].role != "plain" else "heading"
            x, colour = place(value), painter.colour(role)
            axis: list[Shape] = [painter.disc(Rect(complex(x, LINE / 2), 7, 7), colour)]
            if not is_point:
                axis = [
                    self._strip(0, _BAR, 1, painter.colour("muted")),
                    self._strip(x - 1, x + 1, 13, colour),
                ]
            if not is_point and ruler.moved and ruler.moved[1] == value and place(ruler.moved[0]) > x + 4:
                axis += self._trail(complex(x + 2, LINE / 2), place(ruler.moved[0]) - x - 2)
            names = ", ".join(tick.name for tick in ticks[:6]) + f" and {len(ticks) - 6} more" * (
                len(ticks) > 6
            )
            figure = state.algorithm.display.number(state, value, lens)
            grid.append(
                [
                    self._cell(Tinted(names, role), 0.42 * self.width),
                    Part(axis, _BAR, LINE),
                    self._cell(figure),
                ]
            )
        widths = [max(row[x].width for row in grid) for x in range(3)]
        current = next((k for k, entry in enumerate(entries) if entry[:2] == (state.delta, False)), 0)
        rows = [self._across(row, widths) for row in grid]
        return Rows(rows, current=current, left_out=max(0, len(alike) - _MOST_ITEMS))

    def _trail(self, tip: Point, length: float) -> list[Shape]:
        """An arrow that points left, to where a threshold has just gone."""
        lines = (Bezier.bowed(tip, tip + way) for way in (length, 5 + 4j, 5 - 4j))
        return [Curve(line, self.painter.colour("current"), 2) for line in lines]

    def _outline(self, root: Tree) -> Rows:
        block, stack = Rows([]), [(root, 0)]
        while stack:
            tree, depth = stack.pop()
            stack += [(child, depth + 1) for child in reversed(tree.children)]
            if len(block.rows) == _MOST_ITEMS:
                block.left_out += 1
                continue
            name = tree.text if isinstance(tree.text, str) else tree.text.text
            text = f"{('← ' if tree.upward else '→ ') * bool(depth)}{name}{': ' * bool(tree.note)}{tree.note}"
            row = stacked(self.lines(text, indent=min(12 * depth, self.width / 2)), 0)
            block.current = len(block.rows) if tree.lit else block.current
            block.rows.append(self.lit(row, row.width) if tree.lit else row)
        return block


def blocks_part(
    reader: ContentReader, painter: ShapePainter, state: State, blocks: Sequence[Block], room: Point
) -> Part:
    """The sentences, queues and tables that go with a view: the first, and as many more as fit whole."""
    setter, kept = Typesetter(reader, painter, state, room.real), list[Rows]()
    for block in map(setter.block, blocks):
        if kept and sum(part.height for rows in (*kept, block) for part in rows.parts) > room.imag:
            break
        kept.append(block)
    return setter.column(kept, room.imag + 6)
