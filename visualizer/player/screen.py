"""The whole player. Its last layer is the editor, in which every change reruns the algorithm at once."""

from collections.abc import Callable
from typing import Any

from textual import events

from algorithms.core.errors import InputError
from algorithms.core.numbers import exact, parse
from scenarios.scenario import Scenario
from visualizer import editing
from visualizer.drawing.picture import Choice
from visualizer.panels.sheet import Command
from visualizer.player.actions import EDITING_BY_KEY, Action
from visualizer.player.classroom import Classroom
from visualizer.player.dialogs import Ask, AskLines
from visualizer.player.edit_frame import compose_editor
from visualizer.player.frame import Frame


class Player(Classroom):
    editing = False
    undone: tuple[Scenario, ...] = ()
    done: tuple[Scenario, ...] = ()  # the scenarios before each edit

    def picture(self, width: int, height: int) -> Frame:
        if self.editing:
            return compose_editor(self.session, self.unsaved, width, height)
        return super().picture(width, height)

    def action_for(self, key: str) -> Action | None:
        return EDITING_BY_KEY.get(key) if self.editing else super().action_for(key)

    def do_edit(self) -> None:
        self.pause()
        self.editing, self.mode = not self.editing, ""
        self.session.seek(0)

    def do_lesson(self, name: str) -> None:
        before = self.session
        super().do_lesson(name)
        if self.session is not before:
            self.done = self.undone = ()

    def do_choose(self, kind: Any, index: int, depth: int | None = None) -> None:
        if self.editing:
            self.session.chosen = 0, Choice(kind, index)
        else:
            super().do_choose(kind, index, depth)

    def do_next_any(self, direction: int) -> None:
        network, chosen = self.session.scenario.network, self.session.choice(0)
        here = chosen.index + network.n * (chosen.kind == "arc") if chosen else -1 if direction > 0 else 0
        there = (here + direction) % (network.n + len(network.arcs))
        self.do_choose(*(("node", there) if there < network.n else ("arc", there - network.n)))

    # Edits

    def do_apply(self, scenario: Scenario) -> None:
        before = self.session.scenario
        if scenario != before:
            self._rerun(scenario)
            self.done, self.undone = (*self.done, before), ()
            if scenario.algorithm != before.algorithm:
                self.say(f"Gains, demands or no source call for generalized flow: now {scenario.algorithm}.")

    def _rerun(self, scenario: Scenario) -> None:
        chosen = self.session.chosen
        self.open(scenario)
        self.session.chosen, self.unsaved = chosen, True

    def do_undo(self) -> None:
        if not self.done:
            raise InputError("There is nothing to undo.")
        self.undone = (*self.undone, self.session.scenario)
        self._rerun(self.done[-1])
        self.done = self.done[:-1]

    def do_redo(self) -> None:
        if not self.undone:
            raise InputError("There is nothing to redo.")
        self.done = (*self.done, self.session.scenario)
        self._rerun(self.undone[-1])
        self.undone = self.undone[:-1]

    def _chosen(self, kind: str) -> int:
        choice = self.session.choice(0)
        if choice is None or choice.kind != kind:
            raise InputError(
                f"Choose {'an arc' if kind == 'arc' else 'a node'} first: click it, or press tab."
            )
        return choice.index

    def _ask_edit(
        self, heading: str, advice: str, edit: Callable[[Scenario, str], Scenario], value: str = ""
    ) -> None:
        self.ask(
            Ask(heading, advice, lambda text: Command("apply", (edit(self.session.scenario, text),)), value)
        )

    def do_add_node(self) -> None:
        self._ask_edit("New node", "Its name.", editing.add_node)

    def do_add_arc(self) -> None:
        self._ask_edit(
            "New arc", "tail head capacity [gain], as in: a b 5\nA new name makes a node.", editing.add_arc
        )

    def do_capacity(self) -> None:
        i = self._chosen("arc")
        arc = self.session.scenario.network.arcs[i]
        self._ask_edit(
            "Capacity",
            "Such as 12, 0.5, 4^30-1 or inf.",
            lambda scenario, text: editing.change_arc(
                scenario, i, arc._replace(capacity=editing.read_capacity(text))
            ),
            "inf" if arc.capacity is None else exact(arc.capacity),
        )

    def do_gain(self) -> None:
        i = self._chosen("arc")
        arc = self.session.scenario.network.arcs[i]
        self._ask_edit(
            "Gain",
            "What arrives for each unit sent, such as 1/2.",
            lambda scenario, text: editing.change_arc(scenario, i, arc._replace(gain=parse(text))),
            exact(arc.gain),
        )

    def do_demand(self) -> None:
        v, demands = self._chosen("node"), self.session.scenario.network.demands
        self._ask_edit(
            "Demand",
            "A negative demand is a supply.",
            lambda scenario, text: editing.set_demand(scenario, v, parse(text)),
            exact(demands[v] if demands else 0),
        )

    def do_rename(self) -> None:
        v = self._chosen("node")
        name = self.session.scenario.network.nodes[v]
        self._ask_edit("Name", "", lambda scenario, text: editing.rename(scenario, v, text), name)

    def do_terminal(self, source: bool) -> None:
        self.do_apply(editing.set_terminal(self.session.scenario, self._chosen("node"), source))

    def do_move(self, axis: int, direction: int) -> None:
        self.do_apply(editing.move(self.session.scenario, self._chosen("node"), axis, direction))

    def do_remove(self) -> None:
        scenario, choice = self.session.scenario, self.session.choice(0)
        if choice and choice.kind == "arc":
            self.do_apply(editing.change_arc(scenario, choice.index, None))
        else:
            self.do_apply(editing.remove_node(scenario, self._chosen("node")))
        self.session.chosen = None

    def do_paste(self, text: str = "") -> None:
        advice = "One arc a line (tail head capacity), or any other format. It replaces the network."
        self.ask(
            AskLines(
                "Edge list",
                advice,
                lambda text: Command("apply", (editing.paste(self.session.scenario, text),)),
                text,
            )
        )

    def on_paste(self, event: events.Paste) -> None:
        if self.editing:
            self.perform(Command("paste", (event.text.replace("\r\n", "\n").replace("\r", "\n"),)))
