"""Motion, frame by frame."""

import pytest

from scenarios.course import lesson
from tests.visualizer.drawing.test_views import area, session_of
from visualizer.drawing.moves import Move, in_motion
from visualizer.text.rows import length, plain
from visualizer.text.styles import Span


def frames(name, view, kind):
    """The rows at the first step of this kind that moves: three times during the motion, and settled."""
    session = session_of(lesson(name), view)
    for step, event in enumerate(session.timeline.events, 1):
        if event.kind == kind:
            session.seek(step)
            settled = area(session, 80, 28).rows
            if session.moving:
                break
    during = []
    for session.progress in (0, 0.4, 0.9, 1):
        during.append(area(session, 80, 28).rows)
    assert during.pop() == settled
    return session, during, settled


def packet(rows):
    (found,) = [
        (length(row[:k]), y)
        for y, row in enumerate(rows)
        for k, span in enumerate(row)
        if span.style.role == "flow" and span.style.solid and span.text[:1] == span.text[-1:] == " "
    ]
    return found


@pytest.mark.parametrize(
    ("name", "view", "kind"), [("clrs", "heights", "push"), ("frf-depth2", "forest", "frf_pull")]
)
def test_flow_travels_downhill(name, view, kind):
    _, during, _ = frames(name, view, kind)
    first, middle, last = map(packet, during)
    assert first[1] <= middle[1] <= last[1] and first[1] < last[1]


def test_flow_travels_along_its_arc():
    assert len(set(map(packet, frames("clrs", "network", "push")[1]))) == 3


def test_a_relabelled_node_rises():
    session, during, settled = frames("clrs", "heights", "relabel")
    name = session.timeline.state.name(session.timeline.event.node)
    rows = [
        next(y for y, row in enumerate(rows) if f" {name} " in plain([row])) for rows in (*during, settled)
    ]
    assert rows == sorted(rows, reverse=True) and rows[0] > rows[1] > rows[3]


@pytest.mark.parametrize("kind", ["contract", "expand"])
def test_members_draw_together_and_part_again(kind):
    _, during, settled = frames("contract-inner", "network", kind)
    assert len({plain(rows) for rows in (*during[:2], settled)}) == 3


def test_a_sprite_over_wide_characters_keeps_the_width():
    for x in range(7):
        (row,) = in_motion([[Span("倉庫a倉庫")]], [Move([(x, 0)], [[Span("###")]])], 0)
        assert length(row) == 9 and length([Span(plain([row]).partition("###")[0])]) == x
