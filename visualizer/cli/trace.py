"""`flowscope trace`: save a run as JSON Lines."""

import argparse
import sys
from collections.abc import Iterator

from algorithms.core.events import Event, Halt
from algorithms.core.run import Replay
from scenarios.files import gzipped, write_atomically
from scenarios.trace import trace_lines
from visualizer.cli.algorithm_options import add_algorithm, open_scenario
from visualizer.cli.common import add_input, check_output, tell
from visualizer.timeline import MAX_VIOLATIONS


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser)
    add_algorithm(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        default="-",
        help="gzipped if it ends in .gz; standard output if - or left out",
    )
    parser.add_argument("--check", action="store_true", help="evaluate every check while recording")
    parser.epilog = """examples:
  flowscope trace clrs -a lmes -o run.jsonl
  flowscope view run.jsonl
  flowscope trace clrs | flowscope run - --check

The trace is written even if a check fails; the exit status is then 1."""


def main(args: argparse.Namespace) -> int:
    check_output(args, args.output)
    scenario = open_scenario(args)
    run = scenario.run()
    # A planted fault may keep a run going for ever, and only the checks would notice.
    replay = Replay(run, check=args.check or run.fault is not None, observe=False)
    lines = trace_lines(scenario, run, _until_hopeless(replay))
    if args.output == "-":
        sys.stdout.writelines(lines)
    else:
        write_atomically(args.output, gzipped(lines) if args.output.lower().endswith(".gz") else lines)
        tell(f"Wrote {replay.steps:,} steps to {args.output}.")
    for step, check, witness in replay.violations[:1]:
        tell(f"Step {step} fails the check {check.name}: {witness.message}")
    return 1 if replay.violations else 0


def _until_hopeless(replay: Replay) -> Iterator[Event]:
    for event in replay:
        yield event
        if len(replay.violations) >= MAX_VIOLATIONS and event.kind not in ("done", "halt"):
            yield replay.take(Halt(f"Recording stops after {MAX_VIOLATIONS} failed checks."))
            return
