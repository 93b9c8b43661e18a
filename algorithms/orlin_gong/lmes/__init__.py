"""The Large-Medium Excess-Scaling algorithm of §4-5."""
