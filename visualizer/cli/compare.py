"""`flowscope compare`: two runs side by side, or a table or a sweep of any number."""

import argparse
import re
import shutil
from collections.abc import Iterator, Mapping
from dataclasses import replace

from algorithms.core.errors import InputError
from algorithms.core.run import Run
from algorithms.core.spec import Algorithm
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.scenario import Scenario
from visualizer.cli.algorithm_options import code_file, read_params, with_algorithm
from visualizer.cli.common import Progress, add_input, add_look, open_input, size, tell

_MOST_POINTS = 1000


def _sweep(text: str) -> tuple[str, list[int]]:
    number = "[0-9]{1,18}"
    name, _, values = text.replace(" ", "").partition("=")
    if name and re.fullmatch(rf"{number}(,{number})*", values):
        return name, sorted(set(map(int, values.split(","))))
    if name and re.fullmatch(rf"{number}(:{number}){{1,2}}", values):
        first, last, *stride = map(int, values.split(":"))
        points = range(first, last + 1, *stride) if all(stride) else ()
        if 0 < len(points) <= _MOST_POINTS:
            return name, list(points)
    raise argparse.ArgumentTypeError(
        f"write name=first:last[:step] or name=a,b,c with 1 to {_MOST_POINTS} values, such as alpha=10:80:10"
    )


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser)
    add = parser.add_argument
    add("-a", "--algorithm", metavar="NAME", action="append", default=[], help="once for each run")
    add("-p", "--param", metavar="NAME=VALUE", action="append", default=[], help="for the runs that have it")
    add("--fault", metavar="NAME", help="plant a mistake in the algorithms that have it")
    form = parser.add_mutually_exclusive_group()
    add("--table", action="store_true", help="print the counters in place of opening the player")
    form.add_argument("--csv", action="store_true", help="the table as CSV")
    form.add_argument("--json", action="store_true", help="the table as JSON")
    add(
        "--sweep", metavar="NAME=A:B[:STEP]", type=_sweep, help="vary a setting of the family, or a parameter"
    )
    add("--counter", metavar="NAME", help="what a sweep plots; by default phases, or else steps")
    add("--check", action="store_true", help="evaluate every check, not only the final certificate")
    add("--size", type=size, metavar="80x20", help="the columns and rows of the plot")
    add_look(parser)
    parser.epilog = """examples:
  flowscope compare two-paths -a lmes -a enhanced-lmes
  flowscope compare clrs -a fifo -a dinic -a lmes -p k=4 --table
  flowscope compare clrs -a lmes:k=2 -a lmes:k=8 --csv        settings of one run follow its name
  flowscope compare two-paths -a lmes -a enhanced-lmes --sweep alpha=20:160:20

A table without -a has every algorithm for this kind of network."""


def _read_entry(entry: str) -> tuple[str, dict[str, str], Algorithm]:
    """`lmes:k=4,fault=x` or `file.py:function`."""
    if code_file(entry):
        from visualizer.debugger.loader import load_algorithm

        return entry, {}, load_algorithm(entry)
    name, _, settings = entry.partition(":")
    return name, read_params(settings.split(",") if settings else []), get_algorithm(name)


def _contenders(
    scenario: Scenario, args: argparse.Namespace, shared: Mapping[str, str]
) -> dict[str, Scenario]:
    """The input under each -a. Its own parameters hold for all, so that like is compared with like."""
    entries = args.algorithm
    if not entries:
        problem = scenario.run().algorithm.problem.name
        entries = [name for name in algorithm_names() if get_algorithm(name).problem.name == problem]
    blank = replace(scenario, params={}, fault=None, captions=(), bookmarks=(), step=0, prepared=None)
    found, unused, planted = {}, dict(shared), args.fault is None
    for entry in entries:
        if entry in found:
            raise InputError(f"{entry} is named twice; tell the runs apart as in -a lmes:k=2 -a lmes:k=8")
        name, own, algorithm = _read_entry(entry)
        known = {parameter.name for parameter in algorithm.parameters}
        has_fault = any(fault.name == args.fault for fault in algorithm.faults)
        fault = own.pop("fault", args.fault if has_fault else None)
        inherited = {key: x for key, x in scenario.params.items() if _accepts(algorithm, scenario, key, x)}
        params = inherited | {key: x for key, x in shared.items() if key in known} | own
        found[entry] = with_algorithm(blank, name, params, fault)
        found[entry].run()  # refuse a bad parameter before any run takes time
        unused, planted = {key: x for key, x in unused.items() if key not in known}, planted or has_fault
    if unused or not planted:
        lacked = f"parameter {next(iter(unused))!r}" if unused else f"fault {args.fault!r}"
        raise InputError(f"none of {', '.join(entries)} has a {lacked}; see flowscope list")
    return found


