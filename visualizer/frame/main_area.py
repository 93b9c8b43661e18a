"""The main area of the screen: the view of one or two networks, with their notices and their legend."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from visualizer.drawing.moves import in_motion
from visualizer.frame import bars
from visualizer.frame.keys import Command
from visualizer.frame.regions import Box, Frame
from visualizer.frame.session import Session
from visualizer.frame.tabs import RULE, put_tabs
from visualizer.frame.views import Picture, picture
from visualizer.scene.views import FOREST, NETWORK, OVERVIEW
from visualizer.text.rows import clip, length, span, wrap
from visualizer.text.styles import Row, Span

_FEW_ARCS = 14


def put_networks(frame: Frame, session: Session, box: Box, below: int, short: int = 0) -> None:
    """Fill the box. The legend has `below` rows, and takes more from the drawing if it needs them.

    `short` is the number of rows by which the box is shorter than at most steps.
    """
    view, depths = session.view(), session.networks()
    if view not in (NETWORK, OVERVIEW) or (session.mirroring() and session.front() == depths[0]):
        depths = [session.front()]
    notice = bars.notice(session)
    notices = wrap([Span(" "), *notice], box.width, 3) if notice else []
    notices = clip(notices, box.width, min(len(notices), max(1, box.height // 4)))
    roomy = box.width >= 80 and box.height >= 24
    together = len(depths) > 1 and roomy and view == NETWORK and not session.mirroring()
    first = box.width * 3 // 5
    widths = (
        dict(zip(depths, (first, box.width - first - 1), strict=True))
        if together
        else {session.front(): box.width}
    )
    tabbed = frame.wide and not session.settings.presenting
    headed = tabbed or len(depths) > 1
    short += headed and not tabbed and session.front() == 0
    height = box.height - headed - len(notices)
    pictures, key = _fitted(session, widths, box.width, height, below, max(0, short))
    height -= len(key)
    session.moving = any(shown.drawing.moves for shown in pictures.values())
    x = box.x
    for depth, shown in pictures.items():
        if x > box.x:
            frame.put(
                Box(x, box.y, 1, height + 1), [[Span("│" if y else "┬", RULE)] for y in range(height + 1)]
            )
            x += 1
        if headed:
            _put_heading(frame, session, Box(x, box.y, widths[depth], 1), depths, depth, together)
        _put_picture(frame, session, Box(x, box.y + headed, widths[depth], height), shown)
        x += widths[depth]
    warning = Box(box.x, box.y + headed + height, box.width, len(notices))
    frame.put(warning, notices)
    frame.click(warning, Command("show_narration"))
    legend = Box(box.x, warning.y + len(notices), box.width, len(key))
    frame.put(legend, key)
    frame.click(legend, Command("help"))


def _fitted(
    session: Session, widths: dict[int, int], width: int, height: int, below: int, short: int
) -> tuple[dict[int, Picture], list[Row]]:
    """The pictures and their legend, `height` rows in all.

    A network is drawn at its usual height, and then gives up rows that it can spare. Only if it has too
    few is it laid out smaller, since that may move every node.
    """
    view = session.view()
    below = max(below, _legend_rows(session, view, height))
    drawn = height - below + short * (view == NETWORK)
    while True:
        pictures = {d: picture(session, d, len(widths) == 1, w, drawn) for d, w in widths.items()}
        lines = _legend(list(pictures.values()), width)
        room = height - max(below, min(len(lines), height // 2))
        surplus = drawn - room
        spare = {
            d: shown.drawing.spare_rows()[:surplus] if surplus > 0 and view == NETWORK else []
            for d, shown in pictures.items()
        }
        if all(len(rows) >= surplus for rows in spare.values()):
            break
        drawn = room
    for depth, shown in pictures.items():
        drawing = shown.drawing
        if session.progress is not None and drawing.moves:
            drawing = replace(drawing, rows=in_motion(drawing.rows, drawing.moves, session.progress))
        pictures[depth] = shown._replace(drawing=drawing.without(spare[depth]) if spare[depth] else drawing)
    return pictures, clip(lines, width, height - min(drawn, room))


def _legend_rows(session: Session, view: str, height: int) -> int:
    """The rows to keep for the legend from the start, where the drawing is unlikely to have any to spare."""
    if height < 12 or view == FOREST:
        return 0
    if view != NETWORK:
        return 2
    network = session.states()[session.front()].network
    arcs = len(network.arcs)
    if network.generalized:  # it has many more marks
        return 2 if 2 * arcs <= _FEW_ARCS else 3
    return 0 if arcs <= _FEW_ARCS else 3 if height >= 24 and arcs > 2 * _FEW_ARCS else 2


def _legend(pictures: Sequence[Picture], width: int) -> list[Row]:
    """What is left out of the pictures, and then every mark that is in sight."""
    notes = [(span(shown.drawing.note, "saturated"),) for shown in pictures if shown.drawing.note]
    entries = dict.fromkeys(tuple(entry) for shown in pictures for entry in shown.legend)
    return _packed((*notes, *(_once_each(entries) if pictures[1:] else entries)), width)


def _once_each(entries: Iterable[tuple[Span, ...]]) -> Iterable[tuple[Span, ...]]:
    """A mark that two pictures draw differently has one entry, with both samples."""
    merged: dict[tuple[Span, ...], tuple[Span, ...]] = {}
    for entry in entries:
        meaning = entry[1:]
        merged[meaning] = (entry[0], Span(" "), *merged[meaning]) if meaning in merged else entry
    return merged.values()


@lru_cache(maxsize=64)
def _packed(items: tuple[tuple[Span, ...], ...], width: int) -> list[Row]:
    """Each item takes the first row that has room for it, since a row saved goes to the picture."""
    rows: list[Row] = []
    for item in items:
        row = next((row for row in rows if length(row) + 2 + length(item) <= width), None)
        if row:
            row += [Span("  "), *item]
        else:
            rows += [[Span(" "), *line] for line in wrap(list(item), width - 1)]
    return rows


def _put_heading(
    frame: Frame, session: Session, box: Box, depths: list[int], depth: int, together: bool
) -> None:
    """Tabs for the networks if there are two, and else for the views."""
    if len(depths) == 1:
        views = [(name.title(), Command("view", (name,))) for name in session.views()]
        hint = [span(" v ", "current", True), span("next view ", "muted")]
        frame.click(Box(box.x + box.width - length(hint), box.y, length(hint), 1), Command("view"))
        put_tabs(frame, box, views, session.view().title(), "─", hint)
        return
    outer = session.states()
    names = {
        d: outer[d - 1].algorithm.display.derived_name(outer[d - 1]) if d else "original" for d in depths
    }
    if len(set(names.values())) == 1:
        names[depths[-1]] = "inner"
    tabs = [(names[d], Command("network") if d != depth else None) for d in ([depth] if together else depths)]
    hint = [] if together else [span(" o switches ", "muted")]
    frame.click(Box(box.x + box.width - length(hint), box.y, length(hint), 1), Command("network"))
    put_tabs(frame, box, tabs, names[depth], "─", hint, chosen=together and depth == session.front())


def _put_picture(frame: Frame, session: Session, pane: Box, shown: Picture) -> None:
    frame.put(pane, shown.drawing.rows)
    for columns, command in shown.buttons:
        frame.click(Box(pane.x + columns.start, pane.y, len(columns), 1), command)
    frame.targets.append(
        (pane, lambda x, y: shown.pick(choice) if (choice := shown.drawing.at(x, y)) else None)
    )
    if shown.scrolled is not None:
        frame.panels[session.view().title()] = pane, shown.scrolled
