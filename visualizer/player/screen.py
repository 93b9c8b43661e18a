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
from visualizer.player import moves
from visualizer.player.actions import EDITING, EDITING_BY_KEY, Action
from visualizer.player.classroom import Classroom
from visualizer.player.dialogs import Ask, AskLines, Page
from visualizer.player.edit_frame import compose_editor
from visualizer.player.frame import Frame
from visualizer.player.saving import losses
from visualizer.player.session import Task
from visualizer.player.viewer import described


class Player(Classroom):
    editing = False
    undone: tuple[Scenario, ...] = ()
    done: tuple[Scenario, ...] = ()  # the scenarios before each edit
    edited = False  # since it was opened
    _draft: AskLines[Command] | None = None  # the last edge list, if it was not accepted

    @property
    def unsaved(self) -> bool:
        return self.session.scenario != self.saved if self.edited else super().unsaved

    def do_begin(self) -> Task:
        return iter(()) if self.editing else super().do_begin()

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

    def start_afresh(self, scenario: Scenario, file: str = "") -> None:
        super().start_afresh(scenario, file)
        self.done, self.undone, self.edited = (), (), False

    def do_help(self) -> None:
        if self.editing:
            actions = {action.keys: action for group in EDITING.values() for action in self.offered(group)}
            self.app.push_screen(Page("The editor", [*map(described, actions.values())]))
        else:
            super().do_help()

    def do_finish(self) -> Task:
        return moves.record(self.session, lambda: False)

    def do_choose(self, kind: Any, index: int, depth: int | None = None) -> None:
        if self.editing:
            self.session.chosen = 0, Choice(kind, index)
            self.session.scroll.clear()
        else:
            super().do_choose(kind, index, depth)

    def do_next_any(self, direction: int) -> None:
        network, chosen = self.session.scenario.network, self.session.choice(0)
        here = chosen.index + network.n * (chosen.kind == "arc") if chosen else -1 if direction > 0 else 0
        there = (here + direction) % (network.n + len(network.arcs))
        self.do_choose(*(("node", there) if there < network.n else ("arc", there - network.n)))

    # Edits

    def annotate(self, scenario: Scenario) -> None:
        """Undo takes a caption back by itself, not unseen along with the edit before it."""
        if scenario != self.session.scenario:
            self.done, self.undone = (*self.done, self.session.scenario), ()
        super().annotate(scenario)

    def change(self, scenario: Scenario) -> None:
        if self.editing:
            self.do_apply(scenario)
        else:
            before = self.session.scenario
            super().change(scenario)
            self.done, self.undone = (*self.done, before), ()

    def do_apply(self, scenario: Scenario) -> None:
        before = self.session.scenario
        if scenario != before or scenario.prepared is not before.prepared:
            self._rerun(scenario)
            self.done, self.undone = (*self.done, before), ()
            self.say(_side_effects(before, scenario, self.session.timeline.run.algorithm.name))

    def _rerun(self, scenario: Scenario) -> None:
        chosen = self.session.chosen
        self.open(scenario)
        self.session.chosen, self.edited = chosen, True

    def do_undo(self) -> None:
        if not self.done:
            raise InputError("There is nothing to undo.")
        now = self.session.scenario
        self._rerun(self.done[-1])
        self.done, self.undone = self.done[:-1], (*self.undone, now)
        if lost := losses(now, self.session.scenario):
            self.say(f"That took back {', '.join(lost)}. U redoes it.")

    def do_redo(self) -> None:
        if not self.undone:
            raise InputError("There is nothing to redo.")
        now = self.session.scenario
        self._rerun(self.undone[-1])
        self.done, self.undone = (*self.done, now), self.undone[:-1]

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
            "New arc",
            'tail head capacity [gain], as in: a b 5\nA new name makes a node; "quote" one with blanks.',
            editing.add_arc,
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

        def read(text: str) -> Command:
            pasted = editing.paste(self.session.scenario, text)
            self._draft = None
            return Command("apply", (pasted,))

        self._draft = AskLines(
            "Edge list", advice, read, text or (self._draft.area.text if self._draft else "")
        )
        self.ask(self._draft)

    def on_paste(self, event: events.Paste) -> None:
        if self.editing:
            self.perform(Command("paste", (event.text.replace("\r\n", "\n").replace("\r", "\n"),)))


def _side_effects(before: Scenario, after: Scenario, algorithm: str) -> str:
    """What an edit did that was not asked for."""
    said = []
    if after.network != before.network:
        if after.network.generalized and not before.network.generalized:
            said.append(f"Generalized flow: now {algorithm}.")
        elif before.prepared and not after.prepared:
            said.append(f"The trace no longer fits: now {algorithm}.")
        elif after.captions and after.network.arcs != before.network.arcs:
            said.append("Captions keep their words: check them.")
    if lost := losses(before, after):
        said.append(f"Dropped {', '.join(lost)}; u undoes it.")
    return " ".join(said)
