"""The key table, from which the keys, hints, help and palette are all made."""

from typing import NamedTuple

from visualizer.text.rows import span
from visualizer.text.styles import Row


class Command(NamedTuple):
    """What a key or a click does: the name of a command, with its arguments."""

    action: str
    arguments: tuple[object, ...] = ()


_KEY_NAMES = {
    "right": "→", "left": "←", "up": "↑", "down": "↓", "shift+right": "shift+→", "shift+left": "shift+←",
    "pagedown": "PgDn", "pageup": "PgUp", "home": "Home", "end": "End", "plus": "+", "minus": "-",
    "question_mark": "?", "slash": "/", "greater_than_sign": ">", "less_than_sign": "<", "escape": "Esc",
    "enter": "Enter",
}  # fmt: skip


class Action(NamedTuple):
    """A row of the key table."""

    keys: str  # as Textual names them; the first is the one shown
    command: Command
    meaning: str
    hint: str = ""  # its word in the footer, if it stands there

    @property
    def shown(self) -> str:
        first = self.keys.split(",")[0]
        return _KEY_NAMES.get(first, first)

    def described(self) -> Row:
        """Its line in the help and in the palette."""
        return [span(f"{self.shown:>9}  ", "current", True), span(self.meaning)]


def _do(action: str, *arguments: object) -> Command:
    return Command(action, arguments)


GROUPS = {
    "Move": (
        Action("right", _do("step", 1), "Next step", "step"),
        Action("left", _do("step", -1), "Previous step", "back"),
        Action("space", _do("play"), "Play or pause", "play"),
        Action("plus,equals_sign", _do("speed", 1), "Play faster"),
        Action("minus", _do("speed", -1), "Play slower"),
        Action("pagedown", _do("mark", 1), "Next caption, or next phase", "next"),
        Action("pageup", _do("mark", -1), "Previous caption, or previous phase"),
        Action("home", _do("seek", 0), "Go to the start"),
        Action("end", _do("end"), "Go to the end, or to the first failed check"),
        Action("g", _do("go_to"), "Go to a step by number"),
        Action("j", _do("jump"), "Jump to a caption, bookmark or failed check"),
        Action("shift+right,greater_than_sign", _do("over", 1), "Step over a procedure or inner run"),
        Action("shift+left,less_than_sign", _do("over", -1), "Step back over a procedure or inner run"),
        Action("O", _do("out"), "Step out of a procedure or inner run"),
        Action("enter", _do("proceed"), "Open the folded rounds, or at the end the next lesson"),
        Action("f", _do("folding"), "Fold repeated rounds, or not"),
    ),
    "Look": (
        Action("i", _do("show_narration"), "Explain this step and the terms on the screen", "explain"),
        Action("v", _do("view"), "Next view: network, heights, forest or overview", "view"),
        Action("r", _do("residual"), "Flow view or residual view", "residual"),
        Action("u", _do("units"), "Plain or scaled units (multiples of Δ, relabelled)"),
        Action("tab", _do("next_panel", 1), "Next panel", "panels"),
        Action("shift+tab", _do("next_panel", -1), "Previous panel"),
        Action("m", _do("maximise"), "Maximise the chosen panel, or the network"),
        Action("down", _do("scroll", 1), "Scroll the panel down"),
        Action("up", _do("scroll", -1), "Scroll the panel up"),
        Action("o", _do("network"), "The original or the derived network"),
        Action("x", _do("printed"), "What the paper printed, and why it changed"),
        Action("t", _do("theme"), "Next theme: dark, light, colour-blind"),
        Action("escape", _do("back"), "Cancel, unchoose, or return to the network"),
    ),
    "Inspect and debug": (
        Action("n", _do("next_item", "node", 1), "Choose the next node"),
        Action("N", _do("next_item", "node", -1), "Choose the previous node"),
        Action("a", _do("next_item", "arc", 1), "Choose the next arc"),
        Action("A", _do("next_item", "arc", -1), "Choose the previous arc"),
        Action("slash", _do("find"), "Search the tables of nodes and arcs"),
        Action("w", _do("why"), "Why is this so? The steps that changed it", "why"),
        Action("b", _do("breakpoint"), "Set or remove a breakpoint"),
        Action("c", _do("resume", 1), "Continue to a breakpoint or failed check"),
        Action("C", _do("resume", -1), "Continue backwards"),
        Action("W", _do("watch"), "Plot an expression, or remove its plot"),
        Action("R", _do("reload"), "Reload the input and your algorithm's file"),
    ),
    "Teach": (
        Action("z", _do("present"), "Presenter mode"),
        Action("p", _do("predict"), "Predict mode: ask before each step"),
        Action("d", _do("drive"), "Drive mode: choose each push and relabel yourself"),
        Action("e", _do("edit"), "Edit the network"),
        Action("k", _do("caption"), "Write a caption for this step"),
        Action("B", _do("bookmark"), "Bookmark this step"),
        Action("ctrl+s", _do("save"), "Save as a scenario"),
        Action("s", _do("switch"), "Switch the algorithm"),
        Action("S", _do("parameters"), "Set the algorithm's parameters"),
        Action("l", _do("lessons"), "Choose a lesson", "lessons"),
    ),
    "General": (
        Action("question_mark", _do("help"), "Help and the full legend", "help"),
        Action("ctrl+p", _do("palette"), "Search all actions, terms and results"),
        Action("q,ctrl+c,ctrl+q", _do("quit"), "Quit", "quit"),
    ),
}
# These have no key, and are reached through the palette.
UNBOUND = (
    Action("", _do("introduction"), "Read the introduction to this chapter and its algorithm"),
    Action("", _do("colour", "label"), "Colour the overview by label"),
    Action("", _do("colour", "excess"), "Colour the overview by excess"),
    Action("", _do("colour", "cut"), "Colour the overview by side of the cut"),
    Action("", _do("next_lesson"), "Open the next lesson"),
    Action("", _do("title"), "Set the title and the goal"),
    Action("", _do("summary"), "Write the summary that ends the lesson"),
    Action("", _do("export"), "Export a picture, slides, an animation or a web page"),
)
ACTIONS = [action for group in GROUPS.values() for action in group]
BY_KEY = {key: action for action in ACTIONS for key in action.keys.split(",")}
HINTS = [action for action in ACTIONS if action.hint]
HOST_ONLY = (
    "save",
    "reload",
    "export",
    "write_export",
)  # they touch files, so a served visitor may not use them

