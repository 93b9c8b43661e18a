"""The options that commands share, and what they mean."""

import argparse
import os
import re
import sys
from contextlib import suppress
from time import monotonic
from typing import TYPE_CHECKING, Any

from scenarios.scenario import Scenario
from visualizer.text.palette import PALETTES
from visualizer.text.styles import printable

if TYPE_CHECKING:
    from scenarios.load import Reading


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


class _Terminals(argparse.Action):
    """Holds one name, or a tuple of names once the option is repeated."""

    def __call__(self, parser: object, args: argparse.Namespace, name: Any, option: object = None) -> None:
        before = getattr(args, self.dest)
        earlier = (before,) if isinstance(before, str) else before
        setattr(args, self.dest, (*earlier, name) if earlier else name)


def add_input(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    """Add INPUT and the options that say how to read it."""
    parser.add_argument(
        "input",
        metavar="INPUT",
        nargs="?" if optional else None,
        help="a lesson, a family such as two-paths:alpha=100, a network file, a trace, or - for stdin",
    )
    for role in ("source", "sink"):
        parser.add_argument(
            f"--{role}",
            metavar="NODE",
            action=_Terminals,
            help=f"the {role}, if not the file's own; repeat it for several {role}s",
        )
    parser.add_argument(
        "--column",
        metavar="ROLE=NAME",
        action="append",
        default=[],
        help="say what a column or attribute holds, as in capacity=width, gain=4 or ignore=loss",
    )
    parser.add_argument(
        "--first-line",
        metavar="WHAT",
        help="what an edge list's first line is: arc, title, or counts such as n,m or m,s,t",
    )
    parser.add_argument("--format", help="the input's format, if its content is misjudged")
    parser.add_argument("--undirected", action="store_true", help="give every edge both directions")


def add_look(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--theme", choices=list(PALETTES), help="the colours")
    parser.add_argument("--ascii", action="store_true", help="draw with ASCII characters only")


def size(text: str) -> tuple[int, int]:
    """The type of --size."""
    match = re.fullmatch(r"([0-9]{2,3})x([0-9]{2,3})", text)
    if not match or int(match[1]) < 40 or int(match[2]) < 12:
        raise argparse.ArgumentTypeError("write columns x rows, from 40x12 to 999x999, such as 120x40")
    return int(match[1]), int(match[2])


def open_input(args: argparse.Namespace, quiet: bool = False) -> Scenario:
    """The scenario that add_input's options name. The reader's remarks go to standard error."""
    from scenarios.load import load

    with Progress() as progress:
        if not quiet and os.path.isfile(args.input) and os.path.getsize(args.input) > 50_000:
            progress(f"Reading {args.input} (Ctrl-C cancels)", at_once=True)
        scenario = load(
            args.input,
            source=args.source,
            sink=args.sink,
            format=args.format,
            undirected=args.undirected,
            columns=getattr(args, "column", ()),
            first_line=getattr(args, "first_line", None),
            live=getattr(args, "live", False),
        )
    for remark in () if quiet else scenario.remarks:
        tell(remark)
    return scenario


def choose_reading(args: argparse.Namespace, reading: "Reading") -> None:
    """Change the options as if those of this reading had been typed too."""
    keywords = reading.added_to({"columns": args.column})
    args.column = keywords.pop("columns")
    vars(args).update(keywords)


def check_output(args: argparse.Namespace, *outputs: str) -> None:
    """Refuse outputs that are read-only, or that are the command's INPUT or its `-a FILE.py[:NAME]`."""
    from scenarios.files import refuse_to_overwrite

    inputs: list[str | int] = []
    for option in ("input", "algorithm", "program"):
        given = getattr(args, option, None) or []
        for word in [given] if isinstance(given, str) else given:
            inputs += [word, word.rpartition(":")[0], *(word.split() if option == "program" else ())]
    if getattr(args, "input", None) == "-":
        with suppress(AttributeError, OSError, ValueError):  # it may be closed, or no real file
            inputs.append(sys.stdin.fileno())
    for output in outputs:
        if output != "-":
            refuse_to_overwrite(output, inputs)
