"""Commands that open something to read: this step in full, a term, a result of the paper, an introduction."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from algorithms.core.errors import InputError
from algorithms.core.glossary import in_ascii
from visualizer.frame import reading, words
from visualizer.frame.keys import GROUPS, UNBOUND, Command
from visualizer.frame.panels.checks import results_of
from visualizer.frame.session import Session
from visualizer.player.commands.table import command
from visualizer.player.dialogs import Choose, Item, Page
from visualizer.player.frame_screen import FrameScreen
from visualizer.text.rows import plain, span

if TYPE_CHECKING:
    from visualizer.player.screen import Player


def read(screen: FrameScreen, session: Session, heading: str, passages: Sequence[words.Passage]) -> None:
    """Open a page, on which a click on a term opens that term's page."""
    screen.app.push_screen(Page(heading, reading.paragraphs(session, passages), partial(term, screen)))


@command
def show_narration(player: "Player") -> None:
    session = player.session
    on_screen = plain(player.picture(*player.app.size).rows[:-1]).split("\n")
    read(player, session, f"Step {session.timeline.step:,}", words.explanation(session, on_screen))


@command
def term(screen: FrameScreen, name: str) -> None:
    for session in screen.sessions:
        if found := words.term_named(session, name):
            read(screen, session, "Glossary", [words.definition(session, found)])
            return


@command
def introduction(player: "Player") -> None:
    session = player.session
    passages = [*words.introduction(session), *words.about_algorithm(session)]
    if not passages:
        raise InputError("This algorithm has no introduction.")
    read(player, session, "Introduction", passages)


@command
def result(player: "Player", item: str) -> None:
    """Open that entry of the Checks panel, or with "" close the one that is open."""
    session, shown = player.session, player.frame.panels.get("Checks")
    session.result = item
    session.show("Checks")
    if shown and not item:
        session.settings.scroll["Checks"] = shown[1]
    else:
        session.settings.scroll.pop("Checks", None)


@command
def palette(player: "Player") -> None:
    session = player.session
    actions = player.offered([*(action for group in GROUPS.values() for action in group), *UNBOUND])
    items = [Item(action.meaning, action.command, action.described()) for action in actions]

    def add(kind: str, said: str, wanted: Command, name: str, also: str = "", about: str = "") -> None:
        row = [span(f"{kind:>9}  ", "muted"), span(said)]
        items.append(Item(f"{kind} {said} {also}", wanted, row, name, [[span(about, "muted")]] * bool(about)))

    for view in session.views():
        add("view", f"Show the view {view}", Command("view", (view,)), view)
    for title in session.tabs():
        add("panel", f"Show the panel {title}", Command("panel", (title,)), title)
    for entry in words.glossary(session).terms:
        also = " ".join((*entry.spellings, *entry.symbols, *map(in_ascii, entry.symbols)))
        add("term", entry.heading, Command("term", (entry.name,)), entry.name, also, entry.meaning)
    for item, statement, *_ in results_of(session.timeline.run.algorithm.name):
        add("result", f"{item}: {statement}", Command("result", (item,)), item, about=statement)
    player.ask(Choose("Actions, terms and results", items))
