"""Generalized flow: the algorithms of Olver and Végh, and of Végh."""

CATALOGUE: dict[str, str] = {}
