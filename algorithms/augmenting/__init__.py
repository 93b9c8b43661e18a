"""Augmenting-path algorithms, where a course starts."""

CATALOGUE: dict[str, str] = {}
