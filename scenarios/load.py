"""Opening an INPUT: a lesson, a family, a network file, a trace, or standard input."""

import gc
import os
import stat
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from difflib import get_close_matches
from itertools import groupby
from typing import TYPE_CHECKING, BinaryIO, cast

from algorithms.core.errors import InputError
from scenarios import course, scenario_file
from scenarios.formats import format_named, module_of
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_BYTES
from scenarios.formats.readings import AmbiguousReading, Reading
from scenarios.formats.recognition import recognise, refuse_if_not_read, without_stray
from scenarios.formats.terminals import AmbiguousTerminals, Terminals, choose_terminals, settle
from scenarios.formats.text import clean, decode, read_bytes
from scenarios.scenario import Scenario

if TYPE_CHECKING:
    from scenarios.trace_pipe import Pipe

__all__ = ["AmbiguousReading", "AmbiguousTerminals", "Reading", "load", "load_bytes", "load_text"]

_stdin: tuple[object, bytes] | None = None


def load(
    input: str | os.PathLike[str],
    *,
    source: Terminals = None,
    sink: Terminals = None,
    format: str | None = None,
    undirected: bool = False,
    columns: Sequence[str] = (),
    first_line: str | None = None,
    live: bool = False,
) -> Scenario:
    """Open a file, a lesson or a family. A file wins over a lesson or a family of the same name.

    The keywords are the command line's options: `source` and `sink` take a name or several, and each of
    `columns` is written ROLE=NAME. With `live`, a trace in a pipe is opened before its end has arrived.
    """
    name = os.fspath(input)
    is_file = name == "-" or (os.path.exists(name) and not os.path.isdir(name))
    if not is_file:
        _refuse_unused(Draft(undirected, columns, first_line))
        return _adjusted(_bundled(name), source, sink, undirected)
    file = "standard input" if name == "-" else name
    with _naming(file):
        data = _read(name, live)
        if not isinstance(data, bytes):
            from scenarios.trace_reader import LiveTrace

            _refuse_unused(Draft(undirected, columns, first_line))
            return _adjusted(LiveTrace(data, file).scenario, source, sink, undirected)
    return load_bytes(
        data,
        file,
        source=source,
        sink=sink,
        format=format,
        undirected=undirected,
        columns=columns,
        first_line=first_line,
    )


def load_text(
    text: str,
    name: str = "text",
    *,
    source: Terminals = None,
    sink: Terminals = None,
    format: str | None = None,
    undirected: bool = False,
    columns: Sequence[str] = (),
    first_line: str | None = None,
) -> Scenario:
    """Open a network that is given as text. `name` stands for the file in messages."""
    data = text.encode("utf-8-sig", "replace")  # the mark overrules an encoding that the text declares
    return load_bytes(
        data,
        name,
        source=source,
        sink=sink,
        format=format,
        undirected=undirected,
        columns=columns,
        first_line=first_line,
    )


def load_bytes(
    data: bytes,
    name: str,
    *,
    source: Terminals = None,
    sink: Terminals = None,
    format: str | None = None,
    undirected: bool = False,
    columns: Sequence[str] = (),
    first_line: str | None = None,
) -> Scenario:
    """Open the content of a file, which must be unpacked already."""
    chosen = format if format in (None, "trace") else format_named(str(format), reading=True)
    draft = Draft(undirected, columns, first_line)
    with _naming(name), _collector_paused():
        whole = _read_whole_or_fill(data, name, chosen, draft)
        _refuse_unused(draft)
        if whole:
            scenario = _adjusted(whole, source, sink, undirected)
        else:
            scenario = Scenario(settle(draft, source, sink), positions=draft.positions)
    base = os.path.basename(name)
    told = (*(f"{base}: {remark}" for remark in _abridged(draft.remarks)), *scenario.remarks)
    return replace(scenario, title=scenario.title or base, remarks=told)


def _refuse_unused(draft: Draft) -> None:
    """Raise InputError for an option that changed nothing, since it is most likely a mistake."""
    draft.choices.refuse_unused()
    if draft.first_line is not None:
        raise InputError("--first-line is for an edge list without a header, and this input is not one")


def _abridged(remarks: list[str]) -> list[str]:
    """Shorten a run of like remarks, so that one that recurs on every line does not crowd out the others."""
    kept = []
    for _, group in groupby(remarks, key=lambda remark: remark.split()[:2]):
        same = list(group)
        kept += same if len(same) < 6 else [*same[:3], f"and {len(same) - 3:,} more like these"]
    return kept


