"""A run as one HTML page. Its script only swaps pictures, words and verdicts that were worked out here."""

import json
import re
import zlib
from base64 import b64encode
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from html import escape

from algorithms.core.glossary import Term
from algorithms.core.run import certificate
from algorithms.core.spec import Line
from visualizer.classroom.choices import choices
from visualizer.export import markup
from visualizer.export.content import ContentReader, StepContent
from visualizer.export.figure import Figures
from visualizer.export.legend import legend
from visualizer.export.shapes import CELL, Drawing, Part, Rectangle, Shape, Text, moved, stacked
from visualizer.export.svg import element, font
from visualizer.frame import words
from visualizer.frame.panels.code import procedures
from visualizer.scene.views import NETWORK, VIEWS
from visualizer.text.palette import Palette

Change = int | tuple[int, int]
_WIDE = complex(720, 400)


@lru_cache(maxsize=16384)
def _element(shape: Shape) -> str:
    """With single quotes, which need no escaping in JSON. Text has no raw `>`, so only the tag changes."""
    tag, end, rest = element(shape).partition(">")
    return tag.replace('"', "'") + end + rest


def _pieces(drawing: Drawing) -> Iterator[str]:
    """The drawing's markup. Terminal rows are drawn at the top and moved, so that scrolled text recurs."""
    if not drawing.in_cells:
        yield from map(_element, drawing.shapes)
        return
    yield "<g>"
    top = 0.0
    for shape in drawing.shapes:
        assert isinstance(shape, Rectangle | Text)
        y = (shape.at if isinstance(shape, Text) else shape.rect.centre).imag // CELL.imag * CELL.imag
        if y != top:
            top = y
            yield f"</g><g transform='translate(0 {top:g})'>"
        yield _element(moved([shape], -1j * top)[0])
    yield "</g>"


def changes(before: Sequence[int], after: Sequence[int]) -> list[Change]:
    """`after` as single items, and (start, length) runs to copy from `before`."""
    starts: dict[tuple[int, ...], int] = {}
    for i in range(len(before) - 2):
        starts.setdefault(tuple(before[i : i + 3]), i)
    found: list[Change] = []
    i = 0
    while i < len(after):
        start, length = starts.get(tuple(after[i : i + 3])), 1
        if start is not None:
            most = min(len(before) - start, len(after) - i)
            length = next((k for k in range(most) if before[start + k] != after[i + k]), most)
        found.append(after[i] if start is None else (start, length))
        i += length
    return found


def _json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


