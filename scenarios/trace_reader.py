"""Reading a trace, from a file or from a pipe that is still being written.

Events are built from data and nothing else: a header can name only a registered algorithm, and that is
used for its checks and its words, never run.
"""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import MISSING, replace
from typing import Any

from algorithms.core.checks import Check
from algorithms.core.errors import InputError
from algorithms.core.events import (
    EVENT_TYPES,
    WAITING,
    Augment,
    Contract,
    Done,
    Enter,
    Event,
    Halt,
    Labels,
    Push,
    Relabel,
)
from algorithms.core.network import Network
from algorithms.core.numbers import Num
from algorithms.core.run import Run
from algorithms.core.spec import as_text
from algorithms.core.state import State
from algorithms.own.outside import EVENTS, Finish, outside_algorithm
from algorithms.own.standard import FLOW, PUSH_RELABEL, STANDARD
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.formats.limits import MAX_BYTES
from scenarios.formats.text import marked_encoding
from scenarios.scenario import Scenario
from scenarios.trace_fields import (
    VERSION,
    codec_for,
    decode,
    expect,
    layout,
    named_after,
    read_field,
    read_integer,
    read_network,
    shown,
)
from scenarios.trace_gaps import GapFinder
from scenarios.trace_pipe import Pipe

_BOM = b"\xef\xbb\xbf"


def is_trace(data: bytes) -> bool:
    """Whether the first line is a trace's header, even a broken one, or an event that lacks its header."""
    first = _as_utf_8(data).lstrip().partition(b"\n")[0]
    if re.match(rb'\{\s*"kind"\s*:\s*"(push|relabel)"', first):
        return True
    return first.startswith(b"{") and bool(re.search(rb'"network"\s*:\s*\{', first)) and b'"arcs"' in first


def _as_utf_8(data: bytes) -> bytes:
    """Convert from UTF-16 or UTF-32 if need be. Windows PowerShell saves redirected output as UTF-16."""
    encoding = marked_encoding(data) or ""
    if encoding.startswith(("utf-16", "utf-32")):
        data = data.decode(encoding, "replace").encode()
    return data.removeprefix(_BOM)


def read_trace(data: bytes, file: str) -> Scenario:
    """The scenario that a whole trace records. `file` names it in messages."""
    lines = [(n, text) for n, text in enumerate(_as_utf_8(data).split(b"\n"), 1) if text.strip()]
    if not lines:
        raise InputError("the trace is empty", file)
    number, cut_off = lines[0][0], ""
    try:
        header = _object(lines[0][1])
        reader = _Reader(header)
        for number, text in lines[1:]:
            try:
                line = _object(text)
            except InputError:
                if number != lines[-1][0] or not _is_cut(text):
                    raise
                cut_off = f"in the middle of line {number}"
            else:
                reader.add(line)
        number = lines[0][0]
        scenario = reader.scenario(cut_off)
        if scenario.algorithm:
            gaps = GapFinder(scenario.run())
            for source, event in zip(lines[1:], reader.events, strict=False):
                number = source[0]
                gaps.take(event)
    except InputError as error:
        raise InputError(error.cause, file, number) from None
    return replace(scenario, remarks=tuple(f"{file}: {remark}" for remark in scenario.remarks))


class LiveTrace:
    """A trace whose header has arrived in a pipe. Calling it gives the events, as they arrive."""

    def __init__(self, pipe: Pipe, file: str) -> None:
        self.refusal: InputError | None = None  # why a line ended the run, once one has
        self._pipe, self._file, self._number = pipe, file, 1
        pipe.data[:3] = pipe.data[:3].removeprefix(_BOM)
        try:
            while not (text := pipe.line() or b"").strip():
                self._number += 1
            self._reader = _Reader(_object(text), pipe.data)
            scenario = self._reader.opened([])
        except InputError as error:
            raise InputError(error.cause, file, self._number) from None
        self._ours = scenario.algorithm is not None
        self._gaps = GapFinder(scenario.run()) if self._ours else None
        remarks = tuple(f"{file}: {remark}" for remark in scenario.remarks)
        self.scenario = replace(scenario, remarks=remarks, prepared=replace(scenario.run(), recorded=self))

    def __call__(self) -> Iterator[Event]:
        events, step = self._reader.events, 0
        while step < len(events) or not self._reader.ended:
            if step == len(events):
                self._read_on()
            if step < len(events):
                step += 1
                yield events[step - 1]
            else:
                yield WAITING

    def _read_on(self) -> None:
        pipe, reader, known = self._pipe, self._reader, len(self._reader.events)
        if (text := pipe.line()) is None:
            if pipe.ended or len(pipe.data) > MAX_BYTES:
                reader.close("" if pipe.ended else "at a line that is too long", self._ours, [])
            pipe.receive(0.01)
            return
        self._number += 1
        try:
            if text.strip():
                reader.add(_object(text))
                reader.supply_cut(self._ours)
                if self._gaps:
                    self._gaps.take(reader.events[-1])
        except InputError as error:
            if pipe.ended and not pipe.data and _is_cut(text):
                reader.close(f"in the middle of line {self._number}", self._ours, [])
            else:
                self.refusal = InputError(error.cause, self._file, self._number)
                reader.events[known:] = [
                    Halt(f"Line {self._number} of the trace cannot be read: {error.cause}.")
                ]
                reader.ended = True


