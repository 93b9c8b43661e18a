"""`flowscope hunt`: search for a smallest network on which a check fails."""

import argparse
import shlex
import sys
from pathlib import Path

from algorithms.core.errors import InputError
from algorithms.core.network import Network
from algorithms.core.numbers import short
from algorithms.registry import get_algorithm
from algorithms.testing import MAX_STEPS
from scenarios.files import write_atomically
from scenarios.scenario import Bookmark, Scenario
from scenarios.scenario_file import dumps
from visualizer.cli.common import Progress, add_algorithm, read_params, tell
from visualizer.debugger.hunt import Find, Hunt
from visualizer.debugger.own import load_algorithm
from visualizer.ink import how_many


def configure(parser: argparse.ArgumentParser) -> None:
    add_algorithm(parser)
    parser.add_argument(
        "-o", "--output", metavar="FILE", default="-", help="standard output if - or left out"
    )
    parser.add_argument("--until", metavar="CONDITION", help="look for this instead of a failure")
    parser.add_argument("--seed", metavar="N", type=int, default=0, help="another seed tries other networks")
    parser.add_argument(
        "--tries", metavar="N", type=_positive, default=5000, help="networks to try (default: 5000)"
    )
    parser.add_argument(
        "--seconds", metavar="N", type=_positive, default=20, help="time to search for (default: 20)"
    )
    parser.epilog = """examples:
  flowscope hunt -a my_algo.py:solve -o small.toml
  flowscope hunt -a enhanced-lmes --until frf_pull -o pull.toml

exit status: 1 if a check fails on some network; 0 if none does, and with --until"""


def _positive(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 0 < int(text) < 10**9):
        raise argparse.ArgumentTypeError("write a whole number from 1 to 999999999")
    return int(text)


def main(args: argparse.Namespace) -> int:
    if args.algorithm is None:
        raise InputError("name an algorithm with -a; `flowscope list` shows them")
    if args.output != "-" and (Path(args.output).is_dir() or not Path(args.output).parent.is_dir()):
        raise InputError("cannot be written: name a file in a folder that exists", args.output)
    own = ".py:" in args.algorithm
    algorithm = load_algorithm(args.algorithm) if own else get_algorithm(args.algorithm)
    progress = Progress()
    hunt = Hunt(
        algorithm, read_params(args.param), args.fault, args.until, lambda hunt: progress(_status(hunt))
    )
    tell(f"Hunting in {args.algorithm}: up to {args.tries:,} networks or {args.seconds} seconds.")
    try:
        with progress:
            hunt.search(args.seed, args.tries, args.seconds)
    except KeyboardInterrupt:  # what has been found so far is still worth saving
        if hunt.best is None:
            raise
    if hunt.best is None:
        outcome = "No check fails" if args.until is None else f"{args.until} never holds"
        tell(f"{outcome} on {how_many(hunt.tried, 'network')}. Nothing was written.")
        if hunt.unfinished:
            tell(
                f"{hunt.unfinished:,} of the runs had no answer after {MAX_STEPS:,} steps, and were given up."
            )
        return 0
    _describe(hunt, hunt.best)
    _save(_scenario(hunt, hunt.best, own), args, own)
    return 1 if hunt.best.violation else 0


def _scenario(hunt: Hunt, find: Find, own: bool) -> Scenario:
    """A scenario never names a file of code, so that opening one is always safe."""
    what = f"{find.violation.check.name} fails" if find.violation else f"{hunt.until} holds"
    if own:
        return Scenario(find.network, title=f"Where {what} in {hunt.algorithm.title}", step=find.step)
    return Scenario(
        find.network,
        hunt.algorithm.name,
        hunt.params,
        hunt.fault,
        title=f"Where {what}",
        bookmarks=(Bookmark(what, find.step),),
        step=find.step,
    )


def _describe(hunt: Hunt, find: Find) -> None:
    network = find.network
    tell(f"Found, and shrunk to {_size(network)}:")
    for v, w, u, gain in network.arcs:
        gained = f"  gain {short(gain, 30)}" if gain != 1 else ""
        tell(f"  {network.nodes[v]}→{network.nodes[w]}  {'∞' if u is None else short(u, 30)}{gained}")
    for name, b in zip(network.nodes, network.demands, strict=False):
        if b:
            tell(f"  {name}  demand {short(b, 30)}")
    if find.violation:
        _, check, witness = find.violation
        tell(f"Step {find.step} fails {check.name}: {witness.message}\n  {check.place}: {check.statement}")
    else:
        tell(f"{hunt.until} first holds at step {find.step}.")


def _save(scenario: Scenario, args: argparse.Namespace, own: bool) -> None:
    if args.output == "-":
        sys.stdout.write(dumps(scenario))
        return
    write_atomically(args.output, dumps(scenario))
    words = ["flowscope", "view", args.output]
    if own:
        words += ["-a", args.algorithm, *(f"--param={p}" for p in args.param)]
    tell(f"Open it with: {shlex.join(words)}")


def _size(network: Network) -> str:
    return f"{how_many(network.n, 'node')} and {how_many(len(network.arcs), 'arc')}"


def _status(hunt: Hunt) -> str:
    found = f"; the smallest find has {_size(hunt.best.network)}" if hunt.best else ""
    return f"{how_many(hunt.tried, 'network')} tried{found}"
