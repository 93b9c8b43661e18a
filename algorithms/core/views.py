"""What an algorithm has to show, as plain data. The visualizer decides how it looks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State

# Colour roles. A theme gives each its colour; none may carry a meaning alone.
Role = Literal[
    "plain", "muted", "heading", "current", "active", "flow", "saturated", "admissible",
    "abundant", "forest", "special", "good", "bad", "cut",
]  # fmt: skip
# "double" belongs to the current step.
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
    backward: bool = False  # the mark holds from head to tail
    hidden: bool = False  # only for an arc that the algorithm added


class Lens(NamedTuple):
    """The user's choice of view."""

    residual: bool = False
    scaled: bool = False  # Display.scaled_units says what this means
    width: int = 8  # characters for one number


class Tinted(NamedTuple):
    text: str
    role: Role


Cell = str | Tinted


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    current: int | None = None  # the row to light and keep in view
    paths: Sequence[tuple[Pair, ...]] = ()  # by row: what choosing the row lights in the network


@dataclass(frozen=True)
class Chips:
    """A queue, stack or list of nodes."""

    title: str
    items: Sequence[Cell]
    current: int | None = None


@dataclass(frozen=True)
class Tree:
    text: Cell
    note: str = ""
    children: Sequence["Tree"] = ()
    lit: bool = False  # the arc from its parent carries this step's flow
    upward: bool = False  # that arc leads to the parent, not from it


class Gauge(NamedTuple):
    name: str
    fill: Num  # from 0 to 1
    note: str = ""
    role: Role = "flow"


@dataclass(frozen=True)
class Gauges:
    rows: Sequence[Gauge]
    water: Num | None = None  # a level from 0 to 1, drawn across all rows


class Tick(NamedTuple):
    name: str
    value: Num  # positive
    role: Role = "plain"


@dataclass(frozen=True)
class Ruler:
    """Quantities among thresholds, on a logarithmic scale."""

    thresholds: Sequence[Tick]
    points: Sequence[Tick]
    span: tuple[Num, Num] | None = None  # fixed ends, so that only what changes moves
    moved: tuple[Num, Num] | None = None  # from where to where a threshold has just gone


@dataclass(frozen=True)
class Heights:
    """Nodes on rows by distance label, with their excess against these levels."""

    levels: Sequence[Tick] = ()
    amount: Callable[[Node], Num] | None = None  # in place of the excess


# A bare cell is a paragraph.
Block = Cell | Table | Chips | Tree | Gauges | Ruler | Heights


class Panel(NamedTuple):
    title: str  # one short word: it has to fit a tab
    build: Callable[[State, Lens], Sequence[Block]]
    kinds: tuple[str, ...] = ()  # events that this panel explains best


class Fact(NamedTuple):
    """A line of the inspector. A number is shown both compactly and exactly."""

    name: str
    value: Num | str
