"""Measure every speed and memory target side by side, and print a Markdown table."""

import argparse
import compileall
import os
import platform
import sys
from pathlib import Path

from tests.benchmarks import recording, screen, solving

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
}


def main():
    parser = argparse.ArgumentParser("python -m tests.benchmarks", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with the three large public networks")
    parser.add_argument("--only", action="append", choices=list(GROUPS), help="measure this group alone")
    args = parser.parse_args()
    for package in ("algorithms", "scenarios", "visualizer"):  # as installing does
        compileall.compile_dir(Path(__file__).parents[2] / package, quiet=1)
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Measure | Measured | Result | Target |\n|---|---|---|---|")
    missed = 0
    for name in args.only or GROUPS:
        for measure, measured, result, target, unit in GROUPS[name](args.data):
            miss = target is not None and result > target
            missed += miss
            goal = "" if target is None else f"≤ {target:g}{unit}" + ", missed" * miss
            figure = f"{result:,.0f}" if result >= 100 else f"{result:.3g}"
            print(f"| {measure} | {measured} | {figure}{unit} | {goal} |", flush=True)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
