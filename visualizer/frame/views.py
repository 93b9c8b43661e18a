"""Each view of the main area as a picture: its drawing, the blocks that go with it, and its legend.

The other views are imported when they are first shown, so that the network view opens sooner.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from algorithms.core.state import State
from algorithms.core.views import Block, Mark, Panel
from visualizer.drawing.cell_drawing import CellDrawing
from visualizer.drawing.legend import entry, label_entries, legend, node_entries, step_entries
from visualizer.frame.keys import Command
from visualizer.frame.panels.blocks import lay_out
from visualizer.frame.panels.content import PanelContent
from visualizer.frame.session import Session
from visualizer.scene import marks
from visualizer.scene.highlights import Choice
from visualizer.scene.views import FOREST, HEIGHTS, OVERVIEW, source_of
from visualizer.text.rows import fit, justify, length, span
from visualizer.text.styles import Row, Span

_SIDE = 34  # the least width of the blocks beside the trees
_FAULT = marks.FAULT.glyph, marks.FAULT


class Picture(NamedTuple):
    drawing: CellDrawing
    legend: list[Row]
    pick: Callable[[Choice], Command]  # what a click on a node or an arc does
    scrolled: int | None = None  # the first row in sight of the blocks, if they do not all fit
    buttons: Sequence[tuple[range, Command]] = ()  # in the first row, by column


def picture(session: Session, depth: int, alone: bool, width: int, height: int) -> Picture:
    """The session's view in a pane of this size. `depth` is the network to draw, where there is a choice."""
    view = session.view()
    if view == OVERVIEW and width > 8 and height > 2:
        return _overview(session, depth, width, height)
    if view in (HEIGHTS, FOREST) and (source := source_of(session.timeline.state, view)) and height > 2:
        depth = next(k for k, state in enumerate(session.states()) if state is source[0])
        return (_heights if view == HEIGHTS else _forest)(session, source[1], depth, width, height)
    scene = session.scene(depth)
    drawing = session.renderer(depth, alone).draw(scene, width, height)
    entries = legend(scene.state, scene.lens, drawing)
    if session.mirroring() and depth == session.networks()[0]:
        entries.append(entry("o", Mark("derived network", "current")))
    return Picture(drawing, entries, _chooser(depth))


def preview(session: Session, width: int, height: int) -> CellDrawing:
    """All of the input network in a small pane: the network view if that is whole, or else the overview."""
    scene = session.scene(0)
    drawing = session.renderer(0, True).draw(scene, width, height)
    if not drawing.note or width < 8 or height < 1:
        return drawing
    from visualizer.drawing.overview import OverviewPane
    from visualizer.scene.overview import Overview

    return OverviewPane(scene.state.network, session.scenario.positions, width, height).draw(Overview(scene))


def _chooser(depth: int) -> Callable[[Choice], Command]:
    return lambda choice: Command("choose", (choice.kind, choice.index, depth))


def _entries(drawing: CellDrawing, *samples: tuple[str, Mark]) -> list[Row]:
    return [entry(sample, mark) for sample, mark in samples if mark in drawing.marks]


def _content(session: Session, blocks: Sequence[Block], state: State, width: int) -> PanelContent:
    shown = [block for k, block in enumerate(blocks) if k or block != ""]
    return lay_out(shown, state, session.settings.lens, width - 2)


def _window(session: Session, content: PanelContent, width: int, height: int) -> tuple[list[Row], int | None]:
    """The rows of the blocks that are in sight, and the first of them if there are more."""
    if len(content.rows) <= height:
        return [[Span(" "), *row] for row in content.window(width - 1, height, 0)], None
    own_row = height > 2  # for the number of rows that are out of sight
    top = content.top(height - own_row, session.settings.scroll.get(session.view().title()))
    rows = content.rows[top : top + height - own_row]
    if rows and all(
        piece.style.role == "heading" for piece in rows[-1]
    ):  # a table's header, without its rows
        rows.pop()
    more = content.beyond(len(rows), top)
    rows += [[]] * (height - len(rows))
    rows[-1:] = [justify(row, more, width - 1) for row in rows[-1:]]
    return [[Span(" "), *fit(row, width - 1)] for row in rows], top


