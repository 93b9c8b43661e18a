"""flowscope convert: write a network in another format."""

import argparse
import re
import sys

from algorithms.core.errors import InputError
from scenarios.files import write_atomically
from scenarios.formats import FORMATS, format_named
from visualizer.cli.common import add_input, check_output, open_input, tell

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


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


def _for_terminal(data: bytes) -> bytes:
    """A terminal would obey an escape sequence in a name. A pipe or a file gets the exact bytes."""
    if data.startswith(b"PK\x03\x04"):
        raise InputError("a workbook cannot be shown in a terminal; give -o a file's name")
    return _CONTROL.sub(lambda found: f"\\x{ord(found[0]):02x}", data.decode()).encode()


def main(args: argparse.Namespace) -> int:
    from scenarios.convert import format_for, left_behind, render

    if args.output == "-" and not args.to:
        raise InputError(f"standard output needs --to, with one of {', '.join(FORMATS)}")
    format = format_named(args.to) if args.to else format_for(args.output)
    check_output(args, args.output)
    scenario = open_input(args)
    data = render(scenario, format, gzipped=args.output.lower().endswith(".gz"))
    if args.output == "-":
        sys.stdout.buffer.write(_for_terminal(data) if sys.stdout.isatty() else data)
    else:
        write_atomically(args.output, data)
        network = scenario.network
        tell(f"wrote {args.output}: {format}, {network.n:,} nodes, {len(network.arcs):,} arcs")
    if lost := left_behind(scenario, format):
        tell(f"only a .toml scenario keeps the {', '.join(lost)}")
    return 0
