"""Finding the step to which each caption is tied."""

from dataclasses import replace

from algorithms.core.events import Event
from algorithms.core.state import State
from scenarios.scenario import Caption, Scenario
from visualizer.timeline import Timeline

SEARCHED_STEPS = 100_000  # a caption that names no event of the run must not hold up a long one


def _opens(caption: Caption) -> bool:
    """Whether it is for step 0. An event may be of the kind "start" too, and is then told by its anchor."""
    return caption.event == "start" and caption.at != "start"


def _matches(caption: Caption, event: Event, state: State) -> bool:
    if caption.event != event.kind or caption.at not in ("", event.at):
        return False
    if not caption.node:
        return True
    focus = event.focus(state)
    return state.network.index.get(caption.node) in (*focus.nodes, *(v for pair in focus.pairs for v in pair))


class Captions(dict[int, Caption]):
    """The captions by step, in order. Those that fall on one step are joined."""

    def __init__(self) -> None:
        super().__init__()
        self.parts: dict[int, list[Caption]] = {}  # the scenario's own captions, before they were joined

    def add(self, step: int, caption: Caption) -> None:
        earlier = self.get(step)
        self[step] = replace(earlier, text=f"{earlier.text} {caption.text}") if earlier else caption
        self.parts.setdefault(step, []).append(caption)
        for later in [other for other in self if other > step]:
            self[later] = self.pop(later)

    def remove(self, step: int) -> list[Caption]:
        """Take out the captions of a step, and return them."""
        self.pop(step, None)
        return self.parts.pop(step, [])


class _Finder:
    """Is told the steps in order, and notes where each caption falls."""

    def __init__(self, scenario: Scenario, timeline: Timeline, upto: int) -> None:
        self.found = Captions()
        self.waiting = {caption: caption.nth for caption in scenario.captions if not _opens(caption)}
        for caption in scenario.captions:
            if _opens(caption):
                self.found.add(0, caption)
        for step, root in timeline.replay(1, min(upto, SEARCHED_STEPS)) if self.waiting and upto else ():
            self.note(step, timeline.events[step - 1], root)
            if not self.waiting:
                break

    def note(self, step: int, event: Event, root: State) -> None:
        if not self.waiting or step > SEARCHED_STEPS:
            return
        for caption in [c for c in self.waiting if _matches(c, event, root.holding(event))]:
            self.waiting[caption] -= 1
            if not self.waiting[caption]:
                del self.waiting[caption]
                self.found.add(step, caption)


def caption_steps(scenario: Scenario, timeline: Timeline) -> Captions:
    """By step, recording as far as that takes. Those never reached are left out."""
    return _Finder(scenario, timeline, SEARCHED_STEPS).found


def follow_captions(scenario: Scenario, timeline: Timeline) -> Captions:
    """Those of the recorded steps. The rest are added as the timeline records, so nothing waits for them."""
    finder = _Finder(scenario, timeline, len(timeline.events))
    timeline.listener = finder.note
    return finder.found


def caption_here(timeline: Timeline, text: str, panel: str = "", view: str = "") -> Caption:
    """A caption tied to the event at the cursor."""
    event = timeline.event
    if event is None:
        return Caption(text, panel=panel, view=view)
    nth = sum(earlier.kind == event.kind for earlier in timeline.events[: timeline.step])
    return Caption(text, event.kind, nth, event.at if event.kind == "start" else "", panel=panel, view=view)
