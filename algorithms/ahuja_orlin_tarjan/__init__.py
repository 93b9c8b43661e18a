"""Ahuja, Orlin and Tarjan, *Improved Time Bounds for the Maximum Flow Problem*."""

CATALOGUE = {
    "push-relabel": "preflow_spec:GENERIC",
    "fifo": "preflow_spec:FIFO",
    "highest-label": "preflow_spec:HIGHEST_LABEL",
    "excess-scaling": "scaling_spec:EXCESS_SCALING",
    "stack-scaling": "scaling_spec:STACK_SCALING",
    "wave-scaling": "scaling_spec:WAVE_SCALING",
    "tree-scaling": "scaling_spec:TREE_SCALING",
}
