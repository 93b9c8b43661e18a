"""What the planted faults of both algorithms share."""

from algorithms.core.numbers import Num
from algorithms.generalized.events.search import Limit


def past_tight_arcs(limits: tuple[Limit, ...]) -> Num:
    """The first candidate for α that is not an arc turning tight."""
    return next((alpha for alpha, what, _ in limits if what != "tight"), limits[-1][0])


TOO_FAR = "scales μ past the point at which an arc turns tight"
