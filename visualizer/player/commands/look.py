"""Commands that change what is shown. Those that take a FrameScreen serve the side-by-side screen too."""

from typing import TYPE_CHECKING

from algorithms.core.network import Pair
from visualizer.frame import moves
from visualizer.frame.compose import INTRODUCTION
from visualizer.frame.session import Task
from visualizer.player.commands.table import command
from visualizer.player.frame_screen import FrameScreen

if TYPE_CHECKING:
    from visualizer.player.screen import Player


@command
def residual(screen: FrameScreen) -> None:
    for session in screen.sessions:
        lens = session.settings.lens
        session.settings.lens = lens._replace(residual=not lens.residual)


@command
def units(screen: FrameScreen) -> None:
    sessions = screen.sessions
    names = dict.fromkeys(
        session.timeline.acting_state.algorithm.display.scaled_units for session in sessions
    )
    scaled = any(names) and not sessions[0].settings.lens.scaled
    for session in sessions:
        session.settings.lens = session.settings.lens._replace(scaled=scaled)
    if scaled:
        screen.say(f"Showing {' and '.join(filter(None, names))}.")
    else:
        screen.say("Showing plain quantities." if any(names) else "This algorithm has no scaled units.")


@command
def network(screen: FrameScreen) -> None:
    for session in screen.sessions:
        session.settings.show_outer = not session.settings.show_outer
    if all(len(session.networks()) == 1 for session in screen.sessions):
        screen.say("There is no derived network beside this one now.")


@command
def theme(screen: FrameScreen) -> None:
    screen.say(screen.host.next_theme())


@command
def back(player: "Player") -> None:
    player.mode.back()


@command
def help(player: "Player") -> None:
    player.app.push_screen(player.mode.help())


@command
def say(player: "Player", message: str) -> None:
    player.session.message = message


@command
def panel(player: "Player", title: str | None) -> None:
    player.session.show(title)


@command
def next_panel(player: "Player", direction: int) -> None:
    session = player.session
    tabs = [None, *session.tabs()]
    here = tabs.index(session.settings.panel) if session.settings.panel in tabs else 0
    session.show(tabs[(here + direction) % len(tabs)])


@command
def maximise(player: "Player", title: str | None = None) -> None:
    if title:
        player.session.show(title)
    player.session.settings.maximised = not player.session.settings.maximised


@command
def scroll(player: "Player", rows: int, title: str | None = None) -> Task | None:
    session, shown = player.session, player.frame.panels
    title = title or (INTRODUCTION if INTRODUCTION in shown else None)
    title = title or (session.settings.panel if session.settings.panel in shown else next(iter(shown), None))
    if title == "Log":
        return moves.go_to(session, session.timeline.step + rows)
    if title in shown:
        top = shown[title][1]
        pending = session.settings.scroll.get(title, top) if player.stale else top
        session.settings.scroll[title] = max(0, pending + rows)
    return None


@command
def light(player: "Player", path: tuple[Pair, ...]) -> None:
    player.session.path = () if player.session.path == path else path


@command
def printed(player: "Player") -> None:
    session = player.session
    if any(line.printed or line.reason for line in session.timeline.acting_state.algorithm.code):
        session.settings.show_printed = not session.settings.show_printed
        session.show("Code")
    else:
        player.say("No line of this pseudo-code departs from its paper.")


@command
def present(player: "Player") -> None:
    session = player.session
    session.settings.presenting = not session.settings.presenting
    session.show(None)
