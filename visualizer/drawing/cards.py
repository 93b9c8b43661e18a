"""Painting a node: a framed card where there is room, else a chip of two rows."""

from typing import NamedTuple

from algorithms.core.numbers import Num
from algorithms.core.views import NodeLook, Role, Stroke
from visualizer.drawing.canvas import Canvas, cells, clip
from visualizer.drawing.router import Box
from visualizer.drawing.scene import Choice
from visualizer.drawing.strokes import STROKES
from visualizer.ink import Ink

_EIGHTHS = " ▏▎▍▌▋▊▉"
_RISING = "▁▂▃▄▅▆▇█"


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
    lit: bool = False


def room(box: Box) -> int:
    """Cells for a line of text."""
    return box.width - 2


def paint_card(canvas: Canvas, box: Box, card: Card, owner: Choice) -> None:
    painter = _Painter(canvas, box, card, owner)
    if box.height > 2:
        painter.framed()
    else:
        painter.chip()


class _Painter:
    def __init__(self, canvas: Canvas, box: Box, card: Card, owner: Choice) -> None:
        self.canvas, self.box, self.card, self.owner = canvas, box, card, owner
        self.dim = card.look.faded and not card.lit and not card.chosen
        self.ground: Ink | None = None  # a background, which every ink on the node must share
        bar, mark = card.look.bar or 0, card.look.mark
        self.tone: Role = mark.role if mark else "bad" if bar < 0 else "flow" if bar else "plain"

    def write(self, x: int, y: int, text: str, role: Role, bold: bool = False, solid: bool = False) -> None:
        ink = Ink(role, bold, solid, False, self.dim)
        if self.ground and solid == self.ground.solid is True:
            ink = Ink(role, bold)
        elif self.ground and not solid:
            ink = self.ground._replace(bold=bold)
        self.canvas.write((self.box.y + y) * self.canvas.width + self.box.x + x, text, ink, self.owner)

    def framed(self) -> None:
        card, look, width, last = self.card, self.card.look, self.box.width, self.box.height - 1
        across, down, *corners = STROKES[card.stroke]
        inner = room(self.box)
        self.write(0, 0, corners[0] + across * inner + corners[1], card.role, card.lit)
        self.write(0, last, corners[2] + across * inner + corners[3], card.role, card.lit)
        for y in range(1, last):
            self.write(0, y, down + " " * inner + down, card.role, card.lit)
        name, label, title = card.name, clip(look.label, inner), card.title
        if label and _size(name) + 1 + _size(label) > inner and (not title or inner - _size(label) < 4):
            name, title = "", name
        if badge := clip(card.badge, 3):
            self.write(1, 0, badge, card.role if card.lit else self.tone if look.mark else card.role, True)
        if title:
            x = 1 + _size(badge) + bool(badge)
            solid = not name and (card.terminal or card.chosen)
            self.write(x, 0, clip(title, width - 1 - x), card.role if name else "plain", not name, solid)
        foot = clip(card.foot if last > 3 else look.extra or card.foot, inner)
        if foot:
            self.write(width - 1 - _size(foot), last, foot, "muted" if foot == card.foot else "heading")
        if look.bar and look.bar < 0:  # it hangs from the bottom of the frame
            length = max(1, min(inner - _size(foot), -(look.bar * min(inner, 6) // 1)))
            self.write(1, last, "▄" * int(length), self.tone)
        if card.wash:
            self.ground = Ink(card.wash, wash=True, dim=self.dim)
            for y in range(1, last):
                self.write(1, y, " " * inner, card.wash)
        pad = int(inner >= 9 and _size(name) + _size(label) + 3 <= inner)
        self._heading(1, name, label, pad)
        amount = clip(look.amount, inner)
        pad = int(inner >= 9 and _size(amount) + 4 <= inner)
        self.write(width - 1 - pad - _size(amount), 2, amount, self.tone, True)
        space = inner - 2 * pad - _size(amount) - 1
        if look.bar and look.bar > 0 and space > 0:
            self.write(1 + pad, 2, _bar(look.bar, min(space, max(2, inner // 2 - 1))), self.tone)
        if last > 3:
            extra = clip(look.extra, inner)
            self.write(1 + (inner >= 9 and _size(extra) + 2 <= inner), 3, extra, "muted")

    def chip(self) -> None:
        card, look, width, inner = self.card, self.card.look, self.box.width, room(self.box)
        role = card.role if card.lit or not card.wash else card.wash
        self.ground = Ink("plain" if role == "muted" else role, False, card.lit, not card.lit, self.dim)
        corners = STROKES[card.stroke][2:]
        self.write(0, 0, (card.badge[:1] or corners[0]) + " " * inner + corners[1], role)
        self.write(0, 1, corners[2] + " " * inner + corners[3], role)
        label = look.label
        if _size(card.name) + 1 + _size(label) > inner:
            label = label.partition("=")[2] or label
        self._heading(0, card.name, clip(label, inner - 1 - min(_size(card.name), 3)), 0)
        amount = clip(look.amount or card.title or look.extra or card.foot, inner)
        self.write(width - 1 - _size(amount), 1, amount, role, bool(look.amount))
        if look.bar and _size(amount) < inner:
            hanging = "▔" if look.bar * 4 > -1 else "▀"
            self.write(1, 1, hanging if look.bar < 0 else _RISING[min(7, int(look.bar * 8))], role)

    def _heading(self, y: int, name: str, label: str, pad: int) -> None:
        card = self.card
        space = room(self.box) - 2 * pad - _size(label) - bool(label)
        name = clip(name, space)
        role: Role = card.role if card.lit or card.chosen else "plain"
        if name and (card.terminal or card.chosen) and _size(name) + 2 <= space + pad:
            self.write(1, y, f" {name} ", role, True, True)
        else:
            self.write(1 + pad, y, name, role, True, card.terminal or card.chosen)
        self.write(self.box.width - 1 - pad - _size(label), y, label, "heading")


def _size(text: str) -> int:
    return len(cells(text))


def _bar(fill: Num, length: int) -> str:
    whole, rest = divmod(max(1, int(min(fill, 1) * length * 8)), 8)
    return "█" * whole + _EIGHTHS[rest].strip()
