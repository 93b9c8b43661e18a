"""Finding the step to which each caption is tied."""

from dataclasses import replace

from algorithms.core.events import Event
from algorithms.core.state import State
from scenarios.scenario import Caption, Scenario
from visualizer.timeline import Timeline

SEARCHED_STEPS = 100_000  # a caption that names no event of the run must not hold up a long one


def _matches(caption: Caption, event: Event, state: State) -> bool:
    if caption.event != event.kind or caption.at not in ("", event.at):
        return False
    if not caption.node:
        return True
    focus = event.focus(state)
    return state.network.index.get(caption.node) in (*focus.nodes, *(v for pair in focus.pairs for v in pair))


def caption_steps(scenario: Scenario, timeline: Timeline) -> dict[int, Caption]:
    """By step. Captions that fall on one step are joined, and those never reached are left out."""
    reached = [(0, caption) for caption in scenario.captions if caption.event == "start"]
    waiting = {caption: caption.nth for caption in scenario.captions if caption.event != "start"}
    for step, root in timeline.replay(1, SEARCHED_STEPS) if waiting else ():
        event = timeline.events[step - 1]
        for caption in [c for c in waiting if _matches(c, event, root.holding(event))]:
            waiting[caption] -= 1
            if not waiting[caption]:
                del waiting[caption]
                reached.append((step, caption))
        if not waiting:
            break
    found: dict[int, Caption] = {}
    for step, caption in reached:
        earlier = found.get(step)
        found[step] = replace(earlier, text=f"{earlier.text} {caption.text}") if earlier else caption
    return found


def caption_here(timeline: Timeline, text: str, panel: str = "") -> Caption:
    """A caption tied to the event at the cursor."""
    event = timeline.event
    if event is None:
        return Caption(text, panel=panel)
    nth = sum(earlier.kind == event.kind for earlier in timeline.events[: timeline.step])
    return Caption(text, event.kind, nth, panel=panel)
