"""The dialogs: a question, a searchable list, a page to read, and a wait for a file."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeVar, cast

from rich.style import Style
from rich.text import Text
from textual import events, on
from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.screen import ModalScreen
from textual.timer import Timer
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from algorithms.core.errors import InputError
from visualizer.player.host import Host
from visualizer.player.rows_widget import rich_style
from visualizer.text.rows import span, wrap
from visualizer.text.styles import Row, TextStyle, printable
from visualizer.timeline.work import Background

if TYPE_CHECKING:
    from scenarios.formats.readings import AmbiguousReading, Reading

T = TypeVar("T")
_MOST_SHOWN = 300
_PREVIEW_DELAY = 0.08  # seconds, so that a held key does not wait for each preview
_FEW = 16  # items, for which the dialog shrinks


class Dialog(ModalScreen[T | None]):
    """Escape, ctrl+c or a click outside, closes it with None."""

    CSS_PATH = "dialogs.tcss"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape,ctrl+c,ctrl+q", "close", priority=True)]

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
        palette = cast(Host, self.app).palette

        def painter(style: TextStyle) -> Style:
            full = rich_style(style, palette)
            meta = {"term": style.term} if style.term else None
            own = Style(color=full.color, bold=full.bold, underline=full.underline, meta=meta)
            return full if style.solid else own

        return Text("\n").join(
            Text.assemble(*((text, painter(style)) for text, style in row)) for row in rows
        )

    def close(self, answer: T | None) -> None:
        # Keys typed ahead can ask twice.
        if not self.closed:
            self.closed = True
            self.dismiss(answer)

    def action_close(self) -> None:
        self.close(None)

    def on_click(self, event: events.Click) -> None:
        if not self.query_one("#dialog").region.contains(*event.screen_offset):
            self.close(None)


class Ask(Dialog[T]):
    """`read` turns the text into the answer, or raises InputError, which is shown in place."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+s", "submit", priority=True)]

    def __init__(
        self, heading: str, advice: str, read: Callable[[str], T], value: str = "", multiline: bool = False
    ) -> None:
        super().__init__(heading, f"{'ctrl+s' if multiline else 'Enter'} accepts · Esc cancels")
        self.advice, self.read, self.value, self.multiline = advice, read, value, multiline

    def action_submit(self) -> None:
        if self.multiline:
            self.submit(self.area.text)

    def compose(self) -> ComposeResult:
        with self.box():
            if self.multiline:
                from textual.widgets import TextArea  # slow to import, and seldom needed

                lines = map(printable, self.value.replace("\t", " ").split("\n"))
                self.area = TextArea("\n".join(lines), compact=True)
                yield self.area
            else:
                yield Input(printable(self.value), compact=True)
            yield Static(self.text(*([span(line, "muted")] for line in self.advice.split("\n"))))

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self.submit(event.value)

    def submit(self, text: str) -> None:
        try:
            self.close(self.read(text.strip()))
        except Exception as error:  # even a bug must not end the program, with its unsaved work
            said = str(error) if isinstance(error, InputError) else cast(Host, self.app).report(error)
            self.query_one(Static).update(self.text(*([span(line, "bad")] for line in said.split("\n"))))


class _Wait(Dialog[bool]):
    """Closes with True when the call has ended."""

    def __init__(self, heading: str, call: Background[Any]) -> None:
        super().__init__(heading, "Esc cancels")
        self.call = call

    def compose(self) -> ComposeResult:
        with self.box():
            yield Static("This takes a while.")

    def on_mount(self) -> None:
        self.set_interval(0.05, lambda: self.close(True) if self.call.wait(0) else None)


def wait_for(
    app: App[None], heading: str, call: Callable[[], T], then: Callable[[Callable[[], T] | None], None]
) -> None:
    """Make a call that may be slow. `then` gets a function that gives its result, or None after Esc."""
    background = Background(call)
    if background.wait(0.1):
        then(background.result)
    else:
        app.push_screen(_Wait(heading, background), lambda ended: then(background.result if ended else None))


class Item(NamedTuple):
    """A row of a list to choose from."""

    text: str  # what a search matches
    value: Any = None  # None makes it a heading
    row: Row | Callable[[], Row] | None = None  # composed only if it is shown
    name: str = ""  # a search for this, or for its beginning, puts the item first
    about: Sequence[Row] = ()  # shown below the list while the item is highlighted

    def distance(self, words: list[str]) -> tuple[bool, bool, bool]:
        name, wanted = self.name.lower(), " ".join(words)
        return name != wanted, not name.startswith(wanted), not set(words) <= set(self.text.lower().split())


