"""`flowscope hunt`: search for a smallest network on which a check fails."""

import argparse
import shlex
import sys
from pathlib import Path

from algorithms.core.errors import InputError
from algorithms.core.events import Halt
from algorithms.core.network import Network
from algorithms.core.numbers import short
from algorithms.core.run import COMPLETES
from algorithms.own.events import Returned
from algorithms.registry import get_algorithm
from algorithms.testing import MAX_STEPS
from algorithms.testing.samples import simplified
from scenarios.files import write_atomically
from scenarios.scenario import Bookmark, Scenario
from scenarios.scenario_file import dumps
from visualizer.cli.algorithm_options import (
    add_algorithm,
    algorithm_words,
    code_file,
    read_hints,
    read_params,
    source_line,
    without_checks,
)
from visualizer.cli.common import Progress, check_output, tell
from visualizer.debugger.hunt import Find, Hunt, Search
from visualizer.debugger.loader import load_code
from visualizer.debugger.plain.algorithm import PlainCode
from visualizer.debugger.program import FORMATS, ProgramHunt, failure, input_text, judge_value
from visualizer.text.styles import how_many

MAX_CAPACITY = 1000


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
    parser.add_argument(
        "--max-capacity",
        metavar="N",
        type=_capacity,
        help=f"use whole capacities up to N (default for plain Python and --program: {MAX_CAPACITY})",
    )
    parser.add_argument("--simple", action="store_true", help="use no loops, parallel arcs or opposite arcs")
    group = parser.add_argument_group("a program in any language")
    group.add_argument(
        "--program", metavar="COMMAND", help="it reads a network on standard input and prints the value last"
    )
    group.add_argument(
        "--input-format",
        choices=FORMATS,
        help="contest (the default) is `n m` and then `u v capacity`, with source 1 and sink n",
    )
    group.add_argument("--timeout", metavar="N", type=_positive, help="seconds for one run (default: 2)")
    parser.epilog = """examples:
  flowscope hunt -a dinic.py -o small.toml
  flowscope hunt --program ./a.out -o small.toml
  flowscope hunt -a enhanced-lmes --until frf_pull -o pull.toml

exit status: 1 if a check fails on some network; 0 if none does, and with --until"""


def _positive(text: str, digits: int = 9) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= digits and int(text) > 0):
        raise argparse.ArgumentTypeError(f"write a whole number of at most {digits} digits, from 1 up")
    return int(text)


def _capacity(text: str) -> int:
    return _positive(text, 100)


def main(args: argparse.Namespace) -> int:
    if args.output != "-" and (Path(args.output).is_dir() or not Path(args.output).parent.is_dir()):
        raise InputError("cannot be written: name a file in a folder that exists", args.output)
    check_output(args, args.output)
    hunt = _of_algorithm(args) if args.program is None else _of_program(args)
    hunt.simple = args.simple
    progress = Progress()
    hunt.report = lambda hunt: progress(_status(hunt))
    budget = f"up to {args.tries:,} networks or {args.seconds} seconds"
    tell(f"Hunting in {args.program or args.algorithm}: {budget}.")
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
    _describe(hunt, hunt.best, args)
    if hunt.same_check and hunt.best.violation and hunt.best.network != simplified(hunt.best.network):
        tell("If the code is not meant to handle loops, parallel arcs or opposite arcs, hunt with --simple.")
    _save(hunt, hunt.best, args)
    return 1 if hunt.best.violation else 0


def _of_program(args: argparse.Namespace) -> Search:
    if algorithm_words(args) or args.until:
        raise InputError(
            "a program is judged by its value alone, so --program takes no algorithm or condition"
        )
    hunt = ProgramHunt(args.program, args.input_format or FORMATS[0], args.timeout or 2)
    hunt.max_capacity, hunt.same_check = args.max_capacity or MAX_CAPACITY, True
    return hunt


