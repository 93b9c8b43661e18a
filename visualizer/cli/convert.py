"""flowscope convert: write a network in another format."""

import argparse
import os
import sys

from algorithms.core.errors import InputError
from scenarios.files import write_atomically
from scenarios.formats import FORMATS, format_named
from visualizer.cli.common import add_input, open_input, tell


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        required=True,
        help="its suffix gives the format; - is standard output",
    )
    parser.add_argument("--to", metavar="FORMAT", help=f"whatever the suffix: {', '.join(FORMATS)}")
    parser.epilog = """examples:
  flowscope convert roads.xlsx --source Ulm --sink Kiel -o roads.max
  flowscope convert clrs -o mine.toml              a lesson to adapt
  flowscope convert big.csv -o big.graphml.gz
  flowscope convert clrs --to dot -o - | dot -Tpdf > clrs.pdf"""


def main(args: argparse.Namespace) -> int:
    from scenarios.formats.convert import format_for, left_behind, render

    if args.output == "-" and not args.to:
        raise InputError(f"standard output needs --to, with one of {', '.join(FORMATS)}")
    format = format_named(args.to) if args.to else format_for(args.output)
    # A file may hold comments, columns and attributes that are no part of the network.
    if (
        os.path.isfile(args.input)
        and os.path.isfile(args.output)
        and os.path.samefile(args.input, args.output)
    ):
        raise InputError("this is the input; give the output another name", args.output)
    scenario = open_input(args)
    data = render(scenario, format, gzipped=args.output.lower().endswith(".gz"))
    if args.output == "-":
        sys.stdout.buffer.write(data)
    else:
        write_atomically(args.output, data)
        network = scenario.network
        tell(f"wrote {args.output}: {format}, {network.n:,} nodes, {len(network.arcs):,} arcs")
    if lost := left_behind(scenario, format):
        tell(f"only a .toml scenario keeps the {', '.join(lost)}")
    return 0
