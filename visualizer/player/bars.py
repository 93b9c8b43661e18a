"""The rows above and below the network: the header, the scrub bar, the narration and the key hints."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import groupby

from algorithms.core.spec import explain
from visualizer.ink import Ink, Row, Span
from visualizer.player.session import Session
from visualizer.rows import apart, cells, clip, fit, length, on_bar, span, wrap


def header(session: Session, width: int) -> Row:
    timeline = session.timeline
    state = session.states()[session.front()]
    total = f"{len(timeline.events):,}" + ("" if timeline.finished else "+")
    figures = [[span("step ", "muted"), span(f"{timeline.step:,}", bold=True), span(f"/{total}", "muted")]]
    for name, value in state.algorithm.display.status(state):
        text = value if isinstance(value, str) else state.show(value, 14 if width >= 100 else 10)
        figures.append([span(f"{name} ", "muted"), span(text, bold=True)])
    failed = bisect_left(timeline.violations, timeline.step + 1, key=lambda violation: violation.step)
    verdict = span(f" ✗ {failed} failed ", "bad", True, True) if failed else span("✓ checks", "good")
    if width < 70:
        verdict = verdict._replace(text=verdict.text.replace(" failed", "").replace(" checks", ""))
    title = [span(" " + timeline.run.algorithm.title, "heading", True)]
    if timeline.run.fault:
        title.append(span(" with a fault", "bad", True))
    while len(figures) > 2 and length(title) + sum(length(f) + 2 for f in figures) + 13 > width:
        del figures[-2]
    right = [piece for figure in figures for piece in (*figure, Span("  "))] + [verdict, Span(" ")]
    if session.scenario.title and width - length(title) - length(right) > 12:
        title.append(span(" · " + session.scenario.title))
    return on_bar(apart(title, right, width))


def scrub_step(session: Session, x: int, width: int) -> int:
    """The step of the mark drawn in that column, if there is one."""
    steps = len(session.timeline.events)
    marked = (step for marks, _, _ in reversed(_marks(session, width)) for step in marks)
    return next((s for s in marked if _column(s, steps, width) == x), round(x * steps / max(1, width - 1)))


def _column(step: int, steps: int, width: int) -> int:
    return min(width - 1, round(step * (width - 1) / max(1, steps)))


def _marks(session: Session, width: int) -> Sequence[tuple[Sequence[int], str, Ink | None]]:
    """A later kind covers an earlier one."""
    timeline = session.timeline
    phases, steps = timeline.phases, len(timeline.events)
    return (
        (phases[:: 1 + len(phases) // width], "•", None),
        (list(session.captions), "◆", Ink("heading")),
        ([b.step for b in session.scenario.bookmarks if b.step <= steps], "▼", Ink("special")),
        ([violation.step for violation in timeline.violations], "✗", Ink("bad", bold=True)),
    )


def scrub_bar(session: Session, width: int) -> Row:
    steps = len(session.timeline.events)
    here = _column(session.timeline.step, steps, width)
    track = [Span("━", Ink("flow")) if x < here else Span("─", Ink("muted")) for x in range(width)]
    for marks, glyph, ink in _marks(session, width):
        for x in (_column(step, steps, width) for step in marks):
            track[x] = Span(glyph, ink or track[x].ink)
    track[here] = Span("●", Ink("current", bold=True))
    return [
        Span("".join(piece.text for piece in run), ink)
        for ink, run in groupby(track, lambda piece: piece.ink)
    ]


def story(session: Session) -> list[Row]:
    """What there is to say about this step, as paragraphs, the most urgent first."""
    timeline = session.timeline
    event, caption, fold = timeline.event, session.captions.get(timeline.step), session.fold
    said: list[Row] = []
    failed = timeline.violations_at(timeline.step)
    for _, check, witness in failed[:1] if event and event.kind != "halt" else ():
        more = f" (and {len(failed) - 1} more)" if len(failed) > 1 else ""
        said.append(
            [span(f" ✗ {check.name}{more} ", "bad", True, True), span(f" {witness.message}", "bad", True)]
        )
        rule = f"{check.place}: {check.statement}" if check.place else check.statement
        said.append([span(rule), span("  w: what changed these last", "muted")])
    if fold:
        rounds = f" {fold.rounds} more rounds like this "
        way = "end here" if timeline.step == fold.end else "follow"
        said.append([span(rounds, "heading", True, True), span(f" {way}. Enter opens them.", "heading")])
    if caption:
        # Under a failed check, it comes before the rule, which a small screen may have to cut.
        said.insert(1 if failed else len(said), [span("◆ " + caption.text, "heading", True)])
    if event is None:
        network, goal = session.scenario.network, session.scenario.goal
        size = f"{network.n:,} nodes and {len(network.arcs):,} arcs."
        opening = (
            [span("Goal: ", "muted"), span(goal)]
            if goal
            else [span(" ".join((size, *session.scenario.remarks)))]
        )
        said.append([*opening, span("  → steps, space plays.", "muted")])
    elif not (caption and session.presenting):
        kind = span(
            f" {event.kind.replace('_', ' ')} ", "bad" if event.kind == "halt" else "current", True, True
        )
        said.append([kind, span(" " + explain(timeline.scene))])
    if timeline.cut_short and timeline.at_end:
        said.insert(0, [span(timeline.cut_short, "bad", True)])
    return said


def overflows(session: Session, width: int) -> bool:
    """Whether the message is too long for the bottom row, and so takes the narration's place."""
    return cells(session.message) >= width


def narration(session: Session, width: int, height: int) -> list[Row]:
    paragraphs = story(session)
    if prompt := session.prompt:
        asking = [
            span(prompt.question + " ", "current", True),
            span(prompt.typed, bold=True),
            span(" ", solid=True),
        ]
        if not prompt.question:
            told = [prompt.verdict, *paragraphs]
        else:  # the caption, and after a verdict the last step too, would only crowd the question
            told = [asking, prompt.verdict or paragraphs[-1]]
        paragraphs = [row for row in told if row]
    if overflows(session, width):
        paragraphs = [[span(session.message, "current", True)]]
    lines = [line for paragraph in paragraphs for line in wrap(paragraph, width - 2)]
    if len(lines) > height > 0:
        plain = not ((prompt and prompt.question) or overflows(session, width))
        last = [*lines[height - 1], Span(" " * width)]  # so that it is always cut, with one ellipsis
        lines[height - 1 :] = [[*fit(last, width - 10), span(" i: more" * plain, "muted")]]
    return [[Span(" "), *line] for line in clip(lines, width - 1, height)]


def notice(session: Session) -> Row:
    said = dict.fromkeys(state.algorithm.display.notice(state) for state in session.states())
    text = " ".join(filter(None, said))
    return [span("! " + text, "saturated", True)] if text else []