def _read_whole_or_fill(data: bytes, name: str, format: str | None, draft: Draft) -> Scenario | None:
    """A trace or a scenario file is returned whole. Any other format fills the draft."""
    if format == "trace" or (format is None and _is_trace(data)):
        from scenarios.trace_reader import read_trace

        return read_trace(data, name)
    try:
        if format == "xlsx" or (format is None and data.startswith(b"PK\x03\x04")):
            module_of("xlsx").read(data, draft)
            return None
        text = clean(decode(data, draft.remarks))
        if not text.strip():
            raise InputError("there is no network in it: it is empty")
        text = without_stray(text, draft.remarks)
        if format is None and (format := recognise(text)) in (None, "python"):
            refuse_if_not_read(text)
        if format == "scenario":
            return scenario_file.loads(text, name)
        if format is None:
            from scenarios.formats import table

            table.read(text, draft)
        else:
            module_of(format).read(text, draft)
    except InputError as error:
        error.line = error.line or draft.line
        raise
    return None


def _is_trace(data: bytes) -> bool:
    if b"{" not in data[:100]:  # spares other formats the import
        return False
    from scenarios.trace_reader import is_trace

    return is_trace(data)


@contextmanager
def _naming(file: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.file = error.file or file
        raise


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Pause the garbage collector, whose passes over what a reader has built make reading slower
    than linear.
    """
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _read(name: str, live: bool) -> "bytes | Pipe":
    global _stdin
    try:
        if name != "-":
            with open(name, "rb") as file:
                return _content(file, live)
        if sys.stdin is None:
            raise InputError("cannot be read: it is closed")
        # A pipe can be read once, but is loaded again when the user has been asked for the terminals.
        if _stdin is None or _stdin[0] is not sys.stdin:
            content = _content(sys.stdin.buffer, live)
            if not isinstance(content, bytes):
                return content
            _stdin = sys.stdin, content
        return _stdin[1]
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", name) from None


def _content(file: BinaryIO, live: bool) -> "bytes | Pipe":
    """All the bytes, or the pipe itself if it holds a trace that is still being written."""
    try:
        live = live and stat.S_ISFIFO(os.fstat(file.fileno()).st_mode)
    except (OSError, ValueError):  # a stand-in for standard input
        live = False
    if not live:
        return read_bytes(file, _is_trace)
    from scenarios.trace_pipe import Pipe

    pipe = Pipe(file.fileno())
    while not pipe.ended and b"\n" not in pipe.data.lstrip() and len(pipe.data) < MAX_BYTES:
        pipe.receive()
    if b"\n" in pipe.data.lstrip() and b"\0" not in pipe.data[:100] and _is_trace(bytes(pipe.data)):
        pipe.gather(0.3, len(pipe.data) + 2**20)  # a short trace is read whole, like a file
        if not pipe.ended:
            return pipe
    return read_bytes(cast(BinaryIO, pipe), _is_trace)


def _bundled(name: str) -> Scenario:
    if name in course.lesson_names():
        return course.lesson(name)
    from scenarios.families import FAMILIES, family

    if name.partition(":")[0] in FAMILIES:
        return family(name)
    if os.path.isdir(name):
        raise InputError("this is a folder; name a file in it", name)
    folder, base = os.path.split(name)
    known = [] if folder else [*course.lesson_names(), *FAMILIES]
    with suppress(OSError, ValueError):
        known += sorted(os.listdir(folder or "."))
    near = get_close_matches(base.partition(":")[0].lower(), known) or get_close_matches(base, known)
    near = near or [other for other in known if len(base) > 2 and base.lower() in other.lower()][:3]
    guesses = " or ".join(os.path.join(folder, other) for other in near)
    hint = f"did you mean {guesses}?" if near else "`flowscope list` names the lessons and families"
    raise InputError(f"there is no such file, lesson or family; {hint}", name)


def _adjusted(scenario: Scenario, source: Terminals, sink: Terminals, undirected: bool) -> Scenario:
    """A lesson, a family or a scenario file under the options that change its network."""
    network = old = scenario.network
    if undirected:
        arcs = tuple(each for arc in old.arcs for each in (arc, arc._replace(tail=arc.head, head=arc.tail)))
        network = replace(old, arcs=arcs)
    positions, remarks = dict(scenario.positions), list(scenario.remarks)
    network = choose_terminals(network, source, sink, positions, remarks)
    if network == old:
        return scenario
    if scenario.prepared:
        raise InputError(
            "a trace records a run on one network: --source, --sink and --undirected cannot change it"
        )
    # Captions and bookmarks describe one particular run.
    changed = replace(scenario, network=network, positions=positions, remarks=tuple(remarks))
    return replace(changed, goal="", summary="", captions=(), bookmarks=(), step=0)
