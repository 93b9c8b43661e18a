"""`flowscope edit`: open the player in its editor."""

import argparse
import os

from visualizer.cli.algorithm_options import add_algorithm, with_options
from visualizer.cli.common import add_input, add_look, open_input


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, optional=True)
    add_algorithm(parser)
    add_look(parser)
    parser.epilog = """examples:
  flowscope edit                a new network
  flowscope edit week3          the scenario week3.toml, new or existing
  flowscope edit clrs           a copy of a lesson"""


def _lacks_its_ending(name: str) -> bool:
    """Whether it names no file, lesson or family, and so is meant for a scenario file."""
    from scenarios.course import lesson_names
    from scenarios.families import FAMILIES

    known = (
        name == "-" or os.path.exists(name) or name in lesson_names() or name.partition(":")[0] in FAMILIES
    )
    return not known and not os.path.splitext(name)[1]


def main(args: argparse.Namespace) -> int:
    from visualizer.player.edits import BLANK
    from visualizer.player.launch import start
    from visualizer.player.screen import Player

    if args.input and _lacks_its_ending(args.input):
        args.input += ".toml"
    file = args.input if args.input and args.input.endswith(".toml") else ""
    is_new = args.input is None or (file and not os.path.exists(file))
    scenario = with_options(BLANK if is_new else open_input(args), args)
    scenario.run()

    start(lambda app: app.show(Player(scenario, file=file, editing=True)), args.theme, args.ascii)
    return 0