def _heights(session: Session, panel: Panel, depth: int, width: int, height: int) -> Picture:
    from visualizer.drawing.heights import Places, draw_heights
    from visualizer.scene.heights import HeightsView

    view = HeightsView(session.scene(depth), panel)
    state, positions = view.scene.state, session.scenario.positions
    places = session.renderer(depth, True).keep(state, HEIGHTS, lambda: Places.of(state.network, positions))
    content = _content(session, view.blocks, state, width)
    below, scrolled = _window(session, content, width, min(len(content.rows), max(1, height // 4)))
    drawing = draw_heights(view, places, width, height - len(below))
    entries = _entries(drawing, _FAULT, ("──", marks.DOWNHILL))
    entries += [
        entry("┈┈", line.mark) for line in drawing.lines if line.mark.stroke == marks.NOT_DOWNHILL.stroke
    ]
    entries += [*step_entries(drawing, "║ ║"), *node_entries(state, drawing.marks)]
    entries += label_entries(drawing)
    if marks.BAR in drawing.marks:
        ticks = ", ".join(tick.name for tick in sorted(view.ticks, key=lambda tick: tick.value))
        ticks = f"; {marks.TICK.glyph} {ticks}" if marks.TICK in drawing.marks else ""
        entries.append(entry("█", Mark(f"excess, full at {view.full_bar}{ticks}", "active")))
    return Picture(replace(drawing, rows=drawing.rows + below), entries, _chooser(depth), scrolled)


def _forest(session: Session, panel: Panel, depth: int, width: int, height: int) -> Picture:
    """The trees come first. The blocks go below them, or beside them if more of them fit there."""
    from visualizer.drawing.forest import arrange_forest, draw_forest
    from visualizer.scene.forest import ForestView

    view = ForestView(session.scene(depth), panel)
    state = view.scene.state
    content = _content(session, view.blocks, state, width)
    plan = arrange_forest(view, width - 2, height - min(len(content.rows), height // 6))
    if plan is None:  # there is no tree, or one so large that it is shown as an outline
        rows, scrolled = _window(
            session, _content(session, [*view.trees, *view.blocks], state, width), width, height
        )
        return Picture(CellDrawing(rows), [], _chooser(depth), scrolled)
    free, side = height - plan.placed.height, min(width // 2, width - plan.placed.width - 3)
    if len(content.rows) > free and side >= _SIDE:
        drawing = draw_forest(view, plan, width - side - 1, height)
        beside, scrolled = _window(session, _content(session, view.blocks, state, side), side, height)
        rows = [[*left, Span(" "), *right] for left, right in zip(drawing.rows, beside, strict=True)]
    else:
        below, scrolled = _window(session, content, width, min(len(content.rows), free))
        drawing = draw_forest(view, plan, width, height - len(below))
        rows = drawing.rows + below
    entries = _entries(drawing, _FAULT, ("━▶", marks.BRANCH), (marks.DEBT.glyph, marks.DEBT))
    entries += [entry("█", Mark("excess", "flow"))] * (marks.BAR in drawing.marks) + step_entries(drawing)
    return Picture(replace(drawing, rows=rows), entries, _chooser(depth), scrolled)


def _overview(session: Session, depth: int, width: int, height: int) -> Picture:
    """Above the grid stand the colourings to choose from, and the node that is chosen or acts."""
    from visualizer.drawing.overview import GLYPHS, OverviewPane, swatch
    from visualizer.scene.overview import Overview

    scene = session.scene(depth)
    state, view = scene.state, Overview(scene, session.settings.colouring)
    pane = session.renderer(depth, True).keep(
        state,
        (OVERVIEW, width, height),
        lambda: OverviewPane(state.network, session.scenario.positions, width, height - 1),
    )
    drawing = pane.draw(view)
    top, buttons = [span(" colour by ", "muted")], []
    for name in view.colourings:
        piece = (
            span(f" {name} ", "heading", True, True) if name == view.colouring else span(f" {name} ", "muted")
        )
        buttons.append((range(length(top), length([*top, piece])), Command("colour", (name,))))
        top.append(piece)
    top += [span(" ctrl+p", "current", True), span(" chooses", "muted")] * (len(view.colourings) > 1)
    detail = [span("a click opens a node ", "muted")]
    if v := (*scene.highlights.chosen_nodes, *scene.highlights.nodes)[:1]:
        node, mark = scene.whole_node(v[0]), view.marked[v[0]]
        figures = " ".join(filter(None, (node.look.label, node.look.amount)))
        detail = [span(f"{GLYPHS[mark]} {node.name} ", mark.role, True), span(figures + " ")]
    first = justify(top, detail, width) if length(top) + length(detail) < width else fit(top, width)
    drawing = replace(drawing, rows=[first, *drawing.rows], owners=[(), *drawing.owners])
    entries = [
        [swatch(c), swatch(c), span(" " + c.meaning, "muted")] for c in view.classes if c in drawing.marks
    ]
    entries += _entries(drawing, (marks.HOLDING.glyph, marks.HOLDING))
    entries += _entries(drawing, *((glyph, mark) for mark, glyph in GLYPHS.items()))
    return Picture(
        drawing, entries, lambda choice: Command("open_node", (choice.index, depth)), None, buttons
    )
