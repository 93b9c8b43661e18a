"""Painting a node: a framed card where there is room, else a chip of two rows or of one."""

import math
from functools import lru_cache
from typing import NamedTuple

from algorithms.core.numbers import Num
from algorithms.core.views import Mark, NodeLook, Role, Stroke
from visualizer.drawing.canvas import Canvas, cells, clip, shorten
from visualizer.drawing.router import NodeBox
from visualizer.drawing.strokes import STROKES
from visualizer.scene.highlights import Choice
from visualizer.scene.marks import BAR, DEBT
from visualizer.text.styles import TextStyle

_EIGHTHS = " ▏▎▍▌▋▊▉"


class Card(NamedTuple):
    name: str
    look: NodeLook
    stroke: Stroke = "light"
    role: Role = "muted"  # of the frame
    wash: Role | None = None
    badge: str = ""  # glyphs in the top left corner
    title: str = ""  # in the top of the frame
    foot: str = ""  # in the bottom of it
    terminal: bool = False
    chosen: bool = False
    highlighted: bool = False


def room(box: NodeBox) -> int:
    """Cells for a line of text."""
    return box.width - 2


def paint_card(canvas: Canvas, box: NodeBox, card: Card, owner: Choice) -> None:
    """Paint the node in its box, with a frame if the box is high enough for one."""
    canvas.paste(box, _picture(box.width, box.height, card), owner)


@lru_cache(maxsize=512)
def _picture(width: int, height: int, card: Card) -> Canvas:
    """Remembered, since a step changes few of the nodes."""
    painter = _Painter(Canvas(width, height), NodeBox(0, 0, width, height), card)
    if height > 2:
        painter.framed()
    else:
        painter.chip()
    return painter.canvas


