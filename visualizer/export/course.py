"""A course as a static site: contents, chapters, a page for each lesson, the glossary and the results."""

import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from urllib.parse import quote

from algorithms.core.glossary import Term
from algorithms.core.results import PaperResult
from algorithms.core.spec import Algorithm
from algorithms.registry import papers
from scenarios.course import Chapter, open_example
from scenarios.scenario import Scenario
from visualizer.export.content import without_key_hints
from visualizer.export.markup import document, entry, links, paragraphs, text
from visualizer.export.page import Page
from visualizer.export.writers import MOST_STEPS, Export
from visualizer.frame.session import Session
from visualizer.text.palette import Palette

_FIXED = (("Contents", "index.html"), ("Glossary", "glossary.html"), ("Results", "results.html"))


class Course:
    """All its files lie in one folder and link to each other by name, so it works at any address."""

    def __init__(
        self, lessons: Mapping[str, Scenario], chapters: Sequence[Chapter], palette: Palette
    ) -> None:
        """`lessons` is by name, in order. A lesson need not belong to a chapter."""
        self.lessons, self.palette = lessons, palette
        self.chapters = {f"chapter-{k}.html": chapter for k, chapter in enumerate(chapters, 1)}
        self.algorithms: dict[str, Algorithm] = {
            name: scenario.run().algorithm for name, scenario in lessons.items()
        }
        self.files = {name: "lesson-" + re.sub(r"[^\w.-]", "_", name) + ".html" for name in lessons}

    def pages(self) -> Iterator[tuple[str, str]]:
        """Each file's name and contents. The contents page comes last, when all that it links to exists."""
        yield from ((file, self._lesson(name)) for name, file in self.files.items())
        yield from ((file, self._chapter(chapter)) for file, chapter in self.chapters.items())
        yield "glossary.html", self._glossary()
        yield "results.html", self._results()
        yield "index.html", self._contents()

    def _page(self, title: str, body: str) -> str:
        return document(title, f"{links(_FIXED)}<main><h1>{text(title)}</h1>{body}</main>", self.palette)

    def _title(self, name: str) -> str:
        return self.lessons[name].title or name

    def _link(self, name: str, step: int | None = None) -> str:
        address = quote(self.files[name]) + (f"#{step}" if step else "")
        return f'<a href="{escape(address)}">{text(self._title(name))}</a>'

    def _list(self, names: Sequence[str]) -> str:
        return (
            "<ol>"
            + "".join(f"<li><p>{self._link(name)}. {text(self.lessons[name].goal)}</p>" for name in names)
            + "</ol>"
        )

    def _contents(self) -> str:
        body = "<p>Each lesson is a run of one algorithm, which you can step through in both directions.</p>"
        for k, (file, chapter) in enumerate(self.chapters.items(), 1):
            body += f'<h2><a href="{file}">{k}. {text(chapter.title)}</a></h2>{self._list(chapter.lessons)}'
        placed = {name for chapter in self.chapters.values() for name in chapter.lessons}
        rest = [name for name in self.lessons if name not in placed]
        return self._page("A course in network flows", body + self._list(rest) * bool(rest))

    def _chapter(self, chapter: Chapter) -> str:
        glossaries = [self.algorithms[name].glossary for name in chapter.lessons]
        terms = filter(
            None, (next(filter(None, (g.find(name) for g in glossaries)), None) for name in chapter.terms)
        )
        new = "".join(map(entry, terms))
        introduction = paragraphs(without_key_hints(chapter.introduction))
        body = f"{introduction}<h2>Lessons</h2>{self._list(chapter.lessons)}"
        return self._page(chapter.title, body + f"<h2>New terms</h2><dl>{new}</dl>" * bool(new))

    def _lesson(self, name: str) -> str:
        session, names = Session(self.lessons[name]), list(self.lessons)
        session.timeline.record(upto=MOST_STEPS)
        steps = sorted({*range(min(len(session.timeline.events) + 1, MOST_STEPS)), *session.captions})
        export, here = Export(session, steps), names.index(name)
        targets = [*_FIXED, *((c.title, file) for file, c in self.chapters.items() if name in c.lessons)]
        targets += [
            ("Previous lesson", quote(self.files[before])) for before in names[max(0, here - 1) : here]
        ]
        for after in names[here + 1 : here + 2]:
            opening = (
                (f"Next chapter: {c.title}", file)
                for file, c in self.chapters.items()
                if c.lessons[0] == after
            )
            targets.append(next(opening, (f"Next: {self._title(after)}", quote(self.files[after]))))
        return Page(export.reader, export.contents, self.palette, links=targets).html()

    def _glossary(self) -> str:
        """The papers use some words differently, so each meaning names the first lesson that has it."""
        found: dict[tuple[str, str], tuple[Term, str]] = {}
        for name, algorithm in self.algorithms.items():
            for term in algorithm.glossary.terms:
                found.setdefault((term.name.lower(), term.meaning), (term, name))
        rows = (
            f"{entry(term)}<dd class=muted>In {text(self.algorithms[name].title)}; "
            f"see {self._link(name)}.</dd>"
            for _, (term, name) in sorted(found.items(), key=lambda item: item[0])
        )
        return self._page("Glossary", f"<dl>{''.join(rows)}</dl>")

    def _results(self) -> str:
        taught, body = {algorithm.name for algorithm in self.algorithms.values()}, ""
        for paper in papers():
            if rows := [
                self._result(result) for result in paper.results if taught.intersection(result.algorithms)
            ]:
                body += f"<h2>{text(paper.citation)}</h2><dl>{''.join(rows)}</dl>"
        return self._page(
            "Results of the papers", body or "<p>No indexed paper is about these algorithms.</p>"
        )

    def _result(self, result: PaperResult) -> str:
        bundled = {scenario.lesson: name for name, scenario in self.lessons.items()}
        seen = [
            self._link(bundled[e.lesson], open_example(e).step)
            for e in result.examples
            if e.lesson in bundled
        ]
        notes = [f"Watch it in {', '.join(seen)}."] if seen else []
        notes += [text(f"Checked by {', '.join(result.checks)}.")] if result.checks else []
        notes += [text(f"Counted as {'; '.join(result.counters)}.")] if result.counters else []
        said = f"<p>{text(result.statement)}</p><p class=muted>{' '.join(notes) or text(result.reason)}</p>"
        return f"<dt>{text(result.item)}</dt><dd>{said}</dd>"
