"""Network-flow algorithms as generators of events. What `__all__` lists is the stable interface."""

from collections.abc import Iterator, Mapping
from typing import Any

from algorithms.core.errors import InputError
from algorithms.core.events import Event
from algorithms.core.network import Network
from algorithms.core.run import Result, Run, finish
from algorithms.registry import algorithm_names, get_algorithm

__all__ = ["Event", "InputError", "Network", "Result", "algorithm_names", "events", "solve"]


def events(
    network: Network, algorithm: str = "fifo", params: Mapping[str, Any] | None = None
) -> Iterator[Event]:
    """The algorithm's events, lazily. They number nodes by their place in `network.nodes`."""
    return Run.of(network, get_algorithm(algorithm), params).events()


def solve(
    network: Network, algorithm: str = "fifo", params: Mapping[str, Any] | None = None, *, check: bool = False
) -> Result:
    """Run to the end and verify the certificate; with `check`, every invariant on the way too."""
    return finish(Run.of(network, get_algorithm(algorithm), params), check)
