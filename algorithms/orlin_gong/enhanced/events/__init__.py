"""The events of Enhanced LMES."""
