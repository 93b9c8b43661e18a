"""The description of an algorithm that is not ours, and the events that it may use."""

from collections.abc import Sequence
from numbers import Integral

from algorithms.core.checks import Check
from algorithms.core.display import Display
from algorithms.core.events import Augment, Done, Event, Labels, Note, Phase, Push, Relabel, Send
from algorithms.core.spec import Algorithm, Counter, Line, counted
from algorithms.core.views import Heights, Panel
from algorithms.own.events import Finish, Misread, Returned, Unpaired
from algorithms.own.standard import STANDARD, follow_labels
from algorithms.own.verdict import OUTSIDE_MAX_FLOW

__all__ = ["EVENTS", "Finish", "outside_algorithm", "read_node"]

EVENTS: tuple[type[Event], ...] = (Push, Relabel, Labels, Augment, Send, Phase, Note, Done)
EVENTS += (Returned, Unpaired, Misread)  # these come from following plain Python


class _WithHeights(Display):
    panels = (Panel("Heights", lambda state, lens: [Heights()], ("relabel",)),)


def outside_algorithm(name: str, chosen: Sequence[Check], source: Sequence[str] = ()) -> Algorithm:
    """The description of an algorithm that is not ours. A line's anchor is its number."""
    labelled = any(STANDARD[name] in chosen for name in ("valid-labels", "labels-rise", "admissible-push"))
    return Algorithm(
        name=name,
        title=name,
        citation="",
        solve=lambda network, params: (),
        code=tuple(Line(text.expandtabs(4), str(number)) for number, text in enumerate(source, 1)),
        checks=tuple(chosen),
        counters=(Counter("pushes", counted("push")), Counter("relabels", counted("relabel"))),
        observers=(follow_labels,) if labelled else (),
        display=_WithHeights() if labelled else Display(),
        problem=OUTSIDE_MAX_FLOW,
    )


def read_node(v: object, n: int) -> int:
    """v as a node's number. Anything else raises ValueError."""
    if isinstance(v, Integral) and 0 <= int(v) < n:
        return int(v)
    raise ValueError(f"{v!r:.30} is not a node: nodes are the numbers 0 to {n - 1}")
