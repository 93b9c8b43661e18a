"""Measure every speed and memory target side by side, and print a Markdown table."""

import argparse
import compileall
import os
import platform
import sys
from functools import partial
from pathlib import Path

from tests.benchmarks import every_algorithm, overview, recording, screen, solving

GROUPS = {
    "solving": solving.against_networkx,
    "long-run": solving.long_run,
    "checks": solving.checks,
    "generalized": solving.generalized,
    "reading": solving.reading,
    "recording": recording.recording,
    "launch": screen.launch,
    "keys": screen.keys,
    "far-keys": screen.far_keys,
    "overview": overview.keys,
    "first-frame": overview.first_frames,
    "per-event": every_algorithm.per_event,
    "every-check": every_algorithm.cost_of_checks,
    "memory": every_algorithm.memory,
    "largest": every_algorithm.largest,
    "mutants": every_algorithm.mutants,
}


def main():
    parser = argparse.ArgumentParser("python -m tests.benchmarks", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with the four public networks")
    parser.add_argument("--only", action="append", choices=list(GROUPS), help="measure this group alone")
    parser.add_argument(
        "--against", type=Path, metavar="DIR", help="compare with this other checkout instead"
    )
    args = parser.parse_args()
    groups = [partial(GROUPS[name], args.data) for name in args.only or GROUPS]
    if args.against:
        groups = [partial(every_algorithm.against_checkout, args.against)]
    for package in ("algorithms", "flowscope", "scenarios", "visualizer"):  # as installing does
        compileall.compile_dir(Path(__file__).parents[2] / package, quiet=1)
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Measure | Measured | Result | Target |\n|---|---|---|---|")
    missed = 0
    for group in groups:
        for measure, measured, result, target, unit in group():
            miss = target is not None and result > target
            missed += miss
            goal = "" if target is None else f"≤ {target:g}{unit}" + ", missed" * miss
            figure = f"{result:,.0f}" if result >= 100 else f"{result:.3g}"
            print(f"| {measure} | {measured} | {figure}{unit} | {goal} |", flush=True)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
