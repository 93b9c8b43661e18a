"""Truemper's algorithm: Ford-Fulkerson on the tight arcs, and a scaling of μ whenever that is stuck."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num
from algorithms.core.spec import Events, Params
from algorithms.generalized.events.search import Limit, SetLabels
from algorithms.generalized.highest_gain.events import CutFound, RaiseLabels, SendOnBestPath
from algorithms.generalized.highest_gain.problem import first_labels
from algorithms.generalized.problem import Verdict
from algorithms.generalized.rational import Rational, plain, rational
from algorithms.generalized.search import lowest


class Step(NamedTuple):
    """A residual arc: arc i, used forwards or backwards to get from one node to the other."""

    i: int
    start: Node
    end: Node
    forwards: bool


class HighestGain:
    """Every augmenting path is tight, and so has the highest gain of all residual paths."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.s, self.t = network.terminals
        labels, _ = first_labels(network)
        self.mu = {v: rational(mu) / rational(labels[self.t]) for v, mu in labels.items()}
        self.gain = [rational(arc.gain) for arc in network.arcs]
        self.flow = [Rational(0)] * len(network.arcs)
        self.steps: list[list[Step]] = [[] for _ in network.nodes]
        for i, (v, w, _, _) in enumerate(network.arcs):
            if w != self.s:
                self.steps[v].append(Step(i, v, w, True))
                self.steps[w].append(Step(i, w, v, False))

    def __iter__(self) -> Events:
        yield SetLabels(tuple((v, plain(mu)) for v, mu in self.mu.items()), at="labels")
        while True:
            R = self.reach()
            if self.t in R:
                path = self.path_to_sink(R)
                if (amount := self.bottleneck(path)) is None:
                    yield Verdict("unbounded", path=tuple(step.i for step in path), at="unbounded")
                    return
                yield self.augment(path, amount)
            elif limits := lowest(self.limits(R)):
                yield self.scale(R, limits)
            else:
                break
        cut = tuple(sorted(R))
        yield CutFound(cut, at="cut")
        verdict = Verdict(at="done")
        yield verdict if self.network.generalized else replace(verdict, cut=cut)

    def residual(self, v: Node) -> list[Step]:
        """The residual arcs that leave v."""
        arcs, flow = self.network.arcs, self.flow
        return [
            step for step in self.steps[v] if flow[step.i] != (arcs[step.i].capacity if step.forwards else 0)
        ]

    def relabelled_gain(self, step: Step) -> Rational:
        """γ^μ of a residual arc. Going backwards divides by the gain."""
        gain = self.gain[step.i] if step.forwards else 1 / self.gain[step.i]
        return gain * self.mu[step.start] / self.mu[step.end]

    def reach(self) -> dict[Node, Step | None]:
        """R, which the source reaches on tight residual arcs, with the arc that leads to each node."""
        came: dict[Node, Step | None] = {self.s: None}
        queue = [self.s]
        for v in queue:
            for step in self.residual(v):
                if step.end not in came and self.relabelled_gain(step) == 1:
                    came[step.end] = step
                    queue.append(step.end)
        return came

    def path_to_sink(self, R: dict[Node, Step | None]) -> list[Step]:
        """The tight path with the fewest arcs."""
        path, step = [], R[self.t]
        while step:
            path.append(step)
            step = R[step.start]
        return path[::-1]

    def bottleneck(self, path: list[Step]) -> Num | None:
        """The most relabelled flow that the path can take, or None if it has no limit."""
        rooms = []
        for i, _, _, forwards in path:
            v, _, u, _ = self.network.arcs[i]
            if not forwards:
                rooms.append(self.flow[i] / self.mu[v])
            elif u is not None:
                rooms.append((rational(u) - self.flow[i]) / self.mu[v])
        return min(rooms, default=None)

    def augment(self, path: list[Step], amount: Num) -> SendOnBestPath:
        """The same relabelled amount crosses every arc of a tight path."""
        for i, _, _, forwards in path:
            self.flow[i] += self.mu[self.network.arcs[i].tail] * (amount if forwards else -amount)
        nodes = (self.s, *(step.end for step in path))
        return SendOnBestPath(nodes, tuple(step.i for step in path), plain(amount), at="augment")

    def limits(self, R: dict[Node, Step | None]) -> Iterator[Limit]:
        """The α at which each residual arc out of R turns tight."""
        for v in sorted(R):
            for step in self.residual(v):
                if step.end not in R:
                    yield 1 / self.relabelled_gain(step), "tight", step.i

    def alpha(self, limits: tuple[Limit, ...]) -> Num:
        """The first arc to turn tight stops the scaling."""
        return limits[0][0]

    def scale(self, R: dict[Node, Step | None], limits: tuple[Limit, ...]) -> RaiseLabels:
        """Multiply μ by α on R."""
        alpha = self.alpha(limits)
        for v in R:
            self.mu[v] *= rational(alpha)
        return RaiseLabels(tuple(sorted(R)), alpha, limits, at="scale")


def highest_gain(network: Network, params: Params) -> Events:
    """The events of one run."""
    return iter(HighestGain(network))
