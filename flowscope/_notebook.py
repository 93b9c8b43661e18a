"""A run as a stepper in a notebook."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from algorithms import InputError, Network
from algorithms.core.spec import as_text
from flowscope._networkx import parameters


@dataclass(frozen=True, repr=False)
class Stepper:
    """A web page that steps through a run. It holds every picture, so it needs no kernel or network."""

    html: str  # the whole page, which can also be saved as a file
    summary: str
    height: int  # in pixels
    complete: bool  # whether the page holds the run's last step

    def __repr__(self) -> str:
        return f"<Flowscope stepper: {self.summary}>"

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles, ids and keys apart from the notebook's and from other steppers.
        from html import escape  # every command imports this module

        frame = (
            f'<iframe srcdoc="{escape(self.html)}" title="{escape(self.summary)}" sandbox="allow-scripts" '
            f'style="width:100%;height:{self.height}px;border:0"></iframe>'
        )
        return frame if self.complete else f"{frame}<p>This shows {escape(self.summary)}.</p>"


def show(
    G: Any,
    s: Hashable,
    t: Hashable,
    capacity: str = "capacity",
    algorithm: str | None = None,
    *,
    pos: Mapping[Any, Sequence[float]] | None = None,
    max_steps: int = 500,
    height: int = 560,
    **params: Any,
) -> Stepper:
    """A stepper through the algorithm's run on a networkx graph, with every check on.

    `pos` places the nodes, as in `networkx.draw`. Further keywords are the algorithm's parameters.
    """
    from scenarios.scenario import Scenario
    from visualizer.export.writers import WRITERS, Export
    from visualizer.frame.session import Session

    if max_steps < 0:
        raise InputError("max_steps cannot be negative")
    if capacity != "capacity":
        G = G.copy()
        for *_, data in G.edges(data=True):
            data["capacity"] = data.get(capacity)
    network = Network.from_networkx(G, s, t)
    name = Scenario(network, algorithm).run().algorithm.name
    texts = {key: as_text(value) for key, value in parameters(name, params).items()}
    positions = {str(v): (float(xy[0]), -float(xy[1])) for v, xy in (pos or {}).items() if v in G}
    session = Session(Scenario(network, name, texts, positions=positions), lazy=True)
    timeline = session.timeline
    timeline.record(upto=max_steps + 1)
    last = min(len(timeline.events), max_steps)
    complete = last == len(timeline.events)
    summary = (
        f"{last} steps of {name}"
        if complete
        else f"the first {last} steps of {name}; raise max_steps for more"
    )
    (page,) = WRITERS["html"](Export(session, range(last + 1)))
    return Stepper(str(page), summary, int(height), complete)
