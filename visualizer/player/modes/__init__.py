"""The player is in exactly one mode: watching, predicting, driving or editing."""
