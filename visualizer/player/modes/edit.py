"""The editor, which shows the network as it is before the run."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from scenarios.scenario import Scenario
from visualizer.frame.editor import compose_editor, drawn_positions
from visualizer.frame.keys import EDITING, EDITING_BY_KEY, Command
from visualizer.frame.regions import Frame
from visualizer.player import edits
from visualizer.player.dialogs import Ask, Page, choose_among
from visualizer.player.modes.mode import Mode
from visualizer.scene.highlights import Choice

if TYPE_CHECKING:
    from visualizer.player.screen import Player


class Edit(Mode):
    """Editing the network."""

    keys = EDITING_BY_KEY
    editing = True

    def __init__(self, player: "Player") -> None:
        super().__init__(player)
        self._draft: Ask[Command] | None = None  # the last edge list, if it was not accepted
        self._began_with = player.document.scenario.network
        self.session.seek(0)

    def as_drawn(self) -> Scenario:
        """The scenario with a position for each node, from the editor's picture if that shows them all."""
        scenario = self.session.scenario
        if len(scenario.positions) < scenario.network.n:
            return replace(
                scenario, positions=drawn_positions(self.session, *self.player.app.size) or scenario.positions
            )
        return scenario

    def keep_layout(self) -> None:
        """Fix the nodes of an edited network where the editor drew them, for the player and the exports."""
        document = self.player.document
        if document.unsaved and document.scenario.network != self._began_with:
            document.scenario = self.as_drawn()
            if document.scenario != self.session.scenario:
                self.player.open(document.scenario)

    def leave(self) -> None:
        self.keep_layout()

    def frame(self, width: int, height: int) -> Frame:
        return compose_editor(self.session, self.player.document.unsaved, width, height)

    def choose(self, item: Choice, depth: int) -> None:
        self.session.chosen = 0, item
        self.session.settings.scroll.clear()

    def help(self) -> Page:
        actions = {action.keys: action for group in EDITING.values() for action in self.player.offered(group)}
        return Page("The editor", [action.described() for action in actions.values()])

    def pasted(self, text: str, reading: dict[str, Any]) -> Command:
        """The command that takes this text as the network, or that asks how it is to be read."""
        from scenarios.load import AmbiguousReading

        try:
            command = Command("apply", (edits.paste(self.session.scenario, text, **reading),))
        except AmbiguousReading as doubt:
            asking = choose_among(
                doubt, lambda chosen: Command("paste_as", (text, chosen.added_to(reading))), "Esc cancels"
            )
            return Command("ask", (asking,))
        self._draft = None
        return command

    def paste(self, text: str) -> None:
        """Ask for an edge list, starting from this text or from the last one that was not accepted."""
        advice = "One arc a line (tail head capacity), or any other format. It replaces the network."

        def read(text: str) -> Command:
            return self.pasted(text, {})

        text = text or (self._draft.area.text if self._draft else "")
        self._draft = Ask("Edge list", advice, read, text, multiline=True)
        self.player.ask(self._draft)
