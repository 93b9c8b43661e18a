"""The header above the network, and the scrub bar below it."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter

from visualizer.frame import words
from visualizer.frame.reading import marked
from visualizer.frame.session import Session
from visualizer.text.rows import justify, length, on_bar, span
from visualizer.text.styles import Row, Span, TextStyle


def header(session: Session, width: int) -> Row:
    """The title, the step, the algorithm's main figures, and whether a check has failed."""
    timeline = session.timeline
    state = session.states()[session.front()]
    total = f"{len(timeline.events):,}" + ("" if timeline.finished else "+")
    figures = [[span("step ", "muted"), span(f"{timeline.step:,}", bold=True), span(f"/{total}", "muted")]]
    for name, value in state.algorithm.display.status(state):
        text = value if isinstance(value, str) else state.show(value, 14 if width >= 100 else 10)
        label = marked(session, span(f"{name} ", "muted"), set())
        figures.append([*label, span(text, bold=True)])
    failed = bisect_left(timeline.violations, timeline.step + 1, key=lambda violation: violation.step)
    verdict = span(f" ✗ {failed} failed ", "bad", True, True) if failed else span("✓ checks", "good")
    if width < 70:
        verdict = verdict._replace(text=verdict.text.replace(" failed", "").replace(" checks", ""))
    title = [span(" " + timeline.run.algorithm.title, "heading", True)]
    if timeline.run.fault:
        title.append(span(" with a fault", "bad", True))
    while len(figures) > 2 and length(title) + length(_figures(figures, verdict)) >= width:
        del figures[-2]
    named = [*title, span(" · " + session.scenario.title)] if session.scenario.title else title
    # A scenario's title is shown whole or not at all. At the start it matters more than the figures.
    for shown in (figures, figures[:1]) if timeline.step == 0 else (figures,):
        if length(named) + length(_figures(shown, verdict)) + 2 <= width:
            return on_bar(justify(named, _figures(shown, verdict), width))
    return on_bar(justify(title, _figures(figures, verdict), width))


def _figures(figures: list[Row], verdict: Span) -> Row:
    return [*(piece for figure in figures for piece in (*figure, Span("  "))), verdict, Span(" ")]


def scrub_step(session: Session, x: int, width: int) -> int:
    """The step that a click on that column of the scrub bar means: that of its mark, if it has one."""
    steps = len(session.timeline.events)
    marked = (step for marks, _, _ in reversed(_marks(session, width)) for step in marks)
    return next((s for s in marked if _column(s, steps, width) == x), round(x * steps / max(1, width - 1)))


def _column(step: int, steps: int, width: int) -> int:
    return min(width - 1, round(step * (width - 1) / max(1, steps)))


def _marks(session: Session, width: int) -> Sequence[tuple[Sequence[int], str, TextStyle | None]]:
    """Each kind of mark, with its steps. Where two share a column, the later kind is drawn."""
    timeline = session.timeline
    phases, steps = timeline.phases, len(timeline.events)
    # A lesson does not give away where a check will fail.
    known = timeline.step if session.scenario.lesson else steps
    return (
        (phases[:: 1 + len(phases) // width], "•", None),
        (list(session.captions), "◆", TextStyle("heading")),
        ([b.step for b in session.scenario.bookmarks if b.step <= steps], "▼", TextStyle("special")),
        ([v.step for v in timeline.violations if v.step <= known], "✗", TextStyle("bad", bold=True)),
    )


def scrub_bar(session: Session, width: int) -> Row:
    """The whole run as one row, with the current step, the phases, captions, bookmarks and failures."""
    steps = len(session.timeline.events)
    here = _column(session.timeline.step, steps, width)
    done, ahead = TextStyle("flow"), TextStyle("muted")
    track = [("━", done)] * here + [("─", ahead)] * (width - here)
    for marks, glyph, style in _marks(session, width):
        for x in (_column(step, steps, width) for step in marks):
            track[x] = glyph, style or track[x][1]
    track[here] = "●", TextStyle("current", bold=True)
    return [Span("".join(glyph for glyph, _ in run), style) for style, run in groupby(track, itemgetter(1))]


def notice(session: Session) -> Row:
    """The run's standing warning as a row, or nothing."""
    text = words.standing_notice(session)
    return [span("! " + text, "saturated", True)] if text else []
