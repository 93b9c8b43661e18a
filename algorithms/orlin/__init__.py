"""Orlin, *Max Flows in O(nm) Time, or Better*, and the Goldberg-Rao algorithm that it calls."""

CATALOGUE: dict[str, str] = {}