class _Painter:
    def __init__(self, canvas: Canvas, box: NodeBox, card: Card) -> None:
        self.canvas, self.box, self.card = canvas, box, card
        self.inner = room(box)
        self.dim = card.look.faded and not card.highlighted and not card.chosen
        fill, mark = card.look.bar or 0, card.look.mark
        self.tone: Role = mark.role if mark else "bad" if fill < 0 else "flow" if fill else "plain"

    def write(self, x: int, y: int, text: str, style: TextStyle) -> None:
        self.canvas.write(y * self.canvas.width + x, text, style, None)

    def style(self, role: Role, ground: TextStyle | None = None, bold: bool = False) -> TextStyle:
        """A style has one colour, so on a ground all text takes the ground's."""
        return ground._replace(bold=bold) if ground else TextStyle(role, bold, dim=self.dim)

    def framed(self) -> None:
        card, look, inner = self.card, self.card.look, self.inner
        name, label, title = card.name, clip(look.label, inner), card.title
        foot = card.foot if self.box.height > 4 else look.extra or card.foot
        if label and _size(name) + 1 + _size(label) > inner:
            name, title, foot = "", name, foot or title
        self._frame(title, not name, clip(foot, inner))
        wash = card.wash or (look.mark.role if look.mark and look.bar else None)
        ground = TextStyle(wash, wash=True, dim=self.dim) if wash else None
        band = TextStyle(card.role, solid=True) if card.highlighted else ground
        for y in range(1, self.box.height - 1):
            if fill := band if y == 1 else ground:
                self.write(1, y, " " * inner, fill)
        self._heading(1, name, label, int(inner >= 9 and _size(name) + _size(label) + 3 <= inner), band)
        amount = clip(look.amount, inner)
        pad = int(inner >= 9 and _size(amount) + 4 <= inner)
        self.write(1 + inner - pad - _size(amount), 2, amount, self.style(self.tone, ground, True))
        space = min(inner - 2 * pad - _size(amount) - 1, max(2, inner // 2))
        if look.bar and look.bar > 0 and space > 0:
            self.write(1 + pad, 2, bar(look.bar, max(2, inner // 2))[:space], self.style(self.tone, ground))
        if self.box.height > 4:
            extra = clip(look.extra, inner)
            self.write(1 + (inner >= 9 and _size(extra) + 2 <= inner), 3, extra, self.style("muted", ground))

    def _frame(self, title: str, is_name: bool, foot: str) -> None:
        """The frame and what is written in it. A negative bar hangs from its bottom."""
        card, look, inner, last = self.card, self.card.look, self.inner, self.box.height - 1
        across, down, *corners = tuple(STROKES[card.stroke])
        style = self.style(card.role, bold=card.highlighted)
        self.write(0, 0, corners[0] + across * inner + corners[1], style)
        self.write(0, last, corners[2] + across * inner + corners[3], style)
        for y in range(1, last):
            self.write(0, y, down + " " * inner + down, style)
        badge, title = clip(card.badge, 3), shorten(title, inner)
        spare = inner - _size(badge) - _size(title)
        self.write(
            int(spare >= 0),
            0,
            badge,
            self.style(self.tone if look.mark and not card.highlighted else card.role, bold=True),
        )
        x = _size(badge) + (spare >= 0) + (spare > 0 and bool(badge))
        named = TextStyle("plain", True, card.terminal or card.chosen, dim=self.dim)
        self.write(x, 0, shorten(title, 1 + inner - x), named if is_name else self.style(card.role))
        self.write(
            1 + inner - _size(foot), last, foot, self.style("muted" if foot == card.foot else "heading")
        )
        if look.bar and look.bar < 0:
            self.write(1, last, bar(look.bar, max(1, min(inner - _size(foot), 6))), self.style(self.tone))

    def chip(self) -> None:
        """A block of colour. Its edges keep it a block where there is no colour."""
        card, look, inner = self.card, self.card.look, self.inner
        role = card.role if card.highlighted or not card.wash else card.wash
        ground = TextStyle(
            "plain" if role == "muted" else role, False, card.highlighted, not card.highlighted, self.dim
        )
        left, right = "  " if card.highlighted else "▏▕" if card.stroke == "light" else "▌▐"
        for y in range(self.box.height):
            self.write(0, y, left + " " * inner + right, ground)
        self.write(0, self.box.height - 1, card.badge[:1], self.style(role, ground, True))
        if self.box.height == 1:
            self._heading(0, card.name, "", int(_size(card.name) + 2 <= inner), ground)
            return
        label = look.label
        if _size(card.name) + 1 + _size(label) > inner:
            label = label.partition("=")[2] or label
        # A number takes the right edge sooner than lose its last digit.
        space = inner - 1 - min(_size(card.name), 3)
        self._heading(0, card.name, clip(label, space + 1), 0, ground, _size(label) > space)
        amount = clip(look.amount or card.title or look.extra or card.foot, inner + 1)
        spare = inner - _size(amount)
        self.write(1 + max(0, spare), 1, amount, self.style(role, ground, bool(look.amount)))
        if look.amount and 0 < _size(look.extra) < spare:
            self.write(1, 1, look.extra, ground)
        elif look.bar and spare > 0:
            self.write(1 + (spare > 2), 1, bar(look.bar, min(4, max(1, spare - 2))), ground)

    def _heading(
        self, y: int, name: str, label: str, pad: int, ground: TextStyle | None, edge: bool = False
    ) -> None:
        """The name of a terminal or of the chosen node is in reverse. The label may take the right `edge`."""
        card, inner = self.card, self.inner + edge
        space = inner - 2 * pad - _size(label) - bool(label)
        name = shorten(name, space)
        if name and (card.chosen or (card.terminal and not card.highlighted)):
            style = TextStyle(card.role if card.chosen else "plain", True, not card.highlighted, dim=self.dim)
            roomy = _size(name) + 2 <= space + pad
            self.write(1 if roomy else 1 + pad, y, f" {name} " if roomy else name, style)
        else:
            faded = ground._replace(dim=False) if ground else TextStyle("muted")  # but still to be read
            self.write(1 + pad, y, name, faded if self.dim else self.style("plain", ground, True))
        self.write(1 + inner - pad - _size(label), y, label, self.style("heading", ground))


def _size(text: str) -> int:
    return len(cells(text))


def bar_mark(fill: Num | None) -> Mark | None:
    """What the legend has to explain about a node's bar."""
    return None if not fill else DEBT if fill < 0 else BAR


def bar(fill: Num, length: int) -> str:
    """A bar of at most this length. A negative one, a debt, takes only the lower half of its row."""
    if fill < 0:
        return "▄" * math.ceil(min(-fill, 1) * length)
    whole, rest = divmod(max(1, int(min(fill, 1) * length * 8)), 8)
    return "█" * whole + _EIGHTHS[rest].strip()
