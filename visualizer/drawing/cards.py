"""Painting a node: a framed card where there is room, else a chip of two rows."""

import math
from typing import NamedTuple

from algorithms.core.numbers import Num
from algorithms.core.views import NodeLook, Role, Stroke
from visualizer.drawing.canvas import Canvas, cells, clip, shorten
from visualizer.drawing.router import Box
from visualizer.drawing.scene import Choice
from visualizer.drawing.strokes import STROKES
from visualizer.ink import Ink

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
        self.inner = room(box)
        self.dim = card.look.faded and not card.lit and not card.chosen
        bar, mark = card.look.bar or 0, card.look.mark
        self.tone: Role = mark.role if mark else "bad" if bar < 0 else "flow" if bar else "plain"

    def write(self, x: int, y: int, text: str, ink: Ink) -> None:
        self.canvas.write((self.box.y + y) * self.canvas.width + self.box.x + x, text, ink, self.owner)

    def ink(self, role: Role, ground: Ink | None = None, bold: bool = False) -> Ink:
        """An ink has one colour, so on a ground all text takes the ground's."""
        return ground._replace(bold=bold) if ground else Ink(role, bold, dim=self.dim)

    def framed(self) -> None:
        card, look, inner = self.card, self.card.look, self.inner
        name, label, title = card.name, clip(look.label, inner), card.title
        foot = card.foot if self.box.height > 4 else look.extra or card.foot
        if label and _size(name) + 1 + _size(label) > inner:
            name, title, foot = "", name, foot or title
        self._frame(title, not name, clip(foot, inner))
        wash = card.wash or (look.mark.role if look.mark and look.bar else None)
        ground = Ink(wash, wash=True, dim=self.dim) if wash else None
        band = Ink(card.role, solid=True) if card.lit else ground
        for y in range(1, self.box.height - 1):
            if fill := band if y == 1 else ground:
                self.write(1, y, " " * inner, fill)
        self._heading(1, name, label, int(inner >= 9 and _size(name) + _size(label) + 3 <= inner), band)
        amount = clip(look.amount, inner)
        pad = int(inner >= 9 and _size(amount) + 4 <= inner)
        self.write(1 + inner - pad - _size(amount), 2, amount, self.ink(self.tone, ground, True))
        space = min(inner - 2 * pad - _size(amount) - 1, max(2, inner // 2))
        if look.bar and look.bar > 0 and space > 0:
            self.write(1 + pad, 2, _bar(look.bar, space), self.ink(self.tone, ground))
        if self.box.height > 4:
            extra = clip(look.extra, inner)
            self.write(1 + (inner >= 9 and _size(extra) + 2 <= inner), 3, extra, self.ink("muted", ground))

    def _frame(self, title: str, is_name: bool, foot: str) -> None:
        """The frame and what is written in it. A negative bar hangs from its bottom."""
        card, look, inner, last = self.card, self.card.look, self.inner, self.box.height - 1
        across, down, *corners = tuple(STROKES[card.stroke])
        ink = self.ink(card.role, bold=card.lit)
        self.write(0, 0, corners[0] + across * inner + corners[1], ink)
        self.write(0, last, corners[2] + across * inner + corners[3], ink)
        for y in range(1, last):
            self.write(0, y, down + " " * inner + down, ink)
        badge, title = clip(card.badge, 3), shorten(title, inner)
        spare = inner - _size(badge) - _size(title)
        self.write(
            int(spare >= 0),
            0,
            badge,
            self.ink(self.tone if look.mark and not card.lit else card.role, bold=True),
        )
        x = _size(badge) + (spare >= 0) + (spare > 0 and bool(badge))
        named = Ink("plain", True, card.terminal or card.chosen, dim=self.dim)
        self.write(x, 0, shorten(title, 1 + inner - x), named if is_name else self.ink(card.role))
        self.write(1 + inner - _size(foot), last, foot, self.ink("muted" if foot == card.foot else "heading"))
        if look.bar and look.bar < 0:
            self.write(1, last, _bar(look.bar, max(1, min(inner - _size(foot), 6))), self.ink(self.tone))

    def chip(self) -> None:
        """A block of colour. Its edges keep it a block where there is no colour."""
        card, look, inner = self.card, self.card.look, self.inner
        role = card.role if card.lit or not card.wash else card.wash
        ground = Ink("plain" if role == "muted" else role, False, card.lit, not card.lit, self.dim)
        left, right = "  " if card.lit else "▏▕" if card.stroke == "light" else "▌▐"
        for y in (0, 1):
            self.write(0, y, left + " " * inner + right, ground)
        self.write(0, 1, card.badge[:1], self.ink(role, ground, True))
        label = look.label
        if _size(card.name) + 1 + _size(label) > inner:
            label = label.partition("=")[2] or label
        self._heading(0, card.name, clip(label, inner - 1 - min(_size(card.name), 3)), 0, ground)
        # A number takes the right edge sooner than lose its last digit.
        amount = clip(look.amount or card.title or look.extra or card.foot, inner + 1)
        spare = inner - _size(amount)
        self.write(1 + max(0, spare), 1, amount, self.ink(role, ground, bool(look.amount)))
        if look.amount and 0 < _size(look.extra) < spare:
            self.write(1, 1, look.extra, ground)
        elif look.bar and spare > 0:
            self.write(1 + (spare > 2), 1, _bar(look.bar, min(4, max(1, spare - 2))), ground)

    def _heading(self, y: int, name: str, label: str, pad: int, ground: Ink | None) -> None:
        """The name of a terminal or of the chosen node is in reverse."""
        card = self.card
        space = self.inner - 2 * pad - _size(label) - bool(label)
        name = shorten(name, space)
        if name and (card.chosen or (card.terminal and not card.lit)):
            ink = Ink(card.role if card.chosen else "plain", True, not card.lit, dim=self.dim)
            roomy = _size(name) + 2 <= space + pad
            self.write(1 if roomy else 1 + pad, y, f" {name} " if roomy else name, ink)
        else:
            faded = ground._replace(dim=False) if ground else Ink("muted")  # but still to be read
            self.write(1 + pad, y, name, faded if self.dim else self.ink("plain", ground, True))
        self.write(1 + self.inner - pad - _size(label), y, label, self.ink("heading", ground))


def _size(text: str) -> int:
    return len(cells(text))


def _bar(fill: Num, length: int) -> str:
    """A debt takes only the lower half of its row."""
    if fill < 0:
        return "▄" * math.ceil(min(-fill, 1) * length)
    whole, rest = divmod(max(1, int(min(fill, 1) * length * 8)), 8)
    return "█" * whole + _EIGHTHS[rest].strip()
