"""The events of an improvement phase, in the order that it yields them: phase, compact, induce."""
