"""Ahuja, Orlin and Tarjan, *Improved Time Bounds for the Maximum Flow Problem*."""

CATALOGUE = {
    "push-relabel": "preflow_spec:GENERIC",
    "fifo": "preflow_spec:FIFO",
    "highest-label": "preflow_spec:HIGHEST_LABEL",
}
