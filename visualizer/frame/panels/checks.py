"""The Checks panel: the results of the paper with this step's numbers, and then the other checks."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from algorithms.core.checks import Check, Comparison, Violation
from algorithms.core.numbers import Num
from algorithms.core.results import PaperResult
from algorithms.core.run import certificate
from algorithms.core.spec import Counter
from algorithms.core.state import State
from algorithms.registry import papers
from visualizer.frame import words
from visualizer.frame.keys import Command
from visualizer.frame.panels.content import PanelContent
from visualizer.text.rows import bar, justify, length, span, wrap
from visualizer.text.styles import Row, Span

if TYPE_CHECKING:
    from visualizer.frame.session import Session

_MEASURED_ARCS = 500  # on a larger network only the chosen result is measured, since each scans it all
_DIGITS = 10**10  # a count from here on is too long to write out
_GAUGE = 10  # cells


class _Entry(NamedTuple):
    """A result of the paper, or a check that belongs to none."""

    title: str
    aside: str
    statement: str
    state: State
    checks: tuple[Check, ...]
    counters: tuple[Counter, ...] = ()


@cache
def results_of(algorithm: str) -> list[PaperResult]:
    """The numbered results that are about the algorithm, in the order of its paper."""
    return [result for paper in papers() for result in paper.results if algorithm in result.algorithms]


def _entries(state: State, chosen: str) -> Iterator[_Entry]:
    algorithm = state.algorithm
    listed = (check for check in algorithm.checks if check.option is None or check.option(state.params))
    rest = {check.name: check for check in (*listed, certificate(algorithm))}
    by_name = dict(rest)
    for result in results_of(algorithm.name):
        checks = tuple(by_name[name] for name in result.checks if name in by_name)
        counters = tuple(c for c in algorithm.counters if c.name in result.counters and c.bound)
        if checks or counters or result.item == chosen:
            aside = checks[0].name if len(checks) == 1 else ""
            yield _Entry(result.item, aside, result.statement, state, checks, counters)
            rest = {name: check for name, check in rest.items() if name not in result.checks}
    for check in rest.values():
        yield _Entry(check.name, check.place, check.statement, state, (check,))


def _listed(session: "Session", failed: dict[str, Violation]) -> list[_Entry]:
    """What has failed comes first."""
    timeline, entries = session.timeline, dict[str, _Entry]()
    for state in words.runs(session):
        for entry in _entries(state, session.result):
            entries.setdefault(entry.title, entry)
    known = {check.name for entry in entries.values() for check in entry.checks}
    for name, (_, check, _) in failed.items():
        if name not in known:
            entries[name] = _Entry(name, check.place, check.statement, timeline.acting_state, (check,))
    return sorted(entries.values(), key=lambda entry: not any(c.name in failed for c in entry.checks))


def checks(session: "Session", width: int, height: int) -> PanelContent:
    """Unless there is room for all, numbers replace statements, and what is not yet due is only counted."""
    content = _laid_out(session, width, width > 60)
    if width <= 60 and len(content.rows) < height:
        stated = _laid_out(session, width, True)
        return stated if len(stated.rows) <= height else content
    return content


def _laid_out(session: "Session", width: int, stated: bool) -> PanelContent:
    content, timeline = PanelContent(), session.timeline
    failed = {v.check.name: v for v in reversed(timeline.violations) if v.step <= timeline.step}
    entries = _listed(session, failed)
    measured = {entry.title: _comparisons(entry, entry.title == session.result) for entry in entries}
    # Results share some comparisons. Each stands under one title only.
    homes = dict.fromkeys(measured.get(session.result, ()), session.result)
    waiting = 0
    for entry in entries:
        chosen, found = entry.title == session.result, measured[entry.title]
        failures = [failed[check.name] for check in entry.checks if check.name in failed]
        if timeline.step and not (_is_due(entry) or failures or chosen or stated):
            waiting += 1
            continue
        if chosen:
            content.first = len(content.rows)
        choose = Command("result", ("" if chosen else entry.title,))
        rows = _heading(entry, bool(failures), chosen, width)
        if failures or chosen or stated or not found:
            rows += wrap([span("  " + entry.statement, "plain" if chosen else "muted")], width, 2)
        content.add(rows, command=choose)
        for step, check, witness in failures:
            when = "fails at this step" if step == timeline.step else f"failed earlier, at step {step}"
            said = span(f"  {'It' if check.name == entry.title else check.name} {when}: ", "bad", True)
            content.add(wrap([said, span(witness.message)], width, 2), command=Command("seek", (step,)))
        lead = "Now " if any(violation.step < timeline.step for violation in failures) else ""
        rows = _numbers(entry, found, homes, lead, width)
        if chosen and not found and any(check.measure for check in entry.checks):
            rows += wrap([span("  Its premise does not hold at this step.", "muted")], width, 2)
        if chosen and any(check in entry.checks for check in words.checks_passed(session)):
            rows += wrap([span("  It was checked at this step, and holds.", "good")], width, 2)
        content.add(rows, command=choose)
    legend = f"· {waiting} more not yet due" if waiting else "· not yet due"
    content.add(wrap([span(f"✓ held so far  {legend}", "muted")], width))
    if not (stated or session.settings.maximised):
        hint = span("m shows every statement", "muted")
        content.add(wrap([hint], width), command=Command("maximise", ("Checks",)))
    return content


def _is_due(entry: _Entry) -> bool:
    return bool(entry.counters) or any(
        check.due is None or any(entry.state.counts.get(kind) for kind in check.due) for check in entry.checks
    )


def _heading(entry: _Entry, failed: bool, chosen: bool, width: int) -> list[Row]:
    failed = failed or any(c.bound and c.value(entry.state) > c.bound(entry.state) for c in entry.counters)
    sign = (
        span("✗ ", "bad", True) if failed else span("✓ ", "good") if _is_due(entry) else span("· ", "muted")
    )
    name = [sign, span(entry.title, "bad" if failed else "current" if chosen else "plain", True, chosen)]
    aside = span(entry.aside, "muted")
    if width > 60 or length([*name, aside]) + 1 > width:
        return wrap([*name, Span("  "), aside], width, 2)
    return [justify(name, [aside], width)]


def _comparisons(entry: _Entry, chosen: bool) -> dict[Comparison, str]:
    """The entry's numbers at this step, each with its note."""
    state = entry.state
    if not chosen and len(state.network.arcs) > _MEASURED_ARCS:
        return {}
    found = {
        Comparison(c.name, c.value(state), "≤", c.formula, c.bound(state)): c.note
        for c in entry.counters
        if c.bound
    }
    for measure in (check.measure for check in entry.checks if check.measure):
        with suppress(Exception):  # a wrong run can reach states that no formula foresaw
            if comparison := measure(state):
                found.setdefault(comparison, "")
    return found


