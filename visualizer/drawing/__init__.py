"""The network in a terminal: pure functions from a state and a size to styled rows."""
