"""Loading a user's algorithm from its file. Only `-a FILE.py` leads here, never a stored file."""

import inspect
import io
import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from importlib import invalidate_caches
from importlib.util import decode_source
from pathlib import Path
from types import CodeType, ModuleType

from algorithms.core.checks import Test, Witness
from algorithms.core.errors import InputError
from algorithms.core.events import Event, Note
from algorithms.core.network import Network
from algorithms.core.spec import Algorithm, Events, Params
from algorithms.core.state import State
from algorithms.own.adapter import as_algorithm
from algorithms.own.standard import STANDARD
from algorithms.own.watchdog import Stalled, Watchdog, blame
from visualizer.debugger.plain.algorithm import IsGenerator, PlainCode
from visualizer.debugger.plain.plan import NO_HINTS, Hints
from visualizer.debugger.plain.source import parse

_IMPORTS_EVENTS = re.compile(
    r"^\s*((from|import)\s+algorithms\.(own|core\.events)\b|from\s+algorithms\s+import\s.*\b(own|events)\b)",
    re.MULTILINE,
)
_LONGEST_PRINT = 300
_neighbours: list[str] = []  # the modules that the last file imported from its own folder


def load_algorithm(name: str, hints: Hints = NO_HINTS) -> Algorithm:
    """`FILE.py` or `FILE.py:NAME`, read afresh. The result's name is `name`, so it can be loaded again."""
    code = load_code(name, hints)
    return code.algorithm(name) if isinstance(code, PlainCode) else code


def load_code(name: str, hints: Hints = NO_HINTS) -> Algorithm | PlainCode:
    """A generator of events as an algorithm, or any other Python as plain code."""
    file, _, function = (name, "", "") if name.endswith(".py") else name.rpartition(":")
    path = Path(file).expanduser().resolve()
    try:
        source = decode_source(path.read_bytes())
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file) from None
    except (SyntaxError, UnicodeDecodeError):
        raise InputError("is not UTF-8 text", file) from None
    code = _compiled(source, str(path), file)
    _compiled(hints.call, "--call", "--call")
    # A file that imports our events is written for Flowscope, and must run in this process.
    if any(hints) or not _IMPORTS_EVENTS.search(source):
        with suppress(IsGenerator):
            return PlainCode(file, source, function, hints)
    return _generator(_execute(code, path, file), source, name, function, file)


def _generator(module: ModuleType, source: str, name: str, function: str, file: str) -> Algorithm:
    path = Path(str(module.__file__))
    generators = [
        key
        for key, x in vars(module).items()
        if inspect.isfunction(x) and inspect.isgeneratorfunction(inspect.unwrap(x))
    ]
    listed = f"its generators are: {', '.join(generators) or 'none'}"
    if not function:
        marked = [key for key in generators if key == "solve" or hasattr(vars(module)[key], "checks")]
        if len(marked or generators) != 1:
            raise InputError(f"name the function, as in {file}:solve; {listed}", file)
        (function,) = marked or generators
    solve = vars(module).get(function)
    if not inspect.isfunction(solve):
        raise InputError(f"there is no function {function!r}; {listed}", file)
    algorithm = as_algorithm(solve, name, source.rstrip().split("\n"))

    def with_prints(network: Network, params: Params) -> Events:
        """What the function prints becomes a step, since the terminal belongs to the player."""
        events = iter(algorithm.solve(network, params))
        while True:
            with _Console(path).attached() as console:
                event = next(events, None)
            if text := " ⏎ ".join(console.getvalue().strip().splitlines()):
                cut = "…" * (len(text) > _LONGEST_PRINT)
                yield Note(f"printed: {text[:_LONGEST_PRINT]}{cut}", at=console.line)
            if event is None:
                return
            yield event

    def silenced(test: Test) -> Test:
        def quietly(state: State, event: Event) -> Witness | None:
            with _Console(path).attached():
                return test(state, event)

        return quietly

    return replace(
        algorithm,
        title=f"{path.name}:{function}",
        solve=with_prints,
        checks=tuple(
            c if c in STANDARD.values() else replace(c, test=silenced(c.test)) for c in algorithm.checks
        ),
    )


def _compiled(source: str, path: str, file: str) -> CodeType:
    """Compiled from the text, never from cached bytecode, which misses an edit within the same second."""
    try:
        with warnings.catch_warnings(action="ignore"):  # they would be printed over the player
            return compile(parse(source, path), path, "exec", dont_inherit=True)
    except (SyntaxError, ValueError, RecursionError) as error:
        cause = f"{type(error).__name__}: {getattr(error, 'msg', error)}"
        raise InputError(cause, file, getattr(error, "lineno", None)) from None


def _execute(code: CodeType, path: Path, file: str) -> ModuleType:
    module = ModuleType(f"flowscope_own_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # dataclasses look their module up
    try:
        with _fresh_neighbours(path.parent), _Console(path).attached(), Watchdog():
            exec(code, vars(module))
    except (Exception, SystemExit, Stalled) as error:
        line, text = blame(error, str(path))
        raise InputError(text.partition(": ")[2], file, line or None) from None
    return module


@contextmanager
def _fresh_neighbours(folder: Path) -> Iterator[None]:
    """A reload also reads again the files beside this one that it imports."""
    while _neighbours:
        sys.modules.pop(_neighbours.pop(), None)
    invalidate_caches()
    before, saved = set(sys.modules), sys.dont_write_bytecode
    sys.dont_write_bytecode = True
    try:
        yield
    finally:
        sys.dont_write_bytecode = saved
        _neighbours.extend(
            name
            for name in sys.modules.keys() - before
            if getattr(sys.modules[name], "__file__", None) == str(folder / f"{name}.py")
        )


class _Console(io.StringIO):
    """Stands in for the terminal while the user's code runs, and keeps the start of what is written."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path, self.line = path, ""

    def write(self, text: str) -> int:
        frame = inspect.currentframe()
        while frame and not self.line:
            if frame.f_code.co_filename == str(self.path):
                self.line = str(frame.f_lineno)
            frame = frame.f_back
        return super().write(text) if self.tell() <= _LONGEST_PRINT else len(text)

    @contextmanager
    def attached(self) -> Iterator["_Console"]:
        saved = sys.stdin, sys.stdout, sys.stderr, sys.path
        sys.stdin, sys.stdout, sys.stderr = io.StringIO(), self, self
        sys.path = [str(self.path.parent), *sys.path]  # as for a script, its neighbours can be imported
        try:
            yield self
        finally:
            if sys.stdout is self:  # a step that the player stopped waiting for may end at any time
                sys.stdin, sys.stdout, sys.stderr, sys.path = saved
