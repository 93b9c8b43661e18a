"""`flowscope view`: open the player, or the lesson picker."""

import argparse
import sys
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from algorithms.core.errors import InputError
from scenarios.scenario import Scenario
from visualizer.cli.common import add_algorithm, add_input, add_look, open_scenario

if TYPE_CHECKING:
    from scenarios.load import AmbiguousTerminals
    from visualizer.player.app import Flowscope


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, optional=True)
    add_algorithm(parser)
    parser.add_argument("--step", type=int, metavar="N", help="open at this step")
    parser.add_argument("--until", metavar="CONDITION", help="set a breakpoint and run to it")
    add_look(parser)
    parser.add_argument("--guest", action="store_true", help=argparse.SUPPRESS)
    parser.epilog = """examples:
  flowscope view clrs
  flowscope view network.max -a lmes -p k=4 --step 30
  flowscope view frf-two-roots --until frf_pull
  flowscope view clrs -a my_algo.py:solve"""


def main(args: argparse.Namespace) -> int:
    from scenarios.load import AmbiguousTerminals
    from visualizer.player.launch import pick_lesson, start

    if args.input is None:
        if args.algorithm or args.param or args.fault or args.until or args.step:
            raise InputError("name a lesson or a file to run that on, as in `flowscope view clrs -a dinic`")
        start(pick_lesson, args.theme, args.ascii, args.guest)
        return 0
    refusals: list[InputError] = []
    try:
        scenario = _open(args)
    except AmbiguousTerminals as error:
        if args.input == "-" or not sys.stdout.isatty():
            raise
        start(partial(_ask_terminals, args, error, refusals), args.theme, args.ascii, args.guest)
    else:
        start(partial(_play, args, scenario), args.theme, args.ascii, args.guest)
    if refusals:
        raise refusals[0]
    return 0


def _open(args: argparse.Namespace, quiet: bool = False) -> Scenario:
    """Whatever is wrong with the options is said now, not on top of the player."""
    scenario = open_scenario(args, quiet)
    run = scenario.run()
    if args.until:
        from visualizer.debugger.conditions import parse_condition

        parse_condition(args.until, run)
    return scenario if args.step is None else replace(scenario, step=args.step)


def _play(args: argparse.Namespace, scenario: Scenario, app: "Flowscope") -> None:
    from visualizer.player.screen import Player

    reopen = None if args.input == "-" else partial(_open, args, quiet=True)
    own_file = args.input if args.input.endswith(".toml") else ""
    app.show(Player(scenario, reopen, own_file, args.until))


def _ask_terminals(
    args: argparse.Namespace, doubt: "AmbiguousTerminals", refusals: list[InputError], app: "Flowscope"
) -> None:
    from scenarios.load import AmbiguousTerminals
    from visualizer.player.dialogs import Choose, Item

    role = (
        "source"
        if args.source is None and len(doubt.sources) != 1
        else "sink"
        if args.sink is None
        else "source"
    )
    likely = doubt.sources if role == "source" else doubt.sinks
    others = [name for name in doubt.nodes if name not in {*likely, args.source, args.sink}]
    items = [Item("Likely"), *(Item(name, name) for name in likely)] if likely else []
    items += [Item("Other nodes"), *(Item(name, name) for name in others)]

    def chosen(name: str | None) -> None:
        try:
            if name is None:
                raise InputError(str(doubt))
            setattr(args, role, name)
            _play(args, _open(args, quiet=True), app)
        except AmbiguousTerminals as error:
            _ask_terminals(args, error, refusals, app)
        except InputError as error:
            refusals.append(error)
            app.exit()

    app.push_screen(Choose(f"Which node is the {role}?", items, hint="Esc quits"), chosen)
