"""Mistakes planted in the augmenting-path algorithms."""

from algorithms.augmenting.solver import Dinic, EdmondsKarp, FordFulkerson
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.search import path_to
from algorithms.core.spec import Events, Fault


class ForgetReverseArc(EdmondsKarp):
    def send(self, v: Node, w: Node, amount: Num) -> None:
        self.r[v][w] -= amount


class NoReverseArcs(FordFulkerson):
    def send(self, v: Node, w: Node, amount: Num) -> None:
        self.r[v][w] -= amount


class DepthFirst(EdmondsKarp):
    def use_levels(self) -> Events:
        parent: dict[Node, Node | None] = {}
        stack: list[tuple[Node, Node | None]] = [(self.s, None)]
        while stack:
            v, before = stack.pop()
            if v not in parent:
                parent[v] = before
                stack += [(w, v) for w, room in reversed(self.r[v].items()) if room > 0]
        yield self.augment(path_to(self.t, parent))


class NotBlocking(Dinic):
    def use_levels(self) -> Events:
        for event in super().use_levels():
            yield event
            if event.kind == "augment":
                return


FORD_FULKERSON = (
    Fault("forget-reverse-arc", "flow that has been sent can never be taken back", NoReverseArcs),
)
EDMONDS_KARP = (
    Fault(
        "forget-reverse-arc", "an augmentation gives the reverse arcs no residual capacity", ForgetReverseArc
    ),
    Fault("depth-first", "the path is found depth first, so it need not be shortest", DepthFirst),
)
DINIC = (Fault("not-blocking", "a phase ends after its first path", NotBlocking),)