def _once_labelled(check: Check) -> Check:
    """The check, but due only after some node has been given a label."""

    def when(state: State, event: Event) -> bool:
        labelled = any(d for v, d in enumerate(state.label) if v != state.network.source)
        return labelled and (not check.when or bool(check.when(state, event)))

    return replace(check, when=when)


def _object(text: bytes) -> dict[str, Any]:
    try:
        line: dict[str, Any] = expect(decode(text.decode()), dict, "a JSON object")
    except UnicodeDecodeError:
        raise InputError("this is not UTF-8 text") from None
    except json.JSONDecodeError as error:
        raise InputError(
            f"this is not JSON: {error.msg.removesuffix(' at')} at column {error.colno}"
        ) from None
    except RecursionError:
        raise InputError("this is nested too deeply") from None
    return line


def _is_cut(text: bytes) -> bool:
    """Whether the line is an object that never closes, rather than one that is written wrongly."""
    bare = re.sub(rb'"(?:[^"\\]|\\.)*+"?', b"", text).strip()
    return bare.startswith(b"{") and bare.count(b"{") > bare.count(b"}")


def _vet(event: Event, network: Network) -> None:
    """Refuse what means nothing. What is merely wrong is for the checks to judge."""
    if isinstance(event, Labels) and len(event.labels) != network.n:
        raise InputError(f"there are {len(event.labels)} labels for {network.n} nodes")
    labels = [event.label] if isinstance(event, Relabel) else getattr(event, "labels", ())
    if any(isinstance(d, int) and abs(d) >= 2**53 for d in labels):
        raise InputError("a label must be below 2^53")
    if isinstance(event, Contract) and not event.nodes:
        raise InputError("a contraction needs nodes")
    if type(event) is Push and event.source == event.target:
        raise InputError("a node cannot push to itself")
    if type(event) is Augment and len(event.path) < 2:
        raise InputError("a path needs at least two nodes")


