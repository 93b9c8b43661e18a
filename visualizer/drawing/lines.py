"""Painting an arc: its line, its arrowheads and its label."""

from collections.abc import Container
from typing import Literal, NamedTuple

from algorithms.core.numbers import Num
from visualizer.drawing.canvas import Canvas, cells
from visualizer.drawing.router import Track
from visualizer.drawing.strokes import ACROSS, DOWN, HEADS, HOLLOW_HEADS
from visualizer.scene.highlights import Choice
from visualizer.text.styles import TextStyle

Head = Literal["", "solid", "hollow"]
_SPACING = 7  # of the arrowheads along a highlighted line, in cells across
# Where a line leaves a frame: by the frame's glyph and the line's weight, east or south, then west or north.
_JUNCTIONS = {
    "│": ("├┤", "┝┥", "╞╡"), "─": ("┬┴", "┰┸", "╥╨"),
    "┃": ("┠┨", "┣┫", "┃┃"), "━": ("┯┷", "┳┻", "━━"),
    "║": ("╟╢", "╟╢", "╠╣"), "═": ("╤╧", "╤╧", "╦╩"),
}  # fmt: skip
_WEIGHTS = {"━": 1, "╍": 1, "┉": 1, "═": 2}


class Line(NamedTuple):
    glyphs: str
    style: TextStyle
    label_style: TextStyle
    head: Head = "solid"
    tail: Head = ""  # an arrowhead that points back
    flow: int = 0  # 1 or -1: arrowheads along the line, with it or against it
    rank: int = 0  # the higher one passes over at a crossing


def paint_line(canvas: Canvas, track: Track, line: Line, owner: Choice) -> None:
    """Paint the line and its arrowheads, and join it to the frame that it leaves."""
    glyphs, styles, owners, stroke, style = (
        canvas.glyphs,
        canvas.styles,
        canvas.owners,
        line.glyphs,
        line.style,
    )
    for cell, piece in zip(track.cells, track.pieces, strict=True):
        # Between equals the upright line passes over: the gap then falls in the longer-looking one.
        if piece != ACROSS or line.rank or glyphs[cell] == " ":
            glyphs[cell], styles[cell], owners[cell] = stroke[piece], style, owner
    if line.flow:
        gone = 0
        for k in range(1, len(track.cells) - 2):
            gone += 1 + (track.pieces[k] == DOWN)
            if gone >= _SPACING and track.pieces[k] <= DOWN:
                gone, glyphs[track.cells[k]] = 0, HEADS[track.headings[k] ^ (line.flow < 0) * 2]
    out = track.headings[0]
    for head, cell, heading in (
        (line.head, track.cells[-1], track.headings[-1]),
        (line.tail, track.cells[0], out ^ 2),
    ):
        if head:
            glyphs[cell] = (HEADS if head == "solid" else HOLLOW_HEADS)[heading]
    if not line.tail:
        join_frame(canvas, track.cells[0] - (1, canvas.width, -1, -canvas.width)[out], out, stroke[0])


def thin_out(canvas: Canvas, track: Track, line: Line, thin: str, fill: Num) -> None:
    """Leave a finished thick line thick for the share `fill` of its length, from its tail.

    Some of each weight remains, so that a nearly full arc differs from a full one.
    """
    glyphs, thick, owner = canvas.glyphs, line.glyphs, canvas.owners[track.cells[-1]]
    seen = [
        (cell, piece)
        for cell, piece in zip(track.cells, track.pieces, strict=True)
        if glyphs[cell] == thick[piece] and canvas.owners[cell] == owner
    ]
    for cell, piece in seen[max(1, len(seen) * fill.numerator // fill.denominator) :]:
        glyphs[cell] = thin[piece]


def join_frame(canvas: Canvas, cell: int, heading: int, stroke: str) -> None:
    """Where a line leaves a frame on this heading, make the frame's glyph a junction."""
    if junctions := _JUNCTIONS.get(canvas.glyphs[cell]):
        canvas.glyphs[cell] = junctions[_WEIGHTS.get(stroke, 0)][heading >> 1]


def label_room(
    canvas: Canvas, track: Track, wanted: int, owner: Choice, crossed: Container[int], margin: int = 1
) -> range:
    """The label's slot, grown if need be over blank cells and its own straight line.

    Where it grows over blank cells, it leaves `margin` more of them.
    """
    if wanted <= len(track.slot):
        return track.slot
    low, high = track.slot.start, track.slot.stop
    row = range(low - low % canvas.width, low - low % canvas.width + canvas.width)
    flat = track.pieces[track.cells.index(track.anchor)] == ACROSS

    def usable(cell: int, step: int) -> bool:
        if flat:
            inside = cell in track.cells[1:-1] and track.pieces[track.cells.index(cell)] == ACROSS
            return inside and canvas.owners[cell] == owner and cell not in crossed
        ahead = range(cell, cell + step * (margin + 1), step)
        return all(c not in row or canvas.owners[c] is None for c in ahead) and cell in row

    while high - low < wanted:
        before = high - low
        high += usable(high, 1)
        low -= high - low < wanted and usable(low - 1, -1)
        if high - low == before:
            break
    return range(low, high)


def paint_label(canvas: Canvas, track: Track, space: range, text: str, line: Line, owner: Choice) -> None:
    """Centred on its line as far as the space allows, and always touching it."""
    size = len(cells(text))
    start = max(space.start, min(track.anchor - size // 2, space.stop - size))
    canvas.write(start, text, line.label_style, owner)
    if line.flow:  # an arrowhead that touches the label would read as part of it
        for cell in (start - 1, start + size):
            if cell in track.cells[1:-1] and canvas.glyphs[cell] in HEADS:
                canvas.glyphs[cell] = line.glyphs[ACROSS]
