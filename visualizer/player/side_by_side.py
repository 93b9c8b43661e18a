"""Two runs on one network, played together by step or by phase."""

from dataclasses import replace

from scenarios.scenario import Scenario
from visualizer.ink import Ink, Row, Span
from visualizer.panels.sheet import Command
from visualizer.player import bars, moves
from visualizer.player.actions import BY_KEY, Action
from visualizer.player.frame import Box, Frame, put_hints, put_networks
from visualizer.player.session import Session, Task
from visualizer.player.stage import FrameScreen
from visualizer.rows import apart, clip, fit, flow, span

_SHARED = ("step", "play", "mark", "seek", "end", "residual", "theme", "back", "quit")
_HINTS = [
    BY_KEY[key]._replace(hint=hint)
    for key, hint in (
        ("right", "step"), ("left", "back"), ("pagedown", "phase"), ("space", "play"), ("end", "end"),
        ("r", "residual"), ("t", "theme"), ("q", "quit"),
    )
]  # fmt: skip


class SideBySide(FrameScreen):
    def __init__(self, first: Scenario, second: Scenario) -> None:
        super().__init__()
        self.sessions = [Session(replace(scenario, captions=(), goal="")) for scenario in (first, second)]
        self.message, self.playing = "", False
        for session in self.sessions:
            session.timeline.record(seconds=0.1)

    def say(self, message: str) -> None:
        self.message = message

    def action_for(self, key: str) -> Action | None:
        action = BY_KEY.get(key)
        return action if action and action.command.action in _SHARED else None

    def on_mount(self) -> None:
        self.set_interval(0.5, lambda: self.perform(Command("tick")) if self.playing else None)

    def picture(self, width: int, height: int) -> Frame:
        frame = Frame([[] for _ in range(height)])
        if width < 60 or height < 16:
            return Frame(clip([[span("The window is too small for two runs.")]], width, height))
        half = (width - 1) // 2
        _put_run(frame, self.sessions[0], Box(0, 0, half, height - 1))
        frame.put(Box(half, 0, 1, height - 1), [[Span("│", Ink("muted", dim=True))]] * height)
        _put_run(frame, self.sessions[1], Box(half + 1, 0, width - half - 1, height - 1))
        frame.targets.clear()  # the networks offer choices that only the player can follow
        footer = Box(0, height - 1, width, 1)
        if self.message:
            frame.put(footer, [fit([span(" " + self.message, "current", True)], width)])
        else:
            put_hints(frame, footer, _HINTS, [])
        return frame

    def do_step(self, direction: int) -> None:
        """A run that has ended waits until the other comes back to its last step."""
        self.playing = False
        self._advance(direction)

    def _advance(self, direction: int) -> None:
        steps = [session.timeline.step for session in self.sessions]
        for session, step in zip(self.sessions, steps, strict=True):
            waits = session.timeline.finished and step == len(session.timeline.events) and step < max(steps)
            session.seek(step if waits else step + direction)

    def do_tick(self) -> None:
        self._advance(1)
        self.playing = any(
            s.timeline.step < len(s.timeline.events) or not s.timeline.finished for s in self.sessions
        )

    def do_play(self) -> None:
        self.playing = not self.playing

    def do_mark(self, direction: int) -> Task:
        for session in self.sessions:
            yield from moves.to_mark(session, direction)

    def do_seek(self, step: int) -> None:
        for session in self.sessions:
            session.seek(step)

    def do_end(self) -> Task:
        for session in self.sessions:
            yield from moves.to_end(session)

    def do_residual(self) -> None:
        for session in self.sessions:
            session.lens = session.lens._replace(residual=not session.lens.residual)

    def do_back(self) -> None:
        self.playing = False


def _put_run(frame: Frame, session: Session, box: Box) -> None:
    state, tall = session.timeline.state, box.height >= 30
    counted = [(counter.name, state.show(counter.value(state), 10)) for counter in state.algorithm.counters]
    below: list[Row] = [[Span(" "), *bars.scrub_bar(session, box.width - 2), Span(" ")]]
    below += bars.narration(session, box.width, 3)
    column = (box.width - 3) // 2
    if tall:
        counters = flow(
            [apart([span(name, "muted")], [span(x, bold=True)], column) for name, x in counted], box.width
        )
    else:
        counters = flow(
            [[span(f"{name} ", "muted"), span(x, bold=True)] for name, x in counted], box.width - 3
        )
    below += clip([[Span(" "), *row] for row in counters], box.width, 5 if tall else 3)
    frame.put(box, [bars.header(session, box.width)])
    put_networks(frame, session, Box(box.x, 1, box.width, box.height - 1 - len(below)), 1, helped=False)
    frame.put(box._replace(y=box.height - len(below)), below)
