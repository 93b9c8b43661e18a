"""The editor's picture: the network, its arcs in a list, and the answer as it stands."""

from algorithms.core.numbers import Num
from visualizer.drawing.picture import Lights
from visualizer.ink import Ink, Row, Span, how_many
from visualizer.panels.sheet import Command, Sheet
from visualizer.player.actions import EDITING
from visualizer.player.frame import Box, Frame, put_hints
from visualizer.player.session import READ_AHEAD, Session
from visualizer.rows import apart, clip, fit, on_bar, span, wrap

_LISTED = 300


def compose_editor(session: Session, unsaved: bool, width: int, height: int) -> Frame:
    if width < 30 or height < 10:
        return Frame(clip(wrap([span("The window is too small.")], width), width, height))
    frame = Frame([[] for _ in range(height)])
    state, chosen = session.timeline.state, session.choice(0)
    title = [
        span(" Editor ", "current", True, True),
        span(f" {session.scenario.title}" + " (unsaved)" * unsaved),
    ]
    frame.rows[0] = on_bar(apart(title, _answer(session), width))
    side = 30 if width >= 110 else 0
    told = wrap([span(" " + session.message, "current", True)], width, 1)
    said = clip(told, width, min(3, len(told)))
    pane = Box(0, 1, width - side, height - 4 - len(said))
    scene = session.picture(0, True).draw(state, pane.width, pane.height, session.lens, Lights(chosen=chosen))
    frame.put(pane, scene.rows)
    frame.targets.append(
        (pane, lambda x, y: Command("choose", tuple(hit)) if (hit := scene.at(x, y)) else None)
    )
    if side:
        sheet, box = _listing(session), Box(pane.width, 1, side, pane.height)
        top = sheet.top(box.height, session.scroll.get("Arcs"))
        frame.panels["Arcs"] = box, top
        frame.put(
            box,
            [[Span("│ ", Ink("muted", dim=True)), *row] for row in sheet.window(side - 2, box.height, top)],
        )
        frame.targets.append((box, lambda x, y: sheet.commands.get(top + y)))
    note = fit([span(" " + scene.note, "saturated")], width)
    frame.put(Box(0, height - 3 - len(said), width, len(said)), said if session.message else [note])
    subject = chosen.kind if chosen else ""
    lead = (
        [span(f" {_describe(session, *chosen)} ", "heading", True)] if chosen else [span(" Choose:", "muted")]
    )
    put_hints(frame, Box(0, height - 3, width, 1), EDITING[subject], lead)
    put_hints(frame, Box(0, height - 2, width, 1), EDITING["add"], [])
    offered = [a for a in EDITING["run"] if not (a.command.action == "finish" and session.timeline.finished)]
    put_hints(frame, Box(0, height - 1, width, 1), offered, [])
    return frame


def _answer(session: Session) -> Row:
    timeline = session.timeline
    steps = len(timeline.events)
    result = timeline.head.result() if timeline.finished else None
    if result is None:
        outcome = "running" if len(timeline.events) < READ_AHEAD else "no answer yet"
    elif result.status == "optimal" and result.value is not None:
        outcome = f"value {timeline.state.show(result.value)}"
    else:
        outcome = result.status
    return [
        span(timeline.run.algorithm.name + "  ", "heading"),
        span(outcome, bold=True),
        span(f"  {steps:,}{'+' * (result is None)} step{'s' * (steps != 1)} ", "muted"),
    ]


def _describe(session: Session, kind: str, index: int) -> str:
    state = session.timeline.state
    return state.name(index) if kind == "node" else state.path(*state.network.arcs[index][:2])


def _listing(session: Session) -> Sheet:
    sheet, state = Sheet(), session.timeline.state
    network = state.network

    def figure(x: Num | None) -> str:
        return "∞" if x is None else state.show(x, 10)

    def add(kind: str, index: int, note: str) -> None:
        current = session.choice(0) == (kind, index)
        name = span(_describe(session, kind, index), "current" if current else "plain", current, current)
        sheet.add([[name, span("  " + note, "muted")]], current, Command("choose", (kind, index)))

    def listed(kind: str, count: int) -> range:
        """Those around the chosen one, under a heading that owns up to the rest."""
        chosen = session.choice(0)
        first = max(0, chosen.index - _LISTED // 2) if chosen and chosen.kind == kind else 0
        shown = range(count)[first : first + _LISTED]
        rest = " / finds all" * (len(shown) < count)
        sheet.add([[span(how_many(count, kind), "heading", True), span(rest, "muted")]])
        return shown

    for v in listed("node", network.n):
        role = "source" if v == network.source else "sink" if v == network.sink else ""
        demand = network.demands[v] if network.demands else 0
        add("node", v, f"demand {figure(demand)}" if demand else role)
    for i in listed("arc", len(network.arcs)):
        arc = network.arcs[i]
        add("arc", i, figure(arc.capacity) + f"  gain {figure(arc.gain)}" * (arc.gain != 1))
    return sheet
