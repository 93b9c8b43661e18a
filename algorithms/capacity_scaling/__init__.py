"""Capacity scaling: augmenting paths with room for at least Δ, while Δ is halved."""

CATALOGUE = {"capacity-scaling": "spec:CAPACITY_SCALING"}
