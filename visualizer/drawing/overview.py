"""The overview in cells. A step repaints only the rows of the grid in which something has changed."""

from collections.abc import Sequence
from itertools import groupby

from algorithms.core.network import Network, Node
from algorithms.core.views import Mark
from visualizer.drawing.canvas import cells
from visualizer.drawing.cell_drawing import CellDrawing
from visualizer.scene.highlights import Choice
from visualizer.scene.marks import CHOSEN, CURRENT, FAULT, HOLDING
from visualizer.scene.overview import EXCESS, LABEL, Overview, grid
from visualizer.scene.placement import Positions
from visualizer.text.styles import Row, Span, TextStyle

GLYPHS = {CURRENT: "◆", CHOSEN: "◎", FAULT: FAULT.glyph}  # of a marked cell, the most urgent last
_WIDEST, _TALLEST = 13, 4  # of a cell with the gap after it
# What a cell shows is a code: its class, plus these. A cell of several nodes takes the largest.
_HOLDING, _MARKED = 16, 32
_EMPTY = -1
_KEPT = 256  # rows


class OverviewPane:
    """One network at one size."""

    def __init__(self, network: Network, positions: Positions, width: int, height: int) -> None:
        self.network, self.width, self.height = network, width, height
        self.grid = found = grid(network, positions, width - 2, height)
        across, down = min(_WIDEST, (width - 2) // found.columns), min(_TALLEST, height // found.rows)
        self.across, self.size, self.tall = across, across - (across > 2), down - (down > 1)
        self.left, top = (width - found.columns * across) // 2, (height - found.rows * down + (down > 1)) // 2
        self.tops = range(top, top + found.rows * down, down)
        self.groups = [[found.cells.get((x, y), ()) for x in range(found.columns)] for y in range(found.rows)]
        self.most = max(map(len, found.cells.values()))  # nodes in one cell
        self.firsts = [[group[0] if group else _EMPTY for group in row] for row in self.groups]
        self.named = self.most == 1 and all(len(cells(name[:40])) + 2 <= self.size for name in network.nodes)
        self.owners: list[list[Choice | None]] = [[None] * width for _ in range(height)]
        for (column, row), group in found.cells.items():
            for y in range(self.tops[row], self.tops[row] + self.tall):
                x = self.left + column * across
                self.owners[y][x : x + across] = [Choice("node", group[0])] * across
        self._rows: dict[tuple[object, ...], list[Row]] = {}

    def draw(self, view: Overview) -> CellDrawing:
        """The marks of the drawing are the classes and the marks that are in sight."""
        codes = [*view.of_node, _EMPTY]
        for v in view.holding if view.colouring != EXCESS else ():
            codes[v] += _HOLDING
        marks = list(GLYPHS)
        for v, mark in view.marked.items():
            codes[v] = _MARKED + marks.index(mark)
        if len(self._rows) > _KEPT:
            self._rows.clear()
        rows, classes = [[Span(" " * self.width)]] * self.height, tuple(view.classes)
        looks = hash(tuple(mark[1:] for mark in classes))
        numbered = view.colouring == LABEL and self.most == 1 and self.size > 2
        for k, top in enumerate(self.tops):
            if self.most == 1:
                shown = [codes[v] for v in self.firsts[k]]
            else:
                shown = [max(map(codes.__getitem__, group), default=_EMPTY) for group in self.groups[k]]
            labels = [view.scene.state.label[v] for v in self.firsts[k]] if numbered else [None] * len(shown)
            if (key := (k, looks, *shown, *labels)) not in self._rows:
                self._rows[key] = [self._row(k, y, shown, labels, classes) for y in range(self.tall)]
            rows[top : top + self.tall] = self._rows[key]
        used = {*(classes[c] for c in set(view.of_node)), *view.marked.values()}
        if view.holding and view.colouring != EXCESS:
            used.add(HOLDING)
        note = f"up to {self.most:,} nodes in a cell" if self.most > 1 else ""
        return CellDrawing(rows, note, frozenset(used), self.owners)

    def _row(
        self, k: int, y: int, codes: Sequence[int], labels: Sequence[int | None], classes: Sequence[Mark]
    ) -> Row:
        gap = Span(" " * (self.across - self.size))
        pieces = [Span(" " * self.left)]
        for group, code, label in zip(self.groups[k], codes, labels, strict=True):
            pieces += self._cell(group, code, label, classes, y) if group else [Span(" " * self.size)]
            if gap.text:
                pieces.append(gap)
        pieces.append(Span(" " * (self.width - self.left - self.across * len(codes))))
        runs = groupby(pieces, lambda piece: piece.style)
        return [Span("".join(piece.text for piece in run), style) for style, run in runs]

    def _cell(
        self, group: Sequence[Node], code: int, label: int | None, classes: Sequence[Mark], y: int
    ) -> Row:
        """One row of a cell. Without colour, its label or else a glyph tells its class."""
        network, size, marked = self.network, self.size, code >= _MARKED
        mark = list(GLYPHS)[code - _MARKED] if marked else classes[code % _HOLDING]
        sign = GLYPHS[mark] if marked else HOLDING.glyph * (code >= _HOLDING)
        end = "s" if network.source in group else "t" if network.sink in group else ""
        name = "".join(cells(network.nodes[group[0]])) if self.named else end
        figure = "" if label is None else str(label)
        if self.tall == 1:
            texts = [
                " ".join(filter(None, (name, figure + sign))),
                name + sign,
                sign if marked else name or sign,
            ]
        else:
            texts = [name] if y == 0 else [figure + sign, sign] if y == 1 else [""]
        if (
            figure and (name or self.tall > 1) and y == (self.tall > 1)
        ):  # say what the number is, if that fits
            texts.insert(0, texts[0].removesuffix(figure + sign) + f"d={figure}{sign}")
        text = next(text for text in texts if len(cells(text)) <= size)
        solid = marked or (bool(sign) and size > 2)
        style = TextStyle(mark.role, bold=bool(sign or end), solid=solid, wash=not solid)
        blank = size - len(cells(text))
        fill = Span(" ", style) if solid or (figure and (self.tall > 1 or figure in text)) else swatch(mark)
        left, right = (Span(fill.text * k, fill.style) for k in (blank // 2, blank - blank // 2))
        return [piece for piece in (left, Span(text, style), right) if piece.text]


def swatch(mark: Mark) -> Span:
    """One cell in the colour of a class."""
    return Span(
        mark.glyph, TextStyle(mark.role, wash=True, dim=mark.role.startswith("shade") or mark.role == "muted")
    )
