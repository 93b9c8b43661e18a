"""Whole figures: the view, the panel that the caption speaks of, the legend, and the words around them."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal

from algorithms.core.views import Role
from visualizer.export.blocks import blocks_part
from visualizer.export.content import ContentReader, Diagram, StepContent
from visualizer.export.forest import forest
from visualizer.export.heights import heights
from visualizer.export.legend import ROW, Picture, legend
from visualizer.export.network import Networks
from visualizer.export.overview import overview
from visualizer.export.painter import ShapePainter
from visualizer.export.panel import panel
from visualizer.export.shapes import (
    NOTHING,
    SMALLEST,
    Drawing,
    Part,
    Point,
    Shape,
    Text,
    moved,
    side_by_side,
    stacked,
    text_width,
    wrap,
)
from visualizer.scene.forest import ForestView
from visualizer.scene.heights import HeightsView
from visualizer.scene.overview import Overview
from visualizer.scene.scene import Scene
from visualizer.scene.views import FOREST, HEIGHTS, NETWORK, OVERVIEW, source_of
from visualizer.text.palette import Palette

# `free`: as large as the content needs. `frame`: exactly the room. `width`: the room's width, at any height.
Fit = Literal["free", "frame", "width"]
_MARGIN, _GAP = 16, 20
_USUAL_ROOM = complex(640, 420)
_WIDEST_PANEL = 350
_LEAST_COLUMN = 75  # for each node of an enlarged heights view
_PANEL_WIDTH = 260  # up to which a small panel is enlarged in a frame
Paragraph = tuple[str, Role, int, bool]


class Figures:
    def __init__(
        self,
        reader: ContentReader,
        steps: Sequence[int],
        palette: Palette,
        room: Point = 0,
        fit: Fit = "free",
    ) -> None:
        self.reader, self.session, self.steps = reader, reader.session, steps
        self.painter, self.room, self.fit = ShapePainter(palette), room, fit
        self.networks = Networks(self.painter, self.session.scenario.positions)

    def pictures(self, view: str | None = None, panels: bool = False, legends: bool = True) -> list[Picture]:
        """One for each step, in the given view where that applies, or else in the session's."""
        session, sides = self.session, []
        found: list[list[Picture]] = [[] for _ in self.steps]
        series: dict[object, list[tuple[int, int, Diagram]]] = defaultdict(list)
        rooms: list[Point] = []
        optional = set()  # the steps whose words at the side give way to the whole network
        for k, step in enumerate(self.steps):
            session.seek(step)
            wanted = view or session.view()
            sides.append(self.captioned_panel() if panels else NOTHING)
            if (
                wanted == FOREST
                and not view
                and not session.settings.view
                and (words := self._empty_forest())
            ):
                wanted = NETWORK
                if panels and not sides[k].shapes:
                    sides[k] = words
                    optional.add(k)
            rooms.append(self.room - (sides[k].width + _GAP) * (self.fit == "frame" and bool(sides[k].width)))
            if wanted != NETWORK and wanted in session.views():
                found[k].append(self._other_view(wanted, rooms[k], legends))
                continue
            both = self.fit == "free" and not session.mirroring()
            for depth in session.networks() if both else [session.front()]:
                diagram = self.reader.diagram(depth)
                series[depth, diagram.network, diagram.sites, rooms[k].real // 60].append((k, depth, diagram))
        for members in sorted(series.values(), key=lambda members: members[0][1]):
            room = min((rooms[k] for k, _, _ in members), key=lambda room: room.real)
            for member, picture in zip(members, self._networks(members, room, legends), strict=True):
                if (k := member[0]) in optional and picture.omissions and self.fit == "frame":
                    sides[k], rooms[k] = NOTHING, self.room
                    (picture,) = self._networks([member], self.room, legends)
                found[k].append(picture)
        return [
            Picture(
                side_by_side([*(self._filling(p, room, legends) for p in pictures), side], _GAP),
                {meaning: sample for p in pictures for meaning, sample in p.entries.items()},
            )
            for pictures, side, room in zip(found, sides, rooms, strict=True)
        ]

    def captioned_panel(self) -> Part:
        """The panel that the caption of the session's step names."""
        caption = self.session.captions.get(self.session.timeline.step)
        if not caption or not (title := self.session.tab_named(caption.panel)):
            return NOTHING
        height = self.room.imag - 2 * ROW - 6 if self.fit == "frame" else 520
        part = panel(self.reader, self.painter, title, complex(_WIDEST_PANEL, height))
        if self.fit != "frame" or not part.shapes:
            return part
        return part.zoomed(max(1, min(1.3, _PANEL_WIDTH / part.width, height / part.height))).centred_in(
            height * 1j
        )

    def _empty_forest(self) -> Part | None:
        """What the forest view says while it has no tree. That goes beside the network."""
        session = self.session
        source = source_of(session.timeline.state, FOREST)
        assert source
        view = ForestView(Scene.of(session.timeline, session.settings.lens, state=source[0]), source[1])
        if view.nodes:
            return None
        words = blocks_part(self.reader, self.painter, source[0], view.blocks, _WIDEST_PANEL + 240j)
        return words.centred_in((self.room.imag - 2 * ROW - 6) * 1j) if self.fit == "frame" else words

    def _filling(self, picture: Picture, room: Point, legends: bool) -> Part:
        if self.fit != "frame":
            return picture.part
        return picture.part.centred_in(room - self._below(picture, legends) * 1j)

    def _below(self, picture: Picture, legends: bool) -> float:
        return legend(picture.entries, self.painter, self.room.real).height + 6 if legends else 0

    def _networks(self, members: list[tuple[int, int, Diagram]], room: Point, legends: bool) -> list[Picture]:
        def near(index: int, nodes: int) -> Diagram:
            k, depth, _ = members[index]
            self.session.seek(self.steps[k])
            return self.reader.diagram(depth, nodes)

        diagrams = [diagram for _, _, diagram in members]
        if self.fit == "frame":
            return self.networks.in_frame(diagrams, room, near, self.room.real * legends)
        if self.fit == "width":
            return self.networks.in_width(diagrams, room.real, near)
        return self.networks.at_any_size(diagrams, 0 if diagrams[0].heading else room)

    def _other_view(self, view: str, room: Point, legends: bool) -> Picture:
        session, reader, painter = self.session, self.reader, self.painter

        def draw(room: Point) -> Picture:
            source = None if view == OVERVIEW else source_of(session.timeline.state, view)
            if source is None:
                return overview(Overview(session.scene(session.front())), reader, painter, room)
            scene = Scene.of(session.timeline, session.settings.lens, state=source[0])
            if view == HEIGHTS:
                levels = HeightsView(scene, source[1])
                for zoom in (1.4, 1.2) if self.fit == "frame" else ():
                    picture = heights(levels, reader, painter, room / zoom)
                    if not picture.omissions and room.real / zoom > _LEAST_COLUMN * scene.state.n:
                        return picture._replace(part=picture.part.zoomed(zoom))
                return heights(levels, reader, painter, room)
            return forest(ForestView(scene, source[1]), reader, painter, room)

        if self.fit != "frame":
            return draw(room or _USUAL_ROOM)
        picture = draw(room - (ROW + 4) * 1j * legends)
        while picture.part.height + (below := self._below(picture, legends)) > room.imag + 0.5:
            smaller = draw(room - below * 1j)
            if smaller.part.height >= picture.part.height:
                break
            picture = smaller
        return picture

    def with_legend(self, picture: Picture, width: float) -> Part:
        return stacked([picture.part.centred_in(width), legend(picture.entries, self.painter, width)], 6)

    def drawing(self, part: Part, content: StepContent, margin: float = 0) -> Drawing:
        return Drawing(
            math.ceil(part.width + 2 * margin - 0.5),
            math.ceil(part.height + 2 * margin - 0.5),
            self.painter.paper,
            moved(part.shapes, complex(margin, margin)) if margin else part.shapes,
            f"{content.title}, step {content.step}. {content.explanation}".strip(),
        )

    def drawings(self, contents: Sequence[StepContent], bare: bool) -> Iterator[Drawing]:
        """Figures of one size. A bare one has only the picture, and a note of what that leaves out."""
        pictures = self.pictures(panels=not bare)
        widest = max(picture.part.width for picture in pictures)
        width = max(widest, 260 if bare else 560)
        if bare:
            pictures = [picture._replace(entries=picture.omissions) for picture in pictures]
            width = width if any(picture.entries for picture in pictures) else widest
        bands = [
            [Part(moved(p.part.shapes, (width - widest) / 2), width, p.part.height) for p in pictures],
            [legend(picture.entries, self.painter, width) for picture in pictures],
        ]
        if not bare:
            bands.insert(0, [self._heading(content, width) for content in contents])
            bands.append([self._caption(content, width) for content in contents])
        tallest = [max(part.height for part in band) for band in bands]
        for content, *parts in zip(contents, *bands, strict=True):
            even = [Part(part.shapes, width, height) for part, height in zip(parts, tallest, strict=True)]
            yield self.drawing(stacked(even, 12), content, _MARGIN)

    def _heading(self, content: StepContent, width: float) -> Part:
        title, status, colour = content.title, content.status, self.painter.colour
        if text_width(title, 16, True) + text_width(status, SMALLEST) + 24 > width:
            return self._paragraphs([(title, "heading", 16, True), (status, "muted", SMALLEST, False)], width)
        left = Text(16j, title, colour("heading"), 16, "start", True)
        return Part([left, Text(width + 16j, status, colour("muted"), SMALLEST, "end")], width, 22)

    def _caption(self, content: StepContent, width: float) -> Part:
        paragraphs: list[Paragraph] = [
            (content.caption, "plain", 15, True),
            (content.explanation, "plain", 14, False),
            (content.failure, "bad", 14, True),
            (content.warning, "special", SMALLEST, False),
        ]
        return self._paragraphs(paragraphs, width)

    def _paragraphs(self, paragraphs: list[Paragraph], width: float) -> Part:
        shapes: list[Shape] = []
        top = 0.0
        for text, role, size, bold in paragraphs:
            for line in wrap(text, width, size, bold):
                shapes.append(Text((top + size) * 1j, line, self.painter.colour(role), size, "start", bold))
                top += size * 1.35
            top += 4 * bool(text)
        return Part(shapes, width, top)