@dataclass
class Page:
    """Each distinct piece of markup is stored once, and each picture as its difference from the last."""

    reader: ContentReader
    contents: Sequence[StepContent]
    palette: Palette
    seconds: float = 0.8
    links: Sequence[tuple[str, str]] = ()  # to the other pages of a course
    _words: dict[str, int] = field(default_factory=lambda: {"": 0})  # what the page needs at once
    _pool: dict[str, int] = field(default_factory=lambda: {"": 0})  # the rest, which is stored compressed
    _terms: dict[str, tuple[int, str]] = field(default_factory=dict)  # by name: its number and its entry
    _listings: dict[tuple[str, ...], str] = field(default_factory=dict)  # pseudo-code as HTML

    def html(self, screens: Sequence[Drawing] | None = None) -> str:
        """With `screens`, the page shows only those, one for each step."""
        session, numbers = self.reader.session, [content.step for content in self.contents]
        algorithm = session.timeline.run.algorithm
        drawings = {"screen": list(screens)} if screens else self._views(numbers)
        views = [name for name in drawings if " " not in name]
        steps = [
            self._step(content, views, not screens and content.step + 1 in numbers[k : k + 2])
            for k, content in enumerate(self.contents)
        ]
        tracks = {name: self._track(track) for name, track in drawings.items()}
        for term in algorithm.glossary.terms:
            self._number(term)
        finished = session.timeline.finished and numbers[-1] == len(session.timeline.events)
        summary = self._marked(self.reader.lesson_text(session.scenario.summary), None) * finished
        extras = [{name: step.pop(name, None) for name in ("panel", "values", "questions")} for step in steps]
        packed = _json({"pool": list(self._pool), "tracks": tracks, "extras": extras})
        data: dict[str, object] = {
            "words": list(self._words),
            "steps": steps,
            "views": views,
            "checks": self._checks(),
        }
        data |= {"wait": 1000 * self.seconds, "packed": b64encode(zlib.compress(packed.encode(), 9)).decode()}
        first = drawings[views[0]][0]
        values = {
            "title": escape(self.contents[0].title),
            "links": markup.links(self.links),
            "goal": escape(self.reader.lesson_text(session.scenario.goal)),
            "summary": summary and f"What we have learnt: {summary}",
            "about": markup.paragraphs(f"{algorithm.introduction}\n\n{algorithm.citation}"),
            "glossary": "".join(
                f'<div id="term-{k}">{entry}</div>' for _, (k, entry) in sorted(self._terms.items())
            ),
            "svg": f'viewBox="0 0 {first.width} {first.height}" {font(first)}',
            "first": "".join(map(element, first.shapes)),
            # Nothing in a script's text may look like its end or a comment's start.
            "data": re.sub("<(?=!|/?script)", r"\\u003c", _json(data), flags=re.IGNORECASE),
        }
        body = markup.filled("page.html", self.palette, values)
        return markup.document(self.contents[0].title, body, self.palette, "wordless" if screens else "")

    def _views(self, numbers: Sequence[int]) -> dict[str, list[Drawing]]:
        """The pictures of each view that applies to some step, for a wide screen and for a narrow one."""
        session, offered = self.reader.session, set()
        for number in numbers:
            session.seek(number)
            offered.update(session.views())
        wide = Figures(self.reader, numbers, self.palette, _WIDE, "width")
        narrow = Figures(self.reader, numbers, self.palette, complex(markup.NARROW, 400), "width")
        found = {}
        for view in sorted(offered, key=VIEWS.index):
            found[view] = self._drawings(wide, view)
            if found[view][0].width > markup.NARROW:
                found[f"{view} narrow"] = self._drawings(narrow, view)
        return found

    def _drawings(self, figures: Figures, view: str) -> list[Drawing]:
        pictures = figures.pictures(view)
        least = figures.room.real if view == NETWORK else markup.NARROW
        size = complex(max(least, *(p.part.width for p in pictures)), max(p.part.height for p in pictures))
        legends = [legend(picture.entries, figures.painter, size.real) for picture in pictures]
        below = max(part.height for part in legends)
        return [
            figures.drawing(
                stacked([picture.part.centred_in(size), Part(key.shapes, key.width, below)], 8), content
            )
            for picture, key, content in zip(pictures, legends, self.contents, strict=True)
        ]

    def _kept(self, piece: str) -> int:
        return self._pool.setdefault(piece, len(self._pool))

    def _track(self, drawings: Sequence[Drawing]) -> dict[str, object]:
        steps, before = [], list[int]()
        for drawing in drawings:
            after = [self._kept(piece) for piece in _pieces(drawing)]
            steps.append(changes(before, after))
            before = after
        first = drawings[0]
        least = 0 if first.in_cells else round(markup.LEAST_SCALE, 4)
        return {"width": first.width, "height": first.height, "least": least, "steps": steps}

    def _step(self, content: StepContent, views: Sequence[str], asking: bool) -> dict[str, object]:
        session, timeline = self.reader.session, self.reader.session.timeline
        session.seek(content.step)
        values: dict[int, int] = {}
        figures = Figures(self.reader, [], self.palette)
        panel = figures.captioned_panel()
        drawn = figures.drawing(panel, content, 2)._replace(description="The panel of this caption")
        lines = tuple(line for procedure in procedures(timeline.acting_state) for line in procedure)
        said = [
            escape(content.status),
            self._marked(content.caption, values),
            self._marked(content.explanation, values),
            escape(content.failure),
            escape(content.warning),
            self._code(lines),
        ]
        step: dict[str, object] = {
            "number": content.step,
            "view": views.index(session.view()) if session.view() in views else 0,
            "at": timeline.event.at if timeline.event else "",
            "words": [self._words.setdefault(piece, len(self._words)) for piece in said],
            "panel": self._kept(markup.inline(drawn) if panel.shapes else ""),
        }
        event = timeline.events[content.step] if asking else None
        questions = [
            [self._kept(self.reader.prose(question))]
            + [
                [self._kept(self.reader.prose(a.text)), int(a.right), self._kept(self.reader.prose(a.why))]
                for a in answers
            ]
            for question, answers in (choices(timeline.state.target(event), event) if event else ())
        ]
        return step | {name: part for name, part in (("values", values), ("questions", questions)) if part}

    def _number(self, term: Term) -> int:
        if term.name not in self._terms:
            self._terms[term.name] = len(self._terms), markup.entry(term)
        return self._terms[term.name][0]

    def _code(self, lines: tuple[Line, ...]) -> str:
        key = tuple(line.text for line in lines)
        if key not in self._listings:
            self._listings[key] = "".join(
                markup.code_line(line, self._marked(self.reader.words(line.text.strip()), None))
                for line in lines
            )
        return self._listings[key]

    def _marked(self, text: str, values: dict[int, int] | None) -> str:
        """The text as HTML, with the first mention of each term marked. `values` gains their values now."""
        session, pieces, done, seen = self.reader.session, list[str](), 0, set()
        for start, end, term in words.mentions(session, text):
            if term.name not in seen:
                seen.add(term.name)
                number = self._number(term)
                pieces += escape(text[done:start]), f"<dfn data-t={number}>{escape(text[start:end])}</dfn>"
                done = end
                if values is not None and (now := words.value_now(session, term)):
                    values[number] = self._kept(escape(self.reader.prose(now)))
        return "".join([*pieces, escape(text[done:])])

    def _checks(self) -> list[dict[str, object]]:
        timeline = self.reader.session.timeline
        algorithm, first = timeline.run.algorithm, {v.check.name: v for v in reversed(timeline.violations)}
        checks = {check.name: check for check in (*algorithm.checks, certificate(algorithm))}
        found: list[dict[str, object]] = []
        for name, check in (checks | {name: v.check for name, v in first.items()}).items():
            stated = (
                f"<strong>{markup.text(name)}</strong> {markup.text(f'({check.place}): {check.statement}')}"
            )
            row: dict[str, object] = {"holds": f"<p><span class=good>✓</span> {stated}</p>", "fails": None}
            if failure := first.get(name):
                why = markup.text(f"Step {failure.step}: {failure.witness.message}")
                row |= {"fails": failure.step, "failed": f"<p class=bad>✗ {stated} {why}</p>"}
            found.append(row)
        return found
