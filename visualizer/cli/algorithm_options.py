"""The options that choose an algorithm, and what they mean."""

import argparse
from collections.abc import Sequence
from dataclasses import replace

from algorithms.core.errors import InputError
from algorithms.core.run import Run
from algorithms.core.spec import Algorithm
from scenarios.scenario import Scenario
from visualizer.cli.common import open_input, tell
from visualizer.debugger.plain.plan import NO_HINTS, Hints


def add_algorithm(parser: argparse.ArgumentParser) -> None:
    """Add -a and the options that go with it."""
    parser.add_argument(
        "-a", "--algorithm", metavar="NAME", help="a name from `flowscope list`, or your own FILE.py[:NAME]"
    )
    parser.add_argument(
        "-p", "--param", metavar="NAME=VALUE", action="append", default=[], help="set a parameter"
    )
    parser.add_argument("--fault", metavar="NAME", help="plant a mistake in the algorithm")
    parser.add_argument("--skip-check", metavar="NAME", action="append", default=[], help="turn a check off")
    group = parser.add_argument_group("if -a FILE.py is guessed wrongly")
    group.add_argument(
        "--call", metavar="CODE", help="Python that calls it; it sees n, s, t, edges, matrix, adj and G"
    )
    group.add_argument("--flow", metavar="NAME", help="the variable with the flow or the residual capacities")
    group.add_argument("--labels", metavar="NAME", help="the variable with the labels, or none")


def code_file(name: str | None) -> str | None:
    """The file that `-a FILE.py` or `-a FILE.py:NAME` names, or None for any other algorithm."""
    if name and name.endswith(".py"):
        return name
    return name.rpartition(":")[0] if name and ".py:" in name else None


def algorithm_words(args: argparse.Namespace) -> list[str]:
    """The options of add_algorithm, as words for another command line."""
    words = ["-a", args.algorithm] if args.algorithm else []
    words += [f"--param={setting}" for setting in args.param]
    words += [f"--skip-check={name}" for name in args.skip_check]
    return words + [f"--{key}={x}" for key in ("fault", *Hints._fields) if (x := getattr(args, key))]


def read_params(settings: list[str]) -> dict[str, str]:
    """The values of -p, by name."""
    for setting in settings:
        if "=" not in setting:
            raise InputError(f"write a parameter as name=value, not {setting!r}")
    return {name.strip(): value.strip() for name, value in (setting.split("=", 1) for setting in settings)}


def read_hints(args: argparse.Namespace) -> Hints:
    """The values of --call, --flow and --labels."""
    hints = Hints(*(getattr(args, key, None) or "" for key in Hints._fields))
    if any(hints) and not code_file(args.algorithm):
        raise InputError("--call, --flow and --labels go with -a FILE.py")
    return hints


def without_checks(algorithm: Algorithm, names: Sequence[str]) -> Algorithm:
    """The algorithm under --skip-check."""
    known = dict.fromkeys(c.name for x in (algorithm, *algorithm.subroutines.values()) for c in x.checks)
    for name in names:
        if name in ("certificate", "completes"):
            raise InputError(f"the check {name} cannot be skipped, since the answer rests on it")
        if name not in known:
            raise InputError(f"{algorithm.name} has no check {name!r}; it has {', '.join(known) or 'none'}")

    def without(x: Algorithm) -> Algorithm:
        inner = {key: without(subroutine) for key, subroutine in x.subroutines.items()}
        return replace(x, checks=tuple(c for c in x.checks if c.name not in names), subroutines=inner)

    return without(algorithm) if names else algorithm


def source_line(algorithm: Algorithm, at: str) -> str:
    """A step's line of the user's code, with its number. It is empty for a built-in algorithm."""
    line = algorithm.lines.get(at)
    return f"line {at}: {line.text.strip()}" if line and at.isdigit() else ""


def with_algorithm(
    scenario: Scenario, name: str | None, params: dict[str, str], fault: str | None, hints: Hints = NO_HINTS
) -> Scenario:
    """The scenario with another algorithm, other parameters or a fault."""
    if name is None and not params and fault is None:
        return scenario
    if name and code_file(name):
        from visualizer.debugger.loader import load_algorithm

        algorithm = load_algorithm(name, hints)
        run = Run.of(scenario.network, algorithm, params, fault)
        # What `hunt` saves for a user's algorithm names no algorithm, and its step is this run's.
        step = scenario.step if scenario.algorithm is None else 0
        return replace(scenario.with_algorithm(None, {}), step=step, prepared=run)
    if name in (None, scenario.algorithm):
        params, fault = {**scenario.params, **params}, fault or scenario.fault
    return scenario.with_algorithm(name or scenario.algorithm, params, fault)


def with_options(scenario: Scenario, args: argparse.Namespace, quiet: bool = False) -> Scenario:
    """The scenario under all the options of add_algorithm. What is inferred about plain code is printed."""
    scenario = with_algorithm(scenario, args.algorithm, read_params(args.param), args.fault, read_hints(args))
    if code_file(args.algorithm) and not quiet and (inferred := scenario.run().algorithm.introduction):
        tell(inferred)
    if skipped := getattr(args, "skip_check", ()):
        run = scenario.run()
        scenario = replace(scenario, prepared=replace(run, algorithm=without_checks(run.algorithm, skipped)))
    return scenario


def open_scenario(args: argparse.Namespace, quiet: bool = False) -> Scenario:
    """The scenario that the options of add_input and add_algorithm name."""
    return with_options(open_input(args, quiet), args, quiet)
