"""Asking the class: predicting a step, and driving a run by hand. No terminal is involved here."""
