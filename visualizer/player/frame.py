"""The whole screen as a pure function of a session and a size. The terminal and the exports both paint it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from algorithms.core.events import Focus
from visualizer.drawing.legend import legend
from visualizer.drawing.scene import Lights, Scene
from visualizer.ink import Ink, Row, Span
from visualizer.panels.blocks import lay_out
from visualizer.panels.sheet import Command, Sheet
from visualizer.panels.standard import STANDARD
from visualizer.player import bars
from visualizer.player.actions import HINTS, Action
from visualizer.player.session import Session
from visualizer.rows import clip, fit, flow, length, on_bar, span, wrap

_RULE = Ink("muted", dim=True)


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    def holds(self, x: int, y: int) -> bool:
        return 0 <= x - self.x < self.width and 0 <= y - self.y < self.height


@dataclass
class Frame:
    """Boxes are placed from left to right, so a row is the pieces put on it in order."""

    rows: list[Row]
    wide: bool = False
    targets: list[tuple[Box, Callable[[int, int], Command | None]]] = field(default_factory=list)
    panels: dict[str, tuple[Box, int]] = field(default_factory=dict)  # each one shown, with its first row

    def put(self, box: Box, rows: Sequence[Row]) -> None:
        for y, row in enumerate(rows[: box.height], box.y):
            self.rows[y] += row

    def click(self, box: Box, command: Command) -> None:
        self.targets.append((box, lambda x, y: command))

    def command(self, x: int, y: int) -> Command | None:
        hits = (find(x - box.x, y - box.y) for box, find in self.targets if box.holds(x, y))
        return next(filter(None, hits), None)


def compose(session: Session, width: int, height: int) -> Frame:
    frame = Frame([[] for _ in range(height)], wide=width >= 110 and height >= 30)
    if width < 30 or height < 10:
        frame.rows = clip(wrap([span("The window is too small: 80x24 is good.")], width), width, height)
        return frame
    told = 4 if height >= 20 else 2
    body = Box(0, 1, width, height - 3 - told)
    frame.rows[0] = bars.header(session, width)
    frame.click(Box(width - 10, 0, 10, 1), Command("panel", ("Checks",)))
    _body(frame, session, body)
    scrub = Box(1, body.y + body.height, width - 2, 1)
    frame.put(scrub, [[Span(" "), *bars.scrub_bar(session, scrub.width), Span(" ")]])
    frame.targets.append((scrub, lambda x, y: Command("seek", (bars.scrub_step(session, x, scrub.width),))))
    frame.put(Box(0, scrub.y + 1, width, told), bars.narration(session, width, told))
    if not session.prompt:
        frame.click(Box(width - 12, scrub.y + told, 12, 1), Command("story"))
    _footer(frame, session, Box(0, height - 1, width, 1))
    return frame


def _body(frame: Frame, session: Session, body: Box) -> None:
    tabs = session.tabs()
    chosen = session.panel if session.panel in tabs else None
    if session.maximised and chosen:
        _panel(frame, session, body, chosen, tabs if frame.wide else [chosen], edge=False)
        return
    roomy = frame.wide and not session.maximised
    side = min(max(38, body.width // 4), body.width // 2 - 3) if roomy or chosen else 0
    put_networks(frame, session, body._replace(width=body.width - side), 2 if frame.wide else 1)
    box = Box(body.width - side, body.y, side, body.height)
    upper = session.own_panel()
    if not side:
        return
    if session.presenting or not frame.wide:
        title = chosen or session.telling_panel()
        _panel(frame, session, box, title, [title])
    elif upper is None:
        _panel(frame, session, box, session.lower, list(STANDARD))
    else:
        half = box.height // 2
        _panel(frame, session, box._replace(height=half), upper, list(session.own_panels()))
        lower = box._replace(y=box.y + half, height=box.height - half)
        _panel(frame, session, lower, session.lower, list(STANDARD))


def put_networks(frame: Frame, session: Session, box: Box, below: int, helped: bool = True) -> None:
    depths, states = session.networks(), session.states()
    notice = bars.notice(session)
    notices = clip(wrap([Span(" "), *notice], box.width, 3), box.width, below) if notice else []
    room = box._replace(height=box.height - below - len(notices))
    together = len(depths) > 1 and box.width >= 80 and box.height >= 24
    shown = depths if together else [session.front()]
    names = {d: ("original", states[0].algorithm.display.beside_name, "inner")[min(d, 2)] for d in depths}
    scenes, x = {}, box.x
    for depth in shown:
        if x > box.x:
            rule = [[Span("│" if y else "┬", _RULE)] for y in range(room.height)]
            frame.put(room._replace(x=x, width=1), rule)
            x += 1
        pane = room._replace(x=x, width=room.width - x if depth == shown[-1] else room.width * 3 // 5)
        x += pane.width
        if len(depths) > 1:
            offered = [depth] if together else depths
            tabs = [(names[d], Command("network") if d != depth else None) for d in offered]
            hint = [] if together else [span(" o switches ", "muted")]
            if hint:
                frame.click(
                    Box(pane.x + pane.width - length(hint), pane.y, length(hint), 1), Command("network")
                )
            _tab_row(frame, pane, tabs, names[depth], "─", hint, chosen=together and depth == session.front())
            pane = pane._replace(y=pane.y + 1, height=pane.height - 1)
        scenes[depth] = _network(frame, session, pane, depth, not together)
    frame.put(Box(0, room.y + room.height, box.width, len(notices)), notices)
    frame.click(Box(0, room.y + room.height, box.width, len(notices)), Command("story"))
    entries = [[span(scene.note, "saturated")] for scene in scenes.values() if scene.note]
    if not session.presenting or below == 1:
        known = [
            entry for depth in shown for entry in legend(states[depth], session.lens, scenes[depth].marks)
        ]
        entries += [list(entry) for entry in dict.fromkeys(map(tuple, known))]
    lines = flow(entries, box.width - 1)
    while len(lines) > below and len(entries) > 1:
        entries.pop()
        lines = flow([*entries, [span("? more" if helped else "…", "muted")]], box.width - 1)
    key = Box(0, box.y + box.height - below, box.width, below)
    frame.put(key, clip([[Span(" "), *line] for line in lines], box.width, below))
    frame.click(key, Command("help"))


def _network(frame: Frame, session: Session, pane: Box, depth: int, alone: bool) -> Scene:
    timeline, states = session.timeline, session.states()
    state, path = states[depth], session.path if depth == session.networks()[0] else ()
    acting = timeline.event if state is timeline.scene else None
    failed = timeline.violations_at(timeline.step) if acting else []
    derived = session.choice(depth + 1)
    if derived and derived.kind == "arc":
        path = state.algorithm.display.stands_for(state, derived.index)
    focus = acting.focus(state) if acting else Focus()
    lights = Lights(focus, failed[0].witness if failed else None, session.choice(depth), path)
    scene = session.picture(depth, alone).draw(state, pane.width, pane.height, session.lens, lights)
    frame.put(pane, scene.rows)

    def clicked(x: int, y: int) -> Command | None:
        choice = scene.at(x, y)
        return Command("choose", (choice.kind, choice.index, depth)) if choice else None

    frame.targets.append((pane, clicked))
    return scene


def sheet_of(session: Session, title: str, width: int, height: int) -> Sheet:
    if own := session.own_panels().get(title):
        state, panel = own
        return lay_out(panel.build(state, session.lens), state, session.lens, width, height)
    return STANDARD[title](session, width, height)


def _panel(frame: Frame, session: Session, box: Box, title: str, tabs: list[str], edge: bool = True) -> None:
    inside = Box(box.x + 1 + edge, box.y + 1, box.width - 1 - edge, box.height - 1)
    sheet = sheet_of(session, title, inside.width, inside.height)
    if len(sheet.rows) > inside.height:
        inside = inside._replace(height=inside.height - 1)
    top = sheet.top(inside.height, session.scroll.get(title))
    offered = [
        (tab, Command("maximise" if tab == title == session.panel else "panel", (tab,))) for tab in tabs
    ]
    _tab_row(
        frame,
        box,
        offered,
        title,
        "┌" if box.y == 1 and edge else "├" if edge else "─",
        chosen=title == session.panel,
    )
    rows = sheet.window(inside.width, inside.height, top)
    if more := sheet.beyond(inside.height, top):
        rows.append(fit([Span(" " * (inside.width - length(more))), *more], inside.width))
        for arrow, sign in ("↑", -1), ("↓", 1):
            if (at := more[0].text.find(arrow)) >= 0:
                x = inside.x + inside.width - length(more) + at
                wide = 3 if sign < 0 and "↓" in more[0].text else length(more) - at
                page = Command("scroll", (sign * max(1, inside.height - 1), title))
                frame.click(Box(x, inside.y + inside.height, wide, 1), page)
    rows += [[Span(" " * inside.width)]] * (box.height - 1 - len(rows))
    margin = Span("│ " if edge else " ", _RULE)
    frame.put(box._replace(y=inside.y, height=box.height - 1), [[margin, *row] for row in rows])
    frame.targets.append((inside, lambda x, y: sheet.command(x, top + y)))
    frame.panels[title] = inside, top


def _tab_row(
    frame: Frame,
    box: Box,
    tabs: Sequence[tuple[str, Command | None]],
    current: str,
    corner: str,
    tail: Row | None = None,
    fill: str = "─",
    chosen: bool = False,
) -> None:
    """Names are shortened, the current one last, until all fit."""
    tail = tail or []
    room = box.width - len(corner) - length(tail)
    names = [name for name, _ in tabs]
    for most in range(8, 1, -1):
        if sum(len(name) + 1 for name in names) + 1 <= room:
            break
        names = [name if name == current else name[:most] for name in names]
    row = [Span(corner, _RULE)]
    for name, (_, command) in zip(names, tabs, strict=True):
        if name == current:
            piece = span(f" {name} ", "current" if chosen and frame.wide else "heading", True, True)
        else:
            after = current in names[: names.index(name)]
            piece = span(f" {name}" if after else f"{name} ", "muted")
        if command:
            frame.click(Box(box.x + length(row), box.y, length([piece]), 1), command)
        row.append(piece)
    rule = Span(fill * (box.width - length(row) - length(tail)), _RULE)
    frame.put(box._replace(height=1), [fit([*row, rule, *tail], box.width)])


def _footer(frame: Frame, session: Session, box: Box) -> None:
    playing = [span(f" ▶ {session.speed:g}/s ", "current", True)] if session.speed else []
    if session.message and not bars.overflows(session, box.width):
        frame.click(box, Command("say", ("",)))
        frame.put(box, [fit([*playing, span(" " + session.message, "current", True)], box.width)])
    elif session.prompt:
        frame.put(box, [fit([span(" " + session.prompt.hint, "heading")], box.width)])
    elif session.presenting:
        frame.click(box._replace(width=length(playing) + 24), Command("present"))
        frame.put(box, [fit([*playing, span(" z leaves presenter mode", "muted")], box.width)])
    elif not frame.wide:
        tabs = [("Network", Command("panel", (None,)))]
        tabs += [
            (tab, Command("maximise" if tab == session.panel else "panel", (tab,))) for tab in session.tabs()
        ]
        tail = playing or [span(" tab ", "current", True), span("?", "current", True), span(" help ")]
        if not playing and sum(len(name) + 1 for name, _ in tabs) + 1 + length(tail) > box.width:
            del tail[0]  # whole names matter more than this hint
        elif not playing:
            frame.click(Box(box.width - 11, box.y, 3, 1), Command("next_panel", (1,)))
        frame.click(Box(box.width - 7, box.y, 7, 1), Command("play" if playing else "help"))
        _tab_row(frame, box, tabs, session.panel or "Network", "", tail, " ")
    else:
        put_hints(frame, box, HINTS, playing)
    frame.rows[box.y] = on_bar(frame.rows[box.y])


def put_hints(frame: Frame, box: Box, actions: Sequence[Action], row: Row) -> None:
    """As many keys as fit after `row`, each clickable."""
    for action in actions:
        hint = [span(f" {action.shown}", "current", True), span(f" {action.hint} " if action.hint else "")]
        if length(row) + length(hint) <= box.width:
            frame.click(Box(box.x + length(row), box.y, length(hint), 1), action.command)
            row = row + hint
    frame.put(box, [fit(row, box.width)])
