"""Ahuja, Orlin and Tarjan, *Improved Time Bounds for the Maximum Flow Problem*."""

CATALOGUE = {
    "push-relabel": "preflow.spec:GENERIC",
    "fifo": "preflow.spec:FIFO",
    "highest-label": "preflow.spec:HIGHEST_LABEL",
    "excess-scaling": "scaling.spec:EXCESS_SCALING",
    "stack-scaling": "scaling.spec:STACK_SCALING",
    "wave-scaling": "scaling.spec:WAVE_SCALING",
    "tree-scaling": "scaling.spec:TREE_SCALING",
    "semilog-scaling": "semilog.spec:SEMILOG_SCALING",
}
