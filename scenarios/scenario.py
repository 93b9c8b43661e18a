"""A scenario: a network, and how to run and teach it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from algorithms.core.network import Network
from algorithms.core.run import Run
from algorithms.registry import get_algorithm


@dataclass(frozen=True)
class Caption:
    """Words tied to an event, so that they survive a change in the step numbers."""

    text: str
    event: str = "start"  # an event kind, or "start" for step 0
    nth: int = 1  # which of the matching events, counted from 1
    at: str = ""  # only events at this pseudo-code anchor
    node: str = ""  # only events that highlight this node
    panel: str = ""  # the title of the panel that matters here
    view: str = ""  # the view of the main area that matters here


@dataclass(frozen=True)
class Bookmark:
    name: str
    step: int


@dataclass(frozen=True)
class Scenario:
    network: Network
    algorithm: str | None = None  # always a registered name: opening a scenario never runs its code
    params: Mapping[str, str] = field(default_factory=dict)
    fault: str | None = None
    title: str = ""
    goal: str = ""
    positions: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # x right, y down; any scale
    captions: tuple[Caption, ...] = ()
    bookmarks: tuple[Bookmark, ...] = ()
    step: int = 0  # where the player opens
    remarks: tuple[str, ...] = field(default=(), compare=False)  # a reader's warnings and choices; not stored
    prepared: Run | None = field(default=None, compare=False)  # a trace or the user's algorithm; not stored
    summary: str = ""  # what was learnt, shown at the end of the run
    lesson: str = field(default="", compare=False)  # the bundled lesson that it came from; not stored

    def run(self) -> Run:
        """The algorithm bound to the network, or the trace that was opened."""
        if self.prepared:
            return self.prepared
        name = self.algorithm or ("olver-vegh" if self.network.generalized else "fifo")
        return Run.of(self.network, get_algorithm(name), self.params, self.fault)

    def with_algorithm(
        self, name: str | None, params: Mapping[str, str], fault: str | None = None
    ) -> "Scenario":
        """Another run on this network, without the captions and bookmarks that describe this one."""
        if (name, params, fault) == (self.algorithm, self.params, self.fault) and not self.prepared:
            return self
        return replace(
            self,
            algorithm=name,
            params=params,
            fault=fault,
            goal="",
            summary="",
            captions=(),
            bookmarks=(),
            step=0,
            prepared=None,
        )
