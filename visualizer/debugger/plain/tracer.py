"""Running one call of the user's code, line by line."""

import ast
import io
import os
import re
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from math import isfinite
from numbers import Rational, Real
from types import CodeType, FrameType
from typing import Any, NamedTuple

from visualizer.debugger.plain.calls import inputs
from visualizer.debugger.plain.plan import Graph, Place, Refusal, Root
from visualizer.debugger.plain.source import Source

Number = int | Fraction
NOWHERE: Place = ("", 0)
_NUMBER = re.compile(r"(?<![\w.])-?\d{1,4000}(?:\.\d{1,99})?(?:[eE][-+]?\d{1,3})?")


def exact(x: object) -> Number | None:
    """A finite number of any type as an exact one. The code is given whole numbers, so rounding is undone."""
    if type(x) is int:
        return x
    if isinstance(x, bool) or not isinstance(x, Real):
        return None
    if isinstance(x, Rational):
        value = Fraction(int(x.numerator), int(x.denominator))
    elif isfinite(x):
        value = Fraction(float(x)).limit_denominator(10**6)
    else:
        return None
    return value.numerator if value.denominator == 1 else value


def last_number(text: str) -> Number | None:
    """The last number in a program's output."""
    found = _NUMBER.findall(text)
    return exact(Fraction(found[-1])) if found else None


class Stalled(BaseException):
    """Ends an endless loop. It is no Exception, so that the user's own handlers let it pass."""


class Outcome(NamedTuple):
    answers: dict[str, Number]  # the numbers that might be the flow's value, by where they were found
    error: str  # empty if the call returned
    line: int | None  # of the error, or the last that ran
    stalled: bool


@lru_cache(maxsize=64)
def compile_call(call: str) -> tuple[CodeType, frozenset[str]]:
    """The call's code, which leaves the value of its last expression in `result`, and the names in it."""
    tree = ast.parse(call, "--call")
    if tree.body and isinstance(last := tree.body[-1], ast.Expr):
        tree.body[-1] = ast.copy_location(ast.Assign([ast.Name("result", ast.Store())], last.value), last)
    names = frozenset(node.id for node in ast.walk(tree) if isinstance(node, ast.Name))
    return compile(ast.fix_missing_locations(tree), "--call", "exec"), names


