"""The frame that shows two runs side by side."""

from collections.abc import Iterator, Sequence
from functools import partial

from algorithms.core.run import Run
from algorithms.core.spec import Counter, as_text
from algorithms.core.state import State
from visualizer.frame import bars
from visualizer.frame.compose import put_hints
from visualizer.frame.keys import SIDE_BY_SIDE, Command
from visualizer.frame.main_area import put_networks
from visualizer.frame.narration import narration, paragraphs
from visualizer.frame.regions import Box, Frame
from visualizer.frame.session import Session
from visualizer.text.rows import cells, clip, fit, justify, length, on_bar, pack, span, wrap
from visualizer.text.styles import Row, Span, TextStyle


def compose_pair(
    sessions: Sequence[Session], message: str, speed: float | None, width: int, height: int
) -> Frame:
    """`speed` is None unless the runs are playing."""
    if width < 60 or height < 18:
        return Frame(clip(wrap([span("Two runs need a larger window.")], width), width, height))
    # Equal halves give both networks the same layout.
    half, frame = (width - 1) // 2, Frame([])
    left, right = (_side(*pair, half, height - 1) for pair in _pairs(sessions))
    rule = Span("│".ljust(width - 2 * half), TextStyle("muted", dim=True))
    frame.rows = [[*fit(a, half), rule, *fit(b, half)] for a, b in zip(left, right, strict=True)] + [[]]
    scrub = height - 2 - sum(_lower_rows(height - 1))
    for x, session in zip((0, width - half), sessions, strict=True):
        frame.targets.append((Box(x + 1, scrub, half - 2, 1), partial(_scrubbed, session, half - 2)))
    footer = Box(0, height - 1, width, 1)
    playing = [span(f" ▶ {speed:g}/s ", "current", True)] if speed else []
    if message:
        frame.put(footer, [fit([*playing, span(" " + message, "current", True)], width)])
    else:
        put_hints(frame, footer, [action for action in SIDE_BY_SIDE if action.hint], playing)
    frame.rows[-1] = on_bar(frame.rows[-1])
    return frame


def details(sessions: Sequence[Session]) -> list[Row]:
    """The step of each run in full, and every counter with its bound."""
    rows: list[Row] = []
    for session, other in _pairs(sessions):
        state = session.timeline.state
        rows += [[span(_name(session.timeline.run, other), "heading", True)], *paragraphs(session)]
        for counter in _counters(state, other):
            count = state.show(counter.value(state))
            bound = f"  at most {state.show(counter.bound(state))}" if counter.bound else ""
            rows.append([span(f"  {counter.name:<34}", "muted"), span(f"{count:>8}", bold=True), span(bound)])
        rows.append([])
    return rows[:-1]


def _pairs(sessions: Sequence[Session]) -> Iterator[tuple[Session, Run]]:
    """Each session with the run that it is compared to."""
    return zip(sessions, (session.timeline.run for session in reversed(sessions)), strict=True)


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
    while len(figures) > 2 and len(pack(figures, width - 1)) > 1:
        del figures[-2]
    second = [Span(" "), *pack(figures, 999)[0]]
    return [on_bar(justify([name], [verdict], width)), on_bar(fit(second, width))]


def _side(session: Session, other: Run, width: int, height: int) -> list[Row]:
    state, tall = session.timeline.state, height >= 30
    told, counted = _lower_rows(height)
    counts = [(c.name, span(state.show(c.value(state), 8), bold=True)) for c in _counters(state, other)]
    if tall:
        entries = [justify([span(name, "muted")], [count], (width - 4) // 2) for name, count in counts]
    else:
        entries = [[span(f"{name} ", "muted"), count] for name, count in counts]
    lines = [[Span(" "), *line] for line in pack(entries, width - 2)]
    network = Frame([[] for _ in range(height - 3 - told - counted)])
    put_networks(network, session, Box(0, 0, width, len(network.rows)), 1 + tall)
    return [
        *_header(session, other, width),
        *network.rows,
        [Span(" "), *bars.scrub_bar(session, width - 2)],
        *narration(session, width, told),
        *map(on_bar, clip(lines, width, counted)),
    ]
