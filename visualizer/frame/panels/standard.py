"""The panels that every algorithm has."""

from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING

from algorithms.core.numbers import exact
from algorithms.core.spec import Counter, Potential
from algorithms.core.state import State
from visualizer.frame.keys import Command
from visualizer.frame.panels.checks import as_count, checks
from visualizer.frame.panels.code import code
from visualizer.frame.panels.content import PanelContent
from visualizer.frame.panels.plot import Series, plot
from visualizer.text.rows import bar, fit, justify, length, span, wrap
from visualizer.text.styles import Row, Span, TextStyle
from visualizer.timeline import potentials

if TYPE_CHECKING:
    from visualizer.frame.session import Session


def counts(session: "Session", width: int, height: int) -> PanelContent:
    """The Counts panel: each counter against its bound, and the parameters."""
    content, state = PanelContent(), session.timeline.acting_state
    width = min(width, 72)  # or a figure would stand far from its name
    if any(counter.bound for counter in state.algorithm.counters):
        content.add([justify([], [span("count so far ≤ its bound", "heading")], width)])
    for counter in state.algorithm.counters:
        content.add(_counter(state, counter, width))
    if state.algorithm.parameters:
        content.add([[], [span("Parameters", "heading")]])
    for parameter in state.algorithm.parameters:
        value = state.params[parameter.name]
        lead = "on: " if value is True else "off: it would " if value is False else ""
        said = [span(f"{parameter.name}={_setting(state, value)}  "), span(lead + parameter.meaning, "muted")]
        content.add(wrap(said, width, 2))
    if state.algorithm.citation:
        content.add([[], *wrap([span(f"Source: {state.algorithm.citation}", "muted")], width, 2)])
    return content


def _counter(state: State, counter: Counter, width: int) -> list[Row]:
    value = counter.value(state)
    name, figure, gauge = [span(counter.name)], [span(as_count(state, value), bold=True)], list[Row]()
    if counter.bound:
        bound = counter.bound(state)
        figure.append(span(f" {'≤' if value <= bound else '>'} {as_count(state, bound)}", "muted"))
        filled = bar(float(Fraction(min(value, bound)) / (bound or 1)), width - 2)
        track = span("·" * (width - 2 - len(filled)), "muted")
        gauge = [[Span("  "), span(filled, "flow" if value <= bound else "bad"), track]]
    *rows, last = wrap(name, width - length(figure) - 1, 2)
    rows += [justify(last, figure, width), *gauge]
    source = ", ".join(filter(None, (counter.formula and f"bound: {counter.formula}", counter.place)))
    for said in filter(None, (source, counter.note)):
        rows += wrap([span("  " + said, "muted")], width, 2)
    return rows


def _setting(state: State, value: object) -> str:
    return state.show(value) if type(value) is int or type(value) is Fraction else str(value).lower()


def plots(session: "Session", width: int, height: int) -> PanelContent:
    """The Plot panel: the watches and the potential functions over the run, those of the caption first."""
    content, timeline = PanelContent(), session.timeline
    charts: dict[str, list[Series]] = {}
    for watch in session.watches:
        charts[f"watch {watch.text}"] = [Series(watch.text, watch.value(timeline.state), watch.points)]
    state: State | None = timeline.state
    now, listed = potentials(timeline.state), dict[str, Potential]()
    while state:
        listed |= {potential.name: potential for potential in state.algorithm.potentials}
        state = state.inner
    for name, potential in listed.items():
        points = [(step, values[name]) for step, values in timeline.samples if name in values]
        charts.setdefault(potential.plot or name, []).append(
            Series(name, now.get(name), points, potential.formula)
        )
    caption = session.captions.get(timeline.step)
    named = [c for c in charts.values() if caption and any(one.name in caption.text for one in c)]
    for series in (*named, *(chart for chart in charts.values() if chart not in named)):
        share = max(5 if len(series) == 1 else min(height, 11), height // len(charts))
        content.add(plot(series, timeline.step, len(timeline.events), width, share, timeline.state.show))
    if not charts:
        content.add(
            wrap([span("This algorithm has no potential function. W plots any expression.", "muted")], width)
        )
    return content


def log(session: "Session", width: int, height: int) -> PanelContent:
    """Only the rows in sight are composed, so the log costs the same on a run of any length."""
    content, timeline = PanelContent(), session.timeline
    last = timeline.step if session.prompt else len(timeline.events)  # what follows is the class's answer
    first = max(1, min(timeline.step - height * 2 // 3, last - height + 1))
    steps = range(first, min(first + height, last + 1))
    for step in steps:
        sign = "✗" if timeline.violations_at(step) else "▶" if step == timeline.step else " "
        phase = timeline.events[step - 1].kind == "phase"
        style = TextStyle("bad" if sign == "✗" else "heading" if phase else "plain", dim=step > timeline.step)
        style = TextStyle("current", bold=True, wash=True) if step == timeline.step else style
        text = span(f"{sign}{step:>{len(str(steps[-1]))}} {timeline.title(step)}").text
        content.add([fit([Span(text, style)], width, style)], command=Command("seek", (step,)))
    return content


def inspector(session: "Session", width: int, height: int) -> PanelContent:
    """The Inspect panel: the exact values of the chosen node or arc."""
    content = PanelContent()
    state, choice = session.inspected()
    if choice is None:
        content.add(wrap([span("Click a node or an arc, or press n, a or / to choose one.", "muted")], width))
        return content
    display = state.algorithm.display
    if choice.kind == "node":
        title, facts = f"node {state.name(choice.index)}", display.node_facts(state, choice.index)
    else:
        title, facts = (
            f"arc {state.path(*state.shape.arcs[choice.index][:2])}",
            display.arc_facts(state, choice.index),
        )
    content.add(
        [justify([span(title, "heading", True)], [span("w why?", "muted")], width)], command=Command("why")
    )
    long: list[Row] = []  # thousands of digits would bury the facts after them
    for name, value in ((fact.name, fact.value) for fact in facts):
        label = span(name + " ", "muted")
        if isinstance(value, str):
            content.add(wrap([label, span(value)], width, 2))
            continue
        brief, whole = state.show(value, 24), exact(value)
        content.add(wrap([label, span(brief, bold=True)], width, 2))
        if len(whole) > 2 * width:
            long += wrap([label, span("= " + whole)], width, 2)
        elif brief != whole:
            content.add(wrap([span("  = " + whole)], width, 4))
    content.add(long)
    return content


STANDARD: dict[str, Callable[["Session", int, int], PanelContent]] = {
    "Code": code,
    "Checks": checks,
    "Counts": counts,
    "Plot": plots,
    "Log": log,
    "Inspect": inspector,
}
