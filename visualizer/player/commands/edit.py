"""The editor's commands. Every change reruns the algorithm at once."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from algorithms.core.errors import InputError
from algorithms.core.numbers import exact, parse
from scenarios.scenario import Scenario
from visualizer.frame.keys import Command
from visualizer.player import edits
from visualizer.player.commands.table import command
from visualizer.player.dialogs import Ask, Choose
from visualizer.player.modes.edit import Edit
from visualizer.player.saving import losses
from visualizer.scene.highlights import Choice

if TYPE_CHECKING:
    from visualizer.player.screen import Player


@command
def edit(player: "Player") -> None:
    player.toggle(Edit)


@command
def apply(player: "Player", scenario: Scenario) -> None:
    before = player.session.scenario
    if scenario != before or scenario.prepared is not before.prepared:
        _rerun(player, scenario)
        player.document.change(scenario)
        effects = _side_effects(before, scenario, player.session.timeline.run.algorithm.name)
        player.say(f"{effects} {player.session.message}".strip())


def _rerun(player: "Player", scenario: Scenario) -> None:
    chosen = player.session.chosen
    player.open(scenario)
    player.session.chosen, player.document.edited = chosen, True


@command
def undo(player: "Player") -> None:
    before = player.document.scenario
    _rerun(player, player.document.undo())
    if lost := losses(before, player.document.scenario):
        player.say(f"That took back {', '.join(lost)}. U redoes it.")


@command
def redo(player: "Player") -> None:
    _rerun(player, player.document.redo())


@command
def paste(player: "Player", text: str = "") -> None:
    if isinstance(player.mode, Edit):
        player.mode.paste(text)


@command
def paste_as(player: "Player", text: str, reading: dict[str, Any]) -> None:
    if isinstance(player.mode, Edit):
        player.perform(player.mode.pasted(text, reading))


@command
def ask(player: "Player", dialog: Choose) -> None:
    player.ask(dialog)


@command
def next_any(player: "Player", direction: int) -> None:
    network, chosen = player.session.scenario.network, player.session.choice(0)
    here = chosen.index + network.n * (chosen.kind == "arc") if chosen else -1 if direction > 0 else 0
    there = (here + direction) % (network.n + len(network.arcs))
    player.mode.choose(Choice("node", there) if there < network.n else Choice("arc", there - network.n), 0)


def _chosen(player: "Player", kind: str) -> int:
    choice = player.session.choice(0)
    if choice is None or choice.kind != kind:
        raise InputError(f"Choose {'an arc' if kind == 'arc' else 'a node'} first: click it, or press tab.")
    return choice.index


def _ask_edit(
    player: "Player", heading: str, advice: str, edit: Callable[[Scenario, str], Scenario], value: str = ""
) -> None:
    player.ask(
        Ask(heading, advice, lambda text: Command("apply", (edit(player.session.scenario, text),)), value)
    )


@command
def add_node(player: "Player") -> None:
    _ask_edit(player, "New node", "Its name.", edits.add_node)


@command
def add_arc(player: "Player", added: Scenario | None = None, told: str = "") -> None:
    """The prompt stays open for the next arc. `told` is what adding the arcs did besides."""

    def read(text: str) -> Command:
        if not text:
            return Command("say", (told,))
        return Command("add_arc", (edits.add_arc(player.session.scenario, text), told))

    if added:
        apply(player, added)
        told = player.session.message or told
    advice = "tail head capacity [gain], as in: a b 5. An empty line ends the list.\n"
    advice += 'A new name makes a node; "quote" one with blanks.'
    player.ask(Ask("Next arc" if added else "New arc", f"{advice}\n{told}".strip(), read).add_class("low"))


@command
def capacity(player: "Player") -> None:
    i = _chosen(player, "arc")
    arc = player.session.scenario.network.arcs[i]
    _ask_edit(
        player,
        "Capacity",
        "Such as 12, 0.5, 4^30-1 or inf.",
        lambda scenario, text: edits.change_arc(
            scenario, i, arc._replace(capacity=edits.read_capacity(text))
        ),
        "inf" if arc.capacity is None else exact(arc.capacity),
    )


@command
def gain(player: "Player") -> None:
    i = _chosen(player, "arc")
    arc = player.session.scenario.network.arcs[i]
    _ask_edit(
        player,
        "Gain",
        "What arrives for each unit sent, such as 1/2.",
        lambda scenario, text: edits.change_arc(scenario, i, arc._replace(gain=parse(text))),
        exact(arc.gain),
    )


@command
def demand(player: "Player") -> None:
    v, demands = _chosen(player, "node"), player.session.scenario.network.demands
    _ask_edit(
        player,
        "Demand",
        "A negative demand is a supply.",
        lambda scenario, text: edits.set_demand(scenario, v, parse(text)),
        exact(demands[v] if demands else 0),
    )


@command
def rename(player: "Player") -> None:
    v = _chosen(player, "node")
    name = player.session.scenario.network.nodes[v]
    _ask_edit(player, "Name", "", lambda scenario, text: edits.rename(scenario, v, text), name)


@command
def terminal(player: "Player", source: bool) -> None:
    apply(player, edits.set_terminal(player.session.scenario, _chosen(player, "node"), source))


@command
def move(player: "Player", axis: int, direction: int) -> None:
    apply(player, edits.move(_as_drawn(player), _chosen(player, "node"), axis, direction))


def _as_drawn(player: "Player") -> Scenario:
    return player.mode.as_drawn() if isinstance(player.mode, Edit) else player.session.scenario


@command
def remove(player: "Player") -> None:
    scenario, choice = player.session.scenario, player.session.choice(0)
    if choice and choice.kind == "arc":
        apply(player, edits.change_arc(scenario, choice.index, None))
    else:
        apply(player, edits.remove_node(scenario, _chosen(player, "node")))
    player.session.chosen = None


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
