"""Print the CPU seconds and the steps of one run. It also works in a copy of the first release.

usage: python timed_run.py INPUT SINK ALGORITHM check|plain [NAME=VALUE ...]
"""

import gc
import sys
from time import process_time

import algorithms
from scenarios.load import load

input, sink, name, mode, *settings = sys.argv[1:]
gc.set_threshold(200_000, 20, 100)  # as the command line does
network = load(input, sink=sink or None).network
algorithms.solve(algorithms.Network.of([("s", "t", 1)]), name)  # so that importing it is not timed
start = process_time()
result = algorithms.solve(network, name, dict(s.split("=") for s in settings), check=mode == "check")
assert result.status == "optimal" and not result.violations, result.violations
print(process_time() - start, result.steps)
