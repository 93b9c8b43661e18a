"""What an algorithm has to show, as plain data. The visualizer decides how it looks."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State

# Colour roles. A theme gives each its colour; none may carry a meaning alone.
Role = Literal[
    "plain", "muted", "heading", "current", "active", "flow", "saturated", "admissible",
    "abundant", "forest", "special", "good", "bad", "cut",
    "shade1", "shade2", "shade3", "shade4", "shade5", "shade6", "shade7",  # a scale from low to high
]  # fmt: skip
# "double" belongs to the current step. An arc takes only its pattern (solid, dashed or dotted) from its
# mark, because its weight shows its flow. Arc marks of one pattern should therefore differ in their glyphs.
Stroke = Literal["light", "heavy", "double", "dashed", "heavy-dashed", "dotted", "heavy-dotted"]


class Mark(NamedTuple):
    """A state of a node or an arc, with its line in the legend."""

    meaning: str
    role: Role
    glyph: str = ""  # one cell, on a node or in an arc's label
    stroke: Stroke = "light"  # of an arc


class NodeLook(NamedTuple):
    label: str = ""  # beside the name, such as `d=3`
    amount: str = ""  # below it, such as `+12`
    bar: Num | None = None  # from -1 to 1; a negative bar is drawn below the line
    mark: Mark | None = None
    extra: str = ""  # a third line, where there is room
    faded: bool = False
    tinted: bool = False  # in the set being worked on


class ArcLook(NamedTuple):
    text: str
    mark: Mark
    backward: bool = False  # the mark holds from head to tail, and the arc is drawn pointing that way
    fill: Num | None = None  # from 0 (no flow) to 1 (full); None takes it from the problem's flow
    own_text: bool = False  # keep the text of a backward arc, in place of its reverse's residual capacity
    against: str = ""  # the text while a step goes against the mark, if `text` speaks only of the mark's way


class Lens(NamedTuple):
    """The user's choice of view."""

    residual: bool = False
    scaled: bool = False  # Display.scaled_units says what this means
    width: int = 8  # characters for one number


class Tinted(NamedTuple):
    text: str
    role: Role


Cell = str | Tinted


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    current: int | None = None  # the row to highlight and keep in view
    paths: Sequence[tuple[Pair, ...]] = ()  # by row: what choosing the row highlights in the network


class Chips(NamedTuple):
    """A queue, stack or list of nodes."""

    title: str
    items: Sequence[Cell]
    current: int | None = None


class Tree(NamedTuple):
    """A node with its subtrees. The clauses of a note, separated by "; ", get a line each."""

    text: Cell
    note: str = ""
    children: Sequence["Tree"] = ()
    lit: bool = False  # the arc from its parent carries this step's flow
    upward: bool = False  # that arc leads to the parent, not from it
    node: Node | None = None  # the node of the network that it stands for
    fill: Num | None = None  # from -1 to 1: a bar beside it, negative for a debt


class Gauge(NamedTuple):
    name: str
    fill: Num  # from 0 to 1
    note: str = ""
    role: Role = "flow"


class Gauges(NamedTuple):
    rows: Sequence[Gauge]
    water: Num | None = None  # a level from 0 to 1, drawn across all rows


class Tick(NamedTuple):
    name: str
    value: Num  # positive
    role: Role = "plain"


class Ruler(NamedTuple):
    """Quantities among thresholds, on a logarithmic scale."""

    thresholds: Sequence[Tick]
    points: Sequence[Tick]
    span: tuple[Num, Num] | None = None  # fixed ends, so that only what changes moves
    moved: tuple[Num, Num] | None = None  # from where to where a threshold has just gone


class Heights(NamedTuple):
    """Nodes on rows by distance label, with their excess against these levels."""

    levels: Sequence[Tick] = ()
    amount: Callable[[Node], Num] | None = None  # in place of the excess


# A bare cell is a paragraph.
Block = Cell | Table | Chips | Tree | Gauges | Ruler | Heights


class Panel(NamedTuple):
    """A tab beside the network.

    A panel with a `Heights` block becomes the heights view instead, and one titled "Forest" the forest view.
    """

    title: str  # one short word: it has to fit a tab
    build: Callable[[State, Lens], Sequence[Block]]
    kinds: tuple[str, ...] = ()  # events that this panel explains best
    former_titles: tuple[str, ...] = ()  # by which stored captions may still name it
    when: Callable[[Mapping[str, Any]], object] | None = None  # given the parameters: whether it is shown


class Fact(NamedTuple):
    """A line of the inspector. A number is shown both compactly and exactly."""

    name: str
    value: Num | str
