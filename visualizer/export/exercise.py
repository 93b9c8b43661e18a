"""An exercise as a sheet for pdflatex, or as a page that marks the answers."""

import re
from collections.abc import Iterator
from html import escape

from algorithms.core.numbers import Num
from algorithms.core.spec import Line, as_text, explain
from algorithms.core.views import Tinted
from visualizer.classroom.exercise import Exercise, Step
from visualizer.export import markup, tex
from visualizer.export.blocks import blocks_part
from visualizer.export.content import ContentReader, Diagram
from visualizer.export.figure import Figures
from visualizer.export.panel import panel
from visualizer.export.shapes import Drawing, Part
from visualizer.frame import words
from visualizer.frame.panels.code import procedures
from visualizer.frame.session import Session
from visualizer.scene.forest import ForestView
from visualizer.scene.heights import HeightsView
from visualizer.scene.scene import Scene
from visualizer.scene.views import FOREST, HEIGHTS, NETWORK, source_of
from visualizer.text.palette import PALETTES

_PALETTE = PALETTES["light"]
# What a sheet says of a step that it does not ask about. Other such steps would give an answer away.
_TOLD = {"wave": "A wave begins. "}
_SHEET = 800  # the width of a picture on paper, which is that of the text


class _WholeLabels(ContentReader):
    """Every arc shows its flow and capacity, even where the player shows only the room that matters."""

    def shows(self, scene: Scene, arc: int) -> bool:
        state = scene.state
        return scene.shows(arc) or (not state.algorithm.problem.has_gains and state.flow(arc) > 0)

    def diagram(self, depth: int, near: int | None = None) -> Diagram:
        diagram, state = super().diagram(depth, near), self.session.states()[depth]
        if state.algorithm.problem.has_gains:
            return diagram
        arcs = {}
        for i, arc in diagram.arcs.items():
            if "/" not in arc.look.text:
                text = f"{state.show(state.flow(i))}/{state.show(state.shape.arcs[i].capacity or 0)}"
                arc = arc._replace(look=arc.look._replace(text=text))
            arcs[i] = arc
        return diagram._replace(arcs=arcs, label_meaning="flow/capacity")


