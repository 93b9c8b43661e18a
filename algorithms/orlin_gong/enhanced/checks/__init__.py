"""The invariants of Enhanced LMES."""
