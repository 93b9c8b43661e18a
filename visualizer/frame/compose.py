"""The whole screen as a pure function of a session and a size. The terminal and the exports both paint it."""

from collections.abc import Sequence
from functools import lru_cache

from visualizer.frame import bars, reading, words
from visualizer.frame.keys import HINTS, Action, Command
from visualizer.frame.main_area import put_networks
from visualizer.frame.narration import narration, overflows, usual_height
from visualizer.frame.panels.blocks import lay_out
from visualizer.frame.panels.content import PanelContent
from visualizer.frame.panels.standard import STANDARD
from visualizer.frame.regions import Box, Frame
from visualizer.frame.session import Session
from visualizer.frame.tabs import RULE, Tab, put_tabs, tabs_width
from visualizer.text.rows import clip, fit, length, on_bar, plain, span, wrap
from visualizer.text.styles import Row, Span

INTRODUCTION = "Introduction"  # shown like a panel, but it has no tab among the others
_LEAST_PANEL = 8  # rows that the lower panel keeps, however much the upper one wants
_WHILE_READING = (
    Action("enter", Command("back"), "", "shows the network"),
    Action("down", Command("scroll", (1,)), "", "reads on"),
    Action("right", Command("step", (1,)), "", "step"),
    Action("question_mark", Command("help"), "", "help"),
    Action("q", Command("quit"), "", "quit"),
)