class Choose(Dialog[Any]):
    """A list that typing narrows. Its answer is the value of the chosen item."""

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
        self,
        heading: str,
        items: Sequence[Item],
        first: Any = None,
        hint: str = "Esc cancels",
        preview: Callable[[Any, int, int], list[Row]] | None = None,
    ) -> None:
        """`preview` draws the highlighted item's value beside the list, in a given width and height."""
        super().__init__(heading, f"↑↓ and Enter choose · {hint}")
        self.items, self.first, self.preview = items, first, preview
        self._preview_timer: Timer | None = None
        self.shown: list[Item] = []
        self.prompts: list[Text] = []
        self.remark: list[Row] = []  # on the list as a whole
        self.reversed: int | None = None
        self.wanted: str | None = None

    def compose(self) -> ComposeResult:
        with self.box("list") as box:
            if len(self.items) <= _FEW:
                box.styles.height = len(self.items) + 5 + any(item.about for item in self.items)
            yield Input(placeholder="Type to search", compact=True)
            options = OptionList(compact=True)
            options.can_focus = False
            if self.preview:
                yield Horizontal(options, Static(id="preview"))
            else:
                yield options
            yield Static(id="about")

    @on(OptionList.OptionHighlighted)
    @on(events.Resize)
    def _preview_soon(self) -> None:
        if self._preview_timer:
            self._preview_timer.stop()
        if self.preview:
            self._preview_timer = self.set_timer(_PREVIEW_DELAY, self._show_preview)

    def _show_preview(self) -> None:
        if self.preview and not self.closed:
            pane, index = self.query_one("#preview", Static), self.query_one(OptionList).highlighted
            rows = [] if index is None else self.preview(self.shown[index].value, *pane.content_size)
            pane.update(self.text(*rows))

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
        for text, value, row, *_ in self.shown:
            plain = [span(text, "heading" if value is None else "plain", value is None)]
            prompt = self.text(row() if callable(row) else row or plain)
            prompt.rstrip()  # or padding that does not fit would show as an ellipsis
            self.prompts.append(prompt)
            options.add_option(Option(prompt, disabled=value is None))
        choices = [i for i, item in enumerate(self.shown) if item.value is not None]
        preferred = [i for i in choices if not words and self.shown[i].value == self.first]
        options.highlighted = next(iter(preferred or choices), None)
        rest = len(found) - len(self.shown)
        remark = f"{rest:,} more: type to narrow the list." if rest else "" if found else "Nothing matches."
        self.remark = [[span(remark, "muted")]] if remark else []
        self.tell(self.remark)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        """Textual marks the option by colour alone, and ignores reverse video in its style sheet."""
        options = event.option_list
        if event.option_index < len(self.shown):
            self.tell(self.shown[event.option_index].about or self.remark)
        if self.app.no_color and options.highlighted is not None:
            if self.reversed is not None:
                options.replace_option_prompt_at_index(self.reversed, self.prompts[self.reversed])
            self.reversed, marked = options.highlighted, self.prompts[options.highlighted].copy()
            marked.stylize("reverse")
            options.replace_option_prompt_at_index(self.reversed, marked)

    def tell(self, rows: Sequence[Row]) -> None:
        about = self.query_one("#about", Static)
        about.update(self.text(*rows))
        about.display = bool(rows)

    def action_move(self, move: str) -> None:
        getattr(self.query_one(OptionList), f"action_{move}")()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self.narrow(event.value)
        if (index := self.query_one(OptionList).highlighted) is not None:
            self.close(self.shown[index].value)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.close(self.shown[event.option_index].value)


def choose_among(doubt: "AmbiguousReading", answer: Callable[["Reading"], Any], hint: str) -> Choose:
    """Ask how a file is to be read. `answer` makes the dialog's answer from the chosen reading."""
    items = [Item("", None, line) for line in wrap([span(f"{doubt.question}.")], 70)]
    for reading in doubt.readings:
        about = [[span(f"On the command line: {reading.typed}", "muted")]]
        items.append(Item(reading.words[:1].upper() + reading.words[1:], answer(reading), about=about))
    return Choose("How should this be read?", items, hint=hint)


class Page(Dialog[None]):
    """Text to read and scroll."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("q,question_mark,i,enter", "close")]

    def __init__(
        self, heading: str, rows: Sequence[Row], open_term: Callable[[str], None] | None = None
    ) -> None:
        """`open_term` is called with the name of an underlined term that is clicked."""
        super().__init__(heading, "↑↓ scroll · Esc closes")
        self.rows, self.open_term = rows, open_term

    def on_click(self, event: events.Click) -> None:
        if self.open_term and (name := event.style.meta.get("term")):
            self.open_term(name)

    def compose(self) -> ComposeResult:
        with self.box(), VerticalScroll():
            yield Static(self.text(*self.rows))
