"""The panels that every algorithm has."""

from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING

from algorithms.core.numbers import exact
from algorithms.core.run import certificate
from algorithms.core.spec import Potential
from algorithms.core.state import State
from visualizer.ink import Ink, Row, Span
from visualizer.panels.plot import Series, plot
from visualizer.panels.sheet import Command, Sheet
from visualizer.rows import apart, bar, fit, span, wrap
from visualizer.timeline import potentials

if TYPE_CHECKING:
    from visualizer.player.session import Session


def code(session: "Session", width: int, height: int) -> Sheet:
    sheet, event = Sheet(), session.timeline.event
    lines = session.timeline.scene.algorithm.code
    if any(line.reason or line.printed for line in lines):
        hint = "x hides the reasons" if session.printed else "† departs from the paper: press x"
        sheet.add(wrap([span(hint, "special")], width), command=Command("printed"))
    for line in lines:
        current = bool(event and line.anchor and event.at == line.anchor)
        indent = len(line.text) - len(line.text.lstrip())
        if line.anchor.isdigit():  # a user's own source: errors name its lines, and its indents are wide
            line = line._replace(text=f"{line.anchor:>2} {' ' * (indent // 4)}{line.text.lstrip()}")
            indent = indent and indent // 4 + 3
        ink = (
            Ink("current", bold=True, wash=True)
            if current
            else Ink("plain" if indent else "heading", not indent)
        )
        departs = bool(line.printed or line.reason)
        gutter = span("▶", "current", True) if current else span("†" if departs else " ", "special")
        text = [Span(span(line.text).text, ink), *([span("†", "special")] if departs and current else [])]
        first, *rest = wrap(text, width - 1, indent + 2)
        rows = [[gutter, *first], *([Span(" "), *row] for row in rest)]
        sheet.add([fit(row, width, ink) for row in rows] if current else rows, current)
        if session.printed:
            for name, said in (("printed", line.printed), ("why", line.reason)):
                if said:
                    sheet.add(wrap([span(f"   {name}: ", "special", True), span(said, "special")], width, 5))
    return sheet


def checks(session: "Session", width: int, height: int) -> Sheet:
    sheet, timeline = Sheet(), session.timeline
    algorithm = timeline.scene.algorithm
    first = {v.check.name: v for v in reversed(timeline.violations) if v.step <= timeline.step}
    listed = {check.name: check for check in (*algorithm.checks, certificate(algorithm))}
    listed = {name: violation.check for name, violation in first.items()} | listed
    for check in sorted(listed.values(), key=lambda check: check.name not in first):
        failed = first.get(check.name)
        waiting = check.due is not None and not any(timeline.scene.counts.get(kind) for kind in check.due)
        sign = span("✗ ", "bad", True) if failed else span("· ", "muted") if waiting else span("✓ ", "good")
        name = [sign, span(check.name, "bad" if failed else "plain", bool(failed))]
        place = span(check.place, "muted")
        crowded = len(check.name) + len(check.place) + 3 > width or width > 60
        sheet.add(
            wrap([*name, Span("  " if width > 60 else " "), place], width, 2)
            if crowded
            else [apart(name, [place], width)]
        )
        if failed or width > 60:
            sheet.add(wrap([span("  " + check.statement, "muted")], width, 2))
        if failed:
            said = [span(f"  step {failed.step}: ", "bad", True), span(failed.witness.message)]
            sheet.add(wrap(said, width, 2), command=Command("seek", (failed.step,)))
    sheet.add(wrap([span("✓ held so far  · not yet due", "muted")], width))
    if width <= 60 and not session.maximised:
        sheet.add(
            wrap([span("m shows the statements", "muted")], width), command=Command("maximise", ("Checks",))
        )
    return sheet


