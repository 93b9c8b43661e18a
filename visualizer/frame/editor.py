"""The editor's picture: the network, its arcs in a list, and the answer as it stands."""

from algorithms.core.numbers import Num
from visualizer.frame.compose import put_hints
from visualizer.frame.keys import EDITING, Command
from visualizer.frame.panels.content import PanelContent
from visualizer.frame.regions import Box, Frame
from visualizer.frame.session import READ_AHEAD, Session
from visualizer.text.rows import clip, fit, justify, on_bar, span, wrap
from visualizer.text.styles import Row, Span, TextStyle, how_many

_LISTED = 300


def compose_editor(session: Session, unsaved: bool, width: int, height: int) -> Frame:
    """The editor's screen."""
    if width < 30 or height < 10:
        return Frame(clip(wrap([span("The window is too small.")], width), width, height))
    frame = Frame([[] for _ in range(height)])
    chosen = session.choice(0)
    title = [
        span(" Editor ", "current", True, True),
        span(f" {session.scenario.title}" + " (unsaved)" * unsaved),
    ]
    frame.rows[0] = on_bar(justify(title, _answer(session), width))
    said, pane = _said(session, width), _pane(session, width, height)
    side = width - pane.width
    drawing = session.renderer(0, True).draw(session.scene(0), pane.width, pane.height)
    frame.put(pane, drawing.rows)
    frame.targets.append(
        (pane, lambda x, y: Command("choose", tuple(hit)) if (hit := drawing.at(x, y)) else None)
    )
    if side:
        content, box = _listing(session), Box(pane.width, 1, side, pane.height)
        top = content.top(box.height, session.settings.scroll.get("Arcs"))
        frame.panels["Arcs"] = box, top
        frame.put(
            box,
            [
                [Span("│ ", TextStyle("muted", dim=True)), *row]
                for row in content.window(side - 2, box.height, top)
            ],
        )
        frame.targets.append((box, lambda x, y: content.commands.get(top + y)))
    note = fit([span(" " + drawing.note, "saturated")], width)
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


def drawn_positions(session: Session, width: int, height: int) -> dict[str, tuple[float, float]]:
    """The column and row of each node in the editor's picture, or nothing if some are out of sight."""
    pane, names = _pane(session, width, height), session.scenario.network.nodes
    drawing = session.renderer(0, True).draw(session.scene(0), pane.width, pane.height)
    corners: dict[int, tuple[int, int]] = {}
    for y in range(pane.height):
        for x in range(pane.width):
            if (hit := drawing.at(x, y)) and hit.kind == "node":
                corners.setdefault(hit.index, (x, y))
    if len(corners) < len(names):
        return {}
    columns, rows = (sorted({corner[axis] for corner in corners.values()}) for axis in (0, 1))
    return {names[v]: (columns.index(x), rows.index(y)) for v, (x, y) in sorted(corners.items())}


def _said(session: Session, width: int) -> list[Row]:
    told = wrap([span(" " + session.message, "current", True)], width, 1)
    return clip(told, width, min(3, len(told)))


def _pane(session: Session, width: int, height: int) -> Box:
    return Box(0, 1, width - (30 if width >= 110 else 0), max(0, height - 4 - len(_said(session, width))))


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


def _listing(session: Session) -> PanelContent:
    content, state = PanelContent(), session.timeline.state
    network = state.network

    def figure(x: Num | None) -> str:
        return "∞" if x is None else state.show(x, 10)

    def add(kind: str, index: int, note: str) -> None:
        current = session.choice(0) == (kind, index)
        name = span(_describe(session, kind, index), "current" if current else "plain", current, current)
        content.add([[name, span("  " + note, "muted")]], current, Command("choose", (kind, index)))

    def listed(kind: str, count: int) -> range:
        """Add a heading with the full count, and return the items to list: those near the chosen one."""
        chosen = session.choice(0)
        first = max(0, chosen.index - _LISTED // 2) if chosen and chosen.kind == kind else 0
        shown = range(count)[first : first + _LISTED]
        rest = " / finds all" * (len(shown) < count)
        content.add([[span(how_many(count, kind), "heading", True), span(rest, "muted")]])
        return shown

    for v in listed("node", network.n):
        role = "source" if v == network.source else "sink" if v == network.sink else ""
        demand = network.demands[v] if network.demands else 0
        add("node", v, f"demand {figure(demand)}" if demand else role)
    for i in listed("arc", len(network.arcs)):
        arc = network.arcs[i]
        add("arc", i, figure(arc.capacity) + f"  gain {figure(arc.gain)}" * (arc.gain != 1))
    return content