def compose(session: Session, width: int, height: int) -> Frame:
    """The player's screen at the session's step."""
    frame = Frame([[] for _ in range(height)], wide=width >= 110 and height >= 30)
    if width < 30 or height < 10:
        frame.rows = clip(wrap([span("The window is too small: 80x24 is good.")], width), width, height)
        return frame
    frame.rows[0] = bars.header(session, width)
    frame.click(Box(width - 10, 0, 10, 1), Command("panel", ("Checks",)))
    footer = Box(0, height - 1, width, 1)
    if covered(session, frame.wide):
        _panel(frame, session, Box(0, 1, width, height - 2), INTRODUCTION, [INTRODUCTION], edge=False)
    else:
        usual = usual_height(session, width, height)
        told = narration(session, width, usual, min(10, height // 3), frame.wide)
        body = Box(0, 1, width, height - 3 - len(told))
        _body(frame, session, body, len(told) - usual)
        _scrub_bar(frame, session, Box(1, body.y + body.height, width - 2, 1))
        _narration(frame, session, Box(0, footer.y - len(told), width, len(told)), told)
    _footer(frame, session, footer)
    frame.term_at = lambda x, y: reading.term_at(session, frame.rows[y], x) if 0 <= y < footer.y else None
    return frame


def covered(session: Session, wide: bool) -> bool:
    """Whether a chapter's introduction takes the whole of a small screen."""
    return session.showing == "introduction" and not (wide or session.prompt)


def _scrub_bar(frame: Frame, session: Session, box: Box) -> None:
    frame.put(box, [[Span(" "), *bars.scrub_bar(session, box.width), Span(" ")]])
    frame.targets.append((box, lambda x, y: Command("seek", (bars.scrub_step(session, x, box.width),))))


def _narration(frame: Frame, session: Session, box: Box, told: list[Row]) -> None:
    def clicked(x: int, y: int) -> Command | None:
        text = plain([told[y]])
        if text.startswith(" Enter opens the next lesson"):
            return Command("next_lesson")
        if x >= box.width - 12 and text.endswith("→ summary"):
            return Command("step", (1,))
        return Command("show_narration") if x >= box.width - 12 and text.endswith("i: more") else None

    frame.put(box, told)
    frame.targets.append((box, clicked))


def _body(frame: Frame, session: Session, body: Box, short: int) -> None:
    """`short` is the number of rows that a long narration has taken from it."""
    tabs, settings = session.tabs(), session.settings
    chosen = settings.panel if settings.panel in tabs else None
    if settings.maximised and chosen:
        _panel(frame, session, body, chosen, tabs if frame.wide else [chosen], edge=False)
        return
    roomy = frame.wide and not settings.maximised
    side = min(max(38, body.width // 3), 64, body.width // 2 - 3) if roomy or chosen else 0
    put_networks(frame, session, body._replace(width=body.width - side), 2 if frame.wide else 1, short)
    box = Box(body.width - side, body.y, side, body.height)
    if not side:
        return
    if session.showing == "introduction" and frame.wide:
        _panel(frame, session, box, INTRODUCTION, [INTRODUCTION])
    elif settings.presenting or not frame.wide:
        title = chosen or session.relevant_panel()
        _panel(frame, session, box, title, [title])
    elif upper := session.own_panel():
        _two_panels(frame, session, box, upper, settings.lower)
    else:
        _panel(frame, session, box, settings.lower, list(STANDARD))


def _two_panels(frame: Frame, session: Session, box: Box, upper: str, lower: str) -> None:
    """The upper panel takes the rows that it needs. If both need more than there is, they share."""
    most = box.height - _LEAST_PANEL
    content = panel_content(session, upper, box.width - 2, most - 1)
    wanted = min(most, -(-(len(content.rows) + 1) // 3) * 3)  # in threes, so that the border seldom moves
    if wanted > box.height // 2:
        below = panel_content(session, lower, box.width - 2, box.height // 2 - 1)
        wanted = min(wanted, max(box.height // 2, box.height - 2 - (below.needed or len(below.rows))))
    whole = content if len(content.rows) < wanted else None
    _panel(frame, session, box._replace(height=wanted), upper, list(session.own_panels()), content=whole)
    _panel(frame, session, box._replace(y=box.y + wanted, height=box.height - wanted), lower, list(STANDARD))


def panel_content(session: Session, title: str, width: int, height: int) -> PanelContent:
    """All the rows of a panel that has this size."""
    if title == INTRODUCTION:
        said = reading.paragraphs(session, words.introduction(session))
        return PanelContent([line for paragraph in said for line in wrap(paragraph, min(width - 1, 100))])
    if own := session.own_panels().get(title):
        state, panel = own
        return lay_out(panel.build(state, session.settings.lens), state, session.settings.lens, width)
    return STANDARD[title](session, width, height)


def _panel(
    frame: Frame,
    session: Session,
    box: Box,
    title: str,
    tabs: list[str],
    edge: bool = True,
    content: PanelContent | None = None,
) -> None:
    inside = Box(box.x + 1 + edge, box.y + 1, box.width - 1 - edge, box.height - 1)
    content = content or panel_content(session, title, inside.width, inside.height)
    if len(content.rows) > inside.height:
        inside = inside._replace(height=inside.height - 1)
    top = content.top(inside.height, session.settings.scroll.get(title))
    offered = [
        (tab, Command("maximise" if tab == title == session.settings.panel else "panel", (tab,)))
        for tab in tabs
    ]
    tail = []
    if title == INTRODUCTION:
        offered, tail = [(title, Command("back"))], [span(" Esc closes ", "muted")]
        frame.click(box._replace(height=1), Command("back"))
    put_tabs(
        frame,
        box,
        offered,
        title,
        "┌" if box.y == 1 and edge else "├" if edge else "─",
        tail,
        chosen=title == session.settings.panel,
    )
    rows = content.window(inside.width, inside.height, top)
    if more := content.beyond(inside.height, top):
        rows.append(fit([Span(" " * (inside.width - length(more))), *more], inside.width))
        for arrow, sign in ("↑", -1), ("↓", 1):
            if (at := more[0].text.find(arrow)) >= 0:
                x = inside.x + inside.width - length(more) + at
                wide = 3 if sign < 0 and "↓" in more[0].text else length(more) - at
                page = Command("scroll", (sign * max(1, inside.height - 1), title))
                frame.click(Box(x, inside.y + inside.height, wide, 1), page)
    rows += [[Span(" " * inside.width)]] * (box.height - 1 - len(rows))
    margin = Span("│ " if edge else " ", RULE)
    frame.put(box._replace(y=inside.y, height=box.height - 1), [[margin, *row] for row in rows])
    frame.targets.append((inside, lambda x, y: content.command(x, content.row_at(y, top))))
    frame.panels[title] = inside, top


def _footer(frame: Frame, session: Session, box: Box) -> None:
    playing = [span(f" ▶ {session.speed:g}/s ", "current", True)] if session.speed else []
    if session.message and not overflows(session, box.width):
        frame.click(box, Command("say", ("",)))
        frame.put(box, [fit([*playing, span(" " + session.message, "current", True)], box.width)])
    elif session.prompt:
        frame.put(box, [fit([span(" " + session.prompt.hint, "heading")], box.width)])
    elif session.settings.presenting:
        frame.click(box._replace(width=length(playing) + 24), Command("present"))
        frame.put(box, [fit([*playing, span(" z leaves presenter mode", "muted")], box.width)])
    elif covered(session, frame.wide):
        put_hints(frame, box, _WHILE_READING, [])
    elif not frame.wide:
        _tabs_and_hints(frame, session, box, playing)
    else:
        put_hints(frame, box, HINTS, playing)
    frame.rows[box.y] = on_bar(frame.rows[box.y])


def _tabs_and_hints(frame: Frame, session: Session, box: Box, playing: Row) -> None:
    """The bottom row of a small screen: the tabs, and then the most useful keys that still fit."""
    main, chosen = session.view().title(), session.settings.panel
    tabs: list[Tab] = [(main, Command("panel", (None,)))]
    tabs += [(tab, Command("maximise" if tab == chosen else "panel", (tab,))) for tab in session.tabs()]
    hints = [("?", " help ", Command("help")), ("i", " explain", Command("show_narration"))]
    hints += [("v", " view", Command("view"))] * (len(session.views()) > 1)
    hints += [("tab", " panels", Command("next_panel", (1,)))]
    tail: Row = []
    for key, word, command in [("", "", Command("play"))] if playing else hints:
        hint = playing or [span(f" {key}", "current", True), span(word)]
        if not tail or tabs_width(tabs) + length(hint) + length(tail) <= box.width:
            tail = [*hint, *tail]
            frame.click(Box(box.width - length(tail), box.y, length(hint), 1), command)
    put_tabs(frame, box, tabs, chosen or main, "", tail, " ")


def put_hints(frame: Frame, box: Box, actions: Sequence[Action], row: Row) -> None:
    """As many keys as fit after `row`, each clickable."""
    row, spots = _hints(tuple(actions), tuple(row), box.width)
    frame.put(box, [row])
    frame.targets.append((box, lambda x, y: next((command for cols, command in spots if x in cols), None)))


@lru_cache(maxsize=32)
def _hints(
    actions: tuple[Action, ...], lead: tuple[Span, ...], width: int
) -> tuple[Row, list[tuple[range, Command]]]:
    row, spots = list(lead), []
    for action in actions:
        hint = [span(f" {action.shown}", "current", True), span(f" {action.hint} " if action.hint else "")]
        if length(row) + length(hint) <= width:
            spots.append((range(length(row), length(row) + length(hint)), action.command))
            row += hint
    return fit(row, width), spots
