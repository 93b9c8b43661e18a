"""A panel of the player as part of a figure. Of a long one, it keeps what the step's caption speaks of."""

import math
import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby, pairwise

from algorithms.core.numbers import Num
from algorithms.core.spec import Potential
from algorithms.core.views import Role, Table, Tinted
from visualizer.classroom.results import captioned_result
from visualizer.export.blocks import LINE, Rows, Typesetter
from visualizer.export.content import ContentReader
from visualizer.export.painter import ShapePainter
from visualizer.export.shapes import Bezier, Curve, Part, Point, Rect, Rectangle, Shape, moved, stacked
from visualizer.frame import words
from visualizer.frame.compose import panel_content
from visualizer.frame.keys import Command
from visualizer.text.rows import plain
from visualizer.text.styles import Row
from visualizer.timeline import potentials

_NARROW = 240  # sentences wrap at this width, unless a table is wider or the panel too tall
_UNWRAPPED = 400  # columns
_KEY_HINTS = ("printed", "maximise")  # the commands of rows that only name a key
_GRAPHICS = re.compile("[\u2500-\u259f]+·*|··+")
_PENS: tuple[Role, ...] = ("flow", "saturated", "abundant", "active")
_DASHES = (), (5, 3), (1.6, 2.4), (8, 3)


def panel(reader: ContentReader, painter: ShapePainter, title: str, room: Point) -> Part:
    """The panel of that title at the session's step, as narrow as it can be within the room."""
    session = reader.session
    own = session.own_panels().get(title)
    state = own[0] if own else session.timeline.acting_state
    blocks = own[1].build(state, session.settings.lens) if own else []
    blocks = [_counts(reader)] if title == "Counts" and not own else blocks

    def column(setter: Typesetter) -> list[Rows]:
        heading = Rows(setter.lines(Tinted(title, "heading"), True))
        if own or blocks:
            return [heading, *map(setter.block, blocks)]
        if title == "Plot":
            return [heading, *_plots(setter, room.imag - LINE - 8)]
        return [heading, *(_checks(setter) if title == "Checks" else _listing(setter, title))]

    wide = Typesetter(reader, painter, state, room.real)
    needed = 0.0
    for block in blocks:  # a sentence counts only if a little more room saves it a line
        width = max((part.width + 2 for part in wide.block(block).parts), default=0)
        if width <= _NARROW + 45 or not isinstance(block, str | Tinted):
            needed = max(needed, width)
    narrow = Typesetter(reader, painter, state, min(room.real, max(_NARROW + 40 * (not own), needed)))
    part = narrow.column(column(narrow), math.inf)
    return part if part.height <= room.imag else wide.column(column(wide), room.imag)


def _caption(reader: ContentReader) -> str:
    caption = reader.session.captions.get(reader.session.timeline.step)
    return caption.text if caption else ""


def _counts(reader: ContentReader) -> Table:
    state = reader.session.timeline.acting_state
    rows = []
    for counter in state.algorithm.counters:
        value = counter.value(state)
        figure = Tinted(state.show(value, 10), "plain")
        if counter.bound:
            holds = value <= (bound := counter.bound(state))
            text = f"{figure.text} {'≤' if holds else '>'} {state.show(bound, 10)}"
            figure = Tinted(text, "plain" if holds else "bad")
        rows.append((counter.name, figure))
    return Table((), rows)


def _checks(setter: Typesetter) -> Iterator[Rows]:
    """What has failed and the result that the caption speaks of. If there is neither, the names of all."""
    session = setter.reader.session
    timeline, chosen = session.timeline, session.result
    failed = {v.check.name: v for v in reversed(timeline.violations) if v.step <= timeline.step}
    for step, check, witness in reversed(failed.values()):
        heading = stacked(setter.lines(Tinted(f"✗ {check.name} fails at step {step}", "bad"), True), 0)
        yield Rows([*setter.lines(check.statement), *setter.lines(Tinted(witness.message, "bad"))], heading)
    session.result = captioned_result(_caption(setter.reader), session.scenario.lesson, timeline)
    content = panel_content(session, "Checks", _UNWRAPPED, 0)
    session.result = chosen
    entries = [
        (command, [content.rows[y] for y in rows])
        for command, rows in groupby(sorted(content.commands), content.commands.__getitem__)
        if command.action == "result"
    ]
    # A click on the open result would close it.
    if opened := next((rows for command, rows in entries if command == Command("result", ("",))), None):
        yield Rows(setter.lines(_title(opened[0]), True))
        for row in opened[1:]:  # without the gauges that say how near the bound is
            said = "".join(text for text, style in row if style.role not in ("muted", "flow"))
            yield Rows(setter.lines(said.strip() or plain([row])))
    elif not failed:
        yield Rows([part for _, rows in entries for part in setter.lines(_title(rows[0]))])


