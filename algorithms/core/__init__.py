"""What every algorithm builds on: networks, events, the replayed state and checks."""
