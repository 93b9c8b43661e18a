"""What a reader has found so far. Every reader fills one of these, so limits and rules exist once."""

from collections.abc import Sequence

from algorithms.core.errors import InputError
from algorithms.core.network import Arc, Network, Node
from algorithms.core.numbers import Num
from scenarios.formats.choices import Choices
from scenarios.formats.limits import MAX_ARCS, MAX_NAME, MAX_NODES, at_most
from scenarios.formats.text import shown
from scenarios.formats.values import Numbers, coordinate


class Draft:
    def __init__(
        self, undirected: bool = False, columns: Sequence[str] = (), first_line: str | None = None
    ) -> None:
        self.undirected = undirected
        self.choices = Choices(columns)  # what --column says
        self.first_line = first_line  # what --first-line says, until a reader has acted on it
        self.line: int | None = None  # the line being read, which an error will name
        self.numbers = Numbers()
        self.counted = True  # whether the first row of a table may hold counts
        self.separator = ""  # of a table's cells
        self.index: dict[str, Node] = {}
        self.arcs: list[Arc] = []
        self.demands: dict[Node, Num] = {}
        self.positions: dict[str, tuple[float, float]] = {}
        # The terminals that the file names, each with its line.
        self.stated: dict[str, dict[str, int | None]] = {"source": {}, "sink": {}}
        self.labels: dict[str, list[str]] = {}  # what a node is called beside its name
        self.convention: dict[str, str] = {}  # the format's terminals, for a file that names none
        self.sourceless = False  # the file says that there is no source
        self.no_transit: set[Node] = set()  # nodes at which flow may start or end, but not pass through
        self.remarks: list[str] = []

    def node(self, name: str) -> Node:
        v = self.index.get(name)
        if v is None:
            if not name:
                raise InputError("a node has no name")
            if not name.isascii() and any("\ud800" <= c <= "\udfff" for c in name):
                raise InputError(f"the name {shown(name)} is not valid Unicode")
            at_most(len(name), MAX_NAME, "characters in a node's name")
            at_most(len(self.index) + 1, MAX_NODES, "nodes")
            v = self.index[name] = len(self.index)
        return v

    def numbered_nodes(self, first: int, count: int) -> None:
        """Declare nodes by number; by convention the first is the source and the last the sink."""
        at_most(count, MAX_NODES, "nodes")
        for number in range(first, first + count):
            self.node(str(number))
        if count:
            self.convention = {"source": str(first), "sink": str(first + count - 1)}

    def arc(self, tail: str, head: str, capacity: str, gain: str = "", both: bool = False) -> None:
        self.join(self.node(tail), self.node(head), capacity, gain, both)

    def join(self, v: Node, w: Node, capacity: str, gain: str = "", both: bool = False) -> None:
        u, g = self.numbers.capacity(capacity), self.numbers.number(gain) if gain else 1
        if g.numerator <= 0 or (u is not None and u.numerator < 0):
            names = list(self.index)
            fault, text = (
                ("a negative capacity", capacity) if g > 0 else ("a gain that is not positive", gain)
            )
            raise InputError(f"arc {names[v]}→{names[w]} has {fault}, {shown(text)}")
        self.arcs.append(Arc(v, w, u, g))
        if both or self.undirected:
            self.arcs.append(Arc(w, v, u, g))
        at_most(len(self.arcs), MAX_ARCS, "arcs")

    def state(self, role: str, name: str) -> None:
        self.stated[role].setdefault(name, self.line)

    def demand(self, name: str, amount: str) -> None:
        self.demands[self.node(name)] = self.numbers.number(amount)

    def place(self, name: str, x: str, y: str, y_up: bool = False) -> None:
        self.positions[name] = (coordinate(x), 0.0 - coordinate(y) if y_up else coordinate(y))

    def expect_arcs(self, declared: int, listed: int) -> None:
        if declared != listed:
            self.remarks.append(f"warning: the header declares {declared} arcs, but {listed} are listed")

    def network(self, source: Node | None, sink: Node) -> Network:
        demands = (
            [self.demands.get(v, 0) for v in range(len(self.index))] if any(self.demands.values()) else []
        )
        return Network(tuple(self.index), tuple(self.arcs), source, sink, tuple(demands))