class ExerciseWriter:
    def __init__(self, exercise: Exercise) -> None:
        self.exercise, self.session = exercise, Session(exercise.scenario)
        self.reader, self.first = _WholeLabels(self.session), exercise.scenario.step
        self.session.timeline.record(upto=exercise.steps[-1].number)

    def pictures(self, step: int, width: int, whole: bool = True) -> list[Drawing]:
        """The network and, if `whole`, what else the algorithm keeps: its queue, its stack or its trees."""
        self.session.seek(step)
        figures = Figures(self.reader, [step], _PALETTE, complex(width, 250), "width")
        parts = [figures.with_legend(figures.pictures(NETWORK)[0], width)]
        parts += [part for part in self._kept(figures, width) if part.shapes] if whole else []
        content = self.reader.content()
        return [
            figures.drawing(part, content)._replace(description=f"The state at step {step}") for part in parts
        ]

    def _kept(self, figures: Figures, width: int) -> Iterator[Part]:
        session, state = self.session, self.session.timeline.state
        scene = Scene.of(session.timeline, session.settings.lens)
        if title := next((title for title in session.own_panels() if title in ("Stack", "Wave")), None):
            yield panel(self.reader, figures.painter, title, min(width, 520) + 260j)
        elif source := source_of(state, HEIGHTS):
            lists = [b for b in HeightsView(scene, source[1]).blocks if not isinstance(b, str | Tinted)]
            yield blocks_part(self.reader, figures.painter, state, lists, width + 80j)
        source = source_of(state, FOREST)
        if source and any(node.children for node in ForestView(scene, source[1]).nodes):
            yield figures.with_legend(figures.pictures(FOREST)[0], width)

    def given(self) -> str:
        """The numbers and the definitions that the picture does not show."""
        code = " ".join([*(line.text for line in self.code()), *self.formulas()])
        self.session.seek(self.first)
        state = self.session.timeline.state
        facts = [f"n = {state.n}", *self.reader.status(state)]
        if self.exercise.idea.opens == "phase":  # the last round's δ may be the answer for the next
            facts = [fact for fact in facts if "δ" not in fact]
        facts += [
            f"{name} = {as_text(x)}"
            for name, x in state.params.items()
            if isinstance(x, Num) and type(x) is not bool and re.search(rf"(?<!\w){name}(?![\w-])", code)
        ]
        start = f"the state after step {self.first}" if self.first else "the start"
        listed = ", ".join(dict.fromkeys(facts))
        return self.reader.prose(
            f"The picture shows {start}, with {listed}. {self.exercise.idea.notes(state)}"
        )

    def code(self) -> list[Line]:
        """The procedures that these steps run, and their callers."""
        self.session.seek(self.first)
        anchors = {
            event.at for event in self.session.timeline.events[self.first : self.exercise.steps[-1].number]
        }
        every = procedures(self.session.timeline.state)
        kept = [lines for lines in every if any(line.anchor in anchors for line in lines if line.anchor)]
        for _ in range(0 if self.exercise.idea.opens else 2):
            called = [re.escape(lines[0].text.partition("(")[0]) for lines in kept]
            call = re.compile(rf"(?<![\w/-])({'|'.join(called)})(?![\w/-])")
            kept = [lines for lines in every if lines in kept or any(call.search(x.text) for x in lines[1:])]
        return [line for lines in (every if sum(map(len, every)) <= 25 else kept) for line in lines]

    def formulas(self) -> list[str]:
        terms = words.terms_in(self.session, (line.text for line in self.code()))
        # A default's formula would contradict the value that the exercise gives.
        return [
            f"{term.heading}: {term.formula.partition(', where Q')[0]}"
            for term in terms
            if term.formula and not words.is_basic(term)
        ]

    def answer(self, step: Step) -> str:
        """The worked answer to the step's prompt."""
        return f"{self.reader.prose(step.answer)} {self.narration(step.number)}".strip()

    def narration(self, step: int) -> str:
        self.session.seek(step)
        return self.reader.prose(explain(self.session.timeline.acting_state))

    def sheet(self, solution: bool) -> Iterator[str]:
        """The TeX source."""
        exercise, spell = self.exercise, tex.escape

        def shown(drawings: list[Drawing]) -> str:
            """They stay on the page of the paragraph before them."""
            lines = (f"\\\\*[8pt]\\makebox[\\linewidth]{{{tex.picture(drawing)}}}" for drawing in drawings)
            return "".join(lines) + "\n\n"

        yield "% Compile with pdflatex.\n\\documentclass[11pt]{article}\n\\usepackage{amssymb,tikz}\n"
        yield "\\usepackage[a4paper,hmargin=22mm,vmargin=18mm]{geometry}\n"
        yield "\\renewcommand{\\familydefault}{\\sfdefault}\n"
        yield "\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{4pt}\\raggedright\n\\begin{document}\n"
        yield f"\\section*{{{spell(self.reader.title)}}}\n"
        yield f"{spell(exercise.scenario.goal)} {spell(self.given())}"
        yield shown(self.pictures(self.first, _SHEET))
        yield f"\\textbf{{Ties.}} {spell(exercise.rule)}\n\n"
        yield "\\subsection*{Questions}\nEach question starts from the state that the one before it leaves.\n"
        yield "\\begin{enumerate}\n"
        told = ""
        for step in exercise.steps:
            if step.prompt:
                blank = "\\vspace{35mm}" if step.prompt.startswith("Draw") else "\\vspace{2mm}\\dotfill"
                yield f"\\item {told}{spell(self.reader.prose(step.prompt))}\\par\\nopagebreak{blank}\n"
                told = ""
            elif (kind := self.session.timeline.events[step.number - 1].kind) in _TOLD:
                told += _TOLD[kind]
            elif kind == "phase" and exercise.idea.paths:
                self.session.seek(step.number)
                if delta := self.session.timeline.state.delta:
                    told += spell(f"The first phase has Δ = {delta}. ")
        size = (
            "small" if len(self.code()) + len(self.formulas()) < 50 else "footnotesize"
        )  # to keep to a page
        yield "\\end{enumerate}\n\\filbreak\\subsection*{The algorithm}\n"
        yield f"{{\\{size}\\setlength{{\\parskip}}{{0pt}}\n"
        for line in self.code():
            indent, text = len(line.text) - len(line.text.lstrip()), spell(line.text.strip())
            weight = "" if indent else "\\smallskip\\bfseries "
            yield f"{{{weight}\\leftskip={indent / 2 + 1.5}em\\noindent\\hspace*{{-1.5em}}{text}\\par}}\n"
        yield (
            "\\medskip\n"
            + "".join(f"{spell(formula)}\\par\n" for formula in self.formulas())
            + "}\\filbreak\n"
        )
        if solution:
            yield "\\newpage\\section*{Solution}\n\\begin{enumerate}\\interlinepenalty=10000\n"
            before = ""
            for step in exercise.steps:
                if step.prompt:
                    yield f"\\item {spell(before + self.answer(step))}"
                    yield shown(self.pictures(step.number, _SHEET - 60, False))
                    before = ""
                elif self.session.timeline.events[step.number - 1].kind in ("link", "cut", *_TOLD):
                    before += f"{self.narration(step.number)} "
            yield "\\end{enumerate}\n"
        yield "\\end{document}\n"

    def page(self, solution: bool) -> str:
        """Each question has the picture of its own state, and appears once the last is answered."""
        exercise, text = self.exercise, markup.text
        body = f"<main><h1>{text(self.reader.title)}</h1>"
        body += f"<p>{text(exercise.scenario.goal)} {text(self.given())}</p>"
        body += "<p>Where the algorithm leaves a choice, every answer that it allows is right.</p>"
        code = "".join(markup.code_line(line, text(line.text.strip())) for line in self.code())
        formulas = "".join(f"<p>{text(formula)}</p>" for formula in self.formulas())
        body += f"<details><summary>The algorithm</summary><div class=code>{code}</div>{formulas}</details>"
        last = self.first
        for count, step in enumerate((step for step in exercise.steps if step.questions), 1):
            # A search that has just marked its path would give the answer away.
            events = self.session.timeline.events
            before = step.number - 1 if not exercise.idea.paths else last
            while before < step.number - 1 and events[before].kind == "phase":
                before += 1
            pictures = "".join(
                f"<div class=picture>{markup.inline(d)}</div>" for d in self.pictures(before, markup.NARROW)
            )
            self.session.seek(before)
            lead = (
                f"<h2>Question {count}</h2><p class=muted>{text(self.reader.content().status)}</p>{pictures}"
            )
            for question, answers in step.questions:
                buttons = "".join(
                    f'<button data-right="{int(a.right)}" data-why="{escape(self.reader.prose(a.why))}">'
                    f"{text(self.reader.prose(a.text))}</button>"
                    for a in answers
                )
                body += f"<section hidden>{lead}<p><strong>{text(self.reader.prose(question))}</strong></p>"
                body += f"<div class=buttons>{buttons}</div><p role=status></p></section>"
                lead = ""
            body += f"<section hidden><p>{text(self.answer(step))}</p></section>"
            last = step.number
        body += "<section hidden><h2>Finished</h2><p id=score role=status></p></section></main>"
        script = markup.filled("exercise.html", _PALETTE, {"solved": "true" if solution else "false"})
        return markup.document(self.reader.title, body + script, _PALETTE)
