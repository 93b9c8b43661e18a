"""How many wrong versions of a solver the live checks catch.

    python -m tests.benchmarks.mutation [orlin_gong ...]

A paper describes itself in tests/algorithms/<folder>/mutants.py:

    MODULES = ["algorithms.orlin_gong.preflow", ...]   # all the code that its solvers run
    def runs(): ...                                    # small Runs, the cheapest first
    TIES = {"<a mutant's name, as printed>": "why it only breaks a tie differently"}

Every small change that the functions of those modules allow is tried.
"""

import ast
import copy
import signal
import sys
from collections import Counter
from contextlib import contextmanager, suppress
from importlib import import_module
from itertools import islice, zip_longest
from pathlib import Path
from time import process_time
from types import CodeType, FunctionType
from typing import NamedTuple

from algorithms.core.run import Replay
from tests.benchmarks.timing import Row

FOLDERS = ("ahuja_orlin_tarjan", "orlin_gong", "orlin", "generalized")
SECONDS = 3  # of CPU for one run of one mutant
CAUGHT, MISSED = ("check", "halt"), ("unnoticed", "endless")
OPERATORS = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Add, ast.FloorDiv: ast.Mult, ast.Div: ast.Mult,
    ast.Pow: ast.Mult, ast.And: ast.Or, ast.Or: ast.And,
}  # fmt: skip
COMPARISONS = {
    ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq,
    ast.In: ast.NotIn, ast.NotIn: ast.In,
}  # fmt: skip
NAMES = {"min": "max", "max": "min", "any": "all", "all": "any"}


class Mutant(NamedTuple):
    name: str
    module: object
    function: str  # its qualified name
    line: int  # of the function
    place: int  # of the changed node, in the order of ast.walk
    replacement: ast.AST


class OutOfTime(BaseException):
    """Not an Exception, which a run would turn into its last event."""


def changed(node, **fields):
    twin = copy.copy(node)
    vars(twin).update(fields)
    return twin


def variants(node):
    """The nodes that may stand in this one's place."""
    match node:
        case ast.BinOp(op=op) | ast.AugAssign(op=op) | ast.BoolOp(op=op) if type(op) in OPERATORS:
            yield changed(node, op=OPERATORS[type(op)]())
        case ast.Compare(ops=[op, *rest]) if type(op) in COMPARISONS:
            yield changed(node, ops=[COMPARISONS[type(op)](), *rest])
        case ast.Call(func=ast.Name(id=name)) if name in NAMES:
            yield changed(node, func=ast.Name(NAMES[name], ast.Load()))
        case ast.Constant(value=value) if type(value) is int:
            yield ast.Constant(value + 1)
        case ast.UnaryOp(op=ast.Not() | ast.USub()):
            yield node.operand
        case ast.Expr(value=ast.Call() | ast.YieldFrom()):
            yield ast.Pass()
        case ast.If():
            yield changed(node, test=ast.Constant(False))


def functions(tree, prefix=""):
    for node in tree.body:
        if isinstance(node, ast.FunctionDef):
            yield prefix + node.name, node
        elif isinstance(node, ast.ClassDef):
            yield from functions(node, f"{prefix}{node.name}.")


def parsed(module):
    return ast.parse(Path(module.__file__).read_text(encoding="utf-8"))


def mutants(module):
    def brief(node):
        return ast.unparse(node).split("\n")[0][:70]

    for name, function in functions(parsed(module)):
        seen = Counter()
        body = {id(node) for statement in function.body for node in ast.walk(statement)}
        for place, node in enumerate(ast.walk(function)):
            for replacement in variants(node) if id(node) in body else ():
                change = f"{brief(node)} => {brief(replacement)}"
                seen[change] += 1
                label = f"{name}: {change}" + f" (#{seen[change]})" * (seen[change] > 1)
                yield Mutant(label, module, name, function.lineno, place, replacement)


