"""The debugger's keys, pressed in the real player."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from textual.widgets import Input, Static

from algorithms.core.run import Replay
from scenarios.load import load, load_bytes
from scenarios.scenario import Scenario
from scenarios.trace import trace_lines
from tests.support import CLRS
from tests.support.player import in_loop, playing
from visualizer.cli.algorithm_options import with_algorithm
from visualizer.frame.keys import Command

GOOD = (Path(__file__).parents[3] / "docs" / "examples" / "my_algo.py").read_text(encoding="utf-8")
FIFO = Scenario(CLRS, "fifo")
FAULTY = replace(FIFO, fault="relabel-too-high")


def steps_where(scenario, holds):
    replay = Replay(scenario.run(), check=False)
    return [replay.steps for event in replay if holds(event, replay.state)]


FIRST_RELABEL = steps_where(FIFO, lambda event, _: event.kind == "relabel")[0]


@in_loop
async def test_play_stops_at_the_fault_and_why_leads_to_what_last_changed_it():
    async with playing(FAULTY) as user:
        user.player.playback.speed = 120
        await user.press("space")
        await user.wait(lambda: not user.player.playback.playing)
        assert user.step == FIRST_RELABEL
        _, check, witness = user.player.session.timeline.violations[0]
        for said in (witness.message, check.place, check.statement, "✗16/16"):
            assert said in user.screen
        await user.press("w")
        rows = user.listed
        assert (
            rows[rows.index("The steps that last changed these numbers") + 1]
            == f"{user.step} relabel a to 8 d(a) 2 → 8"
        )
        assert any(re.fullmatch(r"1 .* r\(a,s\) 0 → 16", row) for row in rows)
        user.pilot.app.screen.query_one(Input).value = "r(a,s)"
        await user.press("enter")
        assert user.step == 1


@in_loop
async def test_breakpoints_work_both_ways_and_a_lasting_condition_stops_where_it_turns_true():
    relabels = steps_where(FIFO, lambda event, _: event.kind == "relabel")
    active = steps_where(FIFO, lambda _, state: state.e(3) > 0)
    begins = [step for step in active if step - 1 not in active]
    assert 1 < len(begins) < len(active)
    async with playing(FIFO, until="relabel") as user:
        assert user.step == relabels[0]
        await user.press("c")
        assert user.step == relabels[1] and "breakpoint relabel" in user.screen
        await user.press("C")
        assert user.step == relabels[0]
        await user.answer("b", "relabel")
        assert "No breakpoints" in user.screen
        await user.answer("b", "e(c) > 0")
        await user.press("home", "c", "c")
        assert user.step == begins[1]
        await user.press("C")
        assert user.step == begins[0]
        await user.press("C")
        assert user.step == 0 and "No breakpoint or failed check" in user.screen


@in_loop
async def test_a_wrong_watch_is_pointed_at_and_a_right_one_is_plotted():
    async with playing(FIFO) as user:
        await user.answer("W", "e(a) + 2^2^99")
        said = str(user.pilot.app.screen.query_one("#dialog > Static", Static).content).split("\n")
        assert "digits" in said[0] and said[-2][said[-1].index("^") :] == "2^2^99"
        await user.press("escape")
        await user.answer("W", "2*e(a)")
        await user.press("right")
        (watch,) = user.player.session.watches
        replay = Replay(FIFO.run())
        assert watch.points == [(0, 0), *((replay.steps, 2 * replay.state.e(1)) for _ in replay)]
        assert "2*e(a) = 32" in user.screen


@in_loop
async def test_why_explains_a_found_arc_and_lists_every_step_that_moved_its_flow():
    moved = steps_where(
        FIFO, lambda event, _: event.kind == "push" and {event.source, event.target} == {3, 5}
    )
    async with playing(FIFO) as user:
        await user.press("w")
        assert "Choose a node or an arc first" in user.screen
        await user.press("end")
        await user.answer("slash", "c->t")
        await user.press("w")
        assert user.listed[2] == "t→c not admissible: d(t) = 0 but d(c) + 1 = 2"
        assert [int(row.split()[0]) for row in user.listed if "f(c,t)" in row] == moved[::-1]


@pytest.mark.parametrize(
    ("lesson", "until", "verdict"),
    [("frf-two-roots", "abundant", "abundant"), ("survey-example", "augment", "tight")],
)
@in_loop
async def test_why_gives_an_arcs_verdict_in_the_papers_terms(lesson, until, verdict):
    async with playing(load(lesson), until=until) as user:
        await user.press("a", "w")
        assert any(verdict in row for row in user.listed[:8])


@in_loop
async def test_why_follows_the_inner_run_and_claims_no_history_for_a_network_that_is_only_drawn():
    async with playing(load("lecture-8"), until="compact") as user:
        user.player.perform(Command("choose", ("arc", 0, 1)))
        await user.press("w")
        assert user.listed[-1].startswith("No step has run on this network")
        await user.press("escape")
        await user.answer("b", "")
        await user.answer("b", "augment")
        await user.press("c")
        timeline = user.player.session.timeline
        user.player.perform(
            Command("choose", ("arc", timeline.acting_state.between(*timeline.event.pairs[0])[0], 1))
        )
        await user.press("w")
        assert any(row.startswith(f"{user.step} ") and " f(" in row for row in user.listed)


@in_loop
async def test_ones_own_source_is_lit_and_reloaded(tmp_path):
    file = tmp_path / "mine.py"

    def reopen():
        return with_algorithm(Scenario(CLRS), f"{file}:solve", {}, None)

    file.write_text(GOOD.replace("d[v] = d[w] + 1\n", "d[v] = d[w] + [][0]\n"), encoding="utf-8")
    async with playing(reopen(), reopen=reopen) as user:
        await user.press("end")
        assert user.step == 3 and "mine.py, line 28: IndexError" in user.screen
        assert re.search(r"▶[ 0-9]*d\[v\] = d\[w\] \+", user.screen)
        file.write_text(GOOD + "(", encoding="utf-8")
        await user.press("R")
        assert "line 31: SyntaxError" in user.screen and user.step == 3
        file.write_text(GOOD, encoding="utf-8")
        await user.press("R")
        assert user.step == 3 and re.search(r"▶[ 0-9]*yield Relabel", user.screen)
        await user.press("end")
        assert "Maximum flow 23" in user.screen


@in_loop
async def test_a_cut_off_trace_opens_and_says_so():
    lines = list(trace_lines(FIFO, FIFO.run(), Replay(FIFO.run())))
    async with playing(load_bytes("".join(lines[:8])[:-9].encode(), "run.jsonl")) as user:
        assert "cut off in the middle of line 8, after 6 whole events" in user.screen
        await user.press("end", "w")
        assert user.step == 7 and "cut off" in user.listed[0]