class _Reader:
    def __init__(self, header: Mapping[str, Any], ahead: bytearray | None = None) -> None:
        """For a trace that is still being written, `ahead` is what has arrived after the header."""
        self.ahead = ahead
        if "version" not in header or "network" not in header:
            raise InputError('a trace starts with a header such as {"version":1,"network":{…}}')
        if read_integer(header["version"]) != VERSION:
            raise InputError(
                f"this trace has version {header['version']}; this Flowscope reads version {VERSION}"
            )
        self.header = header
        self.networks = [read_network(header["network"])]
        self.name = self.field("algorithm", str, "")
        self.ours = self.name in algorithm_names() and "checks" not in header
        if self.ours:
            get_algorithm(self.name)  # which loads its event classes
        self.events: list[Event] = []
        self.classes: dict[tuple[str, str], type[Event]] = {}
        self.ended = False

    def field(self, key: str, hint: Any, default: Any) -> Any:
        value = self.header.get(key)
        return default if value is None else read_field(key, codec_for(hint), value, self.networks[0])

    def add(self, line: dict[str, Any]) -> None:
        if self.ended:
            raise InputError("the run has already ended")
        if "kind" not in line:
            raise InputError('an event needs a "kind"')
        key = expect(line["kind"], str, "a kind"), expect(line.get("class", ""), str, "a class's name")
        cls = self.classes.get(key) or self.classes.setdefault(key, self.event_class(*key))
        if cls.kind == "leave":
            if len(self.networks) == 1:
                raise InputError("this leave has no enter")
            self.networks.pop()
        network, values = self.networks[-1], {}
        for name, default, codec in layout(cls.__name__):
            if name in line:
                values[name] = read_field(name, codec, line[name], network)
            elif default is MISSING:
                raise InputError(f'a {cls.kind} event needs "{name}"')
        event = cls(**values)
        _vet(event, network)
        if isinstance(event, Enter):
            self.networks.append(event.network)
            if event.algorithm and event.algorithm not in get_algorithm(self.name).subroutines:
                raise InputError(f"{self.name} has no subroutine {shown(event.algorithm)}")
        self.ended = cls.kind == "halt" or (cls.kind == "done" and len(self.networks) == 1)
        self.events.append(event)

    def event_class(self, kind: str, name: str) -> type[Event]:
        known: list[type[Event]] = list(EVENT_TYPES.values()) if self.ours else [*EVENTS, Halt]
        for cls in known:
            if cls.kind == kind and (cls.__name__ == name if name else named_after(kind, cls)):
                return cls
        if any(cls.kind == kind for cls in known):
            raise InputError(
                f"a {kind} event has no class {name!r}" if name else f'this {kind} needs a "class"'
            )
        kinds = ", ".join(cls.kind for cls in EVENTS)
        raise InputError(f"there is no event kind {shown(kind)}; any trace may use {kinds}")

    def scenario(self, cut_off: str) -> Scenario:
        """The scenario, once every line has been added."""
        remarks: list[str] = []
        scenario = self.opened(remarks)
        ours = scenario.algorithm is not None
        self.supply_cut(ours)
        self.close(cut_off, ours, remarks)
        return replace(scenario, remarks=tuple(remarks))

    def supply_cut(self, ours: bool) -> None:
        """If another program's `done` names no cut, replace it with an event that finds one."""
        if not ours and self.events and self.events[-1] == Done(at=self.events[-1].at):
            self.events[-1] = Finish(at=self.events[-1].at)

    def close(self, cut_off: str, ours: bool, remarks: list[str]) -> None:
        """Give the run a last event, if the trace has not."""
        events = self.events
        if cut_off and self.ended:
            remarks.append(f"the trace is cut off {cut_off}, after the run's end")
        elif cut_off or (not self.ended and (ours or "code" in self.header)):
            whole = f"{len(events):,} whole event{'s' * (len(events) != 1)}"
            said = f"is cut off {cut_off or 'before the run ends'}, after {whole}"
            remarks.append(f"the trace {said}")
            events.append(Halt(f"The trace {said}."))
        elif not self.ended:
            events.append(Finish())
        self.ended = True

    def opened(self, remarks: list[str]) -> Scenario:
        """The scenario that the header and the events so far describe."""
        network, events = self.networks[0], self.events
        params = {
            name: as_text(value)
            for name, value in expect(self.header.get("params", {}), dict, "params").items()
        }
        # Another program may well call itself fifo. Our own runs tie their events to pseudo-code.
        foreign = any(e.kind in ("push", "augment") for e in events) and not any(e.at for e in events)
        ours = self.ours and not (foreign and all(type(e) in (*EVENTS, Halt) for e in events))
        if self.ahead is not None:  # Flowscope always writes its parameters
            ours = ours and "params" in self.header and (b'"at"' in self.ahead or b'"push"' not in self.ahead)
        if ours:
            run = Run.of(network, get_algorithm(self.name), params)
            run = replace(run, fault=self.field("fault", str, None))
        else:
            run = self.outside_run(remarks)
        return Scenario(
            network,
            self.name if ours else None,
            params if ours else {},
            run.fault,
            title=self.field("title", str, ""),
            positions=self.positions(),
            remarks=tuple(remarks),
            prepared=replace(run, recorded=lambda: events),
        )

    def outside_run(self, remarks: list[str]) -> Run:
        if self.networks[0].generalized:
            raise InputError(
                "the network needs a source, and only Flowscope's own traces may have gains or demands"
            )
        labelled = any(e.kind in ("relabel", "labels") for e in self.events)
        # While a trace is being written, its labels may be yet to come.
        undecided = self.ahead is not None and not re.search(rb'"(augment|send)"', self.ahead)
        labelled = labelled or undecided or bool(re.search(rb'"(relabel|labels)"', self.ahead or b""))
        names = self.field("checks", tuple[str, ...], [c.name for c in (PUSH_RELABEL if labelled else FLOW)])
        if others := [name for name in names if name not in STANDARD]:
            remarks.append(f"a trace cannot carry code, so these checks are left out: {', '.join(others)}")
        chosen = [STANDARD[name] for name in names if name in STANDARD]
        algorithm = outside_algorithm(self.name or "trace", chosen, self.field("code", tuple[str, ...], ()))
        if undecided and "checks" not in self.header:
            checks = (check if check in FLOW else _once_labelled(check) for check in algorithm.checks)
            algorithm = replace(algorithm, checks=tuple(checks))
        return Run.of(self.networks[0], algorithm)

    def positions(self) -> dict[str, tuple[float, float]]:
        point, network = codec_for(tuple[Num, Num]), self.networks[0]
        given = expect(self.header.get("positions", {}), dict, "positions by node")
        points = {name: read_field("positions", point, xy, network) for name, xy in given.items()}
        if any(abs(x) > 10**300 for xy in points.values() for x in xy):
            raise InputError('"positions": a coordinate is too large')
        return {name: (float(x), float(y)) for name, (x, y) in points.items() if name in network.index}
