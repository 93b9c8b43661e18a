"""Végh's algorithm (survey §4)."""
