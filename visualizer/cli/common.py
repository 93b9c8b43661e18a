"""The options that commands share, and what they mean."""

import argparse
import os
import re
import sys
from dataclasses import replace
from time import monotonic

from algorithms.core.errors import InputError
from algorithms.core.run import Run
from scenarios.scenario import Scenario
from visualizer.ink import printable
from visualizer.palette import PALETTES


def tell(message: str) -> None:
    """Messages and progress go to standard error."""
    print("\n".join(map(printable, message.split("\n"))), file=sys.stderr)


class Progress:
    """Says how far slow work is: on one line of a terminal, or now and then in a log."""

    def __init__(self) -> None:
        self.live = sys.stderr.isatty()
        self.interval = 0.2 if self.live else 5.0
        self.due = monotonic() + max(1, self.interval)
        self.shown = 0

    def __call__(self, text: str, at_once: bool = False) -> None:
        if monotonic() < self.due and not (at_once and self.live):
            return
        self.due = monotonic() + self.interval
        if self.live:
            print("\r" + printable(text).ljust(self.shown), end="", file=sys.stderr, flush=True)
            self.shown = max(self.shown, len(text))
        else:
            tell(text)

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self.shown:
            print("\r" + " " * self.shown + "\r", end="", file=sys.stderr, flush=True)


def add_input(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    parser.add_argument(
        "input",
        metavar="INPUT",
        nargs="?" if optional else None,
        help="a lesson, a family such as two-paths:alpha=100, a network file, a trace, or - for stdin",
    )
    parser.add_argument("--source", metavar="NODE", help="the source, if not the file's own")
    parser.add_argument("--sink", metavar="NODE", help="the sink, if not the file's own")
    parser.add_argument("--format", help="the input's format, if its content is misjudged")
    parser.add_argument("--undirected", action="store_true", help="give every edge both directions")


def add_algorithm(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-a", "--algorithm", metavar="NAME", help="a name from `flowscope list`, or file.py:function"
    )
    parser.add_argument(
        "-p", "--param", metavar="NAME=VALUE", action="append", default=[], help="set a parameter"
    )
    parser.add_argument("--fault", metavar="NAME", help="plant a mistake in the algorithm")


def add_look(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--theme", choices=list(PALETTES), help="the colours")
    parser.add_argument("--ascii", action="store_true", help="draw with ASCII characters only")


def size(text: str) -> tuple[int, int]:
    """The type of --size."""
    match = re.fullmatch(r"([0-9]{2,3})x([0-9]{2,3})", text)
    if not match or int(match[1]) < 40 or int(match[2]) < 12:
        raise argparse.ArgumentTypeError("write columns x rows, from 40x12 to 999x999, such as 120x40")
    return int(match[1]), int(match[2])


def read_params(settings: list[str]) -> dict[str, str]:
    for setting in settings:
        if "=" not in setting:
            raise InputError(f"write a parameter as name=value, not {setting!r}")
    return {name.strip(): value.strip() for name, value in (setting.split("=", 1) for setting in settings)}


def open_input(args: argparse.Namespace, quiet: bool = False) -> Scenario:
    """The scenario that add_input's options name. The reader's remarks go to standard error."""
    from scenarios.load import load

    with Progress() as progress:
        if not quiet and os.path.isfile(args.input) and os.path.getsize(args.input) > 50_000:
            progress(f"Reading {args.input} (Ctrl-C cancels)", at_once=True)
        scenario = load(
            args.input, source=args.source, sink=args.sink, format=args.format, undirected=args.undirected
        )
    for remark in () if quiet else scenario.remarks:
        tell(remark)
    return scenario


def with_algorithm(
    scenario: Scenario, name: str | None, params: dict[str, str], fault: str | None
) -> Scenario:
    """The scenario under the options of add_algorithm."""
    if name is None and not params and fault is None:
        return scenario
    if name and ".py:" in name:
        from visualizer.debugger.own import load_algorithm

        run = Run.of(scenario.network, load_algorithm(name), params, fault)
        # What `hunt` saves for a user's algorithm names no algorithm, and its step is this run's.
        step = scenario.step if scenario.algorithm is None else 0
        return replace(scenario.with_algorithm(None, {}), step=step, prepared=run)
    if name in (None, scenario.algorithm):
        params, fault = {**scenario.params, **params}, fault or scenario.fault
    return scenario.with_algorithm(name or scenario.algorithm, params, fault)


def open_scenario(args: argparse.Namespace, quiet: bool = False) -> Scenario:
    return with_algorithm(open_input(args, quiet), args.algorithm, read_params(args.param), args.fault)
