"""The excess, stack, wave and tree scaling algorithms of §3-5."""
