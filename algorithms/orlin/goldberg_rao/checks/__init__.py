"""The invariants and rules of Goldberg-Rao."""
