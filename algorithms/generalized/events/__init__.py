"""The events that both algorithms use."""
