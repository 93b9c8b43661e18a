"""Two runs on one network, played together by step or by phase."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from scenarios.scenario import Scenario
from visualizer.drawing.legend import legend
from visualizer.frame import moves
from visualizer.frame.keys import SIDE_BY_SIDE, Action
from visualizer.frame.regions import Frame
from visualizer.frame.session import Session, Task
from visualizer.frame.side_by_side import compose_pair, details
from visualizer.player.commands import explain, look, move, view
from visualizer.player.dialogs import Page
from visualizer.player.frame_screen import FrameScreen, Handler
from visualizer.text.rows import pack, span
from visualizer.timeline import Timeline, Work

_BY_KEY = {key: action for action in SIDE_BY_SIDE for key in action.keys.split(",")}


class SideBySide(FrameScreen):
    """The screen that plays two runs together."""

    def __init__(self, first: Scenario, second: Scenario) -> None:
        super().__init__()
        self._sessions = [
            Session(replace(scenario, captions=(), goal="", summary="")) for scenario in (first, second)
        ]
        self.message = ""
        for timeline in self.timelines:
            timeline.record(seconds=0.03)

    @property
    def commands(self) -> Mapping[str, Handler]:
        return {handler.__name__: handler for handler in _HANDLERS}

    @property
    def sessions(self) -> Sequence[Session]:
        return self._sessions

    @property
    def timelines(self) -> list[Timeline]:
        return [session.timeline for session in self.sessions]

    def say(self, message: str) -> None:
        self.message = message

    def action_for(self, key: str) -> Action | None:
        return _BY_KEY.get(key)

    def picture(self, width: int, height: int) -> Frame:
        speed = self.playback.speed if self.playback.playing else None
        return compose_pair(self.sessions, self.message, speed, width, height)

    def advance(self) -> Work[bool]:
        yield from step(self, 1)
        if any(t.violations_at(t.step) and not t.at_end for t in self.timelines):
            self.say("Stopped at a failed check.")
            return False
        return not all(timeline.at_end for timeline in self.timelines)


def step(screen: SideBySide, direction: int) -> Task:
    """A run that has ended waits until the other comes back to its last step."""
    furthest = max(timeline.step for timeline in screen.timelines)
    targets = [t.step if t.at_end and t.step < furthest else t.step + direction for t in screen.timelines]
    for timeline, target in zip(screen.timelines, targets, strict=True):
        yield from timeline.recording(target)  # first, so that a source that waits does not part the runs
    for session, target in zip(screen.sessions, targets, strict=True):
        yield from moves.go_to(session, target)


def phase(screen: SideBySide, direction: int) -> Task:
    """To the phase of the same number in both. A run that has no such phase waits at its end."""
    if direction > 0:
        going = [timeline for timeline in screen.timelines if not timeline.at_end]
        number = 1 + max((bisect_right(t.phases, t.step) for t in going), default=0)
    else:
        number = max(bisect_left(t.phases, t.step) for t in screen.timelines)
    for session in screen.sessions:
        yield from _to_phase(session, number, direction)
    for timeline in screen.timelines:
        if timeline.finished and not timeline.phases:
            screen.say(f"{timeline.run.algorithm.title} has no phases.")


def seek(screen: SideBySide, step: int) -> Task:
    for session in screen.sessions:
        yield from moves.go_to(session, step)


def end(screen: SideBySide) -> Task:
    for session in screen.sessions:
        session.message = ""
        yield from moves.to_end(session)
    screen.say(max(session.message for session in screen.sessions))


def help(screen: SideBySide) -> None:
    known = (tuple(e) for s in screen.sessions for e in legend(s.states()[s.front()], s.settings.lens))
    rows = pack([list(entry) for entry in dict.fromkeys(known)], min(90, screen.size.width - 10), 3)
    keys = [[span(f"{action.shown:<7}", "current", True), span(action.meaning)] for action in SIDE_BY_SIDE]
    screen.app.push_screen(Page("Help", [*rows, [], *keys]))


def _to_phase(session: Session, number: int, direction: int) -> Task:
    """Phase 0 is the start. The run never moves against the direction."""
    timeline = session.timeline
    yield from moves.record(session, lambda: len(timeline.phases) >= number)
    marks = [0, *timeline.phases, len(timeline.events)]
    step = marks[min(number, len(marks) - 1)]
    yield from moves.go_to(session, max(step, timeline.step) if direction > 0 else min(step, timeline.step))


def show_narration(screen: SideBySide) -> None:
    screen.app.push_screen(Page("This step", details(screen.sessions), partial(explain.term, screen)))


def back(screen: SideBySide) -> None:
    screen.playback.pause()


def quit(screen: SideBySide) -> None:
    screen.host.exit()


_HANDLERS: tuple[Handler, ...] = (
    step, phase, seek, end, help, show_narration, back, quit,
    move.play, move.speed, look.residual, look.units, look.network, look.theme,
    view.view, view.colour, explain.term,
)  # fmt: skip
