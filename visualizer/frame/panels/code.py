"""The Code panel: the running procedure under its chain of callers, and then the other procedures."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING

from algorithms.core.spec import Line
from algorithms.core.state import State
from visualizer.frame import words
from visualizer.frame.keys import Command
from visualizer.frame.panels.content import PanelContent
from visualizer.text.rows import fit, span, wrap
from visualizer.text.styles import Row, Span, TextStyle

if TYPE_CHECKING:
    from visualizer.frame.session import Session

Procedure = tuple[Line, ...]  # its heading comes first
_REMEMBERED = 200  # events that are searched for the caller that ran last
_CURRENT = TextStyle("current", bold=True, wash=True)


def procedures(state: State) -> list[Procedure]:
    """The pseudo-code without the lines of options that are off. A user's own source stays in one piece."""
    lines = state.algorithm.code
    if any(line.anchor.isdigit() for line in lines):
        return [lines]
    found: list[list[Line]] = []
    for line in lines:
        if not found or line.text[:1].strip():
            found.append([])
        found[-1].append(line)

    def is_on(line: Line) -> bool:
        running = state.event and line.anchor and line.anchor == state.event.at
        return bool(running or line.when is None or line.when(state.params))

    return [tuple(filter(is_on, body)) for body in found if is_on(body[0])]


def callers(session: "Session", state: State, running: Procedure) -> list[tuple[Procedure, Line]]:
    """The procedures through which the running one was reached, outermost first, with their calls.

    Of several procedures that call it, one that the run has marked as open is meant, or else the one
    that ran last.
    """
    timeline, listed = session.timeline, procedures(state)
    recent = [event.at for event in timeline.events[max(0, timeline.step - _REMEMBERED) : timeline.step]]
    ran = {anchor: when for when, anchor in enumerate(recent) if anchor}

    def likelihood(call: tuple[Procedure, Line]) -> tuple[bool, int, int]:
        body, line = call
        latest = max(ran.get(other.anchor, -1) for other in body)
        return _name(body) in state.calls, latest, ran.get(line.anchor, -1)

    chain: list[tuple[Procedure, Line]] = []
    while running[0] != listed[0][0]:
        taken = [running[0], *(body[0] for body, _ in chain)]
        calls = [(b, line) for b in listed if b[0] not in taken for line in _calls(b, _name(running))]
        if not calls:
            break
        chain.insert(0, max(calls, key=likelihood))
        listed = [body for body in listed if body[0] != running[0]]
        running = chain[0][0]
    return chain


def _name(procedure: Procedure) -> str:
    return procedure[0].text.partition("(")[0].strip().rstrip(":")


def _calls(procedure: Procedure, name: str) -> list[Line]:
    return [
        line
        for line in procedure[1:]
        if name in line.text and re.search(rf"(?<![\w/-]){re.escape(name)}(?![\w/-])", line.text)
    ]


def _running(state: State, listed: list[Procedure]) -> Procedure | None:
    at = state.event.at if state.event else ""
    return next((body for body in listed if at and any(line.anchor == at for line in body)), None)


def code(session: "Session", width: int, height: int) -> PanelContent:
    """Code that fits is listed in its own order, so that it does not move from step to step."""
    state, *outer = words.runs(session)
    listed, shown = procedures(state), session.settings.show_printed
    at = state.event.at if state.event else ""
    running = _running(state, listed)
    chain = callers(session, state, running) if running and len(listed) > 1 else []
    calling = [call for _, call in chain]
    content = PanelContent()
    if session.timeline.run.fault:
        content.add(
            wrap([span("This is the correct code. The run has a planted fault.", "special", True)], width)
        )
    notice = len(content.rows)
    if "Code" not in session.settings.scroll and notice <= height // 4:
        content.pinned = notice

    def add(procedure: Procedure) -> None:
        for line in procedure:
            current = bool(at) and line.anchor == at
            rows = _rows(line.text, line.anchor, bool(line.printed or line.reason), current, width)
            if any(line is call for call in calling):
                rows = [[span("▷", "current"), *rows[0][1:]], *rows[1:]]
            content.add(rows, current)
            for name, said in (("printed", line.printed), ("why", line.reason)) if shown else ():
                if said:
                    content.add(
                        wrap([span(f"   {name}: ", "special", True), span(said, "special")], width, 5)
                    )

    def note_departures() -> None:
        hint = "x hides the reasons." if shown else "† departs from the paper: press x."
        content.add(wrap([span(hint, "special")], width), command=Command("printed"))

    noted = False
    size = sum(len(_rows(line.text, line.anchor, False, False, width)) for body in listed for line in body)
    if running and len(listed) > 1 and notice + size >= height and not session.settings.maximised:
        calls = [call for around in reversed(outer) for call in _calls_into(session, around)] + chain
        content.add(_chain_rows(tuple((body[0].text, call.text) for body, call in calls), width, height // 3))
        if "Code" not in session.settings.scroll:  # the heading stays while a long procedure moves under it
            heading = _rows(running[0].text, running[0].anchor, False, False, width)
            content.pinned = min(len(content.rows) + len(heading), height // 2)
        add(running)
        if any(line.reason or line.printed for line in running):
            note_departures()
            noted = True
        content.needed = len(content.rows) + 1
        content.add([[], [span("The other procedures", "muted")]])
        listed = [body for body in listed if body is not running]
    for body in listed:
        add(body)
    if not noted and any(line.reason or line.printed for body in listed for line in body):
        note_departures()
    return content


def _calls_into(session: "Session", outer: State) -> list[tuple[Procedure, Line]]:
    """The chain of calls by which an outer run entered the inner one."""
    body = _running(outer, procedures(outer))
    if body is None or outer.event is None:
        return []
    return [*callers(session, outer, body), (body, next(x for x in body if x.anchor == outer.event.at))]


@lru_cache(maxsize=256)
def _chain_rows(calls: tuple[tuple[str, str], ...], width: int, room: int) -> list[Row]:
    """Each caller's heading and its call, or only their names if that would take more than the room."""
    rows = []
    for heading, call in calls:
        rows += wrap([span(" " + heading, "heading")], width, 4)
        rows += wrap([span("▷  ", "current"), span(call.strip(), "muted")], width, 6)
    if len(rows) <= room:
        return rows
    names = " ▷ ".join(heading.partition("(")[0] for heading, _ in calls)
    return wrap([span(f" {names} ▷", "heading")], width, 3)


@lru_cache(maxsize=2048)
def _rows(text: str, anchor: str, departs: bool, current: bool, width: int) -> list[Row]:
    indent = len(text) - len(text.lstrip())
    if anchor.isdigit():  # a user's own source: errors name its lines, and its indents are wide
        text = f"{anchor:>2} {' ' * (indent // 4)}{text.lstrip()}"
        indent = indent and indent // 4 + 3
    style = _CURRENT if current else TextStyle("plain" if indent else "heading", not indent)
    gutter = span("▶", "current", True) if current else span("†" if departs else " ", "special")
    pieces = [Span(span(text).text, style), *([span("†", "special")] if departs and current else [])]
    # An odd indent tells the rest of a line from a line nested under it.
    first, *rest = wrap(pieces, width - 1, indent + 3)
    rest = [[Span(margin.text, style), *row] for margin, *row in rest]
    rows = [[gutter, *first], *([Span(" "), *row] for row in rest)]
    return [fit(row, width, style) for row in rows] if current else rows
