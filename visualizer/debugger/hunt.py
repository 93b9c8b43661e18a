"""The search for a small network with some property: a check fails on it, or a condition comes to hold.

`find_example` is the short way in. `Search` takes any test of a network, and `Hunt` is the search behind the
command of that name.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing
from functools import partial
from itertools import islice
from math import inf
from time import monotonic
from typing import NamedTuple

from algorithms.core.checks import Violation
from algorithms.core.errors import InputError
from algorithms.core.network import Arc, Network
from algorithms.core.run import Replay, Run
from algorithms.core.spec import Algorithm, Params
from algorithms.testing import MAX_STEPS
from algorithms.testing.samples import MOST_NODES, is_whole, names, networks, simplified, whole_networks
from algorithms.testing.shrinking import shrink
from visualizer.debugger.conditions import parse_condition
from visualizer.debugger.hunt_workers import can_fork, in_order

_SECOND_LOOK = 150  # networks with fewer nodes than a find, tried in case shrinking got stuck
_LEGIBLE = 8  # above this many nodes, the second look goes on for the whole budget
_ALONE = 0.5  # seconds of searching before the other cores join in; most finds come sooner


class Find(NamedTuple):
    network: Network
    step: int = 0
    violation: Violation | None = None  # None unless the search is for a failure
    at: str = ""  # the anchor of the step's line


def takes(algorithm: Algorithm, network: Network) -> bool:
    """Whether the algorithm can be run on the network."""
    try:
        algorithm.problem.accept(network, algorithm.name)
    except InputError:
        return False
    return True


def find_example(
    algorithm: Algorithm,
    holds: Callable[[Run], bool],
    params: Params | None = None,
    seed: int = 0,
    tries: int = 1000,
) -> Network | None:
    """A small network such that `holds` is true of the algorithm's run on it, or None if none turns up.

    It tries the seed's sample networks in order, and shrinks the first that will do. The same arguments
    always give the same network. `holds` may be called in another process, so it should change nothing.

        find_example(get_algorithm("dinic"), lambda run: finish(run).events["phase"] >= 3)
    """
    search = Search(lambda network: Find(network) if holds(Run.of(network, algorithm, params)) else None)
    search.suit(algorithm)
    find = search.search(seed, tries)
    return find.network if find else None


class Search:
    """Tries sample networks until `test` makes a find, and then shrinks the network."""

    def __init__(self, test: Callable[[Network], Find | None]) -> None:
        self.test = test
        self.generalized = False  # whether the networks have gains
        self.allowed: Callable[[Network], bool] = lambda network: True  # others are neither tried nor counted
        self.max_capacity: int | None = None  # if set, the networks are those of `whole_networks`
        self.simple = False  # whether to leave out loops, and parallel and opposite arcs
        self.same_check = False  # whether a smaller network must fail the check that the first find did
        self.report: Callable[[Search], None] = lambda search: None  # called often, to show progress
        self.before_fork: Callable[[], None] = lambda: None
        self.best: Find | None = None
        self.tried = 0
        self.unfinished = 0  # runs given up after MAX_STEPS, which prove nothing either way
        self.deadline = inf

    def suit(self, algorithm: Algorithm) -> None:
        """Try only the kind of network that the algorithm takes."""
        self.generalized = algorithm.problem.has_gains
        self.allowed = partial(takes, algorithm)

    def search(self, seed: int, tries: int, seconds: float = inf) -> Find | None:
        """The same seed gives the same find, on any number of cores, unless time runs out.

        A late find gets more time to be shrunk.
        """
        end = self.deadline = monotonic() + seconds
        most_nodes = MOST_NODES
        while most_nodes >= 2:
            allowed = tries - self.tried
            if self.best and self.best.network.n <= _LEGIBLE:
                allowed = min(allowed, _SECOND_LOOK)
            find = self._first(islice(self._samples(seed, most_nodes), allowed))
            if find is None:
                break
            self.deadline = end + seconds / 3
            self._shrink(find)
            assert self.best
            self.deadline, most_nodes = end, self.best.network.n - 1
        return self.best

    def _samples(self, seed: int, most_nodes: int) -> Iterator[Network]:
        if self.max_capacity is None:
            samples = networks(seed, self.generalized, most_nodes)
        else:
            samples = whole_networks(seed, self.max_capacity, most_nodes)
        return filter(self.allowed, map(simplified, samples) if self.simple else samples)

    def _first(self, candidates: Iterable[Network]) -> Find | None:
        candidates, begun = iter(candidates), monotonic()
        for network in candidates:
            if monotonic() > self.deadline:
                return None
            self.tried += 1
            self.report(self)
            if find := self._try(network):
                return find
            if monotonic() > begun + _ALONE and can_fork():
                return self._first_on_all_cores(candidates)
        return None

    def _first_on_all_cores(self, candidates: Iterable[Network]) -> Find | None:
        self.before_fork()
        with closing(in_order(self._try_in_worker, candidates, partial(self.report, self))) as results:
            for network, (found, unfinished) in results:
                # A find holds functions, which cannot come back from a worker, so it is made again here.
                if found and (find := self._try(network)):
                    self.tried += 1
                    return find
                if monotonic() > self.deadline:
                    break
                self.tried += 1
                self.unfinished += unfinished
        return None

    def _try_in_worker(self, network: Network) -> tuple[bool, int]:
        self.report, self.unfinished = lambda search: None, 0
        return monotonic() <= self.deadline and self._try(network) is not None, self.unfinished

    def _try(self, network: Network) -> Find | None:
        find, best = self.test(network), self.best
        if self.same_check and find and find.violation and best and best.violation:
            return find if find.violation.check.name == best.violation.check.name else None
        return find

    def _shrink(self, find: Find) -> None:
        def keeps(network: Network) -> bool:
            if self.max_capacity is not None and not is_whole(network, self.max_capacity):
                return False
            if (self.simple and network != simplified(network)) or not self.allowed(network):
                return False
            self.report(self)
            found = self._try(network)
            self.best = found or self.best
            return found is not None

        self.best = find
        for _ in shrink(find.network, keeps):
            if monotonic() > self.deadline:
                break


class Hunt(Search):
    """The search for a run on which a check fails or, with `until`, on which a condition comes to hold."""

    def __init__(
        self,
        algorithm: Algorithm,
        params: Mapping[str, str],
        fault: str | None = None,
        until: str | None = None,
    ) -> None:
        super().__init__(self._run)
        self.algorithm, self.params, self.fault = algorithm, params, fault
        self.suit(algorithm)
        # Bad options are refused before the search, against a network that has every name.
        sample = Network(names(MOST_NODES), (Arc(0, 1, 1),), 0, MOST_NODES - 1)
        run = Run.of(sample, algorithm, params, fault)
        self._condition = None if until is None else parse_condition(until, run)

    def _run(self, network: Network) -> Find | None:
        condition = self._condition
        replay = Replay(Run.of(network, self.algorithm, self.params, self.fault), check=condition is None)
        for event in replay:
            if replay.violations:
                return None if condition else Find(network, replay.steps, replay.violations[0], event.at)
            if condition and condition.holds(replay.state):
                return Find(network, replay.steps, None, event.at)
            if replay.steps >= MAX_STEPS:
                self.unfinished += 1
                break
            if replay.steps % 64 == 0:
                self.report(self)
                if monotonic() > self.deadline:
                    break
        return None
