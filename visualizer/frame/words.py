"""What there is to read about a step, a term, a chapter and a lesson, as plain text.

The player and the exports show the same passages.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from algorithms.core.checks import Check
from algorithms.core.glossary import Glossary, Mention, Term
from algorithms.core.run import certificate
from algorithms.core.spec import Algorithm
from algorithms.core.state import State
from algorithms.core.terms import COMMON_TERMS
from algorithms.registry import get_algorithm
from scenarios import course
from scenarios.scenario import Scenario

if TYPE_CHECKING:
    from visualizer.frame.session import Session

_COMMON = frozenset(term.meaning for term in COMMON_TERMS)
_MOST_CHECKS = 6


class Passage(NamedTuple):
    """A heading, and the paragraphs under it."""

    heading: str
    paragraphs: tuple[str, ...]
    term: Term | None = None  # the one that it defines


def runs(session: "Session") -> list[State]:
    """The state in which this step happens, then those of the runs around it, from the inside out."""
    found, acting = [session.timeline.state], session.timeline.acting_state
    while found[-1] is not acting and found[-1].inner:
        found.append(found[-1].inner)
    return found[::-1]


def glossary(session: "Session") -> Glossary:
    """The terms of this step's algorithm, and of those that called it."""
    return _joined(tuple(dict.fromkeys(state.algorithm for state in runs(session))))


@lru_cache(maxsize=16)
def _joined(algorithms: tuple[Algorithm, ...]) -> Glossary:
    if len(algorithms) == 1:
        return algorithms[0].glossary
    own = (term for algorithm in algorithms[:-1] for term in algorithm.terms)
    return Glossary((*own, *algorithms[-1].glossary.terms))


def mentions(session: "Session", text: str) -> tuple[Mention, ...]:
    """The terms in a text. The name of a node is not taken for a symbol."""
    known, nodes = glossary(session), session.timeline.state.network.index
    return _mentions(known, text, tuple(filter(nodes.__contains__, _symbols(known))))


@lru_cache(maxsize=16)
def _symbols(known: Glossary) -> list[str]:
    return [symbol for term in known.terms for symbol in term.symbols]


@lru_cache(maxsize=256)
def _mentions(known: Glossary, text: str, nodes: tuple[str, ...]) -> tuple[Mention, ...]:
    return tuple(known.mentions(text, nodes))


def terms_in(session: "Session", texts: Iterable[str]) -> list[Term]:
    """The terms that the texts mention, each once, in the order in which they come."""
    return list({found.term.name: found.term for text in texts for found in mentions(session, text)}.values())


def is_basic(term: Term) -> bool:
    """Whether someone who knows Ford-Fulkerson knows it already."""
    return term.meaning in _COMMON


def is_new(session: "Session", term: Term) -> bool:
    """Whether the term is worth pointing out: it is the algorithm's own, or this chapter introduces it."""
    chapter = chapter_of(session.scenario)
    return not is_basic(term) or bool(chapter and not set(term.words).isdisjoint(chapter.terms))


def term_named(session: "Session", name: str) -> Term | None:
    """A term of this run, or else of its chapter."""
    chapter = chapter_of(session.scenario)
    return glossary(session).find(name) or (_chapter_term(chapter, name) if chapter else None)


def value_now(session: "Session", term: Term) -> str:
    """The term worked out with this step's numbers, or "" if it has no value here."""
    for state in runs(session) if term.value else ():
        if term.value and (is_basic(term) or any(own.value is term.value for own in state.algorithm.terms)):
            with suppress(Exception):  # a wrong run can reach states that no formula foresaw
                return term.value(state) or ""
    return ""


def definition(session: "Session", term: Term, whole: bool = True) -> Passage:
    """A glossary entry with its value at this step. Unless `whole`, only its meaning and that value."""
    parts = [("", term.meaning), ("Formula: ", term.formula * whole), ("Now: ", value_now(session, term))]
    parts += [("Why it is needed: ", term.why), ("In the paper: ", term.place)] if whole else []
    return Passage(term.heading, tuple(label + text for label, text in parts if text), term)


def explanation(session: "Session", on_screen: Iterable[str] = ()) -> list[Passage]:
    """This step in full. `on_screen` is other text in sight, whose terms are explained briefly."""
    timeline, scenario = session.timeline, session.scenario
    caption = session.captions.get(timeline.step)
    passages = [Passage("The caption", (caption.text,))] if caption else []
    passages += _failures(session)
    passages += _the_step(session) if timeline.event else _the_start(session)
    if notice := standing_notice(session):
        passages.append(Passage("Take note", (notice,)))
    if timeline.at_end and scenario.summary:
        passages.append(Passage("What this lesson showed", (scenario.summary,)))
    spoken = [caption.text if caption else "", scenario.goal * (timeline.step == 0), *_narration(session)]
    own = [term for term in terms_in(session, spoken) if is_new(session, term)]
    others = [term for term in terms_in(session, [*spoken, *on_screen]) if term not in own]
    for heading, terms in ("The terms of this step", own), ("Other terms on the screen", others):
        passages += [Passage(heading, ())] if terms else []
        passages += [definition(session, term, terms is own) for term in sorted(terms, key=is_basic)]
    return passages


def standing_notice(session: "Session") -> str:
    """A warning that holds for the whole run, such as that the paper's guarantee does not apply."""
    said = dict.fromkeys(state.algorithm.display.notice(state) for state in session.states())
    return " ".join(filter(None, said))


