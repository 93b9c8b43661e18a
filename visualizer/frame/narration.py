"""The words below the network: the caption, what the step did, and at the end of a lesson its summary."""

from algorithms.core.spec import explain
from visualizer.frame import words
from visualizer.frame.reading import marked
from visualizer.frame.session import Session
from visualizer.text.rows import cells, clip, fit, length, span, wrap
from visualizer.text.styles import Row, Span

_SPELT = {"mu": "μ", "delta": "Δ", "frf": "forest"}  # words of the kinds of event


def paragraphs(session: Session) -> list[Row]:
    """What there is to say about this step, the most urgent first."""
    timeline = session.timeline
    event, caption, fold = timeline.event, session.captions.get(timeline.step), session.fold
    said: list[Row] = []
    seen: set[str] = set()
    failed = timeline.violations_at(timeline.step)
    for _, check, witness in failed[:1] if event and event.kind != "halt" else ():
        more = f" and {len(failed) - 1} more" if len(failed) > 1 else ""
        said.append(
            [span(f" ✗ {check.name}{more} ", "bad", True, True), span(f" {witness.message}", "bad", True)]
        )
        numbered = any(map(str.isdigit, check.place))  # a place such as "search" would only puzzle
        rule = f"The broken rule{f' ({check.place})' * numbered}: {check.statement}"
        said.append([span(rule), span("  Press w for the steps that led here.", "muted")])
    if fold:
        rounds = f" {fold.rounds} more rounds like this "
        way = "end here" if timeline.step == fold.end else "follow"
        said.append([span(rounds, "heading", True, True), span(f" {way}. Enter opens them.", "heading")])
    if caption:
        # Under a failed check, it comes before the rule, which a small screen may have to cut.
        told = marked(session, span("◆ " + caption.text, "heading", True), seen)
        said.insert(1 if failed else len(said), told)
    if event is None:
        network, goal = session.scenario.network, session.scenario.goal
        size = f"{network.n:,} nodes and {len(network.arcs):,} arcs."
        opening = (
            [span("Goal: ", "muted"), *marked(session, span(goal), seen)]
            if goal
            else [span(" ".join((size, *session.scenario.remarks)))]
        )
        said += opening, [span("Press → for the first step, or i for an explanation.", "muted")]
    elif not (caption and session.settings.presenting):
        name = " ".join(_SPELT.get(word, word) for word in event.kind.split("_"))
        kind = span(f" {name} ", "bad" if event.kind == "halt" else "current", True, True)
        said.append([kind, *marked(session, span(" " + explain(timeline.acting_state)), seen)])
    if timeline.cut_short and timeline.at_end:
        said.insert(0, [span(timeline.cut_short, "bad", True)])
    return said


def ending(session: Session) -> list[Row]:
    """At the last step of a lesson: its summary, and the offer of the next lesson."""
    scenario, said = session.scenario, []
    if session.timeline.at_end and scenario.summary:
        summary = span(" " + " ".join(scenario.summary.split()))
        said.append([span(" summary ", "good", True, True), *marked(session, summary, set())])
    if session.timeline.at_end and (following := words.next_lesson(scenario)):
        said.append(
            [span("Enter", "current", True), span(f" opens the next lesson: {following.title}", "good")]
        )
    return said


def overflows(session: Session, width: int) -> bool:
    """Whether the message is too long for the bottom row, and so takes the narration's place."""
    return cells(session.message) >= width


def usual_height(session: Session, width: int, height: int) -> int:
    """The rows that the narration has at every step of this run, so that the network stays put."""
    if height < 20:
        return 2
    longest = max((cells(caption.text) for caption in session.scenario.captions), default=0)
    captioned = -(-longest // (width - 6))
    return max(4, min(6, height // 4, captioned + 3))


def narration(session: Session, width: int, least: int, most: int = 0, roomy: bool = False) -> list[Row]:
    """`least` rows, or up to `most` where a caption or a summary needs them.

    Unless the screen is `roomy`, a summary follows the last step rather than take rows from its picture.
    """
    said, last = paragraphs(session), ending(session)
    prompt = session.prompt
    if prompt:
        asking = [
            span(prompt.question + " ", "current", True),
            span(prompt.typed, bold=True),
            span(" ", solid=True),
        ]
        # The caption, and after a verdict the last step too, would only crowd a question.
        told = [asking, prompt.verdict or said[-1]] if prompt.question else [prompt.verdict, *said]
        said, last = [row for row in told if row], []
    if overflows(session, width):
        said, last = [[span(session.message, "current", True)]], []
    lines, closing = _wrapped(said, width), _wrapped(last, width)
    grows = not prompt and (closing or session.timeline.step in session.captions)
    most = max(least, most) if grows else least
    hint = "" if (prompt and prompt.question) or overflows(session, width) else "i: more"
    if session.showing == "summary" and closing:
        lines = closing
    elif len(lines) + len(closing) <= (most if roomy else least) or not (
        closing and session.scenario.summary
    ):
        lines += closing
    else:
        hint = "→ summary"
    height = max(least, min(most, len(lines) + (hint == "→ summary" and length(lines[-1]) > width - 13)))
    if len(lines) > height or hint == "→ summary":
        lines += [[]] * (height - len(lines))
        cut = [Span(" " * width)] if len(lines) > height else []  # so that it ends in one ellipsis
        lines[height - 1 :] = [
            [*fit([*lines[height - 1], *cut], width - 3 - len(hint)), span(" " + hint, "current")]
        ]
    return [[Span(" "), *line] for line in clip(lines, width - 1, height)]


def _wrapped(said: list[Row], width: int) -> list[Row]:
    return [line for paragraph in said for line in wrap(paragraph, width - 2)]