def _of_algorithm(args: argparse.Namespace) -> Search:
    if args.algorithm is None:
        raise InputError("name an algorithm or your own FILE.py with -a, or a program with --program")
    if args.input_format or args.timeout:
        raise InputError("--input-format and --timeout go with --program")
    hints, own = read_hints(args), code_file(args.algorithm) is not None
    code = load_code(args.algorithm, hints) if own else get_algorithm(args.algorithm)
    plain = code if isinstance(code, PlainCode) else None
    if plain:
        tell("\n".join(plain.inferred()))
    if plain and not (plain.plan.flow or args.until or args.param or args.fault):
        hunt = Search(lambda network: _by_value(plain, network))
    else:
        algorithm = code.algorithm(args.algorithm) if isinstance(code, PlainCode) else code
        hunt = Hunt(
            without_checks(algorithm, args.skip_check), read_params(args.param), args.fault, args.until
        )
    if args.max_capacity and hunt.generalized:
        raise InputError("--max-capacity is for ordinary maximum flow")
    hunt.max_capacity, hunt.same_check = args.max_capacity, own
    if plain:
        hunt.max_capacity, hunt.before_fork = args.max_capacity or MAX_CAPACITY, plain.rest
    return hunt


def _by_value(code: PlainCode, network: Network) -> Find | None:
    for event in list(code.events(network)):
        if isinstance(event, Halt):
            return failure(network, COMPLETES, event.text)
        if isinstance(event, Returned):
            return judge_value(network, event.value, "returns")
    return None


def _describe(hunt: Search, find: Find, args: argparse.Namespace) -> None:
    network = find.network
    if isinstance(hunt, ProgramHunt):
        tell(f"Found, and shrunk to {_size(network)}. As input:\n\n{input_text(network, hunt.form)}")
    else:
        tell(f"Found, and shrunk to {_size(network)}:")
        for v, w, u, gain in network.arcs:
            gained = f"  gain {short(gain, 30)}" if gain != 1 else ""
            tell(f"  {network.nodes[v]}→{network.nodes[w]}  {'∞' if u is None else short(u, 30)}{gained}")
        for name, b in zip(network.nodes, network.demands, strict=False):
            if b:
                tell(f"  {name}  demand {short(b, 30)}")
    if not find.violation:
        tell(f"{args.until} first holds at step {find.step}.")
        return
    _, check, witness = find.violation
    if not isinstance(hunt, Hunt):
        tell(witness.message)
        return
    tell(f"Step {find.step} fails {check.name}: {witness.message}")
    if line := source_line(hunt.algorithm, find.at):
        tell(f"  {line}")
    tell(f"  {check.place}: {check.statement}")


def _scenario(hunt: Search, find: Find, args: argparse.Namespace) -> Scenario:
    """A scenario never names a file of code, so that opening one is always safe."""
    what = f"{find.violation.check.name} fails" if find.violation else f"{args.until} holds"
    if not isinstance(hunt, Hunt):
        return Scenario(find.network, title=f"Where {args.program or args.algorithm} goes wrong")
    if code_file(args.algorithm):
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


def _save(hunt: Search, find: Find, args: argparse.Namespace) -> None:
    text = dumps(_scenario(hunt, find, args))
    if args.output == "-":
        sys.stdout.write(text)
        return
    write_atomically(args.output, text)
    words = ["flowscope", "view", args.output]
    if isinstance(hunt, Hunt):
        skipped = [f"--skip-check={name}" for name in args.skip_check]
        words += algorithm_words(args) if code_file(args.algorithm) else skipped
    tell(f"Open it with: {shlex.join(words)}")


def _size(network: Network) -> str:
    return f"{how_many(network.n, 'node')} and {how_many(len(network.arcs), 'arc')}"


def _status(hunt: Search) -> str:
    found = f"; the smallest find has {_size(hunt.best.network)}" if hunt.best else ""
    return f"{how_many(hunt.tried, 'network')} tried{found}"
