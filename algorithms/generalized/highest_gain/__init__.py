"""Truemper's algorithm, which augments along paths of highest gain."""
