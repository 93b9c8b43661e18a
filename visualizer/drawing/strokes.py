"""The glyphs that lines are made of, and the marks that the drawing itself adds."""

from algorithms.core.views import Mark, Stroke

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
BOND = "░" * 6  # an arc inside a merged node
HEADS = "▶▼◀▲"  # by heading
HOLLOW_HEADS = "▷▽◁△"

CURRENT = Mark("this step", "current", stroke="double")
FAULT = Mark("breaks a check", "bad", "✗", "double")
CHOSEN = Mark("chosen", "heading", stroke="heavy")
CROSSING = Mark("crosses the cut", "cut", stroke="heavy")
SOURCE_SIDE = Mark("source side", "cut", "S")
MERGED = Mark("merged", "abundant")
AGAINST = Mark("step against the arc", "current")
BACKWARDS = Mark("holds in reverse", "muted")
UNDRAWN = Mark("neighbours not shown", "muted")
# A display explains these, if it wants to, by a node mark that looks the same.
FADED = Mark("", "muted")
TINTED = Mark("", "flow", stroke="heavy")
BAR = Mark("", "flow", "▌")


def piece(entering: int, leaving: int) -> int:
    """The piece of line in a cell that is entered and left on these headings."""
    if entering == leaving:
        return DOWN if entering & 1 else ACROSS
    arms = (entering ^ 2, leaving)
    return TOP_LEFT + (WEST in arms) + 2 * (NORTH in arms)
