"""Flowscope from Python. What `__all__` lists is the stable interface; docs/python.md describes it."""

from flowscope._packages import refuse_hidden_packages

refuse_hidden_packages()

from algorithms import Event, InputError, Network, Result, algorithm_names, events, solve  # noqa: E402
from flowscope._networkx import flow_func, maximum_flow, minimum_cut  # noqa: E402
from flowscope._notebook import Stepper, show  # noqa: E402
from visualizer import view  # noqa: E402

__all__ = [
    "Event", "InputError", "Network", "Result", "Stepper", "algorithm_names", "events", "flow_func",
    "maximum_flow", "minimum_cut", "show", "solve", "view",
]  # fmt: skip
