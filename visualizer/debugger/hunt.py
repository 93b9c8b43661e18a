"""The search for a smallest network on which a check fails, or on which a condition comes to hold."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from math import inf
from time import monotonic
from typing import NamedTuple

from algorithms.core.checks import Violation
from algorithms.core.network import Arc, Network
from algorithms.core.problem import MAX_FLOW
from algorithms.core.run import Replay, Run
from algorithms.core.spec import Algorithm
from algorithms.samples import MOST_NODES, names, networks
from algorithms.shrinking import shrink
from algorithms.testing import MAX_STEPS
from visualizer.debugger.conditions import parse_condition

_SECOND_LOOK = 150  # networks with fewer nodes than a find, tried in case shrinking got stuck
_LEGIBLE = 8  # above this many nodes, the second look goes on for the whole budget


class Find(NamedTuple):
    network: Network
    step: int
    violation: Violation | None  # None if the hunt was for a condition


@dataclass
class Hunt:
    algorithm: Algorithm
    params: Mapping[str, str]
    fault: str | None = None
    until: str | None = None
    report: Callable[["Hunt"], None] = lambda hunt: None  # called often, with the figures below up to date

    def __post_init__(self) -> None:
        self.best: Find | None = None
        self.tried = 0
        self.unfinished = 0  # runs given up after MAX_STEPS, which prove nothing either way
        self._deadline = inf
        # Bad options are refused before the search, against a network that has every name.
        sample = Network(names(MOST_NODES), (Arc(0, 1, 1),), 0, MOST_NODES - 1)
        run = Run.of(sample, self.algorithm, self.params, self.fault)
        self._condition = None if self.until is None else parse_condition(self.until, run)

    def search(self, seed: int, tries: int, seconds: float = inf) -> Find | None:
        """The same seed gives the same find, unless time runs out. A late find gets time to be shrunk."""
        end = self._deadline = monotonic() + seconds
        generalized = self.algorithm.problem.name != MAX_FLOW.name
        most_nodes = MOST_NODES
        while most_nodes >= 2:
            allowed = tries - self.tried
            if self.best and self.best.network.n <= _LEGIBLE:
                allowed = min(allowed, _SECOND_LOOK)
            find = self._first(islice(networks(seed, generalized, most_nodes), allowed))
            if find is None:
                break
            self._deadline = end + seconds / 3
            self._shrink(find)
            assert self.best
            self._deadline, most_nodes = end, self.best.network.n - 1
        return self.best

    def _first(self, candidates: Iterable[Network]) -> Find | None:
        for network in candidates:
            if monotonic() > self._deadline:
                break
            self.tried += 1
            if find := self._try(network):
                return find
        return None

    def _shrink(self, find: Find) -> None:
        def keeps(network: Network) -> bool:
            found = self._try(network)
            self.best = found or self.best
            return found is not None

        self.best = find
        for _ in shrink(find.network, keeps):
            if monotonic() > self._deadline:
                break

    def _try(self, network: Network) -> Find | None:
        condition = self._condition
        replay = Replay(Run.of(network, self.algorithm, self.params, self.fault), check=condition is None)
        for _ in replay:
            if replay.violations:
                return Find(network, replay.steps, replay.violations[0]) if condition is None else None
            if condition and condition.holds(replay.state):
                return Find(network, replay.steps, None)
            if replay.steps >= MAX_STEPS:
                self.unfinished += 1
                break
            if replay.steps % 64 == 1:
                self.report(self)
                if monotonic() > self._deadline:
                    break
        return None
