"""Everything that the player knows, apart from the terminal."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from algorithms.core.network import Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.views import Lens, Panel
from scenarios.scenario import Caption, Scenario
from visualizer.classroom.results import captioned_result
from visualizer.drawing.renderer import NetworkRenderer
from visualizer.frame.panels.standard import STANDARD
from visualizer.scene.highlights import Choice
from visualizer.scene.mirror import mirrors
from visualizer.scene.scene import Scene
from visualizer.scene.views import NETWORK, captioned_view, panels_of, view_of, views_of
from visualizer.text.styles import Row
from visualizer.timeline import Timeline
from visualizer.timeline.captions import caption_steps, follow_captions
from visualizer.timeline.folds import Fold

# Long work is a generator that says how far it is, so that the screen can slice it and cancel it.
Task = Iterator[str]
READ_AHEAD = 20_000  # steps recorded while idle, so that the scrub bar of an ordinary run has its end


class Breakpoint(NamedTuple):
    text: str
    holds: Callable[[State], bool]


@dataclass
class Watch:
    text: str
    value: Callable[[State], Num | None]
    points: list[tuple[int, Num]] = field(default_factory=list)
    upto: int = -1  # the last step sampled


class Prompt(NamedTuple):
    """A question to the class, shown below the network."""

    verdict: Row  # on the last answer
    question: str
    typed: str
    hint: str


@dataclass
class Settings:
    """How the user has chosen to look at a run."""

    lens: Lens = field(default_factory=Lens)
    view: str = ""  # of the main area; "" leaves it to the captions
    keep_view: bool = False  # whether that view stays even when a caption names another
    colouring: str = ""  # what the colours of the overview show; "" picks what suits the step
    panel: str | None = None  # the tab last chosen; None leaves a small screen to the network
    upper: str = ""  # which of the algorithm's own panels is shown
    lower: str = "Code"  # which of the standard panels is shown
    scroll: dict[str, int] = field(default_factory=dict)  # by panel, until the next step
    maximised: bool = False
    presenting: bool = False
    show_printed: bool = False  # what the paper prints where the pseudo-code departs from it
    show_outer: bool = False  # of two networks, the one on which the step does not happen
    folding: bool = True

    def for_another_run(self) -> "Settings":
        """A copy without what makes sense only for this run."""
        return replace(self, lens=self.lens._replace(scaled=False), scroll={}, show_outer=False)


class _Networks(NamedTuple):
    step: int
    innermost: State
    states: list[State]
    depths: list[int]
    mirroring: bool


def _networks_of(root: State) -> _Networks:
    states = [root]
    while derived := states[-1].inner or states[-1].algorithm.display.beside(states[-1]):
        states.append(derived)
    last = home = len(states) - 1
    while home > 0 and mirrors(states[home - 1]):
        home -= 1
    mirroring = home < last
    if home == last > 0 and states[-2].algorithm.display.beside(states[-2]) is not None:
        home -= 1
    return _Networks(root.steps, root.innermost, states, [home, last] if home < last else [last], mirroring)


class Session:
    """One run, the place in it, and what the user has chosen, set and asked."""

    def __init__(self, scenario: Scenario, timeline: Timeline | None = None, lazy: bool = False) -> None:
        """A lazy session learns where the captions fall only as the run is recorded.

        Where the best layout takes long, it draws a quick one and leaves the rest to `improve`.
        """
        self.scenario = scenario
        self.timeline = timeline or Timeline(scenario.run())
        self.captions = (follow_captions if lazy else caption_steps)(scenario, self.timeline)
        self.settings = Settings()
        self.breakpoints: list[Breakpoint] = []
        self.watches: list[Watch] = []

        self.chosen: tuple[int, Choice] | None = None  # how deep its network lies, and the node or arc
        self.path: tuple[Pair, ...] = ()  # highlighted by choosing a row of a panel
        self.fold: Fold | None = None  # the one just jumped
        self.opened: list[Fold] = []
        self.message = ""  # stands in for the key hints until the next key
        self.showing = ""  # "introduction" or "summary": a lesson's words that stay until the next move
        self.result = ""  # the result of the paper, such as "Lemma 12.5", that the Checks panel opens
        self.prompt: Prompt | None = None
        self.speed: float | None = None  # steps a second, while playing
        self.progress: float | None = None  # how far the motion of this step has come, from 0 to 1
        self.moving = False  # whether the latest picture had anything in motion
        self._lazy = lazy
        self._networks: _Networks | None = None
        self._renderers: dict[tuple[int, bool], NetworkRenderer] = {}

    def seek(self, step: int) -> None:
        """Go to the step, and bring up the panel and the view that its caption names."""
        self.timeline.seek(step)
        if self.timeline.step or self.showing != "introduction":
            self.showing = ""
        self.fold, self.path = None, ()
        self.settings.scroll.clear()
        caption = self.captions.get(self.timeline.step)
        if caption and (title := self.tab_named(caption.panel)):
            self._bring_up(title)
            if title == "Checks":
                self.result = (
                    captioned_result(caption.text, self.scenario.lesson, self.timeline) or self.result
                )
        if caption and captioned_view(caption, self.timeline.state) and not self.settings.keep_view:
            self.settings.view = ""

    def views(self) -> list[str]:
        """The views of the main area that apply to this step."""
        return views_of(self.timeline.state)

    def view(self) -> str:
        """The view that is shown: the user's choice, else that of the latest caption, else the network."""
        wanted = self.settings.view or self._captioned_view()
        return wanted if wanted in self.views() else NETWORK

    def show_view(self, view: str | None, keep: bool = False) -> None:
        """Choose a view. It stays until a caption names another, or with `keep` until the next choice."""
        following = not keep and view == self._captioned_view()
        self.settings.view = "" if following else view or ""
        self.settings.keep_view = keep and bool(view)

    def _captioned_view(self) -> str:
        caption = self._latest_caption()
        return (caption and captioned_view(caption, self.timeline.state)) or NETWORK

    def _latest_caption(self) -> Caption | None:
        step = max((step for step in self.captions if step <= self.timeline.step), default=None)
        return None if step is None else self.captions[step]

    def improve(self) -> bool:
        """Spend a moment on layouts that were cut short. Returns whether the screen should be repainted."""
        return any(renderer.improve() for renderer in self._renderers.values())

    def breakpoint(self, text: str) -> Breakpoint:
        """Read a breakpoint for this run. The parser is imported late, to keep the launch short."""
        from visualizer.debugger.conditions import parse_breakpoint

        return Breakpoint(text, parse_breakpoint(text, self.timeline))

    def states(self) -> list[State]:
        """The state at the cursor, and those of the networks derived from it."""
        return self._networks_now().states

    def networks(self) -> list[int]:
        """The depths of the networks on offer: the innermost, after an outer one that asks to be shown."""
        return self._networks_now().depths

    def _networks_now(self) -> _Networks:
        """Kept until the step changes, since one frame asks many times and a derived network is costly."""
        root, kept = self.timeline.state, self._networks
        if not (kept and kept.step == root.steps and kept.innermost is root.innermost):
            kept = self._networks = _networks_of(root)
        return kept

    def mirroring(self) -> bool:
        """Whether an outer network shows the steps of the inner run, which is then drawn only on request."""
        return self._networks_now().mirroring

    def front(self) -> int:
        """The depth of the network that keys refer to, and that a small screen shows."""
        depths = self.networks()
        acting = depths[0] if self.states()[depths[0]] is self.timeline.acting_state else depths[-1]
        kind = self.timeline.event.kind if self.timeline.event else ""
        # A shift is a step of the outer run, but changes the flow of the derived network.
        if kind == "enter" or (kind == "shift" and self.view() == NETWORK):
            acting = depths[-1]
        if self.mirroring():
            acting = depths[0]
        return sum(depths) - acting if self.settings.show_outer and len(depths) > 1 else acting

    def scene(self, depth: int) -> Scene:
        """What this step shows of one network. A chosen arc of a derived one marks the path it stands for."""
        state, path = self.states()[depth], self.path if depth == self.networks()[0] else ()
        derived = self.choice(depth + 1)
        if derived and derived.kind == "arc":
            path = state.algorithm.display.stands_for(state, derived.index)
        return Scene.of(self.timeline, self.settings.lens, self.choice(depth), state, path)

    def renderer(self, depth: int, alone: bool) -> NetworkRenderer:
        """One each, so that a layout survives while another network or size is shown."""
        key = depth, alone
        if key not in self._renderers:
            self._renderers[key] = NetworkRenderer(self.scenario.positions, hurried=self._lazy)
        return self._renderers[key]

    def choice(self, depth: int) -> Choice | None:
        """The chosen item, if it exists in that network at this step."""
        states = self.states()
        if self.chosen is None or self.chosen[0] != depth or depth >= len(states):
            return None
        choice, state = self.chosen[1], states[depth]
        return (
            choice if choice.index < (state.n if choice.kind == "node" else len(state.shape.arcs)) else None
        )

    def inspected(self) -> tuple[State, Choice | None]:
        """The chosen item, or else the node at which this step happens."""
        if self.chosen and (choice := self.choice(self.chosen[0])):
            return self.states()[self.chosen[0]], choice
        state, event = self.timeline.acting_state, self.timeline.event
        nodes = event.focus(state).nodes if event else ()
        return state, Choice("node", nodes[0]) if nodes else None

    def own_panels(self) -> dict[str, tuple[State, Panel]]:
        """The algorithms' own panels by title, without those that have become views."""
        panels = panels_of(self.timeline.state).items()
        return {title: (state, panel) for title, (state, panel) in panels if not view_of(panel, state)}

    def tab_named(self, title: str | None) -> str | None:
        """The tab that has this title, or that had it when a caption was written."""
        if title in self.tabs():
            return title
        return next(
            (now for now, (_, panel) in self.own_panels().items() if title in panel.former_titles), None
        )

    def tabs(self) -> list[str]:
        """The titles of all panels, the algorithm's own first."""
        return list(dict.fromkeys([*self.own_panels(), *STANDARD]))

    def own_panel(self) -> str | None:
        """The title of the algorithm's panel that is shown, if it has any."""
        own = self.own_panels()
        return self.settings.upper if self.settings.upper in own else next(iter(own), None)

    def relevant_panel(self) -> str:
        """The one panel that matters at this step."""
        caption = self._latest_caption()
        event, own = self.timeline.event, self.own_panels()
        explains = [title for title, (_, panel) in own.items() if event and event.kind in panel.kinds]
        wanted = [caption and self.tab_named(caption.panel), *explains, self.own_panel()]
        return next((title for title in wanted if title and title in self.tabs()), "Code")

    def show(self, panel: str | None) -> None:
        """Choose a tab, or none. The title of a panel that has become a view chooses that view."""
        self.showing = ""
        if panel and not self.tab_named(panel) and panel.lower() in self.views():
            self.show_view(panel.lower())
            return
        self.settings.panel = panel = self.tab_named(panel) or panel
        if panel is None:
            self.settings.maximised = False
        else:
            self._bring_up(panel)

    def _bring_up(self, panel: str) -> None:
        if panel in self.own_panels():
            self.settings.upper = panel
        else:
            self.settings.lower = panel
        if self.settings.panel is not None:
            self.settings.panel = panel
