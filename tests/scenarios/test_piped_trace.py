"""A trace in a pipe opens before its end has arrived."""

import os
import sys
from itertools import islice

import pytest

from algorithms.core.run import Replay
from scenarios.load import load
from scenarios.trace import trace_lines
from tests.scenarios.reading import refusal
from tests.scenarios.test_intake import INTAKE

HEADER = '{"version":1,"network":{"source":"s","sink":"t","arcs":[["s","a",3],["a","t",3]]}}\n'
FIRST = '{"kind":"push","source":"s","target":"a","amount":3}\n'
LAST = '{"kind":"push","source":"a","target":"t","amount":3}\n'


@pytest.fixture
def writer(monkeypatch):
    out, into = os.pipe()
    with open(out, encoding="utf-8") as reading, open(into, "wb", buffering=0) as writing:
        monkeypatch.setattr(sys, "stdin", reading)
        yield writing


def test_steps_are_there_before_the_writer_ends(writer):
    lesson = load("clrs")
    lines = [line.encode() for line in trace_lines(lesson, lesson.run(), lesson.run().events())]
    writer.write(b"".join(lines[:4]) + lines[4][:9])
    run = load("-", live=True).run()
    replay = Replay(run)
    steps = replay.poll()
    assert [event is not None for event in islice(steps, 5)] == [True] * 3 + [False] * 2
    writer.write(lines[4][9:] + b"".join(lines[5:]))
    writer.close()
    assert list(filter(None, steps))[-1].kind == "done" and not replay.violations
    assert list(run.events()) == list(lesson.run().events())


@pytest.mark.parametrize(
    ("rest", "failure"),
    [
        (LAST, None),
        ('{"kind":"relabel","node":"a","label":1}\n' + LAST, None),
        ('{"kind":"relabel","node":"a","label":2}\n' + LAST, "a"),
        ('{"kind":"jump"}\n', "Line 3 of the trace cannot be read"),
        (LAST[:20], "cut off in the middle of line 3"),
    ],
)
def test_another_program_is_checked_as_it_writes(rest, failure, writer):
    writer.write((HEADER + FIRST).encode())
    replay = Replay(load("-", live=True).run())
    writer.write(rest.encode())
    writer.close()
    list(replay)
    messages = [violation.witness.message for violation in replay.violations]
    assert failure in messages[0] if failure else not messages


def test_a_missing_event_is_found_however_late_and_in_a_pipe(writer):
    header, *events = (INTAKE / "event-missing.jsonl").read_bytes().splitlines(keepends=True)
    early = refusal(b"".join([header, *events]))
    line = int(early.split(":")[0].removeprefix("f, line "))
    assert "relies on an earlier event" in early
    notes = [b'{"kind":"note","text":"Nothing happens."}\n'] * 6000
    assert refusal(b"".join([header, *notes, *events])) == early.replace(str(line), str(line + 6000))

    writer.write(b"".join([header, *events[:line]]))
    run = load("-", live=True).run()
    assert f"Line {line} of the trace" in list(run.events())[-1].text
    assert str(run.recorded.refusal) == early.replace("f", "standard input", 1)


def test_a_network_in_a_pipe_is_read_to_its_end(writer):
    writer.write(b"s a 3\na t 4")
    writer.close()
    assert len(load("-", live=True).network.arcs) == 2
