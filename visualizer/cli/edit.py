"""`flowscope edit`: open the player in its editor."""

import argparse
import os

from visualizer.cli.common import add_algorithm, add_input, add_look, open_input, read_params, with_algorithm


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, optional=True)
    add_algorithm(parser)
    add_look(parser)
    parser.epilog = """examples:
  flowscope edit                a new network
  flowscope edit week3.toml     a scenario, new or existing
  flowscope edit clrs           a copy of a lesson"""


def main(args: argparse.Namespace) -> int:
    from visualizer.editing import BLANK
    from visualizer.player.app import Flowscope
    from visualizer.player.launch import start
    from visualizer.player.screen import Player

    file = args.input if args.input and args.input.endswith(".toml") else ""
    is_new = args.input is None or (file and not os.path.exists(file))
    scenario = with_algorithm(
        BLANK if is_new else open_input(args), args.algorithm, read_params(args.param), args.fault
    )
    scenario.run()

    def begin(app: Flowscope) -> None:
        player = Player(scenario, file=file)
        player.editing = True
        app.show(player)

    start(begin, args.theme, args.ascii)
    return 0
