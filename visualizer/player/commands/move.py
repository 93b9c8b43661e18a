"""Commands that move through a run."""

from typing import TYPE_CHECKING

from algorithms.core.errors import InputError
from visualizer.frame import moves, words
from visualizer.frame.compose import covered
from visualizer.frame.keys import Command
from visualizer.frame.session import Task
from visualizer.player.commands.table import COMMANDS, command
from visualizer.player.dialogs import Ask, Choose, Item
from visualizer.player.frame_screen import FrameScreen

if TYPE_CHECKING:
    from visualizer.player.screen import Player


@command
def step(player: "Player", direction: int) -> Task:
    return player.mode.step(direction)


@command
def play(screen: FrameScreen) -> None:
    """At the end of the run, play starts again from the beginning."""
    if screen.playback.playing:
        screen.playback.pause()
        return
    if all(session.timeline.at_end for session in screen.sessions):
        for session in screen.sessions:
            session.seek(0)
    screen.playback.start()


@command
def speed(screen: FrameScreen, change: int) -> None:
    screen.playback.change_speed(change)
    if not screen.playback.playing:
        screen.say(f"Play at {screen.playback.speed:g} steps a second.")


@command
def mark(player: "Player", direction: int) -> Task | None:
    if direction > 0 and covered(player.session, player.frame.wide):  # a clicker has no other key
        player.session.showing = ""
        return None
    return moves.to_mark(player.session, direction)


@command
def seek(player: "Player", step: int) -> Task:
    return moves.go_to(player.session, step)


@command
def end(player: "Player") -> Task:
    return moves.to_end(player.session)


@command
def over(player: "Player", direction: int) -> Task:
    return moves.step_over(player.session, direction)


@command
def out(player: "Player") -> Task:
    return moves.step_over(player.session, 1, out=True)


@command
def proceed(player: "Player") -> Task | None:
    """Enter closes an introduction, opens folded rounds, or goes from the end of a lesson to the next."""
    session = player.session
    if session.showing == "introduction":
        session.showing = ""
    elif session.fold:
        return moves.open_fold(session)
    elif session.timeline.at_end and words.next_lesson(session.scenario):
        return COMMANDS["next_lesson"](player)
    return None


@command
def folding(player: "Player") -> None:
    session = player.session
    session.settings.folding, session.opened, session.fold = not session.settings.folding, [], None
    player.say("Repeated rounds are folded." if session.settings.folding else "Every round is shown.")


@command
def go_to(player: "Player") -> None:
    def read(text: str) -> Command:
        digits = text.replace(",", "").replace("_", "")
        if not (digits.isascii() and digits.isdigit() and len(digits) < 12):
            raise InputError("Write a step's number, such as 12.")
        return Command("seek", (int(digits),))

    player.ask(Ask("Go to step", "Step 0 is the network before the run.", read))


@command
def jump(player: "Player") -> None:
    session = player.session
    places = [(step, "◆", caption.text) for step, caption in session.captions.items()]
    places += [(mark.step, "▼", mark.name) for mark in session.scenario.bookmarks]
    places += [(v.step, "✗", f"{v.check.name}: {v.witness.message}") for v in session.timeline.violations]
    places += [(step, "•", session.timeline.title(step)) for step in session.timeline.phases[:2000]]
    items = [
        Item(f"{step:>6} {sign} {text}", Command("seek", (step,))) for step, sign, text in sorted(places)
    ]
    if words.introduction(session):
        items.insert(0, Item(f"{'':>6}   The introduction to this chapter", Command("introduction")))
    player.ask(Choose("Captions, bookmarks, phases and failed checks", items))


@command
def resume(player: "Player", direction: int) -> Task:
    return moves.resume(player.session, direction)


@command
def finish(player: "Player") -> Task:
    return moves.record(player.session, lambda: False)


@command
def begin(player: "Player") -> Task:
    yield from seek(player, player.session.scenario.step)
    if player.session.breakpoints:
        yield from resume(player, 1)
