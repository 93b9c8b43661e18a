"""Olver and Végh's algorithm (survey §5)."""
