"""Traces: a header line, then one event a line. docs/traces.md describes the format."""

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from algorithms.core.errors import InputError
from algorithms.core.events import (
    Enter,
    Event,
)
from algorithms.core.run import Run
from algorithms.core.spec import as_text
from algorithms.own.outside import Finish
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.scenario import Scenario
from scenarios.trace_fields import (
    VERSION,
    layout,
    named_after,
    write_network,
)
from scenarios.trace_reader import is_trace, read_trace

__all__ = ["VERSION", "is_trace", "read_trace", "trace_lines"]

_encode = json.JSONEncoder(separators=(",", ":")).encode


def trace_lines(scenario: Scenario, run: Run, events: Iterable[Event]) -> Iterator[str]:
    """The trace, a line at a time, taking each event only when its line is wanted."""
    yield _encode(_header(scenario, run)) + "\n"
    networks = [run.network]
    for event in events:
        if event.kind == "leave" and len(networks) > 1:
            networks.pop()
        cls = type(event)
        line = {"kind": cls.kind}
        if not named_after(cls.kind, cls) and cls is not Finish:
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
        if parameter.added and run.params[parameter.name] == parameter.default:
            continue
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
    name = run.algorithm.name
    return name in algorithm_names() and get_algorithm(name).solve is run.algorithm.solve
