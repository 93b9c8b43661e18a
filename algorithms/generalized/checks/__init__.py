"""The checks that both strongly polynomial algorithms share."""
