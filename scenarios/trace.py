"""Traces: a header line, then one event a line. docs/traces.md describes the format.

Reading one builds events from data and nothing else: a header can name only a registered algorithm,
and that is used for its checks and its words, never run.
"""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import MISSING, replace
from typing import Any

from algorithms.core.errors import InputError
from algorithms.core.events import (
    EVENT_TYPES,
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
from algorithms.own import EVENTS, FLOW, PUSH_RELABEL, STANDARD, Finish, outside_algorithm
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.scenario import Scenario
from scenarios.trace_fields import (
    codec_for,
    decode,
    expect,
    layout,
    read_field,
    read_integer,
    read_network,
    shown,
    write_network,
)

VERSION = 1
_BOM = b"\xef\xbb\xbf"
_encode = json.JSONEncoder(separators=(",", ":")).encode


def _named_after(kind: str, cls: type[Event]) -> bool:
    """`frf_pull` decides FrfPull. No class added later changes that, so old traces keep their meaning."""
    return cls.__name__.lower() == kind.replace("_", "")


# Writing


def trace_lines(scenario: Scenario, run: Run, events: Iterable[Event]) -> Iterator[str]:
    """The trace, a line at a time, taking each event only when its line is wanted."""
    yield _encode(_header(scenario, run)) + "\n"
    networks = [run.network]
    for event in events:
        if event.kind == "leave" and len(networks) > 1:
            networks.pop()
        cls = type(event)
        line = {"kind": cls.kind}
        if not _named_after(cls.kind, cls) and cls is not Finish:
            line["class"] = cls.__name__
        for name, default, codec in layout(cls.__name__):
            if (value := getattr(event, name)) != default:
                line[name] = codec.write(value, networks[-1])
        yield _encode(line) + "\n"
        if isinstance(event, Enter):
            networks.append(event.network)


def _header(scenario: Scenario, run: Run) -> dict[str, Any]:
    algorithm, ours = run.algorithm, _is_registered(run)
    params = {}
    for parameter in algorithm.parameters:
        # A default that no text can give, such as `none`, is left to be worked out again.
        text = as_text(run.params[parameter.name])
        with suppress(InputError):
            if parameter.read(text) is not None:
                params[parameter.name] = text
    header = {
        "version": VERSION,
        "network": write_network(run.network),
        "algorithm": algorithm.name if ours else algorithm.title,
        "params": params,
    }
    optional = {"fault": run.fault, "title": scenario.title, "positions": dict(scenario.positions)}
    header |= {key: value for key, value in optional.items() if value}
    if not ours:
        header["checks"] = [check.name for check in algorithm.checks]
        header["code"] = [line.text for line in algorithm.code]
    return header


def _is_registered(run: Run) -> bool:
    return run.algorithm.name in algorithm_names() and get_algorithm(run.algorithm.name) is run.algorithm


# Reading


def is_trace(data: bytes) -> bool:
    """By its first line: a header, even a broken one, or an event where the header is missing."""
    first = data.removeprefix(_BOM).lstrip().partition(b"\n")[0]
    if re.match(rb'\{\s*"kind"\s*:\s*"(push|relabel)"', first):
        return True
    return first.startswith(b"{") and bool(re.search(rb'"network"\s*:\s*\{', first)) and b'"arcs"' in first


def read_trace(data: bytes, file: str) -> Scenario:
    lines = [(n, text) for n, text in enumerate(data.removeprefix(_BOM).split(b"\n"), 1) if text.strip()]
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
    except InputError as error:
        raise InputError(error.cause, file, number) from None
    return replace(scenario, remarks=tuple(f"{file}: {remark}" for remark in scenario.remarks))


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
    """An object that never closes, rather than one that is written wrongly."""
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
    def __init__(self, header: Mapping[str, Any]) -> None:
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
            if event.algorithm:
                get_algorithm(event.algorithm, hidden=True)
        self.ended = cls.kind == "halt" or (cls.kind == "done" and len(self.networks) == 1)
        self.events.append(event)

    def event_class(self, kind: str, name: str) -> type[Event]:
        known: list[type[Event]] = list(EVENT_TYPES.values()) if self.ours else [*EVENTS, Halt]
        for cls in known:
            if cls.kind == kind and (cls.__name__ == name if name else _named_after(kind, cls)):
                return cls
        if any(cls.kind == kind for cls in known):
            raise InputError(
                f"a {kind} event has no class {name!r}" if name else f'this {kind} needs a "class"'
            )
        kinds = ", ".join(cls.kind for cls in EVENTS)
        raise InputError(f"there is no event kind {shown(kind)}; any trace may use {kinds}")

    def scenario(self, cut_off: str) -> Scenario:
        network, events = self.networks[0], self.events
        remarks: list[str] = []
        params = {
            name: as_text(value)
            for name, value in expect(self.header.get("params", {}), dict, "params").items()
        }
        # Another program may well call itself fifo. Our own runs tie their events to pseudo-code.
        foreign = any(e.kind in ("push", "augment") for e in events) and not any(e.at for e in events)
        ours = self.ours and not (foreign and all(type(e) in (*EVENTS, Halt) for e in events))
        if ours:
            run = Run.of(network, get_algorithm(self.name), params)
            run = replace(run, fault=self.field("fault", str, None))
        else:
            run = self.outside_run(remarks)
            if events and events[-1] == Done(at=events[-1].at):
                events[-1] = Finish(at=events[-1].at)
        if cut_off and self.ended:
            remarks.append(f"the trace is cut off {cut_off}, after the run's end")
        elif cut_off or (not self.ended and (ours or "code" in self.header)):
            whole = f"{len(events):,} whole event{'s' * (len(events) != 1)}"
            said = f"is cut off {cut_off or 'before the run ends'}, after {whole}"
            remarks.append(f"the trace {said}")
            events.append(Halt(f"The trace {said}."))
        elif not self.ended:
            events.append(Finish())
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
        names = self.field("checks", tuple[str, ...], [c.name for c in (PUSH_RELABEL if labelled else FLOW)])
        if others := [name for name in names if name not in STANDARD]:
            remarks.append(f"a trace cannot carry code, so these checks are left out: {', '.join(others)}")
        chosen = [STANDARD[name] for name in names if name in STANDARD]
        code = self.field("code", tuple[str, ...], ())
        return Run.of(self.networks[0], outside_algorithm(self.name or "trace", chosen, code))

    def positions(self) -> dict[str, tuple[float, float]]:
        point, network = codec_for(tuple[Num, Num]), self.networks[0]
        given = expect(self.header.get("positions", {}), dict, "positions by node")
        points = {name: read_field("positions", point, xy, network) for name, xy in given.items()}
        if any(abs(x) > 10**300 for xy in points.values() for x in xy):
            raise InputError('"positions": a coordinate is too large')
        return {name: (float(x), float(y)) for name, (x, y) in points.items() if name in network.index}
