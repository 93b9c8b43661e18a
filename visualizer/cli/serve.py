"""`flowscope serve`: the player in a browser."""

import argparse
import shutil
import socket
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from algorithms.core.errors import InputError
from visualizer.cli.algorithm_options import add_algorithm, algorithm_words, open_scenario
from visualizer.cli.common import add_input, add_look, tell
from visualizer.export.extras import require
from visualizer.text.styles import printable


def _port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 6 and int(text) < 65536):
        raise argparse.ArgumentTypeError("write a port from 0 to 65535")
    return int(text)


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, optional=True)
    add_algorithm(parser)
    add_look(parser)
    parser.add_argument(
        "--host", default="127.0.0.1", help="the address to listen on; by default this machine only"
    )
    parser.add_argument("--port", type=_port, default=8000, help="8000 by default; 0 takes any free one")
    parser.epilog = """examples:
  flowscope serve                        the lesson picker, at http://127.0.0.1:8000
  flowscope serve clrs --host 0.0.0.0    for everyone who can reach this machine

Visitors cannot open, save or run files here. Each has a process of their own,
so for a large class, send a file: flowscope export clrs -o clrs.html"""


def view_arguments(args: argparse.Namespace) -> list[str]:
    """Values are joined to their options, so that none can be taken for an option itself."""
    valued = ("source", "sink", "format", "column", "first_line", "theme")
    words = algorithm_words(args)
    for name in valued:
        given = getattr(args, name)
        values = [given] if isinstance(given, str) else given or ()
        words += [f"--{name.replace('_', '-')}={value}" for value in values]
    words += [f"--{name}" for name in ("undirected", "ascii") if getattr(args, name)]
    return words if args.input is None else [*words, "--", args.input]


def main(args: argparse.Namespace) -> int:
    require("textual_serve", "flowscope serve", "serve", '"textual-serve>=1.1.3,<1.2"')
    from visualizer.cli.server import is_loopback, serve

    def ready(port: int) -> None:
        name = socket.gethostname() if args.host in ("0.0.0.0", "::", "") else args.host
        tell(f"Serving at http://{f'[{name}]' if ':' in name else name}:{port} (Ctrl-C stops)")
        if not is_loopback(args.host):
            tell("There is no password: anyone who can reach this address can see the input and play it.")

    with TemporaryDirectory(prefix="flowscope-") as folder:
        title = "Flowscope"
        if args.input is None:
            if args.algorithm or args.param or args.fault or args.source or args.sink:
                raise InputError("name an INPUT for these options, or leave them out to serve the lessons")
        else:
            path = Path(args.input)
            # Every visitor's player reads the input anew, and a pipe can be read only once.
            if args.input == "-" or _is_pipe(path):
                args.input = str(Path(folder, "input"))
                with (
                    open(args.input, "wb") as copy,
                    sys.stdin.buffer if str(path) == "-" else path.open("rb") as pipe,
                ):
                    shutil.copyfileobj(pipe, copy)
            scenario = open_scenario(args)
            scenario.run()  # a mistake is reported here, not to the first visitor
            title = printable(scenario.title) or title
        serve(view_arguments(args), title, args.host, args.port, ready)
    return 0


def _is_pipe(path: Path) -> bool:
    try:
        return path.is_fifo()
    except OSError:  # a family's settings may be too long for a file name
        return False