def _accepts(algorithm: Algorithm, scenario: Scenario, name: str, value: str) -> bool:
    try:
        algorithm.resolve(scenario.network, {name: value})
    except InputError:
        return False
    return True


def _runs(scenario: Scenario, args: argparse.Namespace, shared: Mapping[str, str]) -> dict[str, Run]:
    return {name: contender.run() for name, contender in _contenders(scenario, args, shared).items()}


def _points(args: argparse.Namespace) -> Iterator[tuple[int, dict[str, Run]]]:
    from scenarios.families import FAMILIES

    (parameter, values), shared = args.sweep, read_params(args.param)
    name, _, settings = args.input.partition(":")
    if name in FAMILIES and parameter in FAMILIES[name].defaults:
        fixed = [setting for setting in settings.split(",") if setting.partition("=")[0].strip() != parameter]
        for x in values:
            given = argparse.Namespace(
                **vars(args) | {"input": f"{name}:{','.join([*fixed, f'{parameter}={x}'])}"}
            )
            yield x, _runs(open_input(given), args, shared)
        return
    scenario = open_input(args)
    runs = _runs(scenario, args, shared).values()
    if not any(parameter in run.params for run in runs):
        offered = [
            *(FAMILIES[name].defaults if name in FAMILIES else ()),
            *(p for r in runs for p in r.params),
        ]
        raise InputError(
            f"cannot sweep {parameter!r}; choose from {', '.join(dict.fromkeys(offered)) or 'none'}"
        )
    for x in values:
        yield x, _runs(scenario, args, shared | {parameter: str(x)})


def main(args: argparse.Namespace) -> int:
    if args.counter and not args.sweep:
        raise InputError("--counter chooses what a --sweep plots")
    if not (args.table or args.csv or args.json or args.sweep):
        if len(args.algorithm) != 2:
            raise InputError(
                "name two algorithms, as in -a lmes -a enhanced-lmes, or any number with --table"
            )
        first, second = _contenders(open_input(args), args, read_params(args.param)).values()

        from visualizer.player.launch import compare

        compare(first, second, theme=args.theme, ascii=args.ascii)
        return 0

    from visualizer.cli import comparison
    from visualizer.text.ascii import to_ascii

    with Progress() as progress:
        if args.sweep:
            rows = comparison.sweep(args.sweep[0], _points(args), args.check, progress)
        else:
            runs = _runs(open_input(args), args, read_params(args.param))
            rows = comparison.tabulate(runs, args.check, progress)
    columns = args.size[0] if args.size else max(40, shutil.get_terminal_size((100, 24)).columns)
    if args.csv or args.json:
        text = comparison.as_csv(rows) if args.csv else comparison.as_json(rows)
    elif args.sweep:
        text = comparison.as_growth(rows, args.counter, args.size or (min(columns, 80), 20))
    else:
        text = comparison.as_table(rows, columns)
    print(to_ascii(text) if args.ascii else text, end="")
    for row in rows:
        if row.failure:
            tell(
                " ".join([row.name, *(f"at {key}={x}" for key, x in row.setting.items())])
                + f": {row.failure}"
            )
    return 1 if any(row.failure for row in rows) else 0