@contextmanager
def planted(mutant):
    """The function itself gets the mutated code, so every reference to it sees the change."""
    tree = parsed(mutant.module)
    function = next(node for _, node in functions(tree) if node.lineno == mutant.line)
    target = next(islice(ast.walk(function), mutant.place, None))

    class Swap(ast.NodeTransformer):
        def visit(self, node):
            return ast.copy_location(mutant.replacement, node) if node is target else self.generic_visit(node)

    code = compile(ast.fix_missing_locations(Swap().visit(tree)), mutant.module.__file__, "exec")
    live = mutant.module
    for part in mutant.function.split("."):
        code = [c for c in code.co_consts if isinstance(c, CodeType) and c.co_name == part][-1]
        live = vars(live)[part]
    while not isinstance(live, FunctionType):
        live = next(getattr(live, a) for a in ("fget", "func", "__func__", "__wrapped__") if hasattr(live, a))
    original = live.__code__
    # Leaving out a function's only `yield from` or `super()` would make it another kind of function.
    possible = (code.co_flags, code.co_freevars) == (original.co_flags, original.co_freevars)
    live.__code__ = code if possible else original
    try:
        yield
    finally:
        live.__code__ = original


@contextmanager
def time_limit(seconds=SECONDS):
    def stop(*_):
        raise OutOfTime

    signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        with suppress(OutOfTime):
            yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def outcome(run, expected):
    """`same`, or one of CAUGHT and MISSED.

    A halt is an error or a loop that `completes` reports. An endless run is one that only the clock stops.
    """
    with time_limit():
        if all(a == b for a, b in zip_longest(run.events(), expected)):
            return "same"
    replay, missed = Replay(run), "endless"
    with time_limit():
        next((event for event in replay if replay.violations), None)
        missed = "unnoticed"
    names = {violation.check.name for violation in replay.violations} - {"certificate"}
    return missed if not names else "halt" if names == {"completes"} else "check"


def verdict(mutant, baseline):
    found = set()
    with planted(mutant):
        for run, expected in baseline:
            before = process_time()
            found.add(outcome(run, expected))
            # One that loops without an event would do so on every run.
            if "check" in found or process_time() - before >= 2 * SECONDS:
                break
    return next(kind for kind in (*CAUGHT, *MISSED, "same") if kind in found)


def measure(folder):
    """The names of the mutants, by verdict: one of CAUGHT and MISSED, `tie` or `same`."""
    subject = import_module(f"tests.algorithms.{folder}.mutants")
    baseline = [(run, list(run.events())) for run in subject.runs()]
    every = [mutant for name in subject.MODULES for mutant in mutants(import_module(name))]
    found = {kind: [] for kind in (*CAUGHT, *MISSED, "tie", "same")}
    for mutant in every:
        kind = verdict(mutant, baseline)
        found["tie" if kind == "unnoticed" and mutant.name in subject.TIES else kind].append(mutant.name)
    return found


def rows(folders=FOLDERS):
    """A row of the benchmark for each paper. The names of the misses and the ties go to standard error."""
    for folder in folders:
        found = measure(folder)
        for kind in (*MISSED, "tie"):
            print(*(f"{folder}, {kind}: {name}\n" for name in found[kind]), sep="", end="", file=sys.stderr)
        check, halt, unnoticed, endless, ties, same = map(len, found.values())
        total = check + halt + unnoticed + endless
        measured = (
            f"of {total}, {check} fail a check, {halt} halt, {unnoticed} go unnoticed and {endless} "
            f"never end; not counted: {ties} ties and {same} that change no event"
        )
        share = 100 * (unnoticed + endless) / total
        yield Row(f"`{folder}`: mutants that no live check catches", measured, share, 5, "%")


if __name__ == "__main__":
    for row in rows(sys.argv[1:] or FOLDERS):
        print(f"{row[0]}: {row[2]:.1f}% ({row[1]})")
