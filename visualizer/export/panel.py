"""A panel of the player as part of a figure. Its bars and lines become shapes, and its words become text."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from algorithms.core.views import Block
from visualizer.export.content import ContentReader
from visualizer.export.painter import ShapePainter
from visualizer.export.shapes import NOTHING, SMALLEST, Part, Point, Rect, Rectangle, Shape, Text, text_width
from visualizer.frame.compose import panel_content
from visualizer.frame.panels.blocks import lay_out
from visualizer.scene.scene import Scene
from visualizer.text.rows import cells, plain, span
from visualizer.text.styles import Row, TextStyle

CELL = complex(7.6, 16)
_GRAPHIC = "\u2500-\u259f\u2800-\u28ff"
_PIECES = re.compile(
    rf"([{_GRAPHIC}]|(?<=··)·|·(?=·)|·$)|(?:(?!··)[^ {_GRAPHIC}])+(?: (?:(?!··)[^ {_GRAPHIC}])+)*"
)
_POINTS = re.compile("[⊗×●•○ ]+")
_KEY_HINTS = ("printed", "maximise")  # the commands of rows that only name a key
_BRAILLE = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))


def panel(reader: ContentReader, painter: ShapePainter, title: str, columns: int, height: float) -> Part:
    """The panel of that title at the session's step, cut to the height."""
    lines = int(height // CELL.imag) - 1
    content = panel_content(reader.session, title, columns, 60 if title == "Counts" else min(lines, 20))
    hints = {y for y, command in content.commands.items() if command.action in _KEY_HINTS}
    top = content.top(lines)
    rows = [row for y, row in enumerate(content.rows) if y >= top and y not in hints]
    if title in ("Counts", "Checks"):  # without the bars and the formulas of the bounds, so that more fits
        rows = [row for row in rows if any(_is_figure(*piece) for piece in row)]
    if len(rows) > lines:
        rows[lines - 1 :] = [[span("…", "muted")]]
    return rows_part(reader, painter, [[span(title, "heading", True)], *rows], title == "Plot")


def _is_figure(text: str, style: TextStyle) -> bool:
    return style.role != "muted" and any(map(str.isalnum, text))


def blocks_part(
    reader: ContentReader,
    painter: ShapePainter,
    scene: Scene,
    blocks: Sequence[Block],
    width: float,
    most: int = 5,
) -> Part:
    """The sentences, queues and tables that go with a view."""
    rows: list[Row] = []
    for block in blocks:  # as many whole ones as leave most of the room to the view
        more = lay_out([block], scene.state, scene.lens, min(90, int(width / CELL.real) - 4)).rows
        if rows and len(rows) + len(more) > most:
            break
        rows += more[:most]
    return rows_part(reader, painter, rows)


def rows_part(
    reader: ContentReader, painter: ShapePainter, rows: Sequence[Row], points: bool = False
) -> Part:
    """With `points`, the marks of a plot become dots, since as text they would run into each other."""
    grounds: list[Shape] = []
    shapes: list[Shape] = []
    width = 0.0
    for y, row in enumerate(rows):
        column, end, top = 0, 0.0, y * CELL.imag
        whole = plain([row])
        upright = bool(re.search("[▁-▇]", whole))  # a chart, and not a bar that lies on its side
        for text, style in row:
            colour, ground = painter.palette.colours(style)
            for piece in _PIECES.finditer(text):
                at = column + cells(text[: piece.start()])
                before = whole[max(0, at - 2) : at]
                if piece[1]:
                    shapes += _graphic(piece[1], upright, complex(at * CELL.real, top), colour)
                    end = max(end, (at + 1) * CELL.real)
                    continue
                if points and _POINTS.fullmatch(piece[0]):
                    for k, glyph in enumerate(piece[0]):
                        spot = Rect(complex((at + k + 0.5) * CELL.real, top + 8), 5, 5)
                        hollow = painter.disc(spot, painter.paper, colour, 1.3)
                        shapes += (
                            [] if glyph == " " else [hollow if glyph == "×" else painter.disc(spot, colour)]
                        )
                    end = max(end, (at + len(piece[0])) * CELL.real)
                    continue
                # The font is proportional, so only what follows a wide gap keeps to its column.
                aligned = not end or before == "  " or re.search(f"[{_GRAPHIC}·]", before)
                gap = 4.5 * before.endswith(" ") + 5 * (ground != painter.paper)
                x = max(at * CELL.real if aligned else 0, end + gap if end else 1)
                words = reader.prose(piece[0])
                end = x + text_width(words, SMALLEST, style.bold)
                if ground != painter.paper:
                    grounds.append(
                        Rectangle(Rect(complex((x + end) / 2, top + 8), end - x + 6, 15), ground, 3)
                    )
                shapes.append(Text(complex(x, top + 12.5), words, colour, SMALLEST, "start", style.bold))
            column += cells(text)
        width = max(width, end + 3)
    return Part(grounds + shapes, width, len(rows) * CELL.imag) if shapes else NOTHING


def _graphic(glyph: str, upright: bool, corner: Point, colour: str) -> Iterator[Shape]:
    for left, top, right, bottom in [(0, 0.2, 1, 0.9)] if glyph == "█" and not upright else _areas(glyph):
        centre = complex((left + right) / 2 * CELL.real, (top + bottom) / 2 * CELL.imag)
        yield Rectangle(Rect(corner + centre, (right - left) * CELL.real, (bottom - top) * CELL.imag), colour)


def _areas(glyph: str) -> list[tuple[float, float, float, float]]:
    """The rectangles of a line, block or braille character, in shares of its cell. Its name describes it."""
    name = unicodedata.name(glyph)
    words = set(name.split())
    if "BRAILLE" in words:
        dots = [place for bit, place in enumerate(_BRAILLE) if ord(glyph) >> bit & 1]
        return [(x / 2 + 0.08, y / 4 + 0.04, x / 2 + 0.42, y / 4 + 0.21) for x, y in dots]
    if "BOX" in words:
        x = 0.16 if words & {"HEAVY", "DOUBLE"} else 0.07
        y = x / 2
        arms = {
            ("LEFT", "HORIZONTAL"): (0, 0.5 - y, 0.5 + x, 0.5 + y),
            ("RIGHT", "HORIZONTAL"): (0.5 - x, 0.5 - y, 1, 0.5 + y),
            ("UP", "VERTICAL"): (0.5 - x, 0, 0.5 + x, 0.5 + y),
            ("DOWN", "VERTICAL"): (0.5 - x, 0.5 - y, 0.5 + x, 1),
        }
        return [area for names, area in arms.items() if words.intersection(names)]
    if "▁" <= glyph <= "█":
        return [(0, 1 - (ord(glyph) - 0x2580) / 8, 1, 1)]
    if "▉" <= glyph <= "▏":
        return [(0, 0.2, (0x2590 - ord(glyph)) / 8, 0.9)]
    if glyph == "·":
        return [(0.38, 0.68, 0.62, 0.8)]
    return [
        (
            0.5 * ("RIGHT" in words),
            0.5 * ("LOWER" in words),
            1 - 0.5 * ("LEFT" in words),
            1 - 0.5 * ("UPPER" in words),
        )
    ]
