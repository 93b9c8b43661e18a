"""The introduction and the glossary of capacity scaling."""

from algorithms.augmenting.terms import PATH_TERMS
from algorithms.capacity_scaling.quantities import largest_capacity
from algorithms.core.glossary import Term

INTRODUCTION = (
    "Ford-Fulkerson is slow when its paths carry little. Capacity scaling takes only paths with room for at "
    "least Δ, and halves Δ when none is left.\n\n"
    "When Δ is halved, every arc of some cut has room below 2Δ, so less than 2mΔ is still missing. Each path "
    "brings at least Δ, so a phase has at most 2m paths, and there are about log₂ U phases."
)

TERMS = (
    Term(
        "scale",
        "The least amount that is worth sending in this phase. An arc is wide if it has room for Δ.",
        "Each path then makes real progress, so a phase has at most 2m paths. Without it, paths that carry "
        "one unit each could take as many steps as the capacities are large.",
        "Ahuja, Magnanti and Orlin, Network Flows, capacity scaling",
        ("Δ",),
        "an arc is wide if r(v,w) ≥ Δ",
        ("scaling", "capacity-scaling", "wide"),
        lambda state: f"Δ = {state.show(state.delta)}." if state.delta else None,
    ),
    Term(
        "largest capacity",
        "The largest capacity from one node to another.",
        "It sets the first Δ, and so the number of phases. A larger Δ would find no wide arc at all.",
        "Ahuja, Magnanti and Orlin, Network Flows, capacity scaling",
        ("U",),
        value=lambda state: f"U = {state.show(largest_capacity(state))}.",
    ),
    *PATH_TERMS,
)
