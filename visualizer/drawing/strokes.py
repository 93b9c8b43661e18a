"""The glyphs that lines are made of."""

from algorithms.core.views import Stroke

# Headings; `heading ^ 2` is the opposite one.
EAST, SOUTH, WEST, NORTH = range(4)
# A piece of line indexes a stroke's glyphs.
ACROSS, DOWN, TOP_LEFT, TOP_RIGHT, BOTTOM_LEFT, BOTTOM_RIGHT = range(6)

STROKES: dict[Stroke, str] = {
    "light": "─│╭╮╰╯",
    "heavy": "━┃┏┓┗┛",
    "double": "═║╔╗╚╝",
    "dashed": "╌╎╭╮╰╯",
    "heavy-dashed": "╍╏┏┓┗┛",
    "dotted": "┈┊╭╮╰╯",
    "heavy-dotted": "┉┋┏┓┗┛",
}
HEADS = "▶▼◀▲"  # by heading
HOLLOW_HEADS = "▷▽◁△"


def piece(entering: int, leaving: int) -> int:
    """The piece of line in a cell that is entered and left on these headings."""
    if entering == leaving:
        return DOWN if entering & 1 else ACROSS
    arms = (entering ^ 2, leaving)
    return TOP_LEFT + (WEST in arms) + 2 * (NORTH in arms)
