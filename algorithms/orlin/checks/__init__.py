"""The invariants of an improvement phase, each at the moment when it holds."""
