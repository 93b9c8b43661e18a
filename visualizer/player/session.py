"""Everything that the player knows, apart from the terminal."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from algorithms.core.network import Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.views import Lens, Panel
from scenarios.scenario import Scenario
from visualizer.captions import caption_steps, follow_captions
from visualizer.drawing.picture import Choice, Picture
from visualizer.folds import Fold
from visualizer.ink import Row
from visualizer.panels.standard import STANDARD
from visualizer.timeline import Timeline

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


class Session:
    def __init__(self, scenario: Scenario, timeline: Timeline | None = None, lazy: bool = False) -> None:
        """A lazy session learns where the captions fall only as the run is recorded."""
        self.scenario = scenario
        self.timeline = timeline or Timeline(scenario.run())
        self.captions = (follow_captions if lazy else caption_steps)(scenario, self.timeline)
        self.lens = Lens()
        self.breakpoints: list[Breakpoint] = []
        self.watches: list[Watch] = []

        self.chosen: tuple[int, Choice] | None = None  # how deep its network lies, and the node or arc
        self.path: tuple[Pair, ...] = ()  # lit by choosing a row of a panel
        self.panel: str | None = None  # the tab last chosen; None leaves a small screen to the network
        self.upper, self.lower = "", "Code"  # the algorithm's own panel, and the standard one
        self.scroll: dict[str, int] = {}  # by panel, until the next step
        self.maximised = self.presenting = self.printed = self.outer = False

        self.folding = True
        self.fold: Fold | None = None  # the one just jumped
        self.opened: list[Fold] = []
        self.message = ""  # stands in for the key hints until the next key
        self.prompt: Prompt | None = None
        self.speed: float | None = None  # steps a second, while playing
        self._pictures: dict[tuple[int, bool], Picture] = {}

    def seek(self, step: int) -> None:
        self.timeline.seek(step)
        self.fold, self.path = None, ()
        self.scroll.clear()
        caption = self.captions.get(self.timeline.step)
        if caption and caption.panel in self.tabs():
            self._bring_up(caption.panel)

    def states(self) -> list[State]:
        """The state at the cursor, and those of the networks derived from it."""
        found = [self.timeline.state]
        while derived := found[-1].inner or found[-1].algorithm.display.beside(found[-1]):
            found.append(derived)
        return found

    def networks(self) -> list[int]:
        """The depths of the networks to draw: the innermost, after the outer one if it asks for that."""
        states = self.states()
        last = len(states) - 1
        beside = last > 0 and states[-2].algorithm.display.beside(states[-2]) is not None
        return [last - 1, last] if beside else [last]

    def front(self) -> int:
        """The depth of the network that keys refer to, and that a small screen shows."""
        depths = self.networks()
        acting = depths[0] if self.states()[depths[0]] is self.timeline.scene else depths[-1]
        if self.timeline.event and self.timeline.event.kind == "enter":
            acting = depths[-1]
        return sum(depths) - acting if self.outer and len(depths) > 1 else acting

    def picture(self, depth: int, alone: bool) -> Picture:
        """One each, so that a layout survives while another network or size is shown."""
        key = depth, alone
        if key not in self._pictures:
            self._pictures[key] = Picture(self.scenario.positions)
        return self._pictures[key]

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
        state, event = self.timeline.scene, self.timeline.event
        nodes = event.focus(state).nodes if event else ()
        return state, Choice("node", nodes[0]) if nodes else None

    def own_panels(self) -> dict[str, tuple[State, Panel]]:
        """The algorithms' own panels. Where two runs have one title, the inner run's is meant."""
        found: dict[str, tuple[State, Panel]] = {}
        state: State | None = self.timeline.state
        while state:
            found |= {panel.title: (state, panel) for panel in state.algorithm.display.panels}
            state = state.inner
        return found

    def tabs(self) -> list[str]:
        return list(dict.fromkeys([*self.own_panels(), *STANDARD]))

    def own_panel(self) -> str | None:
        own = self.own_panels()
        return self.upper if self.upper in own else next(iter(own), None)

    def telling_panel(self) -> str:
        """The one panel that matters at this step."""
        captioned = [caption.panel for step, caption in self.captions.items() if step <= self.timeline.step]
        event, own = self.timeline.event, self.own_panels()
        explains = [title for title, (_, panel) in own.items() if event and event.kind in panel.kinds]
        wanted = [*captioned[-1:], *explains, self.own_panel()]
        return next((title for title in wanted if title and title in self.tabs()), "Code")

    def show(self, panel: str | None) -> None:
        self.panel = panel
        if panel is None:
            self.maximised = False
        else:
            self._bring_up(panel)

    def _bring_up(self, panel: str) -> None:
        if panel in self.own_panels():
            self.upper = panel
        else:
            self.lower = panel
        if self.panel is not None:
            self.panel = panel