_REMOVE = Action("x,delete,backspace", _do("remove"), "Remove it", "remove")
# By what has to be chosen for them, then the two rows that are always there.
EDITING = {
    "": (
        Action("tab", _do("next_any", 1), "Choose the next node or arc", "next"),
        Action("shift+tab", _do("next_any", -1), "Choose the previous one", "previous"),
        Action("slash", _do("find"), "Search the nodes and arcs", "find, or click a node or an arc"),
    ),
    "node": (
        Action("left", _do("move", 0, -1), "Move it left", ""),
        Action("up", _do("move", 1, -1), "Move it up", ""),
        Action("down", _do("move", 1, 1), "Move it down", ""),
        Action("right", _do("move", 0, 1), "Move it right", "move"),
        Action("r", _do("rename"), "Rename it", "rename"),
        Action("d", _do("demand"), "Set its demand", "demand"),
        Action("1", _do("terminal", True), "Make it the source", "source"),
        Action("2", _do("terminal", False), "Make it the sink", "sink"),
        _REMOVE,
    ),
    "arc": (
        Action("c", _do("capacity"), "Set its capacity", "capacity"),
        Action("g", _do("gain"), "Set its gain", "gain"),
        _REMOVE,
    ),
    "add": (
        Action("n", _do("add_node"), "Add a node", "new node"),
        Action("a", _do("add_arc"), "Add an arc", "new arc"),
        Action("t", _do("title"), "Set the title and the goal", "title"),
        Action("p", _do("paste"), "Paste an edge list", "paste"),
        Action("u,ctrl+z", _do("undo"), "Undo", "undo"),
        Action("U,ctrl+y", _do("redo"), "Redo", "redo"),
        Action("tab", _do("next_any", 1), "Choose the next node or arc", "choose"),
        Action("question_mark", _do("help"), "These keys", "help"),
    ),
    "run": (
        Action("enter,e,escape", _do("edit"), "Play the run", "play"),
        Action("s", _do("switch"), "Switch the algorithm", "algorithm"),
        Action("S", _do("parameters"), "Set its parameters", "parameters"),
        Action("ctrl+s", _do("save"), "Save as a scenario", "save"),
        Action("q,ctrl+c,ctrl+q", _do("quit"), "Quit", "quit"),
        Action("end", _do("finish"), "Run a long run to its end", "finish the run"),
    ),
}
EDITING_BY_KEY = {key: a for group in EDITING.values() for a in group for key in a.keys.split(",")}

SIDE_BY_SIDE = (
    Action("right", Command("step", (1,)), "Next step of both runs", "step"),
    Action("left", Command("step", (-1,)), "Previous step", "back"),
    Action("pagedown", Command("phase", (1,)), "Both runs to the next phase", "phase"),
    Action("pageup", Command("phase", (-1,)), "Both runs to the previous phase"),
    Action("space", Command("play"), "Play or pause", "play"),
    Action("plus,equals_sign", Command("speed", (1,)), "Play faster"),
    Action("minus", Command("speed", (-1,)), "Play slower"),
    Action("home", Command("seek", (0,)), "Go to the start"),
    Action("end", Command("end"), "Go to the end, or to the first failed check", "end"),
    Action("i", Command("show_narration"), "This step in full, and every counter with its bound", "details"),
    Action("question_mark", Command("help"), "Help and the full legend", "help"),
    Action("q,ctrl+c,ctrl+q", Command("quit"), "Quit", "quit"),
    Action("r", Command("residual"), "Flow view or residual view", "residual"),
    Action("v", Command("view"), "Next view: network, heights, forest or overview", "view"),
    Action("u", Command("units"), "Plain or scaled units", "units"),
    Action("o", Command("network"), "The original or the derived network"),
    Action("t", Command("theme"), "Next theme", "theme"),
    Action("escape", Command("back"), "Cancel or pause"),
)