def _numbers(
    entry: _Entry, found: dict[Comparison, str], homes: dict[Comparison, str], lead: str, width: int
) -> list[Row]:
    rows: list[Row] = []
    for comparison, note in found.items():
        if (home := homes.setdefault(comparison, entry.title)) != entry.title:
            rows += wrap([span(f"  {comparison.left}: see {home}", "muted")], width, 4)
            continue
        rows += _compared(entry.state, comparison, lead, width)
        if note:
            rows += wrap([span("  " + note, "muted")], width, 2)
    return rows


def as_count(state: State, x: Num) -> str:
    """A count or its bound is in digits where they fit, even if the run writes its amounts in powers."""
    return str(x) if x == int(x) and -_DIGITS < x < _DIGITS else state.show(x, 10)


def _compared(state: State, comparison: Comparison, lead: str, width: int) -> list[Row]:
    left, value, relation, right, bound = comparison
    holds = {"≤": value <= bound, "<": value < bound, "=": value == bound, "≥": value >= bound}.get(
        relation, value > bound
    )

    is_count = any(counter.name == left for counter in state.algorithm.counters)

    def side(name: str, x: Num) -> Row:
        figure = as_count(state, x) if is_count else state.show(x, 12)
        return [span(f"{name} = " if name and name != figure else ""), span(figure, bold=True)]

    sides = [Span("  " + lead), *side(left, value)]
    sides += [span(f" {relation} " if holds else f" is not {relation} ", "good" if holds else "bad", True)]
    sides += side(right, bound)
    share, said = closeness(state, comparison)
    if not holds or not said:
        return wrap(sides, width, 4)
    filled = "" if share is None else bar(float(share), _GAUGE)
    gauge = [] if share is None else [span(filled, "flow"), span("·" * (_GAUGE - len(filled)) + " ", "muted")]
    note = [Span("  "), *gauge, span(said, "muted")]
    if length(sides) + length(note) <= width:
        return [[*sides, *note]]
    return [*wrap(sides, width, 4), *wrap(note, width, 4)]


def closeness(state: State, comparison: Comparison) -> tuple[Fraction | None, str]:
    """How near a comparison comes to failing: a share from 0 to 1 where there is one, and in words."""
    _, value, relation, _, bound = comparison
    if relation == "=":
        return None, ""
    if value == bound:
        return Fraction(1), "exactly at the bound"
    small, large = sorted(max(x, -x) for x in (value, bound))
    if (value < 0) != (bound < 0) or not bound:
        return None, f"{state.show(max(value, bound) - min(value, bound), 10)} to spare"
    share = Fraction(small) / large
    if large in (value, -value):
        times = f"{float(1 / share):.3g}" if share > Fraction(1, 999) else "over 999"
        limit = "minimum" if value > bound else "bound"  # a negative value can lie beyond its upper bound
        return share, f"just clear of the {limit}" if times == "1" else f"{times} times the {limit}"
    percent = round(100 * share)
    amount = "under 1" if share and not percent else "over 99" if percent == 100 else str(percent)
    return share, f"{amount}% of the bound"
