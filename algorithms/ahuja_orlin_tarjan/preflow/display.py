"""The marks and panels of the preflow algorithms."""

from algorithms.ahuja_orlin_tarjan.preflow.quantities import active_nodes, buckets, names, queue
from algorithms.core.display import Display
from algorithms.core.state import State
from algorithms.core.views import Block, Chips, Heights, Lens, Panel

LABEL_KINDS = ("relabel", "labels", "gap", "global_relabel")


def _with_active(state: State, lens: Lens) -> list[Block]:
    return [Chips("active", names(state, active_nodes(state))), Heights()]


def _with_queue(state: State, lens: Lens) -> list[Block]:
    waiting = queue(state)
    return [Chips("queue", names(state, waiting), 0 if waiting else None), Heights()]


def bucket_chips(state: State, title: str, highest_first: bool = True) -> Chips:
    """One chip for each label, such as `3: a b`. The next node to act comes from the first chip."""
    chips = [f"{label}: {' '.join(names(state, nodes))}" for label, nodes in buckets(state).items()]
    return Chips(title, chips if highest_first else chips[::-1], 0 if chips else None)


class GenericDisplay(Display):
    panels = (Panel("Heights", _with_active, LABEL_KINDS),)


class FifoDisplay(Display):
    panels = (Panel("Heights", _with_queue, (*LABEL_KINDS, "phase")),)


class HighestLabelDisplay(Display):
    panels = (
        Panel(
            "Heights", lambda state, lens: [bucket_chips(state, "active, by label"), Heights()], LABEL_KINDS
        ),
    )
