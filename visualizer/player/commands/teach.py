"""Commands that write captions and bookmarks, and that enter predict mode and drive mode."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from algorithms.core.errors import InputError
from scenarios.scenario import Bookmark, Scenario
from visualizer.frame.keys import Command
from visualizer.player.commands.table import COMMANDS, command
from visualizer.player.dialogs import Ask
from visualizer.player.modes.drive import Drive
from visualizer.player.modes.predict import Predict
from visualizer.player.modes.question import QuestionMode
from visualizer.scene.views import NETWORK
from visualizer.timeline.captions import SEARCHED_STEPS, caption_here

if TYPE_CHECKING:
    from visualizer.player.screen import Player


@command
def caption(player: "Player") -> None:
    if player.session.timeline.step > SEARCHED_STEPS:
        raise InputError(f"Captions lie in the first {SEARCHED_STEPS:,} steps. B bookmarks any step.")
    old = player.session.captions.get(player.session.timeline.step)
    advice = "It stays with this event. An empty line removes it."
    player.ask(Ask("Caption", advice, lambda text: Command("set_caption", (text,)), old.text if old else ""))


@command
def set_caption(player: "Player", text: str) -> None:
    session, timeline, view = player.session, player.session.timeline, player.session.view()
    scenario, old = session.scenario, session.captions.remove(timeline.step)
    captions = [caption for caption in scenario.captions if caption not in old]
    if text:
        panel = session.settings.panel or (old[0].panel if old else "")
        captions.append(caption_here(timeline, text, panel, "" if view == NETWORK else view))
        session.captions.add(timeline.step, captions[-1])
    annotate(player, replace(scenario, captions=tuple(captions)))


@command
def bookmark(player: "Player") -> None:
    step = player.session.timeline.step
    old = next((mark.name for mark in player.session.scenario.bookmarks if mark.step == step), f"step {step}")
    player.ask(
        Ask(
            "Bookmark",
            "j lists them. An empty line removes it.",
            lambda t: Command("set_bookmark", (t,)),
            old,
        )
    )


@command
def set_bookmark(player: "Player", name: str) -> None:
    scenario, step = player.session.scenario, player.session.timeline.step
    marks = [mark for mark in scenario.bookmarks if mark.step != step] + [Bookmark(name, step)] * bool(name)
    annotate(player, replace(scenario, bookmarks=tuple(marks)))


@command
def title(player: "Player") -> None:
    _ask_words(player, "title", "The lesson's name, in a few words. The goal is asked next.", Command("goal"))


@command
def goal(player: "Player") -> None:
    _ask_words(player, "goal", "What the lesson shows, in a sentence. It stands below step 0.")


@command
def summary(player: "Player") -> None:
    _ask_words(player, "summary", "What was learnt, in a few sentences. It stands below the last step.")


def _ask_words(player: "Player", field: str, advice: str, then: Command | None = None) -> None:
    now = getattr(player.session.scenario, field)
    player.ask(Ask(field.title(), advice, lambda text: Command("set_words", ({field: text}, then)), now))


@command
def set_words(player: "Player", fields: dict[str, Any], then: Command | None) -> None:
    annotate(player, replace(player.session.scenario, **fields))
    if then:
        COMMANDS[then.action](player)


def annotate(player: "Player", scenario: Scenario) -> None:
    """Take new words or bookmarks, which leave the run as it is."""
    session = player.session
    if scenario != session.scenario:
        player.document.change(scenario)
    session.scenario = scenario
    player.say("" if player.host.guest else "ctrl+s saves the scenario.")


@command
def predict(player: "Player") -> None:
    player.toggle(Predict)


@command
def drive(player: "Player") -> None:
    player.toggle(Drive)


@command
def answer(player: "Player", text: str) -> None:
    if isinstance(player.mode, QuestionMode):
        player.mode.answer(text)
