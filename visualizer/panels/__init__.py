"""The panels beside the network, as pure functions from a state and a size to rows."""
