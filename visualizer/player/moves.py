"""The ways to move through a run. Each is a Task, since any of them may have far to go."""

from collections import ChainMap
from collections.abc import Callable
from typing import Any

from algorithms.core.state import State
from visualizer.folds import find_fold
from visualizer.player.session import Session, Task, Watch

_SLICE = 0.005  # seconds of recording between two reports
_WATCH_SAMPLES = 800


def step(session: Session, direction: int) -> None:
    """One step, or one fold. Breakpoints turn folding off, since a fold could hide one."""
    timeline, fold = session.timeline, session.fold
    here = timeline.step
    if not (fold and here == (fold.start if direction > 0 else fold.end)):
        inside = any(f.start <= min(here, here + direction) < f.end for f in session.opened)
        stops = ChainMap[int, Any](session.captions, {mark.step: mark for mark in session.scenario.bookmarks})
        folding = session.folding and not inside and not session.breakpoints
        fold = find_fold(timeline, direction, stops) if folding else None
    session.seek(here + direction if fold is None else fold.end if direction > 0 else fold.start)
    session.fold = fold


def open_fold(session: Session) -> None:
    if fold := session.fold:
        session.opened.append(fold)
        session.seek(fold.start + 1)


def record(session: Session, enough: Callable[[], bool]) -> Task:
    timeline = session.timeline
    while not timeline.finished and not enough():
        timeline.record(seconds=_SLICE)
        yield f"Running: step {len(timeline.events):,}"


def go_to(session: Session, target: int) -> Task:
    yield from record(session, lambda: len(session.timeline.events) >= target)
    session.seek(target)


def to_end(session: Session) -> Task:
    """The end of the run, or the first failed check on the way there."""
    timeline = session.timeline
    here, found = timeline.step, timeline.violations
    yield from record(session, lambda: bool(found) and here < found[0].step)
    if found and here < found[0].step:
        session.seek(found[0].step)
        session.message = "Stopped at the first failed check." + " End goes on." * (not timeline.at_end)
    else:
        session.seek(len(timeline.events))


def to_mark(session: Session, direction: int) -> Task:
    """The next caption of a lesson, or else the next phase; after the last, the end."""
    timeline = session.timeline
    here = timeline.step
    marks = session.captions if session.scenario.captions else timeline.phases  # both grow, in order
    if direction < 0:
        session.seek(next((mark for mark in reversed(marks) if mark < here), 0))
    else:
        yield from record(session, lambda: next(reversed(marks), 0) > here)
        session.seek(next((mark for mark in marks if mark > here), len(timeline.events)))
    # On a small screen a panel moves the network, so a single step never opens one.
    if (caption := session.captions.get(timeline.step)) and not session.maximised:
        session.show(caption.panel if caption.panel in session.tabs() else None)


def _search(session: Session, holds: Callable[[int, State], bool], direction: int) -> Task:
    """Go to the nearest step at which `holds`, or else to that end of the run."""
    for tried, found in enumerate(session.timeline.search(holds, backwards=direction < 0)):
        if found is not None:
            session.seek(found)
            return
        if tried % 64 == 0:
            yield f"Searching: {tried:,} steps tried"
    session.seek(len(session.timeline.events) if direction > 0 else 0)


def step_over(session: Session, direction: int, out: bool = False) -> Task:
    """Past a whole procedure or inner run; with `out`, out of the one that the cursor is in."""
    timeline = session.timeline
    opening = timeline.step > 0 and direction > 0 and _just_opened(session)
    depth = timeline.state.depth - (out or opening)
    yield from _search(
        session, lambda at, state: state.depth <= max(0, depth) or bool(timeline.violations_at(at)), direction
    )


def _just_opened(session: Session) -> bool:
    timeline = session.timeline
    here, depth = timeline.step, timeline.state.depth
    timeline.seek(here - 1)
    before = timeline.state.depth
    timeline.seek(here)
    return depth > before


def stop_reason(session: Session, at: int, state: State) -> str:
    """Why play should stop at this step, or ""."""
    if session.timeline.violations_at(at):
        return "Stopped at a failed check."
    return next((f"Stopped at the breakpoint {b.text}" for b in session.breakpoints if b.holds(state)), "")


def resume(session: Session, direction: int) -> Task:
    """To the nearest breakpoint or failed check."""
    timeline = session.timeline
    yield from _search(session, lambda at, state: bool(stop_reason(session, at, state)), direction)
    reason = stop_reason(session, timeline.step, timeline.state)
    session.message = reason or "No breakpoint or failed check lies that way."


def sample(session: Session, watch: Watch) -> Task:
    """Bring a watch's plot up to the last recorded step."""
    last = len(session.timeline.events)
    stride = 1 + last // _WATCH_SAMPLES
    for at, state in session.timeline.replay(watch.upto + 1, last) if watch.upto < last else ():
        watch.upto = at
        if (at % stride == 0 or at == last) and (value := watch.value(state)) is not None:
            watch.points.append((at, value))
        if at % 64 == 0:
            yield f"Plotting: step {at:,} of {last:,}"
