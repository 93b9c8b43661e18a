"""The result of a paper that a caption speaks of."""

import re

from algorithms.core.results import Example
from algorithms.registry import papers
from visualizer.timeline import Timeline


def captioned_result(text: str, lesson: str, timeline: Timeline) -> str:
    """The first result that the caption names, else the first whose example is this step of the lesson."""
    names = {timeline.run.algorithm.name, timeline.acting_state.algorithm.name}
    results = [result for paper in papers() for result in paper.results if names & {*result.algorithms}]
    mentions = ((re.search(rf"{re.escape(r.item)}(?!\.?\d)", text), r.item) for r in results)
    if named := [(mention.start(), item) for mention, item in mentions if mention]:
        return min(named)[1]
    kind = timeline.event.kind if timeline.event else "start"
    here = Example(lesson, kind, sum(event.kind == kind for event in timeline.events[: timeline.step]) or 1)
    return next((result.item for result in results if here in result.examples), "")