class Tracer:
    """Runs a call, tells `after_line` of each of the user's lines that has run, and finds variables."""

    def __init__(self, source: Source, allowed: int) -> None:
        self.source = source
        self.allowed = allowed  # how many lines may run without a call of `progress`
        self.count = 0  # of the lines run
        self.after_line: Callable[[Place, FrameType], None] = lambda place, frame: None
        self.on_return: Callable[[FrameType], None] = lambda frame: None
        self.on_print: Callable[[str, int], None] = lambda text, line: None
        self.quiet: frozenset[Place] = frozenset()  # `after_line` is not told of these,
        self.ahead: frozenset[Place] = frozenset()  # unless one of these comes next
        # "" is the call's own scope, a file's name has its globals, and a function's its outermost frame.
        self.scopes: dict[str, Mapping[str, Any] | FrameType] = {}
        self.active: dict[str, FrameType] = {}
        self._owned: dict[str, bool] = {}
        self._roots: dict[Root, Any] = {}
        self._place, self._limit, self._printed = NOWHERE, allowed, ""
        self._last_line: int | None = None

    def progress(self) -> None:
        """Say that the run has got somewhere, so that it is not taken for an endless loop."""
        self._limit = self.count + self.allowed

    def lookup(self, root: Root) -> Any:
        """A variable's value, or the last value that it had. It is None before the variable exists."""
        scope = self.scopes.get(root[0], {})
        value = (scope.f_locals if isinstance(scope, FrameType) else scope).get(root[1])
        if value is not None:
            self._roots[root] = value
        return self._roots.get(root)

    def line_of(self, place: Place, frame: FrameType | None) -> int:
        """The line to show. For code in another file, it is the line of the main file that called it."""
        if place[0] == self.source.file:
            return place[1]
        while frame and frame.f_code.co_filename != self.source.file:
            frame = frame.f_back
        return frame.f_lineno if frame else 0

    def run(self, call: str, graph: Graph, first: int) -> Outcome:
        """Load the file afresh and make the call, with nodes counted from `first`."""
        code, used = compile_call(call)
        saved = sys.stdin, sys.stdout, sys.stderr
        sys.stdin, sys.stdout, sys.stderr = io.StringIO(), _Output(self._print), _Output(lambda text: None)
        names: dict[str, Any] = {}
        try:
            if not used & {"load", "script"}:
                names |= vars(self.source.load())
            names |= {name: make() for name, make in inputs(graph, first).items() if name in used}
            if "load" in used:
                names["load"] = lambda **fixed: self.source.load(fixed)
            if "script" in used:
                names["script"] = lambda header: self._script(header, graph, first)
            names.pop("result", None)
            self.scopes[""] = names
            sys.settrace(self._call)
            exec(code, names)
        except Refusal:
            raise
        except (Exception, SystemExit, Stalled) as error:
            sys.settrace(None)
            line, text = self.source.blame(error)
            return Outcome(
                {}, str(error) if isinstance(error, Stalled) else text, line, type(error) is Stalled
            )
        finally:
            sys.settrace(None)
            sys.stdin, sys.stdout, sys.stderr = saved
        return Outcome(self._answers(names), "", self._last_line, False)

    def _script(self, header: str, graph: Graph, first: int) -> None:
        """Run the whole file as a program that reads the network from its standard input."""
        numbers = {"n": graph.n, "m": len(graph.arcs), "s": first, "t": graph.n - 1 + first}
        lines = [" ".join(str(numbers[word]) for word in header.split())]
        lines += [f"{v + first} {w + first} {u}" for v, w, u in graph.arcs]
        with tempfile.TemporaryFile() as file:
            file.write("".join(f"{line}\n" for line in lines).encode())
            file.seek(0)
            sys.stdin = open(os.dup(file.fileno()))  # noqa: SIM115
            namespace = vars(self.source.blank("__main__"))
            namespace["open"] = lambda name, *a, **k: open(  # noqa: SIM115
                os.dup(file.fileno()) if name == 0 else name, *a, **k
            )
            # Contest code starts a thread only to get a deeper stack. Running it in place lets us follow it.
            saved = threading.Thread
            threading.Thread = _InPlace  # type: ignore[misc]
            try:
                exec(self.source.whole, namespace)
            except SystemExit as end:
                if end.code:
                    raise
            finally:
                threading.Thread = saved  # type: ignore[misc]

    def _answers(self, names: dict[str, Any]) -> dict[str, Number]:
        result = names.get("result")
        found: dict[str, object] = {"result": result}
        if isinstance(result, tuple | list) and len(result) <= 5:
            found |= {f"result[{i}]": x for i, x in enumerate(result)}
        if isinstance(result, dict):
            found |= {f"result[{key!r}]": x for key, x in result.items() if isinstance(key, str)}
        with suppress(Exception):
            found["result.graph['flow_value']"] = result.graph["flow_value"]  # type: ignore[union-attr]
        for name in ("result", "solver"):
            fields = getattr(names.get(name), "__dict__", {})
            found |= {f"{name}.{key}": x for key, x in fields.items()}
        found["the last number printed"] = last_number(self._printed)
        return {where: value for where, x in found.items() if (value := exact(x)) is not None}

    def _print(self, text: str) -> None:
        self._printed = (self._printed + text)[-5000:]
        self.on_print(text, self.line_of(NOWHERE, sys._getframe()))

    def _call(self, frame: FrameType, *_: object) -> Any:
        code = frame.f_code
        file = code.co_filename
        if file not in self._owned:
            self._owned[file] = self.source.owns(file)
        if not self._owned[file]:
            return None
        self.scopes[file] = frame.f_globals
        if code.co_qualname not in self.active and code.co_name[0] != "<":
            self.scopes[code.co_qualname] = self.active[code.co_qualname] = frame
        return self._line

    def _line(self, frame: FrameType, event: str, _: object) -> Any:
        done, code = self._place, frame.f_code
        if event == "line":
            self._place = code.co_filename, frame.f_lineno
            self.count += 1
            if done not in self.quiet or self._place in self.ahead:
                self.after_line(done, frame)
            if self.count > self._limit:
                self.on_return(frame)
                raise Stalled(
                    f"{self.allowed:,} lines ran and no flow moved; this looks like an endless loop."
                )
        elif event == "return":
            if done not in self.quiet:
                self.after_line(done, frame)
            self.on_return(frame)
            if self.active.get(code.co_qualname) is frame:
                del self.active[code.co_qualname]
            if code.co_filename == self.source.file:
                self._last_line = frame.f_lineno
            # The rest of the calling line runs next, as in `r[v][w] -= push(w)`.
            back = frame.f_back
            self._place = (back.f_code.co_filename, back.f_lineno) if back else NOWHERE
        return self._line


class _InPlace(threading.Thread):
    def start(self) -> None:
        self.run()

    def join(self, timeout: float | None = None) -> None:
        pass


class _Output(io.TextIOWrapper):
    """Stands in for standard output. It has a `buffer`, as the real one does."""

    def __init__(self, take: Callable[[str], None]) -> None:
        class Sink(io.BytesIO):
            def write(self, data: Any) -> int:
                take(bytes(data).decode(errors="replace"))
                return len(data)

        super().__init__(Sink(), encoding="utf-8", errors="replace", newline="\n", write_through=True)
