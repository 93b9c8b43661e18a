"""The player's layer that annotates and saves the scenario, and opens other runs."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from algorithms.core.errors import InputError
from algorithms.core.spec import as_text
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.files import write_atomically
from scenarios.scenario import Bookmark, Scenario
from visualizer.captions import caption_here, caption_steps
from visualizer.panels.sheet import Command
from visualizer.player.dialogs import Ask, Choose, Item
from visualizer.player.inspecting import Inspecting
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
        super().__init__(Session(scenario))
        self.reopen, self.file = reopen, file
        self.unsaved = False
        if until:
            self.session.breakpoints.append(self.breakpoint(until))
        if scenario.prepared and not scenario.prepared.recorded:
            self.session.show("Code")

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
        self._annotate(replace(scenario, captions=(*kept, *new)))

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
        self._annotate(replace(scenario, bookmarks=tuple(marks)))

    def _annotate(self, scenario: Scenario) -> None:
        session = self.session
        self.unsaved = self.unsaved or scenario != session.scenario
        session.scenario, session.captions = scenario, caption_steps(scenario, session.timeline)
        self.say("" if self.host.guest else "ctrl+s saves the scenario.")

    # Saving

    def do_save(self, then: Command | None = None) -> None:
        from scenarios.scenario_file import dumps

        scenario = self.session.scenario
        if scenario.prepared:
            raise InputError(
                "A scenario names a built-in algorithm: switch to one with s, or use flowscope trace."
            )
        warned = set()

        def read(name: str) -> Command:
            path = Path(name).expanduser()
            if path.suffix != ".toml":
                raise InputError("A scenario's name ends in .toml.")
            if name != self.file and name not in warned and os.path.exists(path):
                warned.add(name)
                raise InputError(f"{name} exists. Enter again replaces it.")
            write_atomically(
                path, dumps(replace(scenario, algorithm=self.session.timeline.run.algorithm.name))
            )
            self.file, self.unsaved = name, False
            return then or Command("say", (f"Saved {name}",))

        self.ask(
            Ask(
                "Save as", "The network, algorithm, captions and bookmarks.", read, self.file or "lesson.toml"
            )
        )

    def do_say(self, message: str) -> None:
        self.say(message)

    def guarded(self, command: Command) -> bool:
        """Whether the command has to wait for a question about unsaved work."""
        if not self.unsaved or self.host.guest:
            return False
        items = [
            Item("Save first", Command("save", (command,))),
            Item("Discard the changes", Command("discard", (command,))),
        ]
        self.ask(Choose("There are unsaved changes", items, hint="Esc goes back"))
        return True

    def do_discard(self, then: Command) -> None:
        self.call_later(self._unguarded, then)

    def _unguarded(self, command: Command) -> None:
        session, self.unsaved = self.session, False
        self.perform(command)
        # If the command failed, the work is still here, and still unsaved.
        self.unsaved = self.session is session

    def do_quit(self) -> None:
        if not self.guarded(Command("quit")):
            self.host.exit()

    # Opening another run

    def open(self, scenario: Scenario) -> None:
        """Play another scenario, keeping the view."""
        old, new = self.session, Session(scenario)
        new.lens, new.presenting, new.folding = old.lens._replace(scaled=False), old.presenting, old.folding
        new.show(old.panel if old.panel in new.tabs() else None)
        new.timeline.record(seconds=0.03)
        self.pause()
        self.session = new

    def do_lessons(self) -> None:
        from visualizer.player.picker import Picker

        self.app.push_screen(
            Picker("Esc goes back"), lambda name: self.perform(Command("lesson", (name,))) if name else None
        )

    def do_lesson(self, name: str) -> None:
        from scenarios.course import lesson

        if not self.guarded(Command("lesson", (name,))):
            self.open(lesson(name))
            self.reopen, self.file = None, ""

    def do_reload(self) -> Task | None:
        from visualizer.debugger.conditions import parse_watch

        if self.reopen is None:
            raise InputError("There is no file to reload.")
        if self.guarded(Command("reload")):
            return None
        old = self.session
        self.open(self.reopen())
        new, run = self.session, self.session.timeline.run
        new.breakpoints = [self.breakpoint(b.text) for b in old.breakpoints]
        new.watches = [Watch(watch.text, parse_watch(watch.text, run).value) for watch in old.watches]
        return self._reloaded(old.timeline.step)

    def _reloaded(self, step: int) -> Task:
        yield from self.do_seek(step)
        self.say("Reloaded.")

    def do_switch(self) -> None:
        network, items = self.session.scenario.network, []
        for algorithm in map(get_algorithm, algorithm_names()):
            if not (network.generalized and algorithm.problem.name == "max-flow"):
                row = [span(f"{algorithm.name:<16}", "flow"), span(algorithm.citation)]
                items.append(
                    Item(f"{algorithm.name} {algorithm.title}", Command("rerun", (algorithm.name, {})), row)
                )
        self.ask(Choose("Algorithm", items, Command("rerun", (self.session.timeline.run.algorithm.name, {}))))

    def do_parameters(self) -> None:
        scenario, run = self.session.scenario, self.session.timeline.run
        if scenario.prepared or not run.algorithm.parameters:
            raise InputError("This run has no parameters to set.")

        def read(text: str) -> Command:
            params = dict(setting.partition("=")[::2] for setting in text.replace(",", " ").split())
            run.algorithm.resolve(run.network, params)
            return Command("rerun", (run.algorithm.name, params))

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

    def do_rerun(self, algorithm: str, params: dict[str, str]) -> None:
        scenario = self.session.scenario
        changed = scenario.with_algorithm(algorithm, params)
        annotated = changed is not scenario and (scenario.captions or scenario.bookmarks)
        if not (annotated and self.guarded(Command("rerun", (algorithm, params)))):
            self.open(changed)
            if annotated:
                self.file = ""  # saving there would drop the file's captions
