"""What a mode decides. The defaults are those of plain watching."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from visualizer.drawing.legend import legend
from visualizer.frame import moves
from visualizer.frame.compose import compose
from visualizer.frame.keys import BY_KEY, GROUPS, Action
from visualizer.frame.regions import Frame
from visualizer.frame.session import Session, Task
from visualizer.scene.highlights import Choice
from visualizer.text.rows import pack, span
from visualizer.text.styles import Row
from visualizer.timeline import Work

if TYPE_CHECKING:
    from visualizer.player.dialogs import Page
    from visualizer.player.screen import Player


class Mode:
    """A mode owns its state, which goes when the player leaves the mode."""

    keys: Mapping[str, Action] = BY_KEY
    ended_by: tuple[str, ...] = ()  # commands before which the player returns to watching
    editing = False  # the editor stays when another run is opened, and takes pasted text

    def __init__(self, player: "Player") -> None:
        self.player = player

    @property
    def session(self) -> Session:
        return self.player.session

    def leave(self) -> None:
        """Put back whatever the mode changed in the player."""

    def frame(self, width: int, height: int) -> Frame:
        return compose(self.session, width, height)

    def type_key(self, key: str, character: str | None) -> bool:
        """Whether the key was taken as text. `character` is None unless it is printable."""
        return False

    def choose(self, item: Choice, depth: int) -> None:
        """The user has clicked or named a node or an arc of the network at that depth."""
        self.session.chosen = depth, item
        self.session.show("Inspect")
        self.session.settings.scroll.pop("Inspect", None)

    def step(self, direction: int) -> Task:
        return moves.stepping(self.session, direction)

    def advance(self) -> Work[bool]:
        """Take one step of play, and return whether play may go on."""
        yield from moves.stepping(self.session, 1)
        return True

    def back(self) -> None:
        session = self.session
        if session.showing:
            session.showing = ""
        elif session.settings.maximised:
            session.settings.maximised = False
        elif session.chosen or session.path:
            session.chosen, session.path = None, ()
        else:
            session.show(None)

    def help(self) -> "Page":
        from visualizer.player.dialogs import Page

        session = self.session
        entries = legend(session.states()[session.front()], session.settings.lens)
        marks = ("● this step", "• phase", "◆ caption", "▼ bookmark", "✗ failed check")
        rows: list[Row] = [
            [span("The network", "heading", True)],
            *pack(entries, min(90, self.player.size.width - 10), 3),
        ]
        rows += [[], [span("The scrub bar", "heading", True)], [span("   ".join(marks))]]
        rows += [[], [span("Click an underlined word, or any other term, to see what it means.")]]
        for group, actions in GROUPS.items():
            rows += [[], [span(group, "heading", True)], *map(Action.described, self.player.offered(actions))]
        return Page("Help", rows)


class Watch(Mode):
    """Stepping through a run and looking at it."""
