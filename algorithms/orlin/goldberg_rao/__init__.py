"""Goldberg and Rao's binary blocking flow algorithm, on its own and as Orlin's subroutine."""