def counts(session: "Session", width: int, height: int) -> Sheet:
    sheet, state = Sheet(), session.timeline.scene
    width = min(width, 72)  # or a figure would stand far from its name
    for counter in state.algorithm.counters:
        value = counter.value(state)
        figure = [span(state.show(value, 10), bold=True)]
        if counter.bound is None:
            sheet.add([apart([span(counter.name)], figure, width)])
        else:
            bound = counter.bound(state)
            figure.append(span(f" {'≤' if value <= bound else '>'} {state.show(bound, 10)}", "muted"))
            sheet.add([apart([span(counter.name)], figure, width)])
            filled = bar(float(Fraction(min(value, bound)) / (bound or 1)), width - 2)
            track = span("·" * (width - 2 - len(filled)), "muted")
            sheet.add([[Span("  "), span(filled, "flow" if value <= bound else "bad"), track]])
        if source := ", ".join(filter(None, (counter.formula, counter.place))):
            sheet.add(wrap([span("  " + source, "muted")], width, 2))
    if state.params:
        settings = "  ".join(f"{name}={_setting(state, value)}" for name, value in state.params.items())
        sheet.add(wrap([span("parameters ", "heading"), span(settings)], width, 2))
    sheet.add(wrap([span(state.algorithm.citation, "muted")], width))
    return sheet


def _setting(state: State, value: object) -> str:
    return state.show(value) if type(value) is int or type(value) is Fraction else str(value).lower()


def plots(session: "Session", width: int, height: int) -> Sheet:
    sheet, timeline = Sheet(), session.timeline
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
    for series in charts.values():
        share = max(5 if len(series) == 1 else min(height, 11), height // len(charts))
        sheet.add(plot(series, timeline.step, len(timeline.events), width, share))
    if not charts:
        sheet.add(
            wrap([span("This algorithm has no potential function. W plots any expression.", "muted")], width)
        )
    return sheet


def log(session: "Session", width: int, height: int) -> Sheet:
    """Only the rows in sight are composed, so the log costs the same on a run of any length."""
    sheet, timeline = Sheet(), session.timeline
    last = timeline.step if session.prompt else len(timeline.events)  # what follows is the class's answer
    first = max(1, min(timeline.step - height * 2 // 3, last - height + 1))
    steps = range(first, min(first + height, last + 1))
    for step in steps:
        sign = "✗" if timeline.violations_at(step) else "▶" if step == timeline.step else " "
        phase = timeline.events[step - 1].kind == "phase"
        ink = Ink("bad" if sign == "✗" else "heading" if phase else "plain", dim=step > timeline.step)
        ink = Ink("current", bold=True, wash=True) if step == timeline.step else ink
        text = span(f"{sign}{step:>{len(str(steps[-1]))}} {timeline.title(step)}").text
        sheet.add([fit([Span(text, ink)], width, ink)], command=Command("seek", (step,)))
    return sheet


def inspector(session: "Session", width: int, height: int) -> Sheet:
    sheet = Sheet()
    state, choice = session.inspected()
    if choice is None:
        sheet.add(wrap([span("Click a node or an arc, or press n, a or / to choose one.", "muted")], width))
        return sheet
    display = state.algorithm.display
    if choice.kind == "node":
        title, facts = f"node {state.name(choice.index)}", display.node_facts(state, choice.index)
    else:
        title, facts = (
            f"arc {state.path(*state.shape.arcs[choice.index][:2])}",
            display.arc_facts(state, choice.index),
        )
    sheet.add(
        [apart([span(title, "heading", True)], [span("w why?", "muted")], width)], command=Command("why")
    )
    long: list[Row] = []  # thousands of digits would bury the facts after them
    for name, value in ((fact.name, fact.value) for fact in facts):
        label = span(name + " ", "muted")
        if isinstance(value, str):
            sheet.add(wrap([label, span(value)], width, 2))
            continue
        brief, whole = state.show(value, 24), exact(value)
        sheet.add(wrap([label, span(brief, bold=True)], width, 2))
        if len(whole) > 2 * width:
            long += wrap([label, span("= " + whole)], width, 2)
        elif brief != whole:
            sheet.add(wrap([span("  = " + whole)], width, 4))
    sheet.add(long)
    return sheet


STANDARD: dict[str, Callable[["Session", int, int], Sheet]] = {
    "Code": code,
    "Checks": checks,
    "Counts": counts,
    "Plot": plots,
    "Log": log,
    "Inspect": inspector,
}
