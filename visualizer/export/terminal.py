"""The player's own screen, as text or as a drawing."""

import re
from collections.abc import Sequence
from itertools import groupby

from visualizer.export.shapes import CELL, Drawing, Rect, Rectangle, Shape, Text, moved
from visualizer.frame.compose import compose
from visualizer.frame.session import Session
from visualizer.text.ascii import to_ascii
from visualizer.text.palette import Palette
from visualizer.text.rows import cells
from visualizer.text.styles import Row, Span, printable

_SIZE = 15  # of a font whose characters fill a cell
_WORDS = re.compile(r"[^ ]+(?: [^ ]+)*")


def screen(session: Session, step: int, size: tuple[int, int], ascii: bool) -> list[Row]:
    session.seek(step)
    spell = (lambda text: to_ascii(printable(text))) if ascii else printable
    return [[Span(spell(text), style) for text, style in row] for row in compose(session, *size).rows]


def line(row: Row, palette: Palette) -> list[Shape]:
    """One row, at the top of the page."""
    spans = [(text, style.bold, *palette.colours(style)) for text, style in row]
    shapes: list[Shape] = []
    x = 0
    for ground, run in groupby(spans, key=lambda span: span[3]):
        width = sum(cells(span[0]) for span in run)
        if width and ground != palette.background:
            centre = complex(CELL.real * (x + width / 2), CELL.imag / 2)
            shapes.append(Rectangle(Rect(centre, CELL.real * width, CELL.imag), ground))
        x += width
    x = 0
    for (bold, colour), run in groupby(spans, key=lambda span: span[1:3]):
        text = "".join(span[0] for span in run)
        for words in _WORDS.finditer(text):
            at = complex(CELL.real * (x + cells(text[: words.start()])), _SIZE - 1)
            shapes.append(Text(at, words[0], colour, _SIZE, "start", bold, max(1, cells(words[0]))))
        x += cells(text)
    return shapes


def drawing(rows: Sequence[Row], size: tuple[int, int], palette: Palette, description: str = "") -> Drawing:
    # A blank column on each side keeps text off the picture's edge.
    lines = (moved(line(row, palette), complex(CELL.real, CELL.imag * y)) for y, row in enumerate(rows))
    shapes = [shape for part in lines for shape in part]
    shapes.sort(key=lambda shape: isinstance(shape, Text))  # no background may cover a descender
    width, height = round(CELL.real * (size[0] + 2)), round(CELL.imag * size[1])
    return Drawing(width, height, palette.background, shapes, description)
