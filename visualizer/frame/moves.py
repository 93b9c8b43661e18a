"""The ways to move through a run. Each is a Task, since any of them may have far to go."""

from collections import ChainMap
from collections.abc import Callable
from typing import Any

from algorithms.core.state import State
from visualizer.frame.session import Session, Task
from visualizer.timeline.folds import finding_fold

_WATCH_SAMPLES = 800


def go_to(session: Session, target: int) -> Task:
    """To that step, or as near as the run allows."""
    yield from session.timeline.travel(target)
    session.seek(session.timeline.step)


def step(session: Session, direction: int) -> None:
    """As `stepping`, for a caller that has no keys to answer meanwhile."""
    for _ in stepping(session, direction):
        pass


def stepping(session: Session, direction: int) -> Task:
    """One step, or one fold. Breakpoints turn folding off, since a fold could hide one."""
    timeline, fold = session.timeline, session.fold
    here = timeline.step
    if direction > 0 and timeline.at_end and session.scenario.summary:
        session.showing = "summary"
        return
    if not (fold and here == (fold.start if direction > 0 else fold.end)):
        inside = any(f.start <= min(here, here + direction) < f.end for f in session.opened)
        stops = ChainMap[int, Any](session.captions, {mark.step: mark for mark in session.scenario.bookmarks})
        folding = session.settings.folding and not inside and not session.breakpoints
        fold = (yield from finding_fold(timeline, direction, stops)) if folding else None
    yield from go_to(session, here + direction if fold is None else fold.end if direction > 0 else fold.start)
    session.fold = fold


def open_fold(session: Session) -> Task:
    """To the first of the steps that were just folded, which are then taken one by one."""
    if fold := session.fold:
        yield from go_to(session, fold.start + 1)
        session.opened.append(fold)


def record(session: Session, enough: Callable[[], bool]) -> Task:
    """Record until there is enough, or the run ends. The cursor stays put."""
    if not enough():
        for report in session.timeline.recording():
            yield report
            if enough():
                return


def to_end(session: Session) -> Task:
    """The end of the run, or the first failed check on the way there."""
    timeline = session.timeline
    here, found = timeline.step, timeline.violations
    yield from record(session, lambda: bool(found) and here < found[0].step)
    if found and here < found[0].step:
        yield from go_to(session, found[0].step)
        session.message = "Stopped at the first failed check." + " End goes on." * (not timeline.at_end)
    else:
        yield from go_to(session, len(timeline.events))


def to_mark(session: Session, direction: int) -> Task:
    """The next caption of a lesson, or else the next phase; after the last, the end and then the summary."""
    timeline = session.timeline
    here = timeline.step
    marks = session.captions if session.scenario.captions else timeline.phases  # both grow, in order
    if direction < 0:
        yield from go_to(session, next((mark for mark in reversed(marks) if mark < here), 0))
    elif timeline.at_end:
        yield from stepping(session, 1)
        return
    else:
        yield from record(session, lambda: next(reversed(marks), 0) > here)
        yield from go_to(session, next((mark for mark in marks if mark > here), len(timeline.events)))
    # On a small screen a panel moves the network, so a single step never opens one.
    if (caption := session.captions.get(timeline.step)) and not session.settings.maximised:
        session.show(session.tab_named(caption.panel))


def _search(session: Session, holds: Callable[[int, State], bool], direction: int) -> Task:
    """Go to the nearest step at which `holds`, or else to that end of the run."""
    found = yield from session.timeline.search(holds, backwards=direction < 0)
    end = len(session.timeline.events) if direction > 0 else 0
    yield from go_to(session, end if found is None else found)


def step_over(session: Session, direction: int, out: bool = False) -> Task:
    """Past a whole procedure or inner run; with `out`, out of the one that the cursor is in."""
    timeline = session.timeline
    with timeline.before():
        earlier = timeline.state.depth
    just_opened = direction > 0 and timeline.state.depth > earlier
    depth = timeline.state.depth - (out or just_opened)
    yield from _search(
        session, lambda at, state: state.depth <= max(0, depth) or bool(timeline.violations_at(at)), direction
    )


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


def sample(session: Session) -> Task:
    """Bring the plots of the watches up to the last recorded step."""
    last = len(session.timeline.events)
    stride = 1 + last // _WATCH_SAMPLES

    def note(at: int, state: State) -> None:
        for watch in session.watches:
            if watch.upto == at - 1:
                watch.upto = at
                if (at % stride == 0 or at == last) and (value := watch.value(state)) is not None:
                    watch.points.append((at, value))

    first = 1 + min((watch.upto for watch in session.watches), default=last)
    for _ in session.timeline.walk(first, last, note):
        yield f"Plotting {last:,} steps"
