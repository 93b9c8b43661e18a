"""The capacity-scaling algorithm."""

from algorithms.augmenting.solver import Augmenting
from algorithms.core.events import Done, Phase
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.search import path_to, search, source_side
from algorithms.core.spec import Events, Params


class CapacityScaling(Augmenting):
    def __init__(self, network: Network, params: Params) -> None:
        super().__init__(network, params)
        self.unit = network.unit  # what the textbooks call 1

    def __iter__(self) -> Events:
        widest = max((room for rooms in self.r for room in rooms.values()), default=0)
        for exponent in reversed(range(int(divide(widest, self.unit)).bit_length())):
            delta = tidy(self.unit * 2**exponent)
            yield Phase(delta, at="phase")
            while path := self.wide_path(delta):
                yield self.augment(path)
        yield Done(cut=source_side(self.r, self.s), at="done")

    def wide_path(self, delta: Num) -> tuple[Node, ...]:
        """A path from s to t with room for delta on every arc, or () if there is none."""
        parent = search([self.s], lambda v: [w for w, room in self.r[v].items() if room >= delta])
        return path_to(self.t, parent) if self.t in parent else ()
