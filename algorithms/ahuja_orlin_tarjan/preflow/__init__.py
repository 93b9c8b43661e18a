"""The preflow algorithm of §2, with its three selection rules."""
