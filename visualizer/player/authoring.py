"""The player's layer that annotates and saves the scenario, and opens other runs."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from algorithms.core.errors import InputError
from algorithms.core.spec import as_text
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.files import write_atomically
from scenarios.scenario import Bookmark, Scenario
from visualizer.captions import SEARCHED_STEPS, caption_here, caption_steps, follow_captions
from visualizer.panels.sheet import Command
from visualizer.player.dialogs import Ask, Choose, Item
from visualizer.player.inspecting import Inspecting
from visualizer.player.saving import objection, stamp
from visualizer.player.session import Session, Task, Watch
from visualizer.rows import span


class Authoring(Inspecting):
    def __init__(
        self,
        scenario: Scenario,
        reopen: Callable[[], Scenario] | None = None,
        file: str = "",
        until: str | None = None,
    ) -> None:
        """`reopen` reads the input again; `file` is the scenario file that it came from, if any."""
        super().__init__(Session(scenario, lazy=True))
        self.reopen = reopen
        self.settle(file)
        self._discarding = False
        if until:
            self.session.breakpoints.append(self.breakpoint(until))
        if scenario.prepared and not scenario.prepared.recorded:
            self.session.show("Code")

    def settle(self, file: str) -> None:
        """The scenario is as it was opened, or as it stands in the file."""
        self.saved, self.file, self.stamp = self.session.scenario, file, stamp(file)

    @property
    def unsaved(self) -> bool:
        """Trying another algorithm is not work."""
        now = self.session.scenario
        return now not in (self.saved, self.saved.with_algorithm(now.algorithm, now.params, now.fault))

    def on_mount(self) -> None:
        self.perform(Command("begin"))

    def do_begin(self) -> Task:
        yield from self.do_seek(self.session.scenario.step)
        if self.session.breakpoints:
            yield from self.do_resume(1)

    def do_present(self) -> None:
        session = self.session
        session.presenting = not session.presenting
        session.show(None)

    # Annotating

    def do_caption(self) -> None:
        if self.session.timeline.step > SEARCHED_STEPS:
            raise InputError(f"Captions lie in the first {SEARCHED_STEPS:,} steps. B bookmarks any step.")
        old = self.session.captions.get(self.session.timeline.step)
        advice = "It stays with this event. An empty line removes it."
        self.ask(
            Ask("Caption", advice, lambda text: Command("set_caption", (text,)), old.text if old else "")
        )

    def do_set_caption(self, text: str) -> None:
        session, timeline = self.session, self.session.timeline
        scenario = session.scenario
        kept = [
            c
            for c in scenario.captions
            if timeline.step not in caption_steps(replace(scenario, captions=(c,)), timeline)
        ]
        old = session.captions.get(timeline.step)
        new = [caption_here(timeline, text, session.panel or (old.panel if old else ""))] if text else []
        self.annotate(replace(scenario, captions=(*kept, *new)))

    def do_bookmark(self) -> None:
        step = self.session.timeline.step
        old = next(
            (mark.name for mark in self.session.scenario.bookmarks if mark.step == step), f"step {step}"
        )
        self.ask(
            Ask(
                "Bookmark",
                "j lists them. An empty line removes it.",
                lambda t: Command("set_bookmark", (t,)),
                old,
            )
        )

    def do_set_bookmark(self, name: str) -> None:
        scenario, step = self.session.scenario, self.session.timeline.step
        marks = [mark for mark in scenario.bookmarks if mark.step != step] + [Bookmark(name, step)] * bool(
            name
        )
        self.annotate(replace(scenario, bookmarks=tuple(marks)))

    def annotate(self, scenario: Scenario) -> None:
        session = self.session
        session.scenario, session.captions = scenario, follow_captions(scenario, session.timeline)
        self.say("" if self.host.guest else "ctrl+s saves the scenario.")

    # Saving

    def do_save(self, then: Command | None = None) -> None:
        from scenarios.load import load
        from scenarios.scenario_file import dumps

        scenario, advice = self.session.scenario, "The network, algorithm, captions and bookmarks."
        if not scenario.prepared:
            scenario = replace(scenario, algorithm=self.session.timeline.run.algorithm.name)
        elif scenario.algorithm is None:
            advice = "The network, captions and bookmarks. A scenario holds no code and no trace."
        warned = set()

        def read(name: str) -> Command:
            path = os.path.expanduser(name)
            if not name.endswith(".toml"):
                raise InputError("A scenario's name ends in .toml.")
            doubt = objection(name, self.stamp if name == self.file else None, scenario)
            if doubt and doubt not in warned:
                warned.add(doubt)
                raise InputError(f"{doubt} Enter again replaces it; or give another name.")
            write_atomically(path, dumps(scenario))
            if not scenario.prepared:
                self.reopen = partial(load, path)
            self.settle(name)
            return then or Command("say", (f"Saved {name}",))

        self.ask(Ask("Save as", advice, read, self.file or "lesson.toml"))

    def guarded(self, command: Command) -> bool:
        """Whether the command has to wait for a question about unsaved work."""
        if self._discarding or self.host.guest or not self.unsaved:
            return False
        items = [
            Item("Save first", Command("save", (command,))),
            Item("Discard the changes", Command("discard", (command,))),
        ]
        self.ask(Choose("There are unsaved changes", items, hint="Esc goes back"))
        return True

    def do_discard(self, then: Command) -> Task | None:
        self._discarding = True
        try:
            job: Task | None = getattr(self, f"do_{then.action}")(*then.arguments)
        finally:
            self._discarding = False
        return job

    def do_quit(self) -> None:
        if not self.guarded(Command("quit")):
            self.host.exit()

    # Opening another run

    def open(self, scenario: Scenario) -> None:
        """Play another scenario, keeping the view."""
        old, new = self.session, Session(scenario, lazy=True)
        new.lens, new.presenting, new.folding = old.lens._replace(scaled=False), old.presenting, old.folding
        new.show(old.panel if old.panel in new.tabs() else None)
        new.timeline.record(seconds=0.03)
        self.pause()
        self.session = new

    def start_afresh(self, scenario: Scenario, file: str = "") -> None:
        self.open(scenario)
        self.settle(file)

    def do_lessons(self) -> None:
        from visualizer.player.picker import Picker

        self.app.push_screen(
            Picker("Esc goes back"), lambda name: self.perform(Command("lesson", (name,))) if name else None
        )

    def do_lesson(self, name: str) -> None:
        from scenarios.course import lesson

        if not self.guarded(Command("lesson", (name,))):
            self.start_afresh(lesson(name))
            self.reopen = None

    def do_reload(self) -> Task | None:
        from visualizer.debugger.conditions import parse_watch

        if self.reopen is None:
            raise InputError("There is no file to reload.")
        if self.guarded(Command("reload")):
            return None
        old = self.session
        self.start_afresh(self.reopen(), self.file)
        new, run = self.session, self.session.timeline.run
        new.breakpoints = [self.breakpoint(b.text) for b in old.breakpoints]
        new.watches = [Watch(watch.text, parse_watch(watch.text, run).value) for watch in old.watches]
        return self._reloaded(old.timeline.step)

    def _reloaded(self, step: int) -> Task:
        yield from self.do_seek(step)
        self.say("Reloaded.")

    def do_switch(self) -> None:
        scenario, items = self.session.scenario, []
        settings = {known.algorithm: known.params for known in (self.saved, scenario)}

        def choice(name: str) -> Command:
            return Command("rerun", (name, dict(settings.get(name, {}))))

        for algorithm in map(get_algorithm, algorithm_names()):
            if not (scenario.network.generalized and algorithm.problem.name == "max-flow"):
                name = algorithm.name
                row = [
                    span(f"{name:<16}", "flow"),
                    span(algorithm.title),
                    span("  " + algorithm.citation, "muted"),
                ]
                items.append(Item(f"{name} {algorithm.title}", choice(name), row, name))
        self.ask(Choose("Algorithm", items, choice(self.session.timeline.run.algorithm.name)))

    def do_parameters(self) -> None:
        scenario, run = self.session.scenario, self.session.timeline.run
        if scenario.prepared or not run.algorithm.parameters:
            raise InputError("This run has no parameters to set.")

        def read(text: str) -> Command:
            params = dict(setting.partition("=")[::2] for setting in text.replace(",", " ").split())
            run.algorithm.resolve(run.network, params)
            return Command("rerun", (run.algorithm.name, params, scenario.fault))

        advice = "\n".join(
            f"{p.name}={as_text(run.params[p.name])[:20]}  {p.meaning} ({p.legal})"
            for p in run.algorithm.parameters
        )
        self.ask(
            Ask(
                "Parameters",
                advice,
                read,
                " ".join(f"{name}={value}" for name, value in scenario.params.items()),
            )
        )

    def do_rerun(self, algorithm: str, params: dict[str, str], fault: str | None = None) -> None:
        """Captions describe one run, so they go; the saved ones come back with their algorithm."""
        now, saved = self.session.scenario, self.saved
        running = self.session.timeline.run.algorithm.name, now.params, now.fault
        if (algorithm, params, fault) == running and not now.prepared:
            return
        written = {*now.captions, *now.bookmarks} - {*saved.captions, *saved.bookmarks}
        if not (written and self.guarded(Command("rerun", (algorithm, params, fault)))):
            unedited = (now.network, now.positions) == (saved.network, saved.positions)
            self.change((saved if unedited else now).with_algorithm(algorithm, params, fault))

    def change(self, scenario: Scenario) -> None:
        self.open(scenario)
