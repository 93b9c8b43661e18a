"""`flowscope export`: write steps as text, figures, an animation, slides or a web page."""

import argparse
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from algorithms.core.errors import InputError
from algorithms.core.views import Lens
from scenarios.files import write_atomically
from visualizer.cli.algorithm_options import add_algorithm, open_scenario
from visualizer.cli.common import Progress, add_input, add_look, check_output, size, tell
from visualizer.scene.views import VIEWS, views_of

if TYPE_CHECKING:
    from visualizer.frame.session import Session

_KINDS = ("txt", "svg", "png", "gif", "tex", "html")
_END = sys.maxsize


def _step(text: str) -> int:
    if not re.fullmatch(r"end|[0-9]{1,18}", text):
        raise argparse.ArgumentTypeError("write a step's number, from 0, or end")
    return _END if text == "end" else int(text)


def _range(text: str) -> tuple[int, int]:
    if text.count(":") != 1:
        raise argparse.ArgumentTypeError("write first:last, such as 10:20, 10: or :")
    first, last = (
        _step(part or default) for part, default in zip(text.split(":"), ("0", "end"), strict=True)
    )
    if first > last:
        raise argparse.ArgumentTypeError("the first step lies after the last")
    return first, last


def _seconds(text: str) -> float:
    if not re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", text) or not 0.02 <= float(text) <= 60:
        raise argparse.ArgumentTypeError("write a number of seconds, from 0.02 to 60")
    return float(text)


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser)
    add_algorithm(parser)
    add = parser.add_argument
    add("-o", "--output", metavar="FILE", required=True, help=f"ending in {', '.join(_KINDS)}; - prints text")
    which = parser.add_mutually_exclusive_group()
    which.add_argument("--step", metavar="N", type=_step, help="one step: a number, or end")
    which.add_argument("--steps", metavar="A:B", type=_range, help="from A to B, both included")
    add("--captions", action="store_true", help="only the steps that have a caption")
    add("--until", metavar="CONDITION", help="end at the first step at which this holds")
    add("--view", choices=VIEWS, help="the view; by default the one that the latest caption names")
    add("--look", choices=("figure", "terminal"), help="a figure (the default), or the player's screen")
    add("--size", type=size, metavar="120x40", help="the screen's columns and rows; a figure spreads to it")
    add_look(parser)
    add("--residual", action="store_true", help="label arcs with residual capacities")
    add("--scaled", action="store_true", help="use the algorithm's own units, such as multiples of Δ")
    add("--bare", action="store_true", help="leave out a figure's heading, legend and caption")
    add("--delay", metavar="SECONDS", type=_seconds, default=0.8, help="between steps in gif and html")
    parser.epilog = """examples:
  flowscope export clrs --step end -o cut.svg
  flowscope export clrs --step 9 --bare -o figure.tex       a TikZ figure
  flowscope export clrs --captions -o slides.tex            Beamer frames
  flowscope export clrs -o clrs.html                        the whole run, for students
  flowscope export clrs --steps 0:20 --look terminal -o clrs.gif

gif and html take the whole run unless told otherwise, the others one step.
Several steps of svg or png go to numbered files: cut-07.svg, cut-08.svg."""


def _kind(args: argparse.Namespace) -> str:
    kind = "txt" if args.output == "-" else Path(args.output).suffix[1:].lower()
    if kind not in _KINDS:
        raise InputError(f"the name must end in .{', .'.join(_KINDS[:-1])} or .{_KINDS[-1]}", args.output)
    if (kind, args.look) in (("txt", "figure"), ("tex", "terminal")):
        raise InputError(f".{kind} has no {args.look} look")
    if args.bare and (kind == "txt" or args.look == "terminal"):
        raise InputError("--bare is for figures, not for the terminal's look")
    if args.step is not None and (args.until is not None or args.captions):
        raise InputError("--step names the step already; use --steps with --until or --captions")
    return kind


def _first_holding(session: "Session", text: str, first: int, last: int) -> int:
    from visualizer.debugger.conditions import parse_condition

    condition = parse_condition(text, session.timeline.run)
    found = next(
        (step for step, state in session.timeline.replay(first, last) if condition.holds(state)), None
    )
    if found is None:
        tell(f"The condition {text} never holds; the export goes to the last step.")
    return last if found is None else found


def _choose(session: "Session", args: argparse.Namespace, kind: str) -> Sequence[int]:
    from visualizer.export.writers import MOST_STEPS

    timeline = session.timeline
    several = args.steps or args.captions or (kind in ("gif", "html") and args.step is None)
    if several or args.until is not None:
        first, last = args.steps or (0, _END)
    else:
        first = last = session.scenario.step if args.step is None else args.step
    if args.until is not None:
        last = _first_holding(session, args.until, first, last)
        first = first if several else last
    if args.captions:
        steps = sorted(step for step in session.captions if first <= step <= last)
        if not steps:
            raise InputError("none of these steps has a caption; a lesson's go only with its own algorithm")
        return steps
    timeline.record(upto=min(last, first + MOST_STEPS))
    end = len(timeline.events)
    if last > end and timeline.cut_short:
        tell(timeline.cut_short)
    elif end < last < _END or end < first < _END:
        tell(f"The run ends at step {end}.")
    first, last = min(first, end), min(last, end)
    if last - first >= MOST_STEPS:
        raise InputError(
            f"an export holds at most {MOST_STEPS:,} steps; choose some with --steps {first}:{first + 199}"
        )
    return range(first, last + 1)


def main(args: argparse.Namespace) -> int:
    kind = _kind(args)
    check_output(args, args.output)

    from visualizer.export.writers import WRITERS, Export
    from visualizer.frame.session import Session

    session = Session(open_scenario(args))
    session.settings.lens = Lens(args.residual, args.scaled)
    steps = _choose(session, args, kind)
    if args.view:
        session.show_view(args.view, keep=True)
        if not any(args.view in views_of(state) for _, state in session.timeline.replay(steps[0], steps[-1])):
            raise InputError(f"{session.timeline.run.algorithm.name} has no {args.view} view at these steps")
    export = Export(
        session, steps, args.look == "terminal", args.size, args.theme, args.ascii, args.bare, args.delay
    )
    names = [args.output]
    if kind in ("svg", "png") and len(steps) > 1:
        path, digits = Path(args.output), len(str(steps[-1]))
        names = [str(path.with_stem(f"{path.stem}-{step:0{digits}}")) for step in steps]
    check_output(args, *names)
    if args.output == "-":
        print(*WRITERS[kind](export), end="")
    else:
        with Progress() as progress:
            progress("Drawing (Ctrl-C cancels)", at_once=len(steps) > 1)
            for name, content in zip(names, WRITERS[kind](export), strict=True):
                write_atomically(name, content)
        what = f"step {steps[0]}" if len(steps) == 1 else f"{len(steps)} steps"
        tell(f"Wrote {what} to {' … '.join(dict.fromkeys((names[0], names[-1])))}.")
    if export.lacking:
        tell(f"The {kind} fonts lack {' '.join(sorted(export.lacking)[:20])}; svg and html show them.")
    # A picture of a broken invariant is what a lecturer may be after, so the export has not failed.
    for step, check, witness in session.timeline.violations[:1]:
        if step <= steps[-1]:
            tell(f"Step {step} fails the check {check.name}: {witness.message}")
    return 0
