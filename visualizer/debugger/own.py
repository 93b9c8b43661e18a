"""Loading a user's algorithm from its file. Only `-a file.py:function` leads here, never a stored file."""

import ast
import inspect
import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib import invalidate_caches
from importlib.util import decode_source
from pathlib import Path
from types import ModuleType

from algorithms.core.checks import Test, Witness
from algorithms.core.errors import InputError
from algorithms.core.events import Event, Note
from algorithms.core.network import Network
from algorithms.core.spec import Algorithm, Events, Params
from algorithms.core.state import State
from algorithms.own import STANDARD, as_algorithm
from algorithms.watchdog import Stalled, Watchdog, blame

_LONGEST_PRINT = 300
_neighbours: list[str] = []  # the modules that the last file imported from its own folder


def load_algorithm(name: str) -> Algorithm:
    """`my_algo.py:solve`, read afresh. The result's name is `name`, so it can be loaded again by that."""
    file, _, function = name.rpartition(":")
    path = Path(file).expanduser().resolve()
    try:
        source = decode_source(path.read_bytes())
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file) from None
    except (SyntaxError, UnicodeDecodeError):
        raise InputError("is not UTF-8 text", file) from None
    module = _execute(source, path, file)
    solve = vars(module).get(function)
    if not inspect.isfunction(solve):
        found = ", ".join(key for key, value in vars(module).items() if inspect.isgeneratorfunction(value))
        raise InputError(f"there is no function {function!r}; its generators are: {found or 'none'}", file)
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


def _execute(source: str, path: Path, file: str) -> ModuleType:
    """Compiled from the text, never from cached bytecode, which misses an edit within the same second."""
    try:
        tree = ast.parse(source, str(path))
        for handler in ast.walk(tree):
            # A bare `except:` would swallow the watchdog's interruption, and Ctrl+C.
            if isinstance(handler, ast.ExceptHandler) and handler.type is None:
                handler.type = ast.copy_location(ast.Name("Exception", ast.Load()), handler)
        code = compile(tree, str(path), "exec", dont_inherit=True)
    except (SyntaxError, ValueError, RecursionError) as error:
        cause = f"{type(error).__name__}: {getattr(error, 'msg', error)}"
        raise InputError(cause, file, getattr(error, "lineno", None)) from None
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
            sys.stdin, sys.stdout, sys.stderr, sys.path = saved
