"""Painting a node of the heights view: its name, and its excess as a number and a bar."""

from math import ceil

from algorithms.core.network import Node
from algorithms.core.views import Role
from visualizer.drawing.canvas import Canvas, cells, clip, shorten
from visualizer.drawing.cards import bar
from visualizer.drawing.painter import group_name
from visualizer.drawing.router import NodeBox
from visualizer.drawing.strokes import STROKES
from visualizer.scene.heights import HeightsView
from visualizer.scene.highlights import Choice
from visualizer.scene.marks import CHOSEN
from visualizer.scene.scene import SceneNode
from visualizer.text.styles import TextStyle

_SHORTEST_BAR = 4


def paint_with_bar(canvas: Canvas, box: NodeBox, view: HeightsView, v: Node) -> SceneNode:
    """In three rows the bar has a frame around it. In one row it is the ground behind the text."""
    inner, node = box.width - 2, view.node(v)
    name = group_name(view.scene.state, v, inner) if node.group is not None else node.name
    space = inner if box.height > 1 else inner - min(len(cells(name)), 4) - 1
    for width in (7, 6, 5, 4):
        if len(node.look.amount) > space:
            node = view.node(v, width)
    if len(node.look.amount) > space:  # a cut number would be a wrong one
        node = node._replace(look=node.look._replace(amount=""))
    (_framed if box.height > 1 else _flat)(canvas, box, view, node._replace(name=name), Choice("node", v))
    return node


def _tone(node: SceneNode) -> Role:
    look = node.look
    return look.mark.role if look.mark else "bad" if (look.bar or 0) < 0 else "flow" if look.bar else "plain"


def _framed(canvas: Canvas, box: NodeBox, view: HeightsView, node: SceneNode, owner: Choice) -> None:
    x, y, inner, look = box.x, box.y, box.width - 2, node.look
    mark, tone = node.highlight or (CHOSEN if node.chosen else None), _tone(node)
    frame = TextStyle(mark.role if mark else "muted" if tone == "plain" and not node.terminal else tone)
    across, down, *corners = tuple(STROKES[mark.stroke if mark else "light"])
    canvas.put(x, y, corners[0] + across * inner + corners[1], frame, owner)
    canvas.put(x, y + 1, down + " " * inner + down, frame, owner)
    canvas.put(x, y + 2, corners[2] + across * inner + corners[3], frame, owner)
    badge = (mark.glyph if mark else "") or (look.mark.glyph if look.mark else "")
    named = TextStyle(mark.role if mark else "plain", True, bool(mark) or node.terminal)
    name = shorten(node.name, inner)
    name = f" {name} " if len(cells(name)) + 2 + bool(badge) <= inner else name
    if badge and len(cells(name)) < inner:
        canvas.put(x + inner, y, badge, TextStyle(tone, True), owner)
    if not (look.bar or look.amount):
        canvas.put(x + 1 + (inner - len(cells(name))) // 2, y + 1, name, named, owner)
        return
    canvas.put(x + 1, y, name, named, owner)
    size = len(cells(look.amount))
    beside = not look.bar or inner - size > _SHORTEST_BAR  # or else the number goes below the bar
    canvas.put(x + 1 + inner - size, y + 2 - beside, look.amount, TextStyle(tone, True), owner)
    if look.bar:
        length, ground = inner - beside * max(4, size + 1), TextStyle(tone, wash=True)
        canvas.put(x + 1, y + 1, " " * length, ground, owner)
        for tick in view.ticks:
            canvas.put(x + 1 + int(tick.value * length), y + 1, "┊", ground, owner)
        canvas.put(x + 1, y + 1, bar(look.bar, length), ground, owner)


def _flat(canvas: Canvas, box: NodeBox, view: HeightsView, node: SceneNode, owner: Choice) -> None:
    inner, look = box.width - 2, node.look
    mark = node.highlight or (CHOSEN if node.chosen else None)
    role = mark.role if mark else _tone(node)
    space = inner - len(cells(look.amount)) - bool(look.amount)
    badge = (mark.glyph if mark else "") or (look.mark.glyph if look.mark else "")
    name = shorten(node.name, space)
    name = clip(badge + name, space) if len(cells(badge + name)) <= space else name
    blank = inner - len(cells(name + look.amount))
    text = (
        name + " " * blank + look.amount if look.amount else " " * (blank // 2) + name + " " * ceil(blank / 2)
    )
    ground = TextStyle(role, bold=True, wash=True)
    edges = STROKES[mark.stroke][1] * 2 if mark else "▏▕"
    canvas.put(box.x, box.y, edges[0] + text + edges[1], ground, owner)
    start = box.y * canvas.width + box.x + 1
    for cell in (start + int(tick.value * inner) for tick in view.ticks if look.bar):
        if canvas.glyphs[cell] == " ":
            canvas.glyphs[cell] = "┊"
    filled = ceil(max(look.bar or 0, 0) * inner)
    filled += canvas.glyphs[start + filled] == ""  # the second cell of a wide character
    canvas.styles[start : start + filled] = [TextStyle(role, bold=True, solid=True)] * filled