def _narration(session: "Session") -> tuple[str, str]:
    """What the step did, and why it was allowed."""
    state, event = session.timeline.acting_state, session.timeline.event
    if event is None:
        return "", ""
    line = state.algorithm.lines.get(event.at)
    why = "" if line is None else line.why(state, event) if callable(line.why) else line.why
    return event.explain(state), why


def _failures(session: "Session") -> Iterator[Passage]:
    for _, check, witness in session.timeline.violations_at(session.timeline.step):
        yield Passage(f"✗ The check {check.name} fails", (witness.message, _stated(check)))


def _stated(check: Check) -> str:
    return f"{check.statement} ({check.place})" if check.place else check.statement


def _the_start(session: "Session") -> list[Passage]:
    goal = [Passage("The goal", (session.scenario.goal,))] if session.scenario.goal else []
    return [*goal, *about_algorithm(session), *introduction(session)]


def _the_step(session: "Session") -> list[Passage]:
    timeline = session.timeline
    state, event = timeline.acting_state, timeline.events[timeline.step - 1]
    what, why = _narration(session)
    allowed = [why] if why else []
    if line := state.algorithm.lines.get(event.at):
        where = (
            f"Line {line.anchor} of the source" if line.anchor.isdigit() else "The line of the pseudo-code"
        )
        allowed.append(f"{where}: {line.text.strip()}")
        allowed += [f"The paper has instead: {line.printed}"] if line.printed else []
        allowed += [f"This line departs from the paper: {line.reason}"] if line.reason else []
    passages = [Passage("What happened", (what,)), Passage("Why it was allowed", tuple(allowed))]
    if term := _subject(session, what):
        name = term.name[0].upper() + term.name[1:]
        passages.append(Passage("What it is for", (f"{name}: {term.meaning} {term.why}",)))
    held = checks_passed(session)
    more = [f"The Checks panel has {len(held) - _MOST_CHECKS} more."] * (len(held) > _MOST_CHECKS)
    passages.append(Passage("What was checked", (*(f"✓ {_stated(c)}" for c in held[:_MOST_CHECKS]), *more)))
    return [passage for passage in passages if passage.paragraphs]


def _subject(session: "Session", what: str) -> Term | None:
    """The term for this kind of step, or else the first one that its own words use."""
    timeline, known = session.timeline, glossary(session)
    event = timeline.events[timeline.step - 1]
    if event.kind not in ("note", "call", "return") and (term := known.find(event.kind)):
        return term
    return min(terms_in(session, (timeline.title(timeline.step), what)), key=is_basic, default=None)


def checks_passed(session: "Session") -> list[Check]:
    """The checks that are meant for this kind of step, and that it passed."""
    timeline = session.timeline
    if not timeline.step:
        return []
    state, event = timeline.acting_state, timeline.events[timeline.step - 1]
    failed = {violation.check.name for violation in timeline.violations_at(timeline.step)}

    def was_due(check: Check) -> bool:
        with suppress(Exception):
            if check.when and check.before:
                with timeline.before():
                    return check.when(state, event)
            return not check.when or check.when(state, event)
        return False

    checks = (*state.algorithm.checks, certificate(state.algorithm))
    return [c for c in checks if c.due and event.kind in c.due and c.name not in failed and was_due(c)]


def about_algorithm(session: "Session") -> list[Passage]:
    """The algorithm's own introduction, if it has one."""
    algorithm = session.timeline.run.algorithm
    said = _paragraphs(algorithm.introduction)
    return [Passage(algorithm.title, (*said, algorithm.citation))] if said else []


def _paragraphs(text: str) -> tuple[str, ...]:
    return tuple(" ".join(part.split()) for part in text.split("\n\n") if part.strip())


def chapter_of(scenario: Scenario) -> course.Chapter | None:
    """The chapter of a bundled lesson."""
    return course.chapter_of(scenario.lesson) if scenario.lesson else None


def opens_chapter(scenario: Scenario) -> bool:
    """Whether this is a chapter's first lesson, with its own run, and there is an introduction to show."""
    chapter = chapter_of(scenario)
    return bool(chapter and chapter.introduction and chapter.lessons[0] == scenario.lesson and scenario.goal)


@cache
def _chapter_term(chapter: course.Chapter, name: str) -> Term | None:
    found = (_glossary_of_lesson(lesson).find(name) for lesson in chapter.lessons)
    return next(filter(None, found), None)


@cache
def _glossary_of_lesson(name: str) -> Glossary:
    return get_algorithm(course.lesson(name).algorithm or "fifo").glossary


def introduction(session: "Session") -> list[Passage]:
    """The introduction of the lesson's chapter, and what its new terms mean."""
    chapter = chapter_of(session.scenario)
    if chapter is None or not chapter.introduction:
        return []
    heading = f"Chapter {course.chapters().index(chapter) + 1}: {chapter.title}"
    terms = [term for name in chapter.terms if (term := term_named(session, name))]
    return [
        Passage(heading, _paragraphs(chapter.introduction)),
        *([Passage("New terms", ())] if terms else []),
        *(Passage(term.heading, (term.meaning,), term) for term in terms),
    ]


def next_lesson(scenario: Scenario) -> Scenario | None:
    """The lesson that follows this one in the course."""
    return _lesson_after(scenario.lesson) if scenario.lesson and scenario.goal else None


@cache
def _lesson_after(name: str) -> Scenario | None:
    names = course.lesson_names()
    later = names[names.index(name) + 1 :] if name in names else []
    return course.lesson(later[0]) if later else None
