"""The three dialogs: a question, a searchable list, and a page to read."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeVar, cast

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from algorithms.core.errors import InputError
from visualizer.ink import Ink, Row, printable
from visualizer.player.stage import style
from visualizer.rows import span

if TYPE_CHECKING:
    from visualizer.player.app import Flowscope

T = TypeVar("T")
_MOST_SHOWN = 200
_FEW = 16  # items, for which the dialog shrinks


class Dialog(ModalScreen[T | None]):
    """Escape, or a click outside, closes it with None."""

    CSS_PATH = "dialogs.tcss"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "close", priority=True)]

    def __init__(self, heading: str, hint: str) -> None:
        super().__init__()
        self.heading, self.hint = heading, hint
        self.closed = False

    def box(self, classes: str = "") -> Vertical:
        box = Vertical(id="dialog", classes=classes)
        box.border_title, box.border_subtitle = Text(printable(self.heading)), Text(self.hint)
        return box

    def text(self, *rows: Row) -> Text:
        """Rich text, never markup. It keeps the widget's own background."""
        palette = cast("Flowscope", self.app).palette

        def pen(ink: Ink) -> Any:
            full = style(ink, palette)
            return full if ink.solid else type(full)(color=full.color, bold=full.bold)

        return Text("\n").join(Text.assemble(*((text, pen(ink)) for text, ink in row)) for row in rows)

    def close(self, answer: T | None) -> None:
        # Keys typed ahead can ask twice.
        if not self.closed:
            self.closed = True
            self.dismiss(answer)

    def action_close(self) -> None:
        self.close(None)

    def on_click(self, event: events.Click) -> None:
        if event.widget is self:
            self.close(None)


class Ask(Dialog[T]):
    """`read` turns the text into the answer, or raises InputError, which is shown in place."""

    def __init__(self, heading: str, advice: str, read: Callable[[str], T], value: str = "") -> None:
        super().__init__(heading, "Enter accepts · Esc cancels")
        self.advice, self.read, self.value = advice, read, value

    def compose(self) -> ComposeResult:
        with self.box():
            yield Input(printable(self.value), compact=True)
            yield Static(self.text(*([span(line, "muted")] for line in self.advice.split("\n"))))

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self.submit(event.value)

    def submit(self, text: str) -> None:
        try:
            self.close(self.read(text.strip()))
        except Exception as error:  # even a bug must not end the program, with its unsaved work
            said = str(error) if isinstance(error, InputError) else cast("Flowscope", self.app).report(error)
            self.query_one(Static).update(self.text(*([span(line, "bad")] for line in said.split("\n"))))


class AskLines(Ask[T]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+s", "submit", priority=True)]

    def compose(self) -> ComposeResult:
        from textual.widgets import TextArea

        self.hint = "ctrl+s accepts · Esc cancels"
        self.area = TextArea(
            "\n".join(map(printable, self.value.replace("\t", " ").split("\n"))), compact=True
        )
        with self.box():
            yield self.area
            yield Static(self.text([span(self.advice, "muted")]))

    def action_submit(self) -> None:
        self.submit(self.area.text)


class Item(NamedTuple):
    text: str  # what a search matches
    value: Any = None  # None makes it a heading
    row: Row | Callable[[], Row] | None = None  # composed only if it is shown
    name: str = ""  # a search for this, or for its beginning, puts the item first

    def distance(self, words: list[str]) -> tuple[bool, bool, bool]:
        name, wanted = self.name.lower(), " ".join(words)
        return name != wanted, not name.startswith(wanted), not set(words) <= set(self.text.lower().split())


class Choose(Dialog[Any]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(key, f"move('{move}')", priority=True)
        for key, move in (
            ("up", "cursor_up"),
            ("down", "cursor_down"),
            ("pageup", "page_up"),
            ("pagedown", "page_down"),
        )
    ]

    def __init__(
        self, heading: str, items: Sequence[Item], first: Any = None, hint: str = "Esc cancels"
    ) -> None:
        super().__init__(heading, f"↑↓ and Enter choose · {hint}")
        self.items, self.first = items, first
        self.shown: list[Item] = []
        self.prompts: list[Text] = []
        self.reversed: int | None = None
        self.wanted: str | None = None

    def compose(self) -> ComposeResult:
        with self.box("list") as box:
            if len(self.items) <= _FEW:
                box.styles.height = len(self.items) + 5
            yield Input(placeholder="Type to search", compact=True)
            options = OptionList(compact=True)
            options.can_focus = False
            yield options
            yield Static(id="about")

    def on_mount(self) -> None:
        self.narrow("")

    def on_input_changed(self, event: Input.Changed) -> None:
        self.narrow(event.value)

    def narrow(self, wanted: str) -> None:
        if wanted == self.wanted:
            return
        self.wanted, words = wanted, wanted.lower().replace("->", "→").split()
        found = [
            i for i in self.items if all(i.value is not None and word in i.text.lower() for word in words)
        ]
        if words:
            found.sort(key=lambda item: item.distance(words))
        self.shown = list(islice(found, _MOST_SHOWN))
        options = self.query_one(OptionList).clear_options()
        self.prompts, self.reversed = [], None
        for text, value, row, _ in self.shown:
            plain = [span(text, "heading" if value is None else "plain", value is None)]
            prompt = self.text(row() if callable(row) else row or plain)
            prompt.rstrip()  # or padding that does not fit would show as an ellipsis
            self.prompts.append(prompt)
            options.add_option(Option(prompt, disabled=value is None))
        choices = [i for i, item in enumerate(self.shown) if item.value is not None]
        preferred = [i for i in choices if not words and self.shown[i].value == self.first]
        options.highlighted = next(iter(preferred or choices), None)
        rest = len(found) - len(self.shown)
        self.tell(f"{rest:,} more: type to narrow the list." if rest else "" if found else "Nothing matches.")

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        """Textual marks the option by colour alone, and ignores reverse video in its style sheet."""
        options = event.option_list
        if self.app.no_color and options.highlighted is not None:
            if self.reversed is not None:
                options.replace_option_prompt_at_index(self.reversed, self.prompts[self.reversed])
            self.reversed, marked = options.highlighted, self.prompts[options.highlighted].copy()
            marked.stylize("reverse")
            options.replace_option_prompt_at_index(self.reversed, marked)

    def tell(self, text: str) -> None:
        about = self.query_one("#about", Static)
        about.update(self.text([span(text, "muted")]))
        about.display = bool(text)

    def action_move(self, move: str) -> None:
        getattr(self.query_one(OptionList), f"action_{move}")()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self.narrow(event.value)
        if (index := self.query_one(OptionList).highlighted) is not None:
            self.close(self.shown[index].value)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.close(self.shown[event.option_index].value)


class Page(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("q,question_mark,i,enter", "close")]

    def __init__(self, heading: str, rows: Sequence[Row]) -> None:
        super().__init__(heading, "↑↓ scroll · Esc closes")
        self.rows = rows

    def compose(self) -> ComposeResult:
        with self.box(), VerticalScroll():
            yield Static(self.text(*self.rows))
