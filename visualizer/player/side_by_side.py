"""Two runs on one network, played together by step or by phase."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from textual.timer import Timer

from algorithms.core.run import Run
from algorithms.core.spec import Counter, as_text
from algorithms.core.state import State
from scenarios.scenario import Scenario
from visualizer.drawing.legend import legend
from visualizer.ink import Ink, Row, Span
from visualizer.panels.sheet import Command
from visualizer.player import bars, moves
from visualizer.player.actions import Action
from visualizer.player.dialogs import Page
from visualizer.player.frame import Box, Frame, put_hints, put_networks
from visualizer.player.session import Session, Task
from visualizer.player.stage import FrameScreen
from visualizer.rows import apart, cells, clip, fit, flow, length, on_bar, span, wrap
from visualizer.timeline import Timeline

ACTIONS = (
    Action("right", Command("step", (1,)), "Next step of both runs", "step"),
    Action("left", Command("step", (-1,)), "Previous step", "back"),
    Action("pagedown", Command("phase", (1,)), "Both runs to the next phase", "phase"),
    Action("pageup", Command("phase", (-1,)), "Both runs to the previous phase"),
    Action("space", Command("play"), "Play or pause", "play"),
    Action("plus,equals_sign", Command("speed", (2,)), "Play faster"),
    Action("minus", Command("speed", (0.5,)), "Play slower"),
    Action("home", Command("seek", (0,)), "Go to the start"),
    Action("end", Command("end"), "Go to the end, or to the first failed check", "end"),
    Action("i", Command("story"), "This step in full, and every counter with its bound", "details"),
    Action("question_mark", Command("help"), "Help and the full legend", "help"),
    Action("q,ctrl+c,ctrl+q", Command("quit"), "Quit", "quit"),
    Action("r", Command("residual"), "Flow view or residual view", "residual"),
    Action("u", Command("units"), "Plain or scaled units", "units"),
    Action("o", Command("network"), "The original or the derived network"),
    Action("t", Command("theme"), "Next theme", "theme"),
    Action("escape", Command("back"), "Cancel or pause"),
)
_BY_KEY = {key: action for action in ACTIONS for key in action.keys.split(",")}


class SideBySide(FrameScreen):
    def __init__(self, first: Scenario, second: Scenario) -> None:
        super().__init__()
        self.sessions = [Session(replace(scenario, captions=(), goal="")) for scenario in (first, second)]
        self.message = ""
        self.speed = 2.0  # steps a second
        self.clock: Timer | None = None  # while playing
        for timeline in self.timelines:
            timeline.record(seconds=0.1)

    @property
    def timelines(self) -> list[Timeline]:
        return [session.timeline for session in self.sessions]

    def say(self, message: str) -> None:
        self.message = message

    def action_for(self, key: str) -> Action | None:
        return _BY_KEY.get(key)

    def picture(self, width: int, height: int) -> Frame:
        if width < 60 or height < 18:
            return Frame(clip(wrap([span("Two runs need a larger window.")], width), width, height))
        # Equal halves give both networks the same layout.
        half, frame = (width - 1) // 2, Frame([])
        left, right = (_side(*pair, half, height - 1) for pair in self._pairs())
        rule = Span("│".ljust(width - 2 * half), Ink("muted", dim=True))
        frame.rows = [[*fit(a, half), rule, *fit(b, half)] for a, b in zip(left, right, strict=True)] + [[]]
        scrub = height - 2 - sum(_lower_rows(height - 1))
        for x, session in zip((0, width - half), self.sessions, strict=True):
            frame.targets.append((Box(x + 1, scrub, half - 2, 1), partial(_scrubbed, session, half - 2)))
        footer = Box(0, height - 1, width, 1)
        playing = [span(f" ▶ {self.speed:g}/s ", "current", True)] if self.clock else []
        if self.message:
            frame.put(footer, [fit([*playing, span(" " + self.message, "current", True)], width)])
        else:
            put_hints(frame, footer, [action for action in ACTIONS if action.hint], playing)
        frame.rows[-1] = on_bar(frame.rows[-1])
        return frame

    def _pairs(self) -> Iterator[tuple[Session, Run]]:
        """Each session with the run that it is compared to."""
        return zip(self.sessions, (timeline.run for timeline in reversed(self.timelines)), strict=True)

    # Moving

    def do_step(self, direction: int) -> None:
        self.do_back()
        self._advance(direction)

    def _advance(self, direction: int) -> None:
        """A run that has ended waits until the other comes back to its last step."""
        furthest = max(timeline.step for timeline in self.timelines)
        for session in self.sessions:
            step = session.timeline.step
            session.seek(step if session.timeline.at_end and step < furthest else step + direction)

    def do_phase(self, direction: int) -> Task:
        """To the phase of the same number in both. A run that has no such phase waits at its end."""
        self.do_back()
        if direction > 0:
            going = [timeline for timeline in self.timelines if not timeline.at_end]
            number = 1 + max((bisect_right(t.phases, t.step) for t in going), default=0)
        else:
            number = max(bisect_left(t.phases, t.step) for t in self.timelines)
        for session in self.sessions:
            yield from _to_phase(session, number, direction)
        for timeline in self.timelines:
            if timeline.finished and not timeline.phases:
                self.say(f"{timeline.run.algorithm.title} has no phases.")

    def do_seek(self, step: int) -> Task:
        self.do_back()
        for session in self.sessions:
            yield from moves.go_to(session, step)

    def do_end(self) -> Task:
        self.do_back()
        for session in self.sessions:
            session.message = ""
            yield from moves.to_end(session)
        self.say(max(session.message for session in self.sessions))

    # Playing

    def do_play(self) -> None:
        if self.clock:
            self.do_back()
        else:
            self.clock = self.set_interval(1 / self.speed, lambda: self.perform(Command("tick")))

    def do_tick(self) -> None:
        self._advance(1)
        if any(t.violations_at(t.step) and not t.at_end for t in self.timelines):
            self.do_back()
            self.say("Stopped at a failed check.")
        elif all(timeline.at_end for timeline in self.timelines):
            self.do_back()

    def do_speed(self, factor: float) -> None:
        self.speed = min(32, max(0.25, self.speed * factor))
        self.say(f"{self.speed:g} steps a second")
        if self.clock:
            self.do_back()
            self.do_play()

    def do_back(self) -> None:
        if self.clock:
            self.clock.stop()
            self.clock = None

    # Looking

    def do_residual(self) -> None:
        for session in self.sessions:
            session.lens = session.lens._replace(residual=not session.lens.residual)

    def do_units(self) -> None:
        for session in self.sessions:
            session.lens = session.lens._replace(scaled=not session.lens.scaled)

    def do_network(self) -> None:
        for session in self.sessions:
            session.outer = not session.outer

    def do_story(self) -> None:
        rows: list[Row] = []
        for session, other in self._pairs():
            state = session.timeline.state
            rows += [[span(_name(session.timeline.run, other), "heading", True)], *bars.story(session)]
            for counter in _counters(state, other):
                count = state.show(counter.value(state))
                bound = f"  at most {state.show(counter.bound(state))}" if counter.bound else ""
                rows.append(
                    [span(f"  {counter.name:<34}", "muted"), span(f"{count:>8}", bold=True), span(bound)]
                )
            rows.append([])
        self._read("This step", rows[:-1])

    def do_help(self) -> None:
        known = (tuple(e) for s in self.sessions for e in legend(s.states()[s.front()], s.lens))
        rows = flow([list(entry) for entry in dict.fromkeys(known)], min(90, self.size.width - 10), 3)
        keys = [[span(f"{action.shown:<7}", "current", True), span(action.meaning)] for action in ACTIONS]
        self._read("Help", [*rows, [], *keys])

    def _read(self, heading: str, rows: Sequence[Row]) -> None:
        self.do_back()
        self.app.push_screen(Page(heading, rows))


def _to_phase(session: Session, number: int, direction: int) -> Task:
    """Phase 0 is the start. The run never moves against the direction."""
    timeline = session.timeline
    yield from moves.record(session, lambda: len(timeline.phases) >= number)
    marks = [0, *timeline.phases, len(timeline.events)]
    step = marks[min(number, len(marks) - 1)]
    session.seek(max(step, timeline.step) if direction > 0 else min(step, timeline.step))


def _scrubbed(session: Session, width: int, x: int, y: int) -> Command:
    return Command("seek", (bars.scrub_step(session, x, width),))


def _name(run: Run, other: Run, room: int = 99) -> str:
    """With the settings that tell two runs of one algorithm apart."""
    twins = run.algorithm.name == other.algorithm.name
    own = [f"{key}={as_text(x)}" for key, x in run.params.items() if twins and other.params.get(key) != x]
    own += [f"fault={run.fault}"] if run.fault else []
    full = " ".join([run.algorithm.title, *own])
    return full if cells(full) <= room else " ".join([run.algorithm.name, *own])


def _counters(state: State, other: Run) -> list[Counter]:
    """Those that both runs have come first, and in one order."""
    own, theirs = state.algorithm.counters, {c.name: i for i, c in enumerate(other.algorithm.counters)}
    shared = sorted(
        (c for c in own if c.name in theirs), key=lambda c: (own.index(c) + theirs[c.name], c.name)
    )
    return shared + [c for c in own if c.name not in theirs]


def _lower_rows(height: int) -> tuple[int, int]:
    """How many go to the narration, and how many to the counters."""
    return (4, 5) if height >= 30 else (3, 2)


def _header(session: Session, other: Run, width: int) -> list[Row]:
    timeline = session.timeline
    failed = bool(timeline.violations) and timeline.violations[0].step <= timeline.step
    verdict = span(" ✗ failed ", "bad", True, True) if failed else span("✓ ", "good")
    name = span(" " + _name(timeline.run, other, width - length([verdict]) - 2), "heading", True)
    total = f"/{len(timeline.events):,}" + ("" if timeline.finished else "+")
    figures = [[span("step ", "muted"), span(f"{timeline.step:,}", bold=True), span(total, "muted")]]
    state = timeline.state
    for fact, x in state.algorithm.display.status(state):
        figures.append(
            [span(f"{fact} ", "muted"), span(x if isinstance(x, str) else state.show(x, 9), bold=True)]
        )
    while len(figures) > 2 and len(flow(figures, width - 1)) > 1:
        del figures[-2]
    second = [Span(" "), *flow(figures, 999)[0]]
    return [on_bar(apart([name], [verdict], width)), on_bar(fit(second, width))]


def _side(session: Session, other: Run, width: int, height: int) -> list[Row]:
    state, tall = session.timeline.state, height >= 30
    told, counted = _lower_rows(height)
    counts = [(c.name, span(state.show(c.value(state), 8), bold=True)) for c in _counters(state, other)]
    if tall:
        entries = [apart([span(name, "muted")], [count], (width - 4) // 2) for name, count in counts]
    else:
        entries = [[span(f"{name} ", "muted"), count] for name, count in counts]
    lines = [[Span(" "), *line] for line in flow(entries, width - 2)]
    network = Frame([[] for _ in range(height - 3 - told - counted)])
    put_networks(network, session, Box(0, 0, width, len(network.rows)), 1 + tall)
    return [
        *_header(session, other, width),
        *network.rows,
        [Span(" "), *bars.scrub_bar(session, width - 2)],
        *bars.narration(session, width, told),
        *map(on_bar, clip(lines, width, counted)),
    ]
