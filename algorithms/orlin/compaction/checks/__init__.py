"""The invariants of an improvement phase, each checked at the moment when it holds."""
