"""What the parent and the child say to each other. It travels as plain tuples."""

from typing import Any, NamedTuple

Place = tuple[str, int]  # a file and a line
Pair = tuple[int, int]
Root = tuple[str, str]  # a scope (see Tracer.scopes) and a variable in it


class Refusal(Exception):
    """The code cannot be followed. The arguments are the cause and the line, which may be None."""


class Hints(NamedTuple):
    """What the user says in place of our guesses: the options --call, --flow and --labels."""

    call: str = ""
    flow: str = ""
    labels: str = ""


NO_HINTS = Hints()


class Graph(NamedTuple):
    """A network as the code gets it: whole capacities, source 0 and sink n − 1."""

    n: int
    arcs: tuple[tuple[int, int, int], ...]

    def capacities(self) -> dict[Pair, int]:
        """Parallel arcs are summed, and loops are left out."""
        total: dict[Pair, int] = {}
        for v, w, u in self.arcs:
            if v != w:
                total[v, w] = total.get((v, w), 0) + u
        return total


class Layout(NamedTuple):
    """Where a program keeps a number for each arc or node.

    The expressions are Python. R0, R1, … are the roots, and k0, k1, … the keys of nested containers.
    """

    kind: str  # residual, spare (capacity less flow, with no reverse arcs), flow, skew or labels
    roots: tuple[Root, ...]
    containers: tuple[str, ...]  # the one that k0 ranges over, then k1, …
    value: str
    nodes: tuple[str, ...]  # the arc's tail and head, or the one node
    first: int  # the number of the first node
    shown: str  # for the user, such as graph[v][i].cap


class Plan(NamedTuple):
    """How to call the code and how to follow it, as learnt on the test networks."""

    call: str
    first: int  # the number of the first node in the call's arguments
    answer: str | None  # where the value is found: a key of Outcome.answers
    flow: Layout | None = None
    labels: Layout | None = None
    preflow: bool = False  # whether flow moves arc by arc, rather than along whole paths
    lagging: bool = False  # whether a node stores its label only after it has pushed with it
    setting_up: frozenset[Place] = frozenset()  # the lines that were seen to build the residual network
    moving: frozenset[Place] = frozenset()  # the lines that were seen to move flow
    quiet: frozenset[Place] = frozenset()  # the lines that ran and changed nothing that is followed
    lines: int = 0  # how many lines ran on a test network
    doubt: str = ""  # what went wrong on the test networks, which may mean that the call is wrong

    def packed(self) -> tuple[Any, ...]:
        return tuple(tuple(x) if isinstance(x, Layout) else x for x in self)

    @classmethod
    def unpacked(cls, fields: tuple[Any, ...]) -> "Plan":
        plan = cls(*fields)
        return plan._replace(
            flow=plan.flow and Layout(*plan.flow), labels=plan.labels and Layout(*plan.labels)
        )
