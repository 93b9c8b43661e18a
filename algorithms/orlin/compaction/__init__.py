"""Orlin's algorithm, whose phases each solve a smaller, compact network."""
