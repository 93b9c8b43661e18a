"""A pytest helper for your own algorithm."""

from collections.abc import Callable, Mapping
from itertools import islice
from typing import Any

from algorithms.core.network import Network
from algorithms.core.numbers import Num, exact
from algorithms.core.run import Replay, Run
from algorithms.core.variables import ANSWER
from algorithms.own.adapter import as_algorithm
from algorithms.testing.samples import networks
from algorithms.testing.shrinking import shrink

__all__ = ["assert_invariants"]

MAX_STEPS = 50_000  # of one run on a generated network


def assert_invariants(
    solve: Callable[..., Any], *, tries: int = 200, seed: int = 0, params: Mapping[str, Any] | None = None
) -> None:
    """Assert that `solve` passes its checks and finds a maximum flow on generated networks.

    The AssertionError gives a shrunk network, the step and the check.
    """
    __tracebackhide__ = True  # pytest then points at the caller
    algorithm = as_algorithm(solve, solve.__name__)

    def failure(network: Network) -> tuple[str, str]:
        """The name of the first check that fails, and the message. Both are empty if all is well."""
        replay = Replay(Run.of(network, algorithm, params))
        for event in islice(replay, MAX_STEPS):
            for step, check, witness in replay.violations:
                line = f" (yielded at line {event.at})" if event.at and event.kind != "halt" else ""
                return (
                    check.name,
                    f"step {step}{line} fails {check.name}: {witness.message}\n  {check.statement}",
                )
        if ANSWER.is_set(replay.state):
            return "", ""
        return "completes", f"there is no answer after {MAX_STEPS:,} steps"

    for network in islice(networks(seed), tries):
        if check := failure(network)[0]:
            *_, smallest = shrink(network, lambda smaller: failure(smaller)[0] == check)
            raise AssertionError(f"{solve.__name__}: {failure(smallest)[1]}\n  on {as_code(smallest)}")


def as_code(network: Network) -> str:
    """A max-flow network as a call that builds it."""

    def written(u: Num | None) -> object:
        return "inf" if u is None else u if isinstance(u, int) else exact(u)

    arcs = [(network.nodes[v], network.nodes[w], written(u)) for v, w, u, _ in network.arcs]
    return f"Network.of({arcs}, nodes={list(network.nodes)})"
