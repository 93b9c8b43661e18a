"""Choosing a view in the player."""

from scenarios.course import lesson
from scenarios.load import load
from tests.support.player import in_loop, playing


@in_loop
async def test_v_goes_through_the_views_that_apply():
    async with playing(lesson("frf-depth2")) as seat:
        seat.session.show_view("network")
        seen = []
        for _ in range(4):
            seat.tap("v")
            seen.append(seat.session.view())
        assert seen == ["heights", "forest", "overview", "network"]
        assert not {"Heights", "Forest"} & set(seat.session.tabs())
        await seat.click("forest", action="view")
        assert seat.session.view() == "forest"


@in_loop
async def test_a_click_in_the_overview_recolours_it_or_opens_the_network_at_a_node():
    scenario = load("grid:n=10")
    async with playing(scenario, (80, 24)) as seat:
        seat.session.show_view("overview")
        await seat.press("right", "right")
        await seat.click("cut", action="colour")
        assert "can reach the sink" in seat.screen
        await seat.click(scenario.network.index["v57"], action="open_node")
        assert seat.session.view() == "network" and seat.screen.count("v57") > 1


@in_loop
async def test_the_palette_opens_the_overview_in_a_colouring():
    async with playing(load("grid:n=4"), (80, 24)) as seat:
        await seat.press("right", "right")
        await seat.answer("ctrl+p", "overview by side")
        assert seat.session.view() == "overview" and "can reach the sink" in seat.screen
