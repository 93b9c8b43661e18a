"""`flowscope view`: open the player, or the lesson picker."""

import argparse
import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from algorithms.core.errors import InputError
from scenarios.course import find_result, open_result
from scenarios.scenario import Scenario
from visualizer.cli.algorithm_options import add_algorithm, open_scenario
from visualizer.cli.common import add_input, add_look, check_output, choose_reading

if TYPE_CHECKING:
    from scenarios.load import AmbiguousReading, AmbiguousTerminals
    from visualizer.player.app import Flowscope
    from visualizer.player.dialogs import Choose
    from visualizer.player.launch import Begin


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, optional=True)
    add_algorithm(parser)
    parser.add_argument("--step", type=int, metavar="N", help="open at this step")
    parser.add_argument("--until", metavar="CONDITION", help="set a breakpoint and run to it")
    parser.add_argument(
        "--result", metavar="ITEM", help='open a lesson where a result such as "Lemma 12.5" does its work'
    )
    parser.add_argument(
        "--view",
        choices=("network", "heights", "forest", "overview"),
        help="what the main area shows (default: what the lesson's captions name, else the network)",
    )
    parser.add_argument("--no-motion", action="store_true", help="show each step at once, without motion")
    add_look(parser)
    parser.add_argument("--guest", action="store_true", help=argparse.SUPPRESS)
    parser.set_defaults(live=True)  # a trace that comes down a pipe is shown before its end
    parser.epilog = """examples:
  flowscope view clrs
  flowscope view network.max -a lmes -p k=4 --step 30
  flowscope view frf-two-roots --until frf_pull
  flowscope view --result "Lemma 12.5" -a enhanced-lmes
  flowscope view clrs -a my_algo.py:solve"""


def main(args: argparse.Namespace) -> int:
    from scenarios.load import AmbiguousReading, AmbiguousTerminals
    from visualizer.player.launch import pick_lesson, start

    def run(begin: "Begin") -> None:
        def opening(app: "Flowscope") -> None:
            if args.no_motion:
                app.animation_level = "none"
            begin(app)

        start(opening, args.theme, args.ascii, args.guest)

    if args.input is None and args.result is None:
        if args.algorithm or args.param or args.fault or args.until or args.step or args.view:
            raise InputError("name a lesson or a file to run that on, as in `flowscope view clrs -a dinic`")
        run(pick_lesson)
        return 0
    refusals: list[InputError] = []
    try:
        scenario = _open(args)
    except (AmbiguousReading, AmbiguousTerminals) as error:
        if not sys.stdout.isatty():
            raise
        run(partial(_ask, args, error, refusals))
    else:
        run(partial(_play, args, scenario))
        # A trace that was still being written can turn out to be damaged only after it has been opened.
        if late := scenario.prepared and getattr(scenario.prepared.recorded, "refusal", None):
            refusals.append(late)
    if refusals:
        raise refusals[0]
    return 0


def _open(args: argparse.Namespace, quiet: bool = False) -> Scenario:
    """Whatever is wrong with the options is said now, not on top of the player."""
    scenario = _example(args) if args.input is None else open_scenario(args, quiet)
    run = scenario.run()
    if args.result is not None:
        result = find_result(args.result, args.algorithm if args.input is None else run.algorithm.name)
        if args.input is not None and run.algorithm.name not in result.algorithms:
            raise InputError(f"{result.item} is about another algorithm: add -a {result.algorithms[0]}")
        args.result = result.item
    if args.until:
        from visualizer.debugger.conditions import parse_condition

        parse_condition(args.until, run)
    return scenario if args.step is None else replace(scenario, step=args.step)


def _example(args: argparse.Namespace) -> Scenario:
    if args.param or args.fault:
        raise InputError("--result opens a lesson as it is; name an INPUT to use -p or --fault with it")
    return open_result(args.result, args.algorithm)


def _play(args: argparse.Namespace, scenario: Scenario, app: "Flowscope") -> None:
    from visualizer.player.screen import Player

    reopen = None if args.input == "-" else partial(_open, args, quiet=True)
    own_file = args.input if args.input and args.input.endswith(".toml") else ""
    player = Player(scenario, reopen, own_file, args.until, view=args.view, result=args.result or "")
    player.check_output = partial(check_output, args)
    app.show(player)


def _ask(
    args: argparse.Namespace,
    doubt: "AmbiguousReading | AmbiguousTerminals",
    refusals: list[InputError],
    app: "Flowscope",
) -> None:
    """Ask what the file leaves open, and then open it again. Another question may follow."""
    from scenarios.load import AmbiguousReading, AmbiguousTerminals
    from visualizer.player.dialogs import choose_among, wait_for

    def chosen(answer: Any) -> None:
        if answer is None:
            read(None)
            return
        if isinstance(doubt, AmbiguousReading):
            choose_reading(args, answer)
        else:
            vars(args).update(answer)
        wait_for(app, f"Reading {args.input}", partial(_open, args, quiet=True), read)

    def read(result: Callable[[], Scenario] | None) -> None:
        if result is None:
            refusals.append(doubt)
            app.exit()
            return
        try:
            _play(args, result(), app)
        except (AmbiguousReading, AmbiguousTerminals) as error:
            _ask(args, error, refusals, app)
        except InputError as error:
            refusals.append(error)
            app.exit()

    if isinstance(doubt, AmbiguousReading):
        app.push_screen(choose_among(doubt, lambda reading: reading, "Esc quits"), chosen)
    else:
        app.push_screen(_which_terminal(args, doubt), chosen)


def _which_terminal(args: argparse.Namespace, doubt: "AmbiguousTerminals") -> "Choose":
    from visualizer.player.dialogs import Choose, Item

    source_is_open = args.source is None and len(doubt.sources) != 1
    role = "source" if source_is_open or args.sink is not None else "sink"
    likely = doubt.sources if role == "source" else doubt.sinks
    taken = {*likely, args.source, args.sink}
    items = [Item("Likely"), *(Item(name, {role: name}, name=name) for name in likely)] if likely else []
    if len(likely) > 1:
        items.append(Item("All of these together", {role: likely}))
    items += [Item("Other nodes"), *(Item(v, {role: v}, name=v) for v in doubt.nodes if v not in taken)]
    return Choose(f"Which node is the {role}?", items, hint="Esc quits")