def _title(heading: Row) -> str:
    return plain([heading]).partition("  ")[0]


def _listing(setter: Typesetter, title: str) -> Iterator[Rows]:
    """The player's own rows, as of the pseudo-code or the log."""
    content, block = panel_content(setter.reader.session, title, _UNWRAPPED, 24), Rows([])
    for y, row in enumerate(content.rows):
        if y in content.commands and content.commands[y].action in _KEY_HINTS:
            continue
        text = re.sub("^[▶▷]|w why\\?$", " ", _GRAPHICS.sub(" ", plain([row])))
        style = max(row, key=lambda piece: len(piece.text.strip())).style if row else None
        if style and text.strip():
            indent = 5 * (len(text) - len(text.lstrip()))
            first, *rest = setter.lines(
                Tinted(text, style.role), style.bold, setter.width - 8, min(indent, 80)
            )
            part = stacked([first, *(Part(moved(p.shapes, 8), p.width + 8, p.height) for p in rest)], 0)
            block.current = len(block.rows) if style.wash else block.current
            block.rows.append(setter.lit(part, setter.width) if style.wash else part)
    yield block


def _plots(setter: Typesetter, height: float) -> Iterator[Rows]:
    """The charts of the potentials that the caption names, or else of all."""
    session, caption = setter.reader.session, _caption(setter.reader)
    listed = {p.name: p for state in words.runs(session) for p in state.algorithm.potentials}
    charts: dict[str, list[Potential]] = {}
    for potential in listed.values():
        charts.setdefault(potential.plot or potential.name, []).append(potential)
    shown = [chart for chart in charts.values() if any(p.name in caption for p in chart)] or [
        *charts.values()
    ]
    if not shown:
        yield Rows(setter.lines("This algorithm has no potential function."))
    now, timeline = potentials(session.timeline.state), session.timeline
    for chart in shown:
        names, series = [], []
        for k, (name, formula) in enumerate((p.name, p.formula) for p in chart):
            value = f", now {setter.state.show(now[name], 10)}" if name in now else ""
            text = " = ".join(filter(None, (name, formula))) + value
            names += setter.lines(Tinted(text, _PENS[k % len(_PENS)]))
            points = {step: values[name] for step, values in timeline.samples if name in values}
            series.append(sorted((points | ({timeline.step: now[name]} if name in now else {})).items()))
        heading = stacked(names, 0)
        tall = max(3 * LINE, min(170, height / len(shown) - heading.height - 14))
        yield Rows([_chart(setter, series, tall)], heading)


def _chart(setter: Typesetter, series: Sequence[Sequence[tuple[int, Num]]], height: float) -> Part:
    """Values over the steps of the run. A rule marks this step, and what lies ahead of it is dimmed."""
    timeline, painter = setter.reader.session.timeline, setter.painter
    values = [0, *(value for points in series for _, value in points)]
    low, high = min(values), max(values)
    top, bottom = (setter.line(setter.reader.figures(setter.state.show(x, 7)), "muted") for x in (high, low))
    left = max(top.width, bottom.width) + 2
    size = complex(setter.width - left - 4, height - LINE)

    def at(step: int, value: Num) -> Point:
        share = float(Fraction(high - value) / (high - low or 1))
        return complex(left + size.real * step / (len(timeline.events) or 1), LINE / 2 + size.imag * share)

    ground = Rect(complex(left, LINE / 2) + size / 2, size.real, size.imag)
    shapes: list[Shape] = [Rectangle(ground, painter.palette.surface)]
    shapes += moved(top.shapes, left - top.width) * (high != low)
    shapes += moved(bottom.shapes, complex(left - bottom.width, height - LINE - 2))
    shapes.append(Curve(Bezier.bowed(at(0, 0), at(0, 0) + size.real), painter.colour("muted"), 0.8))
    cursor = at(timeline.step, high)
    shapes.append(Curve(Bezier.bowed(cursor, cursor + size.imag * 1j), painter.colour("current"), 1.5))
    for k, points in enumerate(series):
        role, dash = _PENS[k % len(_PENS)], _DASHES[k % len(_DASHES)]
        for before, after in pairwise(points):
            colour = painter.colour(role, after[0] > timeline.step)
            shapes.append(Curve(Bezier.bowed(at(*before), at(*after)), colour, 1.8, dash))
        shapes += [
            painter.disc(Rect(at(*p), 6, 6), painter.colour(role)) for p in points if p[0] == timeline.step
        ]
    return Part(shapes, setter.width, height)
